#include "app/chooser.h"

#include <glib/gi18n.h>

#include "app/alert.h"

/* Lives as data of its owner, so a chooser closes with it. */
typedef struct {
  GtkFileChooserNative *chooser;
  GtkWidget *owner;
  DcChosenFunc chosen;
  char *suffix;
  char *path;
} Request;

static void free_request(gpointer data) {
  Request *request = data;
  gtk_native_dialog_destroy(GTK_NATIVE_DIALOG(request->chooser));
  g_object_unref(request->chooser);
  g_free(request->suffix);
  g_free(request->path);
  g_free(request);
}

static void deliver(Request *request) {
  g_autofree char *path = g_steal_pointer(&request->path);
  request->chosen(request->owner, path);
}

/* The chooser asked about the name as typed, and not about the one with the extension added. */
static void confirm_replacing(Request *request) {
  g_autofree char *name = g_filename_display_basename(request->path);
  g_autofree char *body = g_strdup_printf(_("A file named “%s” already exists."), name);
  AdwMessageDialog *dialog = dc_alert_new(request->owner, _("Replace File?"), body);
  adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "replace", _("_Replace"), NULL);
  adw_message_dialog_set_response_appearance(dialog, "replace", ADW_RESPONSE_DESTRUCTIVE);
  g_signal_connect_swapped(dialog, "response::replace", G_CALLBACK(deliver), request);
  gtk_window_present(GTK_WINDOW(dialog));
}

static void on_response(GtkFileChooser *chooser, int response, Request *request) {
  g_autoptr(GFile) file =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(chooser) : NULL;
  const char *path = file ? g_file_peek_path(file) : NULL;
  if (file && !path)
    dc_alert_show(request->owner, _("Not a Local File"), _("Choose a file on this computer."));
  if (!path)
    return;
  g_autofree char *name = g_path_get_basename(path);
  gboolean bare = request->suffix && !strchr(name, '.');
  request->path = g_strconcat(path, bare ? request->suffix : NULL, NULL);
  if (bare && g_file_test(request->path, G_FILE_TEST_EXISTS))
    confirm_replacing(request);
  else
    deliver(request);
}

static Request *new_request(GtkWidget *owner, const char *title, GtkFileChooserAction action,
                            DcChosenFunc chosen) {
  Request *request = g_new(Request, 1);
  GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(owner));
  *request = (Request){.chooser = gtk_file_chooser_native_new(title, window, action, NULL, NULL),
                       .owner = owner,
                       .chosen = chosen};
  gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(request->chooser), TRUE);
  g_signal_connect(request->chooser, "response", G_CALLBACK(on_response), request);
  g_object_set_data_full(G_OBJECT(owner), "dc-chooser", request, free_request);
  return request;
}

void dc_chooser_open(gpointer owner, const char *title, GtkFileFilter *filter,
                     DcChosenFunc chosen) {
  Request *request = new_request(owner, title, GTK_FILE_CHOOSER_ACTION_OPEN, chosen);
  g_autoptr(GtkFileFilter) all = gtk_file_filter_new();
  gtk_file_filter_set_name(all, _("All Files"));
  gtk_file_filter_add_pattern(all, "*");
  gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(request->chooser), filter);
  gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(request->chooser), all);
  g_object_unref(filter);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(request->chooser));
}

void dc_chooser_save(gpointer owner, const char *title, const char *name, DcChosenFunc chosen) {
  Request *request = new_request(owner, title, GTK_FILE_CHOOSER_ACTION_SAVE, chosen);
  request->suffix = g_strdup(strrchr(name, '.'));
  gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(request->chooser), name);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(request->chooser));
}
