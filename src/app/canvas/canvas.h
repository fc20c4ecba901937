/* The drawing surface: shows the editor's subject, and hands it the pointer and the keys.
 *
 * Signal "menu" (x, y): the user wants the context menu there. */
#pragma once

#include <adwaita.h>

#include "app/canvas/scene.h"

#define DC_CANVAS_ZOOM_STEP 1.25

#define DC_TYPE_CANVAS (dc_canvas_get_type())
G_DECLARE_FINAL_TYPE(DcCanvas, dc_canvas, DC, CANVAS, GtkDrawingArea)

void dc_canvas_bind(DcCanvas *self, DcEditor *editor, DcSession *session);

DcView dc_canvas_get_view(DcCanvas *self);
/* Shows the whole subject, and goes on doing so as the canvas is resized. */
void dc_canvas_fit(DcCanvas *self);
/* About a place on the canvas, or with NULL about its middle. */
void dc_canvas_zoom(DcCanvas *self, double factor, const DcPoint *about);
/* In pixels. */
void dc_canvas_pan(DcCanvas *self, DcPoint by);
/* Pans, if that is needed to show a point of the page. */
void dc_canvas_reveal(DcCanvas *self, DcPoint page);
