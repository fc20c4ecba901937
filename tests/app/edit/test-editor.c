#include "desk.h"
#include "model/verify.h"

#define RANDOM_STEPS 4000

static void draw(Desk *desk, DcTool tool, const DcPoint *points, guint n) {
  dc_editor_set_tool(desk->editor, tool);
  for (guint i = 0; i <= n; i++)
    desk_click(desk, points[i % n].x, points[i % n].y);
}

static void draw_flaw(Desk *desk) {
  draw(desk, DC_TOOL_FLAW, (DcPoint[]){{10, 10}, {20, 10}, {10, 20}}, 3);
}

static void test_draw(Desk *desk, gconstpointer data) {
  dc_document_load(desk->document, dc_draft_new(), "Test", NULL);
  g_assert_cmpint(desk->editor->tool, ==, DC_TOOL_OUTLINE);
  g_assert_cmpint(dc_session_get_fault(desk->session)->kind, ==, DC_FAULT_UNFINISHED);
  desk_click(desk, 7, 7);
  dc_editor_undo(desk->editor);
  g_assert_cmpuint(dc_editor_pen(desk->editor).n, ==, 0);

  draw(desk, DC_TOOL_OUTLINE, (DcPoint[]){{0, 0}, {50, 0}, {50, 50}, {0, 50}}, 4);
  draw_flaw(desk);
  g_assert_cmpint(desk->editor->tool, ==, DC_TOOL_VERTICES);
  g_assert_cmpfloat(dc_session_get_problem(desk->session)->stone->area, ==, 2450);
  for (int i = 0; i < 5; i++) /* the flaw's closing and its points, then the stone's closing */
    dc_editor_undo(desk->editor);
  g_assert_cmpuint(dc_editor_pen(desk->editor).n, ==, 4);
  g_assert_cmpuint(desk_project(desk)->stone->len, ==, 0);
  g_assert_cmpint(desk->editor->tool, ==, DC_TOOL_OUTLINE);
}

static void test_unfinished(Desk *desk, gconstpointer data) {
  dc_editor_set_tool(desk->editor, DC_TOOL_FLAW);
  desk_click(desk, 10, 10);
  desk_click(desk, 20, 10);
  g_assert_true(dc_editor_escape(desk->editor));
  dc_editor_set_tool(desk->editor, DC_TOOL_OUTLINE);
  g_assert_cmpuint(dc_editor_pen(desk->editor).n, ==, 0);
  g_assert_true(dc_document_is_modified(desk->document));
  dc_editor_undo(desk->editor);
  g_assert_cmpint(desk->editor->tool, ==, DC_TOOL_FLAW);
  g_assert_cmpuint(dc_editor_pen(desk->editor).n, ==, 1);
  dc_editor_redo(desk->editor);
  dc_editor_escape(desk->editor);
  dc_editor_resume(desk->editor);
  desk_click(desk, 10, 20);
  dc_editor_close_pen(desk->editor);
  g_assert_cmpfloat(dc_session_get_problem(desk->session)->stone->area, ==, 3950);
}

/* A stroke that overshoots its start closes where it crosses itself. */
static void test_freehand(Desk *desk, gconstpointer data) {
  dc_editor_set_tool(desk->editor, DC_TOOL_FLAW);
  desk_press(desk, 61, 20, 1);
  for (int degrees = 1; degrees <= 400; degrees++) {
    double radius = 10 + (degrees < 20 ? 1 - degrees / 20.0 : fmax(0, degrees - 360) / 20.0);
    desk_move(desk, 50 + radius * cos(degrees * G_PI / 180),
              20 + radius * sin(degrees * G_PI / 180));
  }
  dc_editor_release(desk->editor);
  g_assert_cmpuint(desk_project(desk)->flaws->len, ==, 1);
  g_assert_cmpuint(dc_draft_ring(desk_project(desk), DC_SUBJECT_STONE, 1).n, <, 60);
  g_assert_cmpfloat_with_epsilon(dc_session_get_problem(desk->session)->stone->area,
                                 4000 - 100 * G_PI, 6);
}

static void stroke(Desk *desk, double radius, double growth, int degrees, double lobes) {
  dc_editor_set_tool(desk->editor, DC_TOOL_FLAW);
  desk_press(desk, 50 + radius, 20, 1);
  for (int i = 1; i <= degrees; i++) {
    double reach = radius + growth * i / 360;
    desk_move(desk, 50 + reach * cos(dc_radians(i)),
              20 + reach * sin(lobes * dc_radians(i)) / lobes);
    if (i == 1)
      dc_editor_undo(desk->editor); /* which waits for the stroke to end */
  }
  dc_editor_release(desk->editor);
}

static void test_strokes_that_close(Desk *desk, gconstpointer data) {
  const struct {
    double radius, growth;
    int degrees, lobes;
    guint flaws;
  } strokes[] = {{10, 1, 400, 1, 1}, {1.2, 0, 355, 1, 1}, {10, 0, 270, 1, 0}, {10, 0, 358, 2, 0}};
  for (guint i = 0; i < G_N_ELEMENTS(strokes); i++) {
    stroke(desk, strokes[i].radius, strokes[i].growth, strokes[i].degrees, strokes[i].lobes);
    g_assert_cmpuint(desk_project(desk)->flaws->len, ==, strokes[i].flaws);
    g_assert_cmpint(dc_session_get_fault(desk->session)->kind, ==, DC_FAULT_NONE);
    dc_editor_undo(desk->editor);
    g_assert_false(dc_document_is_modified(desk->document));
  }
}

static void test_turn_and_mirror(Desk *desk, gconstpointer data) {
  draw_flaw(desk);
  desk_set_count(desk, 2);
  desk_solve(desk);
  dc_editor_toggle_pin(desk->editor, 0);
  dc_editor_transform(desk->editor, 90, FALSE);
  g_assert_cmpuint(dc_session_get_plan(desk->session)->diamonds->len, ==, 2);
  assert_point(desk_vertex(desk, 0), 70, -30);
  assert_point(desk_vertex(desk, 4), 60, -20);
  dc_editor_transform(desk->editor, 0, TRUE);
  assert_point(desk_vertex(desk, 4), 40, -20);
  g_assert_cmpuint(desk_project(desk)->pinned->len, ==, 1);
  g_assert_cmpint(dc_session_get_fault(desk->session)->kind, ==, DC_FAULT_NONE);
}

static void test_drag(Desk *desk, gconstpointer data) {
  desk_drag(desk, (DcPoint){100.5, 0}, (DcPoint){100.6, 0});
  g_assert_false(dc_document_is_modified(desk->document));
  desk_drag(desk, (DcPoint){100.5, 0}, (DcPoint){120.54, -7.3});
  g_assert_cmpfloat(desk_vertex(desk, 1).x, ==, 120);
  g_assert_cmpfloat(desk_vertex(desk, 1).y, ==, -7.3);

  desk_press(desk, 0, 0, 1);
  desk_move(desk, -9, -9);
  g_assert_true(dc_editor_escape(desk->editor));
  desk_move(desk, -12, -12);
  assert_point(desk_vertex(desk, 0), 0, 0);
  dc_editor_undo(desk->editor);
  g_assert_false(dc_document_is_modified(desk->document));
}

static void test_select_many(Desk *desk, gconstpointer data) {
  desk_drag(desk, (DcPoint){90, -10}, (DcPoint){110, 50});
  g_assert_cmpmem(desk->editor->selection->data, 4, "\0\1\1\0", 4);
  DcPointer pointer = desk_pointer(0, 0);
  pointer.extend = TRUE;
  dc_editor_press(desk->editor, &pointer, 1);
  dc_editor_release(desk->editor);

  desk_press(desk, 100, 40, 1);
  pointer = desk_pointer(110, 43);
  pointer.lock = TRUE;
  dc_editor_drag(desk->editor, &pointer);
  dc_editor_release(desk->editor);
  g_assert_true(dc_editor_nudge(desk->editor, (DcPoint){0, -1}));
  assert_point(desk_vertex(desk, 0), 10, -1);
  assert_point(desk_vertex(desk, 2), 110, 39);
  assert_point(desk_vertex(desk, 3), 0, 40);
}

static void test_insert_and_delete(Desk *desk, gconstpointer data) {
  draw_flaw(desk);
  desk_click(desk, 30, 40.4);
  desk_press(desk, 30, 40.4, 2);
  dc_editor_release(desk->editor);
  assert_point(desk_vertex(desk, 3), 30, 40);
  g_assert_cmpuint(dc_editor_first_selected(desk->editor), ==, 3);
  dc_editor_insert(desk->editor);
  assert_point(desk_vertex(desk, 4), 15, 40);
  dc_editor_delete(desk->editor);
  g_assert_cmpuint(desk_project(desk)->stone->len, ==, 5);

  desk_drag(desk, (DcPoint){13, 13}, (DcPoint){53, 13});
  assert_point(desk_vertex(desk, 6), 60, 10);
  dc_editor_select(desk->editor, 6, 1);
  dc_editor_delete(desk->editor);
  g_assert_cmpuint(desk_project(desk)->flaws->len, ==, 0);
}

static void test_snap(Desk *desk, gconstpointer data) {
  const DcProject *project = desk_project(desk);
  DcPointer pointer = desk_pointer(99.6, 0.4);
  pointer.snaps = DC_SNAP_VERTEX;
  assert_point(dc_snap(project, DC_SUBJECT_STONE, &pointer, NULL, (DcRing){0}).point, 100, 0);
  assert_point(
      dc_snap(project, DC_SUBJECT_STONE, &pointer, (guint8[]){0, 1, 0, 0}, (DcRing){0}).point, 99.6,
      0.4);
  pointer.at = (DcPoint){31.9, 28.4};
  pointer.snaps |= DC_SNAP_GRID;
  assert_point(dc_snap(project, DC_SUBJECT_STONE, &pointer, NULL, (DcRing){0}).point, 30, 30);

  const DcPoint anchors[] = {{0, 0}, {100, 30}};
  pointer.snaps = DC_SNAP_DIRECTION;
  DcPoint on_ray = dc_snap(project, DC_SUBJECT_STONE, &pointer, NULL, (DcRing){anchors, 2}).point;
  assert_point(on_ray, 42.6 / G_SQRT2, 42.6 / G_SQRT2);
  pointer.at = (DcPoint){30.5, 30.5};
  assert_point(dc_snap(project, DC_SUBJECT_STONE, &pointer, NULL, (DcRing){anchors, 2}).point, 30,
               30);
}

static void test_crossing(Desk *desk, gconstpointer data) {
  desk_drag(desk, (DcPoint){0, 0}, (DcPoint){50, 80});
  const DcFault *fault = dc_session_get_fault(desk->session);
  g_assert_cmpint(fault->kind, ==, DC_FAULT_OUTLINE);
  g_assert_cmpint(fault->subject, ==, DC_SUBJECT_STONE);
  assert_point(fault->place, 75, 40);
  dc_session_solve(desk->session);
  g_assert_cmpint(dc_session_get_activity(desk->session), ==, DC_ACTIVITY_IDLE);
  dc_editor_undo(desk->editor);
  g_assert_cmpint(fault->kind, ==, DC_FAULT_NONE);
}

static void test_pin(Desk *desk, gconstpointer data) {
  desk_set_count(desk, 2);
  DcPose second = dc_plan_diamond(desk_solve(desk), 1)->pose;
  dc_editor_toggle_pin(desk->editor, 1);
  const DcPlan *plan = dc_session_get_plan(desk->session);
  g_assert_cmpuint(plan->diamonds->len, ==, 2);
  g_assert_cmpint(plan->status, ==, DC_STATUS_FEASIBLE);
  g_assert_true(dc_plan_diamond(plan, 1)->pinned);
  assert_point(dc_plan_diamond(plan, 1)->pose.offset, second.offset.x, second.offset.y);
  g_assert_true(dc_plan_diamond(desk_solve(desk), 1)->pinned);
  dc_editor_toggle_pin(desk->editor, 1);
  g_assert_cmpuint(desk_project(desk)->pinned->len, ==, 0);
}

static void test_move_diamond(Desk *desk, gconstpointer data) {
  desk_set_count(desk, 2);
  DcPoint centre = dc_plan_diamond(desk_solve(desk), 1)->pose.offset;
  dc_session_set_live(desk->session, TRUE);
  dc_editor_set_tool(desk->editor, DC_TOOL_DIAMONDS);
  desk_drag(desk, centre, (DcPoint){50, 10});
  const DcPlan *plan = desk_wait_for_plan(desk);
  g_assert_cmpuint(desk->editor->diamond, ==, 1);
  assert_point(dc_plan_diamond(plan, 1)->pose.offset, 50, 10);
  g_assert_cmpfloat_with_epsilon(dc_diamond_size(dc_plan_diamond(plan, 1), plan->problem), 20,
                                 0.02);
  g_assert_cmpfloat_with_epsilon(dc_diamond_size(dc_plan_diamond(plan, 0), plan->problem), 40,
                                 0.02);

  desk_drag(desk, (DcPoint){50, 10}, (DcPoint){50, -30});
  g_assert_cmpint(dc_session_get_fault(desk->session)->kind, ==, DC_FAULT_PINS);
  g_assert_null(dc_session_get_plan(desk->session));
}

static void act_at_random(Desk *desk, GRand *random) {
  DcEditor *editor = desk->editor;
  DcPoint at = {g_rand_int_range(random, -1, 12) * 10, g_rand_int_range(random, -1, 6) * 10};
  guint choice = g_rand_int_range(random, 0, 24);
  if (choice < 5)
    desk_press(desk, at.x, at.y, 1 + (choice == 0));
  else if (choice < 8)
    desk_move(desk, at.x, at.y);
  else if (choice == 8)
    dc_editor_set_tool(editor, g_rand_int_range(random, 0, DC_TOOL_MEASURE + 1));
  else if (choice == 9)
    dc_editor_show_diamond(editor, g_rand_int_range(random, 0, 4) == 0);
  else if (choice == 10)
    dc_editor_select(editor, g_rand_int_range(random, 0, 6), 2);
  else if (choice == 11)
    dc_editor_nudge(editor, (DcPoint){1, 0});
  else if (choice == 12)
    dc_editor_redo(editor);
  else if (choice == 13)
    dc_editor_escape(editor);
  else if (choice == 14)
    wait_until(dc_session_get_activity(desk->session) == DC_ACTIVITY_IDLE);
  else if (choice == 22)
    dc_editor_transform(editor, 90, g_rand_boolean(random));
  else if (choice == 23)
    dc_editor_resume(editor);
  else {
    void (*const plain[])(DcEditor *) = {dc_editor_release,  dc_editor_release, dc_editor_insert,
                                         dc_editor_delete,   dc_editor_undo,    dc_editor_undo,
                                         dc_editor_close_pen};
    plain[choice - 15](editor);
  }
}

/* In any order of input, a plan that is offered fits the document, and undo leads back. */
static void test_random_input(Desk *desk, gconstpointer data) {
  g_autoptr(DcProject) original = dc_document_draft(desk->document);
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  dc_session_set_live(desk->session, TRUE);
  guint plans = 0;
  for (guint i = 1; i <= RANDOM_STEPS; i++) {
    act_at_random(desk, random);
    const DcPlan *plan = dc_session_get_plan(desk->session);
    g_autoptr(DcProblem) problem = dc_project_to_problem(desk_project(desk), NULL);
    g_assert_true(!plan || dc_diamonds_verify(plan->diamonds, problem, NULL));
    g_assert_cmpuint(desk->editor->selection->len, ==,
                     dc_draft_n_vertices(desk_project(desk), desk->editor->subject));
    plans += plan != NULL;
    if (i % 100 > 0)
      continue;
    dc_editor_release(desk->editor);
    while (dc_document_can_undo(desk->document))
      dc_document_undo(desk->document);
    g_assert_true(dc_draft_equal(desk_project(desk), original));
  }
  g_assert_cmpuint(plans, >, RANDOM_STEPS / 20);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  desk_add_test("/editor/draw", test_draw);
  desk_add_test("/editor/unfinished", test_unfinished);
  desk_add_test("/editor/freehand", test_freehand);
  desk_add_test("/editor/strokes-that-close", test_strokes_that_close);
  desk_add_test("/editor/turn-and-mirror", test_turn_and_mirror);
  desk_add_test("/editor/drag", test_drag);
  desk_add_test("/editor/select-many", test_select_many);
  desk_add_test("/editor/insert-and-delete", test_insert_and_delete);
  desk_add_test("/editor/snap", test_snap);
  desk_add_test("/editor/crossing", test_crossing);
  desk_add_test("/editor/pin", test_pin);
  desk_add_test("/editor/move-diamond", test_move_diamond);
  desk_add_test("/editor/random-input", test_random_input);
  return g_test_run();
}
