#include "solve/method.h"

#include "solve/addition/addition.h"
#include "solve/search/search.h"
#include "solve/search/tie.h"

#define QUICK_FIT_WORK 1e7
#define QUICK_FIT_SECONDS 0.03

DcFit dc_method_solve(const DcSubproblem *subproblem, DcRun *run) {
  g_autoptr(DcSpace) space = dc_space_new(subproblem);
  DcFit fit =
      (subproblem->method == DC_METHOD_SEARCH ? dc_search_solve : dc_addition_solve)(space, run);
  if (!fit.found && !fit.closed) {
    DcRun brief = dc_run_start(&(DcOptions){.time_limit = QUICK_FIT_SECONDS}, NULL, NULL, NULL);
    DcUnitPose quick =
        dc_search_quick_fit(space, QUICK_FIT_WORK, dc_run_is_over(run) ? &brief : run);
    return dc_space_fit(space, &quick, fit.bound / dc_space_scale(space, 1));
  }
  if (!dc_run_is_over(run))
    dc_tie_break(space, &fit, run);
  return fit;
}
