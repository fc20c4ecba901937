/* A plan on paper at 1:1, page by page, for PDF and for printing. Where the plan and its table do
 * not fit one page, an overview comes first and the stone follows on overlapping tiles.
 *
 * With GtkPrintOperation: set the unit to GTK_UNIT_MM; in "begin-print" make the pages from the
 * context's width and height; in "draw-page" call dc_pages_draw(). */
#pragma once

#include <cairo.h>

#include "draw/palette.h"
#include "export/options.h"
#include "wording/measure.h"

typedef struct DcPages DcPages;

/* `area` is the printable width and height in mm; `options` may be NULL, and its paper is not used.
 * Fails, in G_IO_ERROR, where the area is too small or the stone would take too many sheets. */
DcPages *dc_pages_new(const DcPlan *plan, const DcExportOptions *options, DcPoint area,
                      GError **error);
void dc_pages_free(DcPages *pages);

guint dc_pages_count(const DcPages *pages);
/* One unit of `cr` must be a millimetre, with the origin at the printable area's top left. */
void dc_pages_draw(const DcPages *pages, cairo_t *cr, guint index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcPages, dc_pages_free)

/* The rulers by which a reader checks that a page was printed at true size. A unit is a mm.
 * The strips along the left and the bottom of the area that they take. */
#define DC_RULER_SIDE 9.0
#define DC_RULER_FOOT 16.0

/* One along each axis, since paper feed can stretch a page one way only. */
void dc_rulers_paint(cairo_t *cr, const DcPalette *palette, DcPoint area, DcUnit unit);
