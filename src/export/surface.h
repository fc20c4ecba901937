/* The exports that Cairo draws. Errors are in G_IO_ERROR. */
#pragma once

#include "export/options.h"

GBytes *dc_export_pdf(const DcPlan *plan, const DcExportOptions *options, GError **error);
GBytes *dc_export_png(const DcPlan *plan, const DcExportOptions *options, GError **error);
