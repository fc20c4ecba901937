/* Convex pieces, and how deeply two of them overlap.
 *
 * A line along an edge of one piece separates the two when every vertex of the other lies a gap
 * beyond it. The overlap is the sum of the squared shortfalls, for the line that makes it least.
 * It is zero only where the pieces keep the gap, and smooth where two edges lie flat together. */
#pragma once

#include "geometry/shape.h"

/* A convex polygon, wound as an outline; or a segment, which has two edges back to back. */
typedef struct {
  DcPoint *points;
  DcPoint *normals; /* outward unit normal of the edge that leaves each point */
  guint n;
  DcPoint centre;
  double radius, inradius; /* of circles about the centre: round the piece, and within it */
} DcPiece;

/* Fills in the normals and circles of a piece whose points and `n` are set. */
void dc_piece_measure(DcPiece *piece);

/* How far the piece reaches along a direction: the greatest dot product of a point with it. */
double dc_piece_reach(const DcPiece *piece, DcPoint direction);

/* The derivatives of half an overlap with respect to one piece's motion, about the origin. */
typedef struct {
  DcPoint shift;
  double turn, swell;
} DcLoad;

/* Two pieces that may touch, and the edge that separated them best when last measured. */
typedef struct {
  const DcPiece *pieces[2];
  DcLoad *loads[2];
  double gap;
  gboolean solid; /* the first piece is a segment with nothing but waste behind it */
  guint side;     /* which piece has that edge */
  guint edge;
  guint vertex; /* of the other piece: the one that fell shortest */
} DcPair;

/* Makes a first guess at the separating edge. */
void dc_pair_aim(DcPair *pair);

/* Returns the overlap, and adds its derivatives to the loads. `depth` gets the greatest shortfall;
 * where that is negative, the pieces have at least so much room to spare. */
double dc_pair_press(DcPair *pair, double *depth);
