/* Path data. */
#pragma once

#include "formats/import/pen.h"

/* These draw a `d` and a `points` attribute, and stop early once the sketch is full. They return
 * NULL, or the place of a fault in the text. */
const char *dc_pen_draw_path(DcPen *pen, const char *data);
const char *dc_pen_draw_points(DcPen *pen, const char *data);
