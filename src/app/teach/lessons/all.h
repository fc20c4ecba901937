/* The lessons by name, and what several of them share. Private to this folder. */
#pragma once

#include <glib/gi18n.h>

#include "app/teach/lessons/lesson.h"
#include "draw/label.h"
#include "draw/paint.h"
#include "draw/steps/chart.h"

extern const DcLesson dc_lesson_half_planes, dc_lesson_angle, dc_lesson_average,
    dc_lesson_breakpoints, dc_lesson_notch, dc_lesson_addition, dc_lesson_greedy, dc_lesson_pair,
    dc_lesson_comparison;

/* The side view of a cut gem, which most scenes use. */
extern const DcPoint dc_lesson_gem[5];
/* The stone that the notch defeats half-planes in, and vertex addition then solves. */
extern const DcPoint dc_lesson_notched_stone[6];

void dc_pane_draw_stone(const DcPane *pane, const DcLessonScene *scene);
/* `plan` may be NULL. */
void dc_pane_draw_plan(const DcPane *pane, const DcPlan *plan);
/* A line between two points of the page. */
void dc_pane_draw_line(const DcPane *pane, DcPoint from, DcPoint to, DcMark mark);
/* Text that is centred on a place of the surface, and legible over a drawing. */
void dc_pane_draw_label(const DcPane *pane, const char *text, DcPoint place, DcColor color);
