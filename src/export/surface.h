/* The exports that Cairo draws. Errors are in G_IO_ERROR. */
#pragma once

#include "export/linework.h"

GBytes *dc_export_pdf(const DcPlan *plan, const DcExportOptions *options, GError **error);
GBytes *dc_export_png(const DcPlan *plan, const DcExportOptions *options, GError **error);

/* As a PNG whose longer side has the pixels asked for: a PDF's first page, a solid plan's SVG, and
 * a flat plan's SVG or DXF. */
GBytes *dc_preview_pdf(const DcPlan *plan, const DcExportOptions *options, GError **error);
GBytes *dc_preview_sections(const DcPlan *plan, const DcExportOptions *options, GError **error);
GBytes *dc_preview_linework(const DcLinework *linework, guint pixels, GError **error);
