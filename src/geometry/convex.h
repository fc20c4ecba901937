/* Convex parts of shapes. Safe on any thread. */
#pragma once

#include "geometry/shape.h"

/* Whether a ring of positive area turns one way only, rounding apart. */
gboolean dc_ring_is_convex(DcRing ring);

/* An edge that two pieces share. The first lies on its dc_point_perp() side. */
typedef struct {
  DcPoint from, to;
  const DcShape *pieces[2];
} DcSeam;

/* Few convex shapes that tile a valid shape, using only its own vertices. Largest first, and none
 * if GEOS fails; the caller owns the array. Appends each DcSeam to `seams`, unless that is NULL. */
GPtrArray *dc_shape_convex_pieces(const DcShape *shape, GArray *seams);

/* Cuts a convex polygon, an array of DcPoint, down to the side normal · p <= limit. A vertex within
 * `tolerance` of that line stays as it is, so no slivers of edges arise. */
void dc_convex_clip(GArray *polygon, DcPoint normal, double limit, double tolerance);

/* Cuts the segment ab down to its part that lies more than `depth` inside a convex ring of
 * positive area. Returns whether there is such a part. */
gboolean dc_convex_clip_segment(DcRing ring, double depth, DcPoint *a, DcPoint *b);

/* An array of DcPoint with the corners of a box, in order of positive area. */
GArray *dc_convex_new_box(DcBox box);
