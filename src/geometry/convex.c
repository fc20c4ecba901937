#include "geometry/convex.h"

#include "geometry/overlay.h"

/* The sine of a reflex turn that still counts as straight. */
#define STRAIGHT 1e-13
/* Triangles whose areas add up to within this part of the whole are taken to tile it. */
#define AREA_TOLERANCE 1e-9

/* One side of an edge of the triangulation, with its piece on the inner side. */
typedef struct Side {
  DcPoint from, to;
  struct Side *next, *previous, *twin;
  gboolean gone;
  guint piece; /* counts from 1, once it is part of one */
} Side;

static gboolean turns_convex(DcPoint a, DcPoint b, DcPoint c) {
  DcPoint in = dc_point_unit(dc_point_sub(b, a)), out = dc_point_unit(dc_point_sub(c, b));
  double sine = dc_point_cross(in, out);
  return sine > STRAIGHT || (sine >= -STRAIGHT && dc_point_dot(in, out) > 0);
}

gboolean dc_ring_is_convex(DcRing ring) {
  for (guint i = 0; i < ring.n; i++)
    if (!turns_convex(dc_ring_previous(ring, i), ring.points[i], dc_ring_next(ring, i)))
      return FALSE;
  return TRUE;
}

static guint hash_side(gconstpointer key) {
  const Side *side = key;
  double mix = (side->from.x + side->to.x) + G_PI * (side->from.y + side->to.y) + 0.0;
  guint64 bits;
  memcpy(&bits, &mix, sizeof bits);
  return (guint)(bits ^ bits >> 32);
}

static gboolean are_twins(gconstpointer a, gconstpointer b) {
  const Side *first = a, *second = b;
  return dc_point_equal(first->from, second->to) && dc_point_equal(first->to, second->from);
}

static int longer_first(gconstpointer a, gconstpointer b) {
  const Side *first = *(Side *const *)a, *second = *(Side *const *)b;
  return dc_compare(dc_point_distance(second->from, second->to),
                    dc_point_distance(first->from, first->to));
}

/* Fills three sides for each triangle, and returns one side of each diagonal. */
static GPtrArray *link_sides(const GPtrArray *triangles, Side *sides) {
  g_autoptr(GHashTable) seen = g_hash_table_new(hash_side, are_twins);
  GPtrArray *diagonals = g_ptr_array_new();
  for (guint t = 0; t < triangles->len; t++) {
    DcRing ring = ((const DcShape *)triangles->pdata[t])->rings[0];
    Side *three = sides + 3 * t;
    for (guint i = 0; i < 3; i++) {
      three[i] = (Side){.from = ring.points[i], .to = dc_ring_next(ring, i)};
      three[i].next = &three[(i + 1) % 3];
      three[i].previous = &three[(i + 2) % 3];
      three[i].twin = g_hash_table_lookup(seen, &three[i]);
      if (three[i].twin)
        g_ptr_array_add(diagonals, &three[i]);
      else
        g_hash_table_add(seen, &three[i]);
    }
  }
  return diagonals;
}

static void dissolve_if_convex(Side *side) {
  Side *twin = side->twin;
  if (!turns_convex(side->previous->from, side->from, twin->next->to) ||
      !turns_convex(twin->previous->from, twin->from, side->next->to))
    return;
  side->previous->next = twin->next;
  twin->next->previous = side->previous;
  twin->previous->next = side->next;
  side->next->previous = twin->previous;
  side->gone = twin->gone = TRUE;
}

/* Hertel and Mehlhorn's method: triangulate, then drop each diagonal that convexity can spare. */
GPtrArray *dc_shape_convex_pieces(const DcShape *shape, GArray *seams) {
  GPtrArray *pieces = dc_shape_array_new();
  if (shape->n_rings == 1 && dc_ring_is_convex(shape->rings[0])) {
    g_ptr_array_add(pieces, dc_shape_ref(shape));
    return pieces;
  }
  g_autoptr(GPtrArray) triangles = dc_shape_triangulate(shape);
  g_autofree Side *sides = g_new0(Side, 3 * triangles->len);
  g_autoptr(GPtrArray) diagonals = link_sides(triangles, sides);
  g_ptr_array_sort(diagonals, longer_first);
  for (guint i = 0; i < diagonals->len; i++)
    dissolve_if_convex(diagonals->pdata[i]);

  g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  double area = 0;
  for (guint i = 0; i < triangles->len; i++)
    area += ((const DcShape *)triangles->pdata[i])->area;
  if (fabs(area - shape->area) > AREA_TOLERANCE * shape->area)
    return pieces;
  for (guint i = 0; i < 3 * triangles->len; i++) {
    g_array_set_size(points, 0);
    for (Side *side = &sides[i]; side && !side->gone; side = side->next) {
      g_array_append_val(points, side->from);
      side->gone = TRUE;
      side->piece = pieces->len + 1;
    }
    if (points->len > 0)
      g_ptr_array_add(pieces, dc_shape_new_outline((DcPoint *)points->data, points->len));
  }
  for (guint i = 0; seams && i < diagonals->len; i++) {
    const Side *side = diagonals->pdata[i];
    if (side->piece > 0 && side->twin->piece > 0)
      g_array_append_val(seams, ((DcSeam){side->from,
                                          side->to,
                                          {pieces->pdata[side->piece - 1],
                                           pieces->pdata[side->twin->piece - 1]}}));
  }
  dc_shape_array_sort(pieces);
  return pieces;
}

void dc_convex_clip(GArray *polygon, DcPoint normal, double limit, double tolerance) {
  guint n = polygon->len;
  for (guint i = 0; i < n; i++) {
    DcPoint a = g_array_index(polygon, DcPoint, i);
    DcPoint b = g_array_index(polygon, DcPoint, (i + 1) % n);
    double over_a = dc_point_dot(normal, a) - limit, over_b = dc_point_dot(normal, b) - limit;
    if (over_a <= tolerance)
      g_array_append_val(polygon, a);
    if (MIN(over_a, over_b) < -tolerance && MAX(over_a, over_b) > tolerance) {
      DcPoint crossing = dc_point_lerp(a, b, over_a / (over_a - over_b));
      g_array_append_val(polygon, crossing);
    }
  }
  g_array_remove_range(polygon, 0, n);
}

gboolean dc_convex_clip_segment(DcRing ring, double depth, DcPoint *a, DcPoint *b) {
  double from = 0, to = 1;
  for (guint i = 0; i < ring.n && from < to; i++) {
    DcPoint along = dc_point_unit(dc_point_sub(dc_ring_next(ring, i), ring.points[i]));
    double in_a = dc_point_cross(along, dc_point_sub(*a, ring.points[i])) - depth;
    double in_b = dc_point_cross(along, dc_point_sub(*b, ring.points[i])) - depth;
    if (in_a <= 0 && in_b <= 0)
      return FALSE;
    if (in_a < 0)
      from = MAX(from, in_a / (in_a - in_b));
    else if (in_b < 0)
      to = MIN(to, in_a / (in_a - in_b));
  }
  if (from >= to || ring.n < 3)
    return FALSE;
  DcPoint start = dc_point_lerp(*a, *b, from);
  *b = dc_point_lerp(*a, *b, to);
  *a = start;
  return TRUE;
}

GArray *dc_convex_new_box(DcBox box) {
  DcPoint corners[] = {box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}};
  return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(DcPoint)), corners, 4);
}
