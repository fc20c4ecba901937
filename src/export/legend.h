/* The block of text on an annotated plan, laid out in lines. Widths are estimated from the number
 * of characters, since SVG and DXF readers choose their own fonts. Lengths are in ems. */
#pragma once

#include "draw/palette.h"
#include "export/options.h"

#define DC_LEGEND_LINE_HEIGHT 1.5

typedef struct {
  char *text;
  guint line;
  double x;    /* of its left end, or its right end if `right` */
  double size; /* 1 but for the title */
  gboolean right, bold;
} DcLegendText;

typedef struct {
  GArray *texts; /* DcLegendText, by line */
  guint n_lines;
  guint heading; /* the line of the table's heading, which its rows follow to the end */
  double width;
} DcLegend;

DcLegend *dc_legend_new(const DcPlan *plan, const DcExportOptions *options);
void dc_legend_free(DcLegend *legend);

/* Where a text's line has its middle, for a legend with its top left corner at `corner`. */
static inline DcPoint dc_legend_place(const DcLegendText *text, DcPoint corner, double em) {
  return (DcPoint){corner.x + text->x * em,
                   corner.y + (text->line + 0.5) * DC_LEGEND_LINE_HEIGHT * em};
}

/* Paints the lines from `first` up to but without `end`, starting at `corner`. */
void dc_legend_paint(const DcLegend *legend, cairo_t *cr, const DcPalette *palette, DcPoint corner,
                     double em, guint first, guint end);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcLegend, dc_legend_free)
