#include "wording/solid.h"

#include <glib/gi18n.h>

#define ROUNDING 1e-12 /* of a weight: so little does not cost or gain it a digit */

/* Two decimals, or as many more as show two digits. */
static int carat_decimals(double carats) {
  return carats > 0 && carats < 0.1 ? MIN(12, 1 - (int)floor(log10(carats))) : 2;
}

char *dc_measure_carats(double carats) {
  /* Translators: a weight in carats. */
  return g_strdup_printf(_("%.*f ct"), carat_decimals(carats), carats);
}

char *dc_measure_volume(double cubic_mm, DcUnit unit) {
  double value = cubic_mm / pow(dc_unit_mm(unit), 3);
  return g_strdup_printf("%.*f %s³", dc_measure_decimals(value, 1), value, dc_unit_symbol(unit));
}

char *dc_measure_sides(DcVector sides, DcUnit unit) {
  sides = dc_vector_scale(sides, 1 / dc_unit_mm(unit));
  int places =
      dc_measure_decimals(fmax(sides.x, fmax(sides.y, sides.z)), unit == DC_UNIT_INCH ? 3 : 2);
  return g_strdup_printf("%.*f × %.*f × %.*f %s", places, sides.x, places, sides.y, places, sides.z,
                         dc_unit_symbol(unit));
}

char *dc_measure_gem(const DcDiamond *gem, const DcProblem *problem, DcUnit unit) {
  return dc_measure_sides(dc_gem_sides(gem, problem), unit);
}

char *dc_measure_cut_weight(double volume, const DcProblem *problem) {
  double carats = dc_carats(volume, problem->density), steps = pow(10, carat_decimals(carats));
  return dc_measure_carats(floor(carats * steps * (1 + ROUNDING)) / steps);
}

char *dc_measure_weight(const GArray *gems, const DcProblem *problem) {
  return dc_measure_cut_weight(dc_diamonds_yield(gems, problem) * problem->rough->volume, problem);
}

char *dc_measure_weight_bound(double scale_bound, const DcProblem *problem) {
  double most =
      dc_carats(fmin(dc_problem_most_volume(problem, scale_bound), problem->rough->whole_volume),
                problem->density);
  double steps = pow(10, carat_decimals(most));
  return dc_measure_carats(ceil(most * steps * (1 - ROUNDING)) / steps);
}

char *dc_measure_ceiling(const DcPlan *plan) {
  const DcProblem *problem = plan->problem;
  if (!problem->rough || plan->diamonds->len != 1 || problem->designs->len != 1 ||
      !isfinite(plan->scale_bound))
    return NULL;
  g_autofree char *weight = dc_measure_weight_bound(plan->scale_bound, problem);
  return g_strdup_printf(_("No gem of this cut can weigh more than %s"), weight);
}

static char *list_gems(guint32 gems) {
  g_autoptr(GString) numbers = g_string_new(NULL);
  guint n = 0;
  for (guint i = 0; i < DC_MAX_GEMS; i++)
    if (gems & dc_gem_bit(i))
      g_string_append_printf(numbers, n++ > 0 ? ", %u" : "%u", i + 1);
  /* Translators: %s is a number, or a list of them. */
  return g_strdup_printf(ngettext("gem %s", "gems %s", n), numbers->str);
}

char *dc_measure_saw_plane(const DcPlan *plan, guint index) {
  const DcSawPlane *cut = &g_array_index(plan->planes, DcSawPlane, index);
  g_autofree char *below = list_gems(cut->below), *above = list_gems(cut->above);
  /* Translators: each %s is such as "gem 1" or "gems 2, 3". */
  return g_strdup_printf(_("Cut %u parts %s from %s"), index + 1, below, above);
}
