/* The sections that a cutter saws by: one for each saw plane; or for a single gem, that at its
 * table. */
#pragma once

#include "draw/solid/orbit.h"
#include "export/options.h"

#define DC_PIECE_CORNERS 64

/* Where a later cut meets the face that a cut has made. */
typedef struct {
  GArray *ends; /* two DcVector */
  char *label;
  gboolean above; /* it is of the piece above the plane */
} DcSliceMark;

/* Loops are arrays of DcVector. */
typedef struct {
  char *title, *depth; /* what it is; and how far its piece reaches to either side */
  char *slant;         /* its angle to the cut that made its piece; or NULL */
  DcPlane plane;
  double above, below; /* the two lengths in `depth` */
  DcPlane wall;        /* the sawn face of that cut, with the piece below it; or all 0 */
  DcTurn aside;        /* looks along both planes, with this one level */
  DcVector piece[DC_PIECE_CORNERS]; /* the hull of its piece, as that turn shows it */
  DcOrbit orbit; /* looks down on it at true size, with its bounds' top left at the origin */
  DcPoint size;
  GPtrArray *stone;      /* loops: the face that the saw makes */
  GPtrArray *inclusions; /* loops: only what lies within that face is to be shown */
  GPtrArray *gems;       /* loops: the outline of each gem of its piece, seen from above */
  GArray *numbers;       /* int: of those gems; negative for one above the plane */
  GArray *marks;         /* DcSliceMark */
} DcSlice;

/* An array of DcSlice. */
GArray *dc_slices_new(const DcPlan *plan, DcUnit unit);

/* A point on it for its label, clear of that of a like mark from the other side. */
static inline DcVector dc_slice_mark_place(const DcSliceMark *mark) {
  const DcVector *ends = (const DcVector *)mark->ends->data;
  return dc_vector_lerp(ends[0], ends[1], mark->above ? 0.7 : 0.3);
}

/* A point on a gem's outline for its number. */
DcVector dc_slice_label_place(const DcSlice *slice, guint index);
