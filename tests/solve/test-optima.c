/* Problems whose answers follow from school geometry, put to both methods. */
#include "solve/solve.h"
#include "support/plans.h"
#include "support/shapes.h"
#include "support/trials.h"

static DcOptions options_for(gconstpointer method) {
  DcOptions options = dc_options_default(GPOINTER_TO_INT(method));
  options.time_limit = 600;
  return options;
}

/* Takes over the problem. */
static void assert_best(gconstpointer method, DcProblem *problem, double scale) {
  DcOptions options = options_for(method);
  g_autoptr(DcPlan) plan = dc_test_solve(problem, &options, 0);
  double gap = dc_options_gap(&options);
  g_assert_cmpint(plan->status, ==, DC_STATUS_OPTIMAL);
  g_assert_cmpfloat(dc_test_scale(plan), <=, scale * (1 + 1e-9));
  g_assert_cmpfloat(dc_test_scale(plan) * (1 + gap), >=, scale);
  g_assert_cmpfloat(plan->scale_bound, >=, scale * (1 - 1e-9));
  g_assert_cmpfloat(plan->scale_bound, <=, dc_test_scale(plan) * (1 + gap));
  dc_problem_unref(problem);
}

static void assert_no_fit(gconstpointer method, DcProblem *problem) {
  DcOptions options = options_for(method);
  g_autoptr(DcPlan) plan = dc_test_solve(problem, &options, 0);
  g_assert_cmpint(plan->status, ==, DC_STATUS_NO_FIT);
  g_assert_cmpint(plan->ending, ==, DC_ENDING_FINISHED);
  dc_problem_unref(problem);
}

static DcShape *unit_square(void) {
  return dc_test_rectangle(0, 0, 1, 1);
}

static DcShape *unit_triangle(void) {
  return dc_test_regular(3, 1 / sqrt(3));
}

static void test_convex(gconstpointer method) {
  assert_best(method, dc_test_problem(unit_square(), unit_triangle()), sqrt(6) - sqrt(2));
  assert_best(method, dc_test_problem(unit_triangle(), unit_square()), 2 * sqrt(3) - 3);
  assert_best(method, dc_test_problem(dc_test_regular(6, 1), unit_square()), 3 - sqrt(3));
}

static void test_ties(gconstpointer method) {
  g_autoptr(DcShape) strip = dc_test_rectangle(0, 0, 60, 10);
  DcShape *slanted = dc_shape_place(strip, &(DcPose){.scale = 1, .angle = 33});
  assert_best(method, dc_test_problem(slanted, dc_test_rectangle(0, 0, 2, 1)), 10);
}

static void test_isolated_fit(gconstpointer method) {
  g_autoptr(DcShape) hook = dc_test_hook();
  DcShape *turned = dc_shape_place(hook, &(DcPose){3, 71, {5, 9}, FALSE});
  assert_best(method, dc_test_problem(turned, dc_test_hook()), 3);
}

static void test_mirror(gconstpointer method) {
  g_autoptr(DcShape) hook = dc_test_hook();
  DcProblem *problem =
      dc_test_problem(dc_shape_place(hook, &(DcPose){2, 10, {0, 0}, TRUE}), dc_test_hook());
  problem->rules.mirror = TRUE;
  assert_best(method, problem, 2);
}

static void test_angle_range(gconstpointer method) {
  DcProblem *problem = dc_test_problem(dc_test_rectangle(0, 0, 10, 10), unit_square());
  problem->rules.angle_min = 20;
  problem->rules.angle_max = 60;
  assert_best(method, problem, 10 / (cos(dc_radians(20)) + sin(dc_radians(20))));
}

/* No edge of the diamond crosses a flaw that lies wholly inside it. */
static void test_pinhole(gconstpointer method) {
  g_autoptr(DcShape) stone = dc_test_rectangle(0, 0, 100, 100);
  g_autoptr(DcShape) speck = dc_test_rectangle(39.99, 49.99, 0.01, 0.01);
  DcProblem *problem = dc_test_problem(dc_test_pierce(stone, speck), unit_square());
  problem->rules.angle_max = 0;
  assert_best(method, problem, 60);
}

/* The square lies in the angle of an L, held by the round clearance of its inner corner. */
static void test_margin_round_a_corner(gconstpointer method) {
  DcProblem *problem = dc_test_problem(
      DC_TEST_SHAPE({0, 0}, {80, 0}, {80, 40}, {40, 40}, {40, 80}, {0, 80}), unit_square());
  problem->rules.angle_max = 0;
  problem->rules.margin = 4;
  assert_best(method, problem, 36 - 4 / G_SQRT2);
}

static void test_size_limits(gconstpointer method) {
  DcProblem *problem = dc_test_problem(dc_test_rectangle(0, 0, 30, 10), unit_square());
  problem->rules.max_size = 7;
  assert_best(method, dc_problem_copy(problem), 7);
  problem->rules.min_size = problem->rules.max_size = 10;
  assert_best(method, dc_problem_copy(problem), 10);
  problem->rules.min_size = problem->rules.max_size = 10.1;
  assert_no_fit(method, problem);
}

static void test_margin_leaves_nothing(gconstpointer method) {
  DcProblem *problem = dc_test_problem(dc_test_hook(), dc_test_hook());
  problem->rules.margin = 1.5;
  assert_no_fit(method, problem);
}

static void test_angle_profile(void) {
  g_autoptr(DcProblem) problem = dc_test_problem(dc_test_rectangle(0, 0, 10, 10), unit_square());
  DcOptions options = dc_options_default(DC_METHOD_SEARCH);
  g_autoptr(GArray) poses = dc_solve_angle_profile(problem, &options, 24, NULL, NULL);
  g_assert_cmpuint(poses->len, ==, 24);
  for (guint i = 0; i < poses->len; i++) {
    DcPose pose = g_array_index(poses, DcPose, i);
    DcPoint turn = dc_point_polar(1, dc_radians(pose.angle));
    g_assert_cmpfloat(pose.angle, ==, 15 * i);
    g_assert_cmpfloat_with_epsilon(pose.scale, 10 / (fabs(turn.x) + fabs(turn.y)), 1e-5);
  }
}

int main(int argc, char **argv) {
  static const struct {
    const char *name;
    GTestDataFunc run;
  } tests[] = {
      {"convex", test_convex},
      {"ties", test_ties},
      {"isolated-fit", test_isolated_fit},
      {"mirror", test_mirror},
      {"angle-range", test_angle_range},
      {"pinhole", test_pinhole},
      {"margin-round-a-corner", test_margin_round_a_corner},
      {"size-limits", test_size_limits},
      {"margin-leaves-nothing", test_margin_leaves_nothing},
  };
  g_test_init(&argc, &argv, NULL);
  for (DcMethod method = DC_METHOD_SEARCH; method <= DC_METHOD_VERTEX_ADDITION; method++)
    for (gsize i = 0; i < G_N_ELEMENTS(tests); i++) {
      g_autofree char *path = g_strdup_printf("/%s/%s", dc_method_name(method), tests[i].name);
      g_test_add_data_func(path, GINT_TO_POINTER(method), tests[i].run);
    }
  g_test_add_func("/search/angle-profile", test_angle_profile);
  return g_test_run();
}
