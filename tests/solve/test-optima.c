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

/* A vertex that is all but doubled makes a sliver of a piece, which must not grow through a wall.
 */
static void test_doubled_vertex(gconstpointer method) {
  DcShape *shape = DC_TEST_SHAPE(
      {0.0, 0.0}, {2.6075376027822705, -1.483491708787969},
      {2.6075376027830894, -1.4834917087979356}, {3.102034839049068, -0.614312507870239},
      {1.363676437193675, 0.374681964661718}, {1.8581736734596537, 1.2438611655894145},
      {3.5965320753150465, 0.25486669305745746}, {4.091029311581025, 1.1240458939851539},
      {2.352670909725632, 2.1130403665171107}, {2.8471681459916107, 2.9822195674448073},
      {4.585526547847003, 1.9932250949128505}, {5.080023784112981, 2.8624042958405465},
      {2.4724861813298924, 4.345896004638482});
  assert_best(method, dc_test_problem(dc_shape_ref(shape), shape), 1);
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

static void test_published_size_limits(void) {
  g_autoptr(DcProblem) problem = dc_test_problem(dc_test_notched_stone(), dc_test_gem());
  DcOptions options = options_for(GINT_TO_POINTER(DC_METHOD_VERTEX_ADDITION));
  options.breakpoint_width = 2;
  problem->rules.max_size = 40;
  g_autoptr(DcPlan) capped = dc_test_solve(problem, &options, 0);
  g_assert_cmpfloat_with_epsilon(capped->z, 16, 1e-9);
  g_assert_cmpfloat_with_epsilon(capped->z_low, 14, 1e-9);

  g_autoptr(DcProblem) tight = dc_test_problem(unit_triangle(), unit_square());
  tight->rules.min_size = 0.465;
  options.breakpoint_width = 0.1;
  g_autoptr(DcPlan) none = dc_test_solve(tight, &options, 0);
  g_assert_cmpint(none->status, ==, DC_STATUS_NO_FIT);
  g_assert_cmpint(none->ending, ==, DC_ENDING_FINISHED);
}

static void test_remote_outlines(void) {
  DcOptions options = dc_options_default(DC_METHOD_SEARCH);
  assert_best(GINT_TO_POINTER(DC_METHOD_SEARCH),
              dc_test_problem(dc_test_rectangle(5e6, 5e6, 10, 20), dc_test_rectangle(9e5, 0, 1, 1)),
              10);
  g_autoptr(DcProblem) problem = dc_test_problem(dc_test_rectangle(1e9, 0, 10, 10), unit_square());
  g_autoptr(GError) error = NULL;
  g_assert_null(dc_solve(problem, &options, NULL, NULL, NULL, &error));
  g_assert_error(error, DC_PROBLEM_ERROR, DC_PROBLEM_ERROR_RULES);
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
      {"doubled-vertex", test_doubled_vertex},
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
  g_test_add_func("/search/remote-outlines", test_remote_outlines);
  g_test_add_func("/vertex-addition/published-size-limits", test_published_size_limits);
  return g_test_run();
}
