/* Linear inequalities that every fitting pose in a box obeys. docs/search.md says why they hold. */
#pragma once

#include "solve/search/contact.h"

/* A box of poses about its centre. */
typedef struct {
  DcStance stance;
  double half[DC_AXES];
  double drift; /* how far the diamond's centre can move */
  double swing; /* how far a point at radius 1 can move about that centre */
} DcExtent;

/* tangent.value + slack + tangent.slope · (pose - centre) >= 0, where the slack is what the box's
 * size and the coarse detail cost. `blame` says how much of it each axis causes. */
typedef struct {
  DcTangent tangent;
  double slack, blame[DC_AXES];
} DcBoxCut;

#define DC_MAX_CUTS (2 + DC_WITNESSES)

DcExtent dc_extent_of(const double low[DC_AXES], const double high[DC_AXES]);

/* Writes the cuts for one piece and chord, measured at the box's centre, and returns their number;
 * or -1 where no pose in the box keeps the two apart. */
int dc_cuts_derive(const DcContact *contact, const double *edge_gaps, const DcHull *hull,
                   const DcChord *chord, const DcExtent *extent, DcBoxCut cuts[DC_MAX_CUTS]);
