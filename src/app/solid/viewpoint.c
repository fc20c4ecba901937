#include "app/solid/viewpoint.h"

#define FILLED 0.92 /* of the shorter side */
#define ROLL 3.5    /* radians, for a drag across that side */
#define KEY_ROLL (G_PI / 18)
#define KEY_PAN 0.05
#define NOTCH 1.2
#define TOUCHPAD_PIXELS_A_NOTCH 30
#define LEAST_ZOOM 0.25
#define MOST_ZOOM 200

static DcPoint middle_of(const DcViewpoint *self) {
  return (DcPoint){gtk_widget_get_width(self->widget) / 2.0,
                   gtk_widget_get_height(self->widget) / 2.0};
}

static double side_of(const DcViewpoint *self) {
  return fmax(1, 2 * fmin(middle_of(self).x, middle_of(self).y));
}

void dc_viewpoint_touch(DcViewpoint *self) {
  self->changed = g_get_monotonic_time();
  gtk_widget_queue_draw(self->widget);
}

void dc_viewpoint_reset(DcViewpoint *self, DcTurn turn) {
  self->turn = turn;
  self->pan = (DcPoint){0, 0};
  self->zoom = 1;
  dc_viewpoint_touch(self);
}

static void zoom_about(DcViewpoint *self, double factor, DcPoint about) {
  DcPoint fixed = dc_point_scale(dc_point_sub(about, middle_of(self)), 1 / side_of(self));
  double zoom = CLAMP(self->zoom * factor, LEAST_ZOOM, MOST_ZOOM);
  self->pan = dc_point_lerp(fixed, self->pan, zoom / self->zoom);
  self->zoom = zoom;
  dc_viewpoint_touch(self);
}

void dc_viewpoint_zoom(DcViewpoint *self, double factor) {
  zoom_about(self, factor, middle_of(self));
}

DcOrbit dc_viewpoint_orbit(const DcViewpoint *self, DcBall ball) {
  return (DcOrbit){self->turn, ball.centre,
                   dc_point_add(middle_of(self), dc_point_scale(self->pan, side_of(self))),
                   self->zoom * FILLED * side_of(self) / 2 / ball.radius};
}

/* By parts of the shorter side. */
static void move(DcViewpoint *self, DcPoint by, gboolean pan) {
  if (pan)
    self->pan = dc_point_add(self->pan, by);
  else
    self->turn = dc_turn_compose(
        dc_turn_about((DcVector){by.y, by.x, 0}, ROLL * dc_point_length(by)), self->turn);
  dc_viewpoint_touch(self);
}

static void on_drag_begin(DcViewpoint *self) {
  self->dragged = (DcPoint){0, 0};
  gtk_widget_grab_focus(self->widget);
}

static void on_drag(GtkGestureSingle *gesture, double dx, double dy, DcViewpoint *self) {
  move(self, dc_point_scale(dc_point_sub((DcPoint){dx, dy}, self->dragged), 1 / side_of(self)),
       gtk_gesture_single_get_current_button(gesture) != GDK_BUTTON_PRIMARY ||
           gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture)) &
               GDK_SHIFT_MASK);
  self->dragged = (DcPoint){dx, dy};
}

static void on_motion(DcViewpoint *self, double x, double y) {
  self->pointer = (DcPoint){x, y};
}

static gboolean on_scroll(GtkEventControllerScroll *controller, double dx, double dy,
                          DcViewpoint *self) {
  gboolean smooth = gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_SURFACE;
  zoom_about(self, pow(NOTCH, -dy / (smooth ? TOUCHPAD_PIXELS_A_NOTCH : 1)), self->pointer);
  return GDK_EVENT_STOP;
}

static void on_pinch_begin(DcViewpoint *self) {
  self->pinched = 1;
}

static void on_pinch(DcViewpoint *self, double scale) {
  dc_viewpoint_zoom(self, scale / self->pinched);
  self->pinched = scale;
}

static gboolean on_key(DcViewpoint *self, guint key, guint code, GdkModifierType modifiers) {
  DcPoint way = {(key == GDK_KEY_Right) - (key == GDK_KEY_Left),
                 (key == GDK_KEY_Down) - (key == GDK_KEY_Up)};
  gboolean pan = (modifiers & GDK_SHIFT_MASK) != 0;
  if (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return GDK_EVENT_PROPAGATE;
  if (dc_point_length(way) > 0)
    move(self, dc_point_scale(way, pan ? KEY_PAN : KEY_ROLL / ROLL), pan);
  else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add)
    dc_viewpoint_zoom(self, NOTCH);
  else if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract)
    dc_viewpoint_zoom(self, 1 / NOTCH);
  else if (key == GDK_KEY_Home)
    dc_viewpoint_reset(self, dc_orbit_usual_turn());
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

void dc_viewpoint_attach(DcViewpoint *self, GtkWidget *widget) {
  *self = (DcViewpoint){dc_orbit_usual_turn(), .zoom = 1, .widget = widget};
  gpointer drag = g_object_new(GTK_TYPE_GESTURE_DRAG, "button", 0, NULL),
           pinch = gtk_gesture_zoom_new(), motion = gtk_event_controller_motion_new(),
           keys = gtk_event_controller_key_new(),
           scroll = gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
  g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
  g_signal_connect(drag, "drag-update", G_CALLBACK(on_drag), self);
  g_signal_connect_swapped(pinch, "begin", G_CALLBACK(on_pinch_begin), self);
  g_signal_connect_swapped(pinch, "scale-changed", G_CALLBACK(on_pinch), self);
  g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
  g_signal_connect(scroll, "scroll", G_CALLBACK(on_scroll), self);
  gpointer all[] = {drag, pinch, motion, keys, scroll};
  for (guint i = 0; i < G_N_ELEMENTS(all); i++)
    gtk_widget_add_controller(widget, all[i]);
}
