#include "geometry/overlay.h"

#include "geometry/geos-bridge.h"

#define MITRE_LIMIT 5.0

typedef GEOSGeometry *(*Construction)(GEOSContextHandle_t, const GEOSGeometry *);
typedef GEOSGeometry *(*Boolean)(GEOSContextHandle_t, const GEOSGeometry *, const GEOSGeometry *);

static GPtrArray *combine(Boolean operation, const DcShape *a, const DcShape *b) {
  g_auto(DcGeos) geos = dc_geos_open();
  GEOSGeometry *first = dc_geos_polygon(&geos, a), *second = dc_geos_polygon(&geos, b);
  GEOSGeometry *result = first && second ? operation(geos.handle, first, second) : NULL;
  return dc_geos_shapes(&geos, dc_geos_keep(&geos, result));
}

GPtrArray *dc_shape_difference(const DcShape *shape, const DcShape *taken) {
  return combine(GEOSDifference_r, shape, taken);
}

GPtrArray *dc_shape_intersection(const DcShape *a, const DcShape *b) {
  return combine(GEOSIntersection_r, a, b);
}

DcShape *dc_shape_sweep(const DcShape *from, const DcShape *to) {
  g_autoptr(GPtrArray) both = combine(GEOSUnion_r, from, to);
  if (both->len == 1)
    return dc_shape_new(((const DcShape *)both->pdata[0])->rings, 1);
  g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  g_array_append_vals(points, from->rings[0].points, from->rings[0].n);
  g_array_append_vals(points, to->rings[0].points, to->rings[0].n);
  g_autoptr(DcShape) all = dc_shape_new_outline((const DcPoint *)points->data, points->len);
  return dc_shape_hull(all);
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

DcShape *dc_shape_simplify_aside(const DcShape *shape, double tolerance) {
  /* The first pass only makes the offset quick. The offset makes up for how far both stray. */
  g_autoptr(DcShape) rough = dc_shape_simplify(shape, fabs(tolerance) / 10);
  g_autoptr(GPtrArray) moved = dc_shape_offset(rough, tolerance / 2);
  if (moved->len != 1)
    return dc_shape_ref(shape);
  g_autoptr(DcShape) solid = dc_shape_new(((const DcShape *)moved->pdata[0])->rings, 1);
  g_autoptr(DcShape) simple = dc_shape_simplify(solid, 0.4 * fabs(tolerance));
  g_autoptr(GPtrArray) astray =
      tolerance < 0 ? dc_shape_difference(simple, shape) : dc_shape_difference(shape, simple);
  return dc_shape_ref(astray->len == 0 && simple->n_points < shape->n_points ? simple : shape);
}

GArray *dc_chain_simplify(DcRing chain, double tolerance) {
  g_auto(DcGeos) geos = dc_geos_open();
  GEOSCoordSequence *given =
      chain.n < 2
          ? NULL
          : GEOSCoordSeq_copyFromBuffer_r(geos.handle, &chain.points->x, chain.n, FALSE, FALSE);
  GEOSGeometry *line =
      given ? dc_geos_keep(&geos, GEOSGeom_createLineString_r(geos.handle, given)) : NULL;
  GEOSGeometry *simple =
      line ? dc_geos_keep(&geos, GEOSSimplify_r(geos.handle, line, tolerance)) : NULL;
  GArray *points = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  int n = simple ? GEOSGeomGetNumPoints_r(geos.handle, simple) : 0;
  if (n < 2)
    return g_array_append_vals(points, chain.points, chain.n);
  g_array_set_size(points, n);
  GEOSCoordSeq_copyToBuffer_r(geos.handle, GEOSGeom_getCoordSeq_r(geos.handle, simple),
                              (double *)points->data, FALSE, FALSE);
  return points;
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
