/* The one check that diamonds fit. It shares no code with the solvers. Safe on any thread. */
#pragma once

#include "model/problem.h"

/* How far a diamond may cross a boundary, as a part of the stone's longer side. */
#define DC_FIT_TOLERANCE 1e-9

/* Checks an array of DcDiamond: each lies in the stone, clear of its flaws, with margin and kerf
 * kept; and each that is not pinned obeys the limits on size, turn and mirroring.
 * Fails with DC_PROBLEM_ERROR_MISFIT, naming the diamond by its number from 1. */
gboolean dc_diamonds_verify(const GArray *diamonds, const DcProblem *problem, GError **error);
