/* The editor's window, which holds one document at a time. */
#pragma once

#include <adwaita.h>

#include "app/edit/recovery.h"

#define DC_TYPE_WINDOW (dc_window_get_type())
G_DECLARE_FINAL_TYPE(DcWindow, dc_window, DC, WINDOW, AdwApplicationWindow)

/* With an empty document. */
DcWindow *dc_window_new(GtkApplication *application);

/* Takes over the project as the window's document, once the user has had the chance to save the one
 * before. */
void dc_window_replace(DcWindow *self, DcProject *project, const char *name);

/* Opens a project, or takes a drawing's stone without a preview if it needs no choices. With
 * `solve`, solving starts as soon as the file is in. */
void dc_window_launch(DcWindow *self, GFile *file, gboolean solve);

/* Asks whether to bring back the work in an orphan, which it takes over. */
void dc_window_offer_recovery(DcWindow *self, DcRecovery *orphan);
