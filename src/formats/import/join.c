/* The pieces are the edges of a plane graph. A step is a piece run from one of its ends, and has
 * that end's index. Walking round each face, and cutting the walk wherever it comes back to a node,
 * gives simple loops; those that run backwards are the outer boundaries. */
#include "formats/import/readers.h"

#include <glib/gi18n.h>

#include "formats/import/ends.h"

#define NONE G_MAXUINT

/* Parts of the size of all pieces together. */
#define SAME_POINT 1e-9
#define SMALL_GAP 1e-5
#define SILENT_GAP 1e-4
#define WIDEST_GAP 3e-2 /* however large the rest of the drawing is */

typedef struct {
  guint subpath;
  double area; /* swept about the graph's origin */
  DcPoint centre;
  double angles[2]; /* at which it leaves its ends */
  gboolean used;
} Piece;

typedef struct {
  DcSketch *sketch;
  GArray *pieces; /* Piece */
  DcEnd *ends;
  guint n_ends;
  DcPoint origin;
  double size;
  double widest_gap; /* in a loop */
  DcPoint widest_place;
} Graph;

static Piece *piece_of(const Graph *graph, guint step) {
  return &g_array_index(graph->pieces, Piece, step / 2);
}

static double direction(DcPoint from, DcPoint to) {
  return atan2(to.y - from.y, to.x - from.x);
}

/* The centre of mass of a wire. */
static DcPoint find_middle(DcRing line) {
  DcPoint middle = line.points[0];
  double length = 0;
  for (guint i = 1; i < line.n; i++) {
    double step = dc_point_distance(line.points[i - 1], line.points[i]);
    length += step;
    if (length > 0)
      middle = dc_point_lerp(middle, dc_point_lerp(line.points[i - 1], line.points[i], 0.5),
                             step / length);
  }
  return middle;
}

static void add_piece(Graph *graph, guint subpath, DcRing line) {
  const DcPoint *p = line.points;
  guint last = line.n - 1;
  Piece piece = {.subpath = subpath,
                 .centre = find_middle(line),
                 .angles = {direction(p[0], p[1]), direction(p[last], p[last - 1])}};
  piece.area = dc_ring_signed_area(line) +
               dc_ring_signed_area((DcRing){(DcPoint[]){graph->origin, p[0], p[last]}, 3});
  g_array_append_val(graph->pieces, piece);
  double length = dc_points_length(line);
  graph->ends[graph->n_ends++] = (DcEnd){.point = p[0], .length = length};
  graph->ends[graph->n_ends++] = (DcEnd){.point = p[last], .length = length};
}

static gboolean gather_pieces(Graph *graph, GError **error) {
  g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  for (guint i = 0; i < graph->sketch->subpaths->len; i++) {
    guint first = points->len;
    if (!dc_subpath_is_loose(dc_sketch_subpath(graph->sketch, i)))
      continue;
    if (!dc_chain_flatten(dc_sketch_chain(graph->sketch, i), DC_FLATTEN_TOLERANCE * graph->size, 0,
                          points, error))
      return FALSE;
    if (points->len - first > 1)
      add_piece(graph, i, dc_points_ring(points, first));
  }
  return TRUE;
}

/* The same for a piece and its reverse. */
static double node_pair(const Graph *graph, guint step) {
  guint a = graph->ends[step].node, b = graph->ends[step ^ 1].node;
  return (double)MIN(a, b) * graph->n_ends + MAX(a, b);
}

static int by_course(gconstpointer a, gconstpointer b, gpointer data) {
  const Graph *graph = data;
  guint first = *(const guint *)a, second = *(const guint *)b;
  int order = dc_compare(node_pair(graph, first), node_pair(graph, second));
  return order ? order : dc_compare(graph->ends[first].length, graph->ends[second].length);
}

static int by_node_and_angle(gconstpointer a, gconstpointer b, gpointer data) {
  const Graph *graph = data;
  guint first = *(const guint *)a, second = *(const guint *)b;
  int order = dc_compare(graph->ends[first].node, graph->ends[second].node);
  return order ? order
               : dc_compare(piece_of(graph, first)->angles[first % 2],
                            piece_of(graph, second)->angles[second % 2]);
}

/* Every `stride`th step of the pieces not used yet. */
static GArray *sort_steps(Graph *graph, guint stride, GCompareDataFunc order) {
  GArray *steps = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint step = 0; step < graph->n_ends; step += stride)
    if (!piece_of(graph, step)->used)
      g_array_append_val(steps, step);
  g_array_sort_with_data(steps, order, graph);
  return steps;
}

static gboolean is_repeat(const Graph *graph, guint a, guint b) {
  double reach = 4 * SMALL_GAP * graph->size;
  return node_pair(graph, a) == node_pair(graph, b) &&
         fabs(graph->ends[a].length - graph->ends[b].length) <= reach &&
         dc_point_distance(piece_of(graph, a)->centre, piece_of(graph, b)->centre) <= reach;
}

static void drop_repeats(Graph *graph) {
  g_autoptr(GArray) steps = sort_steps(graph, 2, by_course);
  /* Two pieces that differ may still tie: an arc and its mirror image. */
  guint kept[2] = {NONE, NONE};
  for (guint i = 0; i < steps->len; i++) {
    guint step = g_array_index(steps, guint, i);
    if ((kept[0] != NONE && is_repeat(graph, kept[0], step)) ||
        (kept[1] != NONE && is_repeat(graph, kept[1], step))) {
      piece_of(graph, step)->used = graph->ends[step].dropped = graph->ends[step ^ 1].dropped =
          TRUE;
    } else {
      kept[1] = kept[0];
      kept[0] = step;
    }
  }
}

/* For each step of an unused piece, the one before it round its node. */
static guint *link_round_nodes(Graph *graph) {
  g_autoptr(GArray) sorted = sort_steps(graph, 1, by_node_and_angle);
  const guint *steps = (const guint *)sorted->data;
  guint *before = g_new0(guint, graph->n_ends);
  for (guint first = 0, last = 0; first < sorted->len; first = ++last) {
    for (; last + 1 < sorted->len &&
           graph->ends[steps[last + 1]].node == graph->ends[steps[first]].node;
         last++)
      before[steps[last + 1]] = steps[last];
    before[steps[first]] = steps[last];
  }
  return before;
}

static void append_step(Graph *graph, guint step) {
  guint subpath = piece_of(graph, step)->subpath, n = dc_sketch_subpath(graph->sketch, subpath)->n;
  for (guint i = 1; i < n; i++) {
    const DcSegment *segments = dc_sketch_chain(graph->sketch, subpath).segments;
    dc_sketch_add(graph->sketch, step % 2
                                     ? dc_segment_reverse(segments[n - i], segments[n - i - 1].to)
                                     : segments[i]);
  }
  piece_of(graph, step)->used = TRUE;
}

static void add_subpath(Graph *graph, const guint *steps, guint n) {
  DcSketch *sketch = graph->sketch;
  const DcEnd *ends = graph->ends;
  gboolean closed = ends[steps[0]].node == ends[steps[n - 1] ^ 1].node;
  DcSubpath joined = *dc_sketch_subpath(sketch, piece_of(graph, steps[0])->subpath);
  joined.first = sketch->segments->len;
  dc_sketch_move(sketch, ends[steps[0]].point);
  for (guint i = 0; i < n; i++) {
    append_step(graph, steps[i]);
    if (i + 1 == n && !closed)
      break;
    DcPoint next = ends[steps[(i + 1) % n]].point;
    double gap = dc_point_distance(ends[steps[i] ^ 1].point, next);
    if (gap > SAME_POINT * graph->size)
      dc_sketch_add(sketch, (DcSegment){.to = next});
    else
      g_array_index(sketch->segments, DcSegment, sketch->segments->len - 1).to = next;
    joined.slack = MAX(joined.slack, gap);
    if (closed && gap > graph->widest_gap) {
      graph->widest_gap = gap;
      graph->widest_place = next;
    }
  }
  joined.n = sketch->segments->len - joined.first;
  joined.closed = closed;
  joined.name = n == 1 ? joined.name : NULL;
  *dc_sketch_subpath(sketch, sketch->subpaths->len - 1) = joined;
}

static void add_if_outer(Graph *graph, const guint *steps, guint n) {
  if (n == 2 && steps[0] == (steps[1] ^ 1))
    return;
  double area = 0;
  for (guint i = 0; i < n; i++) {
    const Piece *piece = piece_of(graph, steps[i]);
    DcPoint bridge[] = {graph->origin, graph->ends[steps[i] ^ 1].point,
                        graph->ends[steps[(i + 1) % n]].point};
    if (piece->used)
      return;
    area += (steps[i] % 2 ? -piece->area : piece->area) + dc_ring_signed_area((DcRing){bridge, 3});
  }
  if (area <= 0)
    add_subpath(graph, steps, n);
}

static void find_loops(Graph *graph) {
  g_autofree guint *before = link_round_nodes(graph);
  g_autofree gboolean *walked = g_new0(gboolean, graph->n_ends);
  g_autofree guint *trail = g_new(guint, graph->n_ends);
  g_autofree guint *places = g_new0(guint, graph->n_ends); /* of each node in the trail, from 1 */
  for (guint start = 0; start < graph->n_ends; start++) {
    guint n = 0;
    for (guint step = start; !walked[step] && !graph->ends[step].dropped; step = before[step ^ 1]) {
      walked[step] = TRUE;
      trail[n++] = step;
      places[graph->ends[step].node] = n;
      guint place = places[graph->ends[step ^ 1].node];
      if (place == 0)
        continue;
      add_if_outer(graph, trail + place - 1, n - place + 1);
      while (n >= place)
        places[graph->ends[trail[--n]].node] = 0;
    }
  }
}

/* Strings together what is in no loop, from one branching or free end to the next. */
static void find_strands(Graph *graph) {
  g_autofree guint *before = link_round_nodes(graph);
  g_autofree guint *trail = g_new(guint, graph->n_ends);
  g_autofree guint *twice =
      g_new0(guint, graph->n_ends); /* for each node: a dropped step from it, plus 1 */
  for (guint step = 0; step < graph->n_ends; step++)
    if (graph->ends[step].dropped)
      twice[graph->ends[step].node] = step + 1;
  for (int from_anywhere = FALSE; from_anywhere <= TRUE; from_anywhere++)
    for (guint start = 0; start < graph->n_ends; start++) {
      if (!from_anywhere && before[start] != start && before[before[start]] == start)
        continue;
      guint n = 0;
      for (guint step = start; !piece_of(graph, step)->used; step = before[step ^ 1]) {
        piece_of(graph, step)->used = TRUE;
        trail[n++] = step;
        if (before[before[step ^ 1]] != (step ^ 1))
          break;
      }
      /* A notch that is drawn whole has one side on the edge, which was dropped as drawn twice. */
      guint back = n > 0 ? twice[graph->ends[trail[n - 1] ^ 1].node] : 0;
      if (back-- > 0 && graph->ends[back ^ 1].node == graph->ends[trail[0]].node &&
          graph->ends[back].node != graph->ends[back ^ 1].node &&
          (n > 1 || !is_repeat(graph, trail[0], back)))
        trail[n++] = back;
      if (n > 0)
        add_subpath(graph, trail, n);
    }
}

gboolean dc_sketch_join(DcSketch *sketch, GError **error) {
  guint n_before = sketch->subpaths->len, n_loose = 0, n_kept = 0;
  DcBox box = DC_BOX_EMPTY, whole = DC_BOX_EMPTY;
  for (guint i = 0; i < n_before; i++) {
    DcBox each = dc_chain_rough_bounds(dc_sketch_chain(sketch, i));
    whole = dc_box_add(dc_box_add(whole, each.min), each.max);
    if (dc_subpath_is_loose(dc_sketch_subpath(sketch, i))) {
      box = dc_box_add(dc_box_add(box, each.min), each.max);
      n_loose++;
    }
  }
  if (n_loose == 0 || SAME_POINT * dc_box_size(box) < DBL_MIN)
    return TRUE;
  g_autoptr(GArray) pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
  dc_sketch_part_overlaps(sketch, SMALL_GAP * dc_box_size(box));
  n_loose += sketch->subpaths->len - n_before;
  n_before = sketch->subpaths->len;
  g_autofree DcEnd *ends = g_new(DcEnd, 2 * n_loose);
  Graph graph = {sketch, pieces, ends, .origin = dc_box_centre(box), .size = dc_box_size(box)};
  if (!gather_pieces(&graph, error))
    return FALSE;
  dc_ends_merge(ends, graph.n_ends, SAME_POINT * graph.size, SMALL_GAP * graph.size);
  drop_repeats(&graph);
  dc_ends_bridge(ends, graph.n_ends, SMALL_GAP * graph.size,
                 fmin(DC_JOIN_TOLERANCE * dc_box_size(whole), WIDEST_GAP * graph.size));
  find_loops(&graph);
  find_strands(&graph);

  for (guint i = 0; i < sketch->subpaths->len; i++)
    if (i >= n_before || !dc_subpath_is_loose(dc_sketch_subpath(sketch, i)))
      *dc_sketch_subpath(sketch, n_kept++) = *dc_sketch_subpath(sketch, i);
  g_array_set_size(sketch->subpaths, n_kept);
  if (graph.widest_gap > SILENT_GAP * graph.size)
    dc_sketch_note(
        sketch, _("loose ends were joined; the widest gap, %.3g mm, was at x = %.6g, y = %.6g mm"),
        graph.widest_gap, graph.widest_place.x, graph.widest_place.y);
  return TRUE;
}
