#include "geometry/overlay.h"

#include "geometry/geos-bridge.h"

#define MITRE_LIMIT 5.0

typedef GEOSGeometry *(*Boolean)(GEOSContextHandle_t, const GEOSGeometry *, const GEOSGeometry *);
typedef GEOSGeometry *(*Construction)(GEOSContextHandle_t, const GEOSGeometry *);

static GPtrArray *combine(Boolean operation, const DcShape *a, const DcShape *b) {
  g_auto(DcGeos) geos = dc_geos_open();
  GEOSGeometry *first = dc_geos_polygon(&geos, a), *second = dc_geos_polygon(&geos, b);
  GEOSGeometry *result = first && second ? operation(geos.handle, first, second) : NULL;
  return dc_geos_shapes(&geos, dc_geos_keep(&geos, result));
}

static GPtrArray *construct(Construction operation, const DcShape *shape) {
  g_auto(DcGeos) geos = dc_geos_open();
  GEOSGeometry *polygon = dc_geos_polygon(&geos, shape);
  GEOSGeometry *result = polygon ? operation(geos.handle, polygon) : NULL;
  return dc_geos_shapes(&geos, dc_geos_keep(&geos, result));
}

GPtrArray *dc_shape_difference(const DcShape *shape, const DcShape *taken) {
  return combine(GEOSDifference_r, shape, taken);
}

GPtrArray *dc_shape_intersection(const DcShape *a, const DcShape *b) {
  return combine(GEOSIntersection_r, a, b);
}

GPtrArray *dc_shape_offset(const DcShape *shape, double distance) {
  g_auto(DcGeos) geos = dc_geos_open();
  GEOSGeometry *polygon = dc_geos_polygon(&geos, shape);
  GEOSGeometry *result =
      polygon ? GEOSBufferWithStyle_r(geos.handle, polygon, distance, 1, GEOSBUF_CAP_FLAT,
                                      GEOSBUF_JOIN_MITRE, MITRE_LIMIT)
              : NULL;
  return dc_geos_shapes(&geos, dc_geos_keep(&geos, result));
}

GPtrArray *dc_shape_triangulate(const DcShape *shape) {
  return construct(GEOSConstrainedDelaunayTriangulation_r, shape);
}

DcShape *dc_shape_hull(const DcShape *shape) {
  g_autoptr(GPtrArray) hull = construct(GEOSConvexHull_r, shape);
  return hull->len > 0 ? dc_shape_ref(hull->pdata[0]) : NULL;
}

double dc_shape_inscribed_circle(const DcShape *shape, double tolerance, DcPoint *centre) {
  g_auto(DcGeos) geos = dc_geos_open();
  GEOSGeometry *polygon = dc_geos_polygon(&geos, shape);
  GEOSGeometry *radius =
      polygon ? dc_geos_keep(&geos, GEOSMaximumInscribedCircle_r(geos.handle, polygon, tolerance))
              : NULL;
  double length = 0;
  *centre = dc_box_centre(shape->bounds);
  if (radius) {
    GEOSCoordSeq_getXY_r(geos.handle, GEOSGeom_getCoordSeq_r(geos.handle, radius), 0, &centre->x,
                         &centre->y);
    GEOSLength_r(geos.handle, radius, &length);
  }
  return length;
}
