/* Thousands of small diamonds, drawn quickly and without the lines that would hide them. */
#pragma once

#include "draw/palette.h"
#include "draw/view.h"
#include "model/problem.h"

typedef struct {
  cairo_t *cr;
  const DcView *view;
  const DcPalette *palette;
  const DcProblem *problem;
  DcBox seen;
  gboolean dense;
  DcShape *coarse; /* of the last design drawn, for about the last scale */
  DcDiamond last;
} DcCrowd;

DcCrowd dc_crowd_start(cairo_t *cr, const DcView *view, const DcPalette *palette,
                       const DcProblem *problem);
void dc_crowd_clear(DcCrowd *crowd);

/* Notes an array of DcDiamond that is to be drawn. */
void dc_crowd_count(DcCrowd *crowd, const GArray *diamonds);
/* Paints the diamond if it is a small one among very many. Returns whether it did, or need not, as
 * it is out of sight. */
gboolean dc_crowd_paint(DcCrowd *crowd, const DcDiamond *diamond, DcColor color);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DcCrowd, dc_crowd_clear)
