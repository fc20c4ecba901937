/* Where one outline of a list ends, and the next begins. */
#pragma once

#include "formats/import/sketch.h"

typedef enum {
  DC_BREAK_NONE,
  DC_BREAK_PERHAPS, /* such as an empty row, which may only be there for the eye */
  DC_BREAK_SURE,
} DcBreak;

typedef struct {
  DcPoint point;
  guint line;
  DcBreak before;
} DcListVertex;

/* Draws an array of DcListVertex. An outline also ends where it comes back to its first vertex. */
void dc_rings_draw(const GArray *vertices, DcSketch *sketch);
/* Whether such an array starts with (0, 1), and that is plainly no vertex of the first outline. */
gboolean dc_rings_start_astray(const GArray *vertices);
