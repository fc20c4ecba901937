/* Convex polygons that no point of a fitting diamond can enter: the paper's notches, made general.
 * Each is given as the half-planes outside its edges. */
#pragma once

#include "solve/addition/disjunction.h"

/* An obstacle round a point that is not free, with few edges; or NULL where none holds it deeply
 * enough to matter. `hull` is the stone's convex hull. Returns an array of DcHalfPlane. */
GArray *dc_obstacle_around(const DcSpace *space, const DcShape *hull, DcPoint point);

/* How far a point lies inside an obstacle; negative outside. */
double dc_obstacle_depth(const GArray *sides, DcPoint point);

/* The inside of edge i of the hull, less the margin. */
DcHalfPlane dc_hull_side(const DcSpace *space, const DcShape *hull, guint i);
