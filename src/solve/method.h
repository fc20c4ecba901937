/* The choice of method for one diamond. */
#pragma once

#include "solve/fit/subproblem.h"

/* Even where the run is already over, a quick try is made at a fit. The same subproblem gives the
 * same fit on any number of threads, unless the run ends first. */
DcFit dc_method_solve(const DcSubproblem *subproblem, DcRun *run);
