#include "geometry/validity.h"

#include <glib/gi18n.h>

#include "geometry/geos-bridge.h"

/* A ring thinner than this part of its length is a line. */
#define FLATNESS 1e-12

G_DEFINE_QUARK(dc - shape - error, dc_shape_error)

static gboolean in_range(DcRing ring) {
  for (guint i = 0; i < ring.n; i++)
    if (!(fabs(ring.points[i].x) <= DC_MAX_COORDINATE &&
          fabs(ring.points[i].y) <= DC_MAX_COORDINATE))
      return FALSE;
  return TRUE;
}

/* Signed area will not do here: a bow tie has none, yet its fault is the crossing. */
static gboolean is_flat(DcRing ring) {
  double size = dc_box_size(dc_ring_bounds(ring)), swept = 0;
  for (guint i = 1; i + 1 < ring.n; i++)
    swept += fabs(dc_ring_signed_area(
        (DcRing){(DcPoint[]){ring.points[0], ring.points[i], ring.points[i + 1]}, 3}));
  return ring.n < 3 || size < 1 / DC_MAX_COORDINATE || swept <= FLATNESS * size * size;
}

static gboolean check_rings(const DcShape *shape, DcPoint *where, GError **error) {
  for (guint r = 0; r < shape->n_rings; r++) {
    DcRing ring = shape->rings[r];
    if (!in_range(ring)) {
      g_set_error(error, DC_SHAPE_ERROR, DC_SHAPE_ERROR_RANGE,
                  _("a coordinate is not a number or lies beyond %g mm"), DC_MAX_COORDINATE);
      return FALSE;
    }
    if (is_flat(ring)) {
      *where = ring.n > 0 ? ring.points[0] : *where;
      g_set_error(error, DC_SHAPE_ERROR, DC_SHAPE_ERROR_NO_AREA,
                  r == 0 ? _("the outline at x = %.6g, y = %.6g mm encloses no area")
                         : _("the flaw at x = %.6g, y = %.6g mm encloses no area"),
                  where->x, where->y);
      return FALSE;
    }
  }
  return TRUE;
}

static gboolean check_topology(const DcShape *shape, DcPoint *where, GError **error) {
  g_auto(DcGeos) geos = dc_geos_open();
  char *reason = NULL;
  GEOSGeometry *place = NULL;
  if (GEOSisValidDetail_r(geos.handle, dc_geos_polygon(&geos, shape), 0, &reason, &place) == 1)
    return TRUE;
  if (dc_geos_keep(&geos, place)) {
    GEOSGeomGetX_r(geos.handle, place, &where->x);
    GEOSGeomGetY_r(geos.handle, place, &where->y);
  }
  if (reason && !strstr(reason, "intersection"))
    g_set_error(error, DC_SHAPE_ERROR, DC_SHAPE_ERROR_HOLE,
                _("the flaw at x = %.6g, y = %.6g mm lies outside the outline, lies in another "
                  "flaw, or cuts the stone apart"),
                where->x, where->y);
  else
    g_set_error(error, DC_SHAPE_ERROR, DC_SHAPE_ERROR_CROSSING,
                shape->n_rings == 1
                    ? _("the outline crosses itself at x = %.6g, y = %.6g mm")
                    : _("the outline or a flaw crosses itself or another at x = %.6g, y = %.6g mm"),
                where->x, where->y);
  GEOSFree_r(geos.handle, reason);
  return FALSE;
}

gboolean dc_shape_validate(const DcShape *shape, DcPoint *where, GError **error) {
  DcPoint place = {0, 0};
  gboolean valid = check_rings(shape, &place, error) && check_topology(shape, &place, error);
  if (where)
    *where = place;
  return valid;
}
