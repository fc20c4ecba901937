/* Splines as cubics, span by span. Those of degree up to 3 without weights are matched exactly. */
#include "formats/import/dxf/entities.h"

#define MAX_DEGREE 15
#define TOLERANCE 2e-7 /* of the control points' size */
#define MAX_DEPTH 10
#define SWEEPS 60 /* each at least halves the error of the slopes */

typedef struct {
  guint degree;
  GArray *points, *fits;   /* DcPoint */
  GArray *knots, *weights; /* double */
  DcPoint tangents[2];
  double tolerance;
} Spline;

static void clear_spline(Spline *spline) {
  g_array_unref(spline->points);
  g_array_unref(spline->fits);
  g_array_unref(spline->knots);
  g_array_unref(spline->weights);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Spline, clear_spline)

/* De Boor's algorithm, on the span from knot number `span`. */
static DcPoint evaluate(const Spline *spline, guint span, double t) {
  const double *knots = (const double *)spline->knots->data;
  guint degree = spline->degree, first = span - degree;
  DcPoint points[MAX_DEGREE + 1];
  double weights[MAX_DEGREE + 1];
  for (guint i = 0; i <= degree; i++) {
    points[i] = g_array_index(spline->points, DcPoint, first + i);
    weights[i] = spline->weights->len > 0 ? g_array_index(spline->weights, double, first + i) : 1;
  }
  for (guint round = 1; round <= degree; round++)
    for (guint i = degree; i >= round; i--) {
      double part = (t - knots[first + i]) / (knots[span + 1 + i - round] - knots[first + i]);
      double weight = (1 - part) * weights[i - 1] + part * weights[i];
      points[i] = dc_point_lerp(points[i - 1], points[i], part * weights[i] / weight);
      weights[i] = weight;
    }
  return points[degree];
}

/* The control point next to `near` of the cubic through four evenly spaced points. */
static DcPoint find_control(DcPoint near, DcPoint next, DcPoint later, DcPoint far) {
  DcPoint sum = dc_point_sub(dc_point_scale(dc_point_sub(next, near), 3),
                             dc_point_scale(dc_point_sub(later, near), 1.5));
  return dc_point_add(near, dc_point_add(sum, dc_point_scale(dc_point_sub(far, near), 1.0 / 3)));
}

static void draw_span(DcPen *pen, const Spline *spline, guint span, double start, double end,
                      int depth) {
  DcPoint p[7];
  pen->sketch->work += spline->degree * spline->degree / 2;
  for (int i = 0; i < 7; i++)
    p[i] = evaluate(spline, span, i == 6 ? end : start + (end - start) * i / 6);
  DcSegment cubic = {DC_SEGMENT_CUBIC, p[6], find_control(p[0], p[2], p[4], p[6]),
                     find_control(p[6], p[4], p[2], p[0]), 0};
  double error = 0;
  for (int i = 1; i < 6; i += 2)
    error = fmax(error, dc_point_distance(p[i], dc_segment_point(&cubic, p[0], i / 6.0)));
  if (error > spline->tolerance && depth < MAX_DEPTH && !dc_sketch_is_full(pen->sketch)) {
    draw_span(pen, spline, span, start, (start + end) / 2, depth + 1);
    draw_span(pen, spline, span, (start + end) / 2, end, depth + 1);
    return;
  }
  if (!pen->down)
    dc_pen_move(pen, p[0]);
  if (dc_point_distance(pen->at, p[0]) > spline->tolerance)
    dc_pen_line(pen, p[0]);
  double height =
      fmax(dc_segment_distance(p[0], p[6], cubic.a), dc_segment_distance(p[0], p[6], cubic.b));
  if (height > spline->tolerance / 1000)
    dc_pen_cubic(pen, cubic.a, cubic.b, p[6]);
  else
    dc_pen_line(pen, p[6]);
}

/* Even knots, for a file that gives none. */
static void make_knots(Spline *spline, gboolean closed) {
  for (guint i = 0; closed && i < spline->degree; i++) {
    DcPoint again = g_array_index(spline->points, DcPoint, i);
    g_array_append_val(spline->points, again);
  }
  guint n = spline->points->len;
  for (guint i = 0; i <= n + spline->degree; i++)
    g_array_append_vals(spline->knots, &(double){closed ? i : CLAMP(i, spline->degree, n)}, 1);
}

static gboolean draw_by_control(DcPen *pen, Spline *spline, gboolean closed) {
  if (spline->degree < 1 || spline->degree > MAX_DEGREE || spline->points->len <= spline->degree)
    return FALSE;
  if (spline->knots->len == 0)
    make_knots(spline, closed);
  guint n = spline->points->len;
  if (spline->knots->len != n + spline->degree + 1)
    return FALSE;
  /* Some programs write -1 for no weight. */
  for (guint i = 0; i < spline->weights->len; i++)
    if (spline->weights->len != n || g_array_index(spline->weights, double, i) <= 0)
      g_array_set_size(spline->weights, 0);
  DcBox box = dc_ring_bounds(dc_points_ring(spline->points, 0));
  spline->tolerance = TOLERANCE * dc_box_size(box) + 1e3 * DBL_EPSILON * dc_point_length(box.min);
  const double *knots = (const double *)spline->knots->data;
  for (guint i = 1; i < spline->knots->len; i++)
    if (knots[i] < knots[i - 1])
      return FALSE;
  for (guint span = spline->degree; span < n; span++)
    if (knots[span] < knots[span + 1])
      draw_span(pen, spline, span, knots[span], knots[span + 1], 0);
  return TRUE;
}

/* The slope at fit point i that keeps the curvature continuous, given its neighbours' slopes. */
static DcPoint find_slope(const Spline *spline, const DcPoint *slopes, guint i, gboolean closed) {
  DcRing fits = dc_points_ring(spline->fits, 0);
  DcPoint in = dc_point_sub(fits.points[i], dc_ring_previous(fits, i));
  DcPoint out = dc_point_sub(dc_ring_next(fits, i), fits.points[i]);
  double before = dc_point_length(in), after = dc_point_length(out),
         share = before / (before + after);
  if (!closed && (i == 0 || i + 1 == fits.n)) {
    if (dc_point_length(spline->tangents[i > 0]) > 0)
      return dc_point_unit(spline->tangents[i > 0]);
    share = i == 0;
  }
  DcPoint chords = dc_point_lerp(dc_point_unit(in), dc_point_unit(out), share);
  DcPoint others =
      dc_point_lerp(slopes[(i + fits.n - 1) % fits.n], slopes[(i + 1) % fits.n], share);
  return dc_point_sub(dc_point_scale(chords, 1.5), dc_point_scale(others, 0.5));
}

/* As CAD programs do: a cubic spline by chord length, whose free ends run out straight. */
static void draw_by_fit(DcPen *pen, Spline *spline, gboolean closed) {
  DcRing fits = dc_points_ring(spline->fits, 0);
  if (closed && dc_point_equal(fits.points[0], fits.points[fits.n - 1]))
    fits = dc_points_ring(g_array_set_size(spline->fits, fits.n - 1), 0);
  g_autofree DcPoint *slopes = g_new0(DcPoint, fits.n);
  for (int sweep = 0; sweep < SWEEPS; sweep++)
    for (guint i = 0; i < fits.n; i++)
      slopes[i] = find_slope(spline, slopes, i, closed);
  dc_pen_move(pen, fits.points[0]);
  for (guint i = 0; i + !closed < fits.n; i++) {
    DcPoint to = dc_ring_next(fits, i);
    double third = dc_point_distance(pen->at, to) / 3;
    dc_pen_cubic(pen, dc_point_add(pen->at, dc_point_scale(slopes[i], third)),
                 dc_point_sub(to, dc_point_scale(slopes[(i + 1) % fits.n], third)), to);
  }
}

static void read_spline(Spline *spline, DcRecord tags, int weight_code) {
  DcPoint point = {0, 0};
  for (const DcTag *tag = tags.tags; tag < tags.tags + tags.n; tag++) {
    if (tag->code == 40 || tag->code == weight_code)
      g_array_append_vals(tag->code == 40 ? spline->knots : spline->weights, &tag->number, 1);
    if (tag->code == 10 || tag->code == 11)
      point.x = tag->number;
    if (tag->code != 20 && tag->code != 21)
      continue;
    point.y = tag->number;
    guint n = spline->fits->len;
    if (tag->code == 20)
      g_array_append_val(spline->points, point);
    else if (n == 0 || !dc_point_equal(point, g_array_index(spline->fits, DcPoint, n - 1)))
      g_array_append_val(spline->fits, point);
  }
}

gboolean dc_pen_draw_spline(DcPen *pen, DcRecord tags, int degree, int weight_code,
                            gboolean closed) {
  g_auto(Spline) spline = {.degree = (guint)degree,
                           .points = g_array_new(FALSE, FALSE, sizeof(DcPoint)),
                           .fits = g_array_new(FALSE, FALSE, sizeof(DcPoint)),
                           .knots = g_array_new(FALSE, FALSE, sizeof(double)),
                           .weights = g_array_new(FALSE, FALSE, sizeof(double)),
                           .tangents = {dc_record_point(tags, 12), dc_record_point(tags, 13)}};
  read_spline(&spline, tags, weight_code);
  dc_pen_move(pen, pen->at);
  if (spline.points->len > 0 && !draw_by_control(pen, &spline, closed))
    return FALSE;
  if (spline.points->len == 0 && spline.fits->len > 1)
    draw_by_fit(pen, &spline, closed);
  if (closed)
    dc_pen_close(pen);
  return TRUE;
}
