/* The one check that diamonds fit. It shares no code with the solvers. Safe on any thread. */
#pragma once

#include "model/problem.h"

/* How far a diamond may cross a boundary, as a part of the stone's longer side. */
#define DC_FIT_TOLERANCE 1e-9

/* Checks an array of DcDiamond: each lies in the stone, clear of its flaws, with margin and kerf
 * kept; and each that is not pinned obeys the limits on size, turn and mirroring.
 * Fails with DC_PROBLEM_ERROR_MISFIT, naming the diamond by its number from 1. */
gboolean dc_diamonds_verify(const GArray *diamonds, const DcProblem *problem, GError **error);

/* Drops the first diamond that fails dc_diamonds_verify(), and all after it. The pinned ones, which
 * come first, must have passed. Where the first of the others fails, nothing found can be trusted:
 * returns FALSE with that check's error, lest the plan be read as proof that nothing fits. */
gboolean dc_diamonds_keep_verified(GArray *diamonds, const DcProblem *problem, GError **error);
