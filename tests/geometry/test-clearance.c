#include "geometry/clearance.h"
#include "geometry/overlay.h"
#include "support/intricate.h"
#include "support/shapes.h"

#define TOLERANCE 1e-8

static gboolean lies(const DcShape *a, DcPose pose, gboolean inside, const DcShape *b,
                     double spacing) {
  g_autoptr(GArray) trees = dc_ring_trees_new();
  dc_ring_trees_add(trees, a->rings[0]);
  dc_ring_trees_add(trees, b->rings[0]);
  DcRingTree placed = dc_ring_tree_place(&g_array_index(trees, DcRingTree, 0), &pose);
  return (inside ? dc_ring_lies_within : dc_rings_keep_apart)(
      &placed, &g_array_index(trees, DcRingTree, 1), spacing, TOLERANCE);
}

static DcPose moved(double x, double y) {
  return (DcPose){.scale = 1, .offset = {x, y}};
}

static void test_copies_touch_all_round(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (guint kind = 0; kind < DC_TEST_INTRICATE_KINDS; kind++) {
    g_autoptr(DcShape) shape = dc_test_intricate(kind, 60, random);
    DcPose pose = {1.7, 33, {1e5, -3e4}, TRUE};
    g_autoptr(DcShape) copy = dc_shape_place(shape, &pose);
    for (int step = 0; step < 8; step++) {
      DcPose near = pose, far = pose;
      near.offset = dc_point_add(pose.offset, dc_point_polar(0.9 * TOLERANCE, step));
      far.offset = dc_point_add(pose.offset, dc_point_polar(3 * TOLERANCE, step));
      g_assert_true(lies(shape, near, TRUE, copy, 0));
      g_assert_false(lies(shape, far, TRUE, copy, 0));
      g_assert_false(lies(shape, near, FALSE, copy, 0));
    }
  }
}

/* Every vertex lies on the other outline, and no two edges cross. */
static void test_no_edges_cross(void) {
  g_autoptr(DcShape) notched =
      DC_TEST_SHAPE({0, 0}, {4, 0}, {4, 4}, {3, 4}, {3, 1}, {1, 1}, {1, 4}, {0, 4});
  g_autoptr(DcShape) tab = dc_test_rectangle(1, 1, 2, 3);
  g_assert_false(lies(tab, moved(0, 0), TRUE, notched, 0));
  g_assert_true(lies(tab, moved(0, 0), FALSE, notched, 0));
  g_assert_false(lies(tab, moved(2 * TOLERANCE, 0), FALSE, notched, 0));
  g_autoptr(DcShape) square = dc_test_rectangle(0, 0, 4, 4);
  g_assert_false(lies(square, moved(0, 0), TRUE, notched, 0));
  g_assert_false(lies(square, moved(0, 0), FALSE, notched, 0));
  g_assert_true(lies(notched, moved(0, 0), TRUE, square, 0));
}

static void test_slivers_count(void) {
  g_autoptr(DcShape) square = dc_test_rectangle(0, 0, 4, 4);
  g_autoptr(DcShape) hair = dc_test_rectangle(-1, 2, 6, TOLERANCE / 100);
  g_assert_false(lies(hair, moved(0, 0), TRUE, square, 0));
  g_assert_false(lies(hair, moved(0, 0), FALSE, square, 0));
  g_assert_true(lies(hair, moved(0, 2), FALSE, square, 0));
}

static void test_spacing(void) {
  g_autoptr(DcShape) square = dc_test_rectangle(0, 0, 4, 4);
  g_assert_true(lies(square, moved(7, 8), FALSE, square, 5));
  g_assert_false(lies(square, moved(7, 8), FALSE, square, 5 + 2 * TOLERANCE));
  g_assert_true(lies(square, moved(9, 0), FALSE, square, 5));
}

static double area_outside(const DcShape *a, const DcShape *b) {
  g_autoptr(GPtrArray) pieces = dc_shape_difference(a, b);
  double area = 0;
  for (guint i = 0; i < pieces->len; i++)
    area += ((const DcShape *)pieces->pdata[i])->area;
  return area;
}

/* On a grid of whole numbers edges often coincide, and GEOS's overlay is exact. */
static void test_agrees_with_geos(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(2);
  guint within = 0, apart = 0;
  for (guint trial = 0; trial < 4000; trial++) {
    g_autoptr(DcShape) letter = dc_test_intricate(4, 0, random);
    g_autoptr(DcShape) other =
        dc_shape_place(letter, &(DcPose){.scale = g_rand_int_range(random, 1, 12)});
    g_autoptr(DcShape) shape = trial % 2 ? dc_test_intricate(4, 0, random) : dc_test_hook();
    int reach = (int)dc_box_size(other->bounds);
    DcPose pose = {1, 0, {g_rand_int_range(random, -2, reach), 0}, g_rand_boolean(random)};
    pose.offset.y = g_rand_int_range(random, -2, reach);
    g_autoptr(DcShape) placed = dc_shape_place(shape, &pose);
    double outside = area_outside(placed, other);
    g_assert_cmpint(lies(shape, pose, TRUE, other, 0), ==, outside < 1e-9);
    g_assert_cmpint(lies(shape, pose, FALSE, other, 0), ==, outside > placed->area - 1e-9);
    within += outside < 1e-9;
    apart += outside > placed->area - 1e-9;
  }
  g_assert_cmpuint(MIN(within, apart), >, 50);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/clearance/copies-touch-all-round", test_copies_touch_all_round);
  g_test_add_func("/clearance/no-edges-cross", test_no_edges_cross);
  g_test_add_func("/clearance/slivers-count", test_slivers_count);
  g_test_add_func("/clearance/spacing", test_spacing);
  g_test_add_func("/clearance/agrees-with-geos", test_agrees_with_geos);
  return g_test_run();
}
