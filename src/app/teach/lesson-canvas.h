/* A drawing in which the vertices of one outline can be moved, by pointer or by keys: Tab picks a
 * vertex and the arrows move it. A move that would make the outline cross itself is not made.
 *
 * Signal "edited" (const DcShape *, borrowed; gboolean): the outline as the user has moved it, and
 * whether that begins an edit. Its owner answers with dc_lesson_canvas_set_outline(). */
#pragma once

#include <gtk/gtk.h>

#include "app/teach/lessons/lesson.h"

#define DC_TYPE_LESSON_CANVAS (dc_lesson_canvas_get_type())
G_DECLARE_FINAL_TYPE(DcLessonCanvas, dc_lesson_canvas, DC, LESSON_CANVAS, GtkDrawingArea)

/* Draws all but the handles. */
typedef void (*DcLessonCanvasFunc)(const DcPane *pane, gpointer data);

void dc_lesson_canvas_set_func(DcLessonCanvas *self, DcLessonCanvasFunc draw, gpointer data);
/* The part of the page to show, which grows to hold the outline; and in how many panes. Give the
 * outline afterwards. */
void dc_lesson_canvas_set_page(DcLessonCanvas *self, DcBox page, guint n_panes);
/* The outline has no holes. A canvas needs a function, a page and an outline before it is shown. */
void dc_lesson_canvas_set_outline(DcLessonCanvas *self, const DcShape *outline);
