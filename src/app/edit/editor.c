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
  self->tool = subject_is_empty(self) && tool != DC_TOOL_RULER ? DC_TOOL_OUTLINE : tool;
  g_array_set_size(self->pen, 0);
  clear_selection(self);
  dc_document_end_gesture(self->document);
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
  if (change & DC_CHANGE_FRESH || self->diamond >= dc_pins_diamonds(project)->len)
    self->diamond = DC_NO_DIAMOND;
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
  gboolean any_subject = tool == DC_TOOL_VERTICES || tool == DC_TOOL_OUTLINE;
  start_afresh(self, any_subject ? self->subject : DC_SUBJECT_STONE, tool);
  self->diamond = DC_NO_DIAMOND;
  announce(self);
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
    self->diamond = DC_NO_DIAMOND;
    g_array_set_size(self->pen, 0);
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
  if (index >= dc_pins_diamonds(dc_editor_project(self))->len)
    index = DC_NO_DIAMOND;
  else if (self->tool != DC_TOOL_DIAMONDS)
    start_afresh(self, DC_SUBJECT_STONE, DC_TOOL_DIAMONDS);
  self->diamond = index;
  announce(self);
}

void dc_editor_toggle_pin(DcEditor *self, guint index) {
  guint n_pinned = dc_editor_project(self)->pinned->len;
  if (self->diamond != DC_NO_DIAMOND)
    self->diamond = index < n_pinned ? DC_NO_DIAMOND : n_pinned;
  if (index < n_pinned)
    dc_pins_unpin(self->document, index);
  else
    dc_pins_pin(self->document, index);
}

void dc_editor_place_diamond(DcEditor *self, DcPlace place, gboolean shrink, gconstpointer key) {
  if (self->diamond == DC_NO_DIAMOND)
    return;
  DcProject *draft = dc_pins_place(self->document, self->diamond, place, shrink);
  self->diamond = dc_pins_pinned_index(dc_editor_project(self), self->diamond);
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
  if (self->pen->len == 0)
    return FALSE;
  g_array_set_size(self->pen, self->pen->len - 1);
  self->hover = (DcTarget){0};
  announce(self);
  return TRUE;
}

void dc_editor_delete(DcEditor *self) {
  if (lift_pen(self) || dc_editor_first_selected(self) == DC_NO_VERTEX)
    return;
  DcProject *draft = dc_document_draft(self->document);
  dc_vertices_delete(draft, self->subject, self->selection->data);
  dc_document_commit(self->document, draft);
}

void dc_editor_close_pen(DcEditor *self) {
  if (self->pen->len < 3)
    return;
  DcProject *draft = dc_document_draft(self->document);
  if (self->tool == DC_TOOL_FLAW)
    dc_project_add_flaw(draft, dc_points_ring(self->pen));
  else
    dc_draft_set_outline(draft, self->subject, dc_points_ring(self->pen));
  dc_document_commit(self->document, draft);
  dc_editor_set_tool(self, DC_TOOL_VERTICES);
}

void dc_editor_release(DcEditor *self) {
  if (self->grip.kind == DC_TARGET_NONE)
    return;
  if (self->grip.kind == DC_TARGET_PAGE && self->dragging)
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
  } else if (self->pen->len > 0 || self->diamond != DC_NO_DIAMOND)
    dc_editor_set_tool(self, self->tool);
  else if (self->tool != DC_TOOL_VERTICES || dc_editor_first_selected(self) != DC_NO_VERTEX)
    dc_editor_set_tool(self, DC_TOOL_VERTICES);
  else
    return FALSE;
  announce(self);
  return TRUE;
}

void dc_editor_undo(DcEditor *self) {
  if (!lift_pen(self))
    dc_document_undo(self->document);
}

static void dc_editor_finalize(GObject *object) {
  DcEditor *self = DC_EDITOR(object);
  let_go(self);
  g_object_unref(self->document);
  g_byte_array_unref(self->selection);
  g_array_unref(self->pen);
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
  self->pen = dc_points_new((DcRing){0});
}
