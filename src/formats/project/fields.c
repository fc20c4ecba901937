#include "formats/project/fields.h"

#include <glib/gi18n.h>

#include "formats/json.h"
#include "formats/project/mesh.h"

#define FIELD(key, sort, type, member)                                                             \
  .name = (key), .kind = DC_FIELD_##sort, .offset = offsetof(type, member)
#define OF(Type, list) .size = sizeof(Type), .fields = (list)
#define CHOICES(...) .choices = ((const char *const[]){__VA_ARGS__, NULL})
#define METHODS                                                                                    \
  CHOICES([DC_METHOD_SEARCH] = "search", [DC_METHOD_VERTEX_ADDITION] = "vertex-addition")

static const DcField rules_fields[] = {
    {FIELD("mirror", FLAG, DcRules, mirror)},
    {FIELD("angle_min", NUMBER, DcRules, angle_min)},
    {FIELD("angle_max", NUMBER, DcRules, angle_max)},
    {FIELD("count", COUNT, DcRules, count)},
    {FIELD("fill", FLAG, DcRules, fill)},
    {FIELD("placement", CHOICE, DcRules, placement),
     CHOICES([DC_PLACEMENT_SIMULTANEOUS] = "simultaneous", [DC_PLACEMENT_GREEDY] = "greedy")},
    {FIELD("equal", FLAG, DcRules, equal)},
    {FIELD("saw", FLAG, DcRules, saw), .rare = TRUE},
    {FIELD("kerf", NUMBER, DcRules, kerf)},
    {FIELD("margin", NUMBER, DcRules, margin)},
    {FIELD("min_size", NUMBER, DcRules, min_size)},
    {FIELD("max_size", NUMBER, DcRules, max_size)},
    {FIELD("value_exponent", NUMBER, DcRules, value_exponent)},
    {0},
};

static const DcField options_fields[] = {
    {FIELD("method", CHOICE, DcOptions, method), METHODS},
    {FIELD("gap", NUMBER, DcOptions, gap)},
    {FIELD("breakpoint_width", NUMBER, DcOptions, breakpoint_width)},
    {FIELD("time_limit", NUMBER, DcOptions, time_limit)},
    {FIELD("effort", NUMBER, DcOptions, effort)},
    {FIELD("seed", COUNT, DcOptions, seed)},
    {FIELD("threads", COUNT, DcOptions, threads)},
    {0},
};

static const DcField ball_fields[] = {
    {FIELD("centre", NUMBERS, DcBall, centre), .size = sizeof(DcVector)},
    {FIELD("radius", NUMBER, DcBall, radius), .required = TRUE},
    {0},
};

static const DcField plane_fields[] = {
    {FIELD("normal", NUMBERS, DcSawPlane, plane.normal), .size = sizeof(DcVector)},
    {FIELD("distance", NUMBER, DcSawPlane, plane.distance)},
    {FIELD("below", COUNT, DcSawPlane, below)},
    {FIELD("above", COUNT, DcSawPlane, above)},
    {0},
};

const DcField dc_scan_fields[] = {
    {FIELD("mm_per_unit", NUMBER, DcProjectScan, unit)},
    {FIELD("sized", FLAG, DcProjectScan, sized)},
    {FIELD("weighed", FLAG, DcProjectScan, weighed)},
    {FIELD("density", NUMBER, DcProjectScan, density)},
    {FIELD("balls", RECORDS, DcProjectScan, balls), OF(DcBall, ball_fields)},
    {FIELD("mesh", MESH, DcProjectScan, mesh), .required = TRUE},
    {0},
};

const DcField dc_project_fields[] = {
    {FIELD("display_unit", CHOICE, DcProject, inches), CHOICES("mm", "in")},
    {FIELD("rules", RECORD, DcProject, rules), .fields = rules_fields},
    {FIELD("options", RECORD, DcProject, options), .fields = options_fields},
    {FIELD("stone", POINTS, DcProject, stone), .required = TRUE},
    {FIELD("flaws", OUTLINES, DcProject, flaws), .required = TRUE},
    {FIELD("pinned", RECORDS, DcProject, pinned), OF(DcDiamond, dc_diamond_fields)},
    {FIELD("unfinished_stone", POINTS, DcProject, unfinished_stone)},
    {FIELD("unfinished_flaw", POINTS, DcProject, unfinished_flaw)},
    {0},
};

const DcField dc_design_fields[] = {
    {FIELD("name", TEXT, DcProjectDesign, name)},
    {FIELD("price", NUMBER, DcProjectDesign, price)},
    {FIELD("size", NUMBER, DcProjectDesign, size), .rare = TRUE},
    {FIELD("at_most", COUNT, DcProjectDesign, most), .rare = TRUE},
    {FIELD("library_id", TEXT, DcProjectDesign, library_id)},
    {FIELD("ratio", NUMBER, DcProjectDesign, ratio)},
    {FIELD("sides", COUNT, DcProjectDesign, sides)},
    {FIELD("outline", POINTS, DcProjectDesign, outline), .required = TRUE},
    {FIELD("unfinished", POINTS, DcProjectDesign, unfinished)},
    {FIELD("table", NUMBER, DcProjectDesign, proportions.table), .rare = TRUE},
    {FIELD("crown_angle", NUMBER, DcProjectDesign, proportions.crown), .rare = TRUE},
    {FIELD("pavilion_angle", NUMBER, DcProjectDesign, proportions.pavilion), .rare = TRUE},
    {FIELD("girdle", NUMBER, DcProjectDesign, proportions.girdle), .rare = TRUE},
    {FIELD("solid", MESH, DcProjectDesign, solid)},
    {0},
};

const DcField dc_photo_fields[] = {
    {FIELD("origin", POINT, DcPhoto, place.offset)},
    {FIELD("mm_per_pixel", NUMBER, DcPhoto, place.scale)},
    {FIELD("angle", NUMBER, DcPhoto, place.angle)},
    {FIELD("mirrored", FLAG, DcPhoto, place.mirrored)},
    {FIELD("opacity", NUMBER, DcPhoto, opacity)},
    {FIELD("image", BYTES, DcPhoto, image), .required = TRUE},
    {0},
};

const DcField dc_plan_fields[] = {
    {FIELD("status", CHOICE, DcPlan, status), .required = TRUE,
     CHOICES([DC_STATUS_NO_FIT] = "no-fit", [DC_STATUS_FEASIBLE] = "feasible",
             [DC_STATUS_OPTIMAL] = "optimal")},
    {FIELD("ending", CHOICE, DcPlan, ending),
     CHOICES([DC_ENDING_FINISHED] = "finished", [DC_ENDING_TIME_LIMIT] = "time-limit",
             [DC_ENDING_STOPPED] = "stopped", [DC_ENDING_ABANDONED] = "abandoned")},
    {FIELD("method", CHOICE, DcPlan, method), METHODS},
    {FIELD("scale_bound", NUMBER, DcPlan, scale_bound)},
    {FIELD("value_bound", NUMBER, DcPlan, value_bound)},
    {FIELD("seconds", NUMBER, DcPlan, seconds)},
    {FIELD("z", NUMBER, DcPlan, z)},
    {FIELD("z_low", NUMBER, DcPlan, z_low)},
    {FIELD("diamonds", RECORDS, DcPlan, diamonds), OF(DcDiamond, dc_diamond_fields),
     .required = TRUE},
    {FIELD("greedy", RECORDS, DcPlan, greedy), OF(DcDiamond, dc_diamond_fields)},
    {FIELD("planes", RECORDS, DcPlan, planes), OF(DcSawPlane, plane_fields)},
    {0},
};

const DcField dc_diamond_fields[] = {
    {FIELD("cut", COUNT, DcDiamond, design)},
    {FIELD("scale", NUMBER, DcDiamond, pose.scale), .required = TRUE},
    {FIELD("angle", NUMBER, DcDiamond, pose.angle), .required = TRUE},
    {FIELD("offset", POINT, DcDiamond, pose.offset), .required = TRUE},
    {FIELD("mirrored", FLAG, DcDiamond, pose.mirrored)},
    {FIELD("pinned", FLAG, DcDiamond, pinned)},
    {FIELD("number", COUNT, DcDiamond, number), .rare = TRUE},
    {FIELD("turn", NUMBERS, DcDiamond, motion.turn), .size = sizeof(DcTurn)},
    {FIELD("place", NUMBERS, DcDiamond, motion.offset), .size = sizeof(DcVector)},
    {0},
};

#define DIGEST(sum, ...)                                                                           \
  digest(sum, (double[]){__VA_ARGS__}, G_N_ELEMENTS(((double[]){__VA_ARGS__})))

static void digest(GChecksum *sum, const double *numbers, guint n) {
  for (guint i = 0; i < n; i++) {
    double number = numbers[i] == 0 ? 0 : numbers[i]; /* one zero, not two */
    guint64 bits;
    memcpy(&bits, &number, sizeof bits);
    bits = GUINT64_TO_LE(bits);
    g_checksum_update(sum, (const guchar *)&bits, sizeof bits);
  }
}

static void digest_shape(GChecksum *sum, const DcShape *shape) {
  DIGEST(sum, shape->n_rings);
  for (guint r = 0; r < shape->n_rings; r++) {
    DIGEST(sum, shape->rings[r].n);
    for (guint i = 0; i < shape->rings[r].n; i++)
      DIGEST(sum, shape->rings[r].points[i].x, shape->rings[r].points[i].y);
  }
}

static void digest_diamonds(GChecksum *sum, const GArray *diamonds) {
  DIGEST(sum, diamonds->len);
  for (guint i = 0; i < diamonds->len; i++) {
    const DcDiamond *diamond = &g_array_index(diamonds, DcDiamond, i);
    const DcPose *pose = &diamond->pose;
    DIGEST(sum, diamond->design, pose->scale, pose->angle, pose->offset.x, pose->offset.y,
           !!pose->mirrored);
  }
}

char *dc_plan_fingerprint(const DcPlan *plan, const DcShape *stone) {
  g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
  const DcProblem *problem = plan->problem;
  const DcRules *rules = &problem->rules;
  digest_shape(sum, stone);
  DIGEST(sum, problem->designs->len);
  for (guint i = 0; i < problem->designs->len; i++) {
    digest_shape(sum, dc_problem_design(problem, i)->shape);
    DIGEST(sum, dc_problem_design(problem, i)->price);
  }
  digest_diamonds(sum, problem->pinned);
  DIGEST(sum, !!rules->mirror, rules->angle_min, rules->angle_max, rules->count, !!rules->fill,
         rules->placement == DC_PLACEMENT_GREEDY, !!rules->equal, rules->kerf, rules->margin,
         rules->min_size, rules->max_size, rules->value_exponent);
  for (guint i = 0; (rules->saw || dc_problem_is_order(problem)) && i < problem->designs->len; i++)
    DIGEST(sum, !!rules->saw, dc_problem_design(problem, i)->size,
           dc_problem_design(problem, i)->most);
  digest_diamonds(sum, plan->diamonds);
  DIGEST(sum, plan->status == DC_STATUS_OPTIMAL, plan->scale_bound, plan->value_bound);
  return g_strdup(g_checksum_get_string(sum));
}

char *dc_solid_plan_fingerprint(const DcPlan *plan, const DcProjectScan *scan) {
  g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
  const DcProblem *problem = plan->problem;
  const DcRules *rules = &problem->rules;
  dc_mesh_digest(scan->mesh, sum);
  DIGEST(sum, scan->unit, scan->density, scan->balls->len, problem->designs->len);
  digest(sum, (double *)scan->balls->data, 4 * scan->balls->len);
  for (guint i = 0; i < problem->designs->len; i++) {
    const DcDesign *design = dc_problem_design(problem, i);
    dc_mesh_digest(design->solid, sum);
    DIGEST(sum, design->price, design->size, design->most);
  }
  DIGEST(sum, rules->count, !!rules->fill, !!rules->equal, rules->kerf, rules->margin,
         rules->min_size, rules->max_size, rules->value_exponent);
  digest_diamonds(sum, plan->diamonds);
  DIGEST(sum, plan->status == DC_STATUS_OPTIMAL, plan->scale_bound, plan->value_bound);
  return g_strdup(g_checksum_get_string(sum));
}

gboolean dc_project_check_size(const char *text, gsize size, GError **error) {
  gsize values;
  if (*text != '{' || !dc_json_is_plain(text, size, &values))
    g_set_error_literal(error, DC_PROJECT_ERROR, DC_PROJECT_ERROR_DAMAGED,
                        _("the project is damaged: it is not plain JSON, or is nested too deeply"));
  else if (size > DC_PROJECT_MAX_BYTES || values > DC_PROJECT_MAX_VALUES)
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_MESSAGE_TOO_LARGE,
                _("the project is larger than the limit of %g MB or %d values"),
                DC_PROJECT_MAX_BYTES / 1e6, DC_PROJECT_MAX_VALUES);
  else
    return TRUE;
  return FALSE;
}
