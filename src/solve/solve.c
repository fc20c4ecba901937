#include "solve/solve.h"

#include <glib/gi18n.h>

#include "geometry/overlay.h"
#include "model/verify.h"
#include "solve/addition/addition.h"
#include "solve/addition/pair.h"
#include "solve/method.h"
#include "solve/search/search.h"
#include "solve/several/bounds.h"
#include "solve/several/greedy.h"
#include "solve/several/several.h"
#include "solve/solid/solid.h"

/* NULL where they do not fit. */
static GArray *take_pinned(const DcProblem *problem, GError **error) {
  g_autoptr(GArray) pinned = g_array_copy(problem->pinned);
  for (guint i = 0; i < pinned->len; i++)
    g_array_index(pinned, DcDiamond, i).pinned = TRUE;
  if (pinned->len > 0 && !dc_diamonds_verify(pinned, problem, error))
    return NULL;
  return g_steal_pointer(&pinned);
}

static void take_bounds(DcPlan *plan, const DcSequence *greedy) {
  const DcProblem *problem = plan->problem;
  plan->scale_bound = 0;
  for (guint design = 0; design < problem->designs->len; design++)
    plan->scale_bound = MAX(plan->scale_bound, greedy->scale_bounds[design]);
  for (guint i = 0; i < problem->pinned->len; i++)
    plan->scale_bound = MAX(plan->scale_bound, dc_plan_diamond(plan, i)->pose.scale);
  plan->value_bound = dc_bound_value(problem, greedy->scale_bounds);
  plan->z = greedy->z;
  plan->z_low = greedy->z_low;
}

/* Cbc's model of a pair knows nothing of orders or the saw. But a line parts any two convex shapes.
 */
static gboolean suits_pair(const DcProblem *problem) {
  gboolean convex = problem->pinned->len == 0;
  for (guint i = 0; problem->rules.saw && i < problem->designs->len; i++) {
    const DcShape *shape = dc_problem_design(problem, i)->shape;
    g_autoptr(DcShape) hull = dc_shape_hull(shape);
    convex &= hull && hull->area <= shape->area * (1 + 1e-12);
  }
  return !dc_problem_is_order(problem) && (convex || !problem->rules.saw);
}

static DcEnding interruption(const DcRun *run) {
  return g_cancellable_is_cancelled(run->cancellable) ? DC_ENDING_STOPPED : DC_ENDING_TIME_LIMIT;
}

/* Returns how the run ended, unless the plan proves to be the best. */
static DcEnding place(DcPlan *plan, DcPlacer *placer) {
  const DcProblem *problem = plan->problem;
  guint wanted = dc_bound_count(problem);
  gboolean simultaneous = problem->rules.placement == DC_PLACEMENT_SIMULTANEOUS && wanted > 1;
  placer->watchable = placer->run->options.method == DC_METHOD_VERTEX_ADDITION;
  placer->hurried = placer->watchable && simultaneous && (wanted > 2 || !suits_pair(problem));
  gboolean by_search = !placer->watchable || placer->hurried;
  g_auto(DcSequence) pinned = dc_sequence_start(problem, plan->diamonds, NULL);
  take_bounds(plan, &pinned);
  placer->quiet = simultaneous && by_search && dc_several_start(plan, placer);
  plan->method = placer->quiet ? DC_METHOD_SEARCH : plan->method;
  g_auto(DcSequence) greedy = dc_greedy_place(placer, pinned.diamonds);
  take_bounds(plan, &greedy);
  if (!placer->quiet ||
      (problem->rules.saw && dc_diamonds_outrank(greedy.diamonds, plan->diamonds, problem))) {
    g_array_unref(plan->diamonds);
    plan->diamonds = g_array_copy(greedy.diamonds);
  }
  gboolean finished = !greedy.interrupted;
  if (simultaneous)
    plan->greedy = g_array_ref(greedy.diamonds);
  if (simultaneous && plan->diamonds->len > problem->pinned->len &&
      !dc_bound_is_reached(plan, &placer->run->options))
    finished &= by_search ? dc_several_improve(plan, placer, greedy.scale_bounds)
                          : dc_pair_improve(plan, placer->run);
  plan->value_bound = dc_bound_true_value(problem, greedy.scale_bounds);
  if (!finished)
    return interruption(placer->run);
  return plan->diamonds->len == 0 && greedy.undecided ? DC_ENDING_ABANDONED : DC_ENDING_FINISHED;
}

static void conclude(DcPlan *plan, DcEnding ending, const DcRun *run) {
  plan->value_bound = MAX(plan->value_bound, dc_diamonds_value(plan->diamonds, plan->problem));
  /* Pinned diamonds alone were only checked: nothing about them was chosen, or proved. */
  if (plan->diamonds->len > plan->problem->pinned->len && dc_bound_is_reached(plan, &run->options))
    plan->status = DC_STATUS_OPTIMAL;
  else if (plan->diamonds->len > 0)
    plan->status = DC_STATUS_FEASIBLE;
  plan->ending = plan->status == DC_STATUS_OPTIMAL ? DC_ENDING_FINISHED : ending;
  plan->seconds = dc_run_seconds(run);
}

static DcPlan *solve_solid(const DcProblem *problem, DcRun run, GError **error) {
  if (run.options.method != DC_METHOD_SEARCH) {
    g_set_error_literal(
        error, DC_PROBLEM_ERROR, DC_PROBLEM_ERROR_RULES,
        _("vertex addition works on flat stones only; a solid one needs the search"));
    return NULL;
  }
  run.options.gap = run.options.gap > 0 ? run.options.gap : DC_SOLID_GAP;
  g_autoptr(DcPlan) plan = dc_plan_new(problem, DC_METHOD_SEARCH);
  gboolean finished = dc_solid_solve(plan, &run);
  if (!dc_diamonds_obey_rules(plan->diamonds, problem, error))
    return NULL;
  conclude(plan,
           !finished && dc_run_is_over(&run)     ? interruption(&run)
           : finished || plan->diamonds->len > 0 ? DC_ENDING_FINISHED
                                                 : DC_ENDING_ABANDONED,
           &run);
  return g_steal_pointer(&plan);
}

DcPlan *dc_solve(const DcProblem *problem, const DcOptions *options, GCancellable *cancellable,
                 DcIterateFunc callback, gpointer data, GError **error) {
  if (!dc_problem_check(problem, error) || !dc_options_check(options, error))
    return NULL;
  if (problem->rough)
    return solve_solid(problem, dc_run_start(options, cancellable, callback, data), error);
  if (!dc_addition_check(problem, options, error))
    return NULL;
  DcRun run = dc_run_start(options, cancellable, callback, data);
  g_autoptr(GArray) pinned = take_pinned(problem, error);
  if (!pinned)
    return NULL;
  g_autoptr(DcPlan) plan = dc_plan_new(problem, options->method);
  g_array_append_vals(plan->diamonds, pinned->data, pinned->len);
  g_autoptr(DcPrepared) prepared = dc_prepared_new(problem);
  DcEnding ending = place(plan, &(DcPlacer){problem, prepared, dc_method_solve, .run = &run});
  dc_diamonds_number(plan->diamonds, problem);
  if (plan->greedy)
    dc_diamonds_number(plan->greedy, problem);
  /* Each diamond's place was checked as it was taken. */
  if (!dc_diamonds_obey_rules(plan->diamonds, problem, error))
    return NULL;
  if (problem->rules.saw && !dc_plan_sawing(plan)) {
    g_set_error_literal(error, DC_PROBLEM_ERROR, DC_PROBLEM_ERROR_MISFIT,
                        _("no straight cuts can part these diamonds"));
    return NULL;
  }
  conclude(plan, ending, &run);
  return g_steal_pointer(&plan);
}

GArray *dc_solve_angle_profile(const DcProblem *problem, const DcOptions *options, guint n,
                               GCancellable *cancellable, GError **error) {
  if (!dc_problem_check(problem, error) || !dc_options_check(options, error))
    return NULL;
  DcRun run = dc_run_start(options, cancellable, NULL, NULL);
  run.options.method = DC_METHOD_SEARCH;
  const DcRules *rules = &problem->rules;
  double span = MIN(rules->angle_max - rules->angle_min, 360);
  double step = span / MAX(1, span == 360 ? n : n - 1);

  /* The space is made for one fixed angle, so that it leans on no symmetry. */
  g_autoptr(DcProblem) fixed = dc_problem_copy(problem);
  fixed->rules.angle_max = fixed->rules.angle_min;
  g_autoptr(DcPrepared) prepared = dc_prepared_new(fixed);
  DcSubproblem subproblem = dc_subproblem_make(fixed, prepared, 0, problem->pinned, &run);
  g_autoptr(DcSpace) space = dc_space_new(&subproblem);
  GArray *poses = g_array_sized_new(FALSE, FALSE, sizeof(DcPose), n);
  for (guint i = 0; i < n; i++) {
    double angle = rules->angle_min + i * step;
    dc_space_set_angles(space, angle, angle);
    DcFit fit = dc_search_solve(space, &run);
    if (!fit.closed && dc_run_is_over(&run))
      break;
    fit.pose.angle = angle;
    g_array_append_val(poses, fit.pose);
  }
  return poses;
}
