#include "support/shapes.h"
#include "support/solids.h"
#include "wording/solid.h"
#include "wording/summary.h"

/* Takes over `text`. */
static void assert_text(char *text, const char *expected) {
  g_assert_cmpstr(text, ==, expected);
  g_free(text);
}

static void test_units(void) {
  assert_text(dc_measure_length(12.345678, DC_UNIT_MM), "12.35 mm");
  assert_text(dc_measure_length(0.00123456, DC_UNIT_MM), "0.00123 mm");
  assert_text(dc_measure_length(0, DC_UNIT_MM), "0.00 mm");
  assert_text(dc_measure_size(50.8, 12.7, DC_UNIT_INCH), "2.000 × 0.500 in");
  assert_text(dc_measure_area(645.16, DC_UNIT_INCH), "1.000 in²");
  g_autoptr(DcProblem) problem = dc_test_problem(dc_test_gem(), dc_test_regular(12, 1));
  g_autoptr(DcShape) round = dc_test_regular(64, 1);
  dc_problem_add_design(problem, "", round, 1);
  g_assert_null(dc_measure_turn(&(DcDiamond){1, .pose.angle = 2}, problem));
  assert_text(dc_measure_turn(&(DcDiamond){.pose.angle = 359.99}, problem), "0.0°");
  assert_text(dc_measure_turn(&(DcDiamond){.pose.angle = -0.01}, problem), "0.0°");
  assert_text(dc_measure_round_label(dc_measure_round_length(49, DC_UNIT_MM), DC_UNIT_MM), "20 mm");
  assert_text(dc_measure_round_label(dc_measure_round_length(20, DC_UNIT_INCH), DC_UNIT_INCH),
              "0.5 in");
}

static void test_gap_rounds_up(void) {
  assert_text(dc_measure_gap(0), "0.0001%");
  assert_text(dc_measure_gap(1e-3), "0.1%");
  assert_text(dc_measure_gap(1.0001e-3), "0.11%");
  assert_text(dc_measure_gap(0.0991), "10%");
  assert_text(dc_measure_gap(2.301), "231%");
  for (guint i = 0; i < 2000; i++) {
    double gap = 1e-7 * pow(1.01, i);
    g_autofree char *text = dc_measure_gap(gap);
    g_assert_cmpfloat(g_ascii_strtod(text, NULL), >=, 100 * gap * (1 - 1e-9));
  }
}

/* `count` squares of 2 mm. */
static DcPlan *plan_of(guint count) {
  g_autoptr(DcProblem) problem =
      dc_test_problem(dc_test_rectangle(0, 0, 100, 10), dc_test_rectangle(0, 0, 1, 1));
  problem->rules.count = 20;
  DcPlan *plan = dc_plan_new(problem, DC_METHOD_SEARCH);
  for (guint i = 0; i < count; i++)
    g_array_append_vals(plan->diamonds, &(DcDiamond){.pose = {2, 0, {3.0 * i, 1}, FALSE}}, 1);
  plan->status = count > 0 ? DC_STATUS_FEASIBLE : DC_STATUS_NO_FIT;
  return plan;
}

static void test_verdict_claims_only_what_is_proved(void) {
  g_autoptr(DcPlan) empty = plan_of(0);
  assert_text(dc_measure_verdict(empty), "Nothing fits");
  empty->ending = DC_ENDING_STOPPED;
  assert_text(dc_measure_verdict(empty), "No fit found before the solve ended");

  g_autoptr(DcPlan) plan = plan_of(1);
  assert_text(dc_measure_verdict(plan), "Best found");
  plan->value_bound = 4 * 1.0234 * 1.0234;
  assert_text(dc_measure_verdict(plan), "Best found, at most 4.6% below the best possible");
  plan->status = DC_STATUS_OPTIMAL;
  assert_text(dc_measure_verdict(plan), "Proved best within 2.4%");
  assert_text(dc_measure_shortfall(plan), "Room was found for only 1 of the 20 diamonds");
}

static void test_verdict_does_not_vouch_for_pins(void) {
  g_autoptr(DcPlan) plan = plan_of(2);
  g_array_append_vals(plan->problem->pinned, dc_plan_diamond(plan, 0), 1);
  plan->value_bound = 8 * 1.01 * 1.01;
  assert_text(dc_measure_verdict(plan), "Best found");
  plan->status = DC_STATUS_OPTIMAL;
  assert_text(dc_measure_verdict(plan), "Proved best around the pins within 1%");
  g_array_append_vals(plan->problem->pinned, dc_plan_diamond(plan, 1), 1);
  assert_text(dc_measure_verdict(plan), "Fits as pinned");
}

static void test_long_tables_group_equal_diamonds(void) {
  g_autoptr(DcPlan) few = plan_of(12);
  g_autoptr(GPtrArray) listed = dc_summary_table(few, DC_UNIT_MM);
  g_assert_cmpuint(listed->len, ==, 13);

  g_autoptr(DcPlan) many = plan_of(20);
  g_array_index(many->diamonds, DcDiamond, 19).pose.scale = 1;
  g_array_index(many->diamonds, DcDiamond, 5).pose.angle = 90;
  g_autoptr(GPtrArray) grouped = dc_summary_table(many, DC_UNIT_MM);
  g_assert_cmpuint(grouped->len, ==, 3);
  GStrv run = grouped->pdata[1], last = grouped->pdata[2];
  g_assert_cmpstr(run[DC_COLUMN_NUMBER], ==, "1–19");
  g_assert_cmpstr(run[DC_COLUMN_TURN], ==, "varies");
  g_assert_cmpstr(last[DC_COLUMN_SIZE], ==, "1.00 × 1.00 mm");
}

static void test_weights_promise_no_more(void) {
  const double carat = 1 / dc_carats(1, DC_DIAMOND_DENSITY);
  g_autoptr(DcMesh) stone = dc_test_box((DcVector){0, 0, 0}, (DcVector){1, 1, 2.004 * carat}),
                    cube = dc_test_box((DcVector){0, 0, 0}, (DcVector){1, 1, 1});
  g_autoptr(DcProblem) problem = dc_test_solid_problem(stone, cube);
  assert_text(dc_measure_cut_weight(0.9951 * carat, problem), "0.99 ct");
  assert_text(dc_measure_cut_weight(0.0999 * carat, problem), "0.099 ct");
  assert_text(dc_measure_cut_weight(0.29 * carat, problem), "0.29 ct");
  assert_text(dc_measure_weight_bound(cbrt(1.001 * carat), problem), "1.01 ct");
  assert_text(dc_measure_weight_bound(100, problem), "2.01 ct");
}

static void test_cleaning(void) {
  assert_text(dc_summary_clean("a\nb\x1b\xff", 10), "a b \xef\xbf\xbd");
  assert_text(dc_summary_clean("äöü", 3), "äöü");
  assert_text(dc_summary_clean("äöüß", 3), "äö…");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/measure/units", test_units);
  g_test_add_func("/measure/gap-rounds-up", test_gap_rounds_up);
  g_test_add_func("/measure/verdict", test_verdict_claims_only_what_is_proved);
  g_test_add_func("/measure/long-tables", test_long_tables_group_equal_diamonds);
  g_test_add_func("/measure/weights", test_weights_promise_no_more);
  g_test_add_func("/measure/cleaning", test_cleaning);
  g_test_add_func("/measure/verdict-with-pins", test_verdict_does_not_vouch_for_pins);
  return g_test_run();
}
