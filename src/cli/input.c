#include "cli/input.h"

#include <glib/gi18n.h>
#include <string.h>

#include "cli/message.h"
#include "cli/solid.h"
#include "formats/file.h"
#include "formats/import/limits.h"
#include "formats/project/fields.h"
#include "model/library.h"

static gboolean refuse_import_flags(const DcArguments *arguments, GError **error) {
  for (DcFlag flag = DC_FLAG_OUTLINE; flag <= DC_FLAG_DPI; flag++)
    if (dc_arguments_find(arguments, flag))
      return dc_usage_error(error, _("--%s applies to a drawing, not to a project"),
                            dc_flag_info(flag)->name);
  return TRUE;
}

static gboolean refuse_photo_flags(const DcArguments *arguments, GError **error) {
  for (DcFlag flag = DC_FLAG_SHEET; flag <= DC_FLAG_THICKNESS; flag++)
    if (dc_arguments_find(arguments, flag))
      return dc_usage_error(error, _("--%s applies only to a picture"), dc_flag_info(flag)->name);
  return TRUE;
}

gboolean dc_input_read(const DcArguments *arguments, DcInput *input, GError **error) {
  gboolean named_project = g_str_has_suffix(arguments->file, DC_PROJECT_SUFFIX);
  g_autoptr(GBytes) bytes = dc_file_read(arguments->file,
                                         named_project                       ? DC_PROJECT_MAX_BYTES
                                         : dc_scan_is_named(arguments->file) ? DC_SCAN_MAX_BYTES
                                                                             : DC_LIMIT_BYTES,
                                         error);
  if (!bytes)
    return FALSE;
  g_autofree char *name = g_filename_display_name(arguments->file);
  input->fresh = !named_project && !dc_project_sniff(bytes);
  if (input->fresh && dc_scan_sniff(bytes, name)) {
    g_autoptr(DcScan) scan = dc_scan_parse(bytes, name, error);
    input->project = scan ? dc_solid_start(arguments, scan, error) : NULL;
  } else if (input->fresh) {
    DcReadOptions options = dc_arguments_read_options(arguments);
    input->drawing = dc_drawing_parse(bytes, name, &options, error);
    return input->drawing && (input->drawing->trace || refuse_photo_flags(arguments, error)) &&
           dc_solid_check_flags(arguments, FALSE, error);
  } else {
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    input->project = dc_project_parse(bytes, name, warnings, error);
    dc_message_warn_all(warnings);
  }
  if (!input->project)
    return FALSE;
  if (input->project->scan.mesh)
    return dc_solid_check_flags(arguments, TRUE, error) &&
           dc_solid_apply(arguments, &input->project->scan, input->fresh, error);
  return refuse_import_flags(arguments, error) && dc_solid_check_flags(arguments, FALSE, error);
}

void dc_input_clear(DcInput *input) {
  g_clear_pointer(&input->drawing, dc_drawing_unref);
  g_clear_pointer(&input->project, dc_project_free);
}

void dc_input_blame(const DcArguments *arguments, GError **error) {
  g_autofree char *name = g_filename_display_name(arguments->file);
  g_prefix_error(error, "%s: ", name);
}

DcShape *dc_input_stone(const DcArguments *arguments, const DcDrawing *drawing, GError **error) {
  g_autoptr(GArray) flaws = g_array_new(FALSE, FALSE, sizeof(guint));
  DcImportChoices choices = dc_arguments_import_choices(arguments, flaws);
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  DcShape *stone = dc_drawing_build(drawing, DC_PURPOSE_STONE, &choices, warnings, error);
  dc_message_warn_all(warnings);
  if (stone && drawing->size_guess && choices.width + choices.height + choices.dpi == 0)
    dc_message_print(_("hint: %s"), _("set the true size with --width, --height or --dpi"));
  const DcOutline *last = &drawing->outlines[drawing->n_outlines - 1];
  if (stone && !choices.choose_flaws && !last->closed && dc_shape_contains(stone, last->place))
    dc_message_print(_("hint: %s"), _("an open line that --flaws names is taken as a crack"));
  if (stone && drawing->trace && drawing->trace->on_sheet && !drawing->trace->is_card &&
      !dc_arguments_find(arguments, DC_FLAG_THICKNESS))
    dc_message_print(_("hint: %s"),
                     _("give --thickness, or a slab is traced about 2 per cent too large"));
  return stone;
}

static DcProjectDesign *add_drawn_design(const DcArguments *arguments, DcProject *project,
                                         const char *path, GError **error) {
  DcReadOptions options = dc_arguments_read_options(arguments);
  options.trace = (DcTraceOptions){0};
  DcImportChoices choices = {.repair = dc_arguments_find(arguments, DC_FLAG_REPAIR) != NULL};
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(DcShape) shape =
      dc_import_file(path, DC_PURPOSE_DIAMOND, &options, &choices, warnings, error);
  dc_message_warn_all(warnings);
  g_autofree char *name = g_filename_display_basename(path);
  return shape ? dc_project_add_design(project, name, shape->rings[0], 1) : NULL;
}

/* A built-in name wins over a file of that name, which "./" reaches. */
static DcProjectDesign *add_design(const DcArguments *arguments, DcProject *project,
                                   const char *word, GError **error) {
  DcLibraryShape choice;
  g_autoptr(GError) refusal = NULL;
  if (!dc_library_parse(word, &choice, &refusal)) {
    if (g_file_test(word, G_FILE_TEST_EXISTS) ||
        (refusal->code == DC_LIBRARY_ERROR_UNKNOWN && strcspn(word, "./") < strcspn(word, ":")))
      return project->scan.mesh ? dc_solid_add_gem(project, word, error)
                                : add_drawn_design(arguments, project, word, error);
    if (refusal->code == DC_LIBRARY_ERROR_UNKNOWN)
      g_set_error(error, DC_LIBRARY_ERROR, DC_LIBRARY_ERROR_UNKNOWN,
                  _("“%s” is neither a built-in shape nor a file"), word);
    else
      g_propagate_error(error, g_steal_pointer(&refusal));
    return NULL;
  }
  g_autofree char *name = dc_library_name(&choice);
  g_autoptr(DcShape) shape = dc_library_build(&choice);
  DcProjectDesign *design = dc_project_add_design(project, name, shape->rings[0], 1);
  design->library_id = g_strdup(choice.id);
  design->ratio = choice.ratio;
  design->sides = choice.sides;
  design->size = choice.length;
  return !project->scan.mesh || dc_project_cut_gem(design, error) ? design : NULL;
}

static gboolean replace_designs(const DcArguments *arguments, DcProject *project, GError **error) {
  if (project->pinned->len > 0)
    dc_message_warn(_("--diamond replaces the project’s shapes, so its pins are left out"));
  g_array_set_size(project->pinned, 0);
  g_array_set_size(project->designs, 0);
  DcProjectDesign *design = NULL;
  for (guint i = 0; i < arguments->given->len; i++) {
    const DcArgument *argument = &g_array_index(arguments->given, DcArgument, i);
    if (argument->flag == DC_FLAG_DIAMOND) {
      design = add_design(arguments, project, argument->text, error);
      if (!design)
        return FALSE;
    } else if (argument->flag == DC_FLAG_PRICE && design) {
      design->price = g_array_index(argument->numbers, double, 0);
    } else if (argument->flag == DC_FLAG_AT_MOST && design) {
      design->most = (guint)g_array_index(argument->numbers, double, 0);
    } else if (argument->flag == DC_FLAG_STOCK_SIZE && design) {
      if (design->size > 0)
        return dc_usage_error(error, _("“%s” has a stock size already"), design->name);
      design->size = g_array_index(argument->numbers, double, 0);
    } else if (design && !dc_solid_set_proportion(design, argument, error)) {
      return FALSE;
    }
  }
  return TRUE;
}

/* By which the flags scale a picture's outlines. */
static double find_factor(const DcArguments *arguments, const DcDrawing *drawing) {
  DcBox box =
      drawing->outlines[(guint)dc_arguments_number(arguments, DC_FLAG_OUTLINE, 1) - 1].bounds;
  return dc_arguments_number(arguments, DC_FLAG_WIDTH, dc_box_width(box)) / dc_box_width(box) *
         dc_arguments_number(arguments, DC_FLAG_HEIGHT, dc_box_height(box)) / dc_box_height(box) *
         drawing->trace->dpi / dc_arguments_number(arguments, DC_FLAG_DPI, drawing->trace->dpi);
}

static DcProject *start_project(const DcArguments *arguments, const DcDrawing *drawing,
                                GError **error) {
  g_autoptr(DcShape) stone = dc_input_stone(arguments, drawing, error);
  if (!stone)
    return NULL;
  g_autoptr(DcProblem) problem = dc_problem_new(stone);
  DcOptions options = dc_options_default(DC_METHOD_SEARCH);
  DcProject *project = dc_project_from_problem(problem, &options, NULL);
  if (drawing->trace)
    project->photo = dc_trace_photo(drawing->trace, find_factor(arguments, drawing));
  return project;
}

DcProblem *dc_input_load_problem(const DcArguments *arguments, DcInput *input, GError **error) {
  if (!dc_input_read(arguments, input, error))
    return NULL;
  if (input->fresh && !dc_arguments_find(arguments, DC_FLAG_DIAMOND)) {
    dc_usage_error(error, _("name the diamond’s shape, as in --diamond round"));
    return NULL;
  }
  if (input->drawing)
    input->project = start_project(arguments, input->drawing, error);
  g_clear_pointer(&input->drawing, dc_drawing_unref);
  DcProject *project = input->project;
  if (!project || !dc_arguments_apply(arguments, &project->rules, &project->options, error) ||
      (dc_arguments_find(arguments, DC_FLAG_DIAMOND) &&
       !replace_designs(arguments, project, error)))
    return NULL;
  DcProblem *problem = dc_project_to_problem(project, error);
  if (!problem)
    dc_input_blame(arguments, error);
  return problem;
}
