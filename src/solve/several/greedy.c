#include "solve/several/greedy.h"

#include "solve/several/insert.h"

/* A stage may take this many even shares of the time left, since early stages matter most. */
#define STAGE_SHARES 3.0
/* For this long past the time limit, stages still get their quick try. Microseconds. */
#define GRACE 80000
/* Bisection for a common size ends at this relative width, or after this many trials. */
#define SIZE_PRECISION 0.01
#define MAX_TRIALS 24
/* From this many diamonds on, preparing a solver costs more than trying a few vacancies. */
#define CROWD 12
/* Past this yield only rounding is left, which a solver is slow to prove empty. */
#define USED_UP (1 - 1e-8)

/* One pass of greedy placement. */
typedef struct {
  const DcProblem *problem;
  DcSubproblemFunc solve;
  DcRun *run;
  DcGreedy *result;
  DcPacking **packing; /* made when first needed */
  GArray *diamonds;
  double *bounds; /* for each design: the least bound so far, which holds for all later stages */
  double size;    /* every diamond has this size; 0 leaves it to the rules */
  guint later;    /* stages that other passes will need time for */
  gboolean quiet;
} Pass;

static double value_at(const DcProblem *problem, guint design, double scale) {
  return dc_diamond_value(&(DcDiamond){.design = design, .pose.scale = scale}, problem);
}

static gboolean must_end(const DcRun *run) {
  return g_cancellable_is_cancelled(run->cancellable) ||
         g_get_monotonic_time() >= run->deadline + GRACE;
}

/* A method may end by itself with its gap open. But an open gap with nothing found is never to be
 * taken for a finished run, which would read as proof that nothing fits. */
static DcFit solve_in_share(const Pass *pass, const DcSubproblem *subproblem,
                            guint subproblems_left) {
  DcRun *run = pass->run, share = *run;
  gint64 now = g_get_monotonic_time();
  double part = STAGE_SHARES / (STAGE_SHARES + subproblems_left - 1);
  share.deadline = MIN(run->deadline, now + (gint64)((double)(run->deadline - now) * part));
  DcFit fit = pass->solve(subproblem, &share);
  run->steps = share.steps;
  pass->result->interrupted |= !fit.closed && (!fit.found || dc_run_is_over(&share));
  return fit;
}

/* NULL where the designs cannot be handled there. */
static const DcPacking *get_packing(const Pass *pass) {
  if (!*pass->packing)
    *pass->packing = dc_packing_new(pass->problem);
  return *pass->packing;
}

static gboolean is_capped(const Pass *pass, double size) {
  double cap = pass->size > 0 ? pass->size : pass->problem->rules.max_size;
  return cap > 0 && size >= cap * (1 - dc_options_gap(&pass->run->options));
}

/* Any fit at the largest size is the best, so among many diamonds a quick try comes first. */
static DcFit fit_design(const Pass *pass, guint design, guint subproblems_left) {
  DcSubproblem subproblem = dc_subproblem_make(pass->problem, design, pass->diamonds, pass->run);
  double size = dc_design_size(dc_problem_design(pass->problem, design));
  subproblem.quiet = pass->quiet;
  if (pass->size > 0)
    subproblem.min_scale = subproblem.max_scale = pass->size / size;
  DcDiamond capped = {.design = design, .pose.scale = subproblem.max_scale};
  if (pass->run->options.method == DC_METHOD_SEARCH && pass->diamonds->len >= CROWD &&
      is_capped(pass, pass->bounds[design] * size) && get_packing(pass) &&
      dc_insert_quickly(get_packing(pass), pass->diamonds, &capped, pass->run))
    return (DcFit){
        .found = TRUE, .closed = TRUE, .pose = capped.pose, .bound = subproblem.max_scale};
  return solve_in_share(pass, &subproblem, subproblems_left);
}

/* Places one diamond, with time kept for `stages_left`, this one included. */
static gboolean place_next(Pass *pass, guint stages_left) {
  const DcProblem *problem = pass->problem;
  guint n_designs = problem->designs->len;
  DcDiamond best = {0};
  double best_value = 0;
  for (guint design = 0; design < n_designs; design++) {
    if (value_at(problem, design, pass->bounds[design]) <= best_value)
      continue;
    if (best_value > 0 && must_end(pass->run)) {
      pass->result->interrupted = TRUE;
      break;
    }
    DcFit fit = fit_design(pass, design, (stages_left + pass->later) * n_designs - design);
    pass->bounds[design] = fit.closed && !fit.found ? 0 : MIN(pass->bounds[design], fit.bound);
    if (!fit.found || value_at(problem, design, fit.pose.scale) <= best_value)
      continue;
    best = (DcDiamond){.design = design, .pose = fit.pose};
    best_value = dc_diamond_value(&best, problem);
    if (pass->diamonds->len == problem->pinned->len) {
      pass->result->z = fit.z;
      pass->result->z_low = fit.z_low;
    }
  }
  if (best_value == 0)
    return FALSE;
  g_array_append_val(pass->diamonds, best);
  if (stages_left > 1 && is_capped(pass, dc_diamond_size(&best, problem)) &&
      !dc_run_is_over(pass->run) && get_packing(pass))
    dc_insert_slide_last(get_packing(pass), pass->diamonds, pass->run);
  return TRUE;
}

/* Streams the stage that settled the first `n` diamonds. */
static void emit_stage(const GArray *diamonds, guint n, const double *bounds, DcRun *run) {
  if (!run->callback)
    return;
  g_autoptr(DcIterate) iterate = dc_iterate_new(DC_ITERATE_STAGE);
  g_array_append_vals(iterate->settled, diamonds->data, n);
  const DcDiamond *last = &g_array_index(diamonds, DcDiamond, n - 1);
  iterate->bound = MAX(bounds[last->design], last->pose.scale);
  dc_run_emit(run, iterate);
}

/* Goes on until `total` diamonds are there, or no more fit. */
static void place_rest(Pass *pass, guint total) {
  const DcProblem *problem = pass->problem;
  while (pass->diamonds->len < total &&
         dc_diamonds_area(pass->diamonds, problem) < USED_UP * problem->stone->area) {
    if (must_end(pass->run)) {
      pass->result->interrupted = TRUE;
      return;
    }
    if (!place_next(pass, total - pass->diamonds->len))
      return;
    if (!pass->quiet)
      emit_stage(pass->diamonds, pass->diamonds->len, pass->bounds, pass->run);
  }
}

/* No `wanted` diamonds of one size can be larger than this. */
static double largest_common_size(const DcProblem *problem, const double *bounds, guint wanted) {
  double largest = 0;
  for (guint i = 0; i < problem->designs->len; i++) {
    const DcDesign *design = dc_problem_design(problem, i);
    double by_area = sqrt(problem->stone->area / wanted / design->shape->area);
    largest = MAX(largest, MIN(bounds[i], by_area) * dc_design_size(design));
  }
  const DcRules *rules = &problem->rules;
  return MAX(rules->min_size, rules->max_size > 0 ? MIN(largest, rules->max_size) : largest);
}

/* Replaces the result's one free diamond by the most, and then the largest, of one size. */
static void place_matched(const Pass *first, guint wanted) {
  const DcProblem *problem = first->problem;
  DcGreedy *result = first->result;
  DcRun *run = first->run;
  const DcRules *rules = &problem->rules;
  guint n_pinned = problem->pinned->len, total = n_pinned + wanted;
  double fits = 0, fails = INFINITY;
  double size =
      rules->fill ? rules->min_size : largest_common_size(problem, result->scale_bounds, wanted);
  for (guint trial = 0; trial < MAX_TRIALS; trial++) {
    g_autoptr(GArray) diamonds = g_array_copy(result->diamonds);
    g_array_set_size(diamonds, n_pinned);
    g_autofree double *bounds =
        g_memdup2(result->scale_bounds, problem->designs->len * sizeof(double));
    Pass pass = *first;
    pass.diamonds = diamonds;
    pass.bounds = bounds;
    pass.size = size;
    pass.later = size > rules->min_size ? 2 * wanted : 0;
    pass.quiet = TRUE;
    place_rest(&pass, total);
    *(diamonds->len == total ? &fits : &fails) = size;
    if (diamonds->len == total || diamonds->len > result->diamonds->len) {
      g_array_unref(result->diamonds);
      result->diamonds = g_steal_pointer(&diamonds);
    }
    if (isinf(fails) || fails <= rules->min_size || fails <= fits * (1 + SIZE_PRECISION))
      break;
    size = fits > 0 ? sqrt(fits * fails) : MAX(rules->min_size, size * 2 / 3);
  }
  result->z = result->z_low = 0;
  for (guint n = n_pinned + 1; n <= result->diamonds->len; n++)
    emit_stage(result->diamonds, n, result->scale_bounds, run);
}

DcGreedy dc_greedy_place(const DcProblem *problem, const GArray *pinned, guint wanted,
                         DcSubproblemFunc solve, DcRun *run) {
  guint n_designs = problem->designs->len;
  DcGreedy result = {.diamonds = g_array_copy((GArray *)pinned)};
  g_autofree double *bounds = g_new(double, n_designs);
  for (guint design = 0; design < n_designs; design++)
    bounds[design] = sqrt(problem->stone->area / dc_problem_design(problem, design)->shape->area) *
                     (1 + 16 * DBL_EPSILON);
  g_autoptr(DcPacking) packing = NULL;
  Pass pass = {.problem = problem,
               .solve = solve,
               .run = run,
               .result = &result,
               .packing = &packing,
               .diamonds = result.diamonds,
               .bounds = bounds};
  gboolean placed = wanted > 0 && place_next(&pass, wanted);
  result.scale_bounds = g_memdup2(bounds, n_designs * sizeof(double));
  if (!placed)
    return result;
  const DcRules *rules = &problem->rules;
  if (rules->equal && wanted > 1 && (rules->max_size == 0 || rules->min_size < rules->max_size)) {
    place_matched(&pass, wanted);
  } else {
    emit_stage(result.diamonds, result.diamonds->len, bounds, run);
    place_rest(&pass, pinned->len + wanted);
  }
  return result;
}

void dc_greedy_clear(DcGreedy *greedy) {
  g_clear_pointer(&greedy->diamonds, g_array_unref);
  g_clear_pointer(&greedy->scale_bounds, g_free);
}
