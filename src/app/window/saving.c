/* Saving, and making sure that no unsaved change is lost without the user's word. */
#include "app/window/window-private.h"

#include <glib/gi18n.h>

#include "app/alert.h"
#include "app/background.h"
#include "app/chooser.h"

static void settle(DcWindow *self);

typedef struct {
  DcProject *project;
  char *path;
  guint64 revision;
} Save;

static void free_save(gpointer data) {
  Save *save = data;
  dc_project_free(save->project);
  g_free(save->path);
  g_free(save);
}

static void write_project(gpointer data, GError **error) {
  Save *save = data;
  dc_project_save(save->project, save->path, error);
}

static void save_to(gpointer window, const char *path);

static void on_saved(gpointer owner, gpointer data, const GError *error) {
  DcWindow *self = owner;
  Save *save = data;
  self->saving = FALSE;
  if (error) {
    dc_departure_clear(&self->departure);
    g_autofree char *body = g_strconcat(
        error->message, "\n\n", _("Your changes are still here, and no file was changed."), NULL);
    dc_alert_show(owner, _("Could Not Save"), body);
  } else {
    g_autofree char *name = dc_window_name_for(save->path);
    dc_document_mark_saved(self->document, save->revision, name, save->path);
    dc_window_note_recent(save->path, TRUE);
  }
  g_autofree char *next = g_steal_pointer(&self->next_save);
  if (next)
    save_to(self, next);
  else
    settle(self);
}

static void save_to(gpointer window, const char *path) {
  DcWindow *self = window;
  if (self->saving) {
    g_free(self->next_save);
    self->next_save = g_strdup(path);
    return;
  }
  Save *save = g_new(Save, 1);
  *save = (Save){dc_draft_copy(dc_document_get(self->document)), g_strdup(path),
                 dc_document_get_revision(self->document)};
  self->saving = TRUE;
  dc_background_start(self, write_project, on_saved, save, free_save);
}

static void begin_save(DcWindow *self, gboolean choose_file) {
  const char *path = dc_document_get_path(self->document);
  g_autofree char *name =
      g_strconcat(dc_document_get_name(self->document), DC_PROJECT_SUFFIX, NULL);
  if (path && !choose_file)
    save_to(self, path);
  else
    dc_chooser_save(self, _("Save As"), name, save_to);
}

void dc_window_save(DcWindow *self, gboolean choose_file) {
  dc_window_focus_canvas(self);
  dc_departure_clear(&self->departure); /* one may be left from a chooser that was cancelled */
  begin_save(self, choose_file);
}

void dc_departure_clear(DcDeparture *departure) {
  g_clear_pointer(&departure->project, dc_project_free);
  g_free(departure->name);
  g_free(departure->path);
  *departure = (DcDeparture){0};
}

static void depart(DcWindow *self) {
  DcDeparture departure = self->departure;
  self->departure = (DcDeparture){0};
  /* Closing loads an empty project too: that leaves nothing to ask about or to recover. */
  dc_document_load(self->document,
                   departure.close ? dc_draft_new() : g_steal_pointer(&departure.project),
                   departure.close ? "" : departure.name, departure.path);
  if (departure.close)
    gtk_window_close(GTK_WINDOW(self));
  dc_departure_clear(&departure);
}

static void on_answer(DcWindow *self, const char *response) {
  self->asking = FALSE;
  if (g_str_equal(response, "discard"))
    depart(self);
  else if (g_str_equal(response, "save"))
    begin_save(self, FALSE);
  else
    dc_departure_clear(&self->departure);
}

static void ask(DcWindow *self) {
  g_autofree char *body =
      g_strdup_printf(_("“%s” has unsaved changes. Changes that are not saved will be lost."),
                      dc_document_get_name(self->document));
  AdwMessageDialog *dialog = dc_alert_new(GTK_WIDGET(self), _("Save Changes?"), body);
  adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "discard", _("_Discard"), "save",
                                   _("_Save"), NULL);
  adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, "save");
  g_signal_connect_object(dialog, "response", G_CALLBACK(on_answer), self, G_CONNECT_SWAPPED);
  self->asking = TRUE;
  gtk_window_present(GTK_WINDOW(dialog));
}

/* Takes the waiting departure, if there is one, a step further. */
static void settle(DcWindow *self) {
  if ((!self->departure.close && !self->departure.project) || self->saving || self->asking)
    return;
  if (dc_document_is_modified(self->document))
    ask(self);
  else
    depart(self);
}

void dc_window_replace(DcWindow *self, DcProject *project, const char *name, const char *path) {
  dc_window_focus_canvas(self);
  dc_departure_clear(&self->departure);
  self->departure = (DcDeparture){FALSE, project, g_strdup(name), g_strdup(path)};
  settle(self);
}

gboolean dc_window_request_close(DcWindow *self) {
  dc_window_focus_canvas(self);
  if (!self->saving && !dc_document_is_modified(self->document))
    return TRUE;
  dc_departure_clear(&self->departure);
  self->departure.close = TRUE;
  settle(self);
  return FALSE;
}
