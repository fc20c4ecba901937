/* Joint placement: all diamonds move, turn and change size together. */
#pragma once

#include "model/plan.h"
#include "solve/common/run.h"

/* Improves on a plan's diamonds, which must fit and be more than the pinned ones, and streams each
 * improvement once it has passed dc_diamonds_verify(). Ends when the plan's value_bound is reached,
 * improvement dries up, or the run is over; returns FALSE in the last case. Up to `wanted` diamonds
 * are placed beside the pinned ones. */
gboolean dc_joint_improve(DcPlan *plan, guint wanted, DcRun *run);
