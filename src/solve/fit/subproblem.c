#include "solve/fit/subproblem.h"

DcSubproblem dc_subproblem_make(const DcProblem *problem, DcPrepared *prepared, guint design,
                                const GArray *settled, const DcRun *run) {
  double size = dc_design_size(dc_problem_design(problem, design));
  return (DcSubproblem){
      .problem = problem,
      .prepared = prepared,
      .settled = settled,
      .design = design,
      .min_scale = dc_problem_min_size(problem, design) / size,
      .max_scale = dc_problem_max_size(problem, design) / size,
      .bound = INFINITY,
      .region = problem->stone->bounds,
      .max_work = INFINITY,
      .method = run->options.method,
      .gap = dc_options_gap(&run->options),
  };
}

DcIterate *dc_subproblem_iterate(const DcSubproblem *subproblem, DcIterateKind kind,
                                 const DcFit *fit) {
  DcIterate *iterate = dc_iterate_new(kind);
  iterate->bound = fit->bound;
  g_array_append_vals(iterate->settled, subproblem->settled->data, subproblem->settled->len);
  if (fit->found)
    g_array_append_val(iterate->best,
                       ((DcDiamond){.design = subproblem->design, .pose = fit->pose}));
  return iterate;
}
