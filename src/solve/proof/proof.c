#include "solve/proof/proof.h"

#include "solve/proof/pruner.h"

/* A batch above either size is halved, and its less promising half waits. */
#define MAX_BOXES 384
#define MAX_CANDIDATES 32768
/* Batches are shared among threads in slices of at least this many boxes. */
#define LEAST_SLICE 8
#define SLICES_A_THREAD 10
/* Starting a thread does not pay until a proof has done this much work. */
#define SHARED_FROM 10000

/* Each slab of scales reaches down to this part of its top, and the last takes all that is left. */
#define SLAB_RATIO 0.7
#define SLABS 6

struct DcProof {
  const DcSpace *space;
  GPtrArray *stack; /* DcBatch; the last is next */
  DcBatch *scratch;
  guint threads;
  DcPool *pool;
  GPtrArray *pruners; /* one for each thread */
  GPtrArray *slices;  /* DcBatch */
  guint64 work;
  gboolean abandoned; /* some box was too small to go on with */
  /* The round in hand. */
  const DcBatch *batch;
  guint n_slices;
  double target;
  const DcRun *run;
  int spoiled; /* atomic */
};

DcProof *dc_proof_new(const DcSpace *space, guint threads) {
  DcProof *proof = g_new0(DcProof, 1);
  proof->space = space;
  proof->stack = g_ptr_array_new_with_free_func((GDestroyNotify)dc_batch_free);
  proof->scratch = dc_batch_new();
  proof->threads = threads;
  proof->pool = dc_pool_new(threads);
  proof->pruners = g_ptr_array_new_with_free_func((GDestroyNotify)dc_pruner_free);
  proof->slices = g_ptr_array_new_with_free_func((GDestroyNotify)dc_batch_free);
  while (proof->pruners->len < threads)
    g_ptr_array_add(proof->pruners, dc_pruner_new(space));
  return proof;
}

void dc_proof_free(DcProof *proof) {
  dc_pool_free(proof->pool);
  g_ptr_array_unref(proof->stack);
  g_ptr_array_unref(proof->pruners);
  g_ptr_array_unref(proof->slices);
  dc_batch_free(proof->scratch);
  g_free(proof);
}

void dc_proof_add(DcProof *proof, const DcPoseBox *box) {
  if (proof->stack->len == 0)
    g_ptr_array_add(proof->stack, dc_batch_new());
  dc_batch_add(proof->stack->pdata[proof->stack->len - 1], box, NULL);
}

void dc_proof_add_all(DcProof *proof, gboolean largest_first) {
  const DcSpace *space = proof->space;
  for (int slab = largest_first ? SLABS : 0; slab >= 0; slab--) {
    g_ptr_array_add(proof->stack, dc_batch_new());
    for (guint side = 0; side < space->n_sides; side++) {
      DcPoseBox box = dc_pose_box_make(space->low, space->high, side);
      box.high[DC_SCALE] *= pow(SLAB_RATIO, slab);
      if (proof->stack->len > 1)
        box.low[DC_SCALE] =
            MAX(box.low[DC_SCALE], space->high[DC_SCALE] * pow(SLAB_RATIO, slab + 1));
      dc_proof_add(proof, &box);
    }
  }
}

static DcBatch *take_batch(DcProof *proof) {
  DcBatch *batch = g_ptr_array_steal_index(proof->stack, proof->stack->len - 1);
  while (batch->boxes->len > MAX_BOXES ||
         (batch->n_candidates > MAX_CANDIDATES && batch->boxes->len > 1)) {
    DcBatch *halves[] = {dc_batch_new(), dc_batch_new()};
    DC_SORT_BY(batch->boxes, DcPoseBox, promise);
    for (guint i = 0; i < batch->boxes->len; i++)
      dc_batch_add(halves[i >= batch->boxes->len / 2], dc_batch_box(batch, i), batch);
    g_ptr_array_add(proof->stack, halves[0]);
    dc_batch_free(batch);
    batch = halves[1];
  }
  return batch;
}

/* The first slice writes straight into the result. */
static void prune_slice(guint slice, guint thread, gpointer data) {
  DcProof *proof = data;
  DcBatch *to = slice == 0 ? proof->scratch : proof->slices->pdata[slice - 1];
  guint n = proof->batch->boxes->len;
  guint64 checked = 0;
  dc_batch_empty(to);
  for (guint i = n * slice / proof->n_slices; i < n * (slice + 1) / proof->n_slices; i++) {
    const DcPoseBox *box = dc_batch_box(proof->batch, i);
    if (box->split != DC_SPLIT_TOO_SMALL)
      dc_pruner_prune(proof->pruners->pdata[thread], box, proof->batch, proof->target, to);
    if (proof->run && to->work > checked + 256) {
      checked = to->work;
      if (dc_run_is_over(proof->run)) {
        g_atomic_int_set(&proof->spoiled, TRUE);
        return;
      }
    }
  }
}

const DcBatch *dc_proof_step(DcProof *proof, double target, const DcRun *run) {
  DcBatch *batch = take_batch(proof), *result = proof->scratch;
  guint most =
      proof->threads == 1 || proof->work < SHARED_FROM ? 1 : proof->threads * SLICES_A_THREAD;
  proof->batch = batch;
  proof->n_slices = CLAMP(batch->boxes->len / LEAST_SLICE, 1, most);
  proof->target = target;
  proof->run = run;
  while (proof->slices->len + 1 < proof->n_slices)
    g_ptr_array_add(proof->slices, dc_batch_new());
  dc_pool_run(proof->pool, proof->n_slices, prune_slice, proof);

  for (guint slice = 1; slice < proof->n_slices; slice++) {
    const DcBatch *part = proof->slices->pdata[slice - 1];
    for (guint i = 0; i < part->boxes->len; i++)
      dc_batch_add(result, dc_batch_box(part, i), part);
    result->work += part->work;
  }
  for (guint i = 0; i < result->boxes->len; i++)
    if (dc_batch_box(result, i)->split == DC_SPLIT_TOO_SMALL)
      proof->abandoned = TRUE;
  proof->work += result->work;
  if (result->boxes->len > 0) {
    g_ptr_array_add(proof->stack, result);
    proof->scratch = batch;
  } else {
    dc_batch_free(batch);
  }
  return proof->spoiled ? NULL : result;
}

void dc_proof_enclose(const DcProof *proof, double low[DC_AXES], double high[DC_AXES]) {
  if (proof->abandoned)
    return;
  double largest = 0;
  for (int k = DC_ANGLE; k < DC_AXES; k++) {
    low[k] = INFINITY;
    high[k] = -INFINITY;
  }
  for (guint b = 0; b < proof->stack->len; b++) {
    const DcBatch *batch = proof->stack->pdata[b];
    for (guint i = 0; i < batch->boxes->len; i++) {
      const DcPoseBox *box = dc_batch_box(batch, i);
      largest = MAX(largest, box->max_scale);
      for (int k = DC_ANGLE; k < DC_AXES; k++) {
        low[k] = MIN(low[k], box->low[k]);
        high[k] = MAX(high[k], box->high[k]);
      }
    }
  }
  high[DC_SCALE] = MIN(high[DC_SCALE], largest);
}

gboolean dc_proof_is_finished(const DcProof *proof) {
  return proof->stack->len == 0;
}

gboolean dc_proof_holds(const DcProof *proof) {
  return dc_proof_is_finished(proof) && !proof->spoiled && !proof->abandoned;
}
