#include "geometry/clearance.h"

#include "geometry/overlay.h"

/* A part of an edge that touches the other ring, in lengths from the edge's start. */
typedef struct {
  guint edge;
  double from, to;
} Stretch;

typedef struct {
  const DcRingTree *rings[2];
  GArray *stretches[2]; /* Stretch; NULL while the rings do not touch */
  double tolerance;
} Touching;

static void widen(Stretch *stretch, double from, double to) {
  stretch->from = MIN(stretch->from, from);
  stretch->to = MAX(stretch->to, to);
}

/* Notes what of one edge lies within the tolerance of another: in the discs round that edge's ends,
 * or in the band between them. */
static void note_stretch(Touching *touching, int own, guint edge, guint other_edge) {
  DcPoint start = dc_ring_tree_point(touching->rings[own], edge);
  DcPoint along = dc_point_sub(dc_ring_tree_point(touching->rings[own], edge + 1), start);
  double reach = touching->tolerance;
  Stretch stretch = {edge, INFINITY, -INFINITY};
  DcPoint ends[2];
  for (guint i = 0; i < 2; i++) {
    DcPoint end = dc_ring_tree_point(touching->rings[!own], other_edge + i);
    ends[i] = dc_point_unturn(dc_point_sub(end, start), dc_point_unit(along));
    double half = sqrt(fmax(0, reach * reach - ends[i].y * ends[i].y));
    if (fabs(ends[i].y) <= reach)
      widen(&stretch, ends[i].x - half, ends[i].x + half);
  }
  DcPoint normal = dc_point_perp(dc_point_unit(dc_point_sub(ends[1], ends[0])));
  for (int sign = -1; sign <= 1; sign += 2) {
    DcPoint shift = dc_point_scale(normal, sign * reach);
    DcPoint a = dc_point_add(ends[0], shift), b = dc_point_add(ends[1], shift);
    if ((a.y > 0) != (b.y > 0)) {
      double x = a.x + (b.x - a.x) * (a.y / (a.y - b.y));
      widen(&stretch, x, x);
    }
  }
  if (!touching->stretches[own])
    touching->stretches[own] = g_array_new(FALSE, FALSE, sizeof(Stretch));
  if (stretch.from <= stretch.to)
    g_array_append_val(touching->stretches[own], stretch);
}

static gboolean note_touch(guint first, guint second, gpointer touching) {
  note_stretch(touching, 0, first, second);
  note_stretch(touching, 1, second, first);
  return TRUE;
}

static int in_order(gconstpointer a, gconstpointer b) {
  const Stretch *first = a, *second = b;
  return first->edge != second->edge ? dc_compare(first->edge, second->edge)
                                     : dc_compare(first->from, second->from);
}

/* How many points of a ring were found on each side of the other. */
typedef struct {
  guint outside, inside;
} Sides;

static void sample(const Touching *touching, int own, DcPoint point, Sides *sides) {
  if (dc_ring_tree_contains(touching->rings[!own], point, touching->tolerance / 2))
    sides->inside++;
  else
    sides->outside++;
}

/* For a ring that touches all the way round, such as a copy of the other. */
static void sample_interior(const Touching *touching, int own, Sides *sides) {
  const DcRingTree *ring = touching->rings[own];
  g_autoptr(DcShape) shape = dc_shape_new(&ring->ring, 1);
  DcPoint centre;
  double radius = dc_shape_inscribed_circle(shape, sqrt(shape->area) / 100, &centre);
  if (fabs(radius) * ring->pose.scale > touching->tolerance)
    sample(touching, own, dc_pose_apply(&ring->pose, centre), sides);
}

/* Samples every part of a ring that does not touch the other. */
static Sides find_sides(const Touching *touching, int own) {
  const DcRingTree *ring = touching->rings[own];
  g_autoptr(GArray) array = touching->stretches[own];
  Sides sides = {0, 0};
  if (!array || array->len == 0) {
    sample(touching, own, dc_ring_tree_point(ring, 0), &sides);
    return sides;
  }
  g_array_sort(array, in_order);
  const Stretch *first = (const Stretch *)array->data, *end = first + array->len;
  for (const Stretch *next = first; next < end;) {
    guint edge = next->edge, following = (edge + 1) % ring->ring.n;
    DcPoint a = dc_ring_tree_point(ring, edge), b = dc_ring_tree_point(ring, following);
    double length = dc_point_distance(a, b), done = 0;
    for (gboolean more = TRUE; more;) {
      more = next < end && next->edge == edge;
      double until = more ? MIN(next->from, length) : length;
      if (until > done)
        sample(touching, own, dc_point_lerp(a, b, (done + until) / 2 / length), &sides);
      if (more)
        done = fmax(done, (next++)->to);
    }
    if ((next < end ? next : first)->edge != following)
      sample(touching, own, dc_point_lerp(b, dc_ring_tree_point(ring, following + 1), 0.5), &sides);
  }
  return sides;
}

static gboolean stop(guint first, guint second, gpointer data) {
  return FALSE;
}

static gboolean lies(const DcRingTree *a, gboolean inside, const DcRingTree *b, double spacing,
                     double tolerance) {
  if (spacing > tolerance && !dc_ring_trees_meet(a, b, spacing - tolerance, stop, NULL))
    return FALSE;
  Touching touching = {{a, b}, .tolerance = tolerance};
  if (spacing < 2 * tolerance)
    dc_ring_trees_meet(a, b, tolerance, note_touch, &touching);
  Sides of_a = find_sides(&touching, 0), of_b = find_sides(&touching, 1);
  if (of_a.inside + of_a.outside == 0)
    sample_interior(&touching, 0, &of_a);
  if (of_b.inside + of_b.outside == 0 && !inside)
    sample_interior(&touching, 1, &of_b);
  return (inside ? of_a.outside : of_a.inside) == 0 && of_b.inside == 0;
}

gboolean dc_ring_lies_within(const DcRingTree *inner, const DcRingTree *outer, double spacing,
                             double tolerance) {
  return lies(inner, TRUE, outer, spacing, tolerance);
}

gboolean dc_rings_keep_apart(const DcRingTree *a, const DcRingTree *b, double spacing,
                             double tolerance) {
  return lies(a, FALSE, b, spacing, tolerance);
}
