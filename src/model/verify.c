#include "model/verify.h"

#include <glib/gi18n.h>

#include "geometry/clearance.h"

#define SIZE_TOLERANCE 1e-9  /* relative */
#define ANGLE_TOLERANCE 1e-9 /* degrees */

static gboolean is_proper(const DcDiamond *diamond, const DcProblem *problem) {
  const DcPose *pose = &diamond->pose;
  return diamond->design < problem->designs->len && pose->scale > 0 &&
         isfinite(pose->scale + pose->angle + pose->offset.x + pose->offset.y);
}

static gboolean obeys_rules(const DcDiamond *diamond, const DcProblem *problem, double first_size) {
  const DcRules *rules = &problem->rules;
  double size = dc_diamond_size(diamond, problem);
  double turn = diamond->pose.angle - rules->angle_min + ANGLE_TOLERANCE;
  turn -= 360 * floor(turn / 360);
  return (rules->mirror || !diamond->pose.mirrored) &&
         turn <= rules->angle_max - rules->angle_min + 2 * ANGLE_TOLERANCE &&
         size >= rules->min_size * (1 - SIZE_TOLERANCE) &&
         (rules->max_size == 0 || size <= rules->max_size * (1 + SIZE_TOLERANCE)) &&
         (!rules->equal || fabs(size - first_size) <= first_size * SIZE_TOLERANCE);
}

static gboolean check_rules(const GArray *diamonds, const DcProblem *problem, GError **error) {
  double first_size = 0;
  for (guint i = 0; i < diamonds->len; i++) {
    const DcDiamond *diamond = &g_array_index(diamonds, DcDiamond, i);
    gboolean proper = is_proper(diamond, problem);
    if (proper && !diamond->pinned && first_size == 0)
      first_size = dc_diamond_size(diamond, problem);
    if (!proper || (!diamond->pinned && !obeys_rules(diamond, problem, first_size))) {
      g_set_error(error, DC_PROBLEM_ERROR, DC_PROBLEM_ERROR_MISFIT,
                  _("diamond %u breaks the limits on shape, size, turn or mirroring"), i + 1);
      return FALSE;
    }
  }
  return TRUE;
}

gboolean dc_diamonds_verify(const GArray *diamonds, const DcProblem *problem, GError **error) {
  if (!check_rules(diamonds, problem, error))
    return FALSE;
  double tolerance = DC_FIT_TOLERANCE * dc_box_size(problem->stone->bounds);
  g_autoptr(GPtrArray) outlines = dc_shape_array_new();
  for (guint i = 0; i < diamonds->len; i++)
    g_ptr_array_add(outlines, dc_diamond_outline(&g_array_index(diamonds, DcDiamond, i), problem));

  int escaped = dc_shape_find_escape(problem->stone, (const DcShape *const *)outlines->pdata,
                                     outlines->len, problem->rules.margin, tolerance);
  if (escaped >= 0) {
    g_set_error(error, DC_PROBLEM_ERROR, DC_PROBLEM_ERROR_MISFIT,
                _("diamond %d crosses the stone’s edge, a flaw or the margin"), escaped + 1);
    return FALSE;
  }
  for (guint i = 0; i < outlines->len; i++)
    for (guint j = i + 1; j < outlines->len; j++)
      if (!dc_shape_keeps_apart(outlines->pdata[i], outlines->pdata[j], problem->rules.kerf,
                                tolerance)) {
        g_set_error(error, DC_PROBLEM_ERROR, DC_PROBLEM_ERROR_MISFIT,
                    _("diamonds %u and %u overlap or lie closer than the kerf"), i + 1, j + 1);
        return FALSE;
      }
  return TRUE;
}

static gboolean verify_first(const GArray *diamonds, guint n, const DcProblem *problem,
                             GError **error) {
  g_autoptr(GArray) first = dc_diamond_array_new();
  g_array_append_vals(first, diamonds->data, n);
  return dc_diamonds_verify(first, problem, error);
}

gboolean dc_diamonds_keep_verified(GArray *diamonds, const DcProblem *problem, GError **error) {
  if (dc_diamonds_verify(diamonds, problem, NULL))
    return TRUE;
  guint passes = problem->pinned->len + 1, fails = diamonds->len;
  if (!verify_first(diamonds, passes, problem, error))
    return FALSE;
  while (passes + 1 < fails) {
    guint middle = (passes + fails) / 2;
    *(verify_first(diamonds, middle, problem, NULL) ? &passes : &fails) = middle;
  }
  g_array_set_size(diamonds, passes);
  return TRUE;
}
