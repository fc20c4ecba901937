/* Text and scale bars, through Pango. Places and sizes are in surface units. */
#pragma once

#include "draw/palette.h"
#include "draw/view.h"
#include "wording/measure.h"

/* All zero is one line of plain text with its top left corner at the place given. */
typedef struct {
  DcPoint anchor; /* the part of the text at that place: {0.5, 0.5} centres, {1, 0} is top right */
  double size;    /* times the palette's font size; 0 for 1 */
  double width;   /* wrap at this width; 0 for never */
  gboolean ellipsize; /* shorten to `width` instead of wrapping */
  gboolean bold;
  gboolean markup; /* for our own texts alone */
  gboolean halo;   /* rimmed with the background colour, to stay legible over lines */
} DcLabelStyle;

/* `style` may be NULL. Returns the box that the text takes. */
DcBox dc_label_paint(cairo_t *cr, const DcPalette *palette, const char *text, DcPoint place,
                     DcColor color, const DcLabelStyle *style);
/* The width and height that dc_label_paint() would take. */
DcPoint dc_label_measure(cairo_t *cr, const DcPalette *palette, const char *text,
                         const DcLabelStyle *style);

/* A copy in which no line can break within a formula, and paragraphs are set closer if it is
 * `markup`. */
char *dc_label_typeset(const char *text, gboolean markup);

/* A bar of a round length, at most `max_width` wide, with its lower left corner at `place`. */
void dc_label_paint_scale_bar(cairo_t *cr, const DcView *view, const DcPalette *palette,
                              DcPoint place, double max_width, DcUnit unit);
