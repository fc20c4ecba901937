#include "cli/solid.h"

#include <glib/gi18n.h>

#include "cli/json.h"
#include "cli/message.h"
#include "cli/report.h"
#include "formats/file.h"
#include "solid/tree.h"
#include "wording/solid.h"

DcProject *dc_solid_start(const DcArguments *arguments, const DcScan *scan, GError **error) {
  if (scan->holes && !dc_arguments_find(arguments, DC_FLAG_REPAIR)) {
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA, _("%s: %s; --repair closes holes flat"),
                scan->name, scan->holes);
    return NULL;
  }
  dc_message_warn_all(scan->warnings);
  if (scan->holes) {
    g_autofree char *text = g_strdup_printf(_("%s: %s; what was closed is a guess at the stone"),
                                            scan->name, scan->holes);
    dc_message_warn(text);
  }
  DcProject *project = dc_project_new();
  dc_project_set_scan(project, scan->mesh);
  project->scan.sized = scan->is_design;
  return project;
}

static gboolean refuse_flags(const DcArguments *arguments, const DcFlag *flags, guint n,
                             const char *why, GError **error) {
  for (guint i = 0; i < n; i++)
    if (dc_arguments_find(arguments, flags[i]))
      return dc_usage_error(error, "--%s: %s", dc_flag_info(flags[i])->name, why);
  return TRUE;
}

gboolean dc_solid_check_flags(const DcArguments *arguments, gboolean solid, GError **error) {
  static const DcFlag flat[] = {
      DC_FLAG_NO_SAW,       DC_FLAG_TRACE,   DC_FLAG_OUTLINE,   DC_FLAG_FLAWS,
      DC_FLAG_SHEET,        DC_FLAG_CORNERS, DC_FLAG_THICKNESS, DC_FLAG_DPI,
      DC_FLAG_DECIMAL_MARK, DC_FLAG_COLUMNS, DC_FLAG_Y_UP,      DC_FLAG_CUT_FILE,
      DC_FLAG_HAIRLINE,     DC_FLAG_CURVES,  DC_FLAG_MARKS,     DC_FLAG_BACK};
  static const DcFlag solids[] = {DC_FLAG_LENGTH,  DC_FLAG_CARATS,    DC_FLAG_MATERIAL,
                                  DC_FLAG_DENSITY, DC_FLAG_INCLUSION, DC_FLAG_TABLE,
                                  DC_FLAG_CROWN,   DC_FLAG_PAVILION,  DC_FLAG_GIRDLE};
  return solid ? refuse_flags(arguments, flat, G_N_ELEMENTS(flat),
                              _("this applies to flat stones, and the stone is a solid"), error)
               : refuse_flags(arguments, solids, G_N_ELEMENTS(solids),
                              _("this applies only to a solid stone, from a mesh"), error);
}

gboolean dc_solid_apply(const DcArguments *arguments, DcProjectScan *scan, gboolean fresh,
                        GError **error) {
  double density =
      dc_arguments_find(arguments, DC_FLAG_MATERIAL)
          ? dc_materials()[(guint)dc_arguments_number(arguments, DC_FLAG_MATERIAL, 0)].density
          : scan->density;
  dc_project_set_density(scan, dc_arguments_number(arguments, DC_FLAG_DENSITY, density));
  DcVector sides = dc_cuboid_sides(scan->mesh->bounds);
  double unit = dc_arguments_number(arguments, DC_FLAG_WIDTH, 0) / sides.x +
                dc_arguments_number(arguments, DC_FLAG_HEIGHT, 0) / sides.y +
                dc_arguments_number(arguments, DC_FLAG_LENGTH, 0) / scan->length +
                cbrt(dc_arguments_number(arguments, DC_FLAG_CARATS, 0) /
                     dc_carats(scan->mesh->whole_volume, scan->density));
  scan->sized |= unit > 0;
  scan->weighed = unit > 0 ? dc_arguments_find(arguments, DC_FLAG_CARATS) != NULL : scan->weighed;
  scan->unit = unit > 0 ? unit : scan->unit;
  if (fresh && !scan->sized) {
    g_autofree char *name = g_filename_display_name(arguments->file);
    g_autofree char *text =
        g_strdup_printf(_("%s: a mesh has no unit, and was taken to be in millimetres"), name);
    dc_message_warn(text);
    dc_message_print(_("hint: %s"), _("set the true size with --carats or --length"));
  }
  guint first = scan->balls->len;
  for (guint i = 0; i < arguments->given->len; i++) {
    const DcArgument *argument = &g_array_index(arguments->given, DcArgument, i);
    const double *n = (const double *)argument->numbers->data;
    if (argument->flag == DC_FLAG_INCLUSION)
      g_array_append_vals(scan->balls,
                          &(DcBall){dc_vector_scale((DcVector){n[0], n[1], n[2]}, 1 / scan->unit),
                                    n[3] / 2 / scan->unit},
                          1);
  }
  g_autoptr(DcTree) tree = first < scan->balls->len ? dc_tree_new(scan->mesh) : NULL;
  for (guint i = first; i < scan->balls->len; i++) {
    DcBall ball = g_array_index(scan->balls, DcBall, i);
    if (dc_tree_winding(tree, tree->outside, ball.centre) < 1 &&
        dc_tree_nearest(tree, tree->outside, ball.centre, ball.radius, 0).distance >= ball.radius)
      return dc_usage_error(error, _("--inclusion number %u lies outside the stone"),
                            i - first + 1);
  }
  return dc_project_check_scan(scan, error);
}

DcProjectDesign *dc_solid_add_gem(DcProject *project, const char *path, GError **error) {
  g_autoptr(GBytes) bytes = dc_file_read(path, DC_SCAN_MAX_BYTES, error);
  g_autofree char *name = g_filename_display_name(path), *base = g_filename_display_basename(path);
  if (bytes && !dc_scan_sniff(bytes, name)) {
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                _("%s: a gem in a solid stone must be a convex mesh or a faceting design"), name);
    return NULL;
  }
  g_autoptr(DcScan) scan = bytes ? dc_scan_parse(bytes, name, error) : NULL;
  DcMesh *gem = scan ? dc_scan_make_gem(scan, error) : NULL;
  if (!gem)
    return NULL;
  dc_message_warn_all(scan->warnings);
  DcProjectDesign *design = dc_project_add_design(project, base, (DcRing){0}, 1);
  design->solid = gem;
  return design;
}

gboolean dc_solid_set_proportion(DcProjectDesign *design, const DcArgument *argument,
                                 GError **error) {
  if (argument->flag < DC_FLAG_TABLE || argument->flag > DC_FLAG_GIRDLE)
    return TRUE;
  if (!design->library_id)
    return dc_usage_error(error, _("--%s applies to a built-in shape, not to a file"),
                          dc_flag_info(argument->flag)->name);
  DcProportions *own = &design->proportions;
  double *members[] = {&own->table, &own->crown, &own->pavilion, &own->girdle};
  *members[argument->flag - DC_FLAG_TABLE] = g_array_index(argument->numbers, double, 0);
  g_autoptr(GError) fault = NULL;
  return dc_project_cut_gem(design, &fault) || dc_usage_error(error, "%s", fault->message);
}

static void add_vector(GString *json, const char *name, DcVector vector) {
  dc_json_open_array(json, name);
  for (int k = 0; k < 3; k++)
    dc_json_number(json, NULL, dc_vector_at(vector, k));
  dc_json_close_array(json);
}

void dc_solid_inspect(const DcProject *project, gboolean json) {
  const DcProjectScan *scan = &project->scan;
  g_autoptr(DcMesh) rough = dc_project_rough(scan, scan->mesh);
  double carats = dc_carats(rough->whole_volume, scan->density);
  if (json) {
    g_autoptr(GString) text = dc_json_start();
    dc_json_integer(text, "dimensions", 3);
    dc_json_number(text, "volume", rough->volume);
    dc_json_number(text, "carats", carats);
    add_vector(text, "size", dc_cuboid_sides(rough->bounds));
    dc_json_number(text, "length", scan->length * scan->unit);
    dc_json_integer(text, "triangles", scan->mesh->n_faces);
    dc_json_integer(text, "inclusions", rough->n_shells - 1);
    dc_json_number(text, "mm_per_unit", scan->unit);
    dc_json_boolean(text, "size_is_guess", !scan->sized);
    dc_json_print(text, stdout);
    return;
  }
  g_autoptr(GPtrArray) rows = dc_report_rows_new();
  const char *names[] = {C_("table", "Size"),       C_("table", "Length"),
                         C_("table", "Volume"),     C_("table", "Weight"),
                         C_("table", "Inclusions"), C_("table", "Triangles")};
  char *values[] = {dc_measure_sides(dc_cuboid_sides(rough->bounds), DC_UNIT_MM),
                    dc_measure_length(scan->length * scan->unit, DC_UNIT_MM),
                    dc_measure_volume(rough->volume, DC_UNIT_MM),
                    dc_measure_carats(carats),
                    g_strdup_printf("%u", rough->n_shells - 1),
                    g_strdup_printf("%u", scan->mesh->n_faces)};
  for (guint i = 0; i < G_N_ELEMENTS(names); i++)
    dc_report_add_row(rows, (char *[]){g_strdup(names[i]), values[i], NULL});
  dc_report_table(rows, 0);
}

static void add_gem(GString *json, const DcDiamond *gem, const DcProblem *problem) {
  DcMatrix turn = dc_turn_matrix(gem->motion.turn);
  DcVector sides = dc_gem_sides(gem, problem);
  g_autoptr(DcMesh) placed = dc_diamond_solid(gem, problem);
  dc_json_open_object(json, NULL);
  dc_json_string(json, "shape", dc_problem_design(problem, gem->design)->name);
  dc_json_integer(json, "shape_index", gem->design);
  dc_json_number(json, "scale", gem->pose.scale);
  dc_json_open_array(json, "rotation");
  for (int k = 0; k < 3; k++)
    add_vector(json, NULL, turn.rows[k]);
  dc_json_close_array(json);
  add_vector(json, "offset", gem->motion.offset);
  dc_json_number(json, "length", sides.x);
  dc_json_number(json, "width", sides.y);
  dc_json_number(json, "depth", sides.z);
  dc_json_number(json, "volume", dc_diamond_volume(gem, problem));
  dc_json_number(json, "carats", dc_carats(dc_diamond_volume(gem, problem), problem->density));
  dc_json_number(json, "value", dc_diamond_value(gem, problem));
  dc_json_open_array(json, "corners");
  for (guint i = 0; i < placed->n_vertices; i++)
    add_vector(json, NULL, placed->vertices[i]);
  dc_json_close_array(json);
  dc_json_close_object(json);
}

static void add_side(GString *json, const char *name, guint32 gems) {
  dc_json_open_array(json, name);
  for (guint i = 0; i < DC_MAX_GEMS; i++)
    if (gems & dc_gem_bit(i))
      dc_json_integer(json, NULL, i);
  dc_json_close_array(json);
}

void dc_solid_add_plan(GString *json, const DcPlan *plan) {
  dc_json_integer(json, "dimensions", 3);
  dc_json_number(json, "total_carats", dc_carats(dc_plan_volume(plan), plan->problem->density));
  dc_json_open_array(json, "diamonds");
  for (guint i = 0; i < plan->diamonds->len; i++)
    add_gem(json, dc_plan_diamond(plan, i), plan->problem);
  dc_json_close_array(json);
  dc_json_open_array(json, "saw_cuts");
  for (guint k = 0; k < dc_plan_count_cuts(plan); k++) {
    const DcSawPlane *cut = &g_array_index(plan->planes, DcSawPlane, k);
    dc_json_open_object(json, NULL);
    add_vector(json, "normal", cut->plane.normal);
    dc_json_number(json, "distance", cut->plane.distance);
    add_side(json, "below", cut->below);
    add_side(json, "above", cut->above);
    dc_json_close_object(json);
  }
  dc_json_close_array(json);
}
