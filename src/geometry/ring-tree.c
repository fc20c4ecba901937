#include "geometry/ring-tree.h"

/* The edges from `first` up to but without `end`, with their chord as placed. */
typedef struct {
  guint first, end;
  DcPoint from, to;
  double stray;
} Span;

static inline double distance_to(DcPoint a, DcPoint b, DcPoint point) {
  return dc_segment_distance((DcPoint){0, 0}, dc_point_sub(b, a), dc_point_sub(point, a));
}

static double measure_strays(DcRingTree *tree, guint first, guint end) {
  if (end - first < 2)
    return 0;
  guint middle = (first + end) / 2;
  const DcPoint *points = tree->ring.points;
  double below = fmax(measure_strays(tree, first, middle), measure_strays(tree, middle, end));
  return tree->stray[middle] =
             below + distance_to(points[first], points[end % tree->ring.n], points[middle]);
}

static void clear_tree(gpointer tree) {
  g_free(((DcRingTree *)tree)->stray);
}

GArray *dc_ring_trees_new(void) {
  GArray *trees = g_array_new(FALSE, FALSE, sizeof(DcRingTree));
  g_array_set_clear_func(trees, clear_tree);
  return trees;
}

void dc_ring_trees_add(GArray *trees, DcRing ring) {
  DcRingTree tree = {ring, g_new0(double, ring.n), DC_POSE_IDENTITY, {1, 0}, dc_ring_bounds(ring)};
  measure_strays(&tree, 0, ring.n);
  g_array_append_val(trees, tree);
}

DcRingTree dc_ring_tree_place(const DcRingTree *tree, const DcPose *pose) {
  DcRingTree placed = {tree->ring, tree->stray, *pose,
                       dc_point_polar(pose->scale, dc_radians(pose->angle)), DC_BOX_EMPTY};
  DcPoint centre = dc_pose_apply(pose, dc_box_centre(tree->bounds));
  double width = dc_box_width(tree->bounds) / 2, height = dc_box_height(tree->bounds) / 2;
  double along = fabs(placed.turn.x), across = fabs(placed.turn.y);
  DcPoint half = {along * width + across * height, across * width + along * height};
  placed.bounds = (DcBox){dc_point_sub(centre, half), dc_point_add(centre, half)};
  return placed;
}

static inline Span make_span(const DcRingTree *tree, guint first, guint end, DcPoint from,
                             DcPoint to) {
  double stray = end - first > 1 ? tree->stray[(first + end) / 2] * tree->pose.scale : 0;
  return (Span){first, end, from, to, stray};
}

static Span whole(const DcRingTree *tree) {
  DcPoint start = dc_ring_tree_point(tree, 0);
  return make_span(tree, 0, tree->ring.n, start, start);
}

static inline void halve(const DcRingTree *tree, const Span *span, Span halves[2]) {
  guint middle = (span->first + span->end) / 2;
  DcPoint point = dc_ring_tree_point(tree, middle);
  halves[0] = make_span(tree, span->first, middle, span->from, point);
  halves[1] = make_span(tree, middle, span->end, point, span->to);
}

/* Seen from beyond its stray, a span crosses a ray an odd number of times if its chord does. */
static gboolean crosses_ray(const DcRingTree *tree, const Span *span, DcPoint point, double slack) {
  if (span->end - span->first > 1 &&
      distance_to(span->from, span->to, point) <= span->stray + slack) {
    Span halves[2];
    halve(tree, span, halves);
    return crosses_ray(tree, &halves[0], point, slack) !=
           crosses_ray(tree, &halves[1], point, slack);
  }
  DcPoint a = dc_point_sub(span->from, point), b = dc_point_sub(span->to, point);
  return (a.y > 0) != (b.y > 0) && (dc_point_cross(a, b) > 0) == (b.y > 0);
}

gboolean dc_ring_tree_contains(const DcRingTree *tree, DcPoint point, double slack) {
  Span span = whole(tree);
  return crosses_ray(tree, &span, point, slack);
}

double dc_segments_distance(DcPoint a, DcPoint b, DcPoint c, DcPoint d) {
  double along;
  double least = MIN(distance_to(a, b, c), distance_to(a, b, d));
  double other = MIN(distance_to(c, d, a), distance_to(c, d, b));
  if (!dc_segment_cross(a, b, c, d, &along))
    return MIN(least, other);
  /* Segments on one line can seem to cross by rounding, so the crossing is measured too. */
  DcPoint crossing = dc_point_add(dc_point_sub(a, c), dc_point_scale(dc_point_sub(b, a), along));
  return fmin(MIN(least, other), distance_to((DcPoint){0, 0}, dc_point_sub(d, c), crossing));
}

typedef struct {
  const DcRingTree *trees[2];
  double reach, rounding;
  DcPairFunc func;
  gpointer data;
} Meeting;

static gboolean meet(const Meeting *meeting, const Span *a, const Span *b) {
  double distance = dc_segments_distance(a->from, a->to, b->from, b->to);
  gboolean a_is_edge = a->end - a->first == 1, b_is_edge = b->end - b->first == 1;
  if (a_is_edge && b_is_edge)
    return distance > meeting->reach || meeting->func(a->first, b->first, meeting->data);
  if (distance > meeting->reach + a->stray + b->stray + meeting->rounding)
    return TRUE;
  Span halves[2];
  /* Of two straight spans the longer is halved, or each edge would be paired with every other. */
  double lead = a->stray + b->stray > meeting->rounding
                    ? a->stray - b->stray
                    : dc_point_distance(a->from, a->to) - dc_point_distance(b->from, b->to);
  if (b_is_edge || (!a_is_edge && lead > 0)) {
    halve(meeting->trees[0], a, halves);
    return meet(meeting, &halves[0], b) && meet(meeting, &halves[1], b);
  }
  halve(meeting->trees[1], b, halves);
  return meet(meeting, a, &halves[0]) && meet(meeting, a, &halves[1]);
}

/* How far placing may move a point from where its tree expects it. */
static double rounding(const DcRingTree *tree) {
  return 16 * DBL_EPSILON *
         (dc_point_length(tree->pose.offset) +
          dc_box_size(dc_box_add(tree->bounds, (DcPoint){0, 0})));
}

gboolean dc_ring_trees_meet(const DcRingTree *a, const DcRingTree *b, double reach, DcPairFunc func,
                            gpointer data) {
  Span spans[] = {whole(a), whole(b)};
  Meeting meeting = {{a, b}, reach, rounding(a) + rounding(b), func, data};
  return meet(&meeting, &spans[0], &spans[1]);
}

typedef struct {
  double start, end; /* along the sweep */
  DcBox bounds;
  guint index;
} Item;

gboolean dc_ring_trees_pair(const DcRingTree *trees, guint n, guint first_new, double reach,
                            DcPairFunc func, gpointer data) {
  DcBox busy = DC_BOX_EMPTY;
  for (guint i = first_new; i < n; i++)
    busy = dc_box_add(dc_box_add(busy, trees[i].bounds.min), trees[i].bounds.max);
  gboolean wide = dc_box_width(busy) > dc_box_height(busy);
  g_autoptr(GArray) array = g_array_new(FALSE, FALSE, sizeof(Item));
  for (guint i = 0; i < n; i++) {
    DcBox box = trees[i].bounds;
    Item item = {wide ? box.min.x : box.min.y, (wide ? box.max.x : box.max.y) + reach, box, i};
    if (dc_box_near(box, busy, reach))
      g_array_append_val(array, item);
  }
  DC_SORT_BY(array, Item, start);
  for (guint i = 0; i < array->len; i++) {
    const Item *a = &g_array_index(array, Item, i), *end = a + (array->len - i);
    for (const Item *b = a + 1; b < end && b->start <= a->end; b++)
      if (MAX(a->index, b->index) >= first_new && dc_box_near(a->bounds, b->bounds, reach) &&
          !func(MIN(a->index, b->index), MAX(a->index, b->index), data))
        return FALSE;
  }
  return TRUE;
}
