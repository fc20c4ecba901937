#include "desk.h"

#include "app/edit/pins.h"

static double size_of(const DcPlan *plan) {
  return dc_diamond_size(dc_plan_diamond(plan, 0), plan->problem);
}

static void test_solve(Desk *desk, gconstpointer data) {
  dc_session_set_live(desk->session, TRUE);
  g_assert_cmpint(dc_session_get_activity(desk->session), ==, DC_ACTIVITY_IDLE);
  const DcPlan *plan = desk_solve(desk);
  g_assert_cmpint(plan->method, ==, DC_METHOD_VERTEX_ADDITION);
  g_assert_cmpfloat_with_epsilon(size_of(plan), 40, 0.05);
  g_assert_false(dc_document_can_undo(desk->document));
  wait_until(dc_session_get_contacts(desk->session));
  g_assert_cmpuint(dc_session_get_contacts(desk->session)->len, >=, 2);

  dc_session_solve(desk->session);
  g_assert_null(dc_session_get_plan(desk->session));
  desk_wait_for_plan(desk);
}

static void test_newest_wins(Desk *desk, gconstpointer data) {
  dc_session_set_live(desk->session, TRUE);
  desk_press(desk, 50, 40, 1);
  desk_move(desk, 50, 45);
  g_assert_cmpfloat_with_epsilon(size_of(desk_wait_for_plan(desk)), 45, 1e-3);
  for (int y = 46; y <= 60; y++) {
    desk_move(desk, 50, y);
    g_assert_null(dc_session_get_plan(desk->session));
    g_assert_cmpfloat(size_of(dc_session_get_stale_plan(desk->session)), <, 45.5);
  }
  dc_editor_release(desk->editor);
  const DcPlan *plan = desk_wait_for_plan(desk);
  g_assert_cmpint(plan->status, ==, DC_STATUS_OPTIMAL);
  g_assert_cmpfloat_with_epsilon(size_of(plan), 60, 1e-3);
  g_assert_null(dc_session_get_stale_plan(desk->session));
}

static void test_edit_in_mid_solve(Desk *desk, gconstpointer data) {
  dc_session_solve(desk->session);
  desk_drag(desk, (DcPoint){50, 40}, (DcPoint){50, 20});
  g_assert_cmpint(dc_session_get_activity(desk->session), ==, DC_ACTIVITY_IDLE);
  g_assert_true(dc_player_is_empty(dc_session_get_player(desk->session)));
  dc_session_solve(desk->session);
  g_assert_cmpfloat_with_epsilon(size_of(desk_solve(desk)), 20, 0.05);
}

/* A stone this large is checked on another thread. */
static void test_large_stone(Desk *desk, gconstpointer data) {
  desk_load(desk, dc_test_regular(4000, 50));
  desk_set_count(desk, 1);
  dc_session_set_live(desk->session, TRUE);
  dc_editor_select(desk->editor, 0, 1);
  DcPoint across = dc_point_scale(desk_vertex(desk, 0), -3);
  dc_editor_nudge(desk->editor, across);
  dc_session_solve(desk->session);
  wait_until(dc_session_get_activity(desk->session) == DC_ACTIVITY_IDLE);
  g_assert_cmpint(dc_session_get_fault(desk->session)->kind, ==, DC_FAULT_OUTLINE);
  g_assert_null(dc_session_get_plan(desk->session));

  dc_editor_undo(desk->editor);
  dc_session_solve(desk->session);
  dc_session_stop(desk->session);
  g_assert_cmpint(dc_session_get_activity(desk->session), ==, DC_ACTIVITY_IDLE);
  dc_editor_nudge(desk->editor, dc_point_scale(across, 1.0 / 3));
  double size = size_of(desk_wait_for_plan(desk));
  g_assert_cmpfloat(size, >, 40);
  g_assert_cmpfloat(size, <, 60); /* the spike cuts into the square of 70.7 */
}

static void test_five_by_vertex_addition(Desk *desk, gconstpointer data) {
  desk_load(desk, dc_test_rectangle(0, 0, 140, 40));
  DcProject *draft = dc_document_draft(desk->document);
  draft->rules.count = 5;
  dc_document_commit(desk->document, draft);
  const DcPlan *plan = desk_solve(desk);
  g_assert_cmpint(plan->method, ==, DC_METHOD_VERTEX_ADDITION);
  g_assert_cmpuint(plan->diamonds->len, ==, 5);
  g_assert_cmpfloat(dc_plan_area(plan), >, 5599); /* three squares of 40, and two of 20 */
}

static void test_solve_keeps_a_proof(Desk *desk, gconstpointer data) {
  dc_session_set_live(desk->session, TRUE);
  desk_drag(desk, (DcPoint){100, 40}, (DcPoint){93, 57});
  double gap = dc_plan_gap(desk_wait_for_plan(desk));
  g_assert_cmpfloat(gap, <, 2e-6);
  g_assert_cmpfloat(dc_plan_gap(desk_solve(desk)), <=, gap);
}

static void test_undo_brings_back_the_steps(Desk *desk, gconstpointer data) {
  const DcPlan *plan = desk_solve(desk);
  desk_drag(desk, (DcPoint){100, 40}, (DcPoint){93, 57});
  desk_solve(desk);
  dc_editor_undo(desk->editor);
  g_assert_true(dc_player_get_recording(dc_session_get_player(desk->session))->plan == plan);
  g_assert_false(dc_session_is_replaying(desk->session));
}

static void test_stop_keeps_a_better_plan(Desk *desk, gconstpointer data) {
  desk_set_count(desk, 3);
  DcProject *draft = dc_document_draft(desk->document);
  draft->rules.placement = DC_PLACEMENT_SIMULTANEOUS;
  dc_document_commit(desk->document, draft);
  g_autoptr(DcPlan) earlier = dc_plan_ref(desk_solve(desk));
  /* Squares of 40, 40 and 20: a hurried solve may equal that, but cannot beat it. */
  g_assert_cmpfloat_with_epsilon(dc_plan_area(earlier), 3600, 1e-3);
  /* With a time limit too short for any step, the solve is cut short however soon Stop comes. */
  draft = dc_document_draft(desk->document);
  draft->options.time_limit = 1e-9;
  dc_document_commit(desk->document, draft);
  dc_session_solve(desk->session);
  dc_session_stop(desk->session);
  g_assert_true(desk_wait_for_plan(desk) == earlier);
  g_assert_nonnull(dc_session_get_lesser_plan(desk->session));
  g_assert_true(dc_player_get_recording(dc_session_get_player(desk->session))->plan == earlier);
}

static void test_pinning_keeps_the_ending(Desk *desk, gconstpointer data) {
  desk_set_count(desk, 2);
  const DcPlan *solved = desk_solve(desk);
  g_autoptr(DcPlan) stopped = dc_plan_new(solved->problem, solved->method);
  g_array_append_vals(stopped->diamonds, dc_plan_diamond(solved, 0), 1);
  stopped->status = DC_STATUS_FEASIBLE;
  stopped->ending = DC_ENDING_STOPPED;
  dc_document_set_plan(desk->document, stopped);
  dc_pins_toggle(desk->document, 0);
  g_assert_cmpint(dc_session_get_plan(desk->session)->ending, ==, DC_ENDING_STOPPED);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  desk_add_test("/session/solve", test_solve);
  desk_add_test("/session/newest-wins", test_newest_wins);
  desk_add_test("/session/edit-in-mid-solve", test_edit_in_mid_solve);
  desk_add_test("/session/large-stone", test_large_stone);
  desk_add_test("/session/five-by-vertex-addition", test_five_by_vertex_addition);
  desk_add_test("/session/solve-keeps-a-proof", test_solve_keeps_a_proof);
  desk_add_test("/session/undo-brings-back-the-steps", test_undo_brings_back_the_steps);
  desk_add_test("/session/stop-keeps-a-better-plan", test_stop_keeps_a_better_plan);
  desk_add_test("/session/pinning-keeps-the-ending", test_pinning_keeps_the_ending);
  return g_test_run();
}
