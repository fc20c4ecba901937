/* Greedy placement: one diamond after another, each the most valuable that fits in what remains. */
#pragma once

#include "solve/common/subproblem.h"

typedef struct {
  GArray *diamonds; /* DcDiamond: the pinned ones, then the rest in the order placed */
  double
      *scale_bounds; /* for each design: no copy above this scale fits among the pinned diamonds */
  double z, z_low;   /* of the first diamond placed; see DcPlan */
  gboolean interrupted; /* the time limit or a stop ended some stage early */
} DcGreedy;

/* Adds up to `wanted` diamonds to `pinned`, each found by `solve`, and streams each stage. The time
 * left is shared among the stages. A diamond that the largest size holds back is slid towards the
 * top left, to leave room for the next.
 *
 * Where the rules ask for one size, that size is found by bisection: the largest tried at which
 * all `wanted` can be placed one after another. "As many as fit" takes the smallest size. */
DcGreedy dc_greedy_place(const DcProblem *problem, const GArray *pinned, guint wanted,
                         DcSubproblemFunc solve, DcRun *run);
void dc_greedy_clear(DcGreedy *greedy);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DcGreedy, dc_greedy_clear)
