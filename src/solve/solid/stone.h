/* A stone made ready for the solver, and the places where it holds a gem. Immutable. */
#pragma once

#include "solid/tree.h"
#include "solve/solid/gem.h"

#define DC_MAX_HOLDS 96

typedef struct {
  DcTree *tree;
  double margin;
  guint32 *fan_ends, *fans; /* the faces at each vertex, and where each vertex's end */
} DcStone;

DcStone *dc_stone_new(const DcMesh *mesh, double margin);
void dc_stone_free(DcStone *stone);

static inline guint dc_stone_fan_start(const DcStone *stone, guint32 vertex) {
  return vertex > 0 ? stone->fan_ends[vertex - 1] : 0;
}

static inline gboolean dc_stone_contains(const DcStone *stone, DcVector point) {
  return dc_tree_winding(stone->tree, DC_TREE_ROOT, point) > 0;
}

/* At `scale`, the gem comes within the margin of the stone at `point`. */
typedef struct {
  double scale;
  DcVector point, normal; /* in the stone's frame; the normal points away from the gem */
  double reach;           /* of the gem at scale 1, along the normal */
} DcHold;

typedef struct {
  double limit;     /* holds at this scale and above are of no interest */
  double band;      /* nor are those that lie this far above the first; 0 for the first alone */
  double tolerance; /* by which the first may be missed */
  gboolean hasty;   /* whether it may be missed by a little more, to save time */

  double scale; /* that of the first hold, or the limit */
  guint n;
  DcHold holds[DC_MAX_HOLDS];
} DcSurvey;

/* Grows a gem about its centre, and lists a hold for each part of the surface that it comes to. */
void dc_stone_survey(const DcStone *stone, const DcGem *gem, const DcMotion *motion,
                     DcSurvey *survey);
