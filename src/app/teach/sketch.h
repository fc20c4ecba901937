/* A drawing in which the vertices of one outline can be moved, by pointer or by keys: Tab picks a
 * vertex and the arrows move it. A move that would make the outline cross itself is not made.
 *
 * Signal "edited" (const DcShape *, borrowed): the outline as the user has moved it. Its owner
 * answers with dc_sketch_set_outline(). */
#pragma once

#include <gtk/gtk.h>

#include "app/teach/lessons/lesson.h"

#define DC_TYPE_SKETCH (dc_sketch_get_type())
G_DECLARE_FINAL_TYPE(DcSketch, dc_sketch, DC, SKETCH, GtkDrawingArea)

/* Draws all but the handles. */
typedef void (*DcSketchFunc)(const DcPane *pane, gpointer data);

void dc_sketch_set_func(DcSketch *self, DcSketchFunc draw, gpointer data);
/* The part of the page to show, which grows to hold the outline; and in how many panes. Give the
 * outline afterwards. */
void dc_sketch_set_page(DcSketch *self, DcBox page, guint n_panes);
/* The outline has no holes. A sketch needs a function, a page and an outline before it is shown. */
void dc_sketch_set_outline(DcSketch *self, const DcShape *outline);
