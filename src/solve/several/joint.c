#include "solve/several/joint.h"

#include "model/verify.h"
#include "solve/common/pool.h"
#include "solve/packing/local.h"
#include "solve/several/bounds.h"
#include "solve/several/starts.h"
#include "solve/several/walker.h"

/* The number of walkers depends on the problem alone, so that threads cannot change the plan. Large
 * layouts improve by many small steps, and fewer walkers then tread on each other less. */
#define MAX_WALKERS 8
#define LARGE_LAYOUT 24
/* Work is counted roughly in nanoseconds. Each walker does this much between two meetings, and
 * more for each body, so that verifying their best stays a small part of the whole. */
#define ROUND_WORK 4e6
#define ROUND_WORK_PER_BODY 2e4
/* The search ends after this much work for each body without a gain; or, where gains have been slow
 * to come, after this part of the work up to the last. */
#define PATIENCE 1.3e8
#define MAX_PATIENCE 1.6e9
#define PATIENCE_PART 0.5
/* A small matched set gains nothing until its whole arrangement is right. Until fresh starts have
 * come back to the best so many times, it gets this much for each body cubed. */
#define ENOUGH_REPEATS 25
#define MATCHED_PATIENCE 1e7
#define ROUGH_COARSENESS 0.012
#define FINE_COARSENESS 6e-4
/* A smaller part of the value than this does not count as a gain. */
#define GAIN 5e-4

typedef struct {
  DcGoal goal;
  DcWalker *walkers[MAX_WALKERS];
  guint n_walkers;
  guint64 work;  /* each walker's, by the end of this round */
  guint repeats; /* of the best, since the last gain */
  DcPenalty *penalty;
  double value_bound, effort;
  DcOfferFunc offer;
  gpointer data;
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
  if (!dc_goal_prefers(goal, both, merged) || !dc_goal_allows(goal, both))
    return;
  dc_penalty_load(search->penalty, goal->exact, both, DC_DRIVE_NONE, 0, 0);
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

static double patience(const Search *search, guint64 last_gain) {
  const DcRules *rules = &search->goal.exact->problem->rules;
  double n = MAX(2, dc_goal_count(&search->goal, search->goal.best));
  double work = MIN(PATIENCE * n, MAX_PATIENCE);
  if (rules->equal && !rules->fill && n <= DC_MANY_BODIES && search->repeats < ENOUGH_REPEATS)
    work = fmax(work, MATCHED_PATIENCE * n * n * n);
  return search->effort * fmax(work / search->n_walkers, PATIENCE_PART * (double)last_gain);
}

/* Offers the layout if it passes the independent check, and makes it the goal's best. Returns
 * whether to go on. */
static gboolean accept(Search *search, const GArray *layout) {
  const DcPacking *packing = search->goal.exact;
  const DcProblem *problem = packing->problem;
  g_autoptr(GArray) diamonds = dc_layout_to_diamonds(layout, packing);
  if (!dc_diamonds_verify(diamonds, problem, NULL))
    return TRUE;
  dc_layout_assign(search->goal.best, layout);
  return search->offer(diamonds, search->data) &&
         dc_diamonds_value(diamonds, problem) * (1 + 1e-6) < search->value_bound;
}

static void run_rounds(Search *search) {
  DcGoal *goal = &search->goal;
  g_autoptr(DcPool) pool = dc_pool_new(MIN(dc_run_threads(goal->run), search->n_walkers));
  guint64 last_gain = 0;
  double gained_value = goal->least_value;
  while ((double)(search->work - last_gain) < patience(search, last_gain) &&
         !dc_run_is_over(goal->run)) {
    search->work += (guint64)(ROUND_WORK + ROUND_WORK_PER_BODY * goal->best->len);
    dc_pool_run(pool, search->n_walkers, walk, search);
    g_autoptr(GArray) better =
        g_cancellable_is_cancelled(goal->run->cancellable) ? NULL : gather(search);
    guint count = goal->best->len;
    for (guint i = 0; i < search->n_walkers; i++)
      search->repeats += dc_walker_take_repeats(search->walkers[i]);
    if (better && !accept(search, better))
      return;
    double value = dc_layout_value(goal->best, goal->exact);
    if ((goal->best->len > count && dc_goal_counts_first(goal)) ||
        value > gained_value * (1 + GAIN)) {
      last_gain = search->work;
      gained_value = value;
      search->repeats = 0;
    }
    for (guint i = 0; better && i < search->n_walkers; i++)
      dc_walker_catch_up(search->walkers[i]);
  }
}

void dc_joint_improve(const DcProblem *problem, DcPrepared *prepared, const GArray *start,
                      double value_bound, double effort, DcRun *run, DcOfferFunc offer,
                      gpointer data) {
  g_autoptr(DcPacking) exact = dc_packing_new(problem, prepared);
  if (!exact || dc_run_is_over(run) ||
      dc_diamonds_value(start, problem) * (1 + 1e-6) >= value_bound)
    return;
  /* The side of a square with the mean area of the diamonds that are not pinned. */
  double area = dc_diamonds_area(start, problem) - dc_diamonds_area(problem->pinned, problem);
  double size = sqrt(fmax(0, area) / (start->len - problem->pinned->len)) / exact->unit;
  g_autoptr(DcPacking) rough = dc_packing_coarsen(exact, size, ROUGH_COARSENESS);
  g_autoptr(DcPacking) fine = dc_packing_coarsen(exact, size, FINE_COARSENESS);
  g_autoptr(GArray) best = dc_layout_from_diamonds(start, exact);
  guint64 work = 0;
  g_autoptr(DcPenalty) penalty = dc_penalty_new(run, &work);
  guint wanted = dc_bound_count(problem);
  Search search = {.goal = {run, rough, 2 * fine->complexity < exact->complexity ? fine : NULL,
                            exact, wanted, dc_layout_value(best, exact), best},
                   .n_walkers = wanted > LARGE_LAYOUT ? MAX_WALKERS / 2 : MAX_WALKERS,
                   .penalty = penalty,
                   .value_bound = value_bound,
                   .effort = effort * run->options.effort,
                   .offer = offer,
                   .data = data};
  for (guint i = 0; i < search.n_walkers; i++)
    search.walkers[i] = dc_walker_new(&search.goal, run->options.seed, i);
  run_rounds(&search);
  for (guint i = 0; i < search.n_walkers; i++)
    dc_walker_free(search.walkers[i]);
}
