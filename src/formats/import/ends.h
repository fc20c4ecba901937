/* Which ends of loose subpaths meet. */
#pragma once

#include "geometry/point.h"

/* Ends 2k and 2k + 1 belong to piece k. */
typedef struct {
  DcPoint point;
  double length; /* of its piece */
  guint node;    /* ends that meet share this: the index of one of them */
  gboolean dropped;
} DcEnd;

/* Gives every end a node, shared by ends within `same` of each other; or within `reach`, if their
 * pieces are much longer than the gap. */
void dc_ends_merge(DcEnd *ends, guint n, double same, double reach);

/* Bridges gaps of up to `farthest`, narrow ones first, from ends that are alone at their node. */
void dc_ends_bridge(DcEnd *ends, guint n, double nearest, double farthest);
