#include "solve/task.h"

#include "solve/addition/addition.h"
#include "solve/search/search.h"

DcTask dc_task_make(const DcProblem *problem, guint cut, const GArray *settled, const DcRun *run) {
  const DcRules *rules = &problem->rules;
  double size = dc_cut_size(dc_problem_cut(problem, cut));
  return (DcTask){
      .problem = problem,
      .settled = settled,
      .cut = cut,
      .min_scale = rules->min_size / size,
      .max_scale = rules->max_size > 0 ? rules->max_size / size : INFINITY,
      .gap = dc_options_gap(&run->options),
  };
}

DcFit dc_task_solve(const DcTask *task, DcMethod method, DcRun *run) {
  g_autoptr(DcSpace) space = dc_space_new(task);
  return method == DC_METHOD_SEARCH ? dc_search_solve(space, run) : dc_addition_solve(space, run);
}

DcIterate *dc_task_iterate(const DcTask *task, DcIterateKind kind, const DcFit *fit) {
  DcIterate *iterate = dc_iterate_new(kind);
  iterate->bound = fit->bound;
  if (task->settled)
    g_array_append_vals(iterate->settled, task->settled->data, task->settled->len);
  if (fit->found)
    g_array_append_val(iterate->best, ((DcDiamond){.cut = task->cut, .pose = fit->pose}));
  return iterate;
}
