/* The total overlap of a layout, between bodies and against walls, and its derivatives. Made to be
 * measured again and again as the bodies move a little. For one thread at a time. */
#pragma once

#include "solve/packing/layout.h"

typedef struct DcOverlap DcOverlap;

/* Adds what each call costs to `work`, which counts roughly in nanoseconds but reads no clock. */
DcOverlap *dc_overlap_new(guint64 *work);
void dc_overlap_free(DcOverlap *overlap);

/* Starts on a layout, which is borrowed. Until the next call, only the place, angle and size of
 * the bodies that are not fixed may change. `pad` widens kerf and margin. With `walls_only`,
 * something else keeps the bodies apart. */
void dc_overlap_watch(DcOverlap *overlap, const DcPacking *packing, const GArray *layout,
                      double pad, gboolean walls_only);

/* The sum of the overlaps that involve a moving body. `depth` gets the greatest shortfall. */
double dc_overlap_measure(DcOverlap *overlap, double *depth);

/* Adds to the last measurement a derivative with respect to one point of a moving body. */
void dc_overlap_push(DcOverlap *overlap, guint index, DcPoint point, DcPoint force);

/* The derivatives of half that sum with respect to a moving body's place, its angle, and the
 * logarithm of its size. */
DcGradient dc_overlap_gradient(const DcOverlap *overlap, guint index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcOverlap, dc_overlap_free)
