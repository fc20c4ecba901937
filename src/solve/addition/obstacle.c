#include "solve/addition/obstacle.h"

#include "geometry/convex.h"
#include "geometry/grow.h"

/* Well clear of the stone, so that the frame's own edges are never a way out. */
#define FRAME ((DcBox){{-4, -4}, {4, 4}})
#define MAX_SIDES 4
#define LEAST_DEPTH 1e-8
/* Simplifying an obstacle must leave the point this part of its depth. */
#define DEPTH_KEPT 0.7
#define WIDEST_ARC (G_PI / 3)

double dc_obstacle_depth(const GArray *sides, DcPoint point) {
  double depth = INFINITY;
  for (guint i = 0; i < sides->len; i++) {
    DcHalfPlane side = g_array_index(sides, DcHalfPlane, i);
    depth = MIN(depth, side.limit - dc_point_dot(side.normal, point));
  }
  return depth;
}

DcHalfPlane dc_hull_side(const DcSpace *space, const DcShape *hull, guint i) {
  DcPoint normal = dc_ring_normal(hull->rings[0], i);
  return (DcHalfPlane){normal, dc_point_dot(normal, hull->rings[0].points[i]) + space->margin};
}

static DcHalfPlane outside_of(DcPoint a, DcPoint b) {
  DcPoint normal = dc_point_perp(dc_point_unit(dc_point_sub(a, b)));
  return (DcHalfPlane){normal, dc_point_dot(normal, a)};
}

/* Leaves out the edges with none of the stone beyond them. */
static GArray *list_sides(const GArray *polygon, const DcShape *hull) {
  GArray *sides = g_array_new(FALSE, FALSE, sizeof(DcHalfPlane));
  DcRing ring = dc_ring_of_array(polygon);
  for (guint i = 0; i < ring.n; i++) {
    DcHalfPlane side = outside_of(ring.points[i], dc_ring_next(ring, i));
    if (dc_ring_beyond(hull->rings[0], side.normal, side.limit) > -LEAST_DEPTH)
      g_array_append_val(sides, side);
  }
  return sides;
}

static void add_corner(GArray *polygon, DcPoint corner, double radius, double angle) {
  DcPoint point = dc_point_add(corner, dc_point_polar(radius, angle));
  if (polygon->len == 0 ||
      dc_point_distance(point, g_array_index(polygon, DcPoint, polygon->len - 1)) > LEAST_DEPTH)
    g_array_append_val(polygon, point);
}

/* Moves the edges out by `clearance`, and joins them by chords of the round corners, so that the
 * result errs inward. One chord ends opposite `point`. */
static GArray *widen(const GArray *polygon, double clearance, DcPoint point) {
  GArray *wide = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  DcRing ring = dc_ring_of_array(polygon);
  for (guint i = 0; i < ring.n; i++) {
    DcPoint corner = ring.points[i], towards = dc_point_sub(point, corner);
    DcPoint in = outside_of(dc_ring_previous(ring, i), corner).normal;
    DcPoint out = outside_of(corner, dc_ring_next(ring, i)).normal;
    double start = atan2(in.y, in.x), arc = atan2(dc_point_cross(in, out), dc_point_dot(in, out));
    double facing = atan2(dc_point_cross(in, towards), dc_point_dot(in, towards));
    add_corner(wide, corner, clearance, start);
    if (facing > 0 && facing < arc)
      add_corner(wide, corner, clearance, start + facing);
    else if (arc > WIDEST_ARC)
      add_corner(wide, corner, clearance, start + arc / 2);
    add_corner(wide, corner, clearance, start + MAX(arc, 0));
  }
  return wide;
}

/* Drops the corner that matters least near the point. Returns FALSE if all are needed. */
static gboolean drop_corner(GArray *polygon, DcPoint point, double least_depth) {
  DcRing ring = dc_ring_of_array(polygon);
  double least = INFINITY;
  guint chosen = 0;
  for (guint i = 0; i < ring.n && ring.n > 3; i++) {
    DcPoint a = dc_ring_previous(ring, i), b = dc_ring_next(ring, i);
    DcHalfPlane side = outside_of(a, b);
    double near = dc_segment_distance(a, b, point);
    double loss = (dc_point_dot(side.normal, ring.points[i]) - side.limit) / (near * near);
    if (loss < least && side.limit - dc_point_dot(side.normal, point) >= least_depth) {
      least = loss;
      chosen = i;
    }
  }
  if (isfinite(least))
    g_array_remove_index(polygon, chosen);
  return isfinite(least);
}

/* The point itself, or for one that is only too near, a point just across the nearest edge. */
static DcPoint find_seed(const DcSpace *space, DcPoint point) {
  if (!dc_border_contains(space->border, point))
    return point;
  const DcChord *edge = NULL;
  dc_border_room(space->border, point, &edge);
  DcPoint on_edge = dc_point_lerp(dc_segment_nearest(edge->a, edge->b, point),
                                  dc_point_lerp(edge->a, edge->b, 0.5), 1e-3);
  return dc_point_add(on_edge, dc_point_scale(edge->normal, -1e-9));
}

static GArray *grow_polygon(const DcSpace *space, DcPoint point) {
  DcPoint seed = find_seed(space, point);
  for (guint i = 0; i < space->rings->len; i++) {
    const DcShape *walls = space->rings->pdata[i];
    if (dc_shape_contains(walls, seed) == (i == 0))
      continue;
    g_autoptr(GArray) polygon = dc_convex_grow((DcRing){&seed, 1}, walls, i > 0, FRAME);
    double clearance = i == 0 ? space->margin : space->kerf;
    if (polygon->len < 3)
      return NULL;
    return clearance > 0 ? widen(polygon, clearance, point) : g_steal_pointer(&polygon);
  }
  return NULL;
}

static GArray *beyond_hull(const DcSpace *space, const DcShape *hull, DcPoint point,
                           double *depth) {
  DcHalfPlane worst = {0};
  *depth = -INFINITY;
  for (guint i = 0; i < hull->n_points; i++) {
    DcHalfPlane side = dc_hull_side(space, hull, i);
    if (side.limit - dc_point_dot(side.normal, point) > *depth) {
      *depth = side.limit - dc_point_dot(side.normal, point);
      worst = side;
    }
  }
  return g_array_append_val(g_array_new(FALSE, FALSE, sizeof(DcHalfPlane)), worst);
}

GArray *dc_obstacle_around(const DcSpace *space, const DcShape *hull, DcPoint point) {
  double hull_depth;
  g_autoptr(GArray) single = beyond_hull(space, hull, point, &hull_depth);
  g_autoptr(GArray) polygon = grow_polygon(space, point);
  g_autoptr(GArray) sides = polygon ? list_sides(polygon, hull) : NULL;
  double depth = sides && sides->len > 0 ? dc_obstacle_depth(sides, point) : 0;
  if (hull_depth > MAX(LEAST_DEPTH, depth / 2))
    return g_steal_pointer(&single);
  if (!sides || depth <= LEAST_DEPTH)
    return NULL;
  while (sides->len > MAX_SIDES && drop_corner(polygon, point, depth * DEPTH_KEPT)) {
    if (polygon->len > 4 * MAX_SIDES)
      continue;
    g_array_unref(sides);
    sides = list_sides(polygon, hull);
  }
  return list_sides(polygon, hull);
}
