#include "solve/addition/inspect.h"

#include "solve/addition/obstacle.h"

#define LEAST_DEPTH 1e-7
/* Each step mends at most this many breaches, and none much shallower than the worst. */
#define MAX_MENDED 3
#define WORTH_MENDING 0.25
/* Added vertices cannot push the diamond off a flaw this many times deeper than they are. */
#define THIN_FLAW 3
#define FIRST_VERTICES 16
#define FIRST_EDGES 16
#define FIRST_NOTCH_HOLDS 12

DcInspection dc_inspection_start(void) {
  return (DcInspection){.crossings = g_array_new(FALSE, FALSE, sizeof(DcPoint)),
                        .breaches = g_array_new(FALSE, FALSE, sizeof(DcBreach))};
}

void dc_inspection_clear(DcInspection *inspection) {
  g_clear_pointer(&inspection->crossings, g_array_unref);
  g_clear_pointer(&inspection->breaches, g_array_unref);
}

static int ascending(gconstpointer a, gconstpointer b) {
  double first = *(const double *)a, second = *(const double *)b;
  return (first > second) - (first < second);
}

static int deeper_first(gconstpointer a, gconstpointer b) {
  return ascending(&((const DcBreach *)b)->depth, &((const DcBreach *)a)->depth);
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
  g_array_sort(stops, ascending);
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

void dc_inspection_walk(DcInspection *inspection, const DcFigure *figure, const DcSpot *spot,
                        const GPtrArray *walls, double clearance, DcDepthFunc depth,
                        gconstpointer data) {
  DcRing outline = figure->outline->rings[0];
  for (guint i = 0; i < outline.n; i++) {
    DcPoint from = outline.points[i], to = dc_ring_next(outline, i);
    Edge edge = {dc_spot_apply(spot, from), dc_spot_apply(spot, to), depth, data, 0, 0};
    g_autoptr(GArray) stops = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(GArray) passes = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint k = 0; k < walls->len; k++) {
      const DcShape *shape = walls->pdata[k];
      for (guint r = 0; r < shape->n_rings; r++)
        meet_ring(edge.a, edge.b, shape->rings[r], clearance, stops, passes);
    }
    double corners[] = {try_point(&edge, 0), try_point(&edge, 1)}, at_corners = edge.deepest;
    try_stretches(&edge, stops, (gboolean[]){corners[0] > LEAST_DEPTH, corners[1] > LEAST_DEPTH},
                  inspection->crossings);
    for (guint k = 0; k < passes->len; k++)
      try_point(&edge, g_array_index(passes, double, k));

    DcBreach corner = {from, corners[0], FALSE};
    DcBreach between = {dc_point_lerp(from, to, edge.where), edge.deepest, TRUE};
    if (corner.depth > LEAST_DEPTH)
      g_array_append_val(inspection->breaches, corner);
    if (between.depth > at_corners + LEAST_DEPTH)
      g_array_append_val(inspection->breaches, between);
  }
  g_array_sort(inspection->breaches, deeper_first);
}

static double depth_in_stone(DcPoint placed, gconstpointer data) {
  return -dc_border_room(data, placed, NULL);
}

static void find_flaw(DcInspection *inspection, const DcSpace *space, const DcSpot *spot) {
  const DcFigure *figure = space->figures[spot->side];
  for (guint i = 0; i < space->border->n_chords; i++) {
    const DcChord *edge = &space->border->chords[i];
    if (!dc_chord_is_leaf(edge))
      continue;
    DcPoint seen = dc_spot_unapply(spot, edge->start);
    for (guint k = 0; k < figure->n_pieces && dc_point_dot(seen, seen) < 1; k++) {
      double depth = dc_hull_depth(dc_piece_hull(&figure->pieces[k], 0), seen) * spot->at[DC_SCALE];
      if (depth > MAX(inspection->flaw_depth, LEAST_DEPTH)) {
        inspection->flaw = edge->start;
        inspection->flaw_depth = depth;
        inspection->flaw_piece = &figure->pieces[k];
      }
    }
  }
}

DcInspection dc_inspect(const DcSpace *space, const DcSpot *spot) {
  DcInspection inspection = dc_inspection_start();
  double clearance = space->border->chords[space->border->root].clearance;
  dc_inspection_walk(&inspection, space->figures[spot->side], spot, space->rings, clearance,
                     depth_in_stone, space->border);
  find_flaw(&inspection, space, spot);
  return inspection;
}

static double deepest_breach(const DcInspection *inspection) {
  return inspection->breaches->len > 0 ? g_array_index(inspection->breaches, DcBreach, 0).depth : 0;
}

double dc_inspection_worst(const DcInspection *inspection) {
  return MAX(deepest_breach(inspection), inspection->flaw_depth);
}

static DcHold *hold_flaw(const DcInspection *inspection, const DcSpot *spot) {
  const DcHull *hull =
      dc_piece_hull(inspection->flaw_piece, inspection->flaw_depth / spot->at[DC_SCALE] / 2);
  DcHold *hold = dc_hold_new_round(DC_HOLD_FLAW, inspection->flaw, hull);
  hold->seen_at = dc_spot_unapply(spot, inspection->flaw);
  return hold;
}

static DcHold *hold_outside(DcHoldKind kind, DcPoint point, const GArray *obstacle) {
  return dc_hold_new(kind, point, (const DcHalfPlane *)obstacle->data, obstacle->len);
}

DcAction dc_inspection_mend(const DcInspection *inspection, const DcSpace *space,
                            const DcShape *hull, const DcSpot *spot, const DcUnknowns *body,
                            GPtrArray *holds) {
  DcAction actions = 0;
  double worst = deepest_breach(inspection);
  if (body->high[DC_ANGLE] - body->low[DC_ANGLE] <= DC_FLAW_SECTOR &&
      inspection->flaw_depth > THIN_FLAW * worst) {
    g_ptr_array_add(holds, hold_flaw(inspection, spot));
    actions |= DC_ACTION_CLEARED_FLAW;
  }
  for (guint i = 0; i < MIN(inspection->breaches->len, MAX_MENDED); i++) {
    DcBreach breach = g_array_index(inspection->breaches, DcBreach, i);
    if (breach.depth < worst * WORTH_MENDING)
      break;
    g_autoptr(GArray) obstacle = dc_obstacle_around(space, hull, dc_spot_apply(spot, breach.point));
    if (!obstacle)
      continue;
    g_ptr_array_add(
        holds, hold_outside(breach.added ? DC_HOLD_ADDED : DC_HOLD_VERTEX, breach.point, obstacle));
    actions |= breach.added ? DC_ACTION_ADDED_VERTEX : DC_ACTION_HELD_VERTEX;
  }
  return actions;
}

static void hold_out_of_notches(const DcSpace *space, const DcShape *hull, DcRing outline,
                                GPtrArray *holds) {
  DcRing stone = ((const DcShape *)space->rings->pdata[0])->rings[0];
  g_autoptr(GPtrArray) notches = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  for (guint i = 0; i < stone.n; i++) {
    DcPoint a = dc_ring_previous(stone, i), b = stone.points[i], c = dc_ring_next(stone, i);
    if (dc_point_cross(dc_point_sub(b, a), dc_point_sub(c, b)) >= 0)
      continue;
    DcPoint within = dc_point_lerp(b, dc_point_lerp(a, c, 0.5), 0.25);
    gboolean known = FALSE;
    for (guint k = 0; k < notches->len; k++)
      known |= dc_obstacle_depth(notches->pdata[k], within) > 0;
    GArray *notch = known ? NULL : dc_obstacle_around(space, hull, within);
    if (notch)
      g_ptr_array_add(notches, notch);
    if (notches->len * outline.n > FIRST_NOTCH_HOLDS)
      return;
  }
  for (guint k = 0; k < notches->len; k++)
    for (guint i = 0; i < outline.n; i++)
      g_ptr_array_add(holds, hold_outside(DC_HOLD_VERTEX, outline.points[i], notches->pdata[k]));
}

GPtrArray *dc_first_holds(const DcSpace *space, const DcShape *hull, guint side, gboolean notches) {
  GPtrArray *holds = dc_hold_array_new();
  DcRing outline = space->figures[side]->outline->rings[0];
  guint vertices = MIN(outline.n, FIRST_VERTICES), edges = MIN(hull->n_points, FIRST_EDGES);
  for (guint j = 0; j < edges; j++) {
    DcHalfPlane inside = dc_hull_side(space, hull, j * hull->n_points / edges);
    for (guint i = 0; i < vertices; i++)
      g_ptr_array_add(
          holds, dc_hold_new(DC_HOLD_VERTEX, outline.points[i * outline.n / vertices], &inside, 1));
  }
  if (notches && ((const DcShape *)space->rings->pdata[0])->n_points <= 4 * FIRST_EDGES)
    hold_out_of_notches(space, hull, outline, holds);
  return holds;
}

void dc_inspection_describe(const DcInspection *inspection, const DcSpace *space,
                            const DcSpot *spot, const GPtrArray *holds, guint first_new,
                            DcIterate *iterate) {
  for (guint i = 0; i < inspection->crossings->len; i++) {
    DcPoint point = dc_space_point(space, g_array_index(inspection->crossings, DcPoint, i));
    g_array_append_val(iterate->crossings, point);
  }
  for (guint i = 0; i < holds->len; i++) {
    const DcHold *hold = holds->pdata[i];
    DcPoint point = dc_space_point(space, dc_spot_apply(spot, hold->point));
    if (hold->kind == DC_HOLD_ADDED)
      g_array_append_val(i < first_new ? iterate->carried : iterate->added, point);
  }
}
