/* Seeded problems for one diamond, of every kind that the solvers must handle. */
#pragma once

#include "model/plan.h"

/* Stones are lumpy, rough, flawed, regular or made of squares; diamonds convex, starred, hooked or
 * random; and some seeds add a margin, a pinned diamond with a kerf, mirroring or limited angles.
 */
DcProblem *dc_test_trial(guint32 seed);

/* The scale of a plan's last diamond. */
double dc_test_scale(const DcPlan *plan);
