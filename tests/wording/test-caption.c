#include "support/recordings.h"
#include "wording/caption.h"
#include "wording/measure.h"

static void expect(char *text, const char *expected) {
  g_assert_cmpstr(text, ==, expected);
  g_free(text);
}

static void test_figures(void) {
  g_assert_cmpstr(dc_numeral(6.2).text, ==, "6.200");
  g_assert_cmpstr(dc_numeral(0.0125).text, ==, "0.01250");
  g_assert_cmpstr(dc_numeral(12345.6).text, ==, "12346");
  g_assert_cmpstr(dc_numeral_angle(-90).text, ==, "270°");
  g_assert_cmpstr(dc_numeral_angle(359.7).text, ==, "0°");
}

static void test_short_run(void) {
  g_autoptr(DcRecording) recording = dc_test_short_recording();
  /* 20 by 25 of the square of side 50 lies in the slot. */
  expect(dc_caption_sentence(recording, 0), "At scale 5.000, 20.0% of the diamond sticks out, so a "
                                            "vertex is added halfway between the crossings.");
  expect(dc_caption_sentence(recording, 1),
         "The bound has come within 0.05% of the best fit, scale 4.000, so the method stops.");
  expect(dc_caption_sentence(recording, 2), "The diamond fits at scale 4.000, uses 29.6% of the "
                                            "stone, and is proved best within 0.05%.");
  expect(dc_caption_counter(recording, 1), "Step 2 of 3");
  expect(dc_caption_model(dc_recording_step(recording, 0)),
         "Model: 2 variables (1 binary), 1 constraint");
  g_assert_null(dc_caption_model(dc_recording_step(recording, 2)));
}

static void expect_part(const DcRecording *recording, guint index, const char *part) {
  g_autofree char *text = dc_caption_sentence(recording, index);
  if (!strstr(text, part))
    g_assert_cmpstr(text, ==, part);
}

static void test_no_false_proof(void) {
  g_autoptr(DcRecording) recording = dc_test_short_recording();
  recording->plan->status = DC_STATUS_FEASIBLE;
  expect_part(recording, 2, "The best diamond found has scale 4.000");
  g_array_set_size(recording->plan->diamonds, 0);
  expect_part(recording, 2, "No diamond fits");
  recording->plan->ending = DC_ENDING_STOPPED;
  expect_part(recording, 2, "The solve ended before");
}

static void test_actions(void) {
  static const struct {
    DcAction actions;
    const char *single, *pair;
  } cases[] = {
      {DC_ACTION_HELD_VERTEX, "holds it inside", "sticks out of the stone"},
      {DC_ACTION_CLEARED_FLAW, "a flaw or spike", "sticks out of the stone"},
      {DC_ACTION_SPLIT_ANGLE, "range of angles", "overrates the slave"},
      {DC_ACTION_FINISHED, "the method stops", "No better pair"},
      {DC_ACTION_SPLIT_PLACE, "range of positions", "would use 92.6%"},
      {DC_ACTION_IMPROVED_FIT, "scale 3.000 that fits", "16.7% of the stone"},
      {DC_ACTION_ADDED_VERTEX | DC_ACTION_IMPROVED_FIT, "best so far, at 3.000",
       "best pair so far"},
      {DC_ACTION_PARTED_PAIR, "the bound stands at 5.000", "of the slave lies in the master"},
  };
  g_autoptr(DcRecording) recording = dc_test_short_recording();
  DcIterate *iterate = dc_recording_step(recording, 0)->iterate;
  DcDiamond best = dc_test_diamond(3, 20, 20), slave = dc_test_diamond(5, 60, 30);
  g_array_append_val(iterate->best, best);
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    iterate->actions = cases[i].actions;
    g_array_set_size(iterate->relaxed, 1);
    expect_part(recording, 0, cases[i].single);
    g_array_append_val(iterate->relaxed, slave);
    expect_part(recording, 0, cases[i].pair);
  }
  g_array_set_size(iterate->added, 0);
  expect_part(recording, 0, "holds it outside");
}

static void test_greedy_stages(void) {
  g_autoptr(DcProblem) problem = dc_test_slotted_problem();
  DcOptions options = dc_options_default(DC_METHOD_SEARCH);
  problem->rules.count = 2;
  problem->rules.placement = DC_PLACEMENT_GREEDY;
  problem->rules.angle_min = problem->rules.angle_max = 0;
  g_autoptr(DcRecording) recording = dc_test_record(problem, &options);
  guint last = recording->steps->len - 1;
  expect_part(recording, last - 1, "Diamond 2, of scale 4.000, is cut from what remains");
  expect_part(recording, last, "The plan has 2 diamonds and uses 59.3% of the stone.");
  g_assert_cmpstr(dc_caption_title(recording), ==, "Greedy Placement");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/caption/figures", test_figures);
  g_test_add_func("/caption/short-run", test_short_run);
  g_test_add_func("/caption/no-false-proof", test_no_false_proof);
  g_test_add_func("/caption/actions", test_actions);
  g_test_add_func("/caption/greedy-stages", test_greedy_stages);
  return g_test_run();
}
