#include "solve/several/joint.h"

#include "model/verify.h"
#include "solve/common/pool.h"
#include "solve/packing/local.h"
#include "solve/several/bounds.h"
#include "solve/several/walker.h"

/* The number of walkers depends on the problem alone, so that threads cannot change the plan. Large
 * layouts improve by many small steps, and fewer walkers then tread on each other less. */
#define MAX_WALKERS 8
#define LARGE_LAYOUT 24
/* Work is counted roughly in nanoseconds. Each walker does this much between two meetings, and
 * more for each body, so that verifying their best stays a small part of the whole. */
#define ROUND_WORK 4e6
#define ROUND_WORK_PER_BODY 2e5
/* The search ends after this much work without a gain: for each body; or for a matched set, where
 * no gain comes until the whole arrangement is right, for each body squared. */
#define PATIENCE 5e8
#define MAX_PATIENCE 6e9
#define MATCHED_PATIENCE 2.5e8
#define MAX_MATCHED_PATIENCE 2e10
#define ROUGH_COARSENESS 0.012
#define FINE_COARSENESS 6e-4
/* A smaller part of the value than this does not count as a gain. */
#define GAIN 2e-4

typedef struct {
  DcGoal goal;
  DcWalker *walkers[MAX_WALKERS];
  guint n_walkers;
  guint64 work; /* each walker's, by the end of this round */
  DcPenalty *penalty;
} Search;

static void walk(guint item, guint thread, gpointer data) {
  Search *search = data;
  dc_walker_walk(search->walkers[item], search->work);
}

static gboolean same_body(const GArray *a, const GArray *b, guint index) {
  if (index >= a->len || index >= b->len)
    return FALSE;
  const DcBody *first = dc_layout_body(a, index), *second = dc_layout_body(b, index);
  return dc_point_equal(first->place, second->place) && first->angle == second->angle &&
         first->size == second->size && first->form == second->form;
}

/* Walkers at work in different parts of the stone can both be right: makes in `merged` the changes
 * that `other` made to the goal's best, if they fit there too. */
static void merge(Search *search, GArray *merged, const GArray *other) {
  const DcGoal *goal = &search->goal;
  const GArray *start = goal->best;
  if (other->len < start->len || merged->len < start->len ||
      merged->len + other->len - start->len > goal->exact->n_pinned + goal->wanted)
    return;
  g_autoptr(GArray) both = g_array_copy(merged);
  for (guint i = 0; i < both->len; i++)
    dc_layout_body(both, i)->fixed = TRUE;
  for (guint i = 0; i < other->len; i++)
    if (i >= start->len)
      g_array_append_vals(both, dc_layout_body(other, i), 1);
    else if (same_body(start, other, i))
      continue;
    else if (same_body(start, merged, i))
      *dc_layout_body(both, i) = *dc_layout_body(other, i);
    else
      return;
  if (!dc_goal_prefers(goal, both, merged))
    return;
  dc_penalty_load(search->penalty, goal->exact, both, DC_DRIVE_NONE, 0);
  if (dc_penalty_clamp(search->penalty) > DC_TOUCHING)
    return;
  dc_layout_release(both, goal->exact);
  dc_layout_assign(merged, both);
}

/* NULL where no walker bettered the goal's best. */
static GArray *gather(Search *search) {
  const DcGoal *goal = &search->goal;
  const GArray *leader = goal->best;
  for (guint i = 0; i < search->n_walkers; i++)
    if (dc_goal_prefers(goal, dc_walker_best(search->walkers[i]), leader))
      leader = dc_walker_best(search->walkers[i]);
  if (leader == goal->best)
    return NULL;
  GArray *merged = g_array_copy((GArray *)leader);
  for (guint i = 0; i < search->n_walkers; i++) {
    const GArray *other = dc_walker_best(search->walkers[i]);
    if (other != leader && dc_goal_prefers(goal, other, goal->best))
      merge(search, merged, other);
  }
  return merged;
}

static int dearer_first(gconstpointer a, gconstpointer b, gpointer problem) {
  const DcDiamond *first = a, *second = b;
  if (first->pinned || second->pinned)
    return second->pinned - first->pinned;
  return dc_compare(dc_diamond_value(second, problem), dc_diamond_value(first, problem));
}

static void emit_progress(const DcPlan *plan, DcRun *run) {
  guint n_pinned = plan->problem->pinned->len;
  g_autoptr(DcIterate) iterate = dc_iterate_new(DC_ITERATE_PROGRESS);
  iterate->bound = plan->scale_bound;
  g_array_append_vals(iterate->settled, plan->diamonds->data, n_pinned);
  g_array_append_vals(iterate->best, dc_plan_diamond(plan, n_pinned),
                      plan->diamonds->len - n_pinned);
  dc_run_emit(run, iterate);
}

/* Makes the layout the plan's, if it passes the independent check. */
static gboolean publish(const GArray *layout, const DcPacking *packing, DcPlan *plan, DcRun *run) {
  g_autoptr(GArray) diamonds = dc_layout_to_diamonds(layout, packing);
  g_array_sort_with_data(diamonds, dearer_first, plan->problem);
  if (dc_diamonds_value(diamonds, plan->problem) < dc_diamonds_value(plan->greedy, plan->problem) ||
      !dc_diamonds_verify(diamonds, plan->problem, NULL))
    return FALSE;
  g_array_unref(plan->diamonds);
  plan->diamonds = g_steal_pointer(&diamonds);
  emit_progress(plan, run);
  return TRUE;
}

static double patience(const Search *search) {
  const DcPacking *packing = search->goal.exact;
  double n = MAX(2, search->goal.best->len - packing->n_pinned);
  if (packing->problem->rules.equal && !packing->problem->rules.fill)
    return MIN(MATCHED_PATIENCE * n * n, MAX_MATCHED_PATIENCE);
  return MIN(PATIENCE * n, MAX_PATIENCE);
}

static gboolean run_rounds(Search *search, DcPlan *plan, DcRun *run) {
  DcGoal *goal = &search->goal;
  g_autoptr(DcPool) pool = dc_pool_new(MIN(dc_run_threads(run), search->n_walkers));
  guint64 last_gain = 0;
  double gained_value = goal->least_value;
  while (!dc_bound_is_reached(plan, &run->options) &&
         (double)(search->work - last_gain) * search->n_walkers < patience(search)) {
    search->work += (guint64)(ROUND_WORK + ROUND_WORK_PER_BODY * goal->best->len);
    dc_pool_run(pool, search->n_walkers, walk, search);
    if (g_cancellable_is_cancelled(run->cancellable))
      return FALSE;
    gboolean over = dc_run_is_over(run);
    g_autoptr(GArray) better = gather(search);
    if (better && publish(better, goal->exact, plan, run)) {
      double value = dc_layout_value(better, goal->exact);
      if (better->len > goal->best->len || value > gained_value * (1 + GAIN)) {
        last_gain = search->work;
        gained_value = value;
      }
      dc_layout_assign(goal->best, better);
    }
    if (over)
      return FALSE;
    for (guint i = 0; better && i < search->n_walkers; i++)
      dc_walker_catch_up(search->walkers[i]);
  }
  return TRUE;
}

/* The side of a square with the mean area of the diamonds that are not pinned. */
static double typical_size(const DcPlan *plan) {
  const DcProblem *problem = plan->problem;
  double area = dc_plan_area(plan) - dc_diamonds_area(problem->pinned, problem);
  return sqrt(fmax(0, area) / (plan->diamonds->len - problem->pinned->len));
}

gboolean dc_joint_improve(DcPlan *plan, guint wanted, DcRun *run) {
  g_autoptr(DcPacking) exact = dc_packing_new(plan->problem);
  if (!exact || dc_run_is_over(run))
    return !exact;
  double size = typical_size(plan) / exact->unit;
  g_autoptr(DcPacking) rough = dc_packing_coarsen(exact, size, ROUGH_COARSENESS);
  g_autoptr(DcPacking) fine = dc_packing_coarsen(exact, size, FINE_COARSENESS);
  g_autoptr(GArray) best = dc_layout_from_diamonds(plan->diamonds, exact);
  guint64 work = 0;
  g_autoptr(DcPenalty) penalty = dc_penalty_new(run, &work);
  Search search = {.goal = {run, rough, 2 * fine->complexity < exact->complexity ? fine : NULL,
                            exact, wanted, dc_layout_value(best, exact), best},
                   .n_walkers = wanted > LARGE_LAYOUT ? MAX_WALKERS / 2 : MAX_WALKERS,
                   .penalty = penalty};
  for (guint i = 0; i < search.n_walkers; i++)
    search.walkers[i] = dc_walker_new(&search.goal, run->options.seed, i);
  gboolean finished = run_rounds(&search, plan, run);
  for (guint i = 0; i < search.n_walkers; i++)
    dc_walker_free(search.walkers[i]);
  return finished;
}
