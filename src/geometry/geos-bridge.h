/* Conversion to and from GEOS. Private to this folder. */
#pragma once

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include "geometry/features.h"

/* One GEOS context and the geometries made in it, freed together. For one thread at a time.
 * GEOS reports failure as NULL, and every function here passes NULL on. */
typedef struct {
  GEOSContextHandle_t handle;
  GPtrArray *made;
} DcGeos;

DcGeos dc_geos_open(void);
void dc_geos_close(DcGeos *geos);

/* Hands a geometry over, to be freed by dc_geos_close(). */
GEOSGeometry *dc_geos_keep(DcGeos *geos, GEOSGeometry *geometry);

/* NULL where a ring has fewer than three points. */
GEOSGeometry *dc_geos_polygon(DcGeos *geos, const DcShape *shape);
GEOSGeometry *dc_geos_point(DcGeos *geos, DcPoint point);

/* An open line of at least two points. */
GEOSGeometry *dc_geos_line(DcGeos *geos, DcRing line);

/* Each line, and each ring without its repeated point. */
void dc_geos_visit_lines(DcGeos *geos, const GEOSGeometry *geometry, DcLineFunc take,
                         gpointer data);
/* The polygons in a geometry, largest first; empty for NULL. The caller owns the array. */
GPtrArray *dc_geos_shapes(DcGeos *geos, const GEOSGeometry *geometry);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DcGeos, dc_geos_close)
