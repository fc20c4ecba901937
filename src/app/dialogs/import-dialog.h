/* Previews an import: which outline is the stone, which are flaws, and how large it truly is. */
#pragma once

#include <adwaita.h>

#include "app/edit/document.h"
#include "app/edit/import-job.h"

#define DC_TYPE_IMPORT_DIALOG (dc_import_dialog_get_type())
G_DECLARE_FINAL_TYPE(DcImportDialog, dc_import_dialog, DC, IMPORT_DIALOG, AdwWindow)

/* Called with a job that has a shape. */
typedef void (*DcImportFunc)(gpointer parent, const DcImportJob *job);

/* Takes over a job that has run, and for which dc_import_job_has_choices(). */
void dc_import_dialog_open(GtkWindow *parent, DcImportJob *job, DcUnit unit, DcImportFunc accepted);
