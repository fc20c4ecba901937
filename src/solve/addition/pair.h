/* The paper's simultaneous placement of two diamonds, on Cbc. */
#pragma once

#include "solve/run.h"

/* Looks for two diamonds worth more than `start`, and streams each relaxed iterate. `settled` holds
 * the pinned diamonds; `start` holds the zero to two others that greedy placement found, and all of
 * them fit. Obeys every rule of the problem, and stops by itself. Returns a new array of two
 * DcDiamond, or NULL where nothing better was found. `scale_bound` is the plan's. */
GArray *dc_pair_solve(const DcProblem *problem, const GArray *settled, const GArray *start,
                      double scale_bound, DcRun *run);
