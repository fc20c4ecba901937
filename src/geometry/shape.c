#include "geometry/shape.h"

double dc_ring_signed_area(DcRing ring) {
  double twice = 0;
  for (guint i = 1; i + 1 < ring.n; i++)
    twice += dc_point_cross(dc_point_sub(ring.points[i], ring.points[0]),
                            dc_point_sub(ring.points[i + 1], ring.points[0]));
  return twice / 2;
}

DcPoint dc_ring_centroid(DcRing ring) {
  DcPoint moment = {0, 0};
  double twice = 0;
  for (guint i = 1; i + 1 < ring.n; i++) {
    DcPoint a = dc_point_sub(ring.points[i], ring.points[0]);
    DcPoint b = dc_point_sub(ring.points[i + 1], ring.points[0]);
    twice += dc_point_cross(a, b);
    moment = dc_point_add(moment, dc_point_scale(dc_point_add(a, b), dc_point_cross(a, b)));
  }
  if (twice == 0)
    return dc_box_centre(dc_ring_bounds(ring));
  return dc_point_add(ring.points[0], dc_point_scale(moment, 1 / (3 * twice)));
}

DcBox dc_ring_bounds(DcRing ring) {
  DcBox box = DC_BOX_EMPTY;
  for (guint i = 0; i < ring.n; i++)
    box = dc_box_add(box, ring.points[i]);
  return box;
}

guint dc_ring_furthest(DcRing ring, DcPoint point) {
  guint far = 0;
  for (guint i = 1; i < ring.n; i++)
    if (dc_point_distance(ring.points[i], point) > dc_point_distance(ring.points[far], point))
      far = i;
  return far;
}

double dc_ring_beyond(DcRing ring, DcPoint normal, double limit) {
  double furthest = -INFINITY;
  for (guint i = 0; i < ring.n; i++)
    furthest = MAX(furthest, dc_point_dot(normal, ring.points[i]) - limit);
  return furthest;
}

gboolean dc_ring_contains(DcRing ring, DcPoint point) {
  gboolean inside = FALSE;
  for (guint i = 0; i < ring.n; i++) {
    DcPoint a = ring.points[i], b = dc_ring_next(ring, i);
    if ((a.y > point.y) != (b.y > point.y) &&
        point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x))
      inside = !inside;
  }
  return inside;
}

static DcRing copy_ring(DcRing from, gboolean positive, DcPoint *to) {
  guint n = 0;
  for (guint i = 0; i < from.n; i++)
    if (n == 0 || !dc_point_equal(from.points[i], to[n - 1]))
      to[n++] = from.points[i];
  if (n > 1 && dc_point_equal(to[0], to[n - 1]))
    n--;
  double area = dc_ring_signed_area((DcRing){to, n});
  if (positive ? area < 0 : area > 0)
    for (guint i = 1, j = n - 1; i < j; i++, j--) {
      DcPoint kept = to[i];
      to[i] = to[j];
      to[j] = kept;
    }
  return (DcRing){to, n};
}

DcShape *dc_shape_new(const DcRing *rings, guint n_rings) {
  g_assert(n_rings > 0);
  gsize total = 0;
  for (guint r = 0; r < n_rings; r++)
    total += rings[r].n;
  DcShape *shape =
      g_atomic_rc_box_alloc(sizeof(DcShape) + n_rings * sizeof(DcRing) + total * sizeof(DcPoint));
  *shape = (DcShape){.rings = (DcRing *)(shape + 1), .n_rings = n_rings};
  DcPoint *points = (DcPoint *)(shape->rings + n_rings);
  for (guint r = 0; r < n_rings; r++) {
    shape->rings[r] = copy_ring(rings[r], r == 0, points + shape->n_points);
    shape->n_points += shape->rings[r].n;
    shape->area += dc_ring_signed_area(shape->rings[r]);
  }
  shape->bounds = dc_ring_bounds((DcRing){points, shape->n_points});
  return shape;
}

DcShape *dc_shape_new_outline(const DcPoint *points, guint n) {
  return dc_shape_new(&(DcRing){points, n}, 1);
}

DcShape *dc_shape_ref(const DcShape *shape) {
  return g_atomic_rc_box_acquire((DcShape *)shape);
}

void dc_shape_unref(DcShape *shape) {
  g_atomic_rc_box_release(shape);
}

GPtrArray *dc_shape_array_new(void) {
  return g_ptr_array_new_with_free_func((GDestroyNotify)dc_shape_unref);
}

static int larger_first(gconstpointer a, gconstpointer b) {
  return dc_compare((*(DcShape *const *)b)->area, (*(DcShape *const *)a)->area);
}

void dc_shape_array_sort(GPtrArray *shapes) {
  g_ptr_array_sort(shapes, larger_first);
}

DcShape *dc_shape_place(const DcShape *shape, const DcPose *pose) {
  g_autofree DcPoint *points = g_new(DcPoint, shape->n_points);
  g_autofree DcRing *rings = g_new(DcRing, shape->n_rings);
  DcPoint *next = points, turn = dc_point_polar(pose->scale, dc_radians(pose->angle));
  for (guint r = 0; r < shape->n_rings; r++) {
    rings[r] = (DcRing){next, shape->rings[r].n};
    for (guint i = 0; i < shape->rings[r].n; i++) {
      DcPoint point = shape->rings[r].points[i];
      point.x = pose->mirrored ? -point.x : point.x;
      *next++ = dc_point_add(dc_point_turn(point, turn), pose->offset);
    }
  }
  return dc_shape_new(rings, shape->n_rings);
}

gboolean dc_shape_contains(const DcShape *shape, DcPoint point) {
  for (guint r = 0; r < shape->n_rings; r++)
    if (dc_ring_contains(shape->rings[r], point) != (r == 0))
      return FALSE;
  return TRUE;
}

gboolean dc_shape_equal(const DcShape *a, const DcShape *b) {
  if (a->n_rings != b->n_rings)
    return FALSE;
  for (guint r = 0; r < a->n_rings; r++) {
    if (a->rings[r].n != b->rings[r].n)
      return FALSE;
    for (guint i = 0; i < a->rings[r].n; i++)
      if (!dc_point_equal(a->rings[r].points[i], b->rings[r].points[i]))
        return FALSE;
  }
  return TRUE;
}
