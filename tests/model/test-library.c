#include "geometry/overlay.h"
#include "geometry/validity.h"
#include "model/library.h"

static DcShape *build(const char *name) {
  DcLibraryShape choice;
  g_assert_true(dc_library_parse(name, &choice, NULL));
  return dc_library_build(&choice);
}

static gboolean has_vertex(DcRing ring, DcPoint point) {
  for (guint i = 0; i < ring.n; i++)
    if (dc_point_equal(ring.points[i], point))
      return TRUE;
  return FALSE;
}

static void check_shape(DcLibraryShape choice) {
  g_autoptr(DcShape) shape = dc_library_build(&choice);
  DcRing ring = shape->rings[0];
  g_assert_true(dc_shape_validate(shape, NULL, NULL));
  g_assert_cmpuint(ring.n, <=, 96);
  g_assert_cmpfloat(dc_box_size(shape->bounds), ==, 10);
  g_assert_true(dc_point_equal(dc_box_centre(shape->bounds), (DcPoint){0, 0}));
  for (guint i = 0; i < ring.n; i++)
    g_assert_true(has_vertex(ring, (DcPoint){-ring.points[i].x, ring.points[i].y}));
  if (choice.ratio > 0)
    g_assert_cmpfloat_with_epsilon(dc_box_width(shape->bounds), 10 / choice.ratio, 1e-12);
  g_autoptr(DcShape) hull = dc_shape_hull(shape);
  gboolean dented = g_str_equal(choice.id, "heart") || g_str_equal(choice.id, "star");
  g_assert_cmpint(hull->n_points < ring.n, ==, dented);

  g_autofree char *name = dc_library_name(&choice);
  g_autoptr(DcShape) again = build(name);
  g_assert_true(dc_shape_equal(shape, again));
}

static void test_every_shape(void) {
  const double ratios[] = {1, 1.25, 2.2, 10};
  g_assert_cmpuint(dc_library_count(), ==, 13);
  for (guint i = 0; i < dc_library_count(); i++) {
    DcLibraryShape usual = dc_library_get(i);
    check_shape(usual);
    for (guint k = 0; usual.ratio > 0 && k < G_N_ELEMENTS(ratios); k++)
      check_shape((DcLibraryShape){usual.id, .ratio = ratios[k]});
    for (guint n = DC_LIBRARY_MIN_SIDES; usual.sides > 0 && n <= DC_LIBRARY_MAX_SIDES; n++)
      check_shape((DcLibraryShape){usual.id, .sides = n});
  }
}

static void test_polygons_are_regular(void) {
  for (guint n = DC_LIBRARY_MIN_SIDES; n <= DC_LIBRARY_MAX_SIDES; n++) {
    g_autoptr(DcShape) shape = dc_library_build(&(DcLibraryShape){"polygon", .sides = n});
    DcRing ring = shape->rings[0];
    double side = dc_point_distance(ring.points[0], ring.points[1]);
    g_assert_cmpuint(ring.n, ==, n);
    for (guint i = 0; i < n; i++)
      g_assert_cmpfloat_with_epsilon(dc_point_distance(ring.points[i], dc_ring_next(ring, i)), side,
                                     1e-12);
    g_assert_cmpfloat_with_epsilon(shape->area, n * side * side / 4 / tan(G_PI / n), 1e-10);
  }
}

static void test_round_holds_the_true_circle(void) {
  g_autoptr(DcShape) shape = build("round");
  DcRing ring = shape->rings[0];
  for (guint i = 0; i < ring.n; i++)
    g_assert_cmpfloat_with_epsilon(
        dc_segment_distance(ring.points[i], dc_ring_next(ring, i), (DcPoint){0, 0}), 5, 1e-12);
}

static void test_names(void) {
  static const char *const cases[][3] = {
      {"OVAL", "oval", "Oval"},
      {"oval:1.40", "oval", "Oval"},
      {"oval:1.5", "oval:1.5", "Oval 1.5:1"},
      {"polygon:6", "hexagon", "Hexagon"},
      {"square", "square", "Square"},
      {"polygon:9", "polygon:9", "Polygon (9)"},
      {"star:6", "star:6", "Star (6)"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    DcLibraryShape choice;
    g_assert_true(dc_library_parse(cases[i][0], &choice, NULL));
    g_autofree char *name = dc_library_name(&choice);
    g_autofree char *label = dc_library_label(name);
    g_assert_cmpstr(name, ==, cases[i][1]);
    g_assert_cmpstr(label, ==, cases[i][2]);
  }
  g_autofree char *own = dc_library_label("heart.svg");
  g_assert_cmpstr(own, ==, "heart.svg");
}

static void test_refusals(void) {
  static const char *const names[] = {
      "round:2",  "hexagon:7", "oval:",      "oval:0.5",   "oval:1,5",
      "oval:nan", "polygon:2", "polygon:49", "polygon:4.5"};
  DcLibraryShape choice;
  for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autoptr(GError) error = NULL;
    g_assert_false(dc_library_parse(names[i], &choice, &error));
    g_assert_error(error, DC_LIBRARY_ERROR, DC_LIBRARY_ERROR_PARAMETER);
  }
  g_autoptr(GError) error = NULL;
  g_assert_false(dc_library_parse("blob:2", &choice, &error));
  g_assert_error(error, DC_LIBRARY_ERROR, DC_LIBRARY_ERROR_UNKNOWN);
  g_assert_null(dc_library_build(&(DcLibraryShape){.id = "blob"}));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/library/every-shape", test_every_shape);
  g_test_add_func("/library/polygons-are-regular", test_polygons_are_regular);
  g_test_add_func("/library/round-holds-the-true-circle", test_round_holds_the_true_circle);
  g_test_add_func("/library/names", test_names);
  g_test_add_func("/library/refusals", test_refusals);
  return g_test_run();
}
