/* Boxes of poses, which the search splits, and batches of them. */
#pragma once

#include "solve/fit/space.h"

/* A piece of the diamond and a chord that may meet. */
typedef struct {
  guint piece, chord;
} DcCandidate;

enum {
  DC_SPLIT_NONE = DC_AXES,
  DC_SPLIT_TOO_SMALL
};

typedef struct {
  double low[DC_AXES], high[DC_AXES];
  DcUnitPose guess; /* a pose in it that is worth polishing; also gives the box's side */
  double promise;   /* about how far that pose is from crossing: above 0, it may well fit */
  double detail;    /* chains and pieces that stray less than this are taken as straight */
  double max_scale; /* no larger diamond has room for its inner disc here */
  double headroom;  /* its candidates are all that can meet, up to this scale */

  guint first, n;  /* its candidates, in its batch */
  guint n_binding; /* how many of them, at the start, bound it when it was last tested */
  guint deferred;  /* for how many tests in a row the others have not been looked at */
  guint n_active;  /* the pieces that its candidates speak for; 0 while it is too large for
                      candidates */
  guint split;     /* an axis, or one of the above */
  gboolean inside; /* a pose in it that meets no chord lies in the stone, not beside it */
} DcPoseBox;

/* Boxes, with their candidates. */
typedef struct {
  GArray *boxes; /* DcPoseBox */
  DcCandidate *candidates;
  guint n_candidates, capacity;
  guint64 work; /* separations measured in making it */
} DcBatch;

DcBatch *dc_batch_new(void);
void dc_batch_free(DcBatch *batch);
void dc_batch_empty(DcBatch *batch);
/* Copies a box of the batch `from`; that may be NULL for a box with no candidates. */
void dc_batch_add(DcBatch *batch, const DcPoseBox *box, const DcBatch *from);

/* Makes room for `n` more candidates, and returns the first. */
static inline DcCandidate *dc_batch_add_candidates(DcBatch *batch, guint n) {
  if (batch->n_candidates + n > batch->capacity) {
    batch->capacity = 2 * (batch->n_candidates + n) + 256;
    batch->candidates = g_renew(DcCandidate, batch->candidates, batch->capacity);
  }
  batch->n_candidates += n;
  return batch->candidates + batch->n_candidates - n;
}

static inline DcPoseBox *dc_batch_box(const DcBatch *batch, guint index) {
  return &g_array_index(batch->boxes, DcPoseBox, index);
}

/* A box that nothing is known about yet. */
DcPoseBox dc_pose_box_make(const double low[DC_AXES], const double high[DC_AXES], guint side);

/* How far a step from the box's centre to one of its faces moves the diamond. */
static inline double dc_pose_box_half(const DcPoseBox *box, int axis) {
  return (box->high[axis] - box->low[axis]) / 2 * (axis == DC_ANGLE ? box->low[DC_SCALE] : 1);
}

/* The axis for which that is most, and that most. */
int dc_pose_box_longest(const DcPoseBox *box);
double dc_pose_box_size(const DcPoseBox *box);
