#include "geometry/simplify.h"

#include "geometry/geos-bridge.h"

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
