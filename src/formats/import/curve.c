#include "formats/import/curve.h"

#include <glib/gi18n.h>

#include "formats/import.h"
#include "formats/import/limits.h"

/* Parts of the chain's size. */
#define COARSEST 1e-2 /* a circle, however small, has sixteen sides */
#define FINEST 1e-8
#define ROUNDING 1e-11
#define FLATNESS 1e-9

#define RECTANGLE_TOLERANCE 1e-4 /* of the area */
#define ROUGH_STEPS 16
#define MAX_SPLIT 64
#define MAX_SPLIT_DEPTH 24
#define STEP_SLACK 1e-6 /* keeps rounding from adding a piece to an arc */
#define APEX_HEIGHT 1.6 /* times that of the control points; 1.5 for a parabola */

typedef struct {
  DcPoint p[4];
} Cubic;

typedef struct {
  GArray *points;
  guint first;
  double tolerance, rounding;
  int side;
  /* Whether the second, the last but one and the last point lie off the curve. */
  gboolean second_off, before_off, last_off;
} Flattener;

static DcPoint arc_radius(const DcSegment *arc, double t) {
  return dc_point_add(dc_point_scale(arc->a, cos(t)), dc_point_scale(arc->b, sin(t)));
}

static DcPoint arc_point(const DcSegment *arc, DcPoint from, double t) {
  double half = sin(t / 2);
  return dc_point_add(
      from, dc_point_add(dc_point_scale(arc->a, -2 * half * half), dc_point_scale(arc->b, sin(t))));
}

/* The polar form: the curve's point where r = s = t, and else a control point of a part of it. */
static DcPoint blossom(const Cubic *cubic, double r, double s, double t) {
  DcPoint a = dc_point_lerp(cubic->p[0], cubic->p[1], r);
  DcPoint b = dc_point_lerp(cubic->p[1], cubic->p[2], r);
  DcPoint c = dc_point_lerp(cubic->p[2], cubic->p[3], r);
  return dc_point_lerp(dc_point_lerp(a, b, s), dc_point_lerp(b, c, s), t);
}

DcSegment dc_segment_reverse(DcSegment segment, DcPoint from) {
  if (segment.kind == DC_SEGMENT_ARC)
    return (DcSegment){DC_SEGMENT_ARC, from, arc_radius(&segment, segment.sweep),
                       arc_radius(&segment, segment.sweep - G_PI_2), segment.sweep};
  return (DcSegment){segment.kind, from, segment.b, segment.a, 0};
}

DcPoint dc_segment_point(const DcSegment *segment, DcPoint from, double t) {
  if (segment->kind == DC_SEGMENT_LINE)
    return dc_point_lerp(from, segment->to, t);
  return segment->kind == DC_SEGMENT_ARC
             ? arc_point(segment, from, t * segment->sweep)
             : blossom(&(Cubic){{from, segment->a, segment->b, segment->to}}, t, t, t);
}

DcSegment dc_segment_part(const DcSegment *segment, DcPoint from, double t, double end) {
  DcPoint to = dc_segment_point(segment, from, end);
  if (segment->kind == DC_SEGMENT_ARC)
    return (DcSegment){DC_SEGMENT_ARC, to, arc_radius(segment, t * segment->sweep),
                       arc_radius(segment, t * segment->sweep + G_PI_2),
                       (end - t) * segment->sweep};
  Cubic cubic = {{from, segment->a, segment->b, segment->to}};
  return (DcSegment){segment->kind, to, blossom(&cubic, t, t, end), blossom(&cubic, t, end, end),
                     0};
}

gboolean dc_chain_is_curved(DcChain chain) {
  for (guint i = 1; i < chain.n; i++)
    if (chain.segments[i].kind != DC_SEGMENT_LINE)
      return TRUE;
  return FALSE;
}

DcBox dc_chain_rough_bounds(DcChain chain) {
  DcBox box = DC_BOX_EMPTY;
  for (guint i = 0; i < chain.n; i++) {
    const DcSegment *segment = &chain.segments[i];
    box = dc_box_add(box, segment->to);
    for (int step = 1; segment->kind != DC_SEGMENT_LINE && step < ROUGH_STEPS; step++)
      box = dc_box_add(box, dc_segment_point(segment, segment[-1].to, (double)step / ROUGH_STEPS));
  }
  return box;
}

/* A point of the curve between two corners on its tangent adds nothing, and is dropped. */
static void emit(Flattener *f, DcPoint point, gboolean off_curve) {
  DcRing ring = dc_points_ring(f->points, f->first);
  if (ring.n > 0 && dc_point_equal(point, ring.points[ring.n - 1]))
    return;
  if (off_curve && f->before_off && !f->last_off &&
      dc_segment_distance(ring.points[ring.n - 2], point, ring.points[ring.n - 1]) <= f->rounding) {
    g_array_index(f->points, DcPoint, f->points->len - 1) = point;
  } else {
    g_array_append_val(f->points, point);
    f->before_off = f->last_off;
  }
  f->last_off = off_curve;
  if (ring.n == 1)
    f->second_off = off_curve;
}

/* Steps are even, and four or more to a turn, so that ellipses keep their symmetry. */
static void flatten_arc(Flattener *f, const DcSegment *arc, DcPoint from) {
  DcPoint a = arc->a, b = arc->b;
  double radius = (hypot(a.x + b.y, a.y - b.x) + hypot(a.x - b.y, a.y + b.x)) / 2;
  double widest = 2 * atan2(sqrt(f->tolerance * (2 * radius + f->tolerance)), radius);
  double step = G_PI_2 / ceil(G_PI_2 / widest);
  guint n = (guint)fmin(DC_LIMIT_VERTICES, fmax(1, ceil(arc->sweep / step - STEP_SLACK)));
  step = arc->sweep / n;
  if (f->side * dc_point_cross(a, b) < 0) {
    double reach = tan(step / 2) * tan(step / 4); /* 1 / cos(step / 2) - 1 */
    for (guint i = 0; i < n; i++) {
      double t = (i + 0.5) * step;
      emit(f, dc_point_add(arc_point(arc, from, t), dc_point_scale(arc_radius(arc, t), reach)),
           TRUE);
    }
  } else {
    for (guint i = 1; i < n; i++)
      emit(f, arc_point(arc, from, i * step), FALSE);
  }
  emit(f, arc->to, FALSE);
}

/* Emits the corners of the hull of two control points that both lie on the wanted side. */
static void emit_hull(Flattener *f, const Cubic *cubic, double height) {
  const DcPoint *p = cubic->p;
  double from_start = dc_point_cross(dc_point_sub(p[1], p[0]), dc_point_sub(p[2], p[0]));
  double from_end = dc_point_cross(dc_point_sub(p[1], p[3]), dc_point_sub(p[2], p[3]));
  DcPoint first = p[f->side * from_start > 0 ? 2 : 1], last = p[f->side * from_end < 0 ? 2 : 1];
  DcPoint chord = dc_point_sub(p[3], p[0]);
  DcPoint out = dc_point_sub(first, p[0]), back = dc_point_sub(last, p[3]);
  double reach = dc_point_cross(chord, back) / dc_point_cross(out, back);
  DcPoint apex = dc_point_add(p[0], dc_point_scale(out, reach));
  if (!dc_point_equal(first, last) && reach >= 1 &&
      dc_segment_distance(p[0], p[3], apex) <= APEX_HEIGHT * height) {
    emit(f, apex, TRUE);
  } else {
    emit(f, first, TRUE);
    emit(f, last, TRUE);
  }
}

/* A cubic lies in the hull of its control points, so that hull's edge on the wanted side is safe
 * across inflections and cusps. Declines a piece that curls round one of its ends. */
static gboolean emit_piece(Flattener *f, const Cubic *cubic, double height) {
  const DcPoint *p = cubic->p;
  DcPoint along = dc_point_unit(dc_point_sub(p[3], p[0]));
  double h1 = f->side * dc_point_cross(along, dc_point_sub(p[1], p[0]));
  double h2 = f->side * dc_point_cross(along, dc_point_sub(p[2], p[0]));
  if (h1 > f->rounding && h2 > f->rounding) {
    emit_hull(f, cubic, height);
  } else if (h1 > f->rounding || h2 > f->rounding) {
    DcPoint crossing = dc_point_lerp(p[1], p[2], CLAMP(h1 / (h1 - h2), 0, 1));
    if (dc_segment_distance(p[0], p[3], crossing) > 2 * f->rounding)
      return FALSE;
    emit(f, p[h1 > h2 ? 1 : 2], TRUE);
  }
  emit(f, p[3], FALSE);
  return TRUE;
}

static void flatten_cubic(Flattener *f, const Cubic *cubic, int depth) {
  const DcPoint *p = cubic->p;
  double height = MAX(dc_segment_distance(p[0], p[3], p[1]), dc_segment_distance(p[0], p[3], p[2]));
  if (height <= f->tolerance && emit_piece(f, cubic, height))
    return;
  if (depth == MAX_SPLIT_DEPTH) {
    emit(f, p[3], FALSE);
    return;
  }
  /* One piece to spare is cheaper than splitting many of them again. */
  guint n = (guint)fmin(MAX_SPLIT, fmax(2, ceil(1.1 * sqrt(height / f->tolerance))));
  Cubic part = {{[3] = p[0]}};
  for (guint i = 1; i <= n; i++) {
    double s = (i - 1.0) / n, t = (double)i / n;
    part = (Cubic){{part.p[3], blossom(cubic, s, s, t), blossom(cubic, s, t, t),
                    i == n ? p[3] : blossom(cubic, t, t, t)}};
    flatten_cubic(f, &part, depth + 1);
  }
}

/* Drops the last point where it is the first again, and the first where emit() would have. */
static void close_ring(Flattener *f) {
  DcRing ring = dc_points_ring(f->points, f->first);
  if (ring.n < 3 || dc_point_distance(ring.points[0], ring.points[ring.n - 1]) > f->rounding)
    return;
  guint dropped = 1;
  if (f->second_off && f->before_off &&
      dc_segment_distance(ring.points[ring.n - 2], ring.points[1], ring.points[0]) <= f->rounding) {
    g_array_index(f->points, DcPoint, f->first) = ring.points[ring.n - 2];
    dropped++;
  }
  g_array_set_size(f->points, f->points->len - dropped);
}

gboolean dc_chain_flatten(DcChain chain, double tolerance, int side, GArray *points,
                          GError **error) {
  double size = dc_box_size(dc_chain_rough_bounds(chain));
  /* Far from the origin, rounding alone would keep a small curve from ever looking flat. */
  double noise = 16 * DBL_EPSILON * dc_point_length(chain.segments[0].to) + DBL_MIN;
  Flattener f = {.points = points,
                 .first = points->len,
                 .tolerance = CLAMP(tolerance, FINEST * size, COARSEST * size) + noise,
                 .rounding = ROUNDING * size + noise,
                 .side = side};
  for (guint i = 0; i < chain.n; i++) {
    const DcSegment *segment = &chain.segments[i];
    if (segment->kind == DC_SEGMENT_LINE)
      emit(&f, segment->to, FALSE);
    else if (segment->kind == DC_SEGMENT_ARC)
      flatten_arc(&f, segment, segment[-1].to);
    else
      flatten_cubic(&f, &(Cubic){{segment[-1].to, segment->a, segment->b, segment->to}}, 0);
    if (points->len > DC_LIMIT_VERTICES) {
      g_set_error(error, DC_IMPORT_ERROR, DC_IMPORT_ERROR_LIMIT,
                  _("the outlines have more than the limit of %d vertices"), DC_LIMIT_VERTICES);
      return FALSE;
    }
  }
  if (chain.closed)
    close_ring(&f);
  return TRUE;
}

DcRing dc_points_ring(const GArray *points, guint first) {
  if (first == points->len)
    return (DcRing){NULL, 0};
  return (DcRing){&g_array_index(points, DcPoint, first), points->len - first};
}

double dc_points_length(DcRing points) {
  double length = 0;
  for (guint i = 1; i < points.n; i++)
    length += dc_point_distance(points.points[i - 1], points.points[i]);
  return length;
}

gboolean dc_points_are_flat(DcRing points) {
  DcPoint reach = {0, 0};
  for (guint i = 1; i < points.n; i++) {
    DcPoint step = dc_point_sub(points.points[i], points.points[0]);
    if (dc_point_dot(step, step) > dc_point_dot(reach, reach))
      reach = step;
  }
  for (guint i = 1; i < points.n; i++)
    if (fabs(dc_point_cross(reach, dc_point_sub(points.points[i], points.points[0]))) >
        FLATNESS * dc_point_dot(reach, reach))
      return FALSE;
  return TRUE;
}

gboolean dc_points_are_rectangle(DcRing points) {
  DcBox box = dc_ring_bounds(points);
  double full = dc_box_width(box) * dc_box_height(box);
  return fabs(fabs(dc_ring_signed_area(points)) - full) < RECTANGLE_TOLERANCE * full;
}

gboolean dc_box_covers(DcBox outer, DcBox inner, double tolerance) {
  double dx = tolerance * dc_box_width(inner), dy = tolerance * dc_box_height(inner);
  return dx >= 0 && outer.min.x <= inner.min.x + dx && outer.min.y <= inner.min.y + dy &&
         outer.max.x >= inner.max.x - dx && outer.max.y >= inner.max.y - dy;
}
