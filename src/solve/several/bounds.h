/* What no plan of several diamonds can exceed. */
#pragma once

#include "model/plan.h"

/* How many diamonds are to be placed beside the pinned ones. For "as many as fit" this is as many
 * as the stone's area could hold. */
guint dc_bound_count(const DcProblem *problem);

/* No plan is worth more, given for each design a scale that no free copy of it can exceed. */
double dc_bound_value(const DcProblem *problem, const double *scale_bounds);
/* The same, but that "as many as fit" is not held to DC_MAX_COUNT: what a plan may claim. */
double dc_bound_true_value(const DcProblem *problem, const double *scale_bounds);

/* Whether the plan's value_bound proves it best, to within the options' gap. */
gboolean dc_bound_is_reached(const DcPlan *plan, const DcOptions *options);
