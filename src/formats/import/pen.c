#include "formats/import/pen.h"

void dc_pen_move(DcPen *pen, DcPoint to) {
  pen->start = pen->at = to;
  pen->down = FALSE;
}

static void draw(DcPen *pen, DcSegment segment, DcPoint to) {
  if (!pen->down)
    dc_sketch_move(pen->sketch, dc_affine_point(pen->map, pen->at));
  pen->down = TRUE;
  pen->at = to;
  segment.to = dc_affine_point(pen->map, to);
  dc_sketch_add(pen->sketch, segment);
}

void dc_pen_line(DcPen *pen, DcPoint to) {
  if (!dc_point_equal(to, pen->at))
    draw(pen, (DcSegment){.kind = DC_SEGMENT_LINE}, to);
}

void dc_pen_arc(DcPen *pen, DcPoint a, DcPoint b, double sweep, DcPoint to) {
  draw(pen,
       (DcSegment){DC_SEGMENT_ARC, .a = dc_affine_vector(pen->map, a),
                   .b = dc_affine_vector(pen->map, b), .sweep = sweep},
       to);
}

void dc_pen_close(DcPen *pen) {
  if (pen->down)
    dc_sketch_close(pen->sketch);
  dc_pen_move(pen, pen->start);
}

void dc_pen_cubic(DcPen *pen, DcPoint a, DcPoint b, DcPoint to) {
  draw(pen,
       (DcSegment){DC_SEGMENT_CUBIC, .a = dc_affine_point(pen->map, a),
                   .b = dc_affine_point(pen->map, b)},
       to);
}
