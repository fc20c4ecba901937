/* Outlines with fewer vertices, for rough work. Safe on any thread. */
#pragma once

#include "geometry/shape.h"

/* A shape made of some of this one's vertices, with the same holes, that strays from it by at most
 * `tolerance` to either side. Where that cannot be done, a new reference to the shape itself. */
DcShape *dc_shape_simplify(const DcShape *shape, double tolerance);
