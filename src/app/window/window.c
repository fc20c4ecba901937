#include "app/window/window-private.h"

#include <glib/gi18n.h>

#include "app/dialogs/dialogs.h"
#include "app/settings.h"
#include "app/solid/solid.h"
#include "app/widgets/parts.h"

G_DEFINE_FINAL_TYPE(DcWindow, dc_window, ADW_TYPE_APPLICATION_WINDOW)

void dc_window_toast(DcWindow *self, const char *text) {
  g_autofree char *markup = g_markup_escape_text(text, -1);
  adw_toast_overlay_add_toast(self->toasts, adw_toast_new(markup));
}

void dc_window_focus_canvas(DcWindow *self) {
  dc_stage_focus(self->stage);
}

static char *describe_folder(const char *path) {
  g_autofree char *folder = g_path_get_dirname(path);
  g_autofree char *shown = g_filename_display_name(folder);
  gsize home = strlen(g_get_home_dir());
  gboolean below_home = home > 1 && g_str_has_prefix(shown, g_get_home_dir()) &&
                        (shown[home] == G_DIR_SEPARATOR || shown[home] == '\0');
  return below_home ? g_strconcat("~", shown + home, NULL) : g_steal_pointer(&shown);
}

static void update_title(DcWindow *self) {
  const char *path = dc_document_get_path(self->document);
  g_autofree char *title = g_strconcat(dc_document_is_modified(self->document) ? "• " : "",
                                       dc_document_get_name(self->document), NULL);
  g_autofree char *folder = path ? describe_folder(path) : NULL;
  /* Translators: a window's title; %s is the document's name. */
  g_autofree char *full = g_strdup_printf(_("%s – Diamondcut"), title);
  adw_window_title_set_title(self->title, title);
  adw_window_title_set_subtitle(self->title, folder ? folder : "");
  if (g_strcmp0(full, gtk_window_get_title(GTK_WINDOW(self))) != 0)
    gtk_window_set_title(GTK_WINDOW(self), full);
}

static void on_session_changed(DcWindow *self) {
  gboolean solving = dc_session_get_activity(self->session) == DC_ACTIVITY_SOLVING;
  gtk_stack_set_visible_child_name(self->solve_stack, solving ? "stop" : "solve");
  gboolean solid = dc_document_get(self->document)->scan.mesh != NULL;
  adw_view_stack_page_set_visible(self->diamonds_page, !solid);
  adw_view_stack_page_set_visible(self->vertices_page, !solid);
  adw_view_stack_page_set_visible(self->gems_page, solid);
  update_title(self);
  dc_window_update_actions(self);
}

static void on_measured(DcWindow *self) {
  dc_ruler_dialog_open(GTK_WINDOW(self), self->editor);
}

static void follow_live_setting(DcWindow *self) {
  dc_session_set_live(self->session, g_settings_get_boolean(self->settings, "live-fit"));
}

/* Disposing the models stops the solver, and keeps their signals from half-gone widgets. */
static void shut_down(DcWindow *self) {
  g_clear_pointer(&self->recovery, dc_recovery_free);
  g_object_run_dispose(G_OBJECT(self->document));
  g_object_run_dispose(G_OBJECT(self->editor));
  g_object_run_dispose(G_OBJECT(self->session));
}

static gboolean dc_window_close_request(GtkWindow *window) {
  DcWindow *self = DC_WINDOW(window);
  if (!dc_window_request_close(self))
    return GDK_EVENT_STOP;
  int width, height;
  gtk_window_get_default_size(window, &width, &height);
  g_settings_set_int(self->settings, "window-width", width);
  g_settings_set_int(self->settings, "window-height", height);
  g_settings_set_boolean(self->settings, "window-maximized", gtk_window_is_maximized(window));
  shut_down(self);
  return GTK_WINDOW_CLASS(dc_window_parent_class)->close_request(window);
}

DcWindow *dc_window_new(GtkApplication *application) {
  return g_object_new(DC_TYPE_WINDOW, "application", application, NULL);
}

static void dc_window_dispose(GObject *object) {
  shut_down(DC_WINDOW(object));
  G_OBJECT_CLASS(dc_window_parent_class)->dispose(object);
}

static void dc_window_finalize(GObject *object) {
  DcWindow *self = DC_WINDOW(object);
  dc_departure_clear(&self->departure);
  g_free(self->next_save);
  g_free(self->noticed);
  g_object_unref(self->editor);
  g_object_unref(self->session);
  g_object_unref(self->document);
  g_object_unref(self->settings);
  G_OBJECT_CLASS(dc_window_parent_class)->finalize(object);
}

static void dc_window_class_init(DcWindowClass *class) {
  G_OBJECT_CLASS(class)->dispose = dc_window_dispose;
  G_OBJECT_CLASS(class)->finalize = dc_window_finalize;
  GTK_WINDOW_CLASS(class)->close_request = dc_window_close_request;
  g_type_ensure(DC_TYPE_STAGE);
  g_type_ensure(DC_TYPE_SUMMARY);
  g_type_ensure(DC_TYPE_SHAPES_PAGE);
  g_type_ensure(DC_TYPE_RULES_PAGE);
  g_type_ensure(DC_TYPE_DIAMONDS_PAGE);
  g_type_ensure(DC_TYPE_VERTICES_PAGE);
  g_type_ensure(DC_TYPE_GEMS_PAGE);
  DC_SET_TEMPLATE("window.ui");
  DC_BIND_CHILD(DcWindow, title);
  DC_BIND_CHILD(DcWindow, toasts);
  DC_BIND_CHILD(DcWindow, solve_stack);
  DC_BIND_CHILD(DcWindow, sidebar);
  DC_BIND_CHILD(DcWindow, spinner);
  DC_BIND_CHILD(DcWindow, recent);
  DC_BIND_CHILD(DcWindow, stage);
  DC_BIND_CHILD(DcWindow, strip);
  DC_BIND_CHILD(DcWindow, diamonds_page);
  DC_BIND_CHILD(DcWindow, vertices_page);
  DC_BIND_CHILD(DcWindow, gems_page);
}

static void dc_window_init(DcWindow *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->settings = dc_settings_new();
  self->document = dc_document_new();
  self->session = dc_session_new(self->document);
  self->editor = dc_editor_new(self->document);
  g_autofree char *folder = dc_recovery_folder();
  self->recovery = dc_recovery_new(folder);
  dc_recovery_follow(self->recovery, self->document);

  dc_summary_make_compact(self->strip);
  dc_panel_bind_all(GTK_WIDGET(self), self->editor, self->session);
  dc_widget_name_controls(GTK_WIDGET(self));
  dc_window_add_actions(self);
  dc_window_accept_drops(self);
  dc_window_list_recent(self);

  g_signal_connect_swapped(self->session, "changed", G_CALLBACK(on_session_changed), self);
  g_signal_connect_swapped(self->editor, "changed", G_CALLBACK(dc_window_update_actions), self);
  g_signal_connect_swapped(self->editor, "measured", G_CALLBACK(on_measured), self);
  g_signal_connect_object(self->settings, "changed::live-fit", G_CALLBACK(follow_live_setting),
                          self, G_CONNECT_SWAPPED);
  g_signal_connect(self, "notify::is-active", G_CALLBACK(dc_window_check_file), NULL);
  follow_live_setting(self);

  gtk_window_set_default_size(GTK_WINDOW(self), g_settings_get_int(self->settings, "window-width"),
                              g_settings_get_int(self->settings, "window-height"));
  if (g_settings_get_boolean(self->settings, "window-maximized"))
    gtk_window_maximize(GTK_WINDOW(self));
  gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(dc_stage_get_canvas(self->stage)));
}
