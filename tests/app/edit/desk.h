/* A document, an editor and a session wired as in the window, but with no window. */
#pragma once

#include "app/edit/editor.h"
#include "app/edit/session.h"
#include "support/shapes.h"

#define DESK_PIXEL 0.1 /* mm; so the pointer's reach is 0.9 mm */

typedef struct {
  DcDocument *document;
  DcSession *session;
  DcEditor *editor;
} Desk;

#define desk_add_test(path, test) g_test_add(path, Desk, NULL, desk_open, test, desk_close)

#define assert_point(point, expected_x, expected_y)                                                \
  g_assert_cmpfloat_with_epsilon(dc_point_distance(point, (DcPoint){expected_x, expected_y}), 0,   \
                                 1e-9)

#define wait_until(condition)                                                                      \
  while (!(condition))                                                                             \
  g_main_context_iteration(NULL, TRUE)

/* Takes over the stone. The diamond is a square. */
static inline void desk_load(Desk *desk, DcShape *stone) {
  DcProject *project = dc_draft_new();
  dc_draft_set_shape(project, DC_SUBJECT_STONE, stone, NULL);
  dc_draft_set_library_design(project, 0, &(DcLibraryShape){"princess", .ratio = 1});
  dc_document_load(desk->document, project, "Test", NULL);
  dc_shape_unref(stone);
}

/* With a stone of 100 by 40, whose corners run (0, 0), (100, 0), (100, 40), (0, 40). */
static inline void desk_open(Desk *desk, gconstpointer data) {
  desk->document = dc_document_new();
  desk->session = dc_session_new(desk->document);
  desk->editor = dc_editor_new(desk->document);
  desk_load(desk, DC_TEST_SHAPE({0, 0}, {100, 0}, {100, 40}, {0, 40}));
}

static inline void desk_close(Desk *desk, gconstpointer data) {
  g_object_unref(desk->editor);
  g_object_unref(desk->session);
  g_object_unref(desk->document);
}

static inline const DcProject *desk_project(const Desk *desk) {
  return dc_document_get(desk->document);
}

static inline DcPoint desk_vertex(const Desk *desk, guint number) {
  return dc_vertices_get(desk_project(desk), desk->editor->subject, number).point;
}

static inline DcPointer desk_pointer(double x, double y) {
  return (DcPointer){.at = {x, y}, .pixel = DESK_PIXEL, .grid = 5, .grain = DESK_PIXEL};
}

static inline void desk_press(Desk *desk, double x, double y, int clicks) {
  DcPointer pointer = desk_pointer(x, y);
  dc_editor_press(desk->editor, &pointer, clicks);
}

static inline void desk_move(Desk *desk, double x, double y) {
  DcPointer pointer = desk_pointer(x, y);
  dc_editor_drag(desk->editor, &pointer);
}

static inline void desk_click(Desk *desk, double x, double y) {
  desk_press(desk, x, y, 1);
  dc_editor_release(desk->editor);
}

static inline void desk_drag(Desk *desk, DcPoint from, DcPoint to) {
  desk_press(desk, from.x, from.y, 1);
  desk_move(desk, (from.x + to.x) / 2, (from.y + to.y) / 2);
  desk_move(desk, to.x, to.y);
  dc_editor_release(desk->editor);
}

static inline void desk_set_count(Desk *desk, guint count) {
  DcProject *draft = dc_document_draft(desk->document);
  draft->rules.count = count;
  draft->rules.placement = DC_PLACEMENT_GREEDY;
  dc_draft_set_method(draft, DC_METHOD_SEARCH);
  dc_document_commit(desk->document, draft);
}

static inline const DcPlan *desk_wait_for_plan(Desk *desk) {
  wait_until(dc_session_get_activity(desk->session) == DC_ACTIVITY_IDLE);
  g_assert_nonnull(dc_session_get_plan(desk->session));
  return dc_session_get_plan(desk->session);
}

static inline const DcPlan *desk_solve(Desk *desk) {
  dc_session_solve(desk->session);
  return desk_wait_for_plan(desk);
}
