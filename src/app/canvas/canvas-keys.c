/* The canvas's keys. With a drawing tool, the arrow keys stand in for the pointer. */
#include "app/canvas/canvas-private.h"

#define NUDGE_PIXELS 4 /* at most; the step is a round length */
#define PAN_PIXELS 40
#define LARGE_STEP 10 /* with Shift */

static DcPoint arrow_direction(guint key) {
  return (DcPoint){(key == GDK_KEY_Right) - (key == GDK_KEY_Left),
                   (key == GDK_KEY_Down) - (key == GDK_KEY_Up)};
}

static DcPointer aim(DcCanvas *self, DcPoint by) {
  DcRing pen = dc_editor_pen(self->editor);
  if (!self->aimed && pen.n > 0)
    self->cursor = dc_view_map(&self->view, pen.points[pen.n - 1]);
  else if (!self->has_cursor)
    self->cursor = dc_point_scale(self->size, 0.5);
  self->has_cursor = self->aimed = TRUE;
  self->cursor = (DcPoint){CLAMP(self->cursor.x + by.x, 0, self->size.x),
                           CLAMP(self->cursor.y + by.y, 0, self->size.y)};
  return dc_canvas_pointer(self, 0);
}

static void end_nudge(DcCanvas *self) {
  if (self->nudging)
    dc_document_end_gesture(self->editor->document);
  self->nudging = FALSE;
}

static void press_arrow(DcCanvas *self, DcPoint direction) {
  DcPointer pointer = dc_canvas_pointer(self, 0);
  double step = pointer.snaps & DC_SNAP_GRID
                    ? pointer.grid
                    : dc_measure_round_length(NUDGE_PIXELS * pointer.pixel,
                                              dc_draft_unit(dc_editor_project(self->editor)));
  if (dc_editor_has_pen(self->editor)) {
    pointer = aim(self, dc_point_scale(direction, step * self->view.zoom));
    dc_editor_hover(self->editor, &pointer);
    return;
  }
  self->nudging = TRUE;
  dc_document_begin_gesture(self->editor->document);
  if (dc_editor_nudge(self->editor, dc_point_scale(direction, step)))
    return;
  end_nudge(self);
  dc_canvas_pan(self, dc_point_scale(direction, -PAN_PIXELS));
}

/* Selects a vertex, or with the diamond tool a diamond. FALSE past either end, so that Tab moves on
 * to the next control. */
static gboolean walk(DcCanvas *self, guint key) {
  DcEditor *editor = self->editor;
  const DcProject *project = dc_editor_project(editor);
  gboolean diamonds = editor->tool == DC_TOOL_DIAMONDS;
  guint n = diamonds ? dc_pins_diamonds(project)->len : editor->selection->len;
  guint index = diamonds ? editor->diamond : dc_editor_first_selected(editor);
  if (key == GDK_KEY_Home || key == GDK_KEY_End)
    index = key == GDK_KEY_Home ? 0 : n - 1;
  else if (index < n)
    index = key == GDK_KEY_Tab ? index + 1 : index - 1;
  if (index >= n || dc_editor_has_pen(editor))
    return FALSE;
  if (diamonds)
    dc_editor_choose_diamond(editor, index);
  else {
    dc_editor_select(editor, index, 1);
    dc_canvas_reveal(self, dc_vertices_get(project, editor->subject, index).point);
  }
  return TRUE;
}

static void press_space(DcCanvas *self) {
  DcPlayer *player = dc_session_get_player(self->session);
  if (dc_editor_has_pen(self->editor)) {
    self->aimed |= self->has_cursor;
    DcPointer pointer = aim(self, (DcPoint){0, 0});
    dc_editor_press(self->editor, &pointer, 1);
    dc_editor_release(self->editor);
  } else if (!dc_player_is_empty(player))
    dc_player_set_playing(player, !dc_player_get_playing(player));
}

static gboolean on_key(DcCanvas *self, guint key, guint code, GdkModifierType modifiers) {
  DcEditor *editor = self->editor;
  if (key == GDK_KEY_Escape)
    return dc_editor_escape(editor);
  if (editor->grip.kind != DC_TARGET_NONE || modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return GDK_EVENT_PROPAGATE;
  DcPoint direction = arrow_direction(key);
  if (dc_point_length(direction) > 0) {
    press_arrow(self, dc_point_scale(direction, modifiers & GDK_SHIFT_MASK ? LARGE_STEP : 1));
    return GDK_EVENT_STOP;
  }
  end_nudge(self);
  if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && modifiers & GDK_SHIFT_MASK)) {
    g_signal_emit_by_name(self, "menu", self->size.x / 2, self->size.y / 4);
    return GDK_EVENT_STOP;
  }
  switch (key) {
  case GDK_KEY_Tab:
  case GDK_KEY_ISO_Left_Tab:
  case GDK_KEY_Home:
  case GDK_KEY_End:
    return walk(self, key);
  case GDK_KEY_space:
    press_space(self);
    return GDK_EVENT_STOP;
  case GDK_KEY_Return:
  case GDK_KEY_KP_Enter:
    if (editor->diamond != DC_NO_DIAMOND)
      dc_editor_toggle_pin(editor, editor->diamond);
    else
      dc_editor_close_pen(editor);
    return GDK_EVENT_STOP;
  case GDK_KEY_Insert:
  case GDK_KEY_i:
    dc_editor_insert(editor);
    return GDK_EVENT_STOP;
  case GDK_KEY_Delete:
  case GDK_KEY_KP_Delete:
  case GDK_KEY_BackSpace:
    dc_editor_delete(editor);
    return GDK_EVENT_STOP;
  default:
    return GDK_EVENT_PROPAGATE;
  }
}

void dc_canvas_add_key_input(DcCanvas *self) {
  GtkEventController *keys = gtk_event_controller_key_new();
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
  g_signal_connect_swapped(keys, "key-released", G_CALLBACK(end_nudge), self);
  gtk_widget_add_controller(GTK_WIDGET(self), keys);
  GtkEventController *focus = gtk_event_controller_focus_new();
  g_signal_connect_swapped(focus, "leave", G_CALLBACK(end_nudge), self);
  gtk_widget_add_controller(GTK_WIDGET(self), focus);
}
