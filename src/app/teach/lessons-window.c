#include "app/teach/lessons-window.h"

#include <glib/gi18n.h>

#include "app/teach/lesson-page.h"
#include "app/teach/saving.h"
#include "app/teach/style.h"
#include "app/teach/transport.h"
#include "app/widgets/parts.h"

/* On the whole screen, text is sized so that the screen is at least this many ems wide and high. */
#define SCREEN_EMS ((DcPoint){52, 38})
#define LEAST_FONT_PIXELS 15

struct _DcLessonsWindow {
  AdwApplicationWindow parent;
  GPtrArray *states; /* DcLessonState, one for each lesson, so that edits last */
  guint current;
  GtkListBox *list;
  GtkWidget *header, *screen_controls;
  AdwFlap *sidebar;
  AdwWindowTitle *heading;
  DcLessonPage *page;
  GtkCssProvider *screen_font;
};

G_DEFINE_FINAL_TYPE(DcLessonsWindow, dc_lessons_window, ADW_TYPE_APPLICATION_WINDOW)

static DcLessonState *current_state(DcLessonsWindow *self) {
  return self->states->pdata[self->current];
}

static void update_actions(DcLessonsWindow *self) {
  if (!self->states)
    return;
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "lessons.undo",
                                dc_lesson_state_can_travel(current_state(self), -1));
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "lessons.redo",
                                dc_lesson_state_can_travel(current_state(self), 1));
}

static void on_row_selected(DcLessonsWindow *self, GtkListBoxRow *row) {
  if (!row || !self->states)
    return;
  GtkWidget *widget = GTK_WIDGET(self);
  self->current = (guint)gtk_list_box_row_get_index(row);
  g_autofree char *place =
      g_strdup_printf(_("Lesson %u of %u"), self->current + 1, dc_lesson_count());
  adw_window_title_set_subtitle(self->heading, place);
  gtk_widget_action_set_enabled(widget, "lessons.previous", self->current > 0);
  gtk_widget_action_set_enabled(widget, "lessons.next", self->current + 1 < dc_lesson_count());
  gtk_widget_action_set_enabled(widget, "lessons.open-scene",
                                !dc_lesson_get(self->current)->edits_diamond);
  dc_lesson_page_set_state(self->page, current_state(self));
}

static void on_row_activated(DcLessonsWindow *self) {
  if (adw_flap_get_folded(self->sidebar))
    adw_flap_set_reveal_flap(self->sidebar, FALSE);
}

static void go_to(DcLessonsWindow *self, int index) {
  GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->list, index);
  if (!row)
    return;
  gtk_list_box_select_row(self->list, row);
  if (gtk_widget_get_focus_child(GTK_WIDGET(self->list)))
    gtk_widget_grab_focus(GTK_WIDGET(row));
}

static void on_turn(GtkWidget *widget, const char *action, GVariant *parameter) {
  DcLessonsWindow *self = DC_LESSONS_WINDOW(widget);
  go_to(self, (int)self->current + (g_str_equal(action, "lessons.next") ? 1 : -1));
}

static void on_reset(GtkWidget *widget, const char *action, GVariant *parameter) {
  DcLessonsWindow *self = DC_LESSONS_WINDOW(widget);
  dc_lesson_state_reset(current_state(self));
  dc_lesson_page_set_state(self->page, current_state(self));
}

static void on_travel(GtkWidget *widget, const char *action, GVariant *parameter) {
  dc_lesson_state_travel(current_state(DC_LESSONS_WINDOW(widget)),
                         g_str_equal(action, "lessons.undo") ? -1 : 1);
}

static void on_handout(GtkWidget *widget, const char *action, GVariant *parameter) {
  DcLessonState *state = current_state(DC_LESSONS_WINDOW(widget));
  const DcLesson *lesson = dc_lesson_state_get_lesson(state);
  int per_page = g_variant_get_int32(parameter);
  if (dc_lesson_state_get_player(state))
    dc_saving_export_steps(GTK_WINDOW(widget), dc_lesson_state_get_player(state), per_page, lesson);
  else
    dc_saving_export_lesson(GTK_WINDOW(widget), lesson, dc_lesson_state_get_scene(state), per_page);
}

static void on_open_scene(GtkWidget *widget, const char *action, GVariant *parameter) {
  const DcLessonScene *scene = dc_lesson_state_get_scene(current_state(DC_LESSONS_WINDOW(widget)));
  g_signal_emit_by_name(widget, "open-scene", scene->problem, &scene->options);
}

static void on_present(GtkWidget *widget, const char *action, GVariant *parameter) {
  g_object_set(widget, "fullscreened", !gtk_window_is_fullscreen(GTK_WINDOW(widget)), NULL);
}

static int screen_font_pixels(DcLessonsWindow *self) {
  GdkSurface *surface = gtk_native_get_surface(GTK_NATIVE(self));
  GdkMonitor *monitor =
      surface ? gdk_display_get_monitor_at_surface(gdk_surface_get_display(surface), surface)
              : NULL;
  GdkRectangle screen = {0};
  if (monitor)
    gdk_monitor_get_geometry(monitor, &screen);
  return (int)fmax(LEAST_FONT_PIXELS,
                   fmin(screen.width / SCREEN_EMS.x, screen.height / SCREEN_EMS.y));
}

static void on_fullscreened(DcLessonsWindow *self) {
  gboolean presenting = gtk_window_is_fullscreen(GTK_WINDOW(self));
  g_autofree char *css = g_strdup_printf("* { font-size: %dpx; }", screen_font_pixels(self));
  gtk_css_provider_load_from_data(self->screen_font, presenting ? css : "", -1);
  /* Otherwise the focus would fall on a button, and Space would press that and not play. */
  gtk_window_set_focus(GTK_WINDOW(self), NULL);
  (presenting ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(GTK_WIDGET(self),
                                                                        "presenting");
  gtk_widget_set_visible(self->header, !presenting);
  adw_flap_set_fold_policy(self->sidebar,
                           presenting ? ADW_FLAP_FOLD_POLICY_ALWAYS : ADW_FLAP_FOLD_POLICY_AUTO);
  dc_lesson_page_refit(self->page);
  gtk_widget_set_visible(self->screen_controls, presenting);
}

static gboolean on_key(DcLessonsWindow *self, guint key, guint code, GdkModifierType state) {
  DcPlayer *player = dc_lesson_state_get_player(current_state(self));
  if (key == GDK_KEY_Escape && gtk_window_is_fullscreen(GTK_WINDOW(self))) {
    gtk_window_unfullscreen(GTK_WINDOW(self));
    return TRUE;
  }
  if (state & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return FALSE;
  if (player)
    return dc_transport_press_key(player, key);
  int way = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
  if (way != 0)
    dc_lesson_state_step(current_state(self), way);
  return way != 0;
}

/* Tab would otherwise walk down the list, and change the lesson on the way to its scene. */
static gboolean on_list_key(DcLessonsWindow *self, guint key, guint code, GdkModifierType state) {
  if (key == GDK_KEY_Tab)
    return gtk_widget_child_focus(GTK_WIDGET(self->page), GTK_DIR_TAB_FORWARD);
  if (key == GDK_KEY_ISO_Left_Tab)
    return gtk_widget_child_focus(self->header, GTK_DIR_TAB_BACKWARD);
  return on_key(self, key, code, state);
}

/* A presenter's remote sends Page Up and Down: they go through the steps or the slider's stops,
 * then on to the next lesson. They are taken before a slider's, and the player's keys before the
 * list's. */
static gboolean on_early_key(DcLessonsWindow *self, guint key, guint code, GdkModifierType state) {
  if (key != GDK_KEY_Page_Down && key != GDK_KEY_Page_Up)
    return gtk_widget_get_focus_child(GTK_WIDGET(self->list)) &&
           on_list_key(self, key, code, state);
  DcPlayer *player = dc_lesson_state_get_player(current_state(self));
  int way = key == GDK_KEY_Page_Down ? 1 : -1;
  if (player && (way > 0 ? !dc_player_is_at_plan(player) : dc_player_get_position(player) > 0))
    dc_player_step(player, way);
  else if (!dc_lesson_state_step(current_state(self), way) &&
           gtk_list_box_get_row_at_index(self->list, (int)self->current + way)) {
    dc_lesson_state_enter(self->states->pdata[(int)self->current + way], way);
    go_to(self, (int)self->current + way);
  }
  return TRUE;
}

static void add_row(DcLessonsWindow *self, guint index) {
  const char *title = _(dc_lesson_get(index)->title);
  g_autofree char *digits = g_strdup_printf("%u", index + 1);
  GtkWidget *row = gtk_list_box_row_new(), *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 10);
  GtkWidget *number = gtk_label_new(digits);
  gtk_widget_add_css_class(number, "dim-label");
  gtk_widget_add_css_class(number, "numeric");
  gtk_box_append(GTK_BOX(box), number);
  gtk_box_append(GTK_BOX(box),
                 g_object_new(GTK_TYPE_LABEL, "label", title, "wrap", TRUE, "xalign", 0.0F, NULL));
  gtk_list_box_row_set_child(GTK_LIST_BOX_ROW(row), box);
  gtk_accessible_update_property(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_PROPERTY_LABEL, title, -1);
  gtk_list_box_append(self->list, row);
}

static void dc_lessons_window_dispose(GObject *object) {
  DcLessonsWindow *self = DC_LESSONS_WINDOW(object);
  g_signal_handlers_disconnect_by_func(self, on_fullscreened, NULL);
  g_clear_pointer(&self->states, g_ptr_array_unref);
  g_clear_object(&self->screen_font);
  G_OBJECT_CLASS(dc_lessons_window_parent_class)->dispose(object);
}

static void dc_lessons_window_class_init(DcLessonsWindowClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dc_lessons_window_dispose;
  g_signal_new("open-scene", DC_TYPE_LESSONS_WINDOW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 2, G_TYPE_POINTER, G_TYPE_POINTER);
  g_type_ensure(DC_TYPE_LESSON_PAGE);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              DC_UI_RESOURCE("teach-lessons-window.ui"));
  gtk_widget_class_bind_template_child(widget_class, DcLessonsWindow, list);
  gtk_widget_class_bind_template_child(widget_class, DcLessonsWindow, header);
  gtk_widget_class_bind_template_child(widget_class, DcLessonsWindow, sidebar);
  gtk_widget_class_bind_template_child(widget_class, DcLessonsWindow, screen_controls);
  gtk_widget_class_bind_template_child(widget_class, DcLessonsWindow, heading);
  gtk_widget_class_bind_template_child(widget_class, DcLessonsWindow, page);
  gtk_widget_class_bind_template_callback(widget_class, on_row_selected);
  gtk_widget_class_bind_template_callback(widget_class, on_early_key);
  gtk_widget_class_bind_template_callback(widget_class, on_key);
  gtk_widget_class_install_action(widget_class, "lessons.previous", NULL, on_turn);
  gtk_widget_class_install_action(widget_class, "lessons.next", NULL, on_turn);
  gtk_widget_class_install_action(widget_class, "lessons.reset", NULL, on_reset);
  gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
  gtk_widget_class_install_action(widget_class, "lessons.undo", NULL, on_travel);
  gtk_widget_class_install_action(widget_class, "lessons.redo", NULL, on_travel);
  gtk_widget_class_install_action(widget_class, "lessons.handout", "i", on_handout);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_z, GDK_CONTROL_MASK, "lessons.undo",
                                      NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_z, GDK_CONTROL_MASK | GDK_SHIFT_MASK,
                                      "lessons.redo", NULL);
  gtk_widget_class_install_action(widget_class, "lessons.open-scene", NULL, on_open_scene);
  gtk_widget_class_install_action(widget_class, "lessons.present", NULL, on_present);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Left, GDK_ALT_MASK, "lessons.previous",
                                      NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Right, GDK_ALT_MASK, "lessons.next",
                                      NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_r, GDK_CONTROL_MASK, "lessons.reset",
                                      NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_w, GDK_CONTROL_MASK, "window.close",
                                      NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_F5, 0, "lessons.present", NULL);
}

static void dc_lessons_window_init(DcLessonsWindow *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->screen_font = gtk_css_provider_new();
  gtk_style_context_add_provider(gtk_widget_get_style_context(GTK_WIDGET(self)),
                                 GTK_STYLE_PROVIDER(self->screen_font),
                                 GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
  g_signal_connect(self, "notify::fullscreened", G_CALLBACK(on_fullscreened), NULL);
  self->states = g_ptr_array_new_with_free_func(g_object_unref);
  for (guint i = 0; i < dc_lesson_count(); i++) {
    g_ptr_array_add(self->states, dc_lesson_state_new(dc_lesson_get(i)));
    g_signal_connect_object(self->states->pdata[i], "changed", G_CALLBACK(update_actions), self,
                            G_CONNECT_SWAPPED);
    add_row(self, i);
  }
  dc_widget_name_controls(GTK_WIDGET(self));
  go_to(self, 0);
  gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(gtk_list_box_get_row_at_index(self->list, 0)));
}

GtkWindow *dc_lessons_window_new(GtkApplication *application) {
  return g_object_new(DC_TYPE_LESSONS_WINDOW, "application", application, NULL);
}
