/* Linear inequalities that every fitting pose in a box obeys. docs/search.md says why they hold. */
#pragma once

#include "solve/fit/separation.h"

/* A box of poses about its centre. */
typedef struct {
  DcFrame frame;
  double half[DC_AXES];
  double drift; /* how far the diamond's centre can move */
  double swing; /* how far a point at radius 1 can move about that centre */
} DcExtent;

/* tangent.value + slack + tangent.slope · (pose - centre) >= 0, where the slack is what the box's
 * size and the coarse detail cost. `blame` says how much of it each axis causes. */
typedef struct {
  DcTangent tangent;
  double slack, blame[DC_AXES];
} DcConstraint;

#define DC_MAX_CONSTRAINTS (2 + DC_WITNESSES)

DcExtent dc_extent_of(const double low[DC_AXES], const double high[DC_AXES]);

/* Writes the constraints for one piece and chord, measured at the box's centre, and returns their
 * number; or -1 where no pose in the box keeps the two apart. */
int dc_constraints_derive(const DcSeparation *separation, const double *edge_gaps,
                          const DcConvex *convex, const DcBorder *border, const DcChord *chord,
                          const DcExtent *extent, DcConstraint constraints[DC_MAX_CONSTRAINTS]);
