/* Pairs of arcs are laid through a polygon's vertices, each as far as it stays close. The whole is
 * then shrunk towards the centroid, until no arc crosses the line of an edge that it stands for. */
#include "geometry/contour.h"

#define CORNER (G_PI / 9)
#define CLOSE 2e-4 /* of the size */
#define MOST_SHRUNK 4e-3
#define EVEN 1e-9 /* radians */

static DcPoint vertex(DcRing ring, guint i) {
  return ring.points[i % ring.n];
}

static DcPoint edge(DcRing ring, guint from, guint to) {
  return dc_point_sub(vertex(ring, to), vertex(ring, from));
}

static double angle_between(DcPoint from, DcPoint to) {
  return atan2(dc_point_cross(from, to), dc_point_dot(from, to));
}

static gboolean is_corner(DcRing ring, guint i) {
  double turn = angle_between(edge(ring, i + ring.n - 1, i), edge(ring, i, i + 1));
  return turn > CORNER || turn < -EVEN;
}

/* The direction at vertex `i` of the circle through it and two others. */
static DcPoint tangent(DcRing ring, guint i, guint near, guint far) {
  DcPoint a = edge(ring, i, near), b = edge(ring, i, far);
  return dc_point_sub(dc_point_scale(a, dc_point_dot(b, b)), dc_point_scale(b, dc_point_dot(a, a)));
}

/* Away from vertex `i`, towards i + step, where a step of ring.n - 1 leads backwards. */
static DcPoint leaving(DcRing ring, guint i, guint step) {
  if (!is_corner(ring, i))
    return tangent(ring, i, i + step, i + ring.n - step);
  return is_corner(ring, i + step) ? edge(ring, i, i + step)
                                   : tangent(ring, i, i + step, i + 2 * step);
}

/* One or two arcs from vertex to vertex. Returns how many; 0 if they stray. */
static guint bridge(DcRing ring, guint first, guint last, double close, DcArc *arcs) {
  DcPoint start = vertex(ring, first), end = vertex(ring, last), chord = edge(ring, first, last);
  double out = angle_between(leaving(ring, first, 1), chord);
  double in = angle_between(dc_point_scale(chord, -1), leaving(ring, last, ring.n - 1));
  double lean = (out + in) / 4;
  DcPoint joint = dc_point_add(start, dc_point_turn(chord, (DcPoint){0.5, -tan(lean) / 2}));
  guint n = fabs(out - in) < EVEN ? 1 : 2;
  arcs[0] = n == 1 ? dc_arc_between(start, end, fabs(lean) < EVEN ? 0 : out + in)
                   : dc_arc_between(start, joint, 2 * (out - lean));
  arcs[1] = n == 1 ? arcs[0] : dc_arc_between(joint, end, 2 * (in - lean));
  for (guint i = first + 1; i < last; i++) {
    gboolean later = dc_point_dot(dc_point_sub(vertex(ring, i), joint), chord) > 0;
    if (out + in > G_PI + EVEN || fabs(dc_arc_beyond(&arcs[later], vertex(ring, i))) > close)
      return 0;
  }
  return n;
}

/* By what factor an arc is too far from the centre, for these edges. */
static double excess(DcRing ring, guint first, guint last, const DcArc *arc) {
  double most = 1;
  for (guint i = first; i < last; i++) {
    DcPoint normal = dc_point_scale(dc_ring_normal(ring, i % ring.n), -1);
    double limit = dc_point_dot(normal, vertex(ring, i));
    most = fmax(most, limit > 0 ? dc_arc_reach(arc, normal) / limit : INFINITY);
  }
  return most;
}

GArray *dc_contour_smooth(DcRing ring) {
  DcPoint centre = dc_ring_centroid(ring);
  g_autofree DcPoint *points = g_new(DcPoint, ring.n);
  for (guint i = 0; i < ring.n; i++)
    points[i] = dc_point_sub(ring.points[i], centre);
  DcRing centred = {points, ring.n};
  double close = 2 * CLOSE * dc_point_distance(ring.points[dc_ring_furthest(ring, centre)], centre);
  guint start = 0;
  while (start < ring.n && !is_corner(centred, start))
    start++;
  g_autoptr(GArray) contour = g_array_new(FALSE, FALSE, sizeof(DcArc));
  double factor = 1;
  for (guint first = start, last; first < start + ring.n; first = last) {
    for (last = first + 1;
         last < start + ring.n && last + 1 < first + ring.n && !is_corner(centred, last);)
      last++;
    DcArc arcs[2];
    guint n;
    while (!(n = bridge(centred, first, last, close, arcs)))
      last--;
    g_array_append_vals(contour, arcs, n);
    factor = fmax(factor, fmax(excess(centred, first, last, &arcs[0]),
                               excess(centred, first, last, &arcs[1])));
  }
  if (!(factor <= 1 + MOST_SHRUNK))
    return dc_contour_new(ring);
  for (guint i = 0; i < contour->len; i++) {
    DcArc *arc = &g_array_index(contour, DcArc, i);
    *arc = (DcArc){dc_point_add(centre, dc_point_scale(arc->start, 1 / factor)), arc->along,
                   arc->length / factor, arc->curvature * factor};
  }
  return g_steal_pointer(&contour);
}
