#include "export/options.h"

#include <glib/gi18n.h>

#define MAX_HAIRLINE 10.0 /* mm */

DcExportOptions dc_export_options_default(void) {
  return (DcExportOptions){.hairline = 0.025, .paper = {210, 297}, .pixels = 1600, .scan_unit = 1};
}

gboolean dc_export_options_check(const DcExportOptions *options, GError **error) {
  if (!(options->hairline > 0 && options->hairline <= MAX_HAIRLINE))
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                        _("the hairline must be above 0 and at most 10 mm wide"));
  else if (options->pixels < DC_EXPORT_MIN_PIXELS || options->pixels > DC_EXPORT_MAX_PIXELS)
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                _("a picture must be from %d to %d pixels wide"), DC_EXPORT_MIN_PIXELS,
                DC_EXPORT_MAX_PIXELS);
  else if (!(MIN(options->paper.x, options->paper.y) >= DC_EXPORT_MIN_PAPER &&
             MAX(options->paper.x, options->paper.y) <= DC_EXPORT_MAX_PAPER))
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                _("each side of the paper must be from %d to %d mm"), DC_EXPORT_MIN_PAPER,
                DC_EXPORT_MAX_PAPER);
  else
    return TRUE;
  return FALSE;
}
