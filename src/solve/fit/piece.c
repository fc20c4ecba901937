#include "solve/fit/piece.h"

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

static guint count_above(const double *weight, guint n, double threshold) {
  guint count = 0;
  for (guint i = 0; i < n; i++)
    count += weight[i] > threshold;
  return count;
}

static DcConvex make_level(DcRing ring, const double *weight, double threshold) {
  DcConvex convex = {.n = count_above(weight, ring.n, threshold), .bluntness = 1};
  gsize size = convex.padded = (convex.n + DC_LANES - 1) / DC_LANES * DC_LANES;
  convex.x = g_new0(double, 5 * size);
  convex.y = convex.x + size;
  convex.nx = convex.y + size;
  convex.ny = convex.nx + size;
  convex.h = convex.ny + size;
  for (guint i = 0, j = 0; i < ring.n; i++) {
    if (weight[i] <= threshold) {
      convex.error = MAX(convex.error, weight[i]);
      continue;
    }
    convex.x[j] = ring.points[i].x;
    convex.y[j++] = ring.points[i].y;
  }
  for (guint j = 0; j < size; j++) {
    guint own = MIN(j, convex.n - 1);
    DcPoint from = dc_convex_vertex(&convex, own),
            to = dc_convex_vertex(&convex, dc_convex_next(&convex, own));
    DcPoint normal = dc_point_perp(dc_point_unit(dc_point_sub(from, to)));
    convex.x[j] = from.x;
    convex.y[j] = from.y;
    convex.nx[j] = normal.x;
    convex.ny[j] = normal.y;
    convex.h[j] = dc_point_dot(normal, from);
  }
  for (guint j = 0; j < convex.n; j++) {
    DcPoint sum = dc_point_add(dc_convex_normal(&convex, j),
                               dc_convex_normal(&convex, dc_convex_next(&convex, j)));
    convex.bluntness = MIN(convex.bluntness, dc_point_length(sum) / 2);
  }
  return convex;
}

gboolean dc_piece_init(DcPiece *piece, DcRing ring, double novelty) {
  if (ring.n < 3)
    return FALSE;
  g_autofree double *weight = g_new0(double, ring.n);
  guint one = dc_ring_furthest(ring, ring.points[0]),
        other = dc_ring_furthest(ring, ring.points[one]);
  weight[one] = weight[other] = G_MAXDOUBLE;
  weigh(ring, MIN(one, other), MAX(one, other), INFINITY, weight);
  weigh(ring, MAX(one, other), MIN(one, other) + ring.n, INFINITY, weight);
  guint corners = count_above(weight, ring.n, 0);
  if (corners < 3)
    return FALSE;

  *piece = (DcPiece){.centre = dc_box_centre(dc_ring_bounds(ring)), .novelty = novelty};
  piece->radius =
      dc_point_distance(ring.points[dc_ring_furthest(ring, piece->centre)], piece->centre);
  piece->reach = dc_point_length(ring.points[dc_ring_furthest(ring, (DcPoint){0, 0})]);
  double threshold = COARSEST_ERROR;
  for (guint level = 1, before = 0; level < DC_MAX_LEVELS; level++) {
    guint count = count_above(weight, ring.n, threshold);
    if (count > before && count + DC_LANES < corners)
      piece->levels[piece->n_levels++] = make_level(ring, weight, threshold);
    before = count;
    threshold /= ERROR_STEP;
  }
  piece->levels[piece->n_levels++] = make_level(ring, weight, 0);
  return TRUE;
}

void dc_piece_clear(DcPiece *piece) {
  for (guint i = 0; i < piece->n_levels; i++)
    g_free(piece->levels[i].x);
}
