#include "geometry/validity.h"
#include "support/shapes.h"

static void test_winding_and_repeats(void) {
  DcPoint outline[] = {{0, 0}, {0, 4}, {0, 4}, {6, 4}, {6, 0}, {0, 0}};
  DcPoint hole[] = {{1, 1}, {3, 1}, {3, 2}, {1, 2}};
  g_autoptr(DcShape) shape = dc_shape_new((DcRing[]){{outline, 6}, {hole, 4}}, 2);
  g_assert_cmpuint(shape->n_points, ==, 8);
  g_assert_cmpfloat(dc_ring_signed_area(shape->rings[0]), ==, 24);
  g_assert_cmpfloat(dc_ring_signed_area(shape->rings[1]), ==, -2);
  g_assert_cmpfloat(shape->area, ==, 22);
  g_assert_true(dc_shape_contains(shape, (DcPoint){5, 3}));
  g_assert_false(dc_shape_contains(shape, (DcPoint){2, 1.5}));
  g_assert_false(dc_shape_contains(shape, (DcPoint){7, 3}));
}

static void test_pose_mirrors_first(void) {
  DcPose pose = {2, 90, {10, 20}, TRUE};
  DcPoint placed = dc_pose_apply(&pose, (DcPoint){3, 1});
  g_assert_cmpfloat(dc_point_distance(placed, (DcPoint){8, 14}), <, 1e-14);
  g_assert_cmpfloat(dc_point_distance(dc_pose_unapply(&pose, placed), (DcPoint){3, 1}), <, 1e-14);
  g_autoptr(DcShape) hook = dc_test_hook();
  g_autoptr(DcShape) image = dc_shape_place(hook, &pose);
  g_assert_cmpfloat_with_epsilon(image->area, 4 * hook->area, 1e-11);
}

static DcPoint assert_defect(DcShape *shape, DcShapeError code) {
  g_autoptr(GError) error = NULL;
  DcPoint where;
  g_assert_false(dc_shape_validate(shape, &where, &error));
  g_assert_error(error, DC_SHAPE_ERROR, (int)code);
  dc_shape_unref(shape);
  return where;
}

static void test_defects(void) {
  DcPoint where =
      assert_defect(DC_TEST_SHAPE({0, 0}, {4, 2}, {4, 0}, {0, 2}), DC_SHAPE_ERROR_CROSSING);
  g_assert_true(dc_point_equal(where, (DcPoint){2, 1}));
  assert_defect(DC_TEST_SHAPE({0, 0}, {1, 1}, {3, 3}), DC_SHAPE_ERROR_NO_AREA);
  assert_defect(DC_TEST_SHAPE({0, 0}, {1, 1}), DC_SHAPE_ERROR_NO_AREA);
  assert_defect(DC_TEST_SHAPE({0, 0}, {1, 0}, {NAN, 3}), DC_SHAPE_ERROR_RANGE);
  g_autoptr(DcShape) stone = dc_test_rectangle(0, 0, 10, 10);
  g_autoptr(DcShape) beside = dc_test_rectangle(20, 0, 1, 1);
  g_autoptr(DcShape) across = dc_test_rectangle(9, 4, 2, 1);
  assert_defect(dc_test_pierce(stone, beside), DC_SHAPE_ERROR_HOLE);
  assert_defect(dc_test_pierce(stone, across), DC_SHAPE_ERROR_CROSSING);
  g_assert_true(dc_shape_validate(stone, NULL, NULL));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/shape/winding-and-repeats", test_winding_and_repeats);
  g_test_add_func("/shape/pose-mirrors-first", test_pose_mirrors_first);
  g_test_add_func("/shape/defects", test_defects);
  return g_test_run();
}
