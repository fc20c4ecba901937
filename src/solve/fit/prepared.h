/* What all the solvers of a problem, and of its copies with other limits on size and count, share,
 * each part made when it is first needed. For one thread at a time; what it returns is borrowed,
 * and any thread may read that. */
#pragma once

#include "model/verify.h"
#include "solve/fit/border.h"
#include "solve/fit/cover.h"

typedef struct {
  const DcProblem *problem;
  DcVerifier *verifier;
  DcCover **covers; /* four for each design */
} DcPrepared;

/* Borrows the problem. */
DcPrepared *dc_prepared_new(const DcProblem *problem);
void dc_prepared_free(DcPrepared *prepared);

/* Of a design, or of its convex hull; `side` is 1 for the mirror image. */
const DcCover *dc_prepared_cover(DcPrepared *prepared, guint design, gboolean hull, guint side);

/* The border of what `settled` diamonds leave of the stone, with its margin and kerf, moved by
 * `to_unit`. `shapes` gets the stone and then each diamond, so moved. The caller frees it. */
DcBorder *dc_border_of_remainder(const DcProblem *problem, const GArray *settled,
                                 const DcPose *to_unit, GPtrArray *shapes);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcPrepared, dc_prepared_free)
