/* The paper's simultaneous placement of two diamonds, on Cbc. */
#pragma once

#include "model/plan.h"
#include "solve/common/run.h"

/* Replaces the one or two diamonds that greedy placed beside the pinned ones by two that are worth
 * more, if it finds them. Streams each relaxed iterate. Returns whether it ran to its end. */
gboolean dc_pair_improve(DcPlan *plan, DcRun *run);
