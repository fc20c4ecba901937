#include "geometry/overlay.h"

#include "geometry/geos-bridge.h"

#define MITRE_LIMIT 5.0

typedef GEOSGeometry *(*Construction)(GEOSContextHandle_t, const GEOSGeometry *);

GPtrArray *dc_shape_difference(const DcShape *shape, const DcShape *taken) {
  g_auto(DcGeos) geos = dc_geos_open();
  GEOSGeometry *first = dc_geos_polygon(&geos, shape), *second = dc_geos_polygon(&geos, taken);
  GEOSGeometry *result = first && second ? GEOSDifference_r(geos.handle, first, second) : NULL;
  return dc_geos_shapes(&geos, dc_geos_keep(&geos, result));
}

static GPtrArray *construct(Construction operation, const DcShape *shape) {
  g_auto(DcGeos) geos = dc_geos_open();
  GEOSGeometry *polygon = dc_geos_polygon(&geos, shape);
  GEOSGeometry *result = polygon ? operation(geos.handle, polygon) : NULL;
  return dc_geos_shapes(&geos, dc_geos_keep(&geos, result));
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

DcShape *dc_shape_simplify(const DcShape *shape, double tolerance) {
  g_auto(DcGeos) geos = dc_geos_open();
  GEOSGeometry *polygon = dc_geos_polygon(&geos, shape);
  GEOSGeometry *simple =
      polygon ? dc_geos_keep(&geos, GEOSTopologyPreserveSimplify_r(geos.handle, polygon, tolerance))
              : NULL;
  if (!simple || GEOSisValid_r(geos.handle, simple) != 1)
    return dc_shape_ref(shape);
  g_autoptr(GPtrArray) shapes = dc_geos_shapes(&geos, simple);
  return dc_shape_ref(shapes->len == 1 ? shapes->pdata[0] : shape);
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
