/* One outline and many others that may lie on it. Safe on any thread. */
#pragma once

#include "geometry/shape.h"

typedef enum {
  DC_RELATION_APART, /* or touching from outside */
  DC_RELATION_INSIDE,
  DC_RELATION_ACROSS,
  DC_RELATION_AROUND,
} DcRelation;

/* How each of `n` rings lies to `outline`. Any of them may cross itself; a ring of under three
 * points is apart. The caller frees the array. */
DcRelation *dc_ring_relate(DcRing outline, const DcRing *rings, guint n);

/* The largest piece that is left of a valid shape once `flaws` (valid DcShape, which may overlap or
 * lie anywhere) are taken out, or NULL. `n_pieces` gets the number of pieces. Where the flaws lie
 * inside and apart, every ring is kept point for point and in order. */
DcShape *dc_shape_pierce(const DcShape *shape, const GPtrArray *flaws, guint *n_pieces);
