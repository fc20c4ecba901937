#include "app/dialogs/photo-view.h"

#include "app/widgets/parts.h"
#include "draw/paint.h"

/* In pixels. */
#define PADDING 24
#define HANDLE_RADIUS 9
#define GRAB_RADIUS 40
#define LENS_RADIUS 76
#define QUICK_MOVE 6 /* a slower pointer moves a corner less, so that it can be placed finely */

#define LENS_ZOOM 6
#define SLOWEST 0.2
#define ZOOM_STEP 1.25
#define MAX_ZOOM 40
#define SURROUNDINGS 0.45 /* of the stone's size, shown on each side of it */

struct _DcPhotoView {
  GtkDrawingArea parent;
  DcTracing *tracing;
  DcPhotoTool tool;
  double brush;
  DcBox page;       /* what is shown before any zoom or pan */
  gconstpointer of; /* the backdrop that it was chosen for */
  double scale;     /* and that one's, on the page */
  DcView moved;     /* the zoom and pan, in pixels */
  DcPoint pointer, corners[4];
  int corner; /* the one in hand */
  gboolean hovering, pressed, lens;
  GArray *stroke; /* DcPoint on the page, shown until its trace has come */
};

G_DEFINE_FINAL_TYPE(DcPhotoView, dc_photo_view, GTK_TYPE_DRAWING_AREA)

static const DcBackdrop *backdrop_of(DcPhotoView *self) {
  return dc_tracing_get_backdrop(self->tracing, self->tool != DC_PHOTO_CORNERS);
}

static DcPhoto place_of(DcPhotoView *self) {
  return (DcPhoto){.place = self->tool == DC_PHOTO_CORNERS
                                ? (DcPose){.scale = 1}
                                : dc_tracing_get_trace(self->tracing)->place,
                   .opacity = 1};
}

static DcView view_of(DcPhotoView *self) {
  DcView fit = dc_view_padded(self->page, gtk_widget_get_width(GTK_WIDGET(self)),
                              gtk_widget_get_height(GTK_WIDGET(self)), PADDING);
  return (DcView){fit.zoom * self->moved.zoom, dc_view_map(&self->moved, fit.origin)};
}

static void follow(DcPhotoView *self) {
  const DcTrace *trace = dc_tracing_get_trace(self->tracing);
  DcTraceOptions options = dc_tracing_get_options(self->tracing);
  DcPhoto photo = place_of(self);
  if (!self->pressed)
    memcpy(self->corners, options.has_corners ? options.corners : trace->corners,
           sizeof self->corners);
  if (!self->pressed && !dc_tracing_is_busy(self->tracing))
    g_array_set_size(self->stroke, 0);
  gboolean closer = self->tool != DC_PHOTO_CORNERS && trace->outline && trace->doubts->len == 0;
  if (backdrop_of(self) &&
      (backdrop_of(self) != self->of || (!trace->on_sheet && photo.place.scale != self->scale))) {
    self->of = backdrop_of(self);
    self->scale = photo.place.scale;
    self->page = dc_backdrop_bounds(self->of, &photo);
    self->moved = (DcView){1, {0, 0}};
    if (closer) {
      DcBox own = trace->outline->bounds;
      double room = SURROUNDINGS * dc_box_size(own);
      self->page = (DcBox){
          {fmax(self->page.min.x, own.min.x - room), fmax(self->page.min.y, own.min.y - room)},
          {fmin(self->page.max.x, own.max.x + room), fmin(self->page.max.y, own.max.y + room)}};
    }
  }
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void paint_sheet(DcPhotoView *self, cairo_t *cr, const DcView *view,
                        const DcPalette *palette) {
  DcPhoto photo = place_of(self);
  g_autoptr(DcShape) sheet = dc_shape_new_outline(self->corners, 4);
  dc_backdrop_paint(backdrop_of(self), cr, view, &photo);
  dc_paint_shape(cr, view, palette, sheet, (DcColor){0}, palette->selection, FALSE);
}

/* Beside the corner in hand, on the side that has room. */
static void paint_lens(DcPhotoView *self, cairo_t *cr, const DcView *view, DcPalette palette,
                       DcPoint size) {
  DcPoint corner = self->corners[self->corner], at = dc_view_map(view, corner);
  at = dc_point_add(at, (DcPoint){copysign(1.3 * LENS_RADIUS, size.x / 2 - at.x),
                                  copysign(1.3 * LENS_RADIUS, size.y / 2 - at.y)});
  DcView close = {view->zoom * LENS_ZOOM,
                  dc_point_sub(at, dc_point_scale(corner, view->zoom * LENS_ZOOM))};
  cairo_save(cr);
  cairo_arc(cr, at.x, at.y, LENS_RADIUS, 0, 2 * G_PI);
  dc_color_set(cr, palette.background);
  cairo_set_line_width(cr, 6);
  cairo_stroke_preserve(cr);
  cairo_clip(cr);
  cairo_paint(cr);
  palette.line_width = 1;
  palette.casing.alpha = 0;
  paint_sheet(self, cr, &close, &palette);
  cairo_restore(cr);
}

static void paint_circle(cairo_t *cr, DcPoint at, double radius, DcColor color,
                         const DcPalette *palette) {
  cairo_new_path(cr);
  cairo_arc(cr, at.x, at.y, radius, 0, 2 * G_PI);
  dc_color_set(cr, palette->casing);
  cairo_set_line_width(cr, 4);
  cairo_stroke_preserve(cr);
  dc_color_set(cr, color);
  cairo_set_line_width(cr, 2);
  cairo_stroke(cr);
}

static void paint_trace(DcPhotoView *self, cairo_t *cr, const DcView *view,
                        const DcPalette *palette) {
  const DcTrace *trace = dc_tracing_get_trace(self->tracing);
  DcPhoto photo = place_of(self);
  dc_backdrop_paint(backdrop_of(self), cr, view, &photo);
  if (trace->outline)
    dc_paint_shape(cr, view, palette, trace->outline, (DcColor){0}, palette->selection, FALSE);
  for (int taken = FALSE; taken <= TRUE; taken++) {
    g_autoptr(GPtrArray) flaws = dc_tracing_list_flaws(self->tracing, taken);
    for (guint i = 0; i < flaws->len; i++)
      dc_paint_shape(cr, view, palette, flaws->pdata[i],
                     dc_color_fade(palette->outside_fill, taken * 0.6),
                     taken ? palette->outside_line : palette->dim_text, !taken);
  }
  DcColor color = self->tool == DC_PHOTO_ADD ? palette->selection : palette->outside_line;
  dc_view_add_chain(view, cr, dc_ring_of_array(self->stroke));
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_width(cr, 2 * self->brush);
  dc_color_set(cr, dc_color_fade(color, 0.45));
  cairo_stroke(cr);
  if (self->hovering && self->tool != DC_PHOTO_PICK)
    paint_circle(cr, self->pointer, self->brush, color, palette);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
  DcPhotoView *self = DC_PHOTO_VIEW(area);
  DcPalette palette = dc_palette_over_photo(dc_appearance_palette());
  DcView view = view_of(self);
  dc_color_set(cr, palette.background);
  cairo_paint(cr);
  if (self->tool != DC_PHOTO_CORNERS) {
    if (backdrop_of(self))
      paint_trace(self, cr, &view, &palette);
    return;
  }
  paint_sheet(self, cr, &view, &palette);
  for (int i = 0; i < 4; i++)
    paint_circle(cr, dc_view_map(&view, self->corners[i]), HANDLE_RADIUS,
                 self->lens && i == self->corner ? palette.outside_line : palette.selection,
                 &palette);
  if (self->lens)
    paint_lens(self, cr, &view, palette, (DcPoint){width, height});
}

static void commit_corners(DcPhotoView *self) {
  DcTraceOptions options = dc_tracing_get_options(self->tracing);
  options.ground = DC_GROUND_SHEET;
  options.has_corners = TRUE;
  memcpy(options.corners, self->corners, sizeof options.corners);
  dc_tracing_set_options(self->tracing, options);
}

static void commit_stroke(DcPhotoView *self) {
  DcPhoto photo = place_of(self);
  double radius = self->brush / view_of(self).zoom,
         side = dc_box_size(dc_backdrop_bounds(backdrop_of(self), &photo));
  g_autoptr(GArray) dabs = g_array_new(FALSE, FALSE, sizeof(DcDab));
  const DcPoint *points = (const DcPoint *)self->stroke->data;
  for (guint i = 1; i < self->stroke->len; i++) {
    int n = 1 + (int)(4 * dc_point_distance(points[i - 1], points[i]) / radius);
    for (int k = 1; k <= n; k++) {
      DcDab dab = {dc_tracing_to_picture(self->tracing,
                                         dc_point_lerp(points[i - 1], points[i], (double)k / n)),
                   radius / side, self->tool == DC_PHOTO_ADD};
      g_array_append_val(dabs, dab);
    }
  }
  dc_tracing_brush(self->tracing, dabs);
}

static void on_motion(DcPhotoView *self, double x, double y) {
  self->pointer = self->pressed ? self->pointer : (DcPoint){x, y};
  self->hovering = TRUE;
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_leave(DcPhotoView *self) {
  self->hovering = FALSE;
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* A press far from every corner fetches the nearest. */
static void on_begin(GtkGestureSingle *gesture, double x, double y, DcPhotoView *self) {
  DcView view = view_of(self);
  self->pointer = (DcPoint){x, y};
  DcPoint at = dc_view_unmap(&view, self->pointer);
  self->pressed =
      gtk_gesture_single_get_current_button(gesture) == GDK_BUTTON_PRIMARY && backdrop_of(self);
  gtk_widget_grab_focus(GTK_WIDGET(self));
  if (self->pressed && self->tool == DC_PHOTO_CORNERS) {
    for (int i = 0; i < 4; i++)
      self->corner = dc_point_distance(self->corners[i], at) <
                             dc_point_distance(self->corners[self->corner], at)
                         ? i
                         : self->corner;
    if (dc_point_distance(self->corners[self->corner], at) * view.zoom > GRAB_RADIUS)
      self->corners[self->corner] = at;
    self->lens = TRUE;
  } else if (self->pressed && self->tool != DC_PHOTO_PICK) {
    g_array_append_vals(g_array_set_size(self->stroke, 0), (DcPoint[]){at, at}, 2);
  }
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_update(GtkGestureDrag *gesture, double dx, double dy, DcPhotoView *self) {
  DcView view = view_of(self);
  DcPoint before = self->pointer;
  gtk_gesture_drag_get_start_point(gesture, &self->pointer.x, &self->pointer.y);
  self->pointer = dc_point_add(self->pointer, (DcPoint){dx, dy});
  DcPoint by = dc_point_sub(self->pointer, before), at = dc_view_unmap(&view, self->pointer);
  if (!self->pressed)
    self->moved.origin = dc_point_add(self->moved.origin, by);
  else if (self->tool == DC_PHOTO_CORNERS)
    self->corners[self->corner] = dc_point_add(
        self->corners[self->corner],
        dc_point_scale(by, CLAMP(dc_point_length(by) / QUICK_MOVE, SLOWEST, 1) / view.zoom));
  else if (self->tool != DC_PHOTO_PICK)
    g_array_append_val(self->stroke, at);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_end(DcPhotoView *self) {
  DcView view = view_of(self);
  gboolean acts = self->pressed && backdrop_of(self);
  self->pressed = self->lens = FALSE;
  if (acts && self->tool == DC_PHOTO_CORNERS)
    commit_corners(self);
  else if (acts && self->tool == DC_PHOTO_PICK)
    dc_tracing_pick(self->tracing, dc_view_unmap(&view, self->pointer));
  else if (acts)
    commit_stroke(self);
}

static gboolean on_scroll(DcPhotoView *self, double dx, double dy) {
  double factor =
      CLAMP(self->moved.zoom * pow(ZOOM_STEP, -CLAMP(dy, -1, 1)), 0.2, MAX_ZOOM) / self->moved.zoom;
  self->moved =
      (DcView){self->moved.zoom * factor, dc_point_lerp(self->pointer, self->moved.origin, factor)};
  gtk_widget_queue_draw(GTK_WIDGET(self));
  return GDK_EVENT_STOP;
}

/* Space picks the next corner, and the arrows move it. */
static gboolean on_key(DcPhotoView *self, guint key, guint code, GdkModifierType state) {
  DcPoint way = {(key == GDK_KEY_Right) - (key == GDK_KEY_Left),
                 (key == GDK_KEY_Down) - (key == GDK_KEY_Up)};
  if (self->tool != DC_PHOTO_CORNERS || (key != GDK_KEY_space && dc_point_length(way) == 0))
    return GDK_EVENT_PROPAGATE;
  self->corner = (self->corner + (key == GDK_KEY_space && self->lens)) % 4;
  self->lens = TRUE;
  double step = (state & GDK_SHIFT_MASK ? 10 : 1.0 / 3) / view_of(self).zoom;
  self->corners[self->corner] =
      dc_point_add(self->corners[self->corner], dc_point_scale(way, step));
  if (key != GDK_KEY_space)
    commit_corners(self);
  gtk_widget_queue_draw(GTK_WIDGET(self));
  return GDK_EVENT_STOP;
}

void dc_photo_view_bind(DcPhotoView *self, DcTracing *tracing) {
  self->tracing = g_object_ref(tracing);
  g_signal_connect_object(tracing, "changed", G_CALLBACK(follow), self, G_CONNECT_SWAPPED);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
}

void dc_photo_view_set_tool(DcPhotoView *self, DcPhotoTool tool, double brush) {
  self->tool = tool;
  self->brush = brush;
  gtk_widget_set_cursor_from_name(GTK_WIDGET(self),
                                  tool == DC_PHOTO_PICK ? "pointer" : "crosshair");
  follow(self);
}

static void dc_photo_view_finalize(GObject *object) {
  g_clear_object(&DC_PHOTO_VIEW(object)->tracing);
  g_array_unref(DC_PHOTO_VIEW(object)->stroke);
  G_OBJECT_CLASS(dc_photo_view_parent_class)->finalize(object);
}

static void dc_photo_view_class_init(DcPhotoViewClass *class) {
  G_OBJECT_CLASS(class)->finalize = dc_photo_view_finalize;
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
}

static gpointer attach(DcPhotoView *self, gpointer controller) {
  gtk_widget_add_controller(GTK_WIDGET(self), controller);
  return controller;
}

static void dc_photo_view_init(DcPhotoView *self) {
  self->stroke = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
  dc_appearance_follow(GTK_WIDGET(self));
  GtkEventController *motion = attach(self, gtk_event_controller_motion_new());
  g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
  g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
  GtkGestureSingle *drag = attach(self, gtk_gesture_drag_new());
  gtk_gesture_single_set_button(drag, 0);
  g_signal_connect(drag, "drag-begin", G_CALLBACK(on_begin), self);
  g_signal_connect(drag, "drag-update", G_CALLBACK(on_update), self);
  g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_end), self);
  g_signal_connect_swapped(
      attach(self, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL)), "scroll",
      G_CALLBACK(on_scroll), self);
  g_signal_connect_swapped(attach(self, gtk_event_controller_key_new()), "key-pressed",
                           G_CALLBACK(on_key), self);
}
