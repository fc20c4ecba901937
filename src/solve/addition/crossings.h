/* Where a relaxed diamond leaves the stone: the paper's section 3.1.2. */
#pragma once

#include "solve/fit/space.h"

/* A point of the diamond that is somewhere it must not be. */
typedef struct {
  DcPoint point; /* in the cover's own frame */
  double depth;
  gboolean added; /* it is not one of the diamond's own vertices */
} DcViolation;

typedef struct {
  GArray *points;     /* DcPoint: the crossings, as placed */
  GArray *violations; /* DcViolation, deepest first */
  /* The stone's vertex that lies deepest in a piece of the diamond. */
  DcPoint flaw;
  double flaw_depth;
  const DcPiece *flaw_piece;
} DcCrossings;

/* How deep a placed point lies in what is forbidden; not positive where it is free. */
typedef double (*DcDepthFunc)(DcPoint placed, gconstpointer data);

DcCrossings dc_crossings_start(void);
void dc_crossings_clear(DcCrossings *found);

/* Looks at the diamond's vertices, and halfway between each two places where one of its edges
 * crosses `walls`. With a clearance, also where its edges
 * pass nearest to the walls' corners. */
void dc_crossings_walk(DcCrossings *found, const DcCover *cover, const DcUnitPose *pose,
                       const GPtrArray *walls, double clearance, DcDepthFunc depth,
                       gconstpointer data);

/* The same against the free part of the stone, and also looks for flaws inside the diamond. */
DcCrossings dc_crossings_find(const DcSpace *space, const DcUnitPose *pose);

/* The depth of the first violation; and the greater of that and the flaw's. 0 where it fits. */
double dc_crossings_deepest(const DcCrossings *found);
static inline double dc_crossings_worst(const DcCrossings *found) {
  return fmax(dc_crossings_deepest(found), found->flaw_depth);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DcCrossings, dc_crossings_clear)
