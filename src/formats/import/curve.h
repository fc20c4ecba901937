/* Chains of lines and curves, and their flattening. */
#pragma once

#include "geometry/shape.h"

/* How far a flattened curve may lie from the true one, as a part of the outline's longer side. */
#define DC_FLATTEN_TOLERANCE 2e-4

typedef enum {
  DC_SEGMENT_LINE,
  DC_SEGMENT_CUBIC, /* a and b are the control points */
  DC_SEGMENT_ARC,   /* from + a (cos t - 1) + b sin t, for t from 0 to sweep */
} DcSegmentKind;

/* Starts where the one before it ends. */
typedef struct {
  DcSegmentKind kind;
  DcPoint to, a, b;
  double sweep; /* radians, above 0 */
} DcSegment;

/* Borrows its segments. The first is a line that only gives the starting point. */
typedef struct {
  const DcSegment *segments;
  guint n;
  gboolean closed;
} DcChain;

/* The same segment run backwards, to end at `from`. */
DcSegment dc_segment_reverse(DcSegment segment, DcPoint from);

/* The point at `t`, from 0 to 1, of a segment that starts at `from`; and its part from there to
 * `end`. */
DcPoint dc_segment_point(const DcSegment *segment, DcPoint from, double t);
DcSegment dc_segment_part(const DcSegment *segment, DcPoint from, double t, double end);

gboolean dc_chain_is_curved(DcChain chain);
/* Exact for lines; good to about a percent for curves. */
DcBox dc_chain_rough_bounds(DcChain chain);

/* Appends the chain's vertices to an array of DcPoint. With `side` 0 they lie on the curves. With 1
 * the polygon never strays from the dc_point_perp() side of a curve, and with -1 from the other.
 * Lines stay as they are. Fails once the array holds more than DC_LIMIT_VERTICES. */
gboolean dc_chain_flatten(DcChain chain, double tolerance, int side, GArray *points,
                          GError **error);

/* The points of an array from `first` on, until the array next changes. */
DcRing dc_points_ring(const GArray *points, guint first);
/* The length along the points, without the step from the last back to the first. */
double dc_points_length(DcRing points);
/* Whether the points lie on one line. */
gboolean dc_points_are_flat(DcRing points);
/* Whether they are an upright rectangle. */
gboolean dc_points_are_rectangle(DcRing points);

/* Whether `outer` holds `inner` but for a part `tolerance` of its sides; never an empty one. */
gboolean dc_box_covers(DcBox outer, DcBox inner, double tolerance);
