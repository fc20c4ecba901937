/* Large convex polygons that no edge of a shape enters. Coordinates should be of the order of 1. */
#pragma once

#include "geometry/shape.h"

/* Grows `seed`, a convex ring of positive area or a single point, that lies `inside` the shape
 * `walls` or else outside it. Returns a convex polygon within `bounds`, as an array of DcPoint,
 * that holds the seed and strays across the walls by at most 3e-12; or else the seed. */
GArray *dc_convex_grow(DcRing seed, const DcShape *walls, gboolean inside, DcBox bounds);
