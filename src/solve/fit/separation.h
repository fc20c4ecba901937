/* How a convex piece and a chord lie to each other, and how that changes with the pose.
 *
 * They do not overlap exactly when some axis separates them: the normal of one of the piece's
 * edges, or the chord's normal on either side. Along each axis the separation is a smooth function
 * of the pose, given here by its tangent plane. */
#pragma once

#include "solve/fit/space.h"

/* A pose, with what is worked out from it again and again. */
typedef struct {
  double scale;
  DcPoint turn; /* the unit vector at its angle */
  DcPoint place;
} DcFrame;

/* value + slope · (pose - frame) */
typedef struct {
  double value, slope[DC_AXES];
} DcTangent;

/* Vectors are in the diamond's orientation and from its centre, at the stone's scale. */
typedef struct {
  DcPoint ends[2], normal; /* the chord */
  guint edge;              /* the piece's edge that the chord lies furthest beyond */
  guint vertex[2];         /* its vertices furthest against the normal, and along it */
  double edge_gap;         /* the separation along that edge's normal */
  double side_gap[2];      /* with the piece on the chord's free side, and behind it */
  double gap;              /* the greatest of the three: at most the true distance */
} DcSeparation;

static inline DcFrame dc_frame_of(const double at[DC_AXES]) {
  return (DcFrame){at[DC_SCALE], dc_point_polar(1, at[DC_ANGLE]), {at[DC_X], at[DC_Y]}};
}

/* `edge_gaps` gets the separation along each edge's normal, and has room for hull->padded. */
void dc_separation_measure(DcSeparation *separation, const DcConvex *convex, const DcChord *chord,
                           const DcFrame *frame, double *edge_gaps);

/* Whether the chord's chain is sure to stay more than `reach` from the piece's bounding disc. */
static inline gboolean dc_separation_is_far(const DcPiece *piece, const DcChord *chord,
                                            const DcFrame *frame, double reach) {
  DcPoint centre = dc_point_add(
      frame->place, dc_point_scale(dc_point_turn(piece->centre, frame->turn), frame->scale));
  DcPoint apart = dc_point_unturn(dc_point_sub(centre, chord->middle), chord->normal);
  apart.y = fabs(apart.y) - chord->half;
  apart.y = (apart.y + fabs(apart.y)) / 2;
  double least = piece->radius * frame->scale + chord->radius + chord->clearance + reach;
  return dc_point_dot(apart, apart) > least * least;
}

/* How far the stone's point `end` lies beyond the piece's edge j. */
static inline DcTangent dc_tangent_of_edge(const DcConvex *convex, guint j, DcPoint end,
                                           const DcFrame *frame) {
  DcPoint normal = dc_convex_normal(convex, j), placed = dc_point_turn(normal, frame->turn);
  return (DcTangent){dc_point_dot(normal, end) - frame->scale * convex->h[j],
                     {-convex->h[j], dc_point_cross(normal, end), -placed.x, -placed.y}};
}

/* How far the diamond's `vertex` lies from the stone's point `end` along `axis`, which stays fixed
 * to the stone. */
static inline DcTangent dc_tangent_of_vertex(DcPoint vertex, DcPoint end, DcPoint axis,
                                             const DcFrame *frame) {
  DcPoint placed = dc_point_turn(axis, frame->turn);
  double along = dc_point_dot(axis, vertex);
  return (DcTangent){frame->scale * along - dc_point_dot(axis, end),
                     {along, frame->scale * dc_point_cross(vertex, axis), placed.x, placed.y}};
}

/* A vertex of one shape and the nearest point on an edge of the other. */
typedef struct {
  DcPoint vertex; /* the diamond's point, at scale 1 */
  DcPoint end;    /* the stone's point */
  double distance;
  double leeway; /* how far the nearest point is from its edge's ends */
  int edge;      /* the piece's edge, where the nearest point is within one; otherwise -1 */
  DcPoint axis;  /* from the stone's point to the diamond's */
} DcWitness;

#define DC_WITNESSES 4

/* For a separation with a positive gap: pairs of points, among which is the nearest pair. */
void dc_separation_witness(const DcSeparation *separation, const DcConvex *convex,
                           const DcFrame *frame, DcWitness witnesses[DC_WITNESSES]);

/* Of the two vertices next to `vertex`, the one that lies further against `axis`. */
static inline guint dc_convex_runner_up(const DcConvex *convex, guint vertex, DcPoint axis) {
  guint next = dc_convex_next(convex, vertex), previous = dc_convex_previous(convex, vertex);
  return dc_point_dot(axis, dc_point_sub(dc_convex_vertex(convex, next),
                                         dc_convex_vertex(convex, previous))) < 0
             ? next
             : previous;
}

static inline DcPoint dc_separation_axis(const DcSeparation *separation, int side) {
  return dc_point_scale(separation->normal, side == 0 ? 1 : -1);
}
