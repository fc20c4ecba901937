/* Which of several equally large diamonds is returned. */
#include "support/plans.h"
#include "support/shapes.h"

static void assert_placed(const DcProblem *problem, double angle, DcPoint middle) {
  for (DcMethod method = DC_METHOD_SEARCH; method <= DC_METHOD_VERTEX_ADDITION; method++) {
    DcOptions options = dc_options_default(method);
    options.time_limit = 1e6;
    g_autoptr(DcPlan) plan = dc_test_solve(problem, &options, 0);
    g_autoptr(DcShape) outline = dc_diamond_outline(dc_plan_diamond(plan, 0), problem);
    g_assert_cmpint(plan->status, ==, DC_STATUS_OPTIMAL);
    g_assert_cmpfloat(dc_plan_diamond(plan, 0)->pose.angle, ==, angle);
    g_assert_cmpfloat(dc_point_distance(dc_box_centre(outline->bounds), middle), <, 1e-6);
  }
}

static void test_strip(void) {
  g_autoptr(DcProblem) problem =
      dc_test_problem(dc_test_rectangle(5, 5, 100, 10), dc_test_rectangle(0, 0, 1, 1));
  assert_placed(problem, 0, (DcPoint){55, 10});
  g_autoptr(DcProblem) lying =
      dc_test_problem(dc_test_rectangle(5, 5, 100, 10), dc_test_rectangle(0, 0, 1, 3));
  assert_placed(lying, 90, (DcPoint){55, 10});
}

static void test_held_back_by_size(void) {
  g_autoptr(DcProblem) problem = dc_test_problem(dc_test_regular(7, 50), dc_test_hook());
  problem->rules.max_size = 20;
  assert_placed(problem, 0, (DcPoint){0, 0});
  problem->rules.angle_min = 20;
  problem->rules.angle_max = 100;
  assert_placed(problem, 90, (DcPoint){0, 0});
}

/* The middle itself is a flaw, so the square rests against it. */
static void test_as_near_the_middle_as_fits(void) {
  g_autoptr(DcShape) strip = dc_test_rectangle(0, 0, 100, 10),
                     flaw = dc_test_rectangle(4, 4, 50, 2);
  g_autoptr(DcProblem) problem =
      dc_test_problem(dc_test_pierce(strip, flaw), dc_test_rectangle(0, 0, 1, 1));
  assert_placed(problem, 0, (DcPoint){59, 5});
}

/* The stone's own turns give six equal places, and the most nearly upright one is taken. */
static void test_turns_of_the_stone(void) {
  g_autoptr(DcProblem) problem = dc_test_problem(dc_test_regular(6, 50), dc_test_hook());
  DcOptions options = dc_options_default(DC_METHOD_SEARCH);
  g_autoptr(DcPlan) plan = dc_test_solve(problem, &options, 0);
  g_assert_cmpfloat(fabs(remainder(dc_plan_diamond(plan, 0)->pose.angle, 360)), <=, 30);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/tie/strip", test_strip);
  g_test_add_func("/tie/held-back-by-size", test_held_back_by_size);
  g_test_add_func("/tie/as-near-the-middle-as-fits", test_as_near_the_middle_as_fits);
  g_test_add_func("/tie/turns-of-the-stone", test_turns_of_the_stone);
  return g_test_run();
}
