/* Gems in a solid stone. docs/solids.md gives the method. */
#pragma once

#include "model/plan.h"
#include "solve/common/run.h"

/* Fills in an empty plan for a checked problem, but its status. Returns whether it got to its end.
 */
gboolean dc_solid_solve(DcPlan *plan, DcRun *run);
