#include "support/shapes.h"

#include "geometry/validity.h"

#define LUMPS 7

DcShape *dc_test_rectangle(double x, double y, double width, double height) {
  return DC_TEST_SHAPE({x, y}, {x + width, y}, {x + width, y + height}, {x, y + height});
}

static DcShape *make_radial(guint n, double even, double odd) {
  g_autofree DcPoint *points = g_new(DcPoint, n);
  for (guint i = 0; i < n; i++)
    points[i] = dc_point_polar(i % 2 ? odd : even, 2 * G_PI * i / n);
  return dc_shape_new_outline(points, n);
}

DcShape *dc_test_regular(guint sides, double radius) {
  return make_radial(sides, radius, radius);
}

DcShape *dc_test_star(guint points, double outer, double inner) {
  return make_radial(2 * points, outer, inner);
}

DcShape *dc_test_gem(void) {
  return DC_TEST_SHAPE({2, 0}, {8, 0}, {10, 2.2}, {5, 8.2}, {0, 2.2});
}

DcShape *dc_test_hook(void) {
  return DC_TEST_SHAPE({0, 0}, {7.5, 0}, {7.5, 2.5}, {2.5, 2.5}, {2.5, 7.5}, {5, 7.5}, {5, 10},
                       {0, 10});
}

DcShape *dc_test_notched_stone(void) {
  return DC_TEST_SHAPE({5, 5}, {105, 5}, {115, 65}, {67, 75}, {57, 43}, {25, 71});
}

DcShape *dc_test_pierce(const DcShape *shape, const DcShape *hole) {
  g_autofree DcRing *rings = g_new(DcRing, shape->n_rings + 1);
  memcpy(rings, shape->rings, shape->n_rings * sizeof(DcRing));
  rings[shape->n_rings] = hole->rings[0];
  return dc_shape_new(rings, shape->n_rings + 1);
}

static DcShape *add_flaw(DcShape *stone, GRand *random) {
  g_autoptr(DcShape) unit = dc_test_regular(g_rand_int_range(random, 3, 7), 1);
  DcPose pose = {.scale = g_rand_double_range(random, 0.1, 5)};
  pose.angle = g_rand_double_range(random, 0, 360);
  pose.offset.x = g_rand_double_range(random, 30, 90);
  pose.offset.y = g_rand_double_range(random, 30, 90);
  g_autoptr(DcShape) flaw = dc_shape_place(unit, &pose);
  DcShape *pierced = dc_test_pierce(stone, flaw);
  gboolean valid = dc_shape_validate(pierced, NULL, NULL);
  dc_shape_unref(valid ? stone : pierced);
  return valid ? pierced : stone;
}

DcShape *dc_test_random_stone(guint32 seed, guint n, double roughness, guint flaws) {
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  double height[LUMPS], phase[LUMPS];
  for (int k = 0; k < LUMPS; k++) {
    height[k] = g_rand_double(random) * 0.4 / (k + 2);
    phase[k] = g_rand_double(random) * 2 * G_PI;
  }
  g_autofree DcPoint *points = g_new(DcPoint, n);
  for (guint i = 0; i < n; i++) {
    double angle = 2 * G_PI * i / n, radius = 1;
    for (int k = 0; k < LUMPS; k++)
      radius += height[k] * cos((k + 2) * angle + phase[k]);
    radius *= 1 + roughness * g_rand_double_range(random, -1, 1);
    points[i] = dc_point_add((DcPoint){60, 60}, dc_point_polar(42 * radius, angle));
  }
  DcShape *stone = dc_shape_new_outline(points, n);
  for (guint i = 0; i < flaws; i++)
    stone = add_flaw(stone, random);
  return stone;
}

DcProblem *dc_test_problem(DcShape *stone, DcShape *diamond) {
  DcProblem *problem = dc_problem_new(stone);
  dc_problem_add_design(problem, "diamond", diamond, 1);
  dc_shape_unref(stone);
  dc_shape_unref(diamond);
  return problem;
}
