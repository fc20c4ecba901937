/* Biggs and Downward's vertex addition, on Cbc. See docs/vertex-addition.md. */
#pragma once

#include "solve/fit/space.h"

/* Refuses a breakpoint width that would make a model too large or too coarse to mean anything. */
gboolean dc_addition_check(const DcProblem *problem, const DcOptions *options, GError **error);

DcFit dc_addition_solve(const DcSpace *space, DcRun *run);
