/* Booleans, offsets and other constructions on valid shapes. Safe on any thread.
 * An array returned holds DcShape, largest first, may be empty, and belongs to the caller. */
#pragma once

#include "geometry/shape.h"

GPtrArray *dc_shape_difference(const DcShape *shape, const DcShape *taken);
GPtrArray *dc_shape_intersection(const DcShape *a, const DcShape *b);
/* One outline round both: their union, or their hull where they are apart. May be NULL. */
DcShape *dc_shape_sweep(const DcShape *from, const DcShape *to);

/* Grows by `distance`, or shrinks where it is negative. Corners are mitred, so the boundary moves
 * by at least that distance everywhere. */
GPtrArray *dc_shape_offset(const DcShape *shape, double distance);

/* Triangles that tile the shape, using only its own vertices. */
GPtrArray *dc_shape_triangulate(const DcShape *shape);

/* A shape made of some of this one's vertices, with the same holes, that strays from it by at most
 * `tolerance` to either side. Where that cannot be done, a new reference to the shape itself. */
DcShape *dc_shape_simplify(const DcShape *shape, double tolerance);

/* A shape without holes that has fewer vertices and keeps inside this one, or with a positive
 * `tolerance` outside, by at most about that. A new reference to the shape itself where there is
 * none. */
DcShape *dc_shape_simplify_aside(const DcShape *shape, double tolerance);

/* Some of an open chain's points, its ends among them, that stray from it by at most `tolerance`.
 * An array of DcPoint. */
GArray *dc_chain_simplify(DcRing chain, double tolerance);

/* NULL where the points lie on one line. */
DcShape *dc_shape_hull(const DcShape *shape);

/* The radius of the largest circle inside, to within `tolerance`. */
double dc_shape_inscribed_circle(const DcShape *shape, double tolerance, DcPoint *centre);
