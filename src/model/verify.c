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

static guint number_of(const GArray *diamonds, guint index) {
  const DcDiamond *diamond = &g_array_index(diamonds, DcDiamond, index);
  return diamond->pinned && diamond->number > 0 ? diamond->number : index + 1;
}

static gboolean refuse_rules(guint number, GError **error) {
  g_set_error(error, DC_PROBLEM_ERROR, DC_PROBLEM_ERROR_MISFIT,
              _("diamond %u breaks the limits on shape, size, turn or mirroring"), number);
  return FALSE;
}

gboolean dc_diamonds_obey_rules(const GArray *diamonds, const DcProblem *problem, GError **error) {
  double first_size = 0;
  for (guint i = 0; i < diamonds->len; i++) {
    const DcDiamond *diamond = &g_array_index(diamonds, DcDiamond, i);
    gboolean proper = is_proper(diamond, problem);
    if (proper && !diamond->pinned && first_size == 0)
      first_size = dc_diamond_size(diamond, problem);
    if (!proper || (!diamond->pinned && !obeys_rules(diamond, problem, first_size)))
      return refuse_rules(number_of(diamonds, i), error);
  }
  return TRUE;
}

struct DcVerifier {
  const DcProblem *problem;
  GArray *stone, *designs; /* DcRingTree: for each of its rings; for each of them */
  double tolerance;
};

DcVerifier *dc_verifier_new(const DcProblem *problem) {
  DcVerifier *verifier = g_new(DcVerifier, 1);
  *verifier = (DcVerifier){problem, dc_ring_trees_new(), dc_ring_trees_new(),
                           DC_FIT_TOLERANCE * dc_box_size(problem->stone->bounds)};
  for (guint r = 0; r < problem->stone->n_rings; r++)
    dc_ring_trees_add(verifier->stone, problem->stone->rings[r]);
  for (guint i = 0; i < problem->designs->len; i++)
    dc_ring_trees_add(verifier->designs, dc_problem_design(problem, i)->shape->rings[0]);
  return verifier;
}

void dc_verifier_free(DcVerifier *verifier) {
  g_array_unref(verifier->stone);
  g_array_unref(verifier->designs);
  g_free(verifier);
}

GArray *dc_verifier_place(const DcVerifier *verifier, const GArray *diamonds) {
  GArray *trees =
      g_array_sized_new(FALSE, FALSE, sizeof(DcRingTree), verifier->stone->len + diamonds->len);
  g_array_append_vals(trees, verifier->stone->data, verifier->stone->len);
  for (guint i = 0; i < diamonds->len; i++) {
    const DcDiamond *diamond = &g_array_index(diamonds, DcDiamond, i);
    DcRingTree tree = dc_ring_tree_place(
        &g_array_index(verifier->designs, DcRingTree, diamond->design), &diamond->pose);
    g_array_append_val(trees, tree);
  }
  return trees;
}

typedef struct {
  const DcVerifier *verifier;
  const GArray *diamonds;
  const DcRingTree *trees;
  GError **error;
} Check;

static gboolean refuse_crossing(guint number, GError **error) {
  g_set_error(error, DC_PROBLEM_ERROR, DC_PROBLEM_ERROR_MISFIT,
              _("diamond %d crosses the stone’s edge, a flaw or the margin"), (int)number);
  return FALSE;
}

static gboolean check_pair(guint first, guint second, gpointer data) {
  const Check *check = data;
  const DcRules *rules = &check->verifier->problem->rules;
  guint n_rings = check->verifier->stone->len;
  if (first == 0 || dc_rings_keep_apart(&check->trees[second], &check->trees[first],
                                        first < n_rings ? rules->margin : rules->kerf,
                                        check->verifier->tolerance))
    return TRUE;
  if (first < n_rings)
    return refuse_crossing(number_of(check->diamonds, second - n_rings), check->error);
  g_set_error(check->error, DC_PROBLEM_ERROR, DC_PROBLEM_ERROR_MISFIT,
              _("diamonds %u and %u overlap or lie closer than the kerf"),
              number_of(check->diamonds, first - n_rings),
              number_of(check->diamonds, second - n_rings));
  return FALSE;
}

gboolean dc_verifier_check(const DcVerifier *verifier, const GArray *diamonds, guint first_new,
                           GError **error) {
  const DcRules *rules = &verifier->problem->rules;
  for (guint i = first_new; i < diamonds->len; i++)
    if (!is_proper(&g_array_index(diamonds, DcDiamond, i), verifier->problem))
      return refuse_rules(number_of(diamonds, i), error);
  g_autoptr(GArray) array = dc_verifier_place(verifier, diamonds);
  const DcRingTree *trees = (const DcRingTree *)array->data;
  guint n_rings = verifier->stone->len;
  for (guint i = first_new; i < diamonds->len; i++)
    if (!dc_ring_lies_within(&trees[n_rings + i], &trees[0], rules->margin, verifier->tolerance))
      return refuse_crossing(number_of(diamonds, i), error);
  return dc_ring_trees_pair(trees, array->len, n_rings + first_new, MAX(rules->kerf, rules->margin),
                            check_pair, &(Check){verifier, diamonds, trees, error});
}

gboolean dc_diamonds_verify(const GArray *diamonds, const DcProblem *problem, GError **error) {
  g_autoptr(DcVerifier) verifier = dc_verifier_new(problem);
  return dc_diamonds_obey_rules(diamonds, problem, error) &&
         dc_verifier_check(verifier, diamonds, 0, error);
}
