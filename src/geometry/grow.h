/* Large convex polygons that no edge of a shape enters. Coordinates should be of the order of 1. */
#pragma once

#include "geometry/shape.h"

/* The most by which normal · p exceeds `limit` on a ring. */
double dc_ring_beyond(DcRing ring, DcPoint normal, double limit);

/* Grows `seed`, a convex ring of positive area or a single point, that no edge of `walls` enters.
 * Returns a convex polygon within `bounds`, as an array of DcPoint, that holds the seed and that no
 * edge enters by more than 1e-12. It lies on the same side of the walls as the seed. */
GArray *dc_convex_grow(DcRing seed, const DcShape *walls, DcBox bounds);
