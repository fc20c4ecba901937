/* Seen along a direction with no gap, the hulls' shadows form a chain, each overlapping an earlier
 * one. Two vertices vouch for each overlap, and say how far the direction can turn before it ends.
 * Turning by the least of these passes over no gap, and closes in on one as Newton's method would.
 */
#include "geometry/parting.h"

/* Among more hulls than this, rows are looked for first, and sorting starts afresh. */
#define MANY 48
#define ROW_GUESSES 6
#define MOST_STEPS 20000
#define FIRST_TURN 0.4
#define LEAST_TURN 1e-7

static void project(DcHull *hull, DcPoint normal) {
  DcPoint own = dc_point_unturn(normal, hull->stretch);
  own.x = hull->mirrored ? -own.x : own.x;
  for (int end = 0; end < 2; end++) {
    hull->vertices[end] =
        dc_ring_climb(hull->ring, dc_point_scale(own, end ? 1 : -1), hull->vertices[end]);
    DcPoint point = hull->ring.points[hull->vertices[end]];
    point.x = hull->mirrored ? -point.x : point.x;
    hull->ends[end] = dc_point_add(hull->place, dc_point_turn(point, hull->stretch));
  }
  hull->low = dc_point_dot(hull->ends[0], normal) - hull->reach;
  hull->high = dc_point_dot(hull->ends[1], normal) + hull->reach;
}

static int lower_first(gconstpointer a, gconstpointer b, gpointer data) {
  return dc_compare((*(DcHull *const *)a)->low, (*(DcHull *const *)b)->low);
}

static void sort(DcHull **hulls, guint n) {
  if (n > MANY)
    g_qsort_with_data(hulls, (int)n, sizeof *hulls, lower_first, NULL);
  for (guint i = 1; i < n; i++) {
    DcHull *hull = hulls[i];
    guint j = i;
    for (; j > 0 && hulls[j - 1]->low > hull->low; j--)
      hulls[j] = hulls[j - 1];
    hulls[j] = hull;
  }
}

/* Looks for a gap along the parting's normal. */
static gboolean look(DcHull **hulls, guint n, double slack, DcParting *parting, guint64 *work) {
  for (guint i = 0; i < n; i++)
    project(hulls[i], parting->normal);
  sort(hulls, n);
  *work += (guint64)n * (n > MANY ? 20 * g_bit_storage(n) : 50);
  guint most_even = 0;
  double high = hulls[0]->high;
  for (guint i = 1; i < n; i++) {
    if (hulls[i]->low >= high - slack && MIN(i, n - i) > most_even) {
      most_even = MIN(i, n - i);
      parting->below = i;
      parting->distance = (high + hulls[i]->low) / 2;
    }
    high = MAX(high, hulls[i]->high);
  }
  return most_even > 0;
}

/* The tangent of half the angle by which the normal can turn while the top of one hull stays beyond
 * the bottom of another. */
static double safe_turn(const DcHull *top, const DcHull *bottom, DcPoint normal, double slack) {
  DcPoint apart = dc_point_unturn(dc_point_sub(top->ends[1], bottom->ends[0]), normal);
  double least = slack / 2 - top->reach - bottom->reach;
  double square = dc_point_dot(apart, apart) - least * least;
  if (square < 0 || apart.x <= least)
    return INFINITY;
  double root = sqrt(square);
  return root > apart.y ? (apart.x - least) / (root - apart.y) : INFINITY;
}

/* Hulls that come in rows, perhaps with every other one turned, show the rows' direction. */
static guint guess_rows(DcHull **hulls, guint n, DcPoint *normals) {
  guint count = 0;
  for (guint k = 1; n > MANY && k <= ROW_GUESSES; k++) {
    guint i = k * (n - 3) / (ROW_GUESSES + 1);
    normals[count] =
        dc_point_perp(dc_point_unit(dc_point_sub(hulls[i + 2]->place, hulls[i]->place)));
    count += count == 0 || fabs(dc_point_cross(normals[count], normals[count - 1])) > 1e-12;
  }
  return count;
}

gboolean dc_hulls_part(DcHull **hulls, guint n, double slack, DcParting *parting, guint64 *work) {
  DcPoint guesses[2 + ROW_GUESSES] = {parting->normal, dc_point_perp(parting->normal)};
  guint n_guesses = 2 + guess_rows(hulls, n, guesses + 2);
  for (guint i = 0; i < n_guesses; i++) {
    parting->normal = guesses[i];
    if (look(hulls, n, slack, parting, work))
      return TRUE;
  }
  double turned = 0;
  for (guint step = 0; step < MOST_STEPS; step++) {
    double half = 1;
    const DcHull *highest = hulls[0];
    for (guint i = 1; i < n; i++) {
      half = fmin(half, fmin(safe_turn(highest, hulls[i], parting->normal, slack),
                             safe_turn(hulls[i], highest, parting->normal, slack)));
      highest = hulls[i]->high > highest->high ? hulls[i] : highest;
    }
    turned += 2 * atan(half);
    if (turned > G_PI)
      break;
    parting->normal =
        dc_point_unit(dc_point_turn(parting->normal, (DcPoint){1 - half * half, 2 * half}));
    if (look(hulls, n, slack, parting, work))
      return TRUE;
  }
  parting->normal = guesses[0];
  return FALSE;
}

/* Centres the line between its two sides, and returns the room that they leave. */
static double centre(DcHull **hulls, guint n, DcParting *parting) {
  double high = -INFINITY, low = INFINITY;
  for (guint i = 0; i < n; i++) {
    project(hulls[i], parting->normal);
    if (i < parting->below)
      high = MAX(high, hulls[i]->high);
    else
      low = MIN(low, hulls[i]->low);
  }
  parting->distance = (high + low) / 2;
  return low - high;
}

void dc_hulls_widen(DcHull **hulls, guint n, DcParting *parting) {
  double room = centre(hulls, n, parting), noise = 1e-9 * (hulls[0]->high - hulls[0]->low);
  for (double turn = FIRST_TURN; turn > LEAST_TURN;) {
    DcParting from = *parting;
    for (int way = -1; way <= 1; way += 2) {
      DcParting other = from;
      other.normal = dc_point_unit(dc_point_turn(from.normal, dc_point_polar(1, way * turn)));
      double more = centre(hulls, n, &other);
      if (more > room + noise) {
        room = more;
        *parting = other;
      }
    }
    if (dc_point_equal(from.normal, parting->normal))
      turn /= 2;
  }
}

GArray *dc_ring_clip(DcRing ring, DcPoint normal, double distance, DcPoint *ends) {
  GArray *kept = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  for (guint i = 0; i < ring.n; i++) {
    DcPoint a = ring.points[i], b = dc_ring_next(ring, i);
    double over_a = dc_point_dot(a, normal) - distance, over_b = dc_point_dot(b, normal) - distance;
    if (over_a <= 0)
      g_array_append_val(kept, a);
    if ((over_a <= 0) == (over_b <= 0))
      continue;
    DcPoint crossing = dc_point_lerp(a, b, over_a / (over_a - over_b));
    g_array_append_val(kept, crossing);
    if (ends)
      ends[over_a <= 0] = crossing;
  }
  return kept;
}
