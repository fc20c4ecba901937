/* A convex part of a diamond, kept at several levels of detail. Immutable once built. */
#pragma once

#include "geometry/shape.h"
#include "solve/common/lanes.h"

#define DC_MAX_LEVELS 12

/* A convex polygon, its arrays padded to a multiple of DC_LANES by their last entry. Edge j runs
 * from vertex j to the next, and the polygon is the points p with (nx[j], ny[j]) · p <= h[j]. */
typedef struct {
  guint n, padded;
  double *x, *y, *nx, *ny, *h;
  double error; /* how far the whole piece reaches beyond this polygon */
  /* The cosine of half the sharpest turn. What lies a distance d away lies at least d * bluntness
   * beyond one of the edges' lines. */
  double bluntness;
} DcConvex;

typedef struct {
  DcConvex levels[DC_MAX_LEVELS]; /* coarsest first; each has some of the next one's vertices */
  guint n_levels;
  DcPoint centre; /* a disc that holds the piece */
  double radius;
  double reach;   /* the distance from the origin to its furthest point */
  double novelty; /* how far it reaches beyond the pieces before it */
} DcPiece;

/* The ring is convex, up to rounding, and has positive area. FALSE where it is only a sliver. */
gboolean dc_piece_init(DcPiece *piece, DcRing ring, double novelty);
void dc_piece_clear(DcPiece *piece);

static inline DcPoint dc_convex_vertex(const DcConvex *convex, guint i) {
  return (DcPoint){convex->x[i], convex->y[i]};
}

static inline DcPoint dc_convex_normal(const DcConvex *convex, guint j) {
  return (DcPoint){convex->nx[j], convex->ny[j]};
}

static inline guint dc_convex_next(const DcConvex *convex, guint i) {
  return i + 1 == convex->n ? 0 : i + 1;
}

static inline guint dc_convex_previous(const DcConvex *convex, guint i) {
  return i == 0 ? convex->n - 1 : i - 1;
}

/* How far a point lies inside every edge's line; negative outside. */
static inline double dc_convex_depth(const DcConvex *convex, DcPoint point) {
  double depth = INFINITY;
  for (guint j = 0; j < convex->n; j++)
    depth = MIN(depth, convex->h[j] - dc_point_dot(dc_convex_normal(convex, j), point));
  return depth;
}

/* The coarsest level whose error is within `tolerance`. */
static inline const DcConvex *dc_piece_level(const DcPiece *piece, double tolerance) {
  const DcConvex *convex = piece->levels;
  while (convex->error > tolerance)
    convex++;
  return convex;
}
