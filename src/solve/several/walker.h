/* One line of search for better layouts, by basin hopping. What it finds depends only on its seed
 * and on what it is told, never on the clock. For one thread at a time. */
#pragma once

#include "solve/several/goal.h"

typedef struct DcWalker DcWalker;

DcWalker *dc_walker_new(const DcGoal *goal, guint32 seed, guint index);
void dc_walker_free(DcWalker *walker);

/* Walks until its work in all (see dc_overlap_new()) reaches `work`, or the run is over. */
void dc_walker_walk(DcWalker *walker, guint64 work);

/* The best layout that it knows: it fits, and is the goal's unless the walker found a better. */
const GArray *dc_walker_best(const DcWalker *walker);

/* How often, since the last call, a fresh start of a matched set came as high as the best. */
guint dc_walker_take_repeats(DcWalker *walker);

/* Takes the goal's best layout as its own. */
void dc_walker_catch_up(DcWalker *walker);
