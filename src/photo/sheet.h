/* Finds a sheet of paper in a picture. */
#pragma once

#include "photo/picture.h"

typedef struct {
  DcPoint corners[4]; /* in the picture's pixels, clockwise from the top left */
  double seen;        /* the part of its worst side that shows as an edge */
  double bend;        /* how far its sides stray from straight, as a part of their length */
} DcSheet;

/* Looks for one that is lighter than the table, or with `dark` darker, and whose long side is about
 * `aspect` times its short one. */
gboolean dc_sheet_find(const DcPicture *picture, double aspect, gboolean dark, DcSheet *sheet);
