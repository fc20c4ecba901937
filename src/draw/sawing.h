/* A plan's saw cuts, as wide as the blade and numbered in order. */
#pragma once

#include "draw/palette.h"
#include "draw/view.h"
#include "model/plan.h"

/* Paints nothing for a plan that is not sawn. With a `step` from 1, shows the stone as that cut is
 * made: its piece stands out, and later cuts are left out. */
void dc_paint_sawing(cairo_t *cr, const DcView *view, const DcPalette *palette, const DcPlan *plan,
                     guint step);

typedef struct {
  DcPoint place;
  double radius;
} DcSawLabel;

/* Where each cut's number goes: near an end, where there is mostly waste, and clear of the numbers
 * before it. Short cuts get less than `radius`. The caller frees the array. */
DcSawLabel *dc_sawing_place_labels(const DcSawing *sawing, double radius);
