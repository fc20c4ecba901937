/* Chooses among poses that are equally large. */
#pragma once

#include "solve/fit/space.h"

/* Turns a fit upright if it is as large that way, and slides it as the subproblem's DcTie says. */
void dc_tie_break(const DcSpace *space, DcFit *fit, const DcRun *run);
