/* A lesson in use: its scene as the user has edited it, kept computed off the main thread with the
 * newest edit winning. Main thread only.
 *
 * Signal "changed": the scene, its findings or its caption changed. */
#pragma once

#include "app/teach/lessons/lesson.h"
#include "app/teach/player.h"

#define DC_TYPE_STUDY (dc_study_get_type())
G_DECLARE_FINAL_TYPE(DcStudy, dc_study, DC, STUDY, GObject)

DcStudy *dc_study_new(const DcLesson *lesson);

/* A study computes and plays only while it is active. */
void dc_study_set_active(DcStudy *self, gboolean active);

const DcLesson *dc_study_get_lesson(DcStudy *self);
const DcScene *dc_study_get_scene(DcStudy *self);
/* NULL unless the lesson is played on a timeline. */
DcPlayer *dc_study_get_player(DcStudy *self);

/* Whether the lesson's caption and plot can be had. */
gboolean dc_study_is_ready(DcStudy *self);

/* Either shape may be NULL, to stay as it is. */
void dc_study_set_shapes(DcStudy *self, const DcShape *stone, const DcShape *diamond);
/* The value is brought to the nearest that the dial has. */
void dc_study_set_dial(DcStudy *self, guint index, double value);
/* Brings back the lesson's own scene. */
void dc_study_reset(DcStudy *self);
