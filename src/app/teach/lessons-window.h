/* The window of lessons, one for each idea of the paper. It has its own full-screen mode.
 *
 * Signal "open-scene" (const DcProblem *, const DcOptions *; both borrowed): the user wants the
 * lesson's scene in the editor. */
#pragma once

#include <adwaita.h>

#define DC_TYPE_LESSONS_WINDOW (dc_lessons_window_get_type())
G_DECLARE_FINAL_TYPE(DcLessonsWindow, dc_lessons_window, DC, LESSONS_WINDOW, AdwApplicationWindow)

GtkWindow *dc_lessons_window_new(GtkApplication *application);
