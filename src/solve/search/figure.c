#include "solve/search/figure.h"

#include "geometry/convex.h"
#include "geometry/grow.h"
#include "solve/search/simplex.h"

/* Lengths here are parts of the diamond's size. */
#define STRAIGHT 1e-13
#define TOUCH 1e-12
#define LEAST_KERNEL 1e-6
/* Growing a piece takes time quadratic in the outline. */
#define MAX_GROWN 12
#define MAX_GROWN_VERTICES 2000
#define ALL_ROUND ((DcBox){{-2, -2}, {2, 2}})

static DcShape *drop_straight_vertices(DcRing ring) {
  g_autoptr(GArray) kept = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  guint start = 0;
  for (guint i = 1; i < ring.n; i++)
    if (dc_point_length(ring.points[i]) > dc_point_length(ring.points[start]))
      start = i;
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

/* A point that sees the whole outline if there is one, and otherwise one deep inside. */
static DcPoint choose_centre(DcRing ring, const GPtrArray *parts) {
  DcPoint centre = dc_ring_centroid(ring);
  if (kernel_depth(ring, centre) > LEAST_KERNEL)
    return centre;
  DcPoint deepest = deepest_in_kernel(ring);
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

static double measure_novelty(const DcFigure *figure, DcRing part) {
  double novelty = INFINITY;
  for (guint k = 0; k < MIN(figure->n_pieces, MAX_GROWN); k++) {
    const DcHull *hull = dc_piece_hull(&figure->pieces[k], 0);
    double furthest = -INFINITY;
    for (guint j = 0; j < hull->n && furthest < novelty; j++)
      furthest = MAX(furthest, dc_ring_beyond(part, dc_hull_normal(hull, j), hull->h[j]));
    novelty = MIN(novelty, furthest);
  }
  return novelty;
}

static int more_novel_first(gconstpointer a, gconstpointer b, gpointer data) {
  double first = ((const DcPiece *)a)->novelty, second = ((const DcPiece *)b)->novelty;
  return (first < second) - (first > second);
}

static void cover(DcFigure *figure, const GPtrArray *parts, const DcPose *to_figure) {
  gboolean growing = !figure->convex && figure->outline->n_points <= MAX_GROWN_VERTICES;
  figure->pieces = g_new0(DcPiece, parts->len);
  for (guint i = 0; i < parts->len; i++) {
    g_autoptr(DcShape) part = dc_shape_place(parts->pdata[i], to_figure);
    double novelty = i == 0    ? INFINITY
                     : growing ? measure_novelty(figure, part->rings[0])
                               : sqrt(part->area);
    if (novelty <= TOUCH)
      continue;
    g_autoptr(GArray) grown = growing && figure->n_pieces < MAX_GROWN
                                  ? dc_convex_grow(part->rings[0], figure->outline, TRUE, ALL_ROUND)
                                  : NULL;
    figure->n_pieces += dc_piece_init(&figure->pieces[figure->n_pieces],
                                      grown ? dc_ring_of_array(grown) : part->rings[0], novelty);
  }
  for (guint i = 0; i < figure->n_pieces; i++)
    figure->max_padded = MAX(figure->max_padded, dc_piece_hull(&figure->pieces[i], 0)->padded);
  g_qsort_with_data(figure->pieces, (int)figure->n_pieces, sizeof(DcPiece), more_novel_first, NULL);
}

DcFigure *dc_figure_new(const DcShape *diamond) {
  DcPose to_unit = dc_pose_anchored(1 / dc_box_size(diamond->bounds), 0, FALSE,
                                    dc_box_centre(diamond->bounds), (DcPoint){0, 0});
  g_autoptr(DcShape) placed = dc_shape_place(diamond, &to_unit);
  g_autoptr(DcShape) unit = drop_straight_vertices(placed->rings[0]);
  g_autoptr(GPtrArray) parts = dc_shape_convex_pieces(unit);
  DcRing ring = unit->rings[0];
  DcPoint centre = choose_centre(ring, parts);
  double radius = 0;
  for (guint i = 0; i < ring.n; i++)
    radius = MAX(radius, dc_point_distance(ring.points[i], centre));

  DcFigure *figure = g_new0(DcFigure, 1);
  DcPose to_figure = dc_pose_anchored(1 / radius, 0, FALSE, centre, (DcPoint){0, 0});
  figure->outline = dc_shape_place(unit, &to_figure);
  figure->centre = dc_pose_unapply(&to_unit, centre);
  figure->radius = radius / to_unit.scale;
  figure->inradius = edge_distance(ring, centre) / radius;
  figure->convex = dc_ring_is_convex(ring);
  figure->star = figure->convex || kernel_depth(ring, centre) > LEAST_KERNEL;
  cover(figure, parts, &to_figure);
  return figure;
}

DcFigure *dc_figure_mirror(const DcFigure *figure) {
  DcFigure *image = g_memdup2(figure, sizeof *figure);
  image->outline = dc_shape_place(figure->outline, &(DcPose){.scale = 1, .mirrored = TRUE});
  g_autoptr(GPtrArray) parts = dc_shape_convex_pieces(image->outline);
  image->n_pieces = 0;
  cover(image, parts, &DC_POSE_IDENTITY);
  return image;
}

void dc_figure_free(DcFigure *figure) {
  for (guint i = 0; i < figure->n_pieces; i++)
    dc_piece_clear(&figure->pieces[i]);
  g_free(figure->pieces);
  dc_shape_unref(figure->outline);
  g_free(figure);
}
