#include "app/teach/lesson-page.h"

#include <glib/gi18n.h>

#include "app/teach/key-view.h"
#include "app/teach/lesson-canvas.h"
#include "app/teach/style.h"
#include "app/teach/timeline.h"
#include "draw/label.h"
#include "draw/paint.h"

#define MOST_TIGHT 3
#define SETTLING_MS 60
#define DIAMOND_ROOM 0.12 /* round the diamond in its own canvas, as a part of its size */

typedef struct {
  GtkWidget *box;
  GtkLabel *name, *value;
  GtkRange *scale;
} Slider;

struct _DcLessonPage {
  AdwBin parent;
  DcLessonState *state;
  DcLessonCanvas *stage, *diamond;
  DcKeyView *key;
  GtkDrawingArea *plot;
  guint tightness,
      tightening; /* how much the words are set smaller, and the source that does more */
  GtkBox *slider_row;
  Slider sliders[DC_LESSON_MAX_DIALS];
  GtkLabel *title, *source, *text, *task, *caption;
  GtkScrolledWindow *words;
  GtkWidget *drag_hint;
  DcTimeline *timeline;
};

G_DEFINE_FINAL_TYPE(DcLessonPage, dc_lesson_page, ADW_TYPE_BIN)

static const DcLesson *lesson_of(DcLessonPage *self) {
  return dc_lesson_state_get_lesson(self->state);
}

static const DcLessonScene *scene_of(DcLessonPage *self) {
  return dc_lesson_state_get_scene(self->state);
}

static void draw_stage(const DcPane *pane, gpointer data) {
  DcLessonPage *self = data;
  if (lesson_of(self)->draw) {
    lesson_of(self)->draw(scene_of(self), pane);
    return;
  }
  dc_paint_stone(pane->cr, &pane->view, pane->palette, scene_of(self)->problem->stone);
  dc_player_draw(dc_lesson_state_get_player(self->state), pane->cr, &pane->view, pane->palette);
}

static void draw_diamond(const DcPane *pane, gpointer data) {
  dc_paint_diamond(pane->cr, &pane->view, pane->palette, dc_scene_diamond(scene_of(data)), 0, 0);
}

static void draw_plot(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
  DcLessonPage *self = data;
  DcPalette palette = dc_teach_palette(GTK_WIDGET(area));
  if (dc_lesson_state_is_ready(self->state))
    lesson_of(self)->plot(scene_of(self), cr, &palette, dc_teach_area(GTK_WIDGET(area)));
}

static void pick_in_plot(GtkWidget *owner, double x) {
  DcLessonPage *self = DC_LESSON_PAGE(owner);
  GtkWidget *plot = GTK_WIDGET(self->plot);
  DcPalette palette = dc_teach_palette(plot);
  if (!dc_lesson_state_is_ready(self->state))
    return;
  double value = lesson_of(self)->pick(scene_of(self), &palette, dc_teach_area(plot), x);
  if (isfinite(value))
    dc_lesson_state_set_dial(self->state, 0, value);
}

static void update(DcLessonPage *self) {
  const DcLesson *lesson = lesson_of(self);
  const DcLessonScene *scene = scene_of(self);
  dc_lesson_canvas_set_outline(self->stage, lesson->edits_diamond ? dc_scene_diamond(scene)
                                                                  : scene->problem->stone);
  dc_lesson_canvas_set_outline(self->diamond, dc_scene_diamond(scene));
  for (guint i = 0; i < DC_LESSON_MAX_DIALS && lesson->dials[i].name; i++) {
    g_autofree char *value = dc_dial_format(&lesson->dials[i], scene->dials[i]);
    gtk_label_set_text(self->sliders[i].value, value);
    gtk_range_set_value(self->sliders[i].scale, scene->dials[i]);
  }
  if (lesson->caption) {
    g_autofree char *caption =
        dc_lesson_state_is_ready(self->state) ? lesson->caption(scene) : NULL;
    g_autofree char *set = dc_label_typeset(caption ? caption : _("Computing…"), FALSE);
    gtk_label_set_text(self->caption, set);
  }
  gtk_widget_queue_draw(GTK_WIDGET(self->stage));
  gtk_widget_queue_draw(GTK_WIDGET(self->plot));
}

static void on_edited(DcLessonPage *self, const DcShape *outline, gboolean begins,
                      DcLessonCanvas *canvas) {
  if (begins)
    dc_lesson_state_remember(self->state);
  if (canvas == self->diamond || lesson_of(self)->edits_diamond)
    dc_lesson_state_set_shapes(self->state, NULL, outline);
  else
    dc_lesson_state_set_shapes(self->state, outline, NULL);
}

static gboolean on_slide(GtkRange *scale, GtkScrollType scroll, double value, DcLessonPage *self) {
  for (guint i = 0; i < DC_LESSON_MAX_DIALS; i++)
    if (self->sliders[i].scale == scale)
      dc_lesson_state_set_dial(self->state, i, value);
  return TRUE;
}

static Slider add_slider(DcLessonPage *self) {
  Slider slider = {gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6), GTK_LABEL(gtk_label_new(NULL)),
                   GTK_LABEL(gtk_label_new(NULL)),
                   GTK_RANGE(gtk_scale_new(GTK_ORIENTATION_HORIZONTAL, NULL))};
  gtk_widget_set_hexpand(GTK_WIDGET(slider.scale), TRUE);
  gtk_widget_add_css_class(GTK_WIDGET(slider.value), "numeric");
  gtk_widget_add_css_class(GTK_WIDGET(slider.value), "strong");
  gtk_label_set_width_chars(slider.value, 4);
  gtk_label_set_xalign(slider.value, 0);
  g_signal_connect(slider.scale, "change-value", G_CALLBACK(on_slide), self);
  gtk_box_append(GTK_BOX(slider.box), GTK_WIDGET(slider.name));
  gtk_box_append(GTK_BOX(slider.box), GTK_WIDGET(slider.scale));
  gtk_box_append(GTK_BOX(slider.box), GTK_WIDGET(slider.value));
  gtk_box_append(self->slider_row, slider.box);
  return slider;
}

static void show_dial(const Slider *slider, const DcDial *dial) {
  gtk_widget_set_visible(slider->box, dial->name != NULL);
  if (!dial->name)
    return;
  gtk_label_set_text(slider->name, _(dial->name));
  gtk_accessible_update_property(GTK_ACCESSIBLE(slider->scale), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 _(dial->name), -1);
  gtk_adjustment_configure(gtk_range_get_adjustment(slider->scale), dial->initial, dial->min,
                           dial->max, dial->step, fmax(dial->step, (dial->max - dial->min) / 10),
                           0);
}

static void set_tightness(DcLessonPage *self, guint tightness) {
  static const char *const styles[MOST_TIGHT + 1] = {NULL, "tight", "tighter", "tightest"};
  self->tightness = tightness;
  gtk_widget_set_css_classes(gtk_scrolled_window_get_child(self->words),
                             (const char *[]){styles[tightness], NULL});
}

static void tighten(gpointer data) {
  DcLessonPage *self = data;
  GtkAdjustment *scroll = gtk_scrolled_window_get_vadjustment(self->words);
  self->tightening = 0;
  if (gtk_adjustment_get_upper(scroll) > gtk_adjustment_get_page_size(scroll) + 1 &&
      self->tightness < MOST_TIGHT && dc_teach_is_presenting(GTK_WIDGET(self)))
    set_tightness(self, self->tightness + 1);
}

/* Nobody scrolls on a projector. */
static void on_words_laid_out(DcLessonPage *self) {
  if (!self->tightening && self->state)
    self->tightening = g_timeout_add_once(SETTLING_MS, tighten, self);
}

void dc_lesson_page_refit(DcLessonPage *self) {
  set_tightness(self, 0);
  gtk_widget_set_visible(self->drag_hint, !lesson_of(self)->edits_diamond &&
                                              !dc_teach_is_presenting(GTK_WIDGET(self)));
}

static void show_lesson(DcLessonPage *self, const DcLesson *lesson) {
  DcBox diamond = dc_ring_bounds(lesson->diamond);
  dc_lesson_canvas_set_page(self->stage, dc_lesson_bounds(lesson), lesson->two_panes ? 2 : 1);
  dc_lesson_canvas_set_page(self->diamond,
                            dc_box_grow(diamond, DIAMOND_ROOM * dc_box_size(diamond)), 1);
  gtk_label_set_text(self->title, _(lesson->title));
  gtk_label_set_text(self->source, _(lesson->source));
  g_autofree char *text = dc_label_typeset(_(lesson->text), TRUE);
  gtk_label_set_markup(self->text, text);
  dc_lesson_page_refit(self);
  gtk_label_set_text(self->task, _(lesson->task));
  gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->words), 0);
  for (guint i = 0; i < DC_LESSON_MAX_DIALS; i++)
    show_dial(&self->sliders[i], &lesson->dials[i]);
  gtk_widget_set_visible(GTK_WIDGET(self->slider_row), lesson->dials[0].name != NULL);
  gtk_widget_set_visible(GTK_WIDGET(self->key), lesson->key.entries[0].text != NULL);
  gtk_widget_set_visible(GTK_WIDGET(self->plot), lesson->plot != NULL);
  gtk_widget_set_visible(GTK_WIDGET(self->caption), lesson->caption != NULL);
  gtk_widget_set_visible(GTK_WIDGET(self->timeline), lesson->draw == NULL);
  gtk_widget_set_visible(GTK_WIDGET(self->diamond), !lesson->edits_diamond);
  dc_key_view_show(self->key, dc_lesson_key(lesson), 0.5, TRUE);
}

static void leave_state(DcLessonPage *self) {
  if (!self->state)
    return;
  g_signal_handlers_disconnect_by_data(self->state, self);
  if (dc_lesson_state_get_player(self->state))
    g_signal_handlers_disconnect_by_data(dc_lesson_state_get_player(self->state), self->stage);
  dc_lesson_state_set_active(self->state, FALSE);
  g_clear_object(&self->state);
}

static void dc_lesson_page_dispose(GObject *object) {
  DcLessonPage *self = DC_LESSON_PAGE(object);
  leave_state(self);
  g_clear_handle_id(&self->tightening, g_source_remove);
  G_OBJECT_CLASS(dc_lesson_page_parent_class)->dispose(object);
}

static void dc_lesson_page_class_init(DcLessonPageClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dc_lesson_page_dispose;
  g_type_ensure(DC_TYPE_LESSON_CANVAS);
  g_type_ensure(DC_TYPE_KEY_VIEW);
  g_type_ensure(DC_TYPE_TIMELINE);
  gtk_widget_class_set_css_name(widget_class, "lesson");
  gtk_widget_class_set_template_from_resource(widget_class, DC_UI_RESOURCE("teach-lesson-page.ui"));
  gtk_widget_class_bind_template_child(widget_class, DcLessonPage, stage);
  gtk_widget_class_bind_template_child(widget_class, DcLessonPage, diamond);
  gtk_widget_class_bind_template_child(widget_class, DcLessonPage, key);
  gtk_widget_class_bind_template_child(widget_class, DcLessonPage, plot);
  gtk_widget_class_bind_template_child(widget_class, DcLessonPage, slider_row);
  gtk_widget_class_bind_template_child(widget_class, DcLessonPage, title);
  gtk_widget_class_bind_template_child(widget_class, DcLessonPage, source);
  gtk_widget_class_bind_template_child(widget_class, DcLessonPage, text);
  gtk_widget_class_bind_template_child(widget_class, DcLessonPage, task);
  gtk_widget_class_bind_template_child(widget_class, DcLessonPage, caption);
  gtk_widget_class_bind_template_child(widget_class, DcLessonPage, words);
  gtk_widget_class_bind_template_child(widget_class, DcLessonPage, drag_hint);
  gtk_widget_class_bind_template_child(widget_class, DcLessonPage, timeline);
  gtk_widget_class_bind_template_callback(widget_class, on_edited);
}

static void dc_lesson_page_init(DcLessonPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  dc_lesson_canvas_set_func(self->stage, draw_stage, self);
  dc_lesson_canvas_set_func(self->diamond, draw_diamond, self);
  g_signal_connect_object(gtk_scrolled_window_get_vadjustment(self->words), "changed",
                          G_CALLBACK(on_words_laid_out), self, G_CONNECT_SWAPPED);
  dc_teach_set_draw_func(self->plot, draw_plot, self);
  dc_teach_on_pick(GTK_WIDGET(self->plot), pick_in_plot, GTK_WIDGET(self));
  for (guint i = 0; i < DC_LESSON_MAX_DIALS; i++)
    self->sliders[i] = add_slider(self);
}

void dc_lesson_page_set_state(DcLessonPage *self, DcLessonState *state) {
  DcPlayer *player = dc_lesson_state_get_player(state);
  g_object_ref(state);
  leave_state(self);
  self->state = state;
  g_signal_connect_swapped(state, "changed", G_CALLBACK(update), self);
  if (player)
    g_signal_connect_swapped(player, "changed", G_CALLBACK(gtk_widget_queue_draw), self->stage);
  dc_timeline_set_player(self->timeline, player, dc_lesson_state_get_lesson(state));
  show_lesson(self, dc_lesson_state_get_lesson(state));
  dc_lesson_state_set_active(state, TRUE);
}
