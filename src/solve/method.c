#include "solve/method.h"

#include "solve/addition/addition.h"
#include "solve/search/search.h"

DcFit dc_method_solve(const DcSubproblem *subproblem, DcRun *run) {
  g_autoptr(DcSpace) space = dc_space_new(subproblem);
  DcFit fit =
      (run->options.method == DC_METHOD_SEARCH ? dc_search_solve : dc_addition_solve)(space, run);
  if (fit.found || fit.closed)
    return fit;
  DcUnitPose quick = dc_search_quick_fit(space);
  return dc_space_fit(space, &quick, fit.bound / dc_space_scale(space, 1));
}
