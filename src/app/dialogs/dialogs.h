/* The dialogs of the editor's window. */
#pragma once

#include <adwaita.h>

#include "app/edit/editor.h"
#include "app/edit/importer.h"
#include "app/edit/tracing.h"
#include "export/export.h"

/* The installed examples, with a picture of each. Choosing one activates the parent's action
 * "win.open-example" with its index. */
void dc_gallery_open(GtkWindow *parent);

/* Previews an import: which outline is the stone, which are flaws, and how large it truly is. */
#define DC_TYPE_IMPORT_DIALOG (dc_import_dialog_get_type())
G_DECLARE_FINAL_TYPE(DcImportDialog, dc_import_dialog, DC, IMPORT_DIALOG, AdwWindow)

/* Called with an importer that has a shape. */
typedef void (*DcImportFunc)(gpointer parent, const DcImporter *importer);

/* Takes over an importer that has run, and for which dc_importer_has_choices(). */
void dc_import_dialog_open(GtkWindow *parent, DcImporter *importer, DcUnit unit,
                           DcImportFunc accepted);

/* Shows the trace of a photo, and lets the user mend it. */
#define DC_TYPE_PHOTO_DIALOG (dc_photo_dialog_get_type())
G_DECLARE_FINAL_TYPE(DcPhotoDialog, dc_photo_dialog, DC, PHOTO_DIALOG, AdwWindow)

typedef struct {
  const char *name; /* of the file */
  DcShape *stone;   /* NULL where the user will trace it by hand */
  DcPhoto photo;
  gboolean sized; /* its scale is known */
} DcTraced;

typedef void (*DcTracedFunc)(gpointer parent, const DcTraced *traced);

void dc_photo_dialog_open(GtkWindow *parent, DcTracing *tracing, const char *name, DcUnit unit,
                          DcTracedFunc accepted);

/* Asks how far apart the ruler's two points truly are, and scales the photo to match.
 * The editor's pen must hold the two points. */
void dc_ruler_dialog_open(GtkWindow *parent, DcEditor *editor);

/* These ask for an angle and a tolerance, and change the editor's subject. Simplifying tells what
 * it did through the parent's action "win.toast". */
void dc_rotate_dialog_open(GtkWindow *parent, DcEditor *editor);
void dc_simplify_dialog_open(GtkWindow *parent, DcEditor *editor);

/* The guide to the window, in the user's language. */
#define DC_TYPE_GUIDE (dc_guide_get_type())
G_DECLARE_FINAL_TYPE(DcGuide, dc_guide, DC, GUIDE, AdwWindow)

/* Asks what kind of file to make of a plan and where, and writes it.
 *
 * Signal "exported" (the file's path). */
#define DC_TYPE_EXPORT_DIALOG (dc_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(DcExportDialog, dc_export_dialog, DC, EXPORT_DIALOG, AdwWindow)

/* The project must have a plan. `name` heads an annotated plan, and is suggested for the file. */
GtkWindow *dc_export_dialog_new(GtkWindow *parent, const DcProject *project, const char *name);

/* Opens the dialog that prints a plan at its true size, and reports a failure over `parent`. */
void dc_print(GtkWindow *parent, const DcProject *project, const char *name);

/* The picture in the import dialog, for an importer that has run and has a drawing. */
DcView dc_import_preview_view(const DcImporter *importer, int width, int height);
void dc_import_preview_paint(const DcImporter *importer, cairo_t *cr, const DcView *view);
/* The outline whose line is at a place in the picture, or else the smallest around it; or -1. */
int dc_import_preview_pick(const DcImporter *importer, const DcView *view, DcPoint place);
