#include "app/teach/presentation.h"

#include <glib/gi18n.h>

#include "app/teach/style.h"
#include "app/teach/transport.h"
#include "draw/label.h"
#include "draw/steps/slide.h"
#include "wording/caption.h"

#define DC_TYPE_PRESENTATION (dc_presentation_get_type())
G_DECLARE_FINAL_TYPE(DcPresentation, dc_presentation, DC, PRESENTATION, AdwWindow)

struct _DcPresentation {
  AdwWindow parent;
  DcPlayer *player;
  GtkDrawingArea *slide;
  DcTransport *transport;
  char *spoken; /* the caption that a screen reader was last given */
};

G_DEFINE_FINAL_TYPE(DcPresentation, dc_presentation, ADW_TYPE_WINDOW)

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
  DcPresentation *self = data;
  const DcRecording *recording = dc_player_get_recording(self->player);
  DcPalette palette = dc_appearance_palette();
  palette.dim_text = palette.text; /* a projector washes grey out */
  if (!recording || recording->problem->rough) {
    dc_label_paint(cr, &palette,
                   recording ? _("Only the steps for a flat stone can be presented")
                             : _("Waiting for the first step…"),
                   (DcPoint){width / 2.0, height / 2.0}, palette.text,
                   &(DcLabelStyle){{0.5, 0.5}, .size = 2});
    return;
  }
  DcSlide slide = dc_slide_make(recording, &palette, (DcPoint){width, height});
  dc_slide_draw(&slide, cr, recording, dc_player_get_shown_position(self->player));
}

static void update(DcPresentation *self) {
  const DcRecording *recording = dc_player_get_recording(self->player);
  gtk_widget_queue_draw(GTK_WIDGET(self->slide));
  if (!recording)
    return;
  guint index = dc_recording_nearest(recording, dc_player_get_position(self->player));
  g_autofree char *counter = dc_caption_counter(recording, index);
  g_autofree char *caption = dc_caption_sentence(recording, index);
  g_autofree char *spoken = g_strconcat(counter, "\n", caption, NULL);
  if (g_strcmp0(spoken, self->spoken) == 0)
    return;
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->slide), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 spoken, -1);
  g_free(self->spoken);
  self->spoken = g_steal_pointer(&spoken);
}

static gboolean on_key(DcPresentation *self, guint key) {
  if (key != GDK_KEY_Escape && key != GDK_KEY_F5)
    return dc_transport_press_key(self->player, key);
  gtk_window_close(GTK_WINDOW(self));
  return TRUE;
}

static void on_click(DcPresentation *self) {
  dc_player_step(self->player, 1);
}

static void dc_presentation_finalize(GObject *object) {
  DcPresentation *self = DC_PRESENTATION(object);
  g_object_unref(self->player);
  g_free(self->spoken);
  G_OBJECT_CLASS(dc_presentation_parent_class)->finalize(object);
}

static void dc_presentation_dispose(GObject *object) {
  g_signal_handlers_disconnect_by_data(DC_PRESENTATION(object)->player, object);
  G_OBJECT_CLASS(dc_presentation_parent_class)->dispose(object);
}

static void dc_presentation_class_init(DcPresentationClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dc_presentation_dispose;
  G_OBJECT_CLASS(class)->finalize = dc_presentation_finalize;
  g_type_ensure(DC_TYPE_TRANSPORT);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              DC_UI_RESOURCE("teach-presentation.ui"));
  gtk_widget_class_bind_template_child(widget_class, DcPresentation, slide);
  gtk_widget_class_bind_template_child(widget_class, DcPresentation, transport);
  gtk_widget_class_bind_template_callback(widget_class, on_key);
  gtk_widget_class_bind_template_callback(widget_class, on_click);
}

static void dc_presentation_init(DcPresentation *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  dc_teach_set_draw_func(self->slide, draw, self);
}

void dc_presentation_open(GtkWindow *parent, DcPlayer *player) {
  DcPresentation *self = g_object_new(DC_TYPE_PRESENTATION, "transient-for", parent, NULL);
  self->player = g_object_ref(player);
  g_signal_connect_swapped(player, "changed", G_CALLBACK(update), self);
  dc_transport_set_player(self->transport, player);
  /* A talk begins at its beginning, and waits for the speaker. */
  if (dc_player_is_at_plan(player))
    dc_player_seek(player, 0);
  update(self);
  gtk_window_fullscreen(GTK_WINDOW(self));
  gtk_window_present(GTK_WINDOW(self));
}
