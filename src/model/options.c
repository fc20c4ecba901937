#include "model/options.h"

#include <glib/gi18n.h>
#include <math.h>

#include "model/problem.h"

#define MAX_THREADS 256
#define MIN_EFFORT 0.1
#define MAX_EFFORT 1000

DcOptions dc_options_default(DcMethod method) {
  return (DcOptions){.method = method, .time_limit = 60, .effort = 1, .seed = 1};
}

static const char *find_fault(const DcOptions *options) {
  if (!isfinite(options->gap) || options->gap < 0)
    return _("the gap must be above zero");
  if (!isfinite(options->breakpoint_width) || options->breakpoint_width < 0)
    return _("the breakpoint width must be above zero");
  if (options->breakpoint_width > 0 && options->method != DC_METHOD_VERTEX_ADDITION)
    return _("a breakpoint width applies to vertex addition only");
  if (!isfinite(options->time_limit) || options->time_limit <= 0)
    return _("the time limit must be above zero");
  if (!(options->effort >= MIN_EFFORT && options->effort <= MAX_EFFORT))
    return _("the effort must be from 0.1 to 1000");
  if (options->threads > MAX_THREADS)
    return _("at most 256 threads can be used");
  return NULL;
}

gboolean dc_options_check(const DcOptions *options, GError **error) {
  const char *fault = find_fault(options);
  if (fault)
    g_set_error_literal(error, DC_PROBLEM_ERROR, DC_PROBLEM_ERROR_RULES, fault);
  return fault == NULL;
}

double dc_options_gap(const DcOptions *options) {
  if (options->gap > 0)
    return options->gap;
  return options->method == DC_METHOD_SEARCH ? 1e-6 : 1e-3;
}

const char *dc_method_name(DcMethod method) {
  return method == DC_METHOD_SEARCH ? "search" : "vertex-addition";
}

gboolean dc_method_parse(const char *name, DcMethod *method) {
  for (DcMethod each = DC_METHOD_SEARCH; each <= DC_METHOD_VERTEX_ADDITION; each++)
    if (g_strcmp0(name, dc_method_name(each)) == 0) {
      *method = each;
      return TRUE;
    }
  return FALSE;
}
