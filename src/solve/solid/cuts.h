/* Linear inequalities that hold for every gem of a range that fits. docs/solids.md has the
 * reasoning. A function that returns TRUE has ruled the range out. */
#pragma once

#include "solve/solid/range.h"

#define DC_FRAME_CUTS 160

/* In the gem's frame at the middle of the range, a point v of the gem is moved by z × v + t, where
 * z and t are sums of these with factors from -1 to 1; and by at most `bend` |v| more. */
typedef struct {
  DcTrial *trial;
  DcMotion middle;
  DcMatrix turn;
  DcVector spins[3], shifts[3];
  double half[3];
  double tangent; /* of half the greatest angle */
  double bend;    /* 1 - its cosine */
  double shift;   /* the longest t */
  double travel;  /* the furthest that a point of the gem moves */

  guint n_cuts, n_inherited;
  DcCut cuts[DC_FRAME_CUTS]; /* one for each row of the trial's program */
  /* From the last solve: the pose that leaves the most room to every cut, and that room. */
  DcMotion pose;
  double room;
} DcFrame;

void dc_frame_set(DcFrame *frame, const DcRange *range, DcTrial *trial);
/* Starts the program, with the cuts that the range has inherited. */
gboolean dc_frame_start(DcFrame *frame, const DcRange *range);
gboolean dc_frame_solve(DcFrame *frame);
/* Whether a cut from a search of the surface holds the pose. */
gboolean dc_frame_is_held_by_survey(const DcFrame *frame);
/* Hands on the cuts that hold the pose, and those that were dear to find. */
void dc_frame_bequeath(const DcFrame *frame, DcRange *range);

/* Each corner is held by the surface near it. */
gboolean dc_cut_corners(DcFrame *frame);
/* The corner that lies furthest along `way` in the pose cannot pass through a crack. */
gboolean dc_cut_crack(DcFrame *frame, DcVector way);
/* The point of the surface that lies deepest in the gem in the pose. Notes a lead. */
gboolean dc_cut_deepest(DcFrame *frame);
/* The walls that the gem crosses most in the pose. Returns the scale that they leave it, up to the
 * trial's. */
double dc_cut_walls(DcFrame *frame);
