#include "solve/method.h"

#include "solve/addition/addition.h"
#include "solve/search/search.h"
#include "solve/solve.h"

DcFit dc_method_solve(const DcSubproblem *subproblem, DcRun *run) {
  g_autoptr(DcSpace) space = dc_space_new(subproblem);
  DcFit fit =
      (run->options.method == DC_METHOD_SEARCH ? dc_search_solve : dc_addition_solve)(space, run);
  if (fit.found || fit.closed)
    return fit;
  DcUnitPose quick = dc_search_quick_fit(space);
  return dc_space_fit(space, &quick, fit.bound / dc_space_scale(space, 1));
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
  DcSubproblem subproblem = dc_subproblem_make(fixed, 0, problem->pinned, &run);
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
