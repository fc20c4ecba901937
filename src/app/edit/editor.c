#include "app/edit/editor.h"

G_DEFINE_FINAL_TYPE(DcEditor, dc_editor, G_TYPE_OBJECT)

static void announce(DcEditor *self) {
  g_signal_emit_by_name(self, "changed");
}

static void clear_selection(DcEditor *self) {
  guint n = dc_draft_n_vertices(dc_editor_project(self), self->subject);
  g_byte_array_unref(self->selection);
  self->selection = g_byte_array_new_take(g_malloc0(n + 1), n);
}

static void let_go(DcEditor *self) {
  self->grip = self->hover = (DcTarget){0};
  self->snap.kind = DC_SNAP_NONE;
  self->band = DC_BOX_EMPTY;
  self->dragging = FALSE;
  g_clear_pointer(&self->before, dc_project_free);
}

static gboolean subject_is_empty(const DcEditor *self) {
  return dc_draft_ring(dc_editor_project(self), self->subject, 0).n == 0;
}

static void start_afresh(DcEditor *self, DcSubject subject, DcTool tool) {
  let_go(self);
  self->subject = subject;
  self->tool = subject_is_empty(self) && tool != DC_TOOL_RULER && tool != DC_TOOL_MEASURE
                   ? DC_TOOL_OUTLINE
                   : tool;
  self->saw_step = 0;
  g_array_set_size(self->ends, 0);
  clear_selection(self);
  dc_document_end_gesture(self->document);
}

static void set_diamond(DcEditor *self, guint index) {
  const DcProject *project = dc_editor_project(self);
  const GArray *diamonds = dc_pins_diamonds(project);
  self->diamond = index < diamonds->len ? index : DC_NO_DIAMOND;
  self->pin = index < diamonds->len && g_array_index(diamonds, DcDiamond, index).pinned
                  ? dc_pins_number(project, index)
                  : 0;
}

/* Without a plan the pinned diamonds stand alone, at other indices. */
static void follow_diamond(DcEditor *self) {
  const DcProject *project = dc_editor_project(self);
  guint index = dc_pins_index(project, self->pin);
  if (index == DC_NO_DIAMOND && project->plan && self->diamond != DC_NO_DIAMOND)
    index = self->pin > 0 ? self->pin - 1 : self->diamond;
  set_diamond(self, index);
}

static void on_document_changed(DcEditor *self, DcChange change) {
  const DcProject *project = dc_editor_project(self);
  self->design = MIN(self->design, project->designs->len - 1);
  gboolean was_empty = self->selection->len == 0;
  if (change & DC_CHANGE_FRESH)
    start_afresh(self, DC_SUBJECT_STONE, DC_TOOL_VERTICES);
  else if (self->subject > (DcSubject)self->design)
    start_afresh(self, (DcSubject)self->design, DC_TOOL_VERTICES);
  else if (self->selection->len != dc_draft_n_vertices(project, self->subject)) {
    gboolean keeps_tool = dc_editor_has_pen(self) && !was_empty;
    start_afresh(self, self->subject, keeps_tool ? self->tool : DC_TOOL_VERTICES);
  }
  if (change & DC_CHANGE_FRESH)
    set_diamond(self, DC_NO_DIAMOND);
  follow_diamond(self);
  if (change & DC_CHANGE_CONTENT)
    self->saw_step = 0;
  if (change & DC_CHANGE_PROBLEM)
    self->hover = (DcTarget){0};
  announce(self);
}

DcEditor *dc_editor_new(DcDocument *document) {
  DcEditor *self = g_object_new(DC_TYPE_EDITOR, NULL);
  self->document = g_object_ref(document);
  g_signal_connect_object(document, "changed", G_CALLBACK(on_document_changed), self,
                          G_CONNECT_SWAPPED);
  on_document_changed(self, DC_CHANGE_FRESH);
  return self;
}

void dc_editor_show_diamond(DcEditor *self, gboolean shown) {
  start_afresh(self, shown ? (DcSubject)self->design : DC_SUBJECT_STONE, DC_TOOL_VERTICES);
  announce(self);
}

void dc_editor_set_design(DcEditor *self, guint design) {
  self->design = design;
  if (self->subject != DC_SUBJECT_STONE)
    start_afresh(self, (DcSubject)design, DC_TOOL_VERTICES);
  announce(self);
}

void dc_editor_set_tool(DcEditor *self, DcTool tool) {
  gboolean any_subject =
      tool == DC_TOOL_VERTICES || tool == DC_TOOL_OUTLINE || tool == DC_TOOL_MEASURE;
  start_afresh(self, any_subject ? self->subject : DC_SUBJECT_STONE, tool);
  set_diamond(self, DC_NO_DIAMOND);
  announce(self);
}

DcRing dc_editor_pen(const DcEditor *self) {
  return dc_editor_is_drawing(self) ? dc_draft_unfinished(dc_editor_project(self), self->subject,
                                                          self->tool == DC_TOOL_FLAW)
                                    : dc_points_ring(self->ends);
}

void dc_editor_set_pen(DcEditor *self, DcRing points) {
  if (dc_editor_is_drawing(self)) {
    DcProject *draft = dc_document_draft(self->document);
    dc_draft_set_unfinished(draft, self->subject, self->tool == DC_TOOL_FLAW, points);
    dc_document_commit(self->document, draft);
    return;
  }
  GArray *ends = dc_points_new(points);
  g_array_unref(self->ends);
  self->ends = ends;
  announce(self);
}

/* Finds points that `project` has and `other`, if given, has not as many of. */
static gboolean find_unfinished(const DcProject *project, const DcProject *other,
                                DcSubject *subject, DcTool *tool) {
  guint n = MIN(project->designs->len, other ? other->designs->len : G_MAXUINT);
  for (*subject = DC_SUBJECT_STONE; *subject < (DcSubject)n; ++*subject)
    for (int flaw = 0; flaw <= (*subject == DC_SUBJECT_STONE); flaw++) {
      guint points = dc_draft_unfinished(project, *subject, flaw).n;
      *tool = flaw ? DC_TOOL_FLAW : DC_TOOL_OUTLINE;
      if (points > 0 && (!other || points != dc_draft_unfinished(other, *subject, flaw).n))
        return TRUE;
    }
  return FALSE;
}

gboolean dc_editor_find_unfinished(const DcEditor *self, DcSubject *subject, DcTool *tool) {
  *subject = self->subject;
  *tool = self->tool;
  return (dc_editor_is_drawing(self) && dc_editor_pen(self).n > 0) ||
         find_unfinished(dc_editor_project(self), NULL, subject, tool);
}

static void take_up(DcEditor *self, DcSubject subject, DcTool tool) {
  if (subject == self->subject && tool == self->tool)
    return;
  self->design = subject == DC_SUBJECT_STONE ? self->design : (guint)subject;
  self->subject = subject;
  dc_editor_set_tool(self, tool);
}

void dc_editor_resume(DcEditor *self) {
  DcSubject subject;
  DcTool tool;
  if (dc_editor_find_unfinished(self, &subject, &tool))
    take_up(self, subject, tool);
}

guint dc_editor_first_selected(const DcEditor *self) {
  for (guint i = 0; i < self->selection->len; i++)
    if (self->selection->data[i])
      return i;
  return DC_NO_VERTEX;
}

/* Takes over a selection of the right length. */
static void set_selection(DcEditor *self, GByteArray *selection) {
  g_byte_array_unref(self->selection);
  self->selection = selection;
  if (dc_editor_first_selected(self) != DC_NO_VERTEX) {
    self->tool = DC_TOOL_VERTICES;
    set_diamond(self, DC_NO_DIAMOND);
    g_array_set_size(self->ends, 0);
  }
  announce(self);
}

void dc_editor_select(DcEditor *self, guint first, guint n) {
  clear_selection(self);
  for (guint i = first; i < self->selection->len && i - first < n; i++)
    self->selection->data[i] = 1;
  set_selection(self, g_byte_array_ref(self->selection));
}

void dc_editor_choose_diamond(DcEditor *self, guint index) {
  if (index < dc_pins_diamonds(dc_editor_project(self))->len && self->tool != DC_TOOL_DIAMONDS)
    start_afresh(self, DC_SUBJECT_STONE, DC_TOOL_DIAMONDS);
  set_diamond(self, index);
  announce(self);
}

void dc_editor_show_cut(DcEditor *self, guint number) {
  const DcPlan *plan = dc_editor_project(self)->plan;
  self->saw_step = plan && number <= dc_plan_count_cuts(plan) ? number : 0;
  announce(self);
}

void dc_editor_toggle_pin(DcEditor *self, guint index) {
  if (self->diamond != DC_NO_DIAMOND)
    set_diamond(self, index);
  dc_pins_toggle(self->document, index);
}

void dc_editor_place_diamond(DcEditor *self, DcPlace place, gboolean shrink, gconstpointer key) {
  if (self->diamond == DC_NO_DIAMOND)
    return;
  DcProject *draft = dc_pins_place(self->document, self->diamond, place, shrink);
  self->pin = dc_pins_number(dc_editor_project(self), self->diamond);
  dc_document_commit_merged(self->document, draft, key);
}

gboolean dc_editor_nudge(DcEditor *self, DcPoint by) {
  const DcProject *project = dc_editor_project(self);
  if (self->diamond != DC_NO_DIAMOND) {
    DcPlace place = dc_pins_get_place(
        project, &g_array_index(dc_pins_diamonds(project), DcDiamond, self->diamond));
    place.centre = dc_point_add(place.centre, by);
    dc_editor_place_diamond(self, place, TRUE, NULL);
    return TRUE;
  }
  guint first = dc_editor_first_selected(self);
  if (first == DC_NO_VERTEX)
    return FALSE;
  DcPoint from = dc_vertices_get(project, self->subject, first).point;
  DcProject *draft = dc_document_draft(self->document);
  dc_vertices_move(draft, self->subject, self->selection->data, from, dc_point_add(from, by));
  dc_document_commit(self->document, draft);
  return TRUE;
}

void dc_editor_insert(DcEditor *self) {
  if (subject_is_empty(self))
    return;
  if (dc_editor_first_selected(self) == DC_NO_VERTEX)
    self->selection->data[dc_draft_ring(dc_editor_project(self), self->subject, 0).n - 1] = 1;
  DcProject *draft = dc_document_draft(self->document);
  GByteArray *added = dc_vertices_halve(draft, self->subject, self->selection->data);
  dc_document_commit(self->document, draft);
  set_selection(self, added);
}

static gboolean lift_pen(DcEditor *self) {
  DcRing pen = dc_editor_pen(self);
  if (pen.n == 0)
    return FALSE;
  self->hover = (DcTarget){0};
  dc_editor_set_pen(self, (DcRing){pen.points, pen.n - 1});
  return TRUE;
}

void dc_editor_delete(DcEditor *self) {
  if (lift_pen(self) || dc_editor_first_selected(self) == DC_NO_VERTEX)
    return;
  DcProject *draft = dc_document_draft(self->document);
  dc_vertices_delete(draft, self->subject, self->selection->data);
  dc_document_commit(self->document, draft);
}

gboolean dc_editor_can_crack(const DcEditor *self) {
  return self->tool == DC_TOOL_FLAW && dc_editor_pen(self).n >= 2;
}

void dc_editor_make_crack(DcEditor *self) {
  if (!dc_editor_can_crack(self))
    return;
  DcProject *draft = dc_document_draft(self->document);
  dc_draft_add_crack(draft, dc_editor_pen(self));
  dc_draft_set_unfinished(draft, self->subject, TRUE, (DcRing){0});
  dc_document_commit(self->document, draft);
  dc_editor_set_tool(self, DC_TOOL_VERTICES);
}

void dc_editor_close_pen(DcEditor *self) {
  DcRing pen = dc_editor_pen(self);
  if (pen.n < 3) {
    dc_editor_make_crack(self);
    return;
  }
  DcProject *draft = dc_document_draft(self->document);
  if (self->tool == DC_TOOL_FLAW)
    dc_project_add_flaw(draft, pen);
  else
    dc_draft_set_outline(draft, self->subject, pen);
  dc_draft_set_unfinished(draft, self->subject, self->tool == DC_TOOL_FLAW, (DcRing){0});
  dc_document_commit(self->document, draft);
  dc_editor_set_tool(self, DC_TOOL_VERTICES);
}

void dc_editor_release(DcEditor *self) {
  if (self->grip.kind == DC_TARGET_NONE)
    return;
  if (self->grip.kind == DC_TARGET_STROKE && self->dragging)
    dc_editor_end_stroke(self);
  else if (self->grip.kind == DC_TARGET_PAGE && self->dragging)
    dc_vertices_select_box(dc_editor_project(self), self->subject, self->band,
                           self->selection->data);
  let_go(self);
  dc_document_end_gesture(self->document);
  announce(self);
}

gboolean dc_editor_escape(DcEditor *self) {
  if (self->grip.kind != DC_TARGET_NONE) {
    let_go(self);
    dc_document_cancel_gesture(self->document);
  } else if (self->saw_step > 0)
    self->saw_step = 0;
  else if (self->ends->len > 0 || self->diamond != DC_NO_DIAMOND)
    dc_editor_set_tool(self, self->tool);
  else if (self->tool != DC_TOOL_VERTICES || dc_editor_first_selected(self) != DC_NO_VERTEX)
    dc_editor_set_tool(self, DC_TOOL_VERTICES);
  else
    return FALSE;
  announce(self);
  return TRUE;
}

static void travel(DcEditor *self, void (*go)(DcDocument *document)) {
  g_autoptr(DcProject) before = dc_document_draft(self->document);
  guint drawn = dc_editor_is_drawing(self) ? dc_editor_pen(self).n : 0;
  if (dc_document_in_gesture(self->document))
    return;
  let_go(self);
  self->hover = (DcTarget){0};
  go(self->document);
  DcSubject subject;
  DcTool tool;
  if (find_unfinished(dc_editor_project(self), before, &subject, &tool))
    take_up(self, subject, tool);
  else if (drawn > 0 && dc_editor_pen(self).n == 0 &&
           !dc_draft_same_problem(before, dc_editor_project(self)))
    dc_editor_set_tool(self, DC_TOOL_VERTICES);
}

void dc_editor_undo(DcEditor *self) {
  if (dc_editor_is_drawing(self) || !lift_pen(self))
    travel(self, dc_document_undo);
}

void dc_editor_redo(DcEditor *self) {
  travel(self, dc_document_redo);
}

void dc_editor_transform(DcEditor *self, double degrees, gboolean mirror) {
  if (subject_is_empty(self))
    return;
  DcProject *draft = dc_document_draft(self->document);
  DcBox selected = dc_vertices_bounds(draft, self->subject, self->selection->data);
  gboolean whole =
      !(dc_box_size(selected) > 0) || !memchr(self->selection->data, 0, self->selection->len);
  DcPoint middle =
      dc_box_centre(whole ? dc_ring_bounds(dc_draft_ring(draft, self->subject, 0)) : selected);
  DcPose pose = dc_pose_anchored(1, degrees, mirror, middle, middle);
  if (whole)
    dc_draft_transform(draft, self->subject, &pose);
  else
    dc_vertices_transform(draft, self->subject, self->selection->data, &pose);
  if (whole && self->subject == DC_SUBJECT_STONE)
    dc_draft_carry(draft, dc_editor_project(self)->plan, &pose);
  dc_document_commit(self->document, draft);
}

static void dc_editor_finalize(GObject *object) {
  DcEditor *self = DC_EDITOR(object);
  let_go(self);
  g_object_unref(self->document);
  g_byte_array_unref(self->selection);
  g_array_unref(self->ends);
  g_array_unref(self->stroke);
  G_OBJECT_CLASS(dc_editor_parent_class)->finalize(object);
}

static void dc_editor_class_init(DcEditorClass *class) {
  G_OBJECT_CLASS(class)->finalize = dc_editor_finalize;
  const char *signals[] = {"changed", "hovered", "measured"};
  for (guint i = 0; i < G_N_ELEMENTS(signals); i++)
    g_signal_new(signals[i], DC_TYPE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
}

static void dc_editor_init(DcEditor *self) {
  self->selection = g_byte_array_new();
  self->ends = dc_points_new((DcRing){0});
  self->stroke = dc_points_new((DcRing){0});
}
