#include "app/teach/timeline.h"

#include <glib/gi18n.h>

#include "app/teach/key-view.h"
#include "app/teach/presentation.h"
#include "app/teach/saving.h"
#include "app/teach/style.h"
#include "app/teach/transport.h"
#include "draw/steps/progress.h"
#include "draw/steps/step.h"
#include "wording/caption.h"

#define SLOWEST_SPEED 0.25 /* each later entry of the list doubles it */

struct _DcTimeline {
  AdwBin parent;
  DcPlayer *player;
  GtkLabel *counter, *model, *caption;
  DcTransport *transport;
  GtkRange *scrubber;
  GtkDropDown *speed;
  GtkMenuButton *menu;
  GtkDrawingArea *plot;
  DcKeyView *key;
  GtkToggleButton *whole;
  const DcLesson *lesson;
  DcIterate *told; /* what the words and the key were last made for */
};

G_DEFINE_FINAL_TYPE(DcTimeline, dc_timeline, ADW_TYPE_BIN)

static const DcRecording *recording_of(DcTimeline *self) {
  return self->player ? dc_player_get_recording(self->player) : NULL;
}

static guint current_index(DcTimeline *self) {
  return dc_recording_nearest(recording_of(self), dc_player_get_position(self->player));
}

static const DcStep *current_step(DcTimeline *self) {
  return recording_of(self) ? dc_recording_step(recording_of(self), current_index(self)) : NULL;
}

static DcKey current_key(DcTimeline *self) {
  return current_step(self) && recording_of(self)->problem->stone ? dc_step_key(current_step(self))
                                                                  : (DcKey){0};
}

/* Once a caption has needed a third line the room is kept, so the canvas stays put. */
static void keep_room(GtkLabel *caption, gboolean keep) {
  if (!keep)
    gtk_widget_remove_css_class(GTK_WIDGET(caption), "tall");
  else if (gtk_widget_get_width(GTK_WIDGET(caption)) > 0 &&
           pango_layout_get_line_count(gtk_label_get_layout(caption)) > 2)
    gtk_widget_add_css_class(GTK_WIDGET(caption), "tall");
}

/* Most frames stay within one step, and then the words are left alone. */
static void update_words(DcTimeline *self) {
  const DcRecording *recording = recording_of(self);
  const DcStep *step = current_step(self);
  g_autofree char *counter =
      step ? dc_caption_counter(recording, current_index(self)) : g_strdup("");
  if (!g_str_equal(counter, gtk_label_get_text(self->counter)))
    gtk_label_set_text(self->counter, counter);
  if (step && step->iterate == self->told)
    return;
  gboolean solving = self->player && !dc_player_is_empty(self->player);
  g_autofree char *caption = step ? dc_caption_sentence(recording, current_index(self)) : NULL;
  g_autofree char *model = step ? dc_caption_model(step) : NULL;
  keep_room(self->caption, step != NULL);
  gtk_label_set_text(self->caption, !step && solving ? _("Waiting for the first step…") : caption);
  gtk_label_set_text(self->model, model);
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->model), model);
  dc_key_view_show(self->key, current_key(self), 0, !step);
  g_clear_pointer(&self->told, dc_iterate_unref);
  self->told = step ? dc_iterate_ref(step->iterate) : NULL;
}

static void update(DcTimeline *self) {
  GtkWidget *widget = GTK_WIDGET(self);
  const DcRecording *recording = recording_of(self);
  gboolean flat = !recording || recording->problem->stone;
  update_words(self);
  gtk_range_set_range(self->scrubber, 0, recording ? MAX(recording->steps->len - 1, 1) : 1);
  gtk_range_set_value(self->scrubber, recording ? dc_player_get_shown_position(self->player) : 0);
  gtk_widget_action_set_enabled(widget, "timeline.save-model",
                                recording && current_step(self)->iterate->milp);
  gtk_widget_action_set_enabled(widget, "timeline.export", self->player && flat);
  gtk_widget_set_visible(GTK_WIDGET(self->whole),
                         recording && dc_player_has_two_accounts(self->player));
  gtk_toggle_button_set_active(self->whole, recording && dc_player_shows_whole_run(self->player));
  gtk_widget_action_set_enabled(widget, "timeline.present", recording && flat);
  gtk_widget_queue_draw(GTK_WIDGET(self->plot));
}

static void draw_plot(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
  DcTimeline *self = data;
  DcPalette palette = dc_teach_palette(GTK_WIDGET(area));
  if (recording_of(self))
    dc_progress_draw(recording_of(self), cr, &palette, dc_teach_area(GTK_WIDGET(area)),
                     dc_player_get_shown_position(self->player));
}

static void pick_step(GtkWidget *owner, double x) {
  DcTimeline *self = DC_TIMELINE(owner);
  GtkWidget *plot = GTK_WIDGET(self->plot);
  DcPalette palette = dc_teach_palette(plot);
  if (recording_of(self))
    dc_player_seek(self->player, round(dc_progress_position_at(recording_of(self), &palette,
                                                               dc_teach_area(plot), x)));
}

/* The pointer scrubs through the motion between steps; keys and the wheel go by whole steps. */
static gboolean on_scrub(DcTimeline *self, GtkScrollType scroll, double value) {
  if (!recording_of(self))
    return TRUE;
  double position = dc_player_get_position(self->player);
  if (scroll == GTK_SCROLL_JUMP || scroll == GTK_SCROLL_START || scroll == GTK_SCROLL_END)
    dc_player_seek(self->player, value);
  else
    dc_player_step(self->player, (int)lround(value - position));
  return TRUE;
}

static gboolean on_scrubber_event(DcTimeline *self, GdkEvent *event) {
  GdkEventType type = event ? gdk_event_get_event_type(event) : GDK_DELETE;
  if (recording_of(self) && (type == GDK_BUTTON_RELEASE || type == GDK_TOUCH_END))
    dc_player_step(self->player, 0);
  return FALSE;
}

static gboolean on_scrubber_key(DcTimeline *self, guint key) {
  return self->player && key == GDK_KEY_space && dc_transport_press_key(self->player, key);
}

static void on_speed(DcTimeline *self) {
  if (self->player)
    dc_player_set_speed(self->player,
                        ldexp(SLOWEST_SPEED, (int)gtk_drop_down_get_selected(self->speed)));
}

static void on_whole_clicked(DcTimeline *self) {
  dc_player_show_whole_run(self->player, !dc_player_shows_whole_run(self->player));
}

/* The menu speaks of this step, so the step must stay. */
static void on_menu_shown(DcTimeline *self) {
  if (self->player)
    dc_player_set_playing(self->player, FALSE);
}

static void on_action(GtkWidget *widget, const char *action, GVariant *parameter) {
  DcTimeline *self = DC_TIMELINE(widget);
  GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(widget));
  if (g_str_equal(action, "timeline.present"))
    dc_presentation_open(window, self->player);
  else if (g_str_equal(action, "timeline.save-model"))
    dc_saving_save_model(window, current_step(self));
  else
    dc_saving_export_steps(window, self->player, g_variant_get_int32(parameter), self->lesson);
}

static void follow(DcTimeline *self, DcPlayer *player) {
  if (self->player)
    g_signal_handlers_disconnect_by_data(self->player, self);
  g_set_object(&self->player, player);
  g_clear_pointer(&self->told, dc_iterate_unref);
  if (player)
    g_signal_connect_swapped(player, "changed", G_CALLBACK(update), self);
}

static void dc_timeline_dispose(GObject *object) {
  follow(DC_TIMELINE(object), NULL);
  G_OBJECT_CLASS(dc_timeline_parent_class)->dispose(object);
}

static void dc_timeline_class_init(DcTimelineClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dc_timeline_dispose;
  g_type_ensure(DC_TYPE_KEY_VIEW);
  g_type_ensure(DC_TYPE_TRANSPORT);
  gtk_widget_class_set_css_name(widget_class, "timeline");
  gtk_widget_class_set_template_from_resource(widget_class, DC_UI_RESOURCE("teach-timeline.ui"));
  gtk_widget_class_bind_template_child(widget_class, DcTimeline, counter);
  gtk_widget_class_bind_template_child(widget_class, DcTimeline, model);
  gtk_widget_class_bind_template_child(widget_class, DcTimeline, caption);
  gtk_widget_class_bind_template_child(widget_class, DcTimeline, transport);
  gtk_widget_class_bind_template_child(widget_class, DcTimeline, scrubber);
  gtk_widget_class_bind_template_child(widget_class, DcTimeline, speed);
  gtk_widget_class_bind_template_child(widget_class, DcTimeline, menu);
  gtk_widget_class_bind_template_child(widget_class, DcTimeline, plot);
  gtk_widget_class_bind_template_child(widget_class, DcTimeline, key);
  gtk_widget_class_bind_template_child(widget_class, DcTimeline, whole);
  gtk_widget_class_bind_template_callback(widget_class, on_scrub);
  gtk_widget_class_bind_template_callback(widget_class, on_scrubber_event);
  gtk_widget_class_bind_template_callback(widget_class, on_scrubber_key);
  gtk_widget_class_bind_template_callback(widget_class, on_speed);
  gtk_widget_class_bind_template_callback(widget_class, on_whole_clicked);
  gtk_widget_class_install_action(widget_class, "timeline.present", NULL, on_action);
  gtk_widget_class_install_action(widget_class, "timeline.save-model", NULL, on_action);
  gtk_widget_class_install_action(widget_class, "timeline.export", "i", on_action);
}

static void dc_timeline_init(DcTimeline *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  dc_teach_set_draw_func(self->plot, draw_plot, self);
  g_signal_connect_swapped(gtk_menu_button_get_popover(self->menu), "show",
                           G_CALLBACK(on_menu_shown), self);
  dc_teach_on_pick(GTK_WIDGET(self->plot), pick_step, GTK_WIDGET(self));
  update(self);
}

void dc_timeline_set_player(DcTimeline *self, DcPlayer *player, const DcLesson *lesson) {
  follow(self, player);
  self->lesson = lesson;
  dc_transport_set_player(self->transport, player);
  if (player)
    gtk_drop_down_set_selected(self->speed,
                               (guint)lround(log2(dc_player_get_speed(player) / SLOWEST_SPEED)));
  update(self);
}
