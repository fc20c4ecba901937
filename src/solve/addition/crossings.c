#include "solve/addition/crossings.h"

#define LEAST_DEPTH 1e-7

DcCrossings dc_crossings_start(void) {
  return (DcCrossings){.points = g_array_new(FALSE, FALSE, sizeof(DcPoint)),
                       .violations = g_array_new(FALSE, FALSE, sizeof(DcViolation))};
}

void dc_crossings_clear(DcCrossings *found) {
  g_clear_pointer(&found->points, g_array_unref);
  g_clear_pointer(&found->violations, g_array_unref);
}

static int deeper_first(gconstpointer a, gconstpointer b) {
  return dc_compare(((const DcViolation *)b)->depth, ((const DcViolation *)a)->depth);
}

/* Lists how far along ab the ring crosses it, and passes within the clearance. */
static void meet_ring(DcPoint a, DcPoint b, DcRing ring, double clearance, GArray *crossings,
                      GArray *passes) {
  DcBox box = dc_box_add(dc_box_add(DC_BOX_EMPTY, a), b);
  for (guint i = 0; i < ring.n; i++) {
    DcPoint c = ring.points[i], d = dc_ring_next(ring, i);
    double along;
    if (!dc_box_near(box, dc_box_add((DcBox){c, c}, d), clearance))
      continue;
    if (dc_segment_cross(a, b, c, d, &along))
      g_array_append_val(crossings, along);
    DcPoint nearest = dc_segment_nearest(a, b, c);
    along = dc_point_distance(a, nearest) / dc_point_distance(a, b);
    if (dc_point_distance(nearest, c) < clearance && along > 0 && along < 1)
      g_array_append_val(passes, along);
  }
}

/* One edge of the diamond, as placed. */
typedef struct {
  DcPoint a, b;
  DcDepthFunc depth;
  gconstpointer data;
  double deepest, where; /* the worst point tried so far, and how far along it lies */
} Edge;

static double try_point(Edge *edge, double along) {
  double depth = edge->depth(dc_point_lerp(edge->a, edge->b, along), edge->data);
  if (depth > edge->deepest) {
    edge->deepest = depth;
    edge->where = along;
  }
  return depth;
}

/* Tries the middle of each stretch between crossings, and notes the ends of those that are out. A
 * vertex that rests on the boundary is such an end too, whatever rounding says. */
static void try_stretches(Edge *edge, GArray *stops, const gboolean corner_out[2],
                          GArray *crossings) {
  g_array_append_vals(stops, (double[]){0, 1}, 2);
  g_array_sort_with_data(stops, dc_compare_at, NULL);
  for (guint k = 0; k + 1 < stops->len; k++) {
    const double *ends = &g_array_index(stops, double, k);
    if (try_point(edge, (ends[0] + ends[1]) / 2) <= LEAST_DEPTH)
      continue;
    for (guint end = 0; end < 2; end++) {
      DcPoint point = dc_point_lerp(edge->a, edge->b, ends[end]);
      if (ends[end] != end || !corner_out[end])
        g_array_append_val(crossings, point);
    }
  }
}

void dc_crossings_walk(DcCrossings *found, const DcCover *cover, const DcUnitPose *pose,
                       const GPtrArray *walls, double clearance, DcDepthFunc depth,
                       gconstpointer data) {
  DcRing outline = cover->outline->rings[0];
  for (guint i = 0; i < outline.n; i++) {
    DcPoint from = outline.points[i], to = dc_ring_next(outline, i);
    Edge edge = {dc_unit_pose_apply(pose, from), dc_unit_pose_apply(pose, to), depth, data, 0, 0};
    g_autoptr(GArray) stops = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(GArray) passes = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint k = 0; k < walls->len; k++) {
      const DcShape *shape = walls->pdata[k];
      for (guint r = 0; r < shape->n_rings; r++)
        meet_ring(edge.a, edge.b, shape->rings[r], clearance, stops, passes);
    }
    double corners[] = {try_point(&edge, 0), try_point(&edge, 1)}, at_corners = edge.deepest;
    try_stretches(&edge, stops, (gboolean[]){corners[0] > LEAST_DEPTH, corners[1] > LEAST_DEPTH},
                  found->points);
    for (guint k = 0; k < passes->len; k++)
      try_point(&edge, g_array_index(passes, double, k));

    DcViolation corner = {from, corners[0], FALSE};
    DcViolation between = {dc_point_lerp(from, to, edge.where), edge.deepest, TRUE};
    if (corner.depth > LEAST_DEPTH)
      g_array_append_val(found->violations, corner);
    if (between.depth > at_corners + LEAST_DEPTH)
      g_array_append_val(found->violations, between);
  }
  g_array_sort(found->violations, deeper_first);
}

static double depth_in_stone(DcPoint placed, gconstpointer data) {
  return -dc_border_room(data, placed, NULL);
}

static void find_flaw(DcCrossings *found, const DcSpace *space, const DcUnitPose *pose) {
  const DcCover *cover = space->covers[pose->side];
  for (guint i = 0; i < space->border->n_chords; i++) {
    const DcChord *edge = &space->border->chords[i];
    if (!dc_chord_is_leaf(edge))
      continue;
    DcPoint seen = dc_unit_pose_unapply(pose, edge->a);
    for (guint k = 0; k < cover->n_pieces && dc_point_dot(seen, seen) < 1; k++) {
      double depth =
          dc_convex_depth(dc_piece_level(&cover->pieces[k], 0), seen) * pose->at[DC_SCALE];
      if (depth > MAX(found->flaw_depth, LEAST_DEPTH)) {
        found->flaw = edge->a;
        found->flaw_depth = depth;
        found->flaw_piece = &cover->pieces[k];
      }
    }
  }
}

DcCrossings dc_crossings_find(const DcSpace *space, const DcUnitPose *pose) {
  DcCrossings found = dc_crossings_start();
  double clearance = space->border->chords[space->border->root].clearance;
  dc_crossings_walk(&found, space->covers[pose->side], pose, space->rings, clearance,
                    depth_in_stone, space->border);
  find_flaw(&found, space, pose);
  return found;
}

double dc_crossings_deepest(const DcCrossings *found) {
  return found->violations->len > 0 ? g_array_index(found->violations, DcViolation, 0).depth : 0;
}
