#include "support/recordings.h"

#include "solve/solve.h"
#include "support/shapes.h"

static void record(const DcIterate *iterate, gpointer recording) {
  dc_recording_add(recording, iterate);
}

DcRecording *dc_test_record(const DcProblem *problem, const DcOptions *options) {
  DcRecording *recording = dc_recording_new(problem, options);
  g_autoptr(GError) error = NULL;
  g_autoptr(DcPlan) plan = dc_solve(problem, options, NULL, record, recording, &error);
  g_assert_no_error(error);
  dc_recording_finish(recording, plan);
  return recording;
}

DcProblem *dc_test_slotted_problem(void) {
  return dc_test_problem(
      DC_TEST_SHAPE({0, 0}, {100, 0}, {100, 60}, {60, 60}, {60, 30}, {40, 30}, {40, 60}, {0, 60}),
      dc_test_rectangle(-5, -5, 10, 10));
}

DcDiamond dc_test_diamond(double scale, double x, double y) {
  return (DcDiamond){.pose = {scale, .offset = {x, y}}};
}

DcIterate *dc_test_relaxed(DcDiamond diamond, DcAction actions) {
  DcIterate *iterate = dc_iterate_new(DC_ITERATE_RELAXED);
  g_array_append_val(iterate->relaxed, diamond);
  iterate->bound = diamond.pose.scale;
  iterate->actions = actions;
  return iterate;
}

DcRecording *dc_test_short_recording(void) {
  g_autoptr(DcProblem) problem = dc_test_slotted_problem();
  DcOptions options = dc_options_default(DC_METHOD_VERTEX_ADDITION);
  DcRecording *recording = dc_recording_new(problem, &options);
  DcDiamond fit = dc_test_diamond(4, 20, 40);

  g_autoptr(DcIterate) first = dc_test_relaxed(dc_test_diamond(5, 50, 30), DC_ACTION_ADDED_VERTEX);
  g_array_append_vals(first->crossings, ((DcPoint[]){{40, 55}, {60, 55}}), 2);
  g_array_append_vals(first->added, ((DcPoint[]){{50, 55}}), 1);
  first->milp = dc_milp_new();
  dc_milp_add_column(first->milp, "s", 0, 1, 1);
  dc_milp_add_binary(first->milp, "q", 0);
  dc_milp_add_row(first->milp, "edge", 'L', 1);
  dc_recording_add(recording, first);

  g_autoptr(DcIterate) second = dc_test_relaxed(fit, DC_ACTION_FINISHED);
  g_array_append_val(second->best, fit);
  second->bound = 4.002;
  dc_recording_add(recording, second);

  g_autoptr(DcPlan) plan = dc_plan_new(problem, options.method);
  g_array_append_val(plan->diamonds, fit);
  plan->status = DC_STATUS_OPTIMAL;
  plan->scale_bound = second->bound;
  plan->value_bound = 100 * second->bound * second->bound;
  dc_recording_finish(recording, plan);
  return recording;
}
