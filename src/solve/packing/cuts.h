/* Saw cuts that move with a layout. Each is a line with two variables, pushed on by the bodies of
 * the piece that it goes across. For one thread at a time. */
#pragma once

#include "solve/common/run.h"
#include "solve/packing/overlap.h"

typedef struct DcCuts DcCuts;

/* Adds what each call costs to `work`. */
DcCuts *dc_cuts_new(const DcRun *run, guint64 *work);
void dc_cuts_free(DcCuts *self);

/* Chooses cuts that part the moving bodies of a layout, which is borrowed, from all others. They
 * miss the fixed bodies, and bite into the rest by about `bite`, or by as little more as will do;
 * with 0, not at all. Returns FALSE where there are no such cuts, or finding them takes too long.
 */
gboolean dc_cuts_choose(DcCuts *self, const DcPacking *packing, const GArray *layout, double bite);

guint dc_cuts_count_variables(const DcCuts *self);
/* Fills in the variables, and the most that each may change in a step. */
void dc_cuts_load(const DcCuts *self, double *x, double *stride);

/* Returns the summed squares of how far bodies cross their cuts, and raises `depth`. The
 * derivatives of half that sum go to `gradient` for the cuts, and to `overlap` for the bodies. */
double dc_cuts_measure(DcCuts *self, const double *x, double *gradient, double pad,
                       DcOverlap *overlap, double *depth);
