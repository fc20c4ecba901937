#include "model/plan.h"

#include "model/verify.h"

#define SAME_VALUE 1e-7 /* a smaller gain is not worth a saw cut */

DcPlan *dc_plan_new(const DcProblem *problem, DcMethod method) {
  DcPlan *plan = g_atomic_rc_box_new0(DcPlan);
  plan->problem = dc_problem_ref(problem);
  plan->method = method;
  plan->diamonds = dc_diamond_array_new();
  plan->value_bound = INFINITY;
  return plan;
}

DcPlan *dc_plan_copy(const DcPlan *plan) {
  DcPlan *copy = g_atomic_rc_box_new0(DcPlan);
  memcpy(copy, plan, offsetof(DcPlan, sawing));
  dc_problem_ref(plan->problem);
  copy->diamonds = g_array_copy(plan->diamonds);
  copy->greedy = plan->greedy ? g_array_copy(plan->greedy) : NULL;
  copy->planes = plan->planes ? g_array_copy(plan->planes) : NULL;
  return copy;
}

void dc_plan_drop_claims(DcPlan *plan) {
  plan->status = DC_STATUS_FEASIBLE;
  plan->scale_bound = plan->value_bound = INFINITY;
  plan->z = plan->z_low = 0;
  g_clear_pointer(&plan->greedy, g_array_unref);
}

DcPlan *dc_plan_ref(const DcPlan *plan) {
  return g_atomic_rc_box_acquire((DcPlan *)plan);
}

static void clear_plan(gpointer data) {
  DcPlan *plan = data;
  dc_problem_unref(plan->problem);
  g_array_unref(plan->diamonds);
  g_clear_pointer(&plan->greedy, g_array_unref);
  g_clear_pointer(&plan->planes, g_array_unref);
  g_clear_pointer(&plan->sawing, dc_sawing_free);
}

void dc_plan_unref(DcPlan *plan) {
  g_atomic_rc_box_release_full(plan, clear_plan);
}

const DcSawing *dc_plan_sawing(const DcPlan *plan) {
  DcSawing **kept = &((DcPlan *)plan)->sawing;
  if (plan->problem->rules.saw && plan->problem->stone && !g_atomic_pointer_get(kept)) {
    DcSawing *found = dc_sawing_find(plan->diamonds, plan->problem, TRUE);
    if (found && !(dc_sawing_verify(found, plan->diamonds, plan->problem) &&
                   g_atomic_pointer_compare_and_exchange(kept, NULL, found)))
      dc_sawing_free(found);
  }
  return g_atomic_pointer_get(kept);
}

guint dc_plan_count_cuts(const DcPlan *plan) {
  if (plan->planes)
    return plan->planes->len;
  return dc_plan_sawing(plan) ? dc_plan_sawing(plan)->cuts->len : 0;
}

double dc_plan_area(const DcPlan *plan) {
  return dc_diamonds_area(plan->diamonds, plan->problem);
}

double dc_plan_yield(const DcPlan *plan) {
  return dc_diamonds_yield(plan->diamonds, plan->problem);
}

double dc_plan_volume(const DcPlan *plan) {
  return dc_plan_yield(plan) * plan->problem->rough->volume;
}

double dc_plan_gap(const DcPlan *plan) {
  double value = dc_diamonds_value(plan->diamonds, plan->problem);
  if (value <= 0)
    return INFINITY;
  return fmax(0, pow(plan->value_bound / value,
                     1.0 / (plan->problem->rough ? 3 : 2) / plan->problem->rules.value_exponent) -
                     1);
}

gboolean dc_diamonds_outrank(const GArray *a, const GArray *b, const DcProblem *problem) {
  if (!problem->rules.fill && a->len != b->len)
    return a->len > b->len;
  double edge = problem->rules.saw && a->len != b->len
                    ? copysign(SAME_VALUE, (double)a->len - b->len)
                    : 1e-12;
  return dc_diamonds_value(a, problem) > dc_diamonds_value(b, problem) * (1 + edge);
}

const char *dc_status_name(DcStatus status) {
  static const char *const names[] = {"no-fit", "feasible", "optimal"};
  return names[status];
}
