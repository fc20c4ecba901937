/* The hint of facets that makes an outline read as a gem. Decoration only. */
#pragma once

#include "draw/palette.h"
#include "draw/view.h"

/* Paints nothing where some of the outline cannot be seen from its centroid. */
void dc_facets_paint(cairo_t *cr, const DcView *view, const DcPalette *palette, DcRing outline);
