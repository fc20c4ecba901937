/* Takes a disturbed layout down to a local best: roughly, to judge it, or exactly, to keep it. */
#pragma once

#include "solve/several/press.h"

/* Overlaps up to this deep count as touching: a quarter of what a plan is allowed. */
#define DC_TOUCHING 2.5e-10

/* Swells the moving bodies at `pressure`, then lets it off enough to judge the layout. Returns its
 * score (see DcRest); or -INFINITY as soon as it is plain that this will be below `least`. */
double dc_settle_roughly(DcPress *press, const DcArena *arena, GArray *layout, double pressure,
                         double least);

/* Goes on from there until nothing overlaps. Returns whether the layout then fits, with a score
 * above `least`. The arena must be exact. */
gboolean dc_settle_exactly(DcPress *press, const DcArena *arena, GArray *layout, double least);

/* Slides the moving bodies towards the top left until they rest. Returns whether the layout then
 * fits. The arena must be exact. */
gboolean dc_settle_aside(DcPress *press, const DcArena *arena, GArray *layout);

/* Parts the moving bodies without changing their sizes. Returns a score that rises as the overlap
 * falls: INFINITY where little or none is left, and -INFINITY where the layout is spoilt. */
double dc_part_roughly(DcPress *press, const DcArena *arena, GArray *layout, double least);

/* Goes on from there. Returns whether the layout then fits. The arena must be exact. */
gboolean dc_part_exactly(DcPress *press, const DcArena *arena, GArray *layout);
