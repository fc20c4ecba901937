#include "solve/several/walker.h"

#include "solve/packing/local.h"
#include "solve/several/starts.h"

/* A rise in score below this is not worth finishing. */
#define WORTHWHILE 1e-7
/* A rise in a rough score below this is noise. */
#define NOTICEABLE 1e-4
/* Layouts whose rough scores are this close are taken for the same one. */
#define SAME_SCORE 4e-6
#define REMEMBERED 32
/* By how much a rough score may fall short of the exact one, coarseness apart. */
#define DOUBT 3e-4
/* Each hop starts at a pressure between these. A high one lets bodies squeeze past each other; a
 * low one keeps layouts that only hard bodies can hold. */
#define LOW_PRESSURE 0.003
#define HIGH_PRESSURE 0.2
/* Each episode has a temperature between these. */
#define COLD 4e-4
#define HOT 8e-3
/* Hops without a rise that end an episode. */
#define PATIENCE_PER_BODY 15
#define BRIEF_PATIENCE 12
/* Greedy's layout is first settled at this pressure, to stay in its basin. */
#define POLISHING_PRESSURE 0.01
/* How often a hop first settles without the saw. Many bodies then lose their rows. */
#define UNSAWN_FEW 0.7
#define UNSAWN_MANY 0.25

/* A run of hops from one start. It either grows its bodies, to gain value; or, having added a body
 * or given one a dearer design, tries to separate them at the size they have. */
typedef struct {
  gboolean separating;
  gboolean unfinished;  /* the peak may beat the base, but not plainly: it waits for the end */
  gboolean fresh;       /* it owes nothing to the base */
  gboolean local;       /* some bodies are fixed that are not pinned */
  double temperature;   /* how far the score may typically fall in a hop */
  double score, peak;   /* of the present layout; the highest so far */
  guint idle, patience; /* hops since the peak; and how many end the episode */
} Episode;

struct DcWalker {
  const DcGoal *goal;
  guint64 work;
  DcMoves moves;
  DcPenalty *penalty;
  GArray *best;
  GArray *base;         /* a layout that fits, which episodes try to better */
  gboolean exploring;   /* the base comes from a lattice of its own, not from the goal's best */
  guint failures;       /* episodes since the base last changed */
  double lattice_value; /* of the best lattice so far */
  gboolean polished;
  guint repeats; /* fresh episodes that ended as high as the base, since it was last asked */
  Episode episode;
  GArray *present, *trial, *peak, *finished;
  double tried[REMEMBERED]; /* the scores of the latest layouts finished */
  guint n_tried;
};

DcWalker *dc_walker_new(const DcGoal *goal, guint32 seed, guint index) {
  DcWalker *walker = g_new0(DcWalker, 1);
  walker->goal = goal;
  walker->moves = (DcMoves){.packing = goal->rough,
                            .rand = g_rand_new_with_seed_array((guint32[]){seed, index}, 2),
                            .work = &walker->work,
                            .lattices = g_new0(DcLattice *, goal->exact->n_forms)};
  walker->penalty = dc_penalty_new(goal->run, &walker->work);
  walker->best = g_array_copy(goal->best);
  walker->base = g_array_copy(goal->best);
  walker->present = dc_layout_new();
  walker->trial = dc_layout_new();
  walker->peak = dc_layout_new();
  walker->finished = dc_layout_new();
  walker->polished = index > 0;
  walker->failures = index > 0 ? G_MAXINT : 0;
  return walker;
}

void dc_walker_free(DcWalker *walker) {
  for (guint i = 0; i < walker->goal->exact->n_forms; i++)
    g_clear_pointer(&walker->moves.lattices[i], dc_lattice_free);
  g_free(walker->moves.lattices);
  g_rand_free(walker->moves.rand);
  dc_penalty_free(walker->penalty);
  g_array_unref(walker->best);
  g_array_unref(walker->base);
  g_array_unref(walker->present);
  g_array_unref(walker->trial);
  g_array_unref(walker->peak);
  g_array_unref(walker->finished);
  g_free(walker);
}

const GArray *dc_walker_best(const DcWalker *walker) {
  return walker->best;
}

guint dc_walker_take_repeats(DcWalker *walker) {
  guint repeats = walker->repeats;
  walker->repeats = 0;
  return repeats;
}

static void end_episode(DcWalker *walker) {
  walker->episode = (Episode){0};
}

void dc_walker_catch_up(DcWalker *walker) {
  dc_layout_assign(walker->best, walker->goal->best);
  if (walker->exploring)
    return;
  if (walker->episode.local || walker->episode.separating || walker->base->len != walker->best->len)
    end_episode(walker);
  dc_layout_assign(walker->base, walker->best);
}

/* Takes a layout that fits as the base. */
static void adopt(DcWalker *walker, const GArray *layout) {
  dc_layout_assign(walker->base, layout);
  dc_layout_release(walker->base, walker->goal->exact);
  walker->failures = 0;
  gboolean is_best = dc_goal_prefers(walker->goal, walker->base, walker->best);
  if (is_best)
    dc_layout_assign(walker->best, walker->base);
  walker->exploring = !is_best;
}

/* The score that the moving bodies of a layout must pass for it to outrank the base. */
static double score_to_beat(const DcWalker *walker, const GArray *layout) {
  const DcPacking *packing = walker->goal->exact;
  double value = dc_layout_value(walker->base, packing);
  for (guint i = packing->n_pinned; i < layout->len; i++)
    if (dc_layout_body(layout, i)->fixed)
      value -= dc_body_value(dc_layout_body(layout, i), packing);
  if (value <= 0 || (dc_goal_counts_first(walker->goal) && layout->len > walker->base->len))
    return -INFINITY;
  return log(value) / packing->power + WORTHWHILE;
}

static void finish_growing(DcWalker *walker, const GArray *layout) {
  const DcGoal *goal = walker->goal;
  double least = score_to_beat(walker, layout);
  dc_layout_assign(walker->finished, layout);
  if (goal->fine && isinf(dc_grow_roughly(walker->penalty, goal->fine, walker->finished,
                                          LOW_PRESSURE, least - goal->fine->coarseness / 2)))
    return;
  if (dc_grow_exactly(walker->penalty, goal->exact, walker->finished, least) &&
      dc_goal_outranks(goal, walker->finished, walker->base))
    adopt(walker, walker->finished);
}

static gboolean may_match_base(const DcWalker *walker) {
  double doubt = walker->goal->rough->coarseness / 2 + DOUBT;
  return walker->episode.peak + doubt >= score_to_beat(walker, walker->peak);
}

/* Finishes the episode's best layout, unless one with that score has been finished before. */
static void finish_peak(DcWalker *walker) {
  Episode *episode = &walker->episode;
  episode->unfinished = FALSE;
  if (!may_match_base(walker))
    return;
  for (guint i = 0; i < MIN(walker->n_tried, REMEMBERED); i++)
    if (fabs(walker->tried[i] - episode->peak) < SAME_SCORE)
      return;
  walker->tried[walker->n_tried++ % REMEMBERED] = episode->peak;
  finish_growing(walker, walker->peak);
}

static gboolean finish_separating(DcWalker *walker) {
  const DcPacking *packing = walker->goal->exact;
  if (!dc_separate_exactly(walker->penalty, packing, walker->trial))
    return FALSE;
  if (packing->fixed_sizes) {
    adopt(walker, walker->trial);
    return TRUE;
  }
  if (packing->problem->rules.equal) /* the fixed ones have shrunk too */
    dc_layout_release(walker->trial, packing);
  if (dc_separate_exactly(walker->penalty, packing, walker->trial)) {
    adopt(walker, walker->trial);
    finish_growing(walker, walker->trial);
  }
  return TRUE;
}

/* Brings the trial layout to rest, and moves on to it unless it is too much worse. */
static void judge_trial(DcWalker *walker, double pressure) {
  Episode *episode = &walker->episode;
  const DcPacking *rough = walker->goal->rough;
  double fall = -episode->temperature * log(1 - g_rand_double(walker->moves.rand));
  double least = episode->separating ? episode->score * (1 + 20 * fall) : episode->score - fall;
  episode->idle++;
  if (!dc_goal_allows(walker->goal, walker->trial) ||
      (rough->problem->rules.saw && walker->polished &&
       dc_moves_chance(&walker->moves,
                       walker->trial->len > DC_MANY_BODIES ? UNSAWN_MANY : UNSAWN_FEW) &&
       !dc_settle_unsawn(walker->penalty, rough, walker->trial, episode->separating ? 0 : pressure,
                         least)))
    return;
  double score = episode->separating
                     ? dc_separate_roughly(walker->penalty, rough, walker->trial, least)
                     : dc_grow_roughly(walker->penalty, rough, walker->trial, pressure, least);
  if (score == INFINITY) {
    if (finish_separating(walker))
      end_episode(walker);
    return;
  }
  if (score <= least)
    return;
  dc_layout_assign(walker->present, walker->trial);
  episode->score = score;
  if (score <= episode->peak + NOTICEABLE / 10)
    return;
  if (score > episode->peak + NOTICEABLE)
    episode->idle = 0;
  episode->peak = score;
  if (episode->separating)
    return;
  dc_layout_assign(walker->peak, walker->present);
  episode->unfinished = TRUE;
  if (!walker->polished || score > score_to_beat(walker, walker->peak) + rough->coarseness / 4)
    finish_peak(walker);
}

static double pick_pressure(DcWalker *walker) {
  return dc_moves_pick_scale(&walker->moves, LOW_PRESSURE, HIGH_PRESSURE);
}

/* A lattice becomes the base unless the walker has seen one worth a body or two more. */
static gboolean rebase_on_lattice(DcWalker *walker) {
  const DcGoal *goal = walker->goal;
  dc_layout_assign(walker->trial, walker->best);
  if (!dc_start_lattice(goal, &walker->moves, walker->trial))
    return FALSE;
  double value = dc_layout_value(walker->trial, goal->exact);
  walker->lattice_value = MAX(walker->lattice_value, value);
  if (value * (1 + 1.5 / dc_goal_count(goal, walker->trial)) > walker->lattice_value &&
      dc_separate_exactly(walker->penalty, goal->exact, walker->trial))
    adopt(walker, walker->trial);
  return TRUE;
}

static guint count_moving(const GArray *layout) {
  guint count = 0;
  for (guint i = 0; i < layout->len; i++)
    count += dc_layout_body(layout, i)->fixed ? 0 : 1;
  return count;
}

static void start_episode(DcWalker *walker) {
  const DcGoal *goal = walker->goal;
  const DcPacking *packing = goal->exact;
  const DcRules *rules = &packing->problem->rules;
  DcMoves *moves = &walker->moves;
  walker->work += 1000;
  if (walker->failures > DC_MANY_BODIES + walker->base->len / 4) {
    if (dc_moves_chance(moves, 0.75) && rebase_on_lattice(walker))
      return;
    dc_layout_assign(walker->base, walker->best);
    walker->exploring = FALSE;
    walker->failures = 0;
  }
  walker->failures++;
  dc_layout_assign(walker->trial, walker->base);
  gboolean lacking = dc_goal_count(goal, walker->base) < goal->wanted &&
                     dc_goal_counts_first(goal) &&
                     (rules->min_size > 0 || rules->equal || dc_problem_is_order(packing->problem));
  gboolean separating =
      packing->fixed_sizes || (lacking && walker->polished && dc_moves_chance(moves, 0.6));
  walker->episode = (Episode){.separating = separating,
                              .temperature = dc_moves_pick_scale(moves, COLD, HOT),
                              .score = -INFINITY,
                              .peak = -INFINITY};
  moves->region = packing->bounds;
  moves->resize = !separating && !rules->equal;
  moves->redesign = !separating;
  if (separating && !dc_start_crowded(goal, moves, walker->trial))
    return;
  if (!separating && walker->polished && rules->equal)
    walker->episode.fresh = dc_start_matched(goal, moves, walker->trial);
  else if (!separating && walker->polished)
    dc_start_free(goal, moves, walker->trial);

  guint n = count_moving(walker->trial);
  walker->episode.local = n < dc_goal_count(goal, walker->trial);
  gboolean brief =
      walker->episode.local || n > 2 * DC_MANY_BODIES || (n > DC_MANY_BODIES && moves->resize);
  walker->episode.patience = brief ? BRIEF_PATIENCE : PATIENCE_PER_BODY * n;
  dc_layout_assign(walker->present, walker->trial);
  judge_trial(walker, walker->polished ? pick_pressure(walker) : POLISHING_PRESSURE);
  walker->polished = TRUE;
}

void dc_walker_walk(DcWalker *walker, guint64 work) {
  while (walker->work < work && !dc_run_is_over(walker->goal->run)) {
    if (walker->episode.idle >= walker->episode.patience) {
      walker->repeats += walker->episode.fresh && may_match_base(walker);
      if (walker->episode.unfinished)
        finish_peak(walker);
      start_episode(walker);
      continue;
    }
    dc_layout_assign(walker->trial, walker->present);
    dc_moves_disturb(&walker->moves, walker->trial);
    judge_trial(walker, pick_pressure(walker));
  }
}
