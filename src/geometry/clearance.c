#include "geometry/clearance.h"

#include "geometry/geos-bridge.h"

/* The shape less a skin of the given depth. GEOS can answer a tiny offset with an empty or partial
 * polygon, which would pass any test, so the area must show that only the skin went. */
static GEOSGeometry *peel(DcGeos *geos, const GEOSGeometry *polygon, double depth) {
  double before = 0, after = 0, perimeter = 0;
  GEOSGeometry *core = dc_geos_keep(geos, GEOSBuffer_r(geos->handle, polygon, -depth, 2));
  if (!core || !GEOSArea_r(geos->handle, polygon, &before) ||
      !GEOSArea_r(geos->handle, core, &after) || !GEOSLength_r(geos->handle, polygon, &perimeter))
    return NULL;
  return after > 0 && before - after <= 2 * depth * perimeter ? core : NULL;
}

/* Peeling shortens a sharp tip by far more than its depth, so tips are tested apart. */
static gboolean tips_within(DcGeos *geos, const GEOSPreparedGeometry *outer, const DcShape *inner,
                            double tolerance) {
  for (guint i = 0; i < inner->rings[0].n; i++) {
    double distance = INFINITY;
    GEOSGeometry *tip = dc_geos_point(geos, inner->rings[0].points[i]);
    if (!GEOSPreparedDistance_r(geos->handle, outer, tip, &distance) || distance > tolerance)
      return FALSE;
  }
  return TRUE;
}

static gboolean lies_within(DcGeos *geos, const GEOSPreparedGeometry *outer, const DcShape *inner,
                            const GEOSGeometry *polygon, double tolerance) {
  if (GEOSPreparedContainsProperly_r(geos->handle, outer, polygon) == 1)
    return TRUE;
  GEOSGeometry *core = peel(geos, polygon, tolerance);
  return core && GEOSPreparedCovers_r(geos->handle, outer, core) == 1 &&
         tips_within(geos, outer, inner, tolerance);
}

static gboolean edges_apart(DcGeos *geos, const GEOSGeometry *a, const GEOSGeometry *b,
                            double least) {
  double distance = 0;
  return least <= 0 || (GEOSDistanceIndexed_r(geos->handle, a, b, &distance) && distance >= least);
}

int dc_shape_find_escape(const DcShape *outer, const DcShape *const *inner, guint n, double margin,
                         double tolerance) {
  if (n == 0)
    return -1;
  g_auto(DcGeos) geos = dc_geos_open();
  GEOSGeometry *container = dc_geos_polygon(&geos, outer);
  const GEOSPreparedGeometry *prepared = container ? GEOSPrepare_r(geos.handle, container) : NULL;
  if (!prepared)
    return 0;
  int escaped = -1;
  for (guint i = 0; i < n && escaped < 0; i++) {
    GEOSGeometry *polygon = dc_geos_polygon(&geos, inner[i]);
    if (!polygon || !lies_within(&geos, prepared, inner[i], polygon, tolerance) ||
        !edges_apart(&geos, container, polygon, margin - tolerance))
      escaped = (int)i;
  }
  GEOSPreparedGeom_destroy_r(geos.handle, prepared);
  return escaped;
}

gboolean dc_shape_keeps_apart(const DcShape *a, const DcShape *b, double spacing,
                              double tolerance) {
  if (!dc_box_near(a->bounds, b->bounds, spacing))
    return TRUE;
  g_auto(DcGeos) geos = dc_geos_open();
  GEOSGeometry *first = dc_geos_polygon(&geos, a), *second = dc_geos_polygon(&geos, b);
  if (!first || !second || !edges_apart(&geos, first, second, spacing - tolerance))
    return FALSE;
  if (GEOSDisjoint_r(geos.handle, first, second) == 1)
    return TRUE;
  GEOSGeometry *first_core = peel(&geos, first, tolerance);
  GEOSGeometry *second_core = peel(&geos, second, tolerance);
  return first_core && second_core && GEOSDisjoint_r(geos.handle, first_core, second) == 1 &&
         GEOSDisjoint_r(geos.handle, first, second_core) == 1;
}
