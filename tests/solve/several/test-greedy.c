/* Greedy placement, and what dc_solve() says of any plan of several diamonds. */
#include "support/plans.h"
#include "support/shapes.h"

#define CLOSE 1e-4
#define NO_LIMIT 1e6

static DcProblem *greedy_problem(DcShape *stone, DcShape *design, guint count) {
  DcProblem *problem = dc_test_problem(stone, design);
  problem->rules.count = count;
  problem->rules.placement = DC_PLACEMENT_GREEDY;
  return problem;
}

/* Three square rooms in a row, of sides 30, 10 and 20, joined by corridors 1 wide. */
static DcProblem *squares_in_rooms(guint count) {
  return greedy_problem(DC_TEST_SHAPE({0, 0}, {80, 0}, {80, 20}, {60, 20}, {60, 1}, {50, 1},
                                      {50, 10}, {40, 10}, {40, 1}, {30, 1}, {30, 30}, {0, 30}),
                        dc_test_rectangle(0, 0, 1, 1), count);
}

static DcPlan *solve_by(const DcProblem *problem, DcMethod method) {
  DcOptions options = dc_options_default(method);
  options.time_limit = NO_LIMIT;
  return dc_test_solve(problem, &options, 0);
}

static DcPlan *solve(const DcProblem *problem) {
  return solve_by(problem, DC_METHOD_SEARCH);
}

static void assert_scales(const DcPlan *plan, const double *scales, guint n, double part) {
  g_assert_cmpuint(plan->diamonds->len, ==, n);
  for (guint i = 0; i < n; i++)
    g_assert_cmpfloat_with_epsilon(dc_plan_diamond(plan, i)->pose.scale, scales[i],
                                   scales[i] * part);
}

static void test_remainder_in_pieces(void) {
  g_autoptr(DcProblem) problem = squares_in_rooms(3);
  for (DcMethod method = DC_METHOD_SEARCH; method <= DC_METHOD_VERTEX_ADDITION; method++) {
    g_autoptr(DcPlan) plan = solve_by(problem, method);
    assert_scales(plan, (double[]){30, 20, 10}, 3, method == DC_METHOD_SEARCH ? 2e-6 : 2e-3);
    g_assert_cmpint(plan->status, ==, DC_STATUS_FEASIBLE);
    g_assert_cmpint(plan->ending, ==, DC_ENDING_FINISHED);
    g_assert_null(plan->greedy);
  }
}

static void test_kerf_and_margin(void) {
  g_autoptr(DcProblem) problem =
      greedy_problem(dc_test_rectangle(0, 0, 44, 24), dc_test_rectangle(0, 0, 1, 1), 2);
  problem->rules.margin = 2;
  problem->rules.kerf = 20;
  problem->rules.angle_max = 0;
  problem->rules.max_size = 5;
  g_autoptr(DcPlan) plan = solve(problem);
  assert_scales(plan, (double[]){5, 5}, 2, CLOSE);
  g_assert_cmpint(plan->status, ==, DC_STATUS_OPTIMAL);
}

static void test_fewer_than_asked(void) {
  g_autoptr(DcProblem) problem = squares_in_rooms(5);
  problem->rules.min_size = 15;
  g_autoptr(DcPlan) plan = solve(problem);
  assert_scales(plan, (double[]){30, 20}, 2, CLOSE);
  problem->rules.min_size = 31;
  g_autoptr(DcPlan) none = solve(problem);
  g_assert_cmpint(none->status, ==, DC_STATUS_NO_FIT);
  g_assert_cmpint(none->ending, ==, DC_ENDING_FINISHED);
}

/* The size is one whose scale rounds, which once ended the stages after the first. */
static void test_one_size_fills(void) {
  g_autoptr(DcProblem) problem = greedy_problem(dc_test_rectangle(0, 0, 40, 30), dc_test_gem(), 1);
  problem->rules.fill = TRUE;
  problem->rules.min_size = problem->rules.max_size = 7;
  g_autoptr(DcPlan) plan = solve(problem);
  g_assert_cmpfloat(dc_plan_yield(plan), >, 0.6);
}

static void test_stone_used_up(void) {
  g_autoptr(DcProblem) problem = greedy_problem(dc_test_regular(5, 30), dc_test_regular(5, 1), 3);
  g_autoptr(DcPlan) plan = solve(problem);
  assert_scales(plan, (double[]){30}, 1, CLOSE);
  g_assert_cmpint(plan->status, ==, DC_STATUS_OPTIMAL);
}

static void test_equal(void) {
  g_autoptr(DcProblem) problem = squares_in_rooms(2);
  problem->rules.equal = TRUE;
  g_autoptr(DcPlan) plan = solve(problem);
  assert_scales(plan, (double[]){20, 20}, 2, 0.011);
}

/* A disc covers π/4 of its square. */
static void test_price_chooses_the_design(void) {
  for (guint dear = 0; dear < 2; dear++) {
    g_autoptr(DcProblem) problem = squares_in_rooms(1);
    g_autoptr(DcShape) disc = dc_test_regular(48, 1);
    dc_problem_add_design(problem, "round", disc, dear ? 1.3 : 1.25);
    g_autoptr(DcPlan) plan = solve(problem);
    g_assert_cmpuint(dc_plan_diamond(plan, 0)->design, ==, dear);
    g_assert_cmpint(plan->status, ==, DC_STATUS_OPTIMAL);
  }
}

static void pin(DcProblem *problem, double x, double y, double scale) {
  DcDiamond diamond = {.pose = {.scale = scale, .offset = {x, y}}, .pinned = TRUE};
  g_array_append_val(problem->pinned, diamond);
}

static void test_pinned(void) {
  g_autoptr(DcProblem) problem = squares_in_rooms(2);
  pin(problem, 14, 14, 2);
  g_autoptr(DcPlan) plan = solve(problem);
  assert_scales(plan, (double[]){2, 20}, 2, CLOSE);
  g_assert_cmpint(plan->status, ==, DC_STATUS_OPTIMAL);
  problem->rules.count = 1;
  g_autoptr(DcPlan) only = solve(problem);
  assert_scales(only, (double[]){2}, 1, CLOSE);
  g_assert_cmpint(only->status, ==, DC_STATUS_FEASIBLE);
}

static void assert_refused(const DcProblem *problem, DcMethod method, int code, const char *words) {
  DcOptions options = dc_options_default(method);
  g_autoptr(GError) error = NULL;
  g_assert_null(dc_solve(problem, &options, NULL, NULL, NULL, &error));
  g_assert_error(error, DC_PROBLEM_ERROR, code);
  g_assert_nonnull(strstr(error->message, words));
}

static void test_refusals(void) {
  g_autoptr(DcProblem) problem = squares_in_rooms(3);
  problem->rules.max_size = 1e-9;
  assert_refused(problem, DC_METHOD_SEARCH, DC_PROBLEM_ERROR_RULES, "millionth");
  problem->rules.max_size = 0;
  pin(problem, 29, 20, 2);
  assert_refused(problem, DC_METHOD_SEARCH, DC_PROBLEM_ERROR_MISFIT, "diamond 1");
  g_array_set_size(problem->pinned, 0);
  for (int sign = -1; sign <= 1; sign += 2) {
    g_array_index(problem->designs, DcDesign, 0).price = pow(1e308, sign);
    assert_refused(problem, DC_METHOD_SEARCH, DC_PROBLEM_ERROR_RULES, "price");
  }
  problem->rules.kerf = -1;
  assert_refused(problem, DC_METHOD_SEARCH, DC_PROBLEM_ERROR_RULES, "kerf");
}

static void test_open_gap_is_no_time_limit(void) {
  g_autoptr(DcProblem) problem = greedy_problem(dc_test_regular(7, 20), dc_test_gem(), 1);
  DcOptions options = dc_options_default(DC_METHOD_VERTEX_ADDITION);
  options.time_limit = NO_LIMIT;
  options.breakpoint_width = 1;
  options.gap = 1e-8;
  g_autoptr(DcPlan) plan = dc_test_solve(problem, &options, 0);
  g_assert_cmpint(plan->status, ==, DC_STATUS_FEASIBLE);
  g_assert_cmpint(plan->ending, ==, DC_ENDING_FINISHED);
}

static void test_fixed_size_fills_rows(void) {
  static const double sheets[][3] = {{101, 51, 50}, {100, 10, 10}, {31, 20.5, 6}};
  for (gsize i = 0; i < G_N_ELEMENTS(sheets); i++) {
    g_autoptr(DcProblem) problem = greedy_problem(
        dc_test_rectangle(0, 0, sheets[i][0], sheets[i][1]), dc_test_rectangle(0, 0, 1, 1), 1);
    problem->rules.fill = TRUE;
    problem->rules.min_size = problem->rules.max_size = 10;
    for (DcMethod method = DC_METHOD_SEARCH; method <= DC_METHOD_VERTEX_ADDITION; method++) {
      g_autoptr(DcPlan) plan = solve_by(problem, method);
      g_assert_cmpuint(plan->diamonds->len, ==, (guint)sheets[i][2]);
      g_assert_cmpfloat_with_epsilon(dc_plan_diamond(plan, 0)->pose.angle, 0, 1e-9);
    }
  }
}

/* Regions are solved apart, yet each diamond must be the largest in all that remains. */
static void test_each_is_the_largest_left(void) {
  g_autoptr(DcProblem) problem =
      greedy_problem(dc_test_random_stone(2, 60, 0.02, 2), dc_test_hook(), 24);
  problem->rules.kerf = 0.5;
  g_autoptr(DcPlan) plan = solve(problem);
  g_assert_cmpuint(plan->diamonds->len, ==, 24);
  for (guint n = 5; n < 24; n += 6) {
    g_autoptr(DcProblem) rest = dc_problem_copy(problem);
    g_array_append_vals(rest->pinned, plan->diamonds->data, n);
    rest->rules.count = n + 1;
    g_autoptr(DcPlan) next = solve(rest);
    double scale = dc_plan_diamond(next, n)->pose.scale;
    g_assert_cmpfloat_with_epsilon(dc_plan_diamond(plan, n)->pose.scale, scale, 3 * CLOSE * scale);
  }
}

typedef struct {
  GCancellable *cancellable;
  guint stages;
} Stopper;

static void stop_at_second_stage(const DcIterate *iterate, gpointer data) {
  Stopper *stopper = data;
  if (iterate->kind != DC_ITERATE_STAGE)
    return;
  g_assert_cmpuint(iterate->settled->len, ==, ++stopper->stages);
  if (stopper->stages == 2)
    g_cancellable_cancel(stopper->cancellable);
}

static void test_stop(void) {
  g_autoptr(DcProblem) problem = squares_in_rooms(3);
  DcOptions options = dc_options_default(DC_METHOD_SEARCH);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  Stopper stopper = {cancellable, 0};
  g_autoptr(DcPlan) plan =
      dc_solve(problem, &options, cancellable, stop_at_second_stage, &stopper, NULL);
  dc_test_assert_sound(plan);
  assert_scales(plan, (double[]){30, 20}, 2, CLOSE);
  g_assert_cmpint(plan->ending, ==, DC_ENDING_STOPPED);
  g_assert_cmpfloat(plan->value_bound, >=, 1400);
}

/* The corners of the stone lie within the kerf, and that must be seen without a long search. */
static void test_kerf_covers_the_rest(void) {
  g_autoptr(DcProblem) problem =
      dc_test_problem(dc_test_rectangle(0, 0, 100, 100), dc_test_regular(64, 5));
  problem->rules.count = 2;
  problem->rules.kerf = 25;
  problem->rules.placement = DC_PLACEMENT_GREEDY;
  DcOptions options = dc_options_default(DC_METHOD_SEARCH);
  options.time_limit = options.effort = 1000;
  g_autoptr(DcPlan) plan = dc_test_solve(problem, &options, 0);
  g_assert_cmpuint(plan->diamonds->len, ==, 1);
  g_assert_cmpint(plan->ending, ==, DC_ENDING_FINISHED);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/greedy/remainder-in-pieces", test_remainder_in_pieces);
  g_test_add_func("/greedy/kerf-and-margin", test_kerf_and_margin);
  g_test_add_func("/greedy/fewer-than-asked", test_fewer_than_asked);
  g_test_add_func("/greedy/one-size-fills", test_one_size_fills);
  g_test_add_func("/greedy/stone-used-up", test_stone_used_up);
  g_test_add_func("/greedy/equal", test_equal);
  g_test_add_func("/greedy/price-chooses-the-design", test_price_chooses_the_design);
  g_test_add_func("/greedy/pinned", test_pinned);
  g_test_add_func("/greedy/refusals", test_refusals);
  g_test_add_func("/greedy/open-gap-is-no-time-limit", test_open_gap_is_no_time_limit);
  g_test_add_func("/greedy/fixed-size-fills-rows", test_fixed_size_fills_rows);
  g_test_add_func("/greedy/each-is-the-largest-left", test_each_is_the_largest_left);
  g_test_add_func("/greedy/kerf-covers-the-rest", test_kerf_covers_the_rest);
  g_test_add_func("/greedy/stop", test_stop);
  return g_test_run();
}
