#include "model/verify.h"

#include <glib/gi18n.h>

#include "geometry/clearance.h"
#include "model/verify-solid.h"

#define SIZE_TOLERANCE 1e-9  /* relative */
#define ANGLE_TOLERANCE 1e-9 /* degrees */

static gboolean is_proper(const DcDiamond *diamond, const DcProblem *problem) {
  const DcPose *pose = &diamond->pose;
  return diamond->design < problem->designs->len && pose->scale > 0 &&
         isfinite(pose->scale + pose->angle + pose->offset.x + pose->offset.y);
}

static gboolean is_matched(const DcDiamond *diamond, const DcProblem *problem) {
  return problem->rules.equal && !diamond->pinned &&
         dc_problem_design(problem, diamond->design)->size == 0;
}

static gboolean obeys_rules(const DcDiamond *diamond, const DcProblem *problem, double first_size) {
  const DcRules *rules = &problem->rules;
  double size = dc_diamond_size(diamond, problem);
  double turn = diamond->pose.angle - rules->angle_min + ANGLE_TOLERANCE;
  turn -= 360 * floor(turn / 360);
  return (rules->mirror || !diamond->pose.mirrored) &&
         turn <= rules->angle_max - rules->angle_min + 2 * ANGLE_TOLERANCE &&
         size >= dc_problem_min_size(problem, diamond->design) * (1 - SIZE_TOLERANCE) &&
         size <= dc_problem_max_size(problem, diamond->design) * (1 + SIZE_TOLERANCE) &&
         (!is_matched(diamond, problem) || fabs(size - first_size) <= first_size * SIZE_TOLERANCE);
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

/* Whether a diamond lies wholly where normal · p < limit. */
static gboolean lies_below(const DcDiamond *diamond, const DcProblem *problem, DcPoint normal,
                           double limit) {
  const DcPose *pose = &diamond->pose;
  DcPoint own = dc_point_unturn(normal, dc_point_polar(pose->scale, dc_radians(pose->angle)));
  own.x = pose->mirrored ? -own.x : own.x;
  return dc_ring_beyond(dc_problem_design(problem, diamond->design)->shape->rings[0], own,
                        limit - dc_point_dot(pose->offset, normal)) <= 0;
}

gboolean dc_sawing_verify(const DcSawing *sawing, const GArray *diamonds,
                          const DcProblem *problem) {
  guint n = diamonds->len;
  if (sawing->cuts->len != MAX(n, 1) - 1)
    return FALSE;
  /* For the first diamond of each piece: where the piece ends. */
  g_autofree guint *piece_end = g_new0(guint, n + 1);
  g_autofree gboolean *seen = g_new0(gboolean, n + 1);
  piece_end[0] = n;
  for (guint i = 0; i < n; i++)
    if (sawing->diamonds[i] >= n || seen[sawing->diamonds[i]]++)
      return FALSE;
  double half = problem->rules.kerf / 2 - DC_FIT_TOLERANCE * dc_box_size(problem->stone->bounds);
  for (guint k = 0; k < sawing->cuts->len; k++) {
    const DcSawCut *cut = dc_sawing_cut(sawing, k);
    if (!(cut->first < cut->middle && cut->middle < cut->end && cut->end <= n) ||
        piece_end[cut->first] != cut->end || !(fabs(dc_point_length(cut->normal) - 1) < 1e-12) ||
        !isfinite(cut->distance))
      return FALSE;
    for (guint i = cut->first; i < cut->end; i++) {
      double sign = i < cut->middle ? 1 : -1;
      if (!lies_below(&g_array_index(diamonds, DcDiamond, sawing->diamonds[i]), problem,
                      dc_point_scale(cut->normal, sign), sign * cut->distance - half))
        return FALSE;
    }
    piece_end[cut->first] = cut->middle;
    piece_end[cut->middle] = cut->end;
  }
  return TRUE;
}

static gboolean check_sawing(const GArray *diamonds, const DcProblem *problem, GError **error) {
  g_autoptr(DcSawing) sawing = dc_sawing_find(diamonds, problem, FALSE);
  if (sawing && dc_sawing_verify(sawing, diamonds, problem))
    return TRUE;
  g_set_error_literal(error, DC_PROBLEM_ERROR, DC_PROBLEM_ERROR_MISFIT,
                      _("no straight cuts can part these diamonds"));
  return FALSE;
}

static gboolean check_limits(const GArray *diamonds, const DcProblem *problem, GError **error) {
  double first_size = 0;
  g_autofree guint *counts = g_new0(guint, problem->designs->len);
  for (guint i = 0; i < diamonds->len; i++) {
    const DcDiamond *diamond = &g_array_index(diamonds, DcDiamond, i);
    if (!is_proper(diamond, problem))
      return refuse_rules(number_of(diamonds, i), error);
    counts[diamond->design]++;
    if (first_size == 0 && is_matched(diamond, problem))
      first_size = dc_diamond_size(diamond, problem);
  }
  for (guint i = 0; i < diamonds->len; i++) {
    const DcDiamond *diamond = &g_array_index(diamonds, DcDiamond, i);
    guint most = dc_problem_design(problem, diamond->design)->most;
    if (!diamond->pinned && (!obeys_rules(diamond, problem, first_size) ||
                             (most > 0 && counts[diamond->design] > most)))
      return refuse_rules(number_of(diamonds, i), error);
  }
  return TRUE;
}

gboolean dc_diamonds_obey_rules(const GArray *diamonds, const DcProblem *problem, GError **error) {
  return check_limits(diamonds, problem, error) &&
         (!problem->rules.saw || problem->rough || check_sawing(diamonds, problem, error));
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

static gboolean check_gems(const GArray *gems, const DcProblem *problem, GError **error) {
  for (guint i = 0; i < gems->len; i++)
    if (i == DC_MAX_GEMS || !dc_gem_fits(&g_array_index(gems, DcDiamond, i), problem))
      return refuse_crossing(i + 1, error);
  return TRUE;
}

gboolean dc_diamonds_verify(const GArray *diamonds, const DcProblem *problem, GError **error) {
  if (problem->rough)
    return check_limits(diamonds, problem, error) && check_gems(diamonds, problem, error);
  g_autoptr(DcVerifier) verifier = dc_verifier_new(problem);
  return check_limits(diamonds, problem, error) &&
         dc_verifier_check(verifier, diamonds, 0, error) &&
         (!problem->rules.saw || check_sawing(diamonds, problem, error));
}
