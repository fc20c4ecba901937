#include "solve/solid/solid.h"

#include "solve/solid/grid.h"
#include "solve/solid/several.h"
#include "solve/solid/single.h"

#define ROUNDING 1e-6
#define BOUND_EFFORT 600000 /* ranges: for several gems, the bound on one is seldom worth more */

static double value_at(const DcJob *job, guint design, double scale) {
  return dc_diamond_value(
      &(DcDiamond){design, .pose.scale = scale * job->unit / job->offers[design].gem->unit},
      job->problem);
}

/* How many of a design the rules and the stone's volume allow. */
static double find_allowed(const DcProblem *problem, guint index) {
  const DcDesign *design = dc_problem_design(problem, index);
  double least =
      design->solid->volume * pow(dc_problem_min_size(problem, index) / dc_design_size(design), 3);
  return fmin(design->most > 0 ? (double)design->most : INFINITY,
              floor(problem->rough->whole_volume / least + ROUNDING));
}

static double find_most_gems(const DcProblem *problem) {
  double allowed = 0;
  for (guint i = 0; i < problem->designs->len; i++)
    allowed += find_allowed(problem, i);
  return problem->rules.fill ? allowed : fmin(allowed, problem->rules.count);
}

/* Each gem is worth at most the largest of its design; and the gems have at most the stone's
 * volume. */
static double find_value_bound(const DcJob *job) {
  const DcProblem *problem = job->problem;
  guint n = problem->designs->len;
  g_autofree double *values = g_new0(double, n);
  double total = 0, densest = 0, left = find_most_gems(job->problem);
  for (guint i = 0; i < n; i++) {
    values[i] = value_at(job, i, job->offers[i].bound);
    if (values[i] > 0)
      densest =
          fmax(densest,
               values[i] / (dc_problem_design(problem, i)->solid->volume *
                            pow(job->offers[i].bound * job->unit / job->offers[i].gem->unit, 3)));
  }
  for (guint round = 0; round < n && left > 0; round++) {
    guint best = 0;
    for (guint i = 0; i < n; i++)
      best = values[i] > values[best] ? i : best;
    double taken = fmin(find_allowed(problem, best), left);
    total += values[best] > 0 ? taken * values[best] : 0;
    left -= taken;
    values[best] = 0;
  }
  return problem->rules.value_exponent >= 1 ? fmin(total, densest * problem->rough->whole_volume)
                                            : total;
}

static guint32 swap_bits(guint32 bits, guint index) {
  guint32 both = dc_gem_bit(index) | dc_gem_bit(index + 1);
  return (bits & both) == 0 || (bits & both) == both ? bits : bits ^ both;
}

/* The most valuable gem is number 1. */
static void sort_gems(DcPlan *plan) {
  DcDiamond *gems = (DcDiamond *)plan->diamonds->data;
  for (guint i = 1; i < plan->diamonds->len; i++)
    for (guint k = i; k > 0 && dc_diamond_value(&gems[k], plan->problem) >
                                   (1 + ROUNDING) * dc_diamond_value(&gems[k - 1], plan->problem);
         k--) {
      DcDiamond lesser = gems[k - 1];
      gems[k - 1] = gems[k];
      gems[k] = lesser;
      for (guint cut = 0; cut < plan->planes->len; cut++) {
        DcSawPlane *plane = &g_array_index(plan->planes, DcSawPlane, cut);
        plane->below = swap_bits(plane->below, k - 1);
        plane->above = swap_bits(plane->above, k - 1);
      }
    }
}

gboolean dc_solid_solve(DcPlan *plan, DcRun *run) {
  g_autoptr(DcJob) job = dc_job_new(plan->problem, run);
  guint wanted = (guint)fmin(find_most_gems(job->problem), DC_MAX_GEMS);
  double gap = run->options.gap * (1 - ROUNDING);
  dc_single_find(job, wanted > 1);
  gboolean proved = FALSE;
  if (wanted <= 1 || job->best.n == 0)
    proved = dc_single_prove(job, gap, G_MAXUINT64);
  if (wanted <= 1) {
    dc_single_refine(job);
  } else if (job->best.n > 0) {
    /* The grid is quick, so it is ready should time run out. */
    gboolean together = plan->problem->rules.placement == DC_PLACEMENT_SIMULTANEOUS;
    DcArrangement grid = together ? dc_grid_find(job, wanted) : (DcArrangement){0};
    dc_solid_place_greedily(job, wanted);
    if (together) {
      plan->greedy = dc_run_is_over(run) ? NULL : g_array_ref(job->gems);
      dc_job_offer(job, &grid);
      dc_solid_place_together(job, wanted);
    }
    dc_single_prove(job, fmax(gap, DC_SOLID_GAP), BOUND_EFFORT);
    proved = !dc_run_is_over(run);
  }
  g_array_append_vals(plan->diamonds, job->gems->data, job->gems->len);
  plan->planes = g_array_ref(job->planes);
  sort_gems(plan);
  plan->scale_bound = dc_job_scale_bound(job);
  plan->value_bound = find_value_bound(job);
  return proved;
}
