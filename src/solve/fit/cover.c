#include "solve/fit/cover.h"

#include "geometry/convex.h"
#include "geometry/grow.h"
#include "solve/fit/simplex.h"

/* Lengths here are parts of the diamond's size. */
#define STRAIGHT 1e-13
#define TOUCH 1e-12
#define LEAST_KERNEL 1e-6
/* Growing a piece takes time quadratic in the outline. */
#define MAX_GROWN 6
#define MAX_GROWN_VERTICES 2000
/* As parts of how far a bridge would reach to either side of its seam. */
#define SPANNED 0.05
#define BRIDGE_NOVELTY 0.1
#define PROBE_SPACING 0.2
#define ALL_ROUND ((DcBox){{-2, -2}, {2, 2}})

static DcShape *drop_straight_vertices(DcRing ring) {
  g_autoptr(GArray) kept = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  guint start = dc_ring_furthest(ring, (DcPoint){0, 0});
  g_array_append_val(kept, ring.points[start]);
  double strayed = 0;
  for (guint k = 1; k < ring.n; k++) {
    guint i = (start + k) % ring.n;
    DcPoint last = g_array_index(kept, DcPoint, kept->len - 1);
    strayed += dc_segment_distance(last, dc_ring_next(ring, i), ring.points[i]);
    if (strayed > STRAIGHT) {
      g_array_append_val(kept, ring.points[i]);
      strayed = 0;
    }
  }
  return dc_shape_new_outline((DcPoint *)kept->data, kept->len);
}

/* How far a point lies on the inner side of every edge's line. */
static double kernel_depth(DcRing ring, DcPoint point) {
  double depth = INFINITY;
  for (guint i = 0; i < ring.n; i++)
    depth = MIN(depth, dc_point_dot(dc_ring_normal(ring, i), dc_point_sub(point, ring.points[i])));
  return depth;
}

static double edge_distance(DcRing ring, DcPoint point) {
  double distance = INFINITY;
  for (guint i = 0; i < ring.n; i++)
    distance = MIN(distance, dc_segment_distance(ring.points[i], dc_ring_next(ring, i), point));
  return distance;
}

static DcPoint deepest_in_kernel(DcRing ring) {
  g_autofree DcLpRow *rows = g_new(DcLpRow, ring.n);
  for (guint i = 0; i < ring.n; i++) {
    DcPoint normal = dc_ring_normal(ring, i);
    rows[i] = (DcLpRow){{normal.x, normal.y, -1}, -dc_point_dot(normal, ring.points[i])};
  }
  DcLpAnswer answer;
  dc_lp_solve(rows, ring.n, (double[DC_LP_SIZE]){0, 0, 1}, (double[DC_LP_SIZE]){-1, -1, -4},
              (double[DC_LP_SIZE]){1, 1, 1}, &answer);
  return (DcPoint){answer.x[0], answer.x[1]};
}

/* The deepest point that sees the whole outline if any does, and otherwise one deep inside. */
static DcPoint choose_centre(DcRing ring, const GPtrArray *parts) {
  DcPoint centre = dc_ring_centroid(ring);
  DcPoint deepest = deepest_in_kernel(ring);
  if (kernel_depth(ring, centre) > MAX(LEAST_KERNEL, kernel_depth(ring, deepest) / 1.01))
    return centre;
  if (kernel_depth(ring, deepest) > LEAST_KERNEL)
    return deepest;
  double best = dc_ring_contains(ring, centre) ? edge_distance(ring, centre) : 0;
  for (guint i = 0; i < MIN(parts->len, MAX_GROWN); i++) {
    DcPoint middle = dc_ring_centroid(((const DcShape *)parts->pdata[i])->rings[0]);
    double depth = edge_distance(ring, middle);
    if (depth > best * 1.01) {
      best = depth;
      centre = middle;
    }
  }
  return centre;
}

static double measure_novelty(const DcCover *cover, DcRing part) {
  double novelty = INFINITY;
  for (guint k = 0; k < MIN(cover->n_pieces, MAX_GROWN); k++) {
    const DcConvex *convex = dc_piece_level(&cover->pieces[k], 0);
    double furthest = -INFINITY;
    for (guint j = 0; j < convex->n && furthest < novelty; j++)
      furthest = MAX(furthest, dc_ring_beyond(part, dc_convex_normal(convex, j), convex->h[j]));
    novelty = MIN(novelty, furthest);
  }
  return novelty;
}

static int more_novel_first(gconstpointer a, gconstpointer b, gpointer data) {
  return dc_compare(((const DcPiece *)b)->novelty, ((const DcPiece *)a)->novelty);
}

/* How far a convex ring reaches from a point of it along a direction. */
static double reach_within(DcRing ring, DcPoint from, DcPoint along) {
  double reach = INFINITY;
  for (guint i = 0; i < ring.n; i++) {
    DcPoint inward = dc_ring_normal(ring, i);
    double rate = -dc_point_dot(inward, along);
    if (rate > 0)
      reach = fmin(reach, dc_point_dot(inward, dc_point_sub(from, ring.points[i])) / rate);
  }
  return MAX(reach, 0);
}

/* Pieces that only abut would let a wall lie along their seam, with one of them outside the stone.
 * So unless some piece already spans the seam, a kite is laid across it. */
static void add_bridge(DcCover *cover, const DcSeam *seam, const DcPose *to_cover) {
  DcPoint middle = dc_point_lerp(seam->from, seam->to, 0.5);
  DcPoint normal = dc_point_perp(dc_point_unit(dc_point_sub(seam->to, seam->from)));
  double ahead = reach_within(seam->pieces[0]->rings[0], middle, normal);
  double behind = reach_within(seam->pieces[1]->rings[0], middle, dc_point_scale(normal, -1));
  DcPoint kite[] = {seam->from, dc_point_sub(middle, dc_point_scale(normal, behind)), seam->to,
                    dc_point_add(middle, dc_point_scale(normal, ahead))};
  for (gsize i = 0; i < G_N_ELEMENTS(kite); i++)
    kite[i] = dc_pose_apply(to_cover, kite[i]);
  double depth = MIN(ahead, behind) * to_cover->scale;
  for (guint k = 0; k < MIN(cover->n_pieces, MAX_GROWN); k++)
    if (dc_convex_depth(dc_piece_level(&cover->pieces[k], 0), dc_pose_apply(to_cover, middle)) >
        MAX(TOUCH, depth * SPANNED))
      return;
  cover->n_pieces +=
      dc_piece_init(&cover->pieces[cover->n_pieces], (DcRing){kite, 4}, depth * BRIDGE_NOVELTY);
}

static void add_pieces(DcCover *cover, const GPtrArray *parts, const GArray *seams,
                       const DcPose *to_cover) {
  gboolean growing = !cover->convex && cover->outline->n_points <= MAX_GROWN_VERTICES;
  cover->pieces = g_new0(DcPiece, parts->len + seams->len);
  for (guint i = 0; i < parts->len; i++) {
    g_autoptr(DcShape) part = dc_shape_place(parts->pdata[i], to_cover);
    double novelty = i == 0    ? INFINITY
                     : growing ? measure_novelty(cover, part->rings[0])
                               : sqrt(part->area);
    if (novelty <= TOUCH)
      continue;
    g_autoptr(GArray) grown = growing && cover->n_pieces < MAX_GROWN
                                  ? dc_convex_grow(part->rings[0], cover->outline, TRUE, ALL_ROUND)
                                  : NULL;
    cover->n_pieces += dc_piece_init(&cover->pieces[cover->n_pieces],
                                     grown ? dc_ring_of_array(grown) : part->rings[0], novelty);
  }
  for (guint i = 0; i < seams->len; i++)
    add_bridge(cover, &g_array_index(seams, DcSeam, i), to_cover);
  for (guint i = 0; i < cover->n_pieces; i++)
    cover->max_padded = MAX(cover->max_padded, dc_piece_level(&cover->pieces[i], 0)->padded);
  g_qsort_with_data(cover->pieces, (int)cover->n_pieces, sizeof(DcPiece), more_novel_first, NULL);
}

/* Each is the vertex that lies furthest from those before. */
static void add_probes(DcCover *cover) {
  DcRing ring = cover->outline->rings[0];
  g_autofree double *apart = g_new(double, ring.n);
  for (guint i = 0; i < ring.n; i++)
    apart[i] = dc_point_length(ring.points[i]);
  for (cover->n_probes = 0; !cover->convex && cover->n_probes < DC_MAX_PROBES;) {
    guint far = 0;
    for (guint i = 1; i < ring.n; i++)
      far = apart[i] > apart[far] ? i : far;
    if (apart[far] < PROBE_SPACING)
      break;
    cover->probes[cover->n_probes++] = ring.points[far];
    for (guint i = 0; i < ring.n; i++)
      apart[i] = fmin(apart[i], dc_point_distance(ring.points[i], ring.points[far]));
  }
}

DcCover *dc_cover_new(const DcShape *diamond) {
  DcPose to_unit = dc_pose_anchored(1 / dc_box_size(diamond->bounds), 0, FALSE,
                                    dc_box_centre(diamond->bounds), (DcPoint){0, 0});
  g_autoptr(DcShape) placed = dc_shape_place(diamond, &to_unit);
  g_autoptr(DcShape) unit = drop_straight_vertices(placed->rings[0]);
  g_autoptr(GArray) seams = g_array_new(FALSE, FALSE, sizeof(DcSeam));
  g_autoptr(GPtrArray) parts = dc_shape_convex_pieces(unit, seams);
  DcRing ring = unit->rings[0];
  DcPoint centre = choose_centre(ring, parts);
  double radius = dc_point_distance(ring.points[dc_ring_furthest(ring, centre)], centre);

  DcCover *cover = g_new0(DcCover, 1);
  DcPose to_cover = dc_pose_anchored(1 / radius, 0, FALSE, centre, (DcPoint){0, 0});
  cover->outline = dc_shape_place(unit, &to_cover);
  cover->centre = dc_pose_unapply(&to_unit, centre);
  cover->radius = radius / to_unit.scale;
  cover->inradius = edge_distance(ring, centre) / radius;
  cover->convex = dc_ring_is_convex(ring);
  cover->star = cover->convex || kernel_depth(ring, centre) > LEAST_KERNEL;
  add_pieces(cover, parts, seams, &to_cover);
  add_probes(cover);
  return cover;
}

DcCover *dc_cover_mirror(const DcCover *cover) {
  DcCover *image = g_memdup2(cover, sizeof *cover);
  image->outline = dc_shape_place(cover->outline, &(DcPose){.scale = 1, .mirrored = TRUE});
  g_autoptr(GArray) seams = g_array_new(FALSE, FALSE, sizeof(DcSeam));
  g_autoptr(GPtrArray) parts = dc_shape_convex_pieces(image->outline, seams);
  image->n_pieces = 0;
  add_pieces(image, parts, seams, &DC_POSE_IDENTITY);
  add_probes(image);
  return image;
}

void dc_cover_free(DcCover *cover) {
  for (guint i = 0; i < cover->n_pieces; i++)
    dc_piece_clear(&cover->pieces[i]);
  g_free(cover->pieces);
  dc_shape_unref(cover->outline);
  g_free(cover);
}
