/* Path data, and a pen that draws into a sketch. */
#pragma once

#include "formats/import/sketch.h"
#include "formats/import/svg/affine.h"

/* Takes user units, and draws in millimetres. */
typedef struct {
  DcSketch *sketch;
  DcAffine map;
  DcPoint start, at;
  gboolean down; /* a subpath is open in the sketch */
} DcPen;

void dc_pen_move(DcPen *pen, DcPoint to);
void dc_pen_line(DcPen *pen, DcPoint to);
/* An arc as in DC_SEGMENT_ARC. */
void dc_pen_arc(DcPen *pen, DcPoint a, DcPoint b, double sweep, DcPoint to);
void dc_pen_close(DcPen *pen);

/* These draw a `d` and a `points` attribute, and stop early once the sketch is full. They return
 * NULL, or the place of a fault in the text. */
const char *dc_pen_draw_path(DcPen *pen, const char *data);
const char *dc_pen_draw_points(DcPen *pen, const char *data);
