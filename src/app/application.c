#include "app/application.h"

#include <glib/gi18n.h>

#include "app/appearance.h"
#include "app/dialogs/dialogs.h"
#include "app/settings.h"
#include "app/teach/lessons-window.h"
#include "app/window/window.h"
#include "formats/install.h"

#define KEEP_GOING (-1)

struct _DcApplication {
  AdwApplication parent;
  GSettings *settings;
  gboolean solve;
};

G_DEFINE_FINAL_TYPE(DcApplication, dc_application, ADW_TYPE_APPLICATION)

static void on_open_scene(GtkApplication *application, const DcProblem *problem,
                          const DcOptions *options) {
  DcWindow *window = dc_window_new(application);
  DcProject *project = dc_project_from_problem(problem, options, NULL);
  project->options.plain = FALSE;
  dc_window_replace(window, project, _("Lesson Scene"));
  gtk_window_present(GTK_WINDOW(window));
}

static void show_lessons(GSimpleAction *action, GVariant *parameter, gpointer application) {
  GList *open = gtk_application_get_windows(application);
  while (open && !DC_IS_LESSONS_WINDOW(open->data))
    open = open->next;
  GtkWindow *window = open ? open->data : dc_lessons_window_new(application);
  if (!open)
    g_signal_connect_swapped(window, "open-scene", G_CALLBACK(on_open_scene), application);
  gtk_window_present(window);
}

static void show_guide(GSimpleAction *action, GVariant *parameter, gpointer application) {
  GList *open = gtk_application_get_windows(application);
  while (open && !DC_IS_GUIDE(open->data))
    open = open->next;
  gtk_window_present(open ? open->data
                          : g_object_new(DC_TYPE_GUIDE, "application", application, NULL));
}

static void show_dialog(GtkApplication *application, const char *resource) {
  g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(resource);
  GtkWindow *dialog = GTK_WINDOW(gtk_builder_get_object(builder, "dialog"));
  if (ADW_IS_ABOUT_WINDOW(dialog))
    g_object_set(dialog, "application-icon", DC_APP_ID, "version", DC_VERSION, NULL);
  gtk_window_set_transient_for(dialog, gtk_application_get_active_window(application));
  gtk_window_present(dialog);
}

static void show_shortcuts(GSimpleAction *action, GVariant *parameter, gpointer application) {
  show_dialog(application, DC_UI_RESOURCE("shortcuts.ui"));
}

static void show_about(GSimpleAction *action, GVariant *parameter, gpointer application) {
  show_dialog(application, DC_UI_RESOURCE("about.ui"));
}

/* Each window asks about its own unsaved changes. */
static void quit(GSimpleAction *action, GVariant *parameter, gpointer application) {
  g_autolist(GtkWindow) windows = g_list_copy_deep(gtk_application_get_windows(application),
                                                   (GCopyFunc)(GCallback)g_object_ref, NULL);
  for (GList *window = windows; window; window = window->next)
    gtk_window_close(window->data);
}

/* These work wherever the keyboard is. Keys that an entry needs too are in window.ui. */
static void add_accelerators(GtkApplication *application) {
  static const char *const accelerators[][4] = {
      {"app.quit", "<Control>q"},
      {"app.lessons", "<Control>l"},
      {"app.guide", "F1"},
      {"app.shortcuts", "<Control>question"},
      {"app.show-grid", "<Control>g"},
      {"window.close", "<Control>w"},
      {"win.new", "<Control>n"},
      {"win.open", "<Control>o"},
      {"win.import-diamond", "<Control><Shift>o"},
      {"win.examples", "<Control><Shift>e"},
      {"win.save", "<Control>s"},
      {"win.save-as", "<Control><Shift>s"},
      {"win.export", "<Control>e"},
      {"win.print", "<Control>p"},
      {"win.undo", "<Control>z"},
      {"win.redo", "<Control><Shift>z", "<Control>y"},
      {"win.solve", "<Control>Return", "<Control>KP_Enter"},
      {"win.present", "F5"},
      {"win.sidebar", "F9"},
      {"win.zoom-in", "<Control>plus", "<Control>equal"},
      {"win.zoom-out", "<Control>minus"},
      {"win.zoom-fit", "<Control>0"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(accelerators); i++)
    gtk_application_set_accels_for_action(application, accelerators[i][0], &accelerators[i][1]);
}

static void add_actions(DcApplication *self) {
  static const GActionEntry entries[] = {
      {.name = "lessons", .activate = show_lessons},
      {.name = "guide", .activate = show_guide},
      {.name = "shortcuts", .activate = show_shortcuts},
      {.name = "about", .activate = show_about},
      {.name = "quit", .activate = quit},
  };
  static const char *const keys[] = {"style",     "live-fit",      "show-grid",
                                     "snap-grid", "snap-vertices", "snap-angles"};
  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
  for (guint i = 0; i < G_N_ELEMENTS(keys); i++) {
    g_autoptr(GAction) action = g_settings_create_action(self->settings, keys[i]);
    g_action_map_add_action(G_ACTION_MAP(self), action);
  }
}

static void follow_style(GSettings *settings) {
  g_autofree char *style = g_settings_get_string(settings, "style");
  adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                     g_str_equal(style, "dark")    ? ADW_COLOR_SCHEME_FORCE_DARK
                                     : g_str_equal(style, "light") ? ADW_COLOR_SCHEME_FORCE_LIGHT
                                                                   : ADW_COLOR_SCHEME_DEFAULT);
}

static void dc_application_startup(GApplication *application) {
  DcApplication *self = DC_APPLICATION(application);
  G_APPLICATION_CLASS(dc_application_parent_class)->startup(application);
  g_autofree char *icons = dc_install_path("icons");
  gtk_icon_theme_add_search_path(gtk_icon_theme_get_for_display(gdk_display_get_default()), icons);
  gtk_window_set_default_icon_name(DC_APP_ID);
  g_autoptr(GtkCssProvider) style = gtk_css_provider_new();
  gtk_css_provider_load_from_resource(style, DC_UI_RESOURCE("style.css"));
  gtk_style_context_add_provider_for_display(gdk_display_get_default(), GTK_STYLE_PROVIDER(style),
                                             GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
  self->settings = dc_settings_new();
  g_signal_connect(self->settings, "changed::style", G_CALLBACK(follow_style), NULL);
  follow_style(self->settings);
  add_actions(self);
  add_accelerators(GTK_APPLICATION(self));
}

static void offer_recoveries(DcWindow *window) {
  g_autofree char *folder = dc_recovery_folder();
  g_autoptr(GPtrArray) orphans = dc_recovery_claim_orphans(folder);
  while (orphans->len > 0)
    dc_window_offer_recovery(window, g_ptr_array_steal_index(orphans, 0));
}

static void dc_application_activate(GApplication *application) {
  DcWindow *window = dc_window_new(GTK_APPLICATION(application));
  g_action_group_activate_action(G_ACTION_GROUP(window), "open-example", g_variant_new_uint32(0));
  gtk_window_present(GTK_WINDOW(window));
  if (DC_APPLICATION(application)->solve)
    g_action_group_activate_action(G_ACTION_GROUP(window), "solve", NULL);
  offer_recoveries(window);
}

static void dc_application_open(GApplication *application, GFile **files, int n, const char *hint) {
  for (int i = 0; i < n; i++) {
    DcWindow *window = dc_window_new(GTK_APPLICATION(application));
    dc_window_launch(window, files[i], DC_APPLICATION(application)->solve);
    gtk_window_present(GTK_WINDOW(window));
    if (i == n - 1)
      offer_recoveries(window);
  }
}

static int dc_application_handle_local_options(GApplication *application, GVariantDict *options) {
  if (g_variant_dict_contains(options, "version")) {
    g_print("diamondcut %s\n", DC_VERSION);
    return EXIT_SUCCESS;
  }
  if (!dc_settings_are_installed()) {
    g_printerr("%s\n", _("Diamondcut is not installed properly: its settings schema is missing."));
    return EXIT_FAILURE;
  }
  DC_APPLICATION(application)->solve = g_variant_dict_contains(options, "solve");
  return KEEP_GOING;
}

GApplication *dc_application_new(void) {
  g_set_application_name(_("Diamondcut"));
  return g_object_new(DC_TYPE_APPLICATION, "application-id", DC_APP_ID, "flags",
                      G_APPLICATION_HANDLES_OPEN | G_APPLICATION_NON_UNIQUE, NULL);
}

static void dc_application_finalize(GObject *object) {
  g_clear_object(&DC_APPLICATION(object)->settings);
  G_OBJECT_CLASS(dc_application_parent_class)->finalize(object);
}

static void dc_application_class_init(DcApplicationClass *class) {
  G_OBJECT_CLASS(class)->finalize = dc_application_finalize;
  GApplicationClass *application = G_APPLICATION_CLASS(class);
  application->startup = dc_application_startup;
  application->activate = dc_application_activate;
  application->open = dc_application_open;
  application->handle_local_options = dc_application_handle_local_options;
}

static void dc_application_init(DcApplication *self) {
  GApplication *application = G_APPLICATION(self);
  g_application_set_option_context_parameter_string(application, _("[FILE]"));
  g_application_set_option_context_summary(
      application, _("Find the largest diamonds that fit in a rough stone.\n"
                     "FILE is a project, an SVG drawing or a vertex list."));
  g_application_add_main_option(application, "solve", 0, 0, G_OPTION_ARG_NONE,
                                _("Start solving at once"), NULL);
  g_application_add_main_option(application, "version", 0, 0, G_OPTION_ARG_NONE,
                                _("Print the version"), NULL);
}
