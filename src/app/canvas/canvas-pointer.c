/* The canvas's mouse, touchpad and touch input. */
#include "app/canvas/canvas-private.h"

#define STILL_PIXELS 4
#define TOUCHPAD_PIXELS_A_NOTCH 30

DcPointer dc_canvas_pointer(DcCanvas *self, GdkModifierType modifiers) {
  DcUnit unit = dc_draft_unit(dc_editor_project(self->editor));
  double pixel = 1 / self->view.zoom;
  DcPointer pointer = {
      .at = dc_view_unmap(&self->view, self->cursor),
      .pixel = pixel,
      .grid = dc_scene_grid_step(self->view.zoom, unit),
      .grain = dc_measure_round_length(pixel, unit),
      .extend = (modifiers & GDK_SHIFT_MASK) != 0,
      .lock = (modifiers & GDK_CONTROL_MASK) != 0,
  };
  if (pointer.extend)
    return pointer;
  if (g_settings_get_boolean(self->settings, "snap-grid"))
    pointer.snaps |= DC_SNAP_GRID;
  if (g_settings_get_boolean(self->settings, "snap-vertices"))
    pointer.snaps |= DC_SNAP_VERTEX;
  if (g_settings_get_boolean(self->settings, "snap-angles") || modifiers & GDK_ALT_MASK)
    pointer.snaps |= DC_SNAP_DIRECTION;
  return pointer;
}

static DcPointer move_cursor(DcCanvas *self, gpointer controller, double x, double y) {
  self->cursor = self->pointer = (DcPoint){x, y};
  self->has_cursor = TRUE;
  self->aimed = FALSE;
  return dc_canvas_pointer(self, gtk_event_controller_get_current_event_state(controller));
}

/* GTK also reports a pointer that lies still, whenever the window is laid out. */
static void on_motion(GtkEventController *controller, double x, double y, DcCanvas *self) {
  if (self->aimed && dc_point_distance(self->pointer, (DcPoint){x, y}) < STILL_PIXELS)
    return;
  DcPointer pointer = move_cursor(self, controller, x, y);
  dc_editor_hover(self->editor, &pointer);
}

static void on_leave(DcCanvas *self) {
  if (self->aimed)
    return;
  self->has_cursor = FALSE;
  dc_editor_hover(self->editor, NULL);
}

static void on_pressed(GtkGesture *gesture, int clicks, double x, double y, DcCanvas *self) {
  gtk_widget_grab_focus(GTK_WIDGET(self));
  DcPointer pointer = move_cursor(self, gesture, x, y);
  if (self->editor->tool == DC_TOOL_DIAMONDS)
    dc_player_skip(dc_session_get_player(self->session));
  dc_editor_press(self->editor, &pointer, clicks);
}

static void on_drag(GtkGestureDrag *gesture, double dx, double dy, DcCanvas *self) {
  double x, y;
  gtk_gesture_drag_get_start_point(gesture, &x, &y);
  DcPointer pointer = move_cursor(self, gesture, x + dx, y + dy);
  dc_editor_drag(self->editor, &pointer);
}

static void on_drag_end(DcCanvas *self) {
  dc_editor_release(self->editor);
}

static void on_pan_begin(DcCanvas *self) {
  self->panned = (DcPoint){0, 0};
}

static void on_pan(DcCanvas *self, double dx, double dy) {
  if (dc_point_length(self->panned) == 0 && hypot(dx, dy) < STILL_PIXELS)
    return;
  dc_canvas_pan(self, dc_point_sub((DcPoint){dx, dy}, self->panned));
  self->panned = (DcPoint){dx, dy};
}

static void ask_for_menu(GtkGesture *gesture, double x, double y, DcCanvas *self) {
  gtk_widget_grab_focus(GTK_WIDGET(self));
  DcPointer pointer = move_cursor(self, gesture, x, y);
  if (self->editor->subject == DC_SUBJECT_STONE)
    dc_player_skip(dc_session_get_player(self->session));
  dc_editor_point_out(self->editor, &pointer);
  g_signal_emit_by_name(self, "menu", x, y);
}

static void on_secondary_end(GtkGesture *gesture, double dx, double dy, DcCanvas *self) {
  double x, y;
  if (dc_point_length(self->panned) == 0 &&
      gtk_gesture_drag_get_start_point(GTK_GESTURE_DRAG(gesture), &x, &y))
    ask_for_menu(gesture, x, y, self);
}

/* A wheel zooms. Two fingers on a touchpad pan, or zoom with Ctrl. */
static gboolean on_scroll(GtkEventControllerScroll *controller, double dx, double dy,
                          DcCanvas *self) {
  GdkModifierType modifiers =
      gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(controller));
  GdkDevice *device =
      gtk_event_controller_get_current_event_device(GTK_EVENT_CONTROLLER(controller));
  gboolean in_pixels = gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_SURFACE;
  gboolean fingers = in_pixels || (device && gdk_device_get_source(device) == GDK_SOURCE_TOUCHPAD);
  DcPoint notches =
      dc_point_scale((DcPoint){dx, dy}, in_pixels ? 1.0 / TOUCHPAD_PIXELS_A_NOTCH : 1);
  if ((fingers || dy == 0) && !(modifiers & GDK_CONTROL_MASK))
    dc_canvas_pan(self, dc_point_scale(notches, -TOUCHPAD_PIXELS_A_NOTCH));
  else
    dc_canvas_zoom(self, pow(DC_CANVAS_ZOOM_STEP, -notches.y),
                   self->has_cursor ? &self->cursor : NULL);
  return GDK_EVENT_STOP;
}

static void on_pinch_begin(DcCanvas *self) {
  self->pinched = 1;
}

static void on_pinch(GtkGesture *gesture, double scale, DcCanvas *self) {
  DcPoint centre;
  if (scale > 0 && gtk_gesture_get_bounding_box_center(gesture, &centre.x, &centre.y)) {
    dc_canvas_zoom(self, scale / self->pinched, &centre);
    self->pinched = scale;
  }
}

static gpointer attach(DcCanvas *self, gpointer controller) {
  gtk_widget_add_controller(GTK_WIDGET(self), controller);
  return controller;
}

void dc_canvas_add_pointer_input(DcCanvas *self) {
  GtkEventController *motion = attach(self, gtk_event_controller_motion_new());
  g_signal_connect(motion, "motion", G_CALLBACK(on_motion), self);
  g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);

  g_signal_connect(attach(self, gtk_gesture_click_new()), "pressed", G_CALLBACK(on_pressed), self);
  GtkGesture *drag = attach(self, gtk_gesture_drag_new());
  g_signal_connect(drag, "drag-update", G_CALLBACK(on_drag), self);
  g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);

  for (guint button = GDK_BUTTON_MIDDLE; button <= GDK_BUTTON_SECONDARY; button++) {
    GtkGestureSingle *pan = attach(self, gtk_gesture_drag_new());
    gtk_gesture_single_set_button(pan, button);
    g_signal_connect_swapped(pan, "drag-begin", G_CALLBACK(on_pan_begin), self);
    g_signal_connect_swapped(pan, "drag-update", G_CALLBACK(on_pan), self);
    if (button == GDK_BUTTON_SECONDARY)
      g_signal_connect(pan, "drag-end", G_CALLBACK(on_secondary_end), self);
  }
  GtkGestureSingle *hold = attach(self, gtk_gesture_long_press_new());
  gtk_gesture_single_set_touch_only(hold, TRUE);
  g_signal_connect(hold, "pressed", G_CALLBACK(ask_for_menu), self);

  GtkEventController *scroll =
      attach(self, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES));
  g_signal_connect(scroll, "scroll", G_CALLBACK(on_scroll), self);
  GtkGesture *pinch = attach(self, gtk_gesture_zoom_new());
  g_signal_connect_swapped(pinch, "begin", G_CALLBACK(on_pinch_begin), self);
  g_signal_connect(pinch, "scale-changed", G_CALLBACK(on_pinch), self);
}
