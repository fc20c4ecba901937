/* A subproblem in the units that both methods work in: the stone lies within [-1, 1]² and the
 * diamond has radius 1 about its centre. Immutable once built. */
#pragma once

#include "solve/fit/subproblem.h"

/* Every proof leaves this much for rounding: see docs/search.md. */
#define DC_PAD 2e-11
/* A diamond that crosses by no more than this only touches. Above DC_PAD, so that each small enough
 * box is either emptied or found to fit; and a tenth of DC_FIT_TOLERANCE. */
#define DC_TOUCH 2e-10

enum {
  DC_SCALE,
  DC_ANGLE,
  DC_X,
  DC_Y,
  DC_AXES
};

/* A pose: scale, angle in radians, and the place of the diamond's centre. */
typedef struct {
  double at[DC_AXES];
  guint side; /* 1 for the mirror image */
} DcUnitPose;

typedef struct {
  DcBorder *border;
  GPtrArray *rings; /* DcShape: the stone, then each settled diamond */
  double margin, kerf;
  const DcCover *covers[2]; /* by side */
  guint n_sides;
  /* What holds the best pose. Symmetry may have shortened the range of angles. */
  double low[DC_AXES], high[DC_AXES];
  double angle_min, angle_max; /* the whole range, in degrees */
  gboolean turns_freely;
  double max_scale; /* the subproblem's limit; high[DC_SCALE] also knows the stone's size */
  /* Where the symmetry is not exact, a bound on those angles times this holds for all of them. */
  double symmetry_loss;
  /* How far a pose may move in being written in page coordinates; 0 where DC_TOUCH covers it. */
  double rounding;
  DcSubproblem subproblem;
  DcPoint origin; /* on the page */
  double unit;    /* millimetres */
} DcSpace;

/* Borrows the subproblem's problem and settled diamonds. */
DcSpace *dc_space_new(const DcSubproblem *subproblem);
void dc_space_free(DcSpace *space);

/* Keeps only the angles from `low` to `high`, in degrees, whatever the subproblem said. */
void dc_space_set_angles(DcSpace *space, double low, double high);

DcPoint dc_unit_pose_apply(const DcUnitPose *pose, DcPoint point);
DcPoint dc_unit_pose_unapply(const DcUnitPose *pose, DcPoint placed);

/* Back to the subproblem's own terms. */
DcPose dc_space_pose(const DcSpace *space, const DcUnitPose *pose);
DcPoint dc_space_point(const DcSpace *space, DcPoint point);
double dc_space_scale(const DcSpace *space, double scale);

/* The other way. */
DcUnitPose dc_space_unit_pose(const DcSpace *space, const DcPose *pose);

/* Whether the pose passes the independent check. */
gboolean dc_space_verify(const DcSpace *space, DcPose pose);

/* The scale that no pose may exceed, if `best` is to be within `gap` of the largest. */
static inline double dc_space_target(const DcSpace *space, const DcUnitPose *best, double gap) {
  return best->at[DC_SCALE] * (1 + gap * 0.999) / space->symmetry_loss;
}

/* The result, from the best pose (scale 0 for none) and a scale that no pose within the space's
 * ranges exceeds (0 where none fits). */
DcFit dc_space_fit(const DcSpace *space, const DcUnitPose *best, double bound);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcSpace, dc_space_free)
