/* One box of poses in the search, and the work done on it: empty it, or shrink it and say where to
 * split it. */
#pragma once

#include "solve/search/space.h"

/* A piece of the diamond and a chord that may meet. */
typedef struct {
  guint piece, chord;
} DcPair;

enum { DC_SPLIT_NONE = DC_AXES, DC_SPLIT_TOO_SMALL };

typedef struct {
  double low[DC_AXES], high[DC_AXES];
  DcSpot guess;    /* a pose in it that is worth polishing; also gives the box's side */
  double promise;  /* about how far that pose is from crossing: above 0, it may well fit */
  double detail;   /* chains and pieces that stray less than this are taken as straight */
  double ceiling; /* no larger diamond has room for its inner disc here */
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

static inline DcPoseBox *dc_batch_box(const DcBatch *batch, guint index) {
  return &g_array_index(batch->boxes, DcPoseBox, index);
}

/* A box that nothing is known about yet. */
DcPoseBox dc_pose_box_make(const double low[DC_AXES], const double high[DC_AXES], guint side);

/* How far a step across the box's longest half-axis moves the diamond. */
double dc_pose_box_size(const DcPoseBox *box);

/* Scratch memory, for one thread. */
typedef struct DcSieve DcSieve;

DcSieve *dc_sieve_new(const DcSpace *space);
void dc_sieve_free(DcSieve *sieve);

/* Splits a box of `from`, and adds to `to` the parts that may hold a fitting pose of scale `target`
 * or more. What comes out depends on the box and the target alone. */
void dc_sieve_sift(DcSieve *sieve, const DcPoseBox *box, const DcBatch *from, double target,
                   DcBatch *to);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcBatch, dc_batch_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcSieve, dc_sieve_free)
