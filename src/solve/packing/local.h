/* Takes a disturbed layout down to a local best: roughly, to judge it, or exactly, to keep it. */
#pragma once

#include "solve/packing/penalty.h"

/* Lets the bodies settle as if there were no saw, which frees them from the cuts that they lay
 * between. At a pressure of 0 they keep their sizes. Returns whether the score may pass `least`. */
gboolean dc_settle_unsawn(DcPenalty *penalty, const DcPacking *packing, GArray *layout,
                          double pressure, double least);

/* Grows the moving bodies at `pressure`, then lets it off enough to judge the layout. Returns its
 * score (see DcMinimum); or -INFINITY as soon as it is plain that this will be below `least`. */
double dc_grow_roughly(DcPenalty *penalty, const DcPacking *packing, GArray *layout,
                       double pressure, double least);

/* Goes on from there until nothing overlaps. Returns whether the layout then fits, with a score
 * above `least`. The packing must be exact. */
gboolean dc_grow_exactly(DcPenalty *penalty, const DcPacking *packing, GArray *layout,
                         double least);

/* Separates the moving bodies without changing their sizes. Returns a score that rises as the
 * overlap falls: INFINITY where little or none is left, and -INFINITY where it is spoilt. */
double dc_separate_roughly(DcPenalty *penalty, const DcPacking *packing, GArray *layout,
                           double least);

/* Goes on from there. Returns whether the layout then fits. The packing must be exact. */
gboolean dc_separate_exactly(DcPenalty *penalty, const DcPacking *packing, GArray *layout);
