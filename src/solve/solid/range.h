/* A range of a gem's turns and places, and the test that rules one out. docs/solids.md has the
 * reasoning. */
#pragma once

#include "solve/solid/field.h"
#include "solve/solid/lp.h"

#define DC_RANGE_CUTS 12

/* What holds for every gem of a range that fits: a corner lies below a plane; or, with no corner,
 * the point `plane.normal` is not in the gem. */
typedef struct {
  DcPlane plane;
  int corner;
  gboolean surveyed; /* whether it came from a search of the surface */
} DcCut;

/* Turns are quaternions whose largest part, the one numbered `face`, is 1. The first three axes are
 * its other parts, and the last three the place of the gem's centre. */
typedef struct {
  double centre[6], half[6];
  guint face;
  guint unseen; /* halvings since the surface was searched for a point in the gem */
  guint n_cuts;
  double cuts_scale;
  DcCut cuts[DC_RANGE_CUTS]; /* that told most in the range that it is a part of */
} DcRange;

typedef struct {
  const DcStone *stone;
  DcFieldCache *field;
  const GArray *walls; /* DcPlane */
  gboolean by_walls;   /* alone: then no place is halved, and a lead need only fit within them */
  const DcGem *gem;
  double scale;
  DcProgram *program;

  /* The most promising pose that was seen, and about the scale that fits there. */
  DcMotion lead;
  double lead_scale;
} DcTrial;

/* Four of these hold every pose. */
DcRange dc_range_whole(const DcStone *stone, guint face);

static inline DcTurn dc_range_turn(guint face, double largest, const double others[3]) {
  double parts[4];
  for (guint k = 0; k < 4; k++)
    parts[k] = k == face ? largest : others[k - (k > face)];
  return (DcTurn){parts[0], {parts[1], parts[2], parts[3]}};
}

/* Returns -1 if no gem of the trial's scale fits anywhere in the range, or if other ranges hold the
 * same gems; and else the axis to halve it along. Updates its cuts. */
int dc_range_test(DcRange *range, DcTrial *trial);
