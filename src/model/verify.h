/* The one check that diamonds fit. It shares no code with the solvers. Safe on any thread. */
#pragma once

#include "model/sawing.h"

/* How far a diamond may cross a boundary, as a part of the stone's longer side. */
#define DC_FIT_TOLERANCE 1e-9

/* Checks an array of DcDiamond: each lies in the stone, clear of its flaws, with margin and kerf
 * kept; and each that is not pinned obeys the limits on size, turn, mirroring and number; and
 * where the rules ask for it, they can be sawn apart.
 * Solid gems are kept apart by their planes, which are for dc_planes_verify().
 * Fails with DC_PROBLEM_ERROR_MISFIT, naming the diamond by its number from 1. */
gboolean dc_diamonds_verify(const GArray *diamonds, const DcProblem *problem, GError **error);

/* Checks all but where the diamonds lie in the stone. */
gboolean dc_diamonds_obey_rules(const GArray *diamonds, const DcProblem *problem, GError **error);

/* Replays the cuts: each must go across one piece and miss its diamonds by half the kerf, and each
 * diamond must end in a piece of its own. */
gboolean dc_sawing_verify(const DcSawing *sawing, const GArray *diamonds, const DcProblem *problem);

/* The same check, made ready for many uses. Borrows the problem. */
typedef struct DcVerifier DcVerifier;

DcVerifier *dc_verifier_new(const DcProblem *problem);
void dc_verifier_free(DcVerifier *verifier);

/* Checks only where the diamonds lie, and takes those before `first_new` as having passed. */
gboolean dc_verifier_check(const DcVerifier *verifier, const GArray *diamonds, guint first_new,
                           GError **error);

/* An array of DcRingTree that borrows from the verifier: the stone's rings, then the diamonds. */
GArray *dc_verifier_place(const DcVerifier *verifier, const GArray *diamonds);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcVerifier, dc_verifier_free)
