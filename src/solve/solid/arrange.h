/* Changes to an arrangement that keep its planes a tree, so that it can always be sawn. */
#pragma once

#include "solve/solid/job.h"

/* Adds a gem, as yet of no size, somewhere with room, and a plane that parts it from its
 * neighbours. With `share` 0 that plane touches them, and with 0.5 it lies halfway. FALSE where
 * there is no place or no design left. */
gboolean dc_arrange_insert(const DcJob *job, DcArrangement *arrangement, GRand *dice, double share);
void dc_arrange_remove(DcArrangement *arrangement, guint index);
/* Gives a gem another turn, and perhaps another design. */
void dc_arrange_turn(const DcJob *job, DcArrangement *arrangement, guint index, GRand *dice);
/* Tilts and shifts the plane that was last cut to free a gem. */
void dc_arrange_tilt(DcArrangement *arrangement, guint index, GRand *dice);

/* A bit for the gem and for each of its `n - 1` nearest. */
guint32 dc_arrange_neighbours(const DcArrangement *arrangement, guint index, guint n);
