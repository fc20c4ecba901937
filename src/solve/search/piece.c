#include "solve/search/piece.h"

/* A vertex that stands out less than this is no corner. */
#define STRAIGHT 1e-13
#define COARSEST_ERROR 0.1
#define ERROR_STEP 4

/* Douglas and Peucker's ranking: a vertex's weight is the error that leaving it out would cause. */
static void weigh(DcRing ring, guint first, guint last, double ceiling, double *weight) {
  DcPoint a = ring.points[first % ring.n];
  DcPoint along = dc_point_unit(dc_point_sub(ring.points[last % ring.n], a));
  double furthest = STRAIGHT;
  guint split = first;
  for (guint i = first + 1; i < last; i++) {
    double out = dc_point_cross(dc_point_sub(ring.points[i % ring.n], a), along);
    if (out > furthest) {
      furthest = out;
      split = i;
    }
  }
  if (split == first)
    return;
  weight[split % ring.n] = isinf(ceiling) ? G_MAXDOUBLE : MIN(furthest, ceiling);
  weigh(ring, first, split, weight[split % ring.n], weight);
  weigh(ring, split, last, weight[split % ring.n], weight);
}

static guint furthest_from(DcRing ring, DcPoint point) {
  guint far = 0;
  for (guint i = 1; i < ring.n; i++)
    if (dc_point_distance(ring.points[i], point) > dc_point_distance(ring.points[far], point))
      far = i;
  return far;
}

static guint count_above(const double *weight, guint n, double threshold) {
  guint count = 0;
  for (guint i = 0; i < n; i++)
    count += weight[i] > threshold;
  return count;
}

static DcHull make_hull(DcRing ring, const double *weight, double threshold) {
  DcHull hull = {.n = count_above(weight, ring.n, threshold), .bluntness = 1};
  gsize size = hull.padded = (hull.n + DC_LANES - 1) / DC_LANES * DC_LANES;
  hull.x = g_new0(double, 5 * size);
  hull.y = hull.x + size;
  hull.nx = hull.y + size;
  hull.ny = hull.nx + size;
  hull.h = hull.ny + size;
  for (guint i = 0, j = 0; i < ring.n; i++) {
    if (weight[i] <= threshold) {
      hull.error = MAX(hull.error, weight[i]);
      continue;
    }
    hull.x[j] = ring.points[i].x;
    hull.y[j++] = ring.points[i].y;
  }
  for (guint j = 0; j < size; j++) {
    guint own = MIN(j, hull.n - 1);
    DcPoint from = dc_hull_vertex(&hull, own), to = dc_hull_vertex(&hull, dc_hull_next(&hull, own));
    DcPoint normal = dc_point_perp(dc_point_unit(dc_point_sub(from, to)));
    hull.x[j] = from.x;
    hull.y[j] = from.y;
    hull.nx[j] = normal.x;
    hull.ny[j] = normal.y;
    hull.h[j] = dc_point_dot(normal, from);
  }
  for (guint j = 0; j < hull.n; j++) {
    DcPoint sum =
        dc_point_add(dc_hull_normal(&hull, j), dc_hull_normal(&hull, dc_hull_next(&hull, j)));
    hull.bluntness = MIN(hull.bluntness, dc_point_length(sum) / 2);
  }
  return hull;
}

gboolean dc_piece_init(DcPiece *piece, DcRing ring, double novelty) {
  if (ring.n < 3)
    return FALSE;
  g_autofree double *weight = g_new0(double, ring.n);
  guint one = furthest_from(ring, ring.points[0]), other = furthest_from(ring, ring.points[one]);
  weight[one] = weight[other] = G_MAXDOUBLE;
  weigh(ring, MIN(one, other), MAX(one, other), INFINITY, weight);
  weigh(ring, MAX(one, other), MIN(one, other) + ring.n, INFINITY, weight);
  guint corners = count_above(weight, ring.n, 0);
  if (corners < 3)
    return FALSE;

  *piece = (DcPiece){.centre = dc_box_centre(dc_ring_bounds(ring)), .novelty = novelty};
  piece->radius = dc_point_distance(ring.points[furthest_from(ring, piece->centre)], piece->centre);
  piece->reach = dc_point_length(ring.points[furthest_from(ring, (DcPoint){0, 0})]);
  double threshold = COARSEST_ERROR;
  for (guint level = 1, before = 0; level < DC_MAX_LEVELS; level++) {
    guint count = count_above(weight, ring.n, threshold);
    if (count > before && count + DC_LANES < corners)
      piece->levels[piece->n_levels++] = make_hull(ring, weight, threshold);
    before = count;
    threshold /= ERROR_STEP;
  }
  piece->levels[piece->n_levels++] = make_hull(ring, weight, 0);
  return TRUE;
}

void dc_piece_clear(DcPiece *piece) {
  for (guint i = 0; i < piece->n_levels; i++)
    g_free(piece->levels[i].x);
}
