/* Affine maps of the plane. */
#pragma once

#include "geometry/point.h"

/* Takes p to p.x * x + p.y * y + origin. */
typedef struct {
  DcPoint x, y, origin;
} DcAffine;

static inline DcAffine dc_affine_scaling(double x, double y) {
  return (DcAffine){{x, 0}, {0, y}, {0, 0}};
}

static inline DcAffine dc_affine_shift(DcPoint by) {
  return (DcAffine){{1, 0}, {0, 1}, by};
}

#define DC_AFFINE_IDENTITY (dc_affine_scaling(1, 1))

static inline DcPoint dc_affine_vector(DcAffine map, DcPoint vector) {
  return dc_point_add(dc_point_scale(map.x, vector.x), dc_point_scale(map.y, vector.y));
}

static inline DcPoint dc_affine_point(DcAffine map, DcPoint point) {
  return dc_point_add(dc_affine_vector(map, point), map.origin);
}

/* `inner` first, then `outer`. */
static inline DcAffine dc_affine_compose(DcAffine outer, DcAffine inner) {
  return (DcAffine){dc_affine_vector(outer, inner.x), dc_affine_vector(outer, inner.y),
                    dc_affine_point(outer, inner.origin)};
}

/* The map as it acts with `centre` for its origin. */
static inline DcAffine dc_affine_about(DcAffine map, DcPoint centre) {
  map.origin = dc_point_add(map.origin, dc_point_sub(centre, dc_affine_vector(map, centre)));
  return map;
}
