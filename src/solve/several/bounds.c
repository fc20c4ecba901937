#include "solve/several/bounds.h"

/* Covers rounding in areas, and the little by which diamonds may cross what they touch. */
#define AREA_SLACK 1e-8
/* Rounding in the passage from scales to values and back. */
#define GAP_ROUNDING 1e-13

static double free_area(const DcProblem *problem) {
  return fmax(0,
              problem->stone->area * (1 + AREA_SLACK) - dc_diamonds_area(problem->pinned, problem));
}

/* How many diamonds of the smallest size have the free area between them. */
static double count_by_area(const DcProblem *problem) {
  double least = INFINITY;
  for (guint i = 0; i < problem->designs->len; i++) {
    const DcDesign *design = dc_problem_design(problem, i);
    least = MIN(least, design->shape->area *
                           pow(dc_problem_min_size(problem, i) / dc_design_size(design), 2));
  }
  return least > 0 ? floor(free_area(problem) / least) : INFINITY;
}

guint dc_bound_count(const DcProblem *problem) {
  guint total = problem->rules.fill ? DC_MAX_COUNT : problem->rules.count;
  DcBox stone = problem->stone->bounds;
  if (problem->rules.kerf > dc_point_distance(stone.min, stone.max))
    total = 1;
  guint wanted = total - MIN(total, problem->pinned->len);
  double allowed = 0;
  for (guint i = 0; i < problem->designs->len; i++)
    allowed += dc_problem_allowance(problem, i, problem->pinned);
  wanted = (guint)fmin(wanted, allowed);
  return problem->rules.fill ? (guint)fmin(wanted, count_by_area(problem)) : wanted;
}

typedef struct {
  double cheapness; /* less the most that one diamond is worth */
  guint most;
} Offer;

static double take_dearest(GArray *offers, double count) {
  DC_SORT_BY(offers, Offer, cheapness);
  double total = 0;
  for (guint i = 0; i < offers->len && count > 0; i++) {
    const Offer *offer = &g_array_index(offers, Offer, i);
    double taken = offer->most == G_MAXUINT ? count : fmin(count, offer->most);
    total -= taken * offer->cheapness;
    count = taken == count ? 0 : count - taken;
  }
  return total;
}

static double bound_value(const DcProblem *problem, const double *scale_bounds, double count) {
  double exponent = problem->rules.value_exponent, area = free_area(problem);
  double per_area = 0, price = 0;
  g_autoptr(GArray) offers = g_array_new(FALSE, FALSE, sizeof(Offer));
  for (guint i = 0; i < problem->designs->len; i++) {
    DcDiamond largest = {.design = i, .pose.scale = scale_bounds[i]};
    double value = dc_diamond_value(&largest, problem);
    if (value > 0) {
      g_array_append_val(offers,
                         ((Offer){-value, dc_problem_allowance(problem, i, problem->pinned)}));
      per_area = MAX(per_area, value / dc_diamond_area(&largest, problem));
      price = MAX(price, dc_problem_design(problem, i)->price);
    }
  }
  double pinned = dc_diamonds_value(problem->pinned, problem);
  if (count == 0)
    return pinned;
  /* From exponent 1 up, the largest diamond earns most for its area; below, even shares do. */
  double by_area = exponent >= 1 ? area * per_area : count * price * pow(area / count, exponent);
  return pinned + MIN(take_dearest(offers, count), by_area);
}

double dc_bound_value(const DcProblem *problem, const double *scale_bounds) {
  return bound_value(problem, scale_bounds, fmin(dc_bound_count(problem), count_by_area(problem)));
}

double dc_bound_true_value(const DcProblem *problem, const double *scale_bounds) {
  return problem->rules.fill && problem->pinned->len + dc_bound_count(problem) == DC_MAX_COUNT
             ? bound_value(problem, scale_bounds, count_by_area(problem))
             : dc_bound_value(problem, scale_bounds);
}

gboolean dc_bound_is_reached(const DcPlan *plan, const DcOptions *options) {
  return dc_plan_gap(plan) <= dc_options_gap(options) + GAP_ROUNDING;
}
