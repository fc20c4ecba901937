/* Saving what a timeline or a lesson shows. Each call asks for a file, writes it off the main
 * thread, and says so if that fails. What is saved is copied first, so the solve may go on or be
 * forgotten. */
#pragma once

#include <gtk/gtk.h>

#include "app/teach/lessons/lesson.h"
#include "app/teach/player.h"

/* In place of a handout's number of steps to a page. */
enum {
  DC_SAVING_SLIDES = 0,
  DC_SAVING_ANIMATION = -1,
};

/* The step must have a model. */
void dc_saving_save_model(GtkWindow *parent, const DcStep *step);
/* Waits for the solve to end, if it is still running. `lesson`, if given, lends a handout its
 * words. */
void dc_saving_export_steps(GtkWindow *parent, DcPlayer *player, int per_page,
                            const DcLesson *lesson);
/* For a lesson that is not played on a timeline. */
void dc_saving_export_lesson(GtkWindow *parent, const DcLesson *lesson, const DcLessonScene *scene,
                             int per_page);
