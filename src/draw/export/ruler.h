/* The rulers by which a reader checks that a page was printed at true size. A unit is a mm. */
#pragma once

#include "draw/measure.h"
#include "draw/palette.h"

/* The strips along the left and the bottom of the area that they take. */
#define DC_RULER_SIDE 9.0
#define DC_RULER_FOOT 16.0

/* One along each axis, since paper feed can stretch a page one way only. */
void dc_rulers_paint(cairo_t *cr, const DcPalette *palette, DcPoint area, DcUnit unit);
