#include "solve/proof/box.h"

DcBatch *dc_batch_new(void) {
  DcBatch *batch = g_new0(DcBatch, 1);
  batch->boxes = g_array_new(FALSE, FALSE, sizeof(DcPoseBox));
  return batch;
}

void dc_batch_free(DcBatch *batch) {
  g_array_unref(batch->boxes);
  g_free(batch->candidates);
  g_free(batch);
}

void dc_batch_empty(DcBatch *batch) {
  g_array_set_size(batch->boxes, 0);
  batch->n_candidates = 0;
  batch->work = 0;
}

void dc_batch_add(DcBatch *batch, const DcPoseBox *box, const DcBatch *from) {
  g_array_append_val(batch->boxes, *box);
  dc_batch_box(batch, batch->boxes->len - 1)->first = batch->n_candidates;
  if (box->n > 0)
    memcpy(dc_batch_add_candidates(batch, box->n), from->candidates + box->first,
           box->n * sizeof(DcCandidate));
}

DcPoseBox dc_pose_box_make(const double low[DC_AXES], const double high[DC_AXES], guint side) {
  DcPoseBox box = {
      .guess.side = side, .detail = INFINITY, .max_scale = high[DC_SCALE], .split = DC_SPLIT_NONE};
  memcpy(box.low, low, sizeof box.low);
  memcpy(box.high, high, sizeof box.high);
  return box;
}

int dc_pose_box_longest(const DcPoseBox *box) {
  int longest = 0;
  for (int k = 1; k < DC_AXES; k++)
    if (dc_pose_box_half(box, k) > dc_pose_box_half(box, longest))
      longest = k;
  return longest;
}

double dc_pose_box_size(const DcPoseBox *box) {
  return dc_pose_box_half(box, dc_pose_box_longest(box));
}
