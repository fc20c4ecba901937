/* Whether one simple ring lies in another, or apart from it. Safe on any thread.
 *
 * No outline is offset. Each ring is parted into the stretches that lie within `tolerance` of the
 * other, which only touch, and those between, each of which lies wholly on one side. That side is
 * read at a point further than the tolerance from every edge, where no rounding can change a sign.
 */
#pragma once

#include "geometry/ring-tree.h"

/* Whether `inner` lies in `outer` and keeps `spacing` from it, to within `tolerance`. */
gboolean dc_ring_lies_within(const DcRingTree *inner, const DcRingTree *outer, double spacing,
                             double tolerance);
/* Whether neither enters the other, and they stay `spacing` apart, to within `tolerance`. */
gboolean dc_rings_keep_apart(const DcRingTree *a, const DcRingTree *b, double spacing,
                             double tolerance);
