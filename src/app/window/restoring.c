/* Offers back the work that a crash left behind. */
#include "app/window/window-private.h"

#include <glib/gi18n.h>

#include "app/alert.h"
#include "app/background.h"

typedef struct {
  DcRecovery *orphan;
  char *copy;
  DcProject *project;
} Restoring;

static void free_restoring(gpointer data) {
  Restoring *restoring = data;
  g_clear_pointer(&restoring->orphan, dc_recovery_free);
  g_clear_pointer(&restoring->project, dc_project_free);
  g_free(restoring->copy);
  g_free(restoring);
}

static void read_copy(gpointer data, GError **error) {
  Restoring *restoring = data;
  restoring->project = dc_project_load(restoring->copy, NULL, error);
}

static gboolean is_in_use(DcWindow *self) {
  return self->loading > 0 || dc_document_get_path(self->document) ||
         dc_document_is_modified(self->document) || self->launched;
}

/* The window takes over the orphan's copy, so the work is never without one. */
static void on_copy_read(gpointer owner, gpointer data, const GError *error) {
  Restoring *restoring = data;
  if (error) {
    dc_alert_show(owner, _("Could Not Restore"), error->message);
    return;
  }
  DcWindow *self = is_in_use(owner) ? dc_window_new(gtk_window_get_application(owner)) : owner;
  dc_document_load(self->document, g_steal_pointer(&restoring->project),
                   dc_recovery_get_name(restoring->orphan),
                   dc_recovery_get_path(restoring->orphan));
  dc_document_set_stamp(self->document, dc_recovery_get_stamp(restoring->orphan));
  dc_recovery_free(self->recovery);
  dc_document_mark_unsaved(self->document);
  self->recovery = g_steal_pointer(&restoring->orphan);
  dc_recovery_follow(self->recovery, self->document);
  gtk_window_present(GTK_WINDOW(self));
}

static void on_answer(GObject *dialog, const char *response, DcWindow *self) {
  g_autoptr(DcRecovery) orphan = g_object_steal_data(dialog, "orphan");
  if (g_str_equal(response, "discard"))
    dc_recovery_discard(orphan);
  else if (g_str_equal(response, "restore")) {
    Restoring *restoring = g_new0(Restoring, 1);
    restoring->copy = g_strdup(dc_recovery_get_copy(orphan));
    restoring->orphan = g_steal_pointer(&orphan);
    dc_background_start(self, read_copy, on_copy_read, restoring, free_restoring);
  }
}

void dc_window_offer_recovery(DcWindow *self, DcRecovery *orphan) {
  g_autofree char *body = g_strdup_printf(
      _("Diamondcut ended before your changes to “%s” were saved."), dc_recovery_get_name(orphan));
  AdwMessageDialog *dialog = dc_alert_new(GTK_WIDGET(self), _("Restore Unsaved Work?"), body);
  adw_message_dialog_add_responses(dialog, "close", _("_Later"), "discard", _("_Discard"),
                                   "restore", _("_Restore"), NULL);
  adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance(dialog, "restore", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, "restore");
  g_object_set_data_full(G_OBJECT(dialog), "orphan", orphan, (GDestroyNotify)dc_recovery_free);
  g_signal_connect_object(dialog, "response", G_CALLBACK(on_answer), self, 0);
  gtk_window_present(GTK_WINDOW(dialog));
}
