/* Finds a straight line that passes between convex outlines, and meets none of them. */
#pragma once

#include "geometry/shape.h"

/* A convex ring that lies at place + dc_point_turn(p, stretch), with x negated first if mirrored.
 */
typedef struct {
  DcRing ring;
  DcPoint place, stretch;
  gboolean mirrored;
  double reach; /* a line must keep this far away; below 0, it may cut so deep */
  guint id;     /* the caller's own */

  /* Private: its ends along the direction last tried. */
  guint vertices[2];
  DcPoint ends[2];
  double low, high;
} DcHull;

/* The line normal · p = distance, which has the first `below` hulls on its lower side. */
typedef struct {
  DcPoint normal;
  double distance;
  guint below;
} DcParting;

/* The vertex of a convex ring that lies furthest in a direction; quick if `start` is near it. */
static inline guint dc_ring_climb(DcRing ring, DcPoint direction, guint start) {
  double best = dc_point_dot(ring.points[start], direction);
  for (int way = 0; way < 2; way++)
    for (;;) {
      guint next = way ? (start == 0 ? ring.n : start) - 1 : start + 1 == ring.n ? 0 : start + 1;
      double level = dc_point_dot(ring.points[next], direction);
      if (!(level > best))
        break;
      best = level;
      start = next;
    }
  return start;
}

/* Parts two or more hulls, and reorders them to suit. The gap may be too narrow by `slack`, and is
 * sure to be found where one lacks less than half of that. The parting's normal is tried first, and
 * of parallel lines the most central is taken. Adds its cost, roughly in nanoseconds, to `work`. */
gboolean dc_hulls_part(DcHull **hulls, guint n, double slack, DcParting *parting, guint64 *work);

/* Turns a line that parts them, to where it has most room. */
void dc_hulls_widen(DcHull **hulls, guint n, DcParting *parting);

/* What is left of a convex ring where normal · p <= distance, as an array of DcPoint. `ends`,
 * unless NULL, gets the ends of the line within the ring. */
GArray *dc_ring_clip(DcRing ring, DcPoint normal, double distance, DcPoint *ends);
