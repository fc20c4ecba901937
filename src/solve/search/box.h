/* Boxes of poses, which the search splits, and batches of them. */
#pragma once

#include "solve/search/space.h"

/* A piece of the diamond and a chord that may meet. */
typedef struct {
  guint piece, chord;
} DcPair;

enum {
  DC_SPLIT_NONE = DC_AXES,
  DC_SPLIT_TOO_SMALL
};

typedef struct {
  double low[DC_AXES], high[DC_AXES];
  DcSpot guess;    /* a pose in it that is worth polishing; also gives the box's side */
  double promise;  /* about how far that pose is from crossing: above 0, it may well fit */
  double detail;   /* chains and pieces that stray less than this are taken as straight */
  double ceiling;  /* no larger diamond has room for its inner disc here */
  double headroom; /* its pairs are all that can meet, up to this scale */

  guint first, n;  /* its pairs, in its batch */
  guint awake;     /* the pieces that its pairs speak for; 0 while it is too large for pairs */
  guint split;     /* an axis, or one of the above */
  gboolean inside; /* a pose in it that meets no chord lies in the stone, not beside it */
} DcPoseBox;

/* Boxes, with their pairs. */
typedef struct {
  GArray *boxes; /* DcPoseBox */
  DcPair *pairs;
  guint n_pairs, capacity;
  guint64 work; /* contacts measured in making it */
} DcBatch;

DcBatch *dc_batch_new(void);
void dc_batch_free(DcBatch *batch);
void dc_batch_empty(DcBatch *batch);
/* Copies a box of the batch `from`; that may be NULL for a box with no pairs. */
void dc_batch_add(DcBatch *batch, const DcPoseBox *box, const DcBatch *from);

/* Makes room for `n` more pairs, and returns the first. */
static inline DcPair *dc_batch_add_pairs(DcBatch *batch, guint n) {
  if (batch->n_pairs + n > batch->capacity) {
    batch->capacity = 2 * (batch->n_pairs + n) + 256;
    batch->pairs = g_renew(DcPair, batch->pairs, batch->capacity);
  }
  batch->n_pairs += n;
  return batch->pairs + batch->n_pairs - n;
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

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcBatch, dc_batch_free)
