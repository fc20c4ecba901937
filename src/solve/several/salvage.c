#include "solve/several/salvage.h"

#include "model/verify.h"

static gboolean verify_first(const GArray *diamonds, guint n, const DcProblem *problem,
                             GError **error) {
  g_autoptr(GArray) first = dc_diamond_array_new();
  g_array_append_vals(first, diamonds->data, n);
  return dc_diamonds_verify(first, problem, error);
}

gboolean dc_salvage_diamonds(GArray *diamonds, const DcProblem *problem, GError **error) {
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
