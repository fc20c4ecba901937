#include "solve/several/several.h"

#include "solve/several/bounds.h"
#include "solve/several/greedy.h"
#include "solve/several/joint.h"

#define MANY 200
/* Joint placement seldom adds more to a greedy plan than this part, and so many diamonds. */
#define HOPE 0.04
#define HOPED_DIAMONDS 1.5
#define SAWN_HOPE 2 /* times as much */
/* A mixed order is first improved briefly as it is, in case the time is short. */
#define MIXED_EFFORT 0.1
/* Of the simpler problems, at most so many are improved. */
#define MOST_IMPROVED 3
/* A design alone leaves one part in so many of the time that remains. */
#define LEFT_FOR_THE_REST 3
/* A matched set is slow to improve, and where sizes may differ it is only a start. */
#define MATCHED_EFFORT 0.2
/* A plan that has been improved under stricter rules has less left to gain. */
#define LATER_EFFORT 0.5
/* For "as many as fit" at one size, sets up to this large are tried for their own sake. */
#define SMALL_SETS 5
/* What is added between the diamonds of a plan is taken to be at most this many times as large. */
#define LARGEST_ADDED 1.5

typedef struct {
  DcProblem *problem;
  GArray *diamonds;
  double doubt; /* less the value that it may reach */
  double effort;
  int only; /* the one design on offer, or -1 */
} Simpler;

typedef struct {
  DcPlan *plan;
  const DcPlacer *placer;
  const double *scale_bounds;
  GArray *simpler;    /* Simpler */
  gboolean cut_short; /* some part of the work was, to leave time for the rest */
} Several;

static int dearer_first(gconstpointer a, gconstpointer b, gpointer problem) {
  const DcDiamond *first = a, *second = b;
  if (first->pinned || second->pinned)
    return second->pinned - first->pinned;
  return dc_compare(dc_diamond_value(second, problem), dc_diamond_value(first, problem));
}

static void publish(DcPlan *plan, const GArray *diamonds, DcRun *run) {
  guint n_pinned = plan->problem->pinned->len;
  g_array_unref(plan->diamonds);
  plan->diamonds = g_array_copy((GArray *)diamonds);
  g_array_sort_with_data(plan->diamonds, dearer_first, plan->problem);
  g_autoptr(DcIterate) iterate = dc_iterate_new(DC_ITERATE_PROGRESS);
  iterate->bound = plan->scale_bound;
  g_array_append_vals(iterate->settled, plan->diamonds->data, n_pinned);
  g_array_append_vals(iterate->best, dc_plan_diamond(plan, n_pinned), diamonds->len - n_pinned);
  dc_run_emit(run, iterate);
}

/* Takes diamonds that have passed the check. Returns whether there is any need to go on. */
static gboolean offer(const GArray *diamonds, gpointer data) {
  Several *self = data;
  DcPlan *plan = self->plan;
  if (dc_diamonds_outrank(diamonds, plan->diamonds, plan->problem) &&
      dc_diamonds_value(diamonds, plan->problem) >= dc_diamonds_value(plan->greedy, plan->problem))
    publish(plan, diamonds, self->placer->run);
  return !dc_bound_is_reached(plan, &self->placer->run->options);
}

gboolean dc_several_start(DcPlan *plan, const DcPlacer *placer) {
  const DcRules *rules = &plan->problem->rules;
  /* With one size, greedy placement itself starts with the lattice. */
  if (!rules->fill || dc_problem_has_fixed_sizes(plan->problem) ||
      dc_bound_count(plan->problem) < MANY)
    return FALSE;
  g_autoptr(GArray) lattice = dc_greedy_lattice(placer, rules->min_size);
  if (lattice)
    publish(plan, lattice, placer->run);
  return lattice != NULL;
}

static gboolean is_open(const Several *self) {
  return !dc_run_is_over(self->placer->run) &&
         !dc_bound_is_reached(self->plan, &self->placer->run->options);
}

static double plan_value(const Several *self) {
  return dc_diamonds_value(self->plan->diamonds, self->plan->problem);
}

/* Takes over the problem, and places it greedily unless it cannot win. */
static void add_simpler(Several *self, DcProblem *taken, int only, double effort) {
  g_autoptr(DcProblem) problem = taken;
  const DcPlan *plan = self->plan;
  gboolean lacking = !problem->rules.fill && plan->diamonds->len < plan->problem->rules.count;
  double pinned = dc_diamonds_value(problem->pinned, plan->problem) -
                  dc_diamonds_value(problem->pinned, problem);
  if (!is_open(self) ||
      (!lacking && pinned + dc_bound_value(problem, self->scale_bounds) <= plan_value(self)))
    return;
  DcPlacer placer = *self->placer;
  placer.problem = problem;
  placer.quiet = TRUE;
  g_autoptr(GArray) pins = g_array_set_size(g_array_copy(plan->diamonds), problem->pinned->len);
  g_auto(DcSequence) greedy = dc_greedy_place(&placer, pins);
  guint n = greedy.diamonds->len - pins->len;
  if (n == 0)
    return;
  offer(greedy.diamonds, self);
  double hope = dc_diamonds_value(greedy.diamonds, plan->problem) *
                (1 + (HOPE + HOPED_DIAMONDS / n) * effort * (problem->rules.saw ? SAWN_HOPE : 1));
  g_array_append_val(self->simpler, ((Simpler){g_steal_pointer(&problem),
                                               g_array_ref(greedy.diamonds), -hope, effort, only}));
}

/* A copy that offers one design alone, or with a negative index all. */
static DcProblem *with_design(const DcProblem *problem, int only) {
  DcProblem *copy = dc_problem_copy(problem);
  for (int i = 0; only >= 0 && i < (int)copy->designs->len; i++)
    if (i != only)
      g_array_index(copy->designs, DcDesign, i).price = 0;
  return copy;
}

/* The same with one size for all: as many as before, or `count` beside the pinned ones. */
static DcProblem *matched(const DcProblem *problem, guint count) {
  DcProblem *copy = dc_problem_copy(problem);
  copy->rules.equal = TRUE;
  if (count > 0) {
    copy->rules.fill = FALSE;
    copy->rules.count = MIN(problem->pinned->len + count, DC_MAX_COUNT);
  }
  return copy;
}

static void list_simpler(Several *self) {
  const DcProblem *whole = self->plan->problem;
  const DcRules *rules = &whole->rules;
  int n = whole->designs->len > 1 ? (int)whole->designs->len : 0;
  for (int only = -1; only < n; only++) {
    g_autoptr(DcProblem) problem = with_design(whole, only);
    if (rules->fill && rules->min_size > 0 && !dc_problem_has_fixed_sizes(problem))
      add_simpler(self, dc_problem_at_size(problem, rules->min_size), only, 1);
    if (!rules->equal && !dc_problem_has_fixed_sizes(problem))
      add_simpler(self, matched(problem, 0), only, MATCHED_EFFORT);
    if (only >= 0)
      add_simpler(self, dc_problem_ref(problem), only, 1);
  }
  if (!rules->fill || !rules->equal || dc_problem_has_fixed_sizes(whole))
    return;
  guint most = dc_bound_count(whole), best = self->plan->diamonds->len - whole->pinned->len;
  for (guint count = 2; count <= MIN(most, MAX(SMALL_SETS, best + 1)); count++)
    if (count <= SMALL_SETS || count >= best)
      add_simpler(self, matched(whole, count), -1, 1);
}

static void improve(Several *self, const DcProblem *problem, const GArray *start, double effort) {
  const DcRules *rules = &problem->rules;
  /* Joint placement keeps a matched set's count or its size, so it is given one or the other. */
  g_autoptr(DcProblem) own = rules->fill && rules->equal && !dc_problem_has_fixed_sizes(problem)
                                 ? matched(problem, start->len - problem->pinned->len)
                                 : dc_problem_ref(problem);
  if (is_open(self))
    dc_joint_improve(own, self->placer->prepared, start, dc_bound_value(own, self->scale_bounds),
                     effort, self->placer->run, offer, self);
}

/* Joint placement owes much to chance, so only the very run that a design would have had alone
 * makes sure that offering more designs loses nothing. */
static void solve_alone(Several *self, guint index) {
  const DcProblem *whole = self->plan->problem;
  const DcDesign *design = dc_problem_design(whole, index);
  g_autoptr(DcProblem) problem = dc_problem_new(whole->stone);
  DcDesign *own = dc_problem_add_design(problem, design->name, design->shape, design->price);
  own->size = design->size;
  own->most = design->most;
  problem->rules = whole->rules;
  DcRun run = *self->placer->run;
  run.callback = NULL;
  run.deadline -= (run.deadline - g_get_monotonic_time()) / LEFT_FOR_THE_REST;
  g_autoptr(DcPrepared) prepared = dc_prepared_new(problem);
  DcPlacer placer = *self->placer;
  placer.problem = problem;
  placer.prepared = prepared;
  placer.quiet = TRUE;
  placer.run = &run;
  g_auto(DcSequence) greedy = dc_greedy_place(&placer, problem->pinned);
  if (greedy.diamonds->len == 0)
    return;
  g_autoptr(DcPlan) plan = dc_plan_new(problem, run.options.method);
  plan->greedy = g_array_ref(greedy.diamonds);
  plan->value_bound = dc_bound_value(problem, greedy.scale_bounds);
  self->cut_short |= !dc_several_improve(plan, &placer, greedy.scale_bounds);
  for (guint i = 0; i < plan->diamonds->len; i++)
    g_array_index(plan->diamonds, DcDiamond, i).design = index;
  offer(plan->diamonds, self);
}

/* A plan that was made under stricter rules may leave room that the problem's own can use. */
static void fill_gaps(Several *self) {
  const DcProblem *problem = self->plan->problem;
  if (!is_open(self) || problem->rules.equal)
    return;
  g_auto(DcSequence) sequence =
      dc_sequence_start(problem, self->plan->diamonds, self->scale_bounds);
  double size = dc_diamond_size(dc_plan_diamond(self->plan, problem->pinned->len), problem);
  for (guint i = 0; i < problem->designs->len; i++)
    if (dc_problem_design(problem, i)->size == 0)
      sequence.scale_bounds[i] =
          fmin(sequence.scale_bounds[i],
               LARGEST_ADDED * size / dc_design_size(dc_problem_design(problem, i)));
  DcPlacer placer = *self->placer;
  placer.quiet = TRUE;
  guint total = problem->pinned->len + dc_bound_count(problem);
  dc_sequence_extend(&sequence, &placer, total, total);
  offer(sequence.diamonds, self);
}

static void clear_simpler(gpointer data) {
  Simpler *simpler = data;
  dc_problem_unref(simpler->problem);
  g_array_unref(simpler->diamonds);
}

gboolean dc_several_improve(DcPlan *plan, const DcPlacer *placer, const double *scale_bounds) {
  g_autoptr(GArray) simpler = g_array_new(FALSE, FALSE, sizeof(Simpler));
  g_array_set_clear_func(simpler, clear_simpler);
  Several self = {plan, placer, scale_bounds, .simpler = simpler};
  offer(plan->greedy, &self);
  if (plan->problem->designs->len > 1 && dc_problem_is_order(plan->problem) &&
      !plan->problem->rules.equal) {
    g_autoptr(GArray) mixed = g_array_ref(plan->diamonds);
    improve(&self, plan->problem, mixed, MIXED_EFFORT);
  }
  list_simpler(&self);
  DC_SORT_BY(simpler, Simpler, doubt);
  double effort = 1;
  g_autofree gboolean *solved = g_new0(gboolean, plan->problem->designs->len);
  for (guint i = 0, improved = 0; i < simpler->len && improved < MOST_IMPROVED && is_open(&self);
       i++) {
    const Simpler *next = &g_array_index(simpler, Simpler, i);
    double before = plan_value(&self);
    gboolean alone = next->only >= 0 && plan->problem->pinned->len == 0;
    if (-next->doubt <= before || (alone && solved[next->only]))
      continue;
    improved++;
    if (alone) {
      solved[next->only] = TRUE;
      solve_alone(&self, next->only);
    } else {
      improve(&self, next->problem, next->diamonds, next->effort);
    }
    if (plan_value(&self) > before && next->effort == 1)
      effort = LATER_EFFORT;
  }
  if (plan_value(&self) != dc_diamonds_value(plan->greedy, plan->problem))
    fill_gaps(&self);
  g_autoptr(GArray) start = g_array_ref(plan->diamonds);
  if (!plan->problem->rules.fill || !plan->problem->rules.equal ||
      dc_problem_has_fixed_sizes(plan->problem))
    improve(&self, plan->problem, start, effort);
  return !self.cut_short && !dc_run_is_over(placer->run);
}
