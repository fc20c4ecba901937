/* The boundaries of a hatching. */
#include "formats/import/dxf/entities.h"
#include "formats/import/limits.h"
#include "formats/import/readers.h"

enum {
  PATH_POLYLINE = 2,
  PATH_ROUND_TEXT = 8,
};

enum {
  EDGE_LINE = 1,
  EDGE_ARC,
  EDGE_ELLIPSE,
  EDGE_SPLINE,
};

/* Takes the tags from the next one with `code` up to the one after; empty where there is none. */
static DcRecord take_group(DcRecord *rest, int code) {
  for (; rest->n > 0 && rest->tags->code != code; rest->n--)
    rest->tags++;
  DcRecord group = {rest->tags, MIN(rest->n, 1)};
  while (group.n < rest->n && group.tags[group.n].code != code)
    group.n++;
  *rest = (DcRecord){rest->tags + group.n, rest->n - group.n};
  return group;
}

/* A clockwise edge has its angles measured clockwise. They are true angles, also on an ellipse. */
static void draw_arc_edge(DcPen *pen, DcRecord edge, gboolean circular) {
  double size = dc_record_number(edge, 40, 1), ratio = circular ? 1 : size, ends[2];
  DcPoint major = circular ? (DcPoint){size, 0} : dc_record_point(edge, 11);
  for (int i = 0; i < 2; i++) {
    double angle = dc_radians(dc_record_number(edge, 50 + i, 0));
    ends[i] = atan2(sin(angle), ratio * cos(angle));
  }
  double way = dc_record_number(edge, 73, 1) != 0 ? 1 : -1;
  dc_pen_draw_ellipse(pen, dc_record_point(edge, 10), major,
                      dc_point_scale(dc_point_perp(major), way * ratio), ends[0], ends[1]);
}

static gboolean draw_edges(DcPen *pen, DcRecord path) {
  for (DcRecord edge; (edge = take_group(&path, 72)).n > 0;) {
    int kind = dc_record_integer(edge, 72);
    if (kind == EDGE_LINE) {
      dc_pen_move(pen, dc_record_point(edge, 10));
      dc_pen_line(pen, dc_record_point(edge, 11));
    } else if (kind == EDGE_ARC || kind == EDGE_ELLIPSE) {
      draw_arc_edge(pen, edge, kind == EDGE_ARC);
    } else if (kind != EDGE_SPLINE ||
               !dc_pen_draw_spline(pen, edge, dc_record_integer(edge, 94), 42, FALSE)) {
      return FALSE;
    }
  }
  return TRUE;
}

/* Edges come in any order, and are joined apart from the lines that the hatching lies between. */
static gboolean draw_path(DcPen *pen, DcRecord path) {
  g_autoptr(DcSketch) own = dc_sketch_new();
  DcPen apart = {.sketch = own, .map = pen->map};
  if (dc_record_integer(path, 92) & PATH_POLYLINE)
    dc_pen_draw_bulges(&apart, path, TRUE);
  else if (!draw_edges(&apart, path) || !dc_sketch_check(own, 0, NULL) ||
           !dc_sketch_join(own, NULL))
    return FALSE;
  pen->sketch->work += own->work + own->segments->len;
  for (guint i = 0; i < own->subpaths->len; i++) {
    DcChain chain = dc_sketch_chain(own, i);
    dc_sketch_move(pen->sketch, chain.segments[0].to);
    for (guint k = 1; k < chain.n; k++)
      dc_sketch_add(pen->sketch, chain.segments[k]);
    DcSubpath *subpath = dc_sketch_subpath(pen->sketch, pen->sketch->subpaths->len - 1);
    subpath->closed = subpath->hatch = TRUE;
  }
  return TRUE;
}

gboolean dc_pen_draw_hatch(DcPen *pen, DcRecord record) {
  /* The pattern and the seed points, which follow the style, use the boundaries' codes again. */
  DcRecord paths = {record.tags, 0};
  while (paths.n < record.n && record.tags[paths.n].code != 75 && record.tags[paths.n].code != 98)
    paths.n++;
  while (paths.n > 0 && paths.tags->code != 91)
    paths = (DcRecord){paths.tags + 1, paths.n - 1};
  for (DcRecord path; (path = take_group(&paths, 92)).n > 0 && !dc_sketch_is_full(pen->sketch) &&
                      pen->sketch->work <= DC_LIMIT_CELLS;)
    if (!(dc_record_integer(path, 92) & PATH_ROUND_TEXT) && !draw_path(pen, path))
      return FALSE;
  return TRUE;
}
