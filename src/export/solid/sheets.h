/* A solid plan on paper: three views with the weights and the sawing order, and then each section
 * at true size, with a view along its blade. Its functions are those of export/pages.h. */
#pragma once

#include "draw/palette.h"
#include "export/options.h"

typedef struct DcSheets DcSheets;

DcSheets *dc_sheets_new(const DcPlan *plan, const DcExportOptions *options, DcPoint area);
void dc_sheets_free(DcSheets *sheets);
guint dc_sheets_count(const DcSheets *sheets);
void dc_sheets_draw(const DcSheets *sheets, cairo_t *cr, guint index);

/* The plan from a little above and to the side. Returns the surface units to a millimetre. */
double dc_sheets_paint_picture(const DcPlan *plan, cairo_t *cr, const DcPalette *palette,
                               DcBox frame, double pixels);
