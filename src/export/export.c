#include "export/export.h"

#include <glib/gi18n.h>
#include <locale.h>
#include <string.h>

#include "export/linework.h"
#include "export/solid/meshes.h"
#include "export/solid/sections.h"
#include "export/surface.h"
#include "formats/file.h"

static const struct {
  const char *suffix,
      *titles[2]; /* for a flat stone and for a solid one; NULL where it does not suit */
  gboolean cuts_only;
} kinds[DC_N_EXPORT_KINDS] = {
    [DC_EXPORT_PLAN_SVG] = {".svg",
                            {N_("Annotated plan (SVG)"), N_("Sections at true size (SVG)")},
                            FALSE},
    [DC_EXPORT_CUT_SVG] = {".svg", {N_("Cut file (SVG)")}, TRUE},
    [DC_EXPORT_PDF] = {".pdf",
                       {N_("Template at true size (PDF)"), N_("Views and sections (PDF)")},
                       FALSE},
    [DC_EXPORT_PLAN_DXF] = {".dxf", {N_("Annotated plan (DXF)")}, FALSE},
    [DC_EXPORT_CUT_DXF] = {".dxf", {N_("Cut file (DXF)")}, TRUE},
    [DC_EXPORT_PNG] = {".png", {N_("Picture (PNG)"), N_("Picture (PNG)")}, FALSE},
    [DC_EXPORT_STL] = {".stl", {NULL, N_("Gems and saw planes (STL)")}, FALSE},
    [DC_EXPORT_OBJ] = {".obj", {NULL, N_("Gems and saw planes (OBJ)")}, FALSE},
};

const char *dc_export_kind_suffix(DcExportKind kind) {
  return kinds[kind].suffix;
}

const char *dc_export_kind_title(DcExportKind kind, gboolean solid) {
  return _(kinds[kind].titles[solid]);
}

gboolean dc_export_kind_suits(DcExportKind kind, gboolean solid) {
  return kinds[kind].titles[solid] != NULL;
}

const char *dc_export_kind_refusal(gboolean solid) {
  return solid ? _("a solid plan can be written as .pdf, .png, .svg, .stl or .obj")
               : _("only a plan for a solid stone can be written as a mesh");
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

static GBytes *render(const DcPlan *plan, DcExportKind kind, const DcExportOptions *options,
                      gboolean preview, GError **error) {
  gboolean solid = plan->problem->rough != NULL;
  if (!dc_export_kind_suits(kind, solid)) {
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED, dc_export_kind_refusal(solid));
    return NULL;
  }
  if (kind == DC_EXPORT_PDF)
    return (preview ? dc_preview_pdf : dc_export_pdf)(plan, options, error);
  if (kind == DC_EXPORT_PLAN_SVG && solid)
    return preview ? dc_preview_sections(plan, options, error)
                   : dc_sections_write_svg(plan, options);
  if (kind == DC_EXPORT_PNG || (solid && preview))
    return dc_export_png(plan, options, error);
  if (solid)
    return (kind == DC_EXPORT_STL ? dc_meshes_write_stl : dc_meshes_write_obj)(plan, options);
  g_autoptr(DcLinework) linework = dc_linework_new(plan, options, !kinds[kind].cuts_only);
  if (preview)
    return dc_preview_linework(linework, options->pixels, error);
  return kind == DC_EXPORT_PLAN_SVG || kind == DC_EXPORT_CUT_SVG ? dc_linework_write_svg(linework)
                                                                 : dc_linework_write_dxf(linework);
}

/* The measures in annotations get a decimal point too, while their words stay translated. */
static GBytes *render_plainly(const DcPlan *plan, DcExportKind kind, const DcExportOptions *options,
                              gboolean preview, GError **error) {
  locale_t plain = newlocale(LC_NUMERIC_MASK, "C", duplocale(uselocale(NULL)));
  locale_t before = uselocale(plain);
  GBytes *bytes =
      dc_export_options_check(options, error) ? render(plan, kind, options, preview, error) : NULL;
  uselocale(before);
  if (plain)
    freelocale(plain);
  return bytes;
}

GBytes *dc_export_preview(const DcPlan *plan, DcExportKind kind, const DcExportOptions *options,
                          GError **error) {
  return render_plainly(plan, kind, options, TRUE, error);
}

gboolean dc_export_save(const DcPlan *plan, DcExportKind kind, const DcExportOptions *options,
                        const char *path, GError **error) {
  DcExportOptions chosen = options ? *options : dc_export_options_default();
  g_autoptr(GBytes) bytes = render_plainly(plan, kind, &chosen, FALSE, error);
  if (!bytes) {
    g_autofree char *name = g_filename_display_name(path);
    g_prefix_error(error, "%s: ", name);
    return FALSE;
  }
  return dc_file_write(path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error);
}
