#include "cli/output.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

#include "cli/message.h"

static gboolean is_project(const DcArgument *argument) {
  g_autofree char *lower = g_ascii_strdown(argument->text, -1);
  return argument->flag == DC_FLAG_OUTPUT && g_str_has_suffix(lower, DC_PROJECT_SUFFIX);
}

static gboolean find_kind(const DcArgument *argument, DcExportKind *kind) {
  return dc_export_kind_for_path(argument->text, argument->flag == DC_FLAG_CUT_FILE, kind);
}

static gboolean is_export(const DcArgument *argument) {
  return argument->flag == DC_FLAG_OUTPUT || argument->flag == DC_FLAG_CUT_FILE;
}

static gboolean is_same_file(const char *a, const char *b) {
  GStatBuf first, second;
  if (g_stat(a, &first) == 0 && g_stat(b, &second) == 0)
    return S_ISREG(first.st_mode) && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
  g_autofree char *full_a = g_canonicalize_filename(a, NULL);
  g_autofree char *full_b = g_canonicalize_filename(b, NULL);
  return g_str_equal(full_a, full_b);
}

/* A project may be saved over itself. */
static gboolean would_replace(const DcArguments *arguments, const DcArgument *output) {
  for (guint i = 0; i < arguments->given->len; i++) {
    const DcArgument *other = &g_array_index(arguments->given, DcArgument, i);
    if (other != output && dc_flag_info(other->flag)->kind == DC_VALUE_PATH &&
        is_same_file(output->text, other->text))
      return TRUE;
  }
  return !is_project(output) && is_same_file(output->text, arguments->file);
}

gboolean dc_output_check(const DcArguments *arguments, GError **error) {
  gboolean takes_marks = FALSE;
  for (guint i = 0; i < arguments->given->len; i++) {
    const DcArgument *argument = &g_array_index(arguments->given, DcArgument, i);
    DcExportKind kind;
    if (is_export(argument) && !is_project(argument) && !find_kind(argument, &kind))
      return dc_usage_error(
          error,
          argument->flag == DC_FLAG_CUT_FILE
              ? _("%s: a cut file must end in .svg or .dxf")
              : _("%s: an output must end in .svg, .pdf, .dxf, .png, .stl, .obj or .diamondcut"),
          argument->text);
    takes_marks |= argument->flag == DC_FLAG_CUT_FILE ||
                   (is_export(argument) && find_kind(argument, &kind) && kind == DC_EXPORT_PDF);
    if ((is_export(argument) || argument->flag == DC_FLAG_TRACE) &&
        would_replace(arguments, argument))
      return dc_usage_error(error, _("%s: writing here would replace an input or another output"),
                            argument->text);
  }
  const DcFlag for_cuts[] = {DC_FLAG_OFFSET_KERF, DC_FLAG_STONE_OUTLINE};
  for (guint i = 0; i < G_N_ELEMENTS(for_cuts); i++)
    if (dc_arguments_find(arguments, for_cuts[i]) &&
        !dc_arguments_find(arguments, DC_FLAG_CUT_FILE))
      return dc_usage_error(error, _("--%s needs a --cut-file"), dc_flag_info(for_cuts[i])->name);
  return !dc_arguments_find(arguments, DC_FLAG_MARKS) || takes_marks ||
         dc_usage_error(error, _("--marks needs a --cut-file or a PDF"));
}

gboolean dc_output_check_kinds(const DcArguments *arguments, const DcProject *project,
                               GError **error) {
  gboolean solid = project->scan.mesh != NULL;
  for (guint i = 0; i < arguments->given->len; i++) {
    const DcArgument *argument = &g_array_index(arguments->given, DcArgument, i);
    DcExportKind kind;
    if (is_export(argument) && find_kind(argument, &kind) && !dc_export_kind_suits(kind, solid))
      return dc_usage_error(error, "%s: %s", argument->text, dc_export_kind_refusal(solid));
  }
  return TRUE;
}

DcUnit dc_output_unit(const DcArguments *arguments, const DcProject *project) {
  return dc_arguments_export_options(arguments, project->inches ? DC_UNIT_INCH : DC_UNIT_MM).unit;
}

static gboolean write_one(const DcArgument *output, const DcProject *project,
                          const DcExportOptions *options, GError **error) {
  DcExportKind kind;
  if (!find_kind(output, &kind))
    return dc_project_save(project, output->text, error);
  if (project->plan->diamonds->len > 0)
    return dc_export_save(project->plan, kind, options, output->text, error);
  dc_message_print(_("%s: not written, as there is no plan"), output->text);
  return TRUE;
}

gboolean dc_output_write(const DcArguments *arguments, const DcProject *project) {
  DcExportOptions options =
      dc_arguments_export_options(arguments, dc_output_unit(arguments, project));
  g_autofree char *name = g_filename_display_basename(arguments->file);
  if (!options.title)
    options.title = name;
  options.photo = project->photo;
  options.scan_unit = project->scan.unit;
  if (options.offset && project->rules.kerf == 0)
    dc_message_warn(_("the plan has no kerf, so its paths were not offset"));
  gboolean written = TRUE;
  for (guint i = 0; i < arguments->given->len; i++) {
    const DcArgument *argument = &g_array_index(arguments->given, DcArgument, i);
    g_autoptr(GError) error = NULL;
    if (is_export(argument) && !write_one(argument, project, &options, &error)) {
      dc_message_fail(error);
      written = FALSE;
    }
  }
  return written;
}

void dc_output_rescue(const DcProject *project) {
  g_autofree char *path = NULL;
  int descriptor = g_file_open_tmp("plan-XXXXXX" DC_PROJECT_SUFFIX, &path, NULL);
  if (descriptor < 0)
    return;
  g_close(descriptor, NULL);
  if (dc_project_save(project, path, NULL))
    dc_message_print(_("the plan is kept; write it with: diamondcut-cli export %s --output FILE"),
                     path);
  else
    g_unlink(path);
}
