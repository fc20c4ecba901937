/* Joint placement on problems whose best plans are known. No test here has a time limit. */
#include "support/plans.h"
#include "support/shapes.h"

#define NO_LIMIT 1e6

static DcOptions unlimited(void) {
  DcOptions options = dc_options_default(DC_METHOD_SEARCH);
  options.time_limit = NO_LIMIT;
  return options;
}

static DcProblem *squares_in(DcShape *stone, guint count) {
  DcProblem *problem = dc_test_problem(stone, dc_test_rectangle(0, 0, 1, 1));
  problem->rules.count = count;
  return problem;
}

typedef struct {
  const DcProblem *problem;
  GCancellable *cancellable;
  double value;
} Goal;

static void stop_at_goal(const DcIterate *iterate, gpointer data) {
  Goal *goal = data;
  if (iterate->best->len > 1 && dc_diamonds_value(iterate->best, goal->problem) >= goal->value)
    g_cancellable_cancel(goal->cancellable);
}

/* Asserts that the search reaches `value`, to a part in a million, before it gives up. */
static DcPlan *reach(const DcProblem *problem, double value) {
  DcOptions options = unlimited();
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  Goal goal = {problem, cancellable, value * (1 - 1e-6)};
  DcPlan *plan = dc_solve(problem, &options, cancellable, stop_at_goal, &goal, NULL);
  dc_test_assert_sound(plan);
  g_assert_cmpfloat(dc_diamonds_value(plan->diamonds, problem), >=, goal.value);
  return plan;
}

/* The largest square lies in the bulge, where it spoils the room for two. */
static DcProblem *squares_in_barrel(void) {
  return squares_in(DC_TEST_SHAPE({0, 0}, {40, -2}, {80, 0}, {80, 40}, {40, 42}, {0, 40}), 2);
}

static void test_escapes_greedy_and_ends(void) {
  g_autoptr(DcProblem) problem = squares_in_barrel();
  DcOptions options = unlimited();
  g_autoptr(DcPlan) plan = dc_test_solve(problem, &options, 0);
  g_assert_cmpfloat(dc_diamonds_area(plan->greedy, problem), <, 2400);
  g_assert_cmpfloat(dc_plan_area(plan), >=, 3200 * (1 - 1e-7));
  g_assert_cmpint(plan->status, ==, DC_STATUS_FEASIBLE);
  g_assert_cmpint(plan->ending, ==, DC_ENDING_FINISHED);
}

/* Göbel's five squares need a square of side 2 + 1/√2. */
static void test_five_equal_squares(void) {
  g_autoptr(DcProblem) problem = squares_in(dc_test_rectangle(-3, 8, 100, 100), 5);
  problem->rules.equal = TRUE;
  g_autoptr(DcPlan) plan = reach(problem, 5 * pow(100 / (2 + 1 / G_SQRT2), 2));
  g_assert_cmpuint(plan->diamonds->len, ==, 5);
}

static void test_kerf_and_margin_are_tight(void) {
  g_autoptr(DcProblem) problem = squares_in(dc_test_rectangle(0, 0, 47, 47), 4);
  problem->rules.equal = TRUE;
  problem->rules.kerf = 3;
  problem->rules.margin = 2;
  dc_plan_unref(reach(problem, 4 * 20 * 20));
}

/* Four copies of an L tile it, which the stone's area proves best. */
static void test_tiling_is_optimal(void) {
  g_autoptr(DcShape) ell = DC_TEST_SHAPE({0, 0}, {20, 0}, {20, 10}, {10, 10}, {10, 20}, {0, 20});
  g_autoptr(DcProblem) problem = dc_test_problem(dc_shape_ref(ell), dc_shape_ref(ell));
  problem->rules.count = 4;
  problem->rules.equal = TRUE;
  DcOptions options = unlimited();
  g_autoptr(DcPlan) plan = dc_test_solve(problem, &options, 0);
  g_assert_cmpint(plan->status, ==, DC_STATUS_OPTIMAL);
  g_assert_cmpfloat_with_epsilon(dc_plan_diamond(plan, 3)->pose.scale, 0.5, 1e-6);
}

static void test_calibrated_rows(void) {
  g_autoptr(DcProblem) problem = squares_in(dc_test_rectangle(5, 5, 60, 50), 1);
  problem->rules.fill = TRUE;
  problem->rules.min_size = problem->rules.max_size = 10;
  g_autoptr(DcPlan) exact = reach(problem, 3000);
  g_assert_cmpint(exact->status, ==, DC_STATUS_OPTIMAL);
  problem->rules.min_size = problem->rules.max_size = 4;
  problem->rules.kerf = 1;
  problem->rules.margin = 0.5;
  dc_plan_unref(reach(problem, 12 * 10 * 16));
}

/* Rows of triangles fit only with every other one turned half round. */
static void test_calibrated_triangles(void) {
  g_autoptr(DcProblem) problem = dc_test_problem(DC_TEST_SHAPE({0, 0}, {50, 0}, {62, 32}, {12, 32}),
                                                 DC_TEST_SHAPE({0, 0}, {10, 0}, {3, 8}));
  problem->rules.fill = TRUE;
  problem->rules.min_size = problem->rules.max_size = 10;
  dc_plan_unref(reach(problem, 50 * 32));
}

/* Greedy's first square leaves no room for another of the smallest size. */
static void test_finds_the_count_that_greedy_missed(void) {
  g_autoptr(DcProblem) problem = squares_in_barrel();
  problem->rules.min_size = 35;
  g_autoptr(DcPlan) plan = reach(problem, 3200);
  g_assert_cmpuint(plan->greedy->len, ==, 1);
}

/* Below exponent 1 even shares pay, where by area one square would take the whole stone. */
static void test_exponent_shares_out(void) {
  g_autoptr(DcProblem) problem = squares_in(dc_test_rectangle(0, 0, 20, 21), 4);
  problem->rules.value_exponent = 0.5;
  dc_plan_unref(reach(problem, 40));
}

/* A heart drawn with cusps, whose point is thin enough to slip through a finely drawn edge. */
static void test_needle_tip(void) {
  DcPoint points[160];
  for (guint i = 0; i < G_N_ELEMENTS(points); i++) {
    double t = 2 * G_PI * i / G_N_ELEMENTS(points);
    points[i] = (DcPoint){16 * pow(sin(t), 3), 13 * cos(t) - 5 * cos(2 * t) - 2 * cos(3 * t)};
  }
  g_autoptr(DcProblem) problem = dc_test_problem(
      dc_test_random_stone(3, 400, 0.01, 0), dc_shape_new_outline(points, G_N_ELEMENTS(points)));
  problem->rules.count = 2;
  problem->rules.equal = TRUE;
  DcOptions options = unlimited();
  options.gap = 1e-2;
  g_autoptr(DcPlan) plan = dc_test_solve(problem, &options, 1);
  g_assert_cmpfloat(dc_plan_area(plan), >, dc_diamonds_area(plan->greedy, problem));
}

static void test_repeatable(void) {
  for (guint fill = 0; fill < 2; fill++) {
    g_autoptr(DcProblem) problem =
        dc_test_problem(dc_test_random_stone(4, 60, 0.02, 2), dc_test_gem());
    problem->rules.count = 7;
    problem->rules.kerf = 0.5;
    problem->rules.fill = fill;
    problem->rules.min_size = problem->rules.max_size = 13 * fill;
    DcOptions options = unlimited();
    options.threads = 1;
    g_autoptr(DcPlan) alone = dc_test_solve(problem, &options, 2);
    g_assert_cmpint(alone->ending, ==, DC_ENDING_STOPPED);
    options.threads = 5;
    g_autoptr(DcPlan) shared = dc_test_solve(problem, &options, 2);
    dc_test_assert_same_diamonds(alone->diamonds, shared->diamonds);
    options.seed++;
    g_autoptr(DcPlan) other = dc_test_solve(problem, &options, 1);
    dc_test_assert_same_diamonds(alone->greedy, other->greedy);
    g_assert_cmpfloat(dc_plan_diamond(alone, 6)->pose.offset.x, !=,
                      dc_plan_diamond(other, 6)->pose.offset.x);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/joint/escapes-greedy-and-ends", test_escapes_greedy_and_ends);
  g_test_add_func("/joint/five-equal-squares", test_five_equal_squares);
  g_test_add_func("/joint/kerf-and-margin-are-tight", test_kerf_and_margin_are_tight);
  g_test_add_func("/joint/tiling-is-optimal", test_tiling_is_optimal);
  g_test_add_func("/joint/calibrated-rows", test_calibrated_rows);
  g_test_add_func("/joint/calibrated-triangles", test_calibrated_triangles);
  g_test_add_func("/joint/finds-the-count-that-greedy-missed",
                  test_finds_the_count_that_greedy_missed);
  g_test_add_func("/joint/exponent-shares-out", test_exponent_shares_out);
  g_test_add_func("/joint/needle-tip", test_needle_tip);
  g_test_add_func("/joint/repeatable", test_repeatable);
  return g_test_run();
}
