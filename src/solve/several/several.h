/* Simultaneous placement by the search. Looser rules must never give a worse plan, so it starts
 * from the best of greedy's plan and of the simpler problems that its own contains: one design of
 * several, one size for all, and the smallest size. */
#pragma once

#include "model/plan.h"
#include "solve/several/sequence.h"

/* Gives a plan that has only its pinned diamonds a lattice, where that would hold many. Returns
 * whether it did: greedy's stages would then be no progress to show. */
gboolean dc_several_start(DcPlan *plan, const DcPlacer *placer);

/* Improves a plan that has its greedy diamonds and bounds, and streams each improvement once it has
 * passed dc_diamonds_verify(). Returns FALSE if the run ended first. */
gboolean dc_several_improve(DcPlan *plan, const DcPlacer *placer, const double *scale_bounds);
