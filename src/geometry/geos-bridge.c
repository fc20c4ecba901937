#include "geometry/geos-bridge.h"

DcGeos dc_geos_open(void) {
  return (DcGeos){GEOS_init_r(), g_ptr_array_new()};
}

void dc_geos_close(DcGeos *geos) {
  for (guint i = 0; i < geos->made->len; i++)
    GEOSGeom_destroy_r(geos->handle, geos->made->pdata[i]);
  g_ptr_array_unref(geos->made);
  GEOS_finish_r(geos->handle);
}

GEOSGeometry *dc_geos_keep(DcGeos *geos, GEOSGeometry *geometry) {
  if (geometry)
    g_ptr_array_add(geos->made, geometry);
  return geometry;
}

static GEOSGeometry *make_ring(DcGeos *geos, DcRing ring) {
  GEOSCoordSequence *sequence = GEOSCoordSeq_create_r(geos->handle, ring.n + 1, 2);
  for (guint i = 0; i <= ring.n; i++) {
    DcPoint point = ring.points[i == ring.n ? 0 : i];
    GEOSCoordSeq_setXY_r(geos->handle, sequence, i, point.x, point.y);
  }
  return GEOSGeom_createLinearRing_r(geos->handle, sequence);
}

GEOSGeometry *dc_geos_polygon(DcGeos *geos, const DcShape *shape) {
  for (guint r = 0; r < shape->n_rings; r++)
    if (shape->rings[r].n < 3)
      return NULL;
  if (!isfinite(shape->area))
    return NULL;
  g_autofree GEOSGeometry **holes = g_new(GEOSGeometry *, shape->n_rings);
  for (guint r = 1; r < shape->n_rings; r++)
    holes[r - 1] = make_ring(geos, shape->rings[r]);
  return dc_geos_keep(geos, GEOSGeom_createPolygon_r(geos->handle, make_ring(geos, shape->rings[0]),
                                                     holes, shape->n_rings - 1));
}

GEOSGeometry *dc_geos_point(DcGeos *geos, DcPoint point) {
  return dc_geos_keep(geos, GEOSGeom_createPointFromXY_r(geos->handle, point.x, point.y));
}

GEOSGeometry *dc_geos_line(DcGeos *geos, DcRing line) {
  GEOSCoordSequence *sequence = GEOSCoordSeq_copyFromBuffer_r(
      geos->handle, (const double *)line.points, line.n, FALSE, FALSE);
  return dc_geos_keep(geos, GEOSGeom_createLineString_r(geos->handle, sequence));
}

void dc_geos_visit_lines(DcGeos *geos, const GEOSGeometry *geometry, DcLineFunc take,
                         gpointer data) {
  GEOSContextHandle_t handle = geos->handle;
  int type = geometry && !GEOSisEmpty_r(handle, geometry) ? GEOSGeomTypeId_r(handle, geometry)
                                                          : GEOS_POINT;
  if (type == GEOS_LINESTRING || type == GEOS_LINEARRING) {
    guint n = (guint)GEOSGetNumCoordinates_r(handle, geometry);
    g_autofree DcPoint *points = g_new(DcPoint, n);
    GEOSCoordSeq_copyToBuffer_r(handle, GEOSGeom_getCoordSeq_r(handle, geometry), (double *)points,
                                FALSE, FALSE);
    gboolean closed = dc_point_equal(points[0], points[n - 1]);
    take((DcRing){points, n - closed}, closed, data);
  } else if (type == GEOS_POLYGON) {
    dc_geos_visit_lines(geos, GEOSGetExteriorRing_r(handle, geometry), take, data);
    for (int i = 0; i < GEOSGetNumInteriorRings_r(handle, geometry); i++)
      dc_geos_visit_lines(geos, GEOSGetInteriorRingN_r(handle, geometry, i), take, data);
  } else if (type >= GEOS_MULTIPOINT && type <= GEOS_GEOMETRYCOLLECTION) {
    for (int i = 0; i < GEOSGetNumGeometries_r(handle, geometry); i++)
      dc_geos_visit_lines(geos, GEOSGetGeometryN_r(handle, geometry, i), take, data);
  }
}

static DcShape *read_polygon(DcGeos *geos, const GEOSGeometry *polygon) {
  guint n_rings = 1 + GEOSGetNumInteriorRings_r(geos->handle, polygon);
  g_autofree DcRing *rings = g_new(DcRing, n_rings);
  g_autofree DcPoint *points = g_new(DcPoint, GEOSGetNumCoordinates_r(geos->handle, polygon));
  DcPoint *next = points;
  for (guint r = 0; r < n_rings; r++) {
    const GEOSCoordSequence *sequence = GEOSGeom_getCoordSeq_r(
        geos->handle, r == 0 ? GEOSGetExteriorRing_r(geos->handle, polygon)
                             : GEOSGetInteriorRingN_r(geos->handle, polygon, (int)r - 1));
    rings[r] = (DcRing){next, 0};
    GEOSCoordSeq_getSize_r(geos->handle, sequence, &rings[r].n);
    GEOSCoordSeq_copyToBuffer_r(geos->handle, sequence, (double *)next, FALSE, FALSE);
    next += rings[r].n;
  }
  return dc_shape_new(rings, n_rings);
}

static void collect(DcGeos *geos, const GEOSGeometry *geometry, GPtrArray *shapes) {
  if (!geometry || GEOSisEmpty_r(geos->handle, geometry))
    return;
  int type = GEOSGeomTypeId_r(geos->handle, geometry);
  if (type == GEOS_POLYGON)
    g_ptr_array_add(shapes, read_polygon(geos, geometry));
  else if (type == GEOS_MULTIPOLYGON || type == GEOS_GEOMETRYCOLLECTION)
    for (int i = 0; i < GEOSGetNumGeometries_r(geos->handle, geometry); i++)
      collect(geos, GEOSGetGeometryN_r(geos->handle, geometry, i), shapes);
}

GPtrArray *dc_geos_shapes(DcGeos *geos, const GEOSGeometry *geometry) {
  GPtrArray *shapes = dc_shape_array_new();
  collect(geos, geometry, shapes);
  dc_shape_array_sort(shapes);
  return shapes;
}
