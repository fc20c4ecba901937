/* A solid plan's slices at 1:1, one below the other: as an SVG, or painted as that will look. */
#pragma once

#include <cairo.h>

#include "export/options.h"

GBytes *dc_sections_write_svg(const DcPlan *plan, const DcExportOptions *options);
/* In millimetres. Returns the size of the page, and with a NULL `cr` does no more. */
DcPoint dc_sections_paint(const DcPlan *plan, const GArray *slices, const DcExportOptions *options,
                          cairo_t *cr);
