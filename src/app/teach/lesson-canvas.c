#include "app/teach/lesson-canvas.h"

#include <glib/gi18n.h>

#include "app/teach/style.h"
#include "geometry/validity.h"

/* In pixels, at a scale of 1. */
#define PADDING 10
#define HANDLE_RADIUS 3.5
#define GRAB_RADIUS 14
#define NUDGE 4
#define SHIFT_NUDGE 20

#define NONE (-1)

struct _DcLessonCanvas {
  GtkDrawingArea parent;
  DcLessonCanvasFunc draw;
  gpointer data;
  DcBox page;
  guint n_panes;
  DcShape *outline;
  int current; /* the vertex that the keys move */
  int hovered, dragged;
  gboolean moved;     /* by the drag under way */
  DcPoint drag_start; /* where the dragged vertex was */
};

G_DEFINE_FINAL_TYPE(DcLessonCanvas, dc_lesson_canvas, GTK_TYPE_DRAWING_AREA)

static DcRing ring_of(DcLessonCanvas *self) {
  return self->outline->rings[0];
}

static double scale_of(DcLessonCanvas *self) {
  return dc_teach_palette(GTK_WIDGET(self)).scale;
}

static DcBox pane_area(DcLessonCanvas *self, guint index, double padding) {
  DcBox area = dc_pane_area(self->page, dc_teach_area(GTK_WIDGET(self)), self->n_panes, index);
  DcPoint inset = {padding, padding};
  return (DcBox){dc_point_add(area.min, inset), dc_point_sub(area.max, inset)};
}

static DcView pane_view(DcLessonCanvas *self, guint index) {
  return dc_view_fit(self->page, pane_area(self, index, PADDING * scale_of(self)));
}

static void draw_handles(DcLessonCanvas *self, const DcPane *pane) {
  DcRing ring = ring_of(self);
  int focused = gtk_widget_is_focus(GTK_WIDGET(self)) ? self->current : NONE;
  double scale = pane->palette->scale;
  cairo_set_line_width(pane->cr, 1.4 * scale);
  for (int i = 0; i < (int)ring.n; i++) {
    gboolean active = i == self->hovered || i == self->dragged || i == focused;
    double radius = HANDLE_RADIUS * scale * (active ? 1.6 : 1);
    DcPoint place = dc_view_map(&pane->view, ring.points[i]);
    cairo_rectangle(pane->cr, place.x - radius, place.y - radius, 2 * radius, 2 * radius);
    dc_color_set(pane->cr, active ? pane->palette->selection : pane->palette->background);
    cairo_fill_preserve(pane->cr);
    dc_color_set(pane->cr, pane->palette->selection);
    cairo_stroke(pane->cr);
  }
}

static void draw_panes(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
  DcLessonCanvas *self = DC_LESSON_CANVAS(area);
  DcPalette palette = dc_teach_palette(GTK_WIDGET(self));
  for (guint i = 0; i < self->n_panes; i++) {
    DcPane pane = {cr, &palette, pane_view(self, i), pane_area(self, i, 0), i};
    cairo_save(cr);
    cairo_rectangle(cr, pane.area.min.x, pane.area.min.y, dc_box_width(pane.area),
                    dc_box_height(pane.area));
    cairo_clip(cr);
    self->draw(&pane, self->data);
    draw_handles(self, &pane);
    cairo_restore(cr);
  }
}

static int vertex_near(DcLessonCanvas *self, DcPoint pointer) {
  DcRing ring = ring_of(self);
  double least = GRAB_RADIUS * scale_of(self);
  int nearest = NONE;
  for (guint pane = 0; pane < self->n_panes; pane++) {
    DcView view = pane_view(self, pane);
    for (guint i = 0; i < ring.n; i++) {
      double distance = dc_point_distance(dc_view_map(&view, ring.points[i]), pointer);
      if (distance < least) {
        least = distance;
        nearest = (int)i;
      }
    }
  }
  return nearest;
}

static void describe(DcLessonCanvas *self) {
  DcRing ring = ring_of(self);
  DcPoint point = ring.points[self->current];
  g_autofree char *text =
      g_strdup_printf(_("Vertex %d of %u, at %.1f and %.1f. Tab picks a vertex, and the arrow keys "
                        "move it."),
                      self->current + 1, ring.n, point.x, point.y);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text,
                                 -1);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* Moves a vertex to `from` plus so many pixels, but not out of sight. */
static void move_vertex(DcLessonCanvas *self, int vertex, DcPoint from, DcPoint pixels) {
  DcView view = pane_view(self, 0);
  DcBox room = pane_area(self, 0, PADDING * scale_of(self));
  DcPoint place = dc_point_add(dc_view_map(&view, from), pixels);
  place = (DcPoint){CLAMP(place.x, room.min.x, room.max.x), CLAMP(place.y, room.min.y, room.max.y)};

  DcRing ring = ring_of(self);
  g_autofree DcPoint *points = g_memdup2(ring.points, ring.n * sizeof *points);
  points[vertex] = dc_view_unmap(&view, place);
  g_autoptr(DcShape) moved = dc_shape_new_outline(points, ring.n);
  if (moved->n_points == ring.n && dc_ring_signed_area((DcRing){points, ring.n}) > 0 &&
      dc_shape_validate(moved, NULL, NULL)) {
    g_signal_emit_by_name(self, "edited", moved, !self->moved);
    self->moved = self->dragged != NONE;
  }
}

static void on_motion(DcLessonCanvas *self, double x, double y) {
  int hovered = vertex_near(self, (DcPoint){x, y});
  if (hovered == self->hovered || self->dragged != NONE)
    return;
  self->hovered = hovered;
  gtk_widget_set_cursor_from_name(GTK_WIDGET(self), hovered == NONE ? NULL : "move");
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_leave(DcLessonCanvas *self) {
  on_motion(self, -INFINITY, -INFINITY);
}

static void on_drag_begin(DcLessonCanvas *self, double x, double y) {
  self->dragged = vertex_near(self, (DcPoint){x, y});
  if (self->dragged == NONE)
    return;
  self->current = self->dragged;
  self->drag_start = ring_of(self).points[self->dragged];
  describe(self);
}

static void on_drag_update(DcLessonCanvas *self, double x, double y) {
  if (self->dragged != NONE && (x != 0 || y != 0))
    move_vertex(self, self->dragged, self->drag_start, (DcPoint){x, y});
}

static void hold_outline(DcLessonCanvas *self) {
  if (self->dragged == NONE)
    self->page =
        dc_box_add(dc_box_add(self->page, self->outline->bounds.min), self->outline->bounds.max);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* A click gives a vertex to the arrow keys. After a drag, and on a projector, they go on stepping.
 */
static void on_drag_end(DcLessonCanvas *self) {
  GtkWidget *widget = GTK_WIDGET(self);
  if (self->dragged != NONE && !self->moved && !dc_teach_is_presenting(widget))
    gtk_widget_grab_focus(widget);
  else if (gtk_widget_get_root(widget))
    gtk_root_set_focus(gtk_widget_get_root(widget), NULL);
  self->dragged = NONE;
  self->moved = FALSE;
  hold_outline(self);
}

static gboolean on_key(DcLessonCanvas *self, guint key, guint code, GdkModifierType state) {
  DcPoint way = {(key == GDK_KEY_Right) - (key == GDK_KEY_Left),
                 (key == GDK_KEY_Down) - (key == GDK_KEY_Up)};
  if (dc_point_length(way) == 0 || state & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return FALSE;
  double pixels = (state & GDK_SHIFT_MASK ? SHIFT_NUDGE : NUDGE) * scale_of(self);
  move_vertex(self, self->current, ring_of(self).points[self->current],
              dc_point_scale(way, pixels));
  return TRUE;
}

/* Tab walks through the vertices, and then on to the next widget. */
static gboolean dc_lesson_canvas_focus(GtkWidget *widget, GtkDirectionType direction) {
  DcLessonCanvas *self = DC_LESSON_CANVAS(widget);
  int n = (int)ring_of(self).n, way = direction == GTK_DIR_TAB_BACKWARD ? -1 : 1;
  int first = way > 0 ? 0 : n - 1;
  int next = gtk_widget_is_focus(widget) ? self->current + way : first;
  if (next < 0 || next >= n)
    return FALSE;
  self->current = next;
  describe(self);
  return gtk_widget_grab_focus(widget);
}

static void dc_lesson_canvas_finalize(GObject *object) {
  g_clear_pointer(&DC_LESSON_CANVAS(object)->outline, dc_shape_unref);
  G_OBJECT_CLASS(dc_lesson_canvas_parent_class)->finalize(object);
}

static void dc_lesson_canvas_class_init(DcLessonCanvasClass *class) {
  G_OBJECT_CLASS(class)->finalize = dc_lesson_canvas_finalize;
  GTK_WIDGET_CLASS(class)->focus = dc_lesson_canvas_focus;
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
  g_signal_new("edited", DC_TYPE_LESSON_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
               2, G_TYPE_POINTER, G_TYPE_BOOLEAN);
}

static void dc_lesson_canvas_init(DcLessonCanvas *self) {
  GtkWidget *widget = GTK_WIDGET(self);
  GtkEventController *drag = GTK_EVENT_CONTROLLER(gtk_gesture_drag_new());
  GtkEventController *motion = gtk_event_controller_motion_new();
  GtkEventController *keys = gtk_event_controller_key_new();
  self->n_panes = 1;
  self->hovered = self->dragged = NONE;
  g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
  g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
  g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
  g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
  g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
  g_signal_connect(self, "state-flags-changed", G_CALLBACK(gtk_widget_queue_draw), NULL);
  gtk_widget_add_controller(widget, drag);
  gtk_widget_add_controller(widget, motion);
  gtk_widget_add_controller(widget, keys);
  gtk_widget_set_focusable(widget, TRUE);
  gtk_widget_set_focus_on_click(widget, FALSE);
  dc_teach_set_draw_func(GTK_DRAWING_AREA(self), draw_panes, NULL);
}

void dc_lesson_canvas_set_func(DcLessonCanvas *self, DcLessonCanvasFunc draw, gpointer data) {
  self->draw = draw;
  self->data = data;
}

void dc_lesson_canvas_set_page(DcLessonCanvas *self, DcBox page, guint n_panes) {
  self->page = page;
  self->n_panes = n_panes;
  self->current = 0;
  self->hovered = self->dragged = NONE;
}

void dc_lesson_canvas_set_outline(DcLessonCanvas *self, const DcShape *outline) {
  g_autoptr(DcShape) old = self->outline;
  self->outline = dc_shape_ref(outline);
  hold_outline(self);
  if (old != outline)
    describe(self);
}
