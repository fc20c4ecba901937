/* Hulls, trees, sections and the library's gems. */
#include "model/gems.h"
#include "solid/hull.h"
#include "solid/mend.h"
#include "solid/section.h"
#include "solid/tree.h"
#include "support/solids.h"

static void test_ball(void) {
  g_autoptr(DcMesh) ball = dc_hull_of_ball();
  g_autoptr(GArray) facets = dc_hull_facets(ball, 0);
  g_assert_true(dc_mesh_is_sound(ball));
  for (guint i = 0; i < facets->len; i++)
    g_assert_cmpfloat(g_array_index(facets, DcPlane, i).distance, >, 1 - 1e-5);
  for (guint i = 0; i < ball->n_vertices; i++)
    g_assert_cmpfloat(dc_vector_length(ball->vertices[i]), <, 1.03);
}

static void test_no_hull(void) {
  DcPlane open[] = {
      {{1, 0, 0}, 1}, {{-1, 0, 0}, 1}, {{0, 1, 0}, 1}, {{0, -1, 0}, 1}, {{0, 0, 1}, 1}};
  g_assert_null(dc_hull_of_planes(open, G_N_ELEMENTS(open)));
  g_assert_null(dc_test_box((DcVector){0, 0, 0}, (DcVector){1, 1, 0}));
}

static void test_tree(void) {
  g_autoptr(GRand) dice = g_rand_new_with_seed(1);
  g_autoptr(DcMesh) mesh = dc_test_pebble(dice, 12, 0.3);
  g_autoptr(DcTree) tree = dc_tree_new(mesh);
  g_assert_true(dc_mesh_is_sound(mesh));
  for (int trial = 0; trial < 300; trial++) {
    DcVector point = {g_rand_double_range(dice, -5, 5), g_rand_double_range(dice, -5, 5),
                      g_rand_double_range(dice, -5, 5)};
    double least = INFINITY;
    int crossings = 0;
    for (guint i = 0; i < mesh->n_faces; i++) {
      DcTriangle face = dc_mesh_triangle(mesh, i);
      least = fmin(least, dc_vector_distance(dc_triangle_nearest(&face, point), point));
      crossings += isfinite(dc_triangle_meet(&face, point, (DcVector){1, 0.1, 0.2})) != 0;
    }
    g_assert_cmpfloat_with_epsilon(dc_tree_nearest(tree, DC_TREE_ROOT, point, INFINITY, 0).distance,
                                   least, 1e-12);
    g_assert_cmpint(dc_tree_winding(tree, DC_TREE_ROOT, point), ==, crossings % 2);
  }
}

static double area_of(const GPtrArray *loops) {
  double area = 0;
  for (guint i = 0; i < loops->len; i++) {
    const GArray *loop = loops->pdata[i];
    for (guint k = 0; k < loop->len; k++)
      area += dc_vector_cross(g_array_index(loop, DcVector, k),
                              g_array_index(loop, DcVector, (k + 1) % loop->len))
                  .z /
              2;
  }
  return area;
}

static void test_section(void) {
  g_autoptr(DcMesh) box = dc_test_box((DcVector){0, 0, 0}, (DcVector){4, 3, 2}),
                    flaw = dc_test_box((DcVector){1, 1, 0.5}, (DcVector){2, 2, 1.5}),
                    stone = dc_test_include(box, flaw);
  g_assert_cmpfloat_with_epsilon(stone->volume, 23, 1e-12);
  g_assert_cmpfloat_with_epsilon(dc_mesh_length(stone), sqrt(29), 1e-12);
  g_autoptr(GPtrArray) loops = dc_section_new(stone, (DcPlane){{0, 0, 1}, 1});
  g_autoptr(GPtrArray) inclusions = dc_section_of_inclusions(stone, (DcPlane){{0, 0, 1}, 1});
  g_assert_cmpfloat_with_epsilon(area_of(loops), 12, 1e-12);
  g_assert_cmpfloat_with_epsilon(area_of(inclusions), -1, 1e-12);
  dc_section_clip(loops, (DcPlane){{1, 0, 0}, 1.5});
  g_assert_cmpfloat_with_epsilon(area_of(loops), 4.5, 1e-12);
}

static void test_what_sticks_out_is_no_stone(void) {
  g_autoptr(DcMesh) box = dc_test_box((DcVector){0, 0, 0}, (DcVector){10, 10, 10}),
                    peg = dc_test_box((DcVector){3, 3, 9}, (DcVector){7, 7, 19}),
                    stone = dc_test_include(box, peg);
  g_assert_cmpfloat_with_epsilon(dc_mesh_length(stone), sqrt(300), 1e-12);
  g_assert_cmpfloat(dc_mesh_reach(stone, dc_vector_axis(2)), ==, 10);
}

/* Against boxes, whose common parts are boxes too. */
static void test_overlapping_inclusions(void) {
  g_autoptr(GRand) dice = g_rand_new_with_seed(1);
  for (int trial = 0; trial < 40; trial++) {
    DcVector sides = {10, g_rand_double_range(dice, 0.5, 10), g_rand_double_range(dice, 0.5, 10)};
    double ends[2][2][3], first = 1, second = 1, both = 1;
    for (int k = 0; k < 3; k++) {
      double side = dc_vector_at(sides, k), low[2], high[2];
      for (int i = 0; i < 2; i++) {
        low[i] = fmax(0, ends[i][0][k] = side * g_rand_double_range(dice, -0.4, 0.4));
        high[i] = fmin(side, ends[i][1][k] = side * g_rand_double_range(dice, 0.45, 0.9));
      }
      first *= high[0] - low[0];
      second *= high[1] - low[1];
      both *= fmin(high[0], high[1]) - fmax(low[0], low[1]);
    }
    g_autoptr(DcMesh) stone = dc_test_box((DcVector){0, 0, 0}, sides);
    double left = stone->volume - first - second + both;
    for (int i = 0; i < 2; i++) {
      const double *low = ends[i][0], *high = ends[i][1];
      g_autoptr(DcMesh) before = stone, flaw = dc_test_box((DcVector){low[0], low[1], low[2]},
                                                           (DcVector){high[0], high[1], high[2]});
      stone = dc_test_include(before, flaw);
    }
    g_assert_cmpfloat_with_epsilon(stone->volume, left, 1e-3 * left);
  }
}

static void test_nothing_left(void) {
  g_autoptr(DcMesh) box = dc_test_box((DcVector){0, 0, 0}, (DcVector){4, 3, 2}),
                    flaw = dc_test_box((DcVector){-1, -1, -1}, (DcVector){5, 4, 3}),
                    stone = dc_test_include(box, flaw);
  g_assert_cmpfloat(stone->volume, ==, 0);
}

static void test_brilliant(void) {
  g_autoptr(DcMesh) gem = dc_test_cut("round");
  g_autoptr(GArray) facets = dc_hull_facets(gem, 1e-3);
  guint sloping = 0, bezels = 0, mains = 0;
  for (guint i = 0; i < facets->len; i++) {
    double tilt = dc_degrees(acos(g_array_index(facets, DcPlane, i).normal.z));
    sloping += fabs(tilt - 90) > 1;
    bezels += fabs(tilt - 34.5) < 0.1;
    mains += fabs(180 - tilt - 40.75) < 0.1;
  }
  g_assert_cmpuint(sloping, ==, 57);
  g_assert_cmpuint(bezels, ==, 8);
  g_assert_cmpuint(mains, ==, 8);
  /* A well-cut brilliant of 6.5 mm weighs about a carat. */
  g_assert_cmpfloat_with_epsilon(dc_carats(gem->volume * pow(0.65, 3), DC_DIAMOND_DENSITY), 1,
                                 0.04);
}

/* In degrees, of the steepest facets that reach the culet, or the girdle and a corner of the table.
 */
static double find_main_angle(const DcMesh *gem, double side) {
  g_autoptr(GArray) facets = dc_hull_facets(gem, 1e-4);
  double end = side > 0 ? gem->bounds.max.z : gem->bounds.min.z, steepest = 0;
  for (guint k = 0; k < facets->len; k++) {
    DcPlane facet = g_array_index(facets, DcPlane, k);
    gboolean at_end = FALSE, at_girdle = FALSE;
    for (guint i = 0; i < gem->n_vertices; i++) {
      DcVector corner = gem->vertices[i];
      gboolean on = fabs(dc_plane_height(facet, corner)) < 1e-3;
      at_end |= on && fabs(corner.z - end) < 1e-3;
      at_girdle |= on && fabs(corner.z) < 0.2;
    }
    if (at_end && at_girdle)
      steepest = fmax(steepest, dc_degrees(acos(fabs(facet.normal.z))));
  }
  return steepest;
}

static void test_main_facets(void) {
  const char *names[] = {"round", "oval", "pear", "marquise", "cushion", "trillion"};
  for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autoptr(DcMesh) gem = dc_test_cut(names[i]);
    DcProportions stated = dc_gem_proportions(names[i], (DcProportions){0});
    g_assert_cmpfloat_with_epsilon(find_main_angle(gem, 1), stated.crown, 0.1);
    g_assert_cmpfloat_with_epsilon(find_main_angle(gem, -1), stated.pavilion, 0.1);
  }
}

static void test_tiers(void) {
  g_autoptr(DcMesh) gem = dc_test_cut("polygon:3");
  g_autoptr(GArray) facets = dc_hull_facets(gem, 1e-3);
  const double tilts[] = {27, 35, 43, 180 - 36, 180 - 44, 180 - 52};
  for (guint k = 0; k < G_N_ELEMENTS(tilts); k++) {
    guint n = 0;
    for (guint i = 0; i < facets->len; i++)
      n += fabs(dc_degrees(acos(g_array_index(facets, DcPlane, i).normal.z)) - tilts[k]) < 0.01;
    g_assert_cmpuint(n, ==, 3);
  }
}

static void test_every_gem(void) {
  const DcProportions extremes[] = {{0}, DC_PROPORTIONS_LEAST, DC_PROPORTIONS_MOST};
  for (guint i = 0; i < dc_library_count() * G_N_ELEMENTS(extremes); i++) {
    DcLibraryShape shape = dc_library_get(i / G_N_ELEMENTS(extremes));
    g_autoptr(DcMesh) gem = dc_gem_build(&shape, extremes[i % G_N_ELEMENTS(extremes)], NULL);
    g_assert_cmpint(gem != NULL, ==, dc_gem_exists(shape.id));
    if (!gem)
      continue;
    g_autoptr(DcShape) outline = dc_library_build(&shape);
    g_assert_true(dc_mesh_is_sound(gem));
    g_assert_cmpfloat_with_epsilon(dc_cuboid_sides(gem->bounds).x, dc_box_width(outline->bounds),
                                   1e-9);
    g_assert_cmpfloat_with_epsilon(dc_cuboid_sides(gem->bounds).y, dc_box_height(outline->bounds),
                                   1e-9);
    g_assert_cmpfloat(dc_hull_find_table(gem).z, >, 0.9999);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/solid/ball", test_ball);
  g_test_add_func("/solid/no-hull", test_no_hull);
  g_test_add_func("/solid/tree", test_tree);
  g_test_add_func("/solid/section", test_section);
  g_test_add_func("/solid/what-sticks-out-is-no-stone", test_what_sticks_out_is_no_stone);
  g_test_add_func("/solid/overlapping-inclusions", test_overlapping_inclusions);
  g_test_add_func("/solid/nothing-left", test_nothing_left);
  g_test_add_func("/solid/brilliant", test_brilliant);
  g_test_add_func("/solid/main-facets", test_main_facets);
  g_test_add_func("/solid/tiers", test_tiers);
  g_test_add_func("/solid/every-gem", test_every_gem);
  return g_test_run();
}
