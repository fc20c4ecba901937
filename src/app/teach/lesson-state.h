/* A lesson in use: its scene as the user has edited it, kept computed off the main thread with the
 * newest edit winning. Main thread only.
 *
 * Signal "changed": the scene, its findings or its caption changed. */
#pragma once

#include "app/teach/lessons/lesson.h"
#include "app/teach/player.h"

#define DC_TYPE_LESSON_STATE (dc_lesson_state_get_type())
G_DECLARE_FINAL_TYPE(DcLessonState, dc_lesson_state, DC, LESSON_STATE, GObject)

DcLessonState *dc_lesson_state_new(const DcLesson *lesson);

/* It computes and plays only while it is active. */
void dc_lesson_state_set_active(DcLessonState *self, gboolean active);

const DcLesson *dc_lesson_state_get_lesson(DcLessonState *self);
const DcLessonScene *dc_lesson_state_get_scene(DcLessonState *self);
/* NULL unless the lesson is played on a timeline. */
DcPlayer *dc_lesson_state_get_player(DcLessonState *self);

/* Whether the lesson's caption and plot can be had. */
gboolean dc_lesson_state_is_ready(DcLessonState *self);

/* Either shape may be NULL, to stay as it is. */
void dc_lesson_state_set_shapes(DcLessonState *self, const DcShape *stone, const DcShape *diamond);
/* The value is brought to the nearest that the dial has. */
void dc_lesson_state_set_dial(DcLessonState *self, guint index, double value);
/* Moves the first dial to its next stop, or with -1 to the one before. FALSE past either end. */
gboolean dc_lesson_state_step(DcLessonState *self, int way);
/* Puts it at its first stop, or with -1 at its last. */
void dc_lesson_state_enter(DcLessonState *self, int way);

/* Notes the shapes as they are, before an edit. */
void dc_lesson_state_remember(DcLessonState *self);
/* Undoes an edit, or with 1 does it again. */
gboolean dc_lesson_state_can_travel(DcLessonState *self, int way);
void dc_lesson_state_travel(DcLessonState *self, int way);
/* Brings back the lesson's own scene, as an edit. */
void dc_lesson_state_reset(DcLessonState *self);
