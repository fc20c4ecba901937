/* A closed run of straight lines and circular arcs, as a machine follows it. It is an array of
 * DcArc that is wound like a shape's outline; each starts where the one before it ends. */
#pragma once

#include "geometry/shape.h"

typedef struct {
  DcPoint start, along; /* `along` has length 1 */
  double length;
  double curvature; /* towards dc_point_perp(along); 0 for a line */
} DcArc;

static inline const DcArc *dc_contour_arc(const GArray *contour, guint index) {
  return &g_array_index(contour, DcArc, index % contour->len);
}

/* In radians. */
static inline double dc_arc_sweep(const DcArc *arc) {
  return arc->length * arc->curvature;
}

/* The arc between two points that turns by `sweep`, which is less than a whole turn. */
DcArc dc_arc_between(DcPoint start, DcPoint end, double sweep);
DcPoint dc_arc_point(const DcArc *arc, double distance);
/* How far a point lies outside the arc's whole circle or line; below 0 inside. */
double dc_arc_beyond(const DcArc *arc, DcPoint point);
/* The greatest value of normal · p on the arc. */
double dc_arc_reach(const DcArc *arc, DcPoint normal);

GArray *dc_contour_new(DcRing ring);
/* Chords of at most 2 degrees each, as an array of DcPoint. */
GArray *dc_contour_flatten(const GArray *contour);
/* Whether it is one circle, and then which. */
gboolean dc_contour_is_circle(const GArray *contour, DcPoint *centre, double *radius);

/* Moves each arc outward, or below 0 inward, and rounds the corners that open. NULL where more than
 * neighbours then meet. */
GArray *dc_contour_shift(const GArray *contour, double distance);
/* The contours that keep `distance`, which is above 0, outside it: the outer one first, then any in
 * pockets that it cannot reach. */
GPtrArray *dc_contour_offset(const GArray *contour, double distance);

/* In smoothing.c. A few arcs that meet without a kink, for a polygon that stands for a curve with
 * some corners. They never leave the polygon. Where they would have to be moved in by over 0.25% of
 * its size, the polygon itself. */
GArray *dc_contour_smooth(DcRing ring);
