/* A pen that draws into a sketch. */
#pragma once

#include "formats/import/affine.h"
#include "formats/import/sketch.h"

/* Takes a file's units, and draws in millimetres. */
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
void dc_pen_cubic(DcPen *pen, DcPoint a, DcPoint b, DcPoint to);
void dc_pen_close(DcPen *pen);
