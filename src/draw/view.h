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

/* A subpath in the making. Cairo misplaces lines that reach far outside its surface, so what lies
 * beyond a box round the clip is pressed onto that box. Nothing that can be seen changes. */
typedef struct {
  cairo_t *cr;
  DcBox seen;
  DcPoint first, last;
  guint n;
} DcPath;

/* Places are in surface units. */
DcPath dc_path_start(cairo_t *cr);
void dc_path_add(DcPath *path, DcPoint place);
void dc_path_close(DcPath *path);
void dc_path_add_line(cairo_t *cr, DcPoint from, DcPoint to);

static inline gboolean dc_path_sees(const DcPath *path, DcPoint place) {
  return dc_box_near(path->seen, (DcBox){place, place}, 0);
}

/* These add a subpath through points of the page: an open one, and a closed one. */
DcPath dc_view_add_chain(const DcView *view, cairo_t *cr, DcRing chain);
void dc_view_add_ring(const DcView *view, cairo_t *cr, DcRing ring);
