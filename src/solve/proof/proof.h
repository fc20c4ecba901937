/* A branch and bound that shows, round by round, that no pose in some boxes reaches a target scale.
 * Rounds go breadth first while the boxes are few, and keep to the most promising when they are
 * many, so memory stays bounded. */
#pragma once

#include "solve/common/pool.h"
#include "solve/proof/box.h"

typedef struct DcProof DcProof;

/* Starts with no boxes. Borrows the space. */
DcProof *dc_proof_new(const DcSpace *space, guint threads);
void dc_proof_free(DcProof *proof);

void dc_proof_add(DcProof *proof, const DcPoseBox *box);
/* Adds every pose of the space: all together, or in slabs of scale with the largest to come first.
 */
void dc_proof_add_all(DcProof *proof, gboolean largest_first);

/* Works on one batch of boxes. The target must never fall from one round to the next. Returns what
 * is left of that batch, good until the next call; or NULL if `run` ended, which spoils the proof.
 * `run` may be NULL. */
const DcBatch *dc_proof_step(DcProof *proof, double target, const DcRun *run);

/* Shrinks ranges that held the first boxes round those that are left. */
void dc_proof_enclose(const DcProof *proof, double low[DC_AXES], double high[DC_AXES]);

/* Whether no box is left to work on. */
gboolean dc_proof_is_finished(const DcProof *proof);
/* Whether it is finished and has shown that no pose reaches its last target. */
gboolean dc_proof_holds(const DcProof *proof);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcProof, dc_proof_free)
