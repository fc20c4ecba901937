/* The only door to Cbc. Safe on any thread: calls take turns, because Cbc is not re-entrant. */
#pragma once

#include "model/milp.h"
#include "solve/common/run.h"

typedef enum {
  DC_CBC_OPTIMAL,
  DC_CBC_INFEASIBLE,
  DC_CBC_UNFINISHED, /* the run ended, or Cbc gave up: nothing is known */
} DcCbcOutcome;

/* What to add to an optimum of the order of 1 before trusting it as a bound. */
#define DC_CBC_PAD 2e-6

/* With DC_CBC_OPTIMAL, `objective` gets the optimum and `values` the first `n` columns. */
DcCbcOutcome dc_cbc_solve(const DcMilp *milp, const DcRun *run, double *objective, double *values,
                          guint n);
