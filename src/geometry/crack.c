#include "geometry/crack.h"

#include "geometry/geos-bridge.h"

#define BRIDGE 1e-3         /* of the width */
#define BRIDGE_PLACE 0.4142 /* along an edge, where no other crack is likely to cross */
#define MITRE_LIMIT 2.0
#define MAX_BRIDGES 100

typedef struct {
  DcGeos *geos;
  GEOSGeometry *band;
  double width;
  guint n_bridges;
} Crack;

static GEOSGeometry *widen(DcGeos *geos, const GEOSGeometry *line, double width, int cap) {
  return dc_geos_keep(geos, line ? GEOSBufferWithStyle_r(geos->handle, line, width / 2, 1, cap,
                                                         GEOSBUF_JOIN_MITRE, MITRE_LIMIT)
                                 : NULL);
}

/* Across the longest edge of a run through the stone. */
static void bridge(DcRing run, gboolean closed, gpointer data) {
  Crack *crack = data;
  guint longest = 0;
  for (guint i = 1; i + 1 < run.n; i++)
    if (dc_point_distance(run.points[i], run.points[i + 1]) >
        dc_point_distance(run.points[longest], run.points[longest + 1]))
      longest = i;
  if (run.n < 2 || !crack->band || crack->n_bridges++ >= MAX_BRIDGES)
    return;
  DcPoint middle = dc_point_lerp(run.points[longest], run.points[longest + 1], BRIDGE_PLACE);
  DcPoint across = dc_point_scale(dc_ring_normal(run, longest), crack->width);
  DcPoint ends[] = {dc_point_sub(middle, across), dc_point_add(middle, across)};
  DcGeos *geos = crack->geos;
  GEOSGeometry *gap =
      widen(geos, dc_geos_line(geos, (DcRing){ends, 2}), BRIDGE * crack->width, GEOSBUF_CAP_FLAT);
  GEOSGeometry *parted =
      gap ? dc_geos_keep(geos, GEOSDifference_r(geos->handle, crack->band, gap)) : NULL;
  crack->band = parted ? parted : crack->band;
}

GPtrArray *dc_crack_widen(DcRing line, const DcShape *stone) {
  g_auto(DcGeos) geos = dc_geos_open();
  GEOSGeometry *middle = line.n > 1 ? dc_geos_line(&geos, line) : NULL,
               *whole = dc_geos_polygon(&geos, stone);
  Crack crack = {&geos, .width = DC_CRACK_WIDTH * dc_box_size(stone->bounds)};
  crack.band = widen(&geos, middle, crack.width, GEOSBUF_CAP_SQUARE);
  GEOSGeometry *rest = crack.band && whole
                           ? dc_geos_keep(&geos, GEOSDifference_r(geos.handle, whole, crack.band))
                           : NULL;
  if (rest && GEOSGetNumGeometries_r(geos.handle, rest) > 1) {
    GEOSGeometry *runs = dc_geos_keep(&geos, GEOSIntersection_r(geos.handle, middle, whole));
    GEOSGeometry *merged = runs ? dc_geos_keep(&geos, GEOSLineMerge_r(geos.handle, runs)) : NULL;
    dc_geos_visit_lines(&geos, merged, bridge, &crack);
  }
  g_autoptr(GPtrArray) pieces = dc_geos_shapes(&geos, crack.band);
  GPtrArray *flaws = dc_shape_array_new();
  for (guint i = 0; i < pieces->len; i++)
    g_ptr_array_add(flaws, dc_shape_new(((const DcShape *)pieces->pdata[i])->rings, 1));
  return flaws;
}
