#include "geometry/grow.h"

#include "geometry/convex.h"

#define TOUCH 1e-12
#define STRAIGHT 1e-13
#define STRAY 3e-12

typedef struct {
  double distance;
  DcPoint a, b;
} Wall;

static GArray *list_walls(const DcShape *shape, DcPoint from) {
  GArray *walls = g_array_sized_new(FALSE, FALSE, sizeof(Wall), shape->n_points);
  for (guint r = 0; r < shape->n_rings; r++)
    for (guint i = 0; i < shape->rings[r].n; i++) {
      Wall wall = {0, shape->rings[r].points[i], dc_ring_next(shape->rings[r], i)};
      wall.distance = dc_segment_distance(wall.a, wall.b, from);
      g_array_append_val(walls, wall);
    }
  DC_SORT_BY(walls, Wall, distance);
  return walls;
}

/* The direction from the seed in which the segment ab lies furthest beyond it. */
static DcPoint best_axis(DcRing seed, DcPoint a, DcPoint b) {
  DcPoint axis =
      dc_point_unit(dc_point_sub(dc_segment_nearest(a, b, seed.points[0]), seed.points[0]));
  double best = -INFINITY;
  for (guint i = 0; seed.n > 1 && i < seed.n; i++) {
    DcPoint out = dc_point_scale(dc_ring_normal(seed, i), -1);
    double gap =
        MIN(dc_point_dot(out, a), dc_point_dot(out, b)) - dc_point_dot(out, seed.points[i]);
    if (gap > best) {
      best = gap;
      axis = out;
    }
  }
  return axis;
}

/* Walls that barely enter are let be, and a sliver can slip through them. So what has grown is
 * checked: its middle and every corner must be on the right side. */
static gboolean kept_to_its_side(DcRing region, const DcShape *shape, const GArray *walls,
                                 gboolean inside) {
  if (region.n < 3 || dc_shape_contains(shape, dc_ring_centroid(region)) != inside)
    return FALSE;
  for (guint i = 0; i < region.n; i++) {
    gboolean right = dc_shape_contains(shape, region.points[i]) == inside;
    for (guint k = 0; k < walls->len && !right; k++) {
      const Wall *wall = &g_array_index(walls, Wall, k);
      right = dc_segment_distance(wall->a, wall->b, region.points[i]) <= STRAY;
    }
    if (!right)
      return FALSE;
  }
  return TRUE;
}

/* Each wall that still enters the polygon, nearest first, is cut off: along its own line where that
 * spares the seed, and a point seed half its distance. */
GArray *dc_convex_grow(DcRing seed, const DcShape *walls, gboolean inside, DcBox bounds) {
  DcPoint middle = dc_ring_centroid(seed);
  g_autoptr(GArray) order = list_walls(walls, middle);
  GArray *region = dc_convex_new_box(bounds);
  for (guint k = 0; k < order->len; k++) {
    Wall wall = g_array_index(order, Wall, k);
    DcPoint a = wall.a, b = wall.b;
    if (!dc_convex_clip_segment(dc_ring_of_array(region), TOUCH, &a, &b))
      continue;
    DcPoint axis = dc_point_perp(dc_point_unit(dc_point_sub(wall.b, wall.a)));
    if (dc_point_dot(axis, dc_point_sub(wall.a, middle)) < 0)
      axis = dc_point_scale(axis, -1);
    double limit = dc_point_dot(axis, wall.a);
    if (dc_ring_beyond(seed, axis, limit) > (seed.n > 1 ? TOUCH : -wall.distance / 2)) {
      axis = best_axis(seed, a, b);
      limit = MIN(dc_point_dot(axis, a), dc_point_dot(axis, b));
    }
    dc_convex_clip(region, axis, limit, STRAIGHT);
  }
  if (!kept_to_its_side(dc_ring_of_array(region), walls, order, inside))
    g_array_append_vals(g_array_set_size(region, 0), seed.points, seed.n);
  return region;
}
