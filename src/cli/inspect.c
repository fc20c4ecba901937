/* The commands that describe shapes: inspect and shapes. */
#include <glib/gi18n.h>

#include "cli/commands.h"
#include "cli/input.h"
#include "cli/json.h"
#include "cli/report.h"
#include "cli/solid.h"
#include "model/library.h"
#include "wording/summary.h"

#define MAX_LISTED 40 /* outlines, in a table */
#define MAX_NAME_LENGTH 30

/* Each outline's part where the flags choose the stone and the flaws. */
static DcReason *classify(const DcArguments *arguments, const DcDrawing *drawing, DcRole **roles) {
  g_autoptr(GArray) flaws = g_array_new(FALSE, FALSE, sizeof(guint));
  DcImportChoices choices = dc_arguments_import_choices(arguments, flaws);
  int stone = choices.stone <= drawing->n_outlines ? (int)choices.stone - 1 : -1;
  DcReason *reasons = dc_drawing_classify(drawing, stone);
  *roles = g_new0(DcRole, drawing->n_outlines);
  for (guint i = 0; i < drawing->n_outlines; i++)
    if (!choices.choose_flaws || reasons[i] == DC_REASON_STONE)
      (*roles)[i] = dc_reason_role(reasons[i]);
  for (guint i = 0; i < choices.n_flaws; i++)
    if (choices.flaws[i] <= drawing->n_outlines)
      (*roles)[choices.flaws[i] - 1] = DC_ROLE_FLAW;
  return reasons;
}

static void add_outlines(GString *json, const DcArguments *arguments, const DcDrawing *drawing) {
  static const char *const role_names[] = {"left-out", "stone", "flaw"};
  g_autofree DcRole *roles = NULL;
  g_free(classify(arguments, drawing, &roles));
  dc_json_boolean(json, "size_is_guess", drawing->size_guess != NULL);
  dc_json_open_array(json, "outlines");
  for (guint i = 0; i < drawing->n_outlines; i++) {
    const DcOutline *outline = &drawing->outlines[i];
    dc_json_open_object(json, NULL);
    dc_json_integer(json, "number", i + 1);
    dc_json_string(json, "name", outline->name);
    dc_json_string(json, "role", role_names[roles[i]]);
    dc_json_boolean(json, "closed", outline->closed);
    dc_json_number(json, "width", dc_box_width(outline->bounds));
    dc_json_number(json, "height", dc_box_height(outline->bounds));
    dc_json_number(json, "area", outline->area);
    dc_json_close_object(json);
  }
  dc_json_close_array(json);
}

static void print_json(const DcArguments *arguments, const DcShape *stone,
                       const DcDrawing *drawing) {
  g_autoptr(GString) json = dc_json_start();
  dc_json_number(json, "area", stone->area);
  dc_json_number(json, "width", dc_box_width(stone->bounds));
  dc_json_number(json, "height", dc_box_height(stone->bounds));
  dc_json_integer(json, "holes", stone->n_rings - 1);
  dc_json_integer(json, "vertices", stone->n_points);
  dc_json_points(json, "outline", stone->rings[0]);
  if (drawing)
    add_outlines(json, arguments, drawing);
  dc_json_print(json, stdout);
}

static char *measure_box(DcBox box) {
  return dc_measure_size(dc_box_width(box), dc_box_height(box), DC_UNIT_MM);
}

static void print_stone(const DcShape *stone) {
  g_autoptr(GPtrArray) rows = dc_report_rows_new();
  dc_report_add_row(rows,
                    (char *[]){g_strdup(C_("table", "Size")), measure_box(stone->bounds), NULL});
  dc_report_add_row(rows, (char *[]){g_strdup(C_("table", "Area")),
                                     dc_measure_area(stone->area, DC_UNIT_MM), NULL});
  dc_report_add_row(rows, (char *[]){g_strdup(C_("table", "Flaws")),
                                     g_strdup_printf("%u", stone->n_rings - 1), NULL});
  dc_report_add_row(rows, (char *[]){g_strdup(C_("table", "Vertices")),
                                     g_strdup_printf("%u", stone->n_points), NULL});
  dc_report_table(rows, 0);
}

static const char *describe_role(DcRole role, DcReason reason) {
  if (role != DC_ROLE_LEFT_OUT)
    return role == DC_ROLE_STONE ? C_("role", "stone") : C_("role", "flaw");
  return dc_reason_role(reason) == role ? dc_reason_describe(reason) : C_("role", "not chosen");
}

static void print_outlines(const DcArguments *arguments, const DcDrawing *drawing) {
  g_autofree DcRole *roles = NULL;
  g_autofree DcReason *reasons = classify(arguments, drawing, &roles);
  g_autoptr(GPtrArray) rows = dc_report_rows_new();
  dc_report_add_row(
      rows, (char *[]){g_strdup(C_("table", "Outline")), g_strdup(C_("table", "Size as drawn")),
                       g_strdup(C_("table", "Role")), g_strdup(C_("table", "Name")), NULL});
  for (guint i = 0; i < MIN(drawing->n_outlines, MAX_LISTED); i++) {
    const DcOutline *outline = &drawing->outlines[i];
    dc_report_add_row(
        rows,
        (char *[]){g_strdup_printf("%u", i + 1), measure_box(outline->bounds),
                   g_strdup(describe_role(roles[i], reasons[i])),
                   dc_summary_clean(outline->name ? outline->name : "", MAX_NAME_LENGTH), NULL});
  }
  dc_report_table(rows, 1 << 0 | 1 << 1);
  if (drawing->n_outlines > MAX_LISTED)
    g_print("%s\n", _("--json lists the rest"));
}

static DcShape *project_stone(const DcArguments *arguments, DcProject *project, GError **error) {
  /* The stone can be described before a diamond is drawn. */
  g_autoptr(DcShape) stand_in = dc_library_build(&(DcLibraryShape){.id = "princess"});
  g_array_set_size(project->pinned, 0);
  g_array_set_size(project->designs, 0);
  dc_project_add_design(project, "", stand_in->rings[0], 1);
  project->rules = dc_rules_default();
  g_autoptr(DcProblem) problem = dc_project_to_problem(project, error);
  if (!problem)
    dc_input_blame(arguments, error);
  return problem ? dc_shape_ref(problem->stone) : NULL;
}

DcExit dc_command_inspect(const DcArguments *arguments) {
  g_autoptr(GError) error = NULL;
  g_auto(DcInput) input = {0};
  if (!dc_input_read(arguments, &input, &error))
    return dc_message_fail(error);
  if (!input.drawing && input.project->scan.mesh) {
    dc_solid_inspect(input.project, dc_arguments_find(arguments, DC_FLAG_JSON) != NULL);
    return DC_EXIT_SUCCESS;
  }
  const DcDrawing *drawing = input.drawing;
  g_autoptr(DcShape) stone = drawing ? dc_input_stone(arguments, drawing, &error)
                                     : project_stone(arguments, input.project, &error);
  if (dc_arguments_find(arguments, DC_FLAG_JSON)) {
    if (stone)
      print_json(arguments, stone, drawing);
  } else {
    /* The list helps most where the choice of outlines has failed. */
    gboolean listed = drawing && drawing->n_outlines > 1;
    if (listed)
      print_outlines(arguments, drawing);
    if (stone && listed)
      g_print("\n");
    if (stone)
      print_stone(stone);
  }
  return stone ? DC_EXIT_SUCCESS : dc_message_fail(error);
}

static char *describe_parameter(const DcLibraryShape *shape) {
  if (shape->ratio > 0)
    return g_strdup_printf(_("%s:R sets length over width (%g)"), shape->id, shape->ratio);
  if (shape->sides > 0)
    return g_strdup_printf(g_str_equal(shape->id, "star") ? _("%s:N has N points (%u)")
                                                          : _("%s:N has N sides (%u)"),
                           shape->id, shape->sides);
  return g_strdup("");
}

DcExit dc_command_shapes(const DcArguments *arguments) {
  g_autoptr(GPtrArray) rows = dc_report_rows_new();
  g_autoptr(GString) json = dc_json_start();
  dc_json_open_array(json, "shapes");
  for (guint i = 0; i < dc_library_count(); i++) {
    DcLibraryShape choice = dc_library_get(i);
    g_autoptr(DcShape) shape = dc_library_build(&choice);
    dc_report_add_row(rows, (char *[]){g_strdup(choice.id), measure_box(shape->bounds),
                                       describe_parameter(&choice), NULL});
    dc_json_open_object(json, NULL);
    dc_json_string(json, "name", choice.id);
    if (choice.ratio > 0)
      dc_json_number(json, "ratio", choice.ratio);
    if (choice.sides > 0)
      dc_json_integer(json, "sides", choice.sides);
    dc_json_boolean(json, "solid", dc_gem_exists(choice.id));
    dc_json_points(json, "outline", shape->rings[0]);
    dc_json_close_object(json);
  }
  dc_json_close_array(json);
  if (dc_arguments_find(arguments, DC_FLAG_JSON)) {
    dc_json_print(json, stdout);
  } else {
    dc_report_table(rows, 1 << 1);
    g_print("\n%s\n  triangle square pentagon hexagon heptagon octagon\n",
            _("These polygons have names of their own:"));
  }
  return DC_EXIT_SUCCESS;
}
