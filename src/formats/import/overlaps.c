/* Where one loose line starts along another, that other is parted, so that what they share becomes
 * a piece that is simply drawn twice. */
#include "formats/import/readers.h"

#define INWARD 0.02 /* how far along its first segment a line must follow the other */
#define SAMPLES 16
#define REFINEMENTS 40
#define MAX_WORK                                                                                   \
  30000000 /* ends looked at; a drawing that needs more is left as it is from there */
#define CURVE_WORK 100
#define BOX_SLACK 0.02 /* for rough bounds */

typedef struct {
  DcPoint point, inner;
  guint segment; /* its own, in the sketch */
} End;

typedef struct {
  double t;
  DcPoint point;
} Parting;

typedef struct {
  DcSketch *sketch;
  GArray *ends[2]; /* End, by x and by y */
  double reach;
  gsize work;
} Search;

static DcSegment *segment_at(const DcSketch *sketch, guint index) {
  return &g_array_index(sketch->segments, DcSegment, index);
}

static double distance_at(const DcSegment *segment, double t, DcPoint point) {
  return dc_point_distance(dc_segment_point(segment, segment[-1].to, t), point);
}

static double find_nearest(const DcSegment *segment, DcPoint point) {
  DcPoint from = segment[-1].to;
  if (segment->kind == DC_SEGMENT_LINE)
    return dc_point_distance(from, dc_segment_nearest(from, segment->to, point)) /
           dc_point_distance(from, segment->to);
  double best = 0, least = INFINITY;
  for (int i = 0; i <= SAMPLES; i++) {
    double t = (double)i / SAMPLES, distance = distance_at(segment, t, point);
    best = distance < least ? t : best;
    least = fmin(least, distance);
  }
  for (int i = 1; i <= REFINEMENTS; i++) {
    double step = ldexp(1.0 / SAMPLES, -i), middle = best;
    for (int way = -1; way <= 1; way += 2) {
      double t = CLAMP(middle + way * step, 0, 1), distance = distance_at(segment, t, point);
      best = distance < least ? t : best;
      least = fmin(least, distance);
    }
  }
  return best;
}

static guint count_below(const GArray *ends, int axis, double limit) {
  guint low = 0, high = ends->len;
  while (low < high) {
    guint middle = (low + high) / 2;
    DcPoint point = g_array_index(ends, End, middle).point;
    if ((axis ? point.y : point.x) < limit)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static void find_partings(Search *search, const DcSubpath *subpath, guint index, GArray *partings) {
  const DcSegment *segment = segment_at(search->sketch, index);
  DcPoint start = segment_at(search->sketch, subpath->first)->to;
  DcPoint finish = segment_at(search->sketch, subpath->first + subpath->n - 1)->to;
  DcSegment alone[] = {{.to = segment[-1].to}, *segment};
  DcBox box = dc_chain_rough_bounds((DcChain){alone, 2, FALSE});
  gboolean curved = segment->kind != DC_SEGMENT_LINE;
  double reach = search->reach, pad = reach + curved * BOX_SLACK * dc_box_size(box);
  guint first[] = {count_below(search->ends[0], 0, box.min.x - pad),
                   count_below(search->ends[1], 1, box.min.y - pad)};
  guint end[] = {count_below(search->ends[0], 0, box.max.x + pad),
                 count_below(search->ends[1], 1, box.max.y + pad)};
  int axis = end[1] - first[1] < end[0] - first[0];
  for (guint i = first[axis]; i < end[axis] && search->work++ < MAX_WORK; i++) {
    const End *other = &g_array_index(search->ends[axis], End, i);
    if (other->segment == index || !dc_box_near(box, (DcBox){other->point, other->point}, pad) ||
        (index == subpath->first + 1 && dc_point_distance(other->point, start) <= reach) ||
        (index + 1 == subpath->first + subpath->n &&
         dc_point_distance(other->point, finish) <= reach))
      continue;
    search->work += curved ? CURVE_WORK : 0;
    Parting parting = {find_nearest(segment, other->point), other->point};
    if (distance_at(segment, parting.t, other->point) <= reach &&
        distance_at(segment, find_nearest(segment, other->inner), other->inner) <= reach)
      g_array_append_val(partings, parting);
  }
  DC_SORT_BY(partings, Parting, t);
}

/* Appends a subpath like `model`, and goes on drawing in that. */
static void begin_part(DcSketch *sketch, DcSubpath model, DcPoint start) {
  model.first = sketch->segments->len;
  model.n = 1;
  dc_sketch_move(sketch, start);
  *dc_sketch_subpath(sketch, sketch->subpaths->len - 1) = model;
}

static void copy_segments(DcSketch *sketch, guint first, guint end) {
  for (guint i = first; i < end; i++)
    dc_sketch_add(sketch, *segment_at(sketch, i));
}

/* Returns whether the subpath was drawn again in parts. */
static gboolean part_subpath(Search *search, DcSubpath subpath, GArray *partings) {
  DcSketch *sketch = search->sketch;
  guint copied = 0, end = subpath.first + subpath.n;
  for (guint i = subpath.first + 1; i < end; i++) {
    find_partings(search, &subpath, i, g_array_set_size(partings, 0));
    if (partings->len == 0)
      continue;
    DcSegment segment = *segment_at(sketch, i);
    DcPoint from = segment_at(sketch, i - 1)->to, at = from;
    if (copied == 0)
      begin_part(sketch, subpath, segment_at(sketch, subpath.first)->to);
    copy_segments(sketch, copied > 0 ? copied : subpath.first + 1, i);
    double t = 0;
    for (guint k = 0; k <= partings->len; k++) {
      Parting next =
          k < partings->len ? g_array_index(partings, Parting, k) : (Parting){1, segment.to};
      if (dc_point_distance(at, next.point) > search->reach) {
        DcSegment part = dc_segment_part(&segment, from, t, next.t);
        at = part.to = next.point;
        t = next.t;
        dc_sketch_add(sketch, part);
      }
      if (k < partings->len)
        begin_part(sketch, subpath, at);
    }
    copied = i + 1;
  }
  if (copied > 0)
    copy_segments(sketch, copied, end);
  return copied > 0;
}

static void add_end(GArray *ends, const DcSketch *sketch, guint index, gboolean last) {
  const DcSegment *segment = segment_at(sketch, index);
  End end = {segment[last - 1].to,
             dc_segment_point(segment, segment[-1].to, last ? 1 - INWARD : INWARD), index};
  g_array_append_val(ends, end);
}

void dc_sketch_part_overlaps(DcSketch *sketch, double reach) {
  guint n = sketch->subpaths->len;
  g_autoptr(GArray) by_x = g_array_new(FALSE, FALSE, sizeof(End));
  for (guint i = 0; i < n; i++) {
    const DcSubpath *subpath = dc_sketch_subpath(sketch, i);
    if (dc_subpath_is_loose(subpath) && subpath->n > 1) {
      add_end(by_x, sketch, subpath->first + 1, FALSE);
      add_end(by_x, sketch, subpath->first + subpath->n - 1, TRUE);
    }
  }
  g_autoptr(GArray) by_y = g_array_copy(by_x);
  g_autoptr(GArray) partings = g_array_new(FALSE, FALSE, sizeof(Parting));
  DC_SORT_BY(by_x, End, point.x);
  DC_SORT_BY(by_y, End, point.y);
  Search search = {sketch, {by_x, by_y}, reach, 0};
  for (guint i = 0; i < n && !dc_sketch_is_full(sketch); i++) {
    DcSubpath subpath = *dc_sketch_subpath(sketch, i);
    if (dc_subpath_is_loose(&subpath) && part_subpath(&search, subpath, partings))
      dc_sketch_subpath(sketch, i)->n = 1; /* a single point, which joining drops */
  }
  sketch->work += search.work / 4 + 20 * (gsize)n;
}
