#include "formats/import/dxf/entities.h"

#define WHOLE_TURN 1e-9 /* radians: ends this near each other meet */
#define LEAST_BULGE 1e-9

enum {
  POLYLINE_CLOSED = 1,
  POLYLINE_3D = 8,
  POLYLINE_MESH = 16 | 64,
  VERTEX_OF_FRAME = 16, /* a spline's control point, which the line does not pass */
};

static gboolean draw_line(DcPen *pen, DcRecord record) {
  dc_pen_move(pen, dc_record_point(record, 10));
  dc_pen_line(pen, dc_record_point(record, 11));
  return TRUE;
}

static DcPoint mix(DcPoint a, DcPoint b, double t) {
  return dc_point_add(dc_point_scale(a, cos(t)), dc_point_scale(b, sin(t)));
}

void dc_pen_draw_ellipse(DcPen *pen, DcPoint centre, DcPoint a, DcPoint b, double start,
                         double end) {
  double sweep = end - start - 2 * G_PI * floor((end - start) / (2 * G_PI));
  gboolean whole = fmin(sweep, 2 * G_PI - sweep) < WHOLE_TURN;
  if (dc_point_length(a) == 0)
    return;
  dc_pen_move(pen, dc_point_add(centre, mix(a, b, start)));
  dc_pen_arc(pen, mix(a, b, start), mix(a, b, start + G_PI_2), whole ? 2 * G_PI : sweep,
             whole ? pen->start : dc_point_add(centre, mix(a, b, end)));
  if (whole)
    dc_pen_close(pen);
}

static gboolean draw_arc(DcPen *pen, DcRecord record) {
  DcPoint radius = {fabs(dc_record_number(record, 40, 0)), 0};
  double start = dc_record_number(record, 50, 0), end = dc_record_number(record, 51, 360);
  if (fabs(dc_radians(end - start)) > 2 * WHOLE_TURN)
    dc_pen_draw_ellipse(pen, dc_record_point(record, 10), radius, dc_point_perp(radius),
                        dc_radians(start), dc_radians(end));
  return TRUE;
}

/* The minor axis is the cross product of the normal and the major one. */
static gboolean draw_ellipse(DcPen *pen, DcRecord record) {
  DcPoint major = dc_record_point(record, 11), tilt = dc_record_point(record, 210);
  double up = dc_record_number(record, 230, 1), rise = dc_record_number(record, 31, 0);
  double length = hypot(dc_point_length(tilt), up);
  DcPoint minor = {tilt.y * rise - up * major.y, up * major.x - tilt.x * rise};
  dc_pen_draw_ellipse(pen, dc_record_point(record, 10), major,
                      dc_point_scale(minor, dc_record_number(record, 40, 1) / length),
                      dc_record_number(record, 41, 0), dc_record_number(record, 42, 2 * G_PI));
  return length > 0;
}

/* A bulge is the tangent of a quarter of the arc's turn, which is anticlockwise where positive. */
static void draw_bulge(DcPen *pen, double bulge, DcPoint to) {
  DcPoint chord = dc_point_sub(to, pen->at);
  if (fabs(bulge) < LEAST_BULGE || dc_point_length(chord) == 0) {
    dc_pen_line(pen, to);
    return;
  }
  DcPoint radius = dc_point_turn(chord, (DcPoint){-0.5, (bulge - 1 / bulge) / 4});
  dc_pen_arc(pen, radius, dc_point_scale(dc_point_perp(radius), copysign(1, bulge)),
             4 * atan(fabs(bulge)), to);
}

typedef struct {
  guint n;
  double bulge; /* of the edge from the last vertex */
} Polyline;

static void add_vertex(DcPen *pen, Polyline *line, DcPoint point, double bulge) {
  if (line->n++ == 0)
    dc_pen_move(pen, point);
  else
    draw_bulge(pen, line->bulge, point);
  line->bulge = bulge;
}

static void close_polyline(DcPen *pen, const Polyline *line) {
  if (line->n == 0)
    return;
  draw_bulge(pen, line->bulge, pen->start);
  dc_pen_close(pen);
}

void dc_pen_draw_bulges(DcPen *pen, DcRecord tags, gboolean closed) {
  Polyline line = {0};
  DcPoint point = {0, 0};
  for (const DcTag *tag = tags.tags; tag < tags.tags + tags.n; tag++)
    if (tag->code == 10)
      point.x = tag->number;
    else if (tag->code == 20)
      add_vertex(pen, &line, (DcPoint){point.x, tag->number}, 0);
    else if (tag->code == 42)
      line.bulge = tag->number;
  if (closed)
    close_polyline(pen, &line);
}

static gboolean draw_light_polyline(DcPen *pen, DcRecord record) {
  dc_pen_draw_bulges(pen, record, dc_record_integer(record, 70) & POLYLINE_CLOSED);
  int missing = dc_record_integer(record, 90);
  for (guint i = 0; i < record.n && missing > 0; i++)
    missing -= record.tags[i].code == 20;
  return missing <= 0;
}

static gboolean draw_polyline(DcPen *pen, DcRecord record) {
  Polyline line = {0};
  for (DcRecord vertex = dc_record_next(record); dc_record_is(vertex, "VERTEX");
       vertex = dc_record_next(vertex)) {
    if (!dc_record_check(vertex, NULL))
      return FALSE;
    if (!(dc_record_integer(vertex, 70) & VERTEX_OF_FRAME))
      add_vertex(pen, &line, dc_record_point(vertex, 10), dc_record_number(vertex, 42, 0));
  }
  if (dc_record_integer(record, 70) & POLYLINE_CLOSED)
    close_polyline(pen, &line);
  return TRUE;
}

static gboolean draw_spline(DcPen *pen, DcRecord record) {
  return dc_pen_draw_spline(pen, record, dc_record_integer(record, 71), 41,
                            dc_record_integer(record, 70) & 1);
}

const DcEntityKind *dc_entity_kind(DcRecord record) {
  static const DcEntityKind spatial_polyline = {"POLYLINE", FALSE, draw_polyline};
  static const DcEntityKind kinds[] = {{"LINE", FALSE, draw_line},
                                       {"ARC", TRUE, draw_arc},
                                       {"CIRCLE", TRUE, draw_arc},
                                       {"ELLIPSE", FALSE, draw_ellipse},
                                       {"LWPOLYLINE", TRUE, draw_light_polyline},
                                       {"POLYLINE", TRUE, draw_polyline},
                                       {"SPLINE", FALSE, draw_spline},
                                       {"HATCH", TRUE, dc_pen_draw_hatch}};
  int flags = dc_record_is(record, "POLYLINE") ? dc_record_integer(record, 70) : 0;
  if (flags & (POLYLINE_3D | POLYLINE_MESH))
    return flags & POLYLINE_MESH ? NULL : &spatial_polyline;
  for (guint i = 0; i < G_N_ELEMENTS(kinds); i++)
    if (dc_record_is(record, kinds[i].kind))
      return &kinds[i];
  return NULL;
}
