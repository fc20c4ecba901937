/* Saving, and making sure that no unsaved change is lost without the user's word. */
#include "app/window/window-private.h"

#include <glib/gi18n.h>

#include "app/alert.h"
#include "app/background.h"
#include "app/chooser.h"
#include "formats/file.h"

static void settle(DcWindow *self);

typedef struct {
  DcProject *project;
  char *path;
  guint64 revision;
  gboolean guarded; /* the file must still have `stamp` */
  char *stamp;      /* afterwards, the new one */
} Save;

static void free_save(gpointer data) {
  Save *save = data;
  g_clear_pointer(&save->project, dc_project_free);
  g_free(save->path);
  g_free(save->stamp);
  g_free(save);
}

static void write_project(gpointer data, GError **error) {
  Save *save = data;
  g_autofree char *now = dc_file_stamp(save->path);
  if (save->guarded && now && g_strcmp0(now, save->stamp) != 0) {
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG, "%s: changed on disk", save->path);
  } else if (dc_project_save(save->project, save->path, error)) {
    g_free(now);
    now = dc_file_stamp(save->path);
  }
  g_free(save->stamp);
  save->stamp = g_steal_pointer(&now);
}

static void start_save(DcWindow *self, const char *path, gboolean guarded);
static void begin_save(DcWindow *self, gboolean choose_file);

static void on_conflict_answered(DcWindow *self, const char *response) {
  self->asking = FALSE;
  if (g_str_equal(response, "replace"))
    start_save(self, dc_document_get_path(self->document), FALSE);
  else if (g_str_equal(response, "elsewhere"))
    begin_save(self, TRUE);
  else if (g_str_equal(response, "reload"))
    dc_window_open(self, dc_document_get_path(self->document), DC_OPEN_AGAIN);
  else
    dc_departure_clear(&self->departure);
}

/* `advice` follows the news. */
static AdwMessageDialog *tell_of_change(DcWindow *self, const char *advice) {
  g_autofree char *news = g_strdup_printf(
      dc_document_get_stamp(self->document) ? _("Another window or program has changed “%s”.")
                                            : _("Another window or program may have changed “%s”."),
      dc_document_get_name(self->document));
  g_autofree char *body = g_strjoin(" ", news, advice, NULL);
  AdwMessageDialog *dialog = dc_alert_new(GTK_WIDGET(self), _("File Changed on Disk"), body);
  g_signal_connect_object(dialog, "response", G_CALLBACK(on_conflict_answered), self,
                          G_CONNECT_SWAPPED);
  self->asking = TRUE;
  return dialog;
}

static void ask_before_replacing(DcWindow *self) {
  AdwMessageDialog *dialog = tell_of_change(self, _("Replacing the file loses those changes."));
  adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "replace", _("_Replace"),
                                   "elsewhere", _("Save _As…"), NULL);
  adw_message_dialog_set_response_appearance(dialog, "replace", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_default_response(dialog, "elsewhere");
  gtk_window_present(GTK_WINDOW(dialog));
}

static void read_stamp(gpointer data, GError **error) {
  Save *probe = data;
  probe->stamp = dc_file_stamp(probe->path);
}

static void on_stamp_read(gpointer owner, gpointer data, const GError *error) {
  DcWindow *self = owner;
  Save *probe = data;
  const char *stamp = probe->stamp ? probe->stamp : "",
             *known = dc_document_get_stamp(self->document);
  if (self->saving || self->asking || self->loading > 0 || probe->revision != self->saves ||
      !known || g_strcmp0(probe->path, dc_document_get_path(self->document)) != 0 ||
      g_str_equal(stamp, known) || g_strcmp0(stamp, self->noticed) == 0)
    return;
  g_free(self->noticed);
  self->noticed = g_strdup(stamp);
  gboolean modified = dc_document_is_modified(self->document);
  dc_document_mark_unsaved(self->document); /* the file no longer holds this version */
  if (!probe->stamp)
    return;
  AdwMessageDialog *dialog =
      tell_of_change(self, modified ? _("Reloading it loses the changes made here.") : NULL);
  adw_message_dialog_add_responses(dialog, "close", _("_Keep This Version"), "reload", _("_Reload"),
                                   NULL);
  adw_message_dialog_set_response_appearance(
      dialog, "reload", modified ? ADW_RESPONSE_DESTRUCTIVE : ADW_RESPONSE_SUGGESTED);
  gtk_window_present(GTK_WINDOW(dialog));
}

void dc_window_check_file(DcWindow *self) {
  const char *path = dc_document_get_path(self->document);
  Save probe = {.path = g_strdup(path), .revision = self->saves};
  if (path && gtk_window_is_active(GTK_WINDOW(self)))
    dc_background_start(self, read_stamp, on_stamp_read, g_memdup2(&probe, sizeof probe),
                        free_save);
  else
    g_free(probe.path);
}

static void on_saved(gpointer owner, gpointer data, const GError *error) {
  DcWindow *self = owner;
  Save *save = data;
  self->saving = FALSE;
  self->saves++;
  if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG)) {
    g_clear_pointer(&self->next_save, g_free);
    g_free(self->noticed);
    self->noticed = g_strdup(save->stamp);
    dc_document_mark_unsaved(self->document);
    ask_before_replacing(self);
  } else if (error) {
    dc_departure_clear(&self->departure);
    g_autofree char *body = g_strconcat(
        error->message, "\n\n", _("Your changes are still here, and no file was changed."), NULL);
    dc_alert_show(owner, _("Could Not Save"), body);
  } else {
    g_autofree char *name = dc_window_name_for(save->path);
    dc_document_mark_saved(self->document, save->revision, name, save->path);
    if (g_strcmp0(save->path, dc_document_get_path(self->document)) == 0)
      dc_document_set_stamp(self->document, save->stamp);
    g_clear_pointer(&self->noticed, g_free);
    dc_window_note_recent(save->path, TRUE);
  }
  g_autofree char *next = g_steal_pointer(&self->next_save);
  if (next)
    start_save(self, next, g_strcmp0(next, dc_document_get_path(self->document)) == 0);
  else
    settle(self);
}

static void start_save(DcWindow *self, const char *path, gboolean guarded) {
  if (self->saving) {
    g_free(self->next_save);
    self->next_save = g_strdup(path);
    return;
  }
  Save *save = g_new(Save, 1);
  *save = (Save){dc_draft_copy(dc_document_get(self->document)), g_strdup(path),
                 dc_document_get_revision(self->document), guarded,
                 g_strdup(dc_document_get_stamp(self->document))};
  self->saving = TRUE;
  dc_background_start(self, write_project, on_saved, save, free_save);
}

/* The chooser has asked about any file that is there. */
static void save_to(gpointer window, const char *path) {
  start_save(window, path, FALSE);
}

static void begin_save(DcWindow *self, gboolean choose_file) {
  const char *path = dc_document_get_path(self->document);
  g_autofree char *name =
      g_strconcat(dc_document_get_name(self->document), DC_PROJECT_SUFFIX, NULL);
  if (path && !choose_file)
    start_save(self, path, TRUE);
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
  g_free(departure->stamp);
  *departure = (DcDeparture){0};
}

static void depart(DcWindow *self) {
  DcDeparture departure = self->departure;
  self->departure = (DcDeparture){0};
  /* Closing loads an empty project too: that leaves nothing to ask about or to recover. */
  dc_document_load(self->document,
                   departure.close ? dc_draft_new() : g_steal_pointer(&departure.project),
                   departure.close ? "" : departure.name, departure.path);
  dc_document_set_stamp(self->document, departure.stamp);
  g_clear_pointer(&self->noticed, g_free);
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

void dc_window_replace_from(DcWindow *self, DcProject *project, const char *name, const char *path,
                            const char *stamp) {
  dc_window_focus_canvas(self);
  dc_departure_clear(&self->departure);
  self->departure = (DcDeparture){FALSE, project, g_strdup(name), g_strdup(path), g_strdup(stamp)};
  settle(self);
}

void dc_window_replace(DcWindow *self, DcProject *project, const char *name) {
  dc_window_replace_from(self, project, name, NULL, NULL);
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
