/* A polygon with holes. Immutable and reference counted, so any thread may read or share one. */
#pragma once

#include "geometry/pose.h"

/* A closed chain; the first point is not repeated at the end. Borrows its points. */
typedef struct {
  const DcPoint *points;
  guint n;
} DcRing;

/* Ring 0 is the outline and has positive signed area; the others are holes and have negative area.
 * So the material lies on the dc_point_perp() side of every edge. A shape may still cross itself:
 * see dc_shape_validate(). */
typedef struct {
  DcRing *rings;
  guint n_rings;
  guint n_points; /* in all rings */
  double area;    /* net of holes */
  DcBox bounds;
} DcShape;

/* Borrows an array of DcPoint, until that next changes. */
static inline DcRing dc_ring_of_array(const GArray *points) {
  return (DcRing){(const DcPoint *)points->data, points->len};
}

static inline DcPoint dc_ring_next(DcRing ring, guint i) {
  return ring.points[i + 1 == ring.n ? 0 : i + 1];
}

static inline DcPoint dc_ring_previous(DcRing ring, guint i) {
  return ring.points[i == 0 ? ring.n - 1 : i - 1];
}

/* The unit normal of the edge from point i, on its dc_point_perp() side. */
static inline DcPoint dc_ring_normal(DcRing ring, guint i) {
  return dc_point_perp(dc_point_unit(dc_point_sub(dc_ring_next(ring, i), ring.points[i])));
}

double dc_ring_signed_area(DcRing ring);
DcPoint dc_ring_centroid(DcRing ring);
DcBox dc_ring_bounds(DcRing ring);
/* The index of the vertex that lies furthest from a point. */
guint dc_ring_furthest(DcRing ring, DcPoint point);
/* The most by which normal · p exceeds `limit` on a ring. */
double dc_ring_beyond(DcRing ring, DcPoint normal, double limit);
gboolean dc_ring_contains(DcRing ring, DcPoint point);

/* Copies the rings (outline first, at least one), drops points that repeat the one before, and
 * reverses rings wound the wrong way, keeping their first point first. No point is moved. */
DcShape *dc_shape_new(const DcRing *rings, guint n_rings);
DcShape *dc_shape_new_outline(const DcPoint *points, guint n);
DcShape *dc_shape_ref(const DcShape *shape);
void dc_shape_unref(DcShape *shape);

/* An empty array that owns the shapes put in it. */
GPtrArray *dc_shape_array_new(void);
/* Largest area first. */
void dc_shape_array_sort(GPtrArray *shapes);

DcShape *dc_shape_place(const DcShape *shape, const DcPose *pose);
gboolean dc_shape_contains(const DcShape *shape, DcPoint point);
gboolean dc_shape_equal(const DcShape *a, const DcShape *b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcShape, dc_shape_unref)
