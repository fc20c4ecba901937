#include "solve/several/greedy.h"

#include "solve/several/settle.h"

/* A stage may take this many even shares of the time left, since early stages matter most. */
#define STAGE_SHARES 3.0
/* For this long past the time limit, stages still get their quick try. Microseconds. */
#define GRACE 80000
/* Bisection for a common size ends at this relative width, or after this many trials. */
#define SIZE_PRECISION 0.01
#define MAX_TRIALS 24

/* One pass of greedy placement. */
typedef struct {
  const DcProblem *problem;
  DcRun *run;
  DcGreedy *result;
  DcArena **arena; /* made when first needed */
  GArray *diamonds;
  double *ceilings; /* for each cut: the least bound so far, which holds for all later stages */
  double size;      /* every diamond has this size; 0 leaves it to the rules */
  guint later;      /* stages that other passes will need time for */
  gboolean quiet;
} Pass;

static double value_at(const DcProblem *problem, guint cut, double scale) {
  return dc_diamond_value(&(DcDiamond){.cut = cut, .pose.scale = scale}, problem);
}

static gboolean must_end(const DcRun *run) {
  return g_cancellable_is_cancelled(run->cancellable) ||
         g_get_monotonic_time() >= run->deadline + GRACE;
}

static DcFit solve_in_share(const DcTask *task, guint tasks_left, DcRun *run) {
  if (tasks_left <= 1)
    return dc_task_solve(task, run->options.method, run);
  DcRun share = *run;
  gint64 now = g_get_monotonic_time();
  double part = STAGE_SHARES / (STAGE_SHARES + tasks_left - 1);
  share.deadline = MIN(run->deadline, now + (gint64)((double)(run->deadline - now) * part));
  DcFit fit = dc_task_solve(task, run->options.method, &share);
  run->steps = share.steps;
  return fit;
}

/* A diamond held at its largest size has room to spare, and would waste it lying anywhere. */
static void slide_last_aside(Pass *pass) {
  if (!*pass->arena)
    *pass->arena = dc_arena_new(pass->problem, 0);
  const DcArena *arena = *pass->arena;
  if (!arena)
    return;
  guint last = pass->diamonds->len - 1;
  g_autoptr(GArray) layout = dc_layout_from_diamonds(pass->diamonds, arena);
  for (guint i = 0; i < last; i++)
    dc_layout_body(layout, i)->still = TRUE;
  guint64 work = 0;
  g_autoptr(DcPress) press = dc_press_new(pass->run, &work);
  DcPose *pose = &g_array_index(pass->diamonds, DcDiamond, last).pose;
  if (dc_settle_aside(press, arena, layout))
    *pose = dc_body_pose(dc_layout_body(layout, last), arena, pose->scale);
}

static gboolean is_capped(const Pass *pass, const DcDiamond *diamond) {
  double cap = pass->size > 0 ? pass->size : pass->problem->rules.max_size;
  return cap > 0 &&
         dc_diamond_size(diamond, pass->problem) >= cap * (1 - dc_options_gap(&pass->run->options));
}

/* Places one diamond, with time kept for `stages_left`, this one included. */
static gboolean place_next(Pass *pass, guint stages_left) {
  const DcProblem *problem = pass->problem;
  guint n_cuts = problem->cuts->len;
  DcDiamond best = {0};
  double best_value = 0;
  for (guint cut = 0; cut < n_cuts; cut++) {
    if (value_at(problem, cut, pass->ceilings[cut]) <= best_value)
      continue;
    if (best_value > 0 && must_end(pass->run)) {
      pass->result->cut_short = TRUE;
      break;
    }
    DcTask task = dc_task_make(problem, cut, pass->diamonds, pass->run);
    task.quiet = pass->quiet;
    if (pass->size > 0)
      task.min_scale = task.max_scale = pass->size / dc_cut_size(dc_problem_cut(problem, cut));
    DcFit fit = solve_in_share(&task, (stages_left + pass->later) * n_cuts - cut, pass->run);
    pass->result->cut_short |= !fit.closed;
    pass->ceilings[cut] = fit.closed && !fit.found ? 0 : MIN(pass->ceilings[cut], fit.bound);
    if (!fit.found || value_at(problem, cut, fit.pose.scale) <= best_value)
      continue;
    best = (DcDiamond){.cut = cut, .pose = fit.pose};
    best_value = dc_diamond_value(&best, problem);
    if (pass->diamonds->len == problem->pinned->len) {
      pass->result->z = fit.z;
      pass->result->z_low = fit.z_low;
    }
  }
  if (best_value == 0)
    return FALSE;
  g_array_append_val(pass->diamonds, best);
  if (stages_left > 1 && is_capped(pass, &best) && !dc_run_is_over(pass->run))
    slide_last_aside(pass);
  return TRUE;
}

/* Streams the stage that settled the first `n` diamonds. */
static void emit_stage(const GArray *diamonds, guint n, const double *bounds, DcRun *run) {
  if (!run->callback)
    return;
  g_autoptr(DcIterate) iterate = dc_iterate_new(DC_ITERATE_STAGE);
  g_array_append_vals(iterate->settled, diamonds->data, n);
  const DcDiamond *last = &g_array_index(diamonds, DcDiamond, n - 1);
  iterate->bound = MAX(bounds[last->cut], last->pose.scale);
  dc_run_emit(run, iterate);
}

/* Goes on until `total` diamonds are there, or no more fit. */
static void place_rest(Pass *pass, guint total) {
  while (pass->diamonds->len < total) {
    if (must_end(pass->run)) {
      pass->result->cut_short = TRUE;
      return;
    }
    if (!place_next(pass, total - pass->diamonds->len))
      return;
    if (!pass->quiet)
      emit_stage(pass->diamonds, pass->diamonds->len, pass->ceilings, pass->run);
  }
}

/* No `wanted` diamonds of one size can be larger than this. */
static double largest_common_size(const DcProblem *problem, const double *bounds, guint wanted) {
  double largest = 0;
  for (guint i = 0; i < problem->cuts->len; i++) {
    const DcCut *cut = dc_problem_cut(problem, i);
    double by_area = sqrt(problem->stone->area / wanted / cut->shape->area);
    largest = MAX(largest, MIN(bounds[i], by_area) * dc_cut_size(cut));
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
    g_autofree double *ceilings =
        g_memdup2(result->scale_bounds, problem->cuts->len * sizeof(double));
    guint later = size > rules->min_size ? 2 * wanted : 0;
    place_rest(&(Pass){problem, run, result, first->arena, diamonds, ceilings, size, later, TRUE},
               total);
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

DcGreedy dc_greedy_place(const DcProblem *problem, const GArray *pinned, guint wanted, DcRun *run) {
  guint n_cuts = problem->cuts->len;
  DcGreedy result = {.diamonds = g_array_copy((GArray *)pinned)};
  g_autofree double *ceilings = g_new(double, n_cuts);
  for (guint cut = 0; cut < n_cuts; cut++)
    ceilings[cut] = sqrt(problem->stone->area / dc_problem_cut(problem, cut)->shape->area) *
                    (1 + 16 * DBL_EPSILON);
  g_autoptr(DcArena) arena = NULL;
  Pass pass = {problem, run, &result, &arena, result.diamonds, ceilings, 0, 0, FALSE};
  gboolean placed = wanted > 0 && place_next(&pass, wanted);
  result.scale_bounds = g_memdup2(ceilings, n_cuts * sizeof(double));
  if (!placed)
    return result;
  const DcRules *rules = &problem->rules;
  if (rules->equal && wanted > 1 && (rules->max_size == 0 || rules->min_size < rules->max_size)) {
    place_matched(&pass, wanted);
  } else {
    emit_stage(result.diamonds, result.diamonds->len, ceilings, run);
    place_rest(&pass, pinned->len + wanted);
  }
  return result;
}

void dc_greedy_clear(DcGreedy *greedy) {
  g_clear_pointer(&greedy->diamonds, g_array_unref);
  g_clear_pointer(&greedy->scale_bounds, g_free);
}
