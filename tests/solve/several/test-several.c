/* Large fills, and that looser rules never give a worse plan. */
#include "model/library.h"
#include "model/verify.h"
#include "support/plans.h"
#include "support/shapes.h"

static DcShape *library(const char *name) {
  DcLibraryShape shape;
  g_assert_true(dc_library_parse(name, &shape, NULL));
  return dc_library_build(&shape);
}

static DcProblem *fill(DcShape *stone, const char *name, double min_size, double max_size) {
  DcProblem *problem = dc_test_problem(stone, library(name));
  problem->rules.fill = TRUE;
  problem->rules.min_size = min_size;
  problem->rules.max_size = max_size;
  return problem;
}

static double value_of(const DcProblem *problem) {
  DcOptions options = dc_options_default(DC_METHOD_SEARCH);
  options.time_limit = 1e6;
  options.effort = 0.1;
  g_autoptr(DcPlan) plan = dc_test_solve(problem, &options, 0);
  g_assert_cmpint(plan->ending, ==, DC_ENDING_FINISHED);
  return dc_diamonds_value(plan->diamonds, problem);
}

static void stop_at_many(const DcIterate *iterate, gpointer cancellable) {
  if (iterate->settled->len + iterate->best->len > 100)
    g_cancellable_cancel(cancellable);
}

/* How many are in the first plan of any size that is shown. */
static guint first_count(const DcProblem *problem) {
  DcOptions options = dc_options_default(DC_METHOD_SEARCH);
  options.time_limit = 1e6;
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(DcPlan) plan =
      dc_solve(problem, &options, cancellable, stop_at_many, cancellable, NULL);
  g_assert_true(dc_diamonds_verify(plan->diamonds, problem, NULL));
  return plan->diamonds->len;
}

/* 104 rows, of 91 and 90 in turn. */
static void test_sheet(void) {
  for (int range = 0; range < 2; range++) {
    g_autoptr(DcProblem) problem = fill(dc_test_rectangle(0, 0, 300, 300), "round", 3, 3 + range);
    problem->rules.kerf = 0.3;
    g_assert_cmpuint(first_count(problem), >=, 9412);
  }
}

static void test_strips(void) {
  g_autoptr(DcProblem) wide = fill(dc_test_rectangle(0, 0, 7, 3000), "round", 3, 3);
  wide->rules.kerf = 0.3;
  g_assert_cmpuint(first_count(wide), >=, 2 * 909);
  /* Too narrow for close rows: centres zigzag 2.4 across and so 3.2 along. */
  g_autoptr(DcProblem) narrow = fill(dc_test_rectangle(0, 0, 1000, 6.4), "round", 4, 4);
  g_assert_cmpuint(first_count(narrow), >=, 311);
}

/* Chevrons 10 wide and 2 thick stack 2 apart, where their hulls would need 5 or more. */
static void test_dents_nest(void) {
  g_autoptr(DcProblem) problem =
      dc_test_problem(dc_test_rectangle(0, 0, 50, 105),
                      DC_TEST_SHAPE({0, 0}, {5, 5}, {10, 0}, {10, 2}, {5, 7}, {0, 2}));
  problem->rules.fill = TRUE;
  problem->rules.min_size = problem->rules.max_size = 10;
  g_assert_cmpuint(first_count(problem), >=, 5 * 50);
}

static void test_lattice_keeps_clear_of_pins_and_flaws(void) {
  g_autoptr(DcProblem) problem = fill(dc_test_random_stone(5, 80, 0.01, 3), "pear", 7, 7);
  problem->rules.placement = DC_PLACEMENT_GREEDY;
  problem->rules.kerf = 0.4;
  problem->rules.margin = 1;
  problem->rules.mirror = TRUE;
  g_array_append_val(problem->pinned, ((DcDiamond){0, {0.8, 30, {60, 60}, FALSE}, .pinned = TRUE}));
  g_assert_cmpfloat(value_of(problem), >, 0.6 * problem->stone->area);
}

static void test_range_beats_its_smallest_size(void) {
  g_autoptr(DcProblem) fixed = fill(dc_test_rectangle(0, 0, 50, 30), "round", 10, 10);
  g_autoptr(DcProblem) range = fill(dc_test_rectangle(0, 0, 50, 30), "round", 10, 10.3);
  double value = value_of(fixed);
  g_assert_cmpfloat(value, >=, 15 * 25 * G_PI);
  g_assert_cmpfloat(value_of(range), >=, value);
}

static void test_equal_fill_tries_larger(void) {
  for (DcPlacement placement = 0; placement <= DC_PLACEMENT_GREEDY; placement++)
    for (int capped = 0; capped < 2; capped++) {
      g_autoptr(DcProblem) problem =
          fill(dc_test_rectangle(0, 0, 100, 50), "square", 11, 20 * capped);
      problem->rules.equal = TRUE;
      problem->rules.placement = placement;
      g_assert_cmpfloat(value_of(problem), >, 4999.9);
    }
}

/* One square is worth more than one round, but 20 rounds are worth more than 16 squares. */
static void test_two_shapes_beat_either(void) {
  g_autoptr(DcProblem) one = fill(dc_test_rectangle(0, 0, 49.9, 45), "round", 10, 10);
  g_autoptr(DcProblem) two = dc_problem_copy(one);
  g_autoptr(DcShape) square = library("square");
  dc_problem_add_design(two, "square", square, 0.9);
  double value = value_of(one);
  g_assert_cmpfloat(value, >=, 20 * 25 * G_PI);
  g_assert_cmpfloat(value_of(two), >=, value);
}

/* Two rows standing and three lying; and with a kerf, one of each. */
static void test_standing_and_lying(void) {
  for (int kerf = 0; kerf <= 1; kerf++) {
    g_autoptr(DcProblem) problem = dc_test_problem(dc_test_rectangle(0, 0, 307, kerf ? 17 : 38),
                                                   dc_test_rectangle(0, 0, 10, 6));
    problem->rules.fill = TRUE;
    problem->rules.kerf = kerf;
    problem->rules.min_size = problem->rules.max_size = 10;
    problem->rules.placement = DC_PLACEMENT_GREEDY;
    g_assert_cmpfloat(value_of(problem), >=, (kerf ? 44 + 28 : 2 * 51 + 3 * 30) * 59.999);
  }
}

static void test_vertex_addition_then_together(void) {
  g_autoptr(DcProblem) problem = dc_test_problem(dc_test_rectangle(0, 0, 60, 20), library("round"));
  problem->rules.count = 3;
  DcOptions options = dc_options_default(DC_METHOD_VERTEX_ADDITION);
  options.time_limit = 1e6;
  options.effort = 0.1;
  g_autoptr(DcPlan) plan = dc_test_solve(problem, &options, 0);
  g_assert_cmpfloat(dc_plan_area(plan), >, 3 * G_PI * 99.5);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/several/sheet", test_sheet);
  g_test_add_func("/several/strips", test_strips);
  g_test_add_func("/several/standing-and-lying", test_standing_and_lying);
  g_test_add_func("/several/vertex-addition-then-together", test_vertex_addition_then_together);
  g_test_add_func("/several/dents-nest", test_dents_nest);
  g_test_add_func("/several/lattice-keeps-clear", test_lattice_keeps_clear_of_pins_and_flaws);
  g_test_add_func("/several/range-beats-its-smallest-size", test_range_beats_its_smallest_size);
  g_test_add_func("/several/equal-fill-tries-larger", test_equal_fill_tries_larger);
  g_test_add_func("/several/two-shapes-beat-either", test_two_shapes_beat_either);
  return g_test_run();
}
