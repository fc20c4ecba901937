/* Pairs of arcs are laid through a polygon's vertices, each as far as it stays close. The whole is
 * then moved inward, until no arc crosses the line of an edge that it stands for. */
#include "geometry/contour.h"

#define CORNER (G_PI / 9)
#define CLOSE 5e-4 /* of the size */
#define MOST_INSET 2.5e-3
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

/* How far an arc crosses the lines of these edges. */
static double excess(DcRing ring, guint first, guint last, const DcArc *arc) {
  double most = 0;
  for (guint i = first; i < last; i++) {
    DcPoint normal = dc_point_scale(dc_ring_normal(ring, i % ring.n), -1);
    most = fmax(most, dc_arc_reach(arc, normal) - dc_point_dot(normal, vertex(ring, i)));
  }
  return most;
}

GArray *dc_contour_smooth(DcRing ring) {
  double size =
      dc_point_distance(ring.points[0], ring.points[dc_ring_furthest(ring, ring.points[0])]);
  guint start = 0;
  while (start < ring.n && !is_corner(ring, start))
    start++;
  g_autoptr(GArray) contour = g_array_new(FALSE, FALSE, sizeof(DcArc));
  double inset = 0;
  for (guint first = start, last; first < start + ring.n; first = last) {
    for (last = first + 1;
         last < start + ring.n && last + 1 < first + ring.n && !is_corner(ring, last);)
      last++;
    DcArc arcs[2];
    guint n;
    while (!(n = bridge(ring, first, last, CLOSE * size, arcs)))
      last--;
    g_array_append_vals(contour, arcs, n);
    inset =
        fmax(inset, fmax(excess(ring, first, last, &arcs[0]), excess(ring, first, last, &arcs[1])));
  }
  GArray *inner =
      inset <= MOST_INSET * size ? dc_contour_shift(contour, -fmax(inset, EVEN * size)) : NULL;
  return inner ? inner : dc_contour_new(ring);
}
