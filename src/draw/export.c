#include "draw/export.h"

#include <glib/gi18n.h>
#include <locale.h>
#include <string.h>

#include "draw/export/sheet.h"
#include "draw/export/surface.h"
#include "formats/file.h"

#define MAX_HAIRLINE 10.0 /* mm */

static const struct {
  const char *suffix, *title;
  gboolean cuts_only;
} kinds[DC_N_EXPORT_KINDS] = {
    [DC_EXPORT_PLAN_SVG] = {".svg", N_("Annotated plan (SVG)"), FALSE},
    [DC_EXPORT_CUT_SVG] = {".svg", N_("Cut file (SVG)"), TRUE},
    [DC_EXPORT_PDF] = {".pdf", N_("Template at true size (PDF)"), FALSE},
    [DC_EXPORT_PLAN_DXF] = {".dxf", N_("Annotated plan (DXF)"), FALSE},
    [DC_EXPORT_CUT_DXF] = {".dxf", N_("Cut file (DXF)"), TRUE},
    [DC_EXPORT_PNG] = {".png", N_("Picture (PNG)"), FALSE},
};

DcExportOptions dc_export_options_default(void) {
  return (DcExportOptions){.hairline = 0.025, .paper = {210, 297}, .pixels = 1600};
}

const char *dc_export_kind_suffix(DcExportKind kind) {
  return kinds[kind].suffix;
}

const char *dc_export_kind_title(DcExportKind kind) {
  return _(kinds[kind].title);
}

gboolean dc_export_kind_for_path(const char *path, gboolean cuts_only, DcExportKind *kind) {
  const char *suffix = strrchr(path, '.');
  for (DcExportKind each = 0; suffix && each < DC_N_EXPORT_KINDS; each++)
    if (g_ascii_strcasecmp(suffix, kinds[each].suffix) == 0 &&
        !kinds[each].cuts_only == !cuts_only) {
      *kind = each;
      return TRUE;
    }
  return FALSE;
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

static GBytes *render(const DcPlan *plan, DcExportKind kind, const DcExportOptions *options,
                      GError **error) {
  if (kind == DC_EXPORT_PDF)
    return dc_export_pdf(plan, options, error);
  if (kind == DC_EXPORT_PNG)
    return dc_export_png(plan, options, error);
  g_autoptr(DcSheet) sheet = dc_sheet_new(plan, options, !kinds[kind].cuts_only);
  return kind == DC_EXPORT_PLAN_SVG || kind == DC_EXPORT_CUT_SVG ? dc_sheet_write_svg(sheet)
                                                                 : dc_sheet_write_dxf(sheet);
}

GBytes *dc_export_render(const DcPlan *plan, DcExportKind kind, const DcExportOptions *options,
                         GError **error) {
  DcExportOptions chosen = options ? *options : dc_export_options_default();
  if (!dc_export_options_check(&chosen, error))
    return NULL;
  /* The measures in annotations get a decimal point too, while their words stay translated. */
  locale_t plain = newlocale(LC_NUMERIC_MASK, "C", duplocale(uselocale(NULL)));
  locale_t before = uselocale(plain);
  GBytes *bytes = render(plan, kind, &chosen, error);
  uselocale(before);
  if (plain)
    freelocale(plain);
  return bytes;
}

gboolean dc_export_save(const DcPlan *plan, DcExportKind kind, const DcExportOptions *options,
                        const char *path, GError **error) {
  g_autoptr(GBytes) bytes = dc_export_render(plan, kind, options, error);
  if (!bytes) {
    g_autofree char *name = g_filename_display_name(path);
    g_prefix_error(error, "%s: ", name);
    return FALSE;
  }
  return dc_file_write(path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error);
}
