/* Where a run of hops begins. Each call turns a copy of a layout that fits into such a start, and
 * may hold most of its bodies fixed. */
#pragma once

#include "solve/several/goal.h"
#include "solve/several/moves.h"

/* With more bodies than this, starting wholly afresh seldom pays. */
#define DC_MANY_BODIES 12

/* Adds a body, with all that move at the smallest size; or gives some dearer designs. What remains
 * is to separate them. Returns FALSE where neither applies. */
gboolean dc_start_crowded(const DcGoal *goal, DcMoves *moves, GArray *layout);

/* For bodies with sizes of their own, which can be added, dropped and moved a few at a time. */
void dc_start_free(const DcGoal *goal, DcMoves *moves, GArray *layout);

/* For bodies that grow together. Returns whether it starts afresh. */
gboolean dc_start_matched(const DcGoal *goal, DcMoves *moves, GArray *layout);

/* Replaces the bodies by as many as a lattice holds, where the rules limit their size and more are
 * wanted. Returns FALSE otherwise. */
gboolean dc_start_lattice(const DcGoal *goal, DcMoves *moves, GArray *layout);
