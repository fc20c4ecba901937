/* Convex tiles, of which diamonds and walls are made, and how deeply two of them overlap.
 *
 * A line along an edge of one tile separates the two when every vertex of the other lies a gap
 * beyond it. The overlap is the sum of the squared shortfalls, for the line that makes it least.
 * It is zero only where the tiles keep the gap, and smooth where two edges lie flat together. */
#pragma once

#include "geometry/shape.h"

/* A convex polygon, wound as an outline; or a segment, which has two edges back to back. */
typedef struct {
  DcPoint *points;
  DcPoint *normals; /* outward unit normal of the edge that leaves each point */
  guint n;
  DcPoint centre;
  double radius, inradius; /* of circles about the centre: round the tile, and within it */
} DcTile;

/* Fills in the normals and circles of a tile whose points and `n` are set. */
void dc_tile_measure(DcTile *tile);

/* The derivatives of half an overlap with respect to one tile's motion, about the origin. */
typedef struct {
  DcPoint shift;
  double turn, grow;
} DcGradient;

static inline void dc_gradient_add(DcGradient *gradient, DcPoint point, DcPoint force) {
  gradient->shift = dc_point_add(gradient->shift, force);
  gradient->turn += dc_point_cross(point, force);
  gradient->grow += dc_point_dot(point, force);
}

/* Two tiles that may touch, and the edge that separated them best when last measured. */
typedef struct {
  const DcTile *tiles[2];
  DcGradient *gradients[2];
  double gap;
  gboolean solid; /* the first tile is a segment with nothing but waste behind it */
  guint side;     /* which tile has that edge */
  guint edge;
  guint vertex; /* of the other tile: the one that fell shortest */
} DcTilePair;

/* Makes a first guess at the separating edge, and returns the room to spare that it shows. */
double dc_tile_pair_aim(DcTilePair *pair);

/* Returns the overlap, and adds its derivatives to the loads. `depth` gets the greatest shortfall;
 * where that is negative, the tiles have at least so much room to spare. */
double dc_tile_pair_overlap(DcTilePair *pair, double *depth);
