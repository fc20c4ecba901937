#include "solve/addition/addition-private.h"
#include "solve/fit/polish.h"
#include "solve/proof/proof.h"

/* How many times a cell is halved in screening it. */
#define SCREEN_ROUNDS 8

void dc_screen_count_step(DcAddition *addition, const DcCell *cell, gboolean fits) {
  /* A model does not know the smallest size, so geometry must rule out fits that are too small. */
  gboolean too_small = fits && addition->best.at[DC_SCALE] == 0;
  addition->screening |= ++addition->steps >= addition->objective.plain_steps ||
                         cell->binaries > addition->objective.max_binaries || too_small;
}

/* In a narrow stone, relaxed iterates stay far too large to polish well for a long time. */
static void polish_most_promising(DcAddition *addition, const DcBatch *batch) {
  const DcPoseBox *chosen = NULL;
  for (guint i = 0; batch && i < batch->boxes->len; i++) {
    const DcPoseBox *box = dc_batch_box(batch, i);
    if (box->guess.at[DC_SCALE] > 0 && (!chosen || box->promise > chosen->promise))
      chosen = box;
  }
  if (chosen)
    dc_polish_improve(addition->space, &chosen->guess, &addition->best, addition->run);
}

gboolean dc_screen_cell(DcAddition *addition, DcCell *cell) {
  DcUnknowns *unknowns = &cell->unknowns;
  double target = MAX(dc_space_target(addition->space, &addition->best, addition->gap),
                      unknowns->low[DC_SCALE]);
  g_autoptr(DcProof) proof = dc_proof_new(addition->space, 1);
  DcPoseBox whole = dc_pose_box_make(unknowns->low, unknowns->high, cell->side);
  dc_proof_add(proof, &whole);
  const DcBatch *left = NULL;
  for (int round = 0; round < SCREEN_ROUNDS && !dc_proof_is_finished(proof); round++) {
    left = dc_proof_step(proof, target, addition->run);
    if (!left)
      return TRUE;
  }
  if (addition->best.at[DC_SCALE] > 0)
    addition->set_aside = MAX(addition->set_aside, target);
  if (dc_proof_is_finished(proof))
    return !dc_proof_holds(proof);
  cell->screened = TRUE;
  dc_proof_enclose(proof, unknowns->low, unknowns->high);
  polish_most_promising(addition, left);
  return TRUE;
}
