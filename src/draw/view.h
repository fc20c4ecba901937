/* How page millimetres map to a Cairo surface's units. A plain value.
 * Drawing code maps points itself and leaves Cairo's matrix alone, so that line widths and text
 * keep their size at any zoom. */
#pragma once

#include <cairo.h>

#include "geometry/shape.h"

typedef struct {
  double zoom;    /* surface units a millimetre */
  DcPoint origin; /* where the page's (0, 0) lands */
} DcView;

static inline DcPoint dc_view_map(const DcView *view, DcPoint page) {
  return dc_point_add(dc_point_scale(page, view->zoom), view->origin);
}

static inline DcPoint dc_view_unmap(const DcView *view, DcPoint surface) {
  return dc_point_scale(dc_point_sub(surface, view->origin), 1 / view->zoom);
}

/* The view that shows all of `page` centred in `area` of the surface. */
DcView dc_view_fit(DcBox page, DcBox area);

/* Adds a closed subpath to the current path. */
void dc_view_add_ring(const DcView *view, cairo_t *cr, DcRing ring);
