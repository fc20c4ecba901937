/* Asks what kind of file to make of a plan and where, and writes it.
 *
 * Signal "exported" (the file's path). */
#pragma once

#include <adwaita.h>

#include "draw/export.h"

#define DC_TYPE_EXPORT_DIALOG (dc_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(DcExportDialog, dc_export_dialog, DC, EXPORT_DIALOG, AdwWindow)

/* `name` heads an annotated plan, and is suggested for the file. */
GtkWindow *dc_export_dialog_new(GtkWindow *parent, const DcPlan *plan, const char *name,
                                DcUnit unit);
