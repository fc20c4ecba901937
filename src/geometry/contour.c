#include "geometry/contour.h"

#include "geometry/geos-bridge.h"
#include "geometry/untangle.h"

#define CHORD_ANGLE (G_PI / 90)
#define QUARTER_CHORDS 45
#define SMOOTH 1e-7 /* radians: less is no corner */
#define HALVINGS 60

DcArc dc_arc_between(DcPoint start, DcPoint end, double sweep) {
  DcPoint chord = dc_point_sub(end, start);
  double length = dc_point_length(chord) * (sweep == 0 ? 1 : sweep / 2 / sin(sweep / 2));
  return (DcArc){start, dc_point_turn(dc_point_unit(chord), dc_point_polar(1, -sweep / 2)), length,
                 sweep == 0 ? 0 : sweep / length};
}

DcPoint dc_arc_point(const DcArc *arc, double distance) {
  double half = arc->curvature * distance / 2;
  DcPoint chord = dc_point_polar(half == 0 ? distance : distance * sin(half) / half, half);
  return dc_point_add(arc->start, dc_point_turn(chord, arc->along));
}

static DcPoint direction_at(const DcArc *arc, double distance) {
  return dc_point_turn(arc->along, dc_point_polar(1, arc->curvature * distance));
}

/* In this form it stays exact as the arc straightens. */
double dc_arc_beyond(const DcArc *arc, DcPoint point) {
  DcPoint p = dc_point_unturn(dc_point_sub(point, arc->start), arc->along);
  double power = arc->curvature * dc_point_dot(p, p) - 2 * p.y;
  return power / (1 + sqrt(fmax(0, 1 + arc->curvature * power)));
}

double dc_arc_reach(const DcArc *arc, DcPoint normal) {
  double reach =
      fmax(dc_point_dot(arc->start, normal), dc_point_dot(dc_arc_point(arc, arc->length), normal));
  DcPoint level = dc_point_unturn(dc_point_perp(normal), arc->along);
  double turn = fmod(atan2(level.y, level.x) + 2 * G_PI, 2 * G_PI);
  for (int i = -2; i <= 0 && arc->curvature != 0; i++) {
    double distance = (turn + i * G_PI) / arc->curvature;
    if (distance > 0 && distance < arc->length)
      reach = fmax(reach, dc_point_dot(dc_arc_point(arc, distance), normal));
  }
  return reach;
}

GArray *dc_contour_new(DcRing ring) {
  GArray *contour = g_array_sized_new(FALSE, FALSE, sizeof(DcArc), ring.n);
  for (guint i = 0; i < ring.n; i++) {
    DcArc line = dc_arc_between(ring.points[i], dc_ring_next(ring, i), 0);
    g_array_append_val(contour, line);
  }
  return contour;
}

GArray *dc_contour_flatten(const GArray *contour) {
  GArray *points = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  for (guint i = 0; i < contour->len; i++) {
    const DcArc *arc = dc_contour_arc(contour, i);
    guint n = (guint)fmax(1, ceil(fabs(dc_arc_sweep(arc)) / CHORD_ANGLE));
    for (guint k = 0; k < n; k++) {
      DcPoint point = dc_arc_point(arc, arc->length * k / n);
      g_array_append_val(points, point);
    }
  }
  return points;
}

gboolean dc_contour_is_circle(const GArray *contour, DcPoint *centre, double *radius) {
  const DcArc *first = dc_contour_arc(contour, 0), *second = dc_contour_arc(contour, 1);
  if (contour->len != 2 || fabs(dc_arc_sweep(first) + dc_arc_sweep(second) - 2 * G_PI) > SMOOTH)
    return FALSE;
  *radius = 1 / first->curvature;
  *centre = dc_point_add(first->start, dc_point_scale(dc_point_perp(first->along), *radius));
  return TRUE;
}

static DcPoint step_out(DcPoint point, DcPoint along, double distance) {
  return dc_point_sub(point, dc_point_scale(dc_point_perp(along), distance));
}

/* Ends both where they cross, after a move outward, or with a `side` of -1 inward. FALSE where they
 * do not. */
static gboolean trim(DcArc *before, DcArc *after, double side) {
  double inside = before->length, outside = inside;
  for (int k = HALVINGS / 2;
       k >= 0 && side * dc_arc_beyond(after, dc_arc_point(before, outside)) <= 0; k--)
    outside = before->length * (1 - ldexp(1, -k));
  if (side * dc_arc_beyond(after, dc_arc_point(before, outside)) <= 0)
    return FALSE;
  for (int k = 0; k < HALVINGS; k++) {
    double middle = (inside + outside) / 2;
    *(side * dc_arc_beyond(after, dc_arc_point(before, middle)) > 0 ? &outside : &inside) = middle;
  }
  DcPoint crossing = dc_arc_point(before, inside);
  DcPoint p = dc_point_unturn(dc_point_sub(crossing, after->start), after->along);
  double k = after->curvature, lost = k == 0 ? p.x : atan2(k * p.x, 1 - k * p.y) / k;
  before->length = inside;
  *after = (DcArc){crossing, direction_at(after, lost), after->length - lost, k};
  return lost >= 0 && after->length > 0;
}

GArray *dc_contour_shift(const GArray *contour, double distance) {
  double side = copysign(1, distance);
  g_autofree DcArc *moved = g_new0(DcArc, contour->len);
  g_autofree double *turns = g_new0(double, contour->len);
  guint n = 0;
  gboolean convex = side > 0;
  for (guint i = 0; i < contour->len; i++) {
    const DcArc *arc = dc_contour_arc(contour, i);
    double growth = 1 + arc->curvature * distance;
    convex = convex && arc->curvature >= 0;
    if (growth > 0) /* or else it has closed to a corner */
      moved[n++] = (DcArc){step_out(arc->start, arc->along, distance), arc->along,
                           arc->length * growth, arc->curvature / growth};
  }
  for (guint i = 0; i < n; i++) {
    DcPoint turn =
        dc_point_unturn(moved[(i + 1) % n].along, direction_at(&moved[i], moved[i].length));
    turns[i] = side * atan2(turn.y, turn.x);
    convex = convex && turns[i] > -SMOOTH;
  }
  for (guint i = 0; i < n; i++)
    if (turns[i] <= -SMOOTH && !trim(&moved[i], &moved[(i + 1) % n], side))
      return NULL;
  g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(DcArc));
  for (guint i = 0; i < n; i++) {
    const DcArc *arc = &moved[i];
    DcArc corner = {dc_arc_point(arc, arc->length), direction_at(arc, arc->length),
                    turns[i] * fabs(distance), 1 / distance};
    g_array_append_vals(path, arc, 1);
    if (turns[i] >= SMOOTH)
      g_array_append_val(path, corner);
  }
  g_autoptr(GArray) points = convex ? NULL : dc_contour_flatten(path);
  return convex || dc_ring_is_simple(dc_ring_of_array(points)) ? g_steal_pointer(&path) : NULL;
}

GPtrArray *dc_contour_offset(const GArray *contour, double distance) {
  GPtrArray *paths = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  GArray *exact = dc_contour_shift(contour, distance);
  if (exact) {
    g_ptr_array_add(paths, exact);
    return paths;
  }
  g_autoptr(GArray) points = dc_contour_flatten(contour);
  g_autoptr(DcShape) shape = dc_shape_new_outline((const DcPoint *)points->data, points->len);
  g_auto(DcGeos) geos = dc_geos_open();
  GEOSGeometry *polygon = dc_geos_polygon(&geos, shape);
  g_autoptr(GPtrArray) grown = dc_geos_shapes(
      &geos,
      dc_geos_keep(&geos,
                   polygon ? GEOSBuffer_r(geos.handle, polygon, distance, QUARTER_CHORDS) : NULL));
  const DcShape *whole = grown->len > 0 ? grown->pdata[0] : NULL;
  for (guint r = 0; whole && r < whole->n_rings; r++)
    g_ptr_array_add(paths, dc_contour_new(whole->rings[r]));
  return paths;
}
