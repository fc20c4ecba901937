/* Saving what a timeline shows. Each call asks for a file, writes it off the main thread, and says
 * so if that fails. What is saved is copied at once, so the solve may go on or be forgotten. */
#pragma once

#include <gtk/gtk.h>

#include "replay/recording.h"

/* The step must have a model. */
void dc_saving_save_model(GtkWindow *parent, const DcStep *step);
void dc_saving_export_pdf(GtkWindow *parent, const DcRecording *recording);
void dc_saving_export_svg(GtkWindow *parent, const DcRecording *recording);
