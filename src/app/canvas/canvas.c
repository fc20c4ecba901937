#include "app/canvas/canvas-private.h"

#include <glib/gi18n.h>

#include "app/alert.h"
#include "app/appearance.h"
#include "app/background.h"
#include "app/settings.h"
#include "draw/label.h"

/* In pixels. The margins keep the drawing clear of the controls that float over the canvas. */
#define FIT_MARGIN_X 84
#define FIT_MARGIN_Y 52
#define SCALE_BAR_WIDTH 110
#define SCALE_BAR_INSET 16

#define MIN_ZOOM 0.01 /* times the zoom that fits */
#define MAX_ZOOM 5000.0

static const DcBox empty_stone_page = {{0, 0}, {120, 80}}, empty_design_page = {{-6, -6}, {6, 6}};

G_DEFINE_FINAL_TYPE(DcCanvas, dc_canvas, GTK_TYPE_DRAWING_AREA)

static gboolean shows_photo(DcCanvas *self) {
  return self->photo && self->editor->subject == DC_SUBJECT_STONE;
}

static DcView fitting_view(DcCanvas *self) {
  const DcProject *project = dc_editor_project(self->editor);
  DcBox page = dc_ring_bounds(dc_draft_ring(project, self->editor->subject, 0));
  if (shows_photo(self) && !(dc_box_size(page) > 0 && self->editor->tool != DC_TOOL_RULER)) {
    DcBox photo = dc_backdrop_bounds(self->photo, &project->photo);
    page = dc_box_add(dc_box_add(page, photo.min), photo.max);
  }
  if (!(dc_box_size(page) > 0))
    page = self->editor->subject == DC_SUBJECT_STONE ? empty_stone_page : empty_design_page;
  DcPoint margin = {fmin(FIT_MARGIN_X, self->size.x / 4), fmin(FIT_MARGIN_Y, self->size.y / 4)};
  return dc_view_fit(page, (DcBox){margin, dc_point_sub(self->size, margin)});
}

static void set_view(DcCanvas *self, DcView view, gboolean fitted) {
  self->view = view;
  self->fitted = fitted;
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

DcView dc_canvas_get_view(DcCanvas *self) {
  return self->view;
}

void dc_canvas_fit(DcCanvas *self) {
  self->subject = self->editor->subject;
  self->edited = FALSE;
  set_view(self, fitting_view(self), TRUE);
}

void dc_canvas_zoom(DcCanvas *self, double factor, const DcPoint *about) {
  DcPoint centre = about ? *about : dc_point_scale(self->size, 0.5);
  double relative = self->view.zoom * factor / fitting_view(self).zoom;
  if (factor > 1 ? relative > MAX_ZOOM : relative < MIN_ZOOM)
    return;
  set_view(self,
           (DcView){self->view.zoom * factor, dc_point_lerp(centre, self->view.origin, factor)},
           FALSE);
}

void dc_canvas_pan(DcCanvas *self, DcPoint by) {
  set_view(self, (DcView){self->view.zoom, dc_point_add(self->view.origin, by)}, FALSE);
}

void dc_canvas_reveal(DcCanvas *self, DcPoint page) {
  DcPoint place = dc_view_map(&self->view, page);
  if (!dc_box_near((DcBox){{0, 0}, self->size}, (DcBox){place, place}, 0))
    dc_canvas_pan(self, dc_point_sub(dc_point_scale(self->size, 0.5), place));
}

/* An edit hides the timeline, and the canvas grows. The drawing must then stay under the hand. */
static void dc_canvas_resize(GtkDrawingArea *area, int width, int height) {
  DcCanvas *self = DC_CANVAS(area);
  DcPoint before = self->size;
  self->size = (DcPoint){width, height};
  gboolean held = self->edited && width == before.x && height > before.y;
  if (self->fitted && !held && !dc_document_in_gesture(self->editor->document) &&
      dc_editor_pen(self->editor).n == 0)
    dc_canvas_fit(self);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
  DcCanvas *self = DC_CANVAS(area);
  const DcProject *project = dc_editor_project(self->editor);
  DcScene scene = {cr,           self->view,   dc_appearance_palette(), {{0, 0}, {width, height}},
                   self->editor, self->session};
  dc_color_set(cr, scene.palette.background);
  cairo_paint(cr);
  if (g_settings_get_boolean(self->settings, "show-grid"))
    dc_scene_paint_grid(&scene);
  if (shows_photo(self)) {
    dc_backdrop_paint(self->photo, cr, &self->view, &project->photo);
    scene.palette = dc_palette_over_photo(scene.palette);
  }
  dc_scene_paint_subject(&scene, self->editor->subject);
  dc_scene_paint_marks(&scene);
  dc_scene_paint_contacts(&scene);
  dc_label_paint_scale_bar(cr, &self->view, &scene.palette,
                           (DcPoint){SCALE_BAR_INSET, height - SCALE_BAR_INSET}, SCALE_BAR_WIDTH,
                           dc_draft_unit(project));
}

typedef struct {
  GBytes *image;
  DcBackdrop *photo;
} Decoding;

static void free_decoding(gpointer data) {
  Decoding *decoding = data;
  g_bytes_unref(decoding->image);
  g_clear_pointer(&decoding->photo, dc_backdrop_free);
  g_free(decoding);
}

static void decode(gpointer data, GError **error) {
  Decoding *decoding = data;
  decoding->photo = dc_backdrop_decode(decoding->image, error);
}

static void on_decoded(gpointer owner, gpointer data, const GError *error) {
  DcCanvas *self = owner;
  Decoding *decoding = data;
  if (decoding->image != self->image || self->photo)
    return;
  if (error && gtk_widget_get_root(owner)) {
    g_autofree char *cause = dc_alert_sentence(error->message);
    dc_alert_show(owner, _("Could Not Show the Photo"), cause);
  }
  self->photo = g_steal_pointer(&decoding->photo);
  dc_canvas_fit(self);
}

static void follow_photo(DcCanvas *self) {
  GBytes *image = dc_editor_project(self->editor)->photo.image;
  if (image == self->image)
    return;
  g_clear_pointer(&self->photo, dc_backdrop_free);
  g_clear_pointer(&self->image, g_bytes_unref);
  if (!image)
    return;
  self->image = g_bytes_ref(image);
  Decoding *decoding = g_new0(Decoding, 1);
  decoding->image = g_bytes_ref(image);
  dc_background_start(self, decode, on_decoded, decoding, free_decoding);
}

static const char *cursor_name(const DcEditor *editor) {
  if (dc_editor_has_pen(editor))
    return editor->hover.kind == DC_TARGET_START ? "pointer" : "crosshair";
  switch (editor->grip.kind ? editor->grip.kind : editor->hover.kind) {
  case DC_TARGET_VERTEX:
  case DC_TARGET_HANDLE:
    return "pointer";
  case DC_TARGET_FLAW:
  case DC_TARGET_DIAMOND:
    return "move";
  default:
    return "default";
  }
}

static void on_hovered(DcCanvas *self) {
  GtkWidget *widget = GTK_WIDGET(self);
  GdkCursor *cursor = gtk_widget_get_cursor(widget);
  if (!cursor || !g_str_equal(gdk_cursor_get_name(cursor), cursor_name(self->editor)))
    gtk_widget_set_cursor_from_name(widget, cursor_name(self->editor));
  gtk_widget_queue_draw(widget);
}

static void on_editor_changed(DcCanvas *self) {
  follow_photo(self);
  if (self->subject != self->editor->subject)
    dc_canvas_fit(self);
  on_hovered(self);
}

/* After typed sizes, undo and the like, an outline may have left the view or dwindled in it. */
static gboolean has_strayed(DcCanvas *self) {
  DcView fitting = fitting_view(self);
  DcPoint centre = dc_view_unmap(&fitting, dc_point_scale(self->size, 0.5));
  DcPoint place = dc_view_map(&self->view, centre);
  double relative = self->view.zoom / fitting.zoom;
  return relative > 1.5 || relative < 0.2 ||
         !dc_box_near((DcBox){{0, 0}, self->size}, (DcBox){place, place}, 0);
}

static void on_document_changed(DcCanvas *self, DcChange change) {
  self->edited |= (change & DC_CHANGE_PROBLEM) != 0;
  if (change & DC_CHANGE_FRESH ||
      (self->fitted && change & DC_CHANGE_CONTENT && dc_editor_pen(self->editor).n == 0 &&
       !dc_document_in_gesture(self->editor->document) && has_strayed(self)))
    dc_canvas_fit(self);
}

void dc_canvas_bind(DcCanvas *self, DcEditor *editor, DcSession *session) {
  self->editor = g_object_ref(editor);
  self->session = g_object_ref(session);
  GCallback redraw = G_CALLBACK(gtk_widget_queue_draw);
  g_signal_connect_object(editor, "changed", G_CALLBACK(on_editor_changed), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(editor, "hovered", G_CALLBACK(on_hovered), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(editor->document, "changed", G_CALLBACK(on_document_changed), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(session, "changed", redraw, self, G_CONNECT_SWAPPED);
  g_signal_connect_object(dc_session_get_player(session), "changed", redraw, self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(self->settings, "changed::show-grid", redraw, self, G_CONNECT_SWAPPED);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
  dc_canvas_fit(self);
}

static void dc_canvas_finalize(GObject *object) {
  DcCanvas *self = DC_CANVAS(object);
  g_clear_object(&self->editor);
  g_clear_object(&self->session);
  g_object_unref(self->settings);
  g_clear_pointer(&self->photo, dc_backdrop_free);
  g_clear_pointer(&self->image, g_bytes_unref);
  G_OBJECT_CLASS(dc_canvas_parent_class)->finalize(object);
}

static void dc_canvas_class_init(DcCanvasClass *class) {
  G_OBJECT_CLASS(class)->finalize = dc_canvas_finalize;
  GTK_DRAWING_AREA_CLASS(class)->resize = dc_canvas_resize;
  g_signal_new("menu", DC_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
               G_TYPE_DOUBLE, G_TYPE_DOUBLE);
  gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "canvas");
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
}

static void dc_canvas_init(DcCanvas *self) {
  self->settings = dc_settings_new();
  gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
  dc_appearance_follow(GTK_WIDGET(self));
  dc_canvas_add_pointer_input(self);
  dc_canvas_add_key_input(self);
}
