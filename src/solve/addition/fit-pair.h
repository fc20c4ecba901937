/* Turns two relaxed diamonds into two that fit, by joint placement's local step. */
#pragma once

#include "solve/run.h"

/* `relaxed` holds DcDiamond that may overlap each other and the stone's edge. Returns a new array
 * that passes dc_diamonds_verify() together with `settled`, or NULL. */
GArray *dc_pair_fit(const DcProblem *problem, const GArray *settled, const GArray *relaxed,
                    const DcRun *run);
