/* Reads a file or pasted data on a worker thread, and takes in what it turns out to be. */
#include "app/window/window-private.h"

#include <glib/gi18n.h>

#include "app/alert.h"
#include "app/background.h"
#include "app/dialogs/dialogs.h"
#include "formats/file.h"
#include "formats/project/fields.h"

typedef struct {
  char *path; /* NULL for data that has no file */
  char *name; /* for messages */
  GBytes *bytes;
  char *stamp;
  DcOpenKind kind;
  gboolean launched; /* named on the command line */
  gboolean solid;    /* the window's stone is */

  /* One of these four results. */
  DcProject *project;
  DcImporter *import;
  DcTracing *photo;
  DcScan *scan;
  DcMesh *gem; /* of the scan, where it is meant as the diamond */
  GPtrArray *warnings;
} Opening;

static void free_opening(gpointer data) {
  Opening *opening = data;
  g_free(opening->path);
  g_free(opening->name);
  g_free(opening->stamp);
  g_clear_pointer(&opening->bytes, g_bytes_unref);
  g_clear_pointer(&opening->project, dc_project_free);
  g_clear_pointer(&opening->import, dc_importer_free);
  g_clear_object(&opening->photo);
  g_clear_pointer(&opening->scan, dc_scan_free);
  g_clear_pointer(&opening->gem, dc_mesh_unref);
  g_ptr_array_unref(opening->warnings);
  g_free(opening);
}

static void read_opening(gpointer data, GError **error) {
  Opening *opening = data;
  opening->stamp = opening->path ? dc_file_stamp(opening->path) : NULL;
  if (!opening->bytes &&
      !(opening->bytes = dc_file_read(opening->path, DC_PROJECT_MAX_BYTES, error)))
    return;
  if (opening->kind == DC_OPEN_AGAIN || dc_project_sniff(opening->bytes) ||
      g_str_has_suffix(opening->name, DC_PROJECT_SUFFIX)) {
    opening->project = dc_project_parse(opening->bytes, opening->name, opening->warnings, error);
  } else if (dc_scan_sniff(opening->bytes, opening->name)) {
    opening->scan = dc_scan_parse(opening->bytes, opening->name, error);
    if (opening->scan && (opening->kind == DC_OPEN_DIAMOND ||
                          (opening->scan->is_design && opening->kind != DC_OPEN_STONE)))
      opening->gem = dc_scan_make_gem(opening->scan, error);
  } else if (opening->solid && opening->kind == DC_OPEN_DIAMOND) {
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                _("%s: a gem in a solid stone must be a convex mesh or a faceting design"),
                opening->name);
  } else if (opening->kind == DC_OPEN_PHOTO ||
             (opening->kind != DC_OPEN_DIAMOND && dc_picture_sniff(opening->bytes))) {
    opening->photo = dc_tracing_new(opening->bytes, error);
    g_prefix_error(error, "%s: ", opening->name);
  } else {
    opening->import =
        dc_importer_new(opening->bytes, opening->name,
                        opening->kind == DC_OPEN_DIAMOND ? DC_PURPOSE_DIAMOND : DC_PURPOSE_STONE);
    dc_importer_run(opening->import);
    if (!dc_importer_has_choices(opening->import))
      g_propagate_error(error, g_steal_pointer(&opening->import->error));
  }
}

char *dc_window_name_for(const char *path) {
  char *name = g_filename_display_basename(path);
  char *dot = strrchr(name, '.');
  if (dot && dot != name)
    *dot = '\0';
  return name;
}

void dc_window_solve_if_due(DcWindow *self) {
  if (self->solve_when_ready)
    g_action_group_activate_action(G_ACTION_GROUP(self), "solve", NULL);
  self->solve_when_ready = FALSE;
}

/* A draft with another stone, or with none, and without what belonged to the old one. */
static DcProject *draft_with_stone(DcWindow *self, const DcShape *stone) {
  DcProject *draft = dc_document_get(self->document)->scan.mesh ? dc_draft_new()
                                                                : dc_document_draft(self->document);
  if (stone)
    dc_draft_set_shape(draft, DC_SUBJECT_STONE, stone, NULL);
  else
    dc_draft_set_outline(draft, DC_SUBJECT_STONE, (DcRing){0});
  g_clear_pointer(&draft->photo.image, g_bytes_unref);
  g_clear_pointer(&draft->unfinished_stone, g_array_unref);
  g_clear_pointer(&draft->unfinished_flaw, g_array_unref);
  return draft;
}

/* With `opened`, a saved project is left, lest the next Save write over it. */
static void take_stone(DcWindow *self, DcProject *draft, const char *file, gboolean opened) {
  g_autofree char *name = dc_window_name_for(file);
  if ((opened && dc_document_get_path(self->document)) ||
      dc_document_get(self->document)->scan.mesh)
    dc_window_replace(self, draft, name);
  else
    dc_document_commit_import(self->document, draft, name);
  dc_window_solve_if_due(self);
}

static void take_outline(DcWindow *self, const DcImporter *importer, gboolean opened) {
  if (importer->purpose == DC_PURPOSE_STONE) {
    take_stone(self, draft_with_stone(self, importer->shape), importer->name, opened);
    return;
  }
  g_autofree char *name = dc_window_name_for(importer->name);
  DcProject *draft = dc_document_draft(self->document);
  dc_draft_set_shape(draft, (DcSubject)self->editor->design, importer->shape, name);
  dc_document_commit(self->document, draft);
  dc_editor_show_diamond(self->editor, FALSE);
  dc_window_solve_if_due(self);
}

static void take_import(gpointer window, const DcImporter *importer) {
  take_outline(window, importer, FALSE);
}

static void take_opened(gpointer window, const DcImporter *importer) {
  take_outline(window, importer, TRUE);
}

static void preview_import(DcWindow *self, DcImporter *importer, gboolean opened) {
  dc_import_dialog_open(GTK_WINDOW(self), importer, dc_draft_unit(dc_document_get(self->document)),
                        opened ? take_opened : take_import);
}

static void on_review_clicked(AdwToast *toast, DcWindow *self) {
  preview_import(self, g_object_steal_data(G_OBJECT(toast), "import"), FALSE);
}

/* The stone is taken as it is, and what the preview would have warned of waits in a toast. */
static void launch_import(DcWindow *self, DcImporter *importer) {
  g_autofree char *name = dc_window_name_for(importer->name);
  DcProject *project = dc_draft_new();
  dc_draft_set_shape(project, DC_SUBJECT_STONE, importer->shape, NULL);
  dc_window_replace(self, project, name);
  dc_window_solve_if_due(self);
  AdwToast *toast =
      adw_toast_new(importer->drawing->size_guess ? _("The stone’s true size is a guess")
                                                  : _("Parts of the file were not used"));
  g_object_set(toast, "button-label", _("_Review"), "timeout", 0, NULL);
  g_signal_connect(toast, "button-clicked", G_CALLBACK(on_review_clicked), self);
  g_object_set_data_full(G_OBJECT(toast), "import", importer, (GDestroyNotify)dc_importer_free);
  if (importer->warnings->len > 0)
    adw_toast_overlay_add_toast(self->toasts, toast);
  else
    g_object_unref(toast);
}

/* Where the photo's scale is unknown, that is the next thing to set. */
static void take_photo(gpointer window, const DcTraced *traced) {
  DcWindow *self = window;
  DcProject *draft = draft_with_stone(self, traced->stone);
  draft->photo = traced->photo;
  if (draft->photo.image)
    g_bytes_ref(draft->photo.image);
  self->solve_when_ready &= traced->stone && traced->sized;
  take_stone(self, draft, traced->name, TRUE);
  if (!traced->sized && dc_document_get(self->document)->photo.image == traced->photo.image)
    dc_editor_set_tool(self->editor, DC_TOOL_RULER);
  dc_window_focus_canvas(self);
}

static void take_project(DcWindow *self, Opening *opening) {
  g_autofree char *name = dc_window_name_for(opening->name);
  if (opening->kind == DC_OPEN_AGAIN) {
    dc_document_load(self->document, g_steal_pointer(&opening->project), name, opening->path);
    dc_document_set_stamp(self->document, opening->stamp);
  } else {
    dc_window_replace_from(self, g_steal_pointer(&opening->project), name, opening->path,
                           opening->stamp);
  }
  for (guint i = 0; i < opening->warnings->len; i++)
    dc_window_toast(self, opening->warnings->pdata[i]);
  dc_window_solve_if_due(self);
}

static void on_read(gpointer owner, gpointer data, const GError *error) {
  DcWindow *self = owner;
  Opening *opening = data;
  gtk_widget_set_visible(self->spinner, --self->loading > 0);
  self->solve_when_ready &= opening->launched;
  if (error) {
    dc_alert_show(owner, opening->path ? _("Could Not Open") : _("Could Not Paste"),
                  error->message);
    return;
  }
  if (opening->path)
    dc_window_note_recent(opening->path, opening->project != NULL);
  if (opening->photo)
    dc_photo_dialog_open(owner, opening->photo, opening->name,
                         dc_draft_unit(dc_document_get(self->document)), take_photo);
  else if (opening->scan)
    dc_window_take_scan(self, g_steal_pointer(&opening->scan), opening->gem);
  else if (opening->project)
    take_project(self, opening);
  else if (opening->launched && opening->import->shape)
    launch_import(self, g_steal_pointer(&opening->import));
  else
    preview_import(self, g_steal_pointer(&opening->import),
                   opening->path && opening->kind == DC_OPEN_ANY);
}

static void start(DcWindow *self, Opening opening) {
  opening.warnings = g_ptr_array_new_with_free_func(g_free);
  opening.solid = dc_document_get(self->document)->scan.mesh != NULL;
  if (opening.path)
    opening.name = g_filename_display_basename(opening.path);
  gtk_widget_set_visible(self->spinner, ++self->loading > 0);
  dc_background_start(self, read_opening, on_read, g_memdup2(&opening, sizeof opening),
                      free_opening);
}

void dc_window_open(DcWindow *self, const char *path, DcOpenKind kind) {
  start(self, (Opening){.path = g_strdup(path), .kind = kind});
}

void dc_window_open_bytes(DcWindow *self, GBytes *bytes, const char *name) {
  DcOpenKind kind = self->editor->subject == DC_SUBJECT_STONE ? DC_OPEN_ANY : DC_OPEN_DIAMOND;
  start(self, (Opening){.name = g_strdup(name), .bytes = g_bytes_ref(bytes), .kind = kind});
}

void dc_window_launch(DcWindow *self, GFile *file, gboolean solve) {
  char *path = g_file_get_path(file);
  self->launched = TRUE;
  self->solve_when_ready = solve;
  start(self, (Opening){.path = path ? path : g_file_get_uri(file), .launched = TRUE});
}
