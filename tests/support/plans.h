/* Solving in tests, and a judgement of plans that shares nothing with the product's own check. */
#pragma once

#include "solve/solve.h"

/* Solves without error, and asserts dc_test_assert_sound() of the plan. Stops joint placement at
 * its `improvements`-th improvement, which ends it at the same point on any machine; with 0 it ends
 * by itself. Every improvement streamed must be sound too, and no worse than the one before. */
DcPlan *dc_test_solve(const DcProblem *problem, const DcOptions *options, guint improvements);

/* The diamonds lie in the stone and apart, keep kerf and margin, and obey every other rule. The
 * pinned ones are as given. The plan is worth no less than greedy's and no more than its bound. */
void dc_test_assert_sound(const DcPlan *plan);

void dc_test_assert_same_diamonds(const GArray *a, const GArray *b);
