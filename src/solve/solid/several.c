#include "solve/solid/several.h"

#include "solve/solid/arrange.h"
#include "solve/solid/climb.h"

#define BATCH 32
#define GREEDY_ROUNDS 3 /* the last hops from the best of the others */
#define FINISHED 2      /* of a round's best, that are taken to the top */
#define LAST_GEMS 3
#define LAST_TRIES 4
#define LAST_STEPS 10
#define ELITE 6
#define FRESH_ROUNDS 3
#define PATIENCE 7 /* rounds without a gain */
#define GAIN 5e-4  /* a smaller one does not count for that */
#define ALIKE 2e-3 /* arrangements whose values differ by less count as one */
#define NEAR_BEST 0.01
#define MOST_ROUNDS 60

typedef struct {
  DcArrangement arrangement;
  double total; /* see dc_job_total() */
  double ample; /* the mean part of their least sizes that the gems have, up to 1 */
} Try;

typedef struct {
  DcJob *job;
  guint wanted, round;
  Try tries[BATCH];
  GArray *elite; /* Try, the best first */
  Try aspirant;  /* has a gem more than the best, but some are too small */
} Search;

static void judge(const DcJob *job, Try *try) {
  const DcArrangement *arrangement = &try->arrangement;
  try->total = dc_job_total(job, arrangement);
  try->ample = 0;
  for (guint i = 0; i < arrangement->n; i++)
    try->ample +=
        fmin(1, arrangement->gems[i].scale / job->offers[arrangement->gems[i].design].least) /
        arrangement->n;
}

static int by_rank(gconstpointer a, gconstpointer b, gpointer data) {
  const Try *first = a, *second = b;
  const DcJob *job = data;
  if (first->total < 0 && second->total < 0)
    return dc_compare(second->ample, first->ample);
  if (first->total >= 0 && second->total >= 0 && first->arrangement.n != second->arrangement.n &&
      !job->problem->rules.fill)
    return dc_compare(second->arrangement.n, first->arrangement.n);
  return dc_compare(second->total, first->total);
}

static void run_round(Search *search, guint n, DcPoolFunc func) {
  dc_pool_run(search->job->pool, n, func, search);
  g_qsort_with_data(search->tries, (int)n, sizeof(Try), by_rank, search->job);
}

/* Greedy placement. */

static void climb_last(Search *search, guint item, const DcClimb *climb) {
  dc_climb(climb, &search->tries[item].arrangement);
  judge(search->job, &search->tries[item]);
}

static void add_one(guint item, guint thread, gpointer data) {
  Search *search = data;
  const DcJob *job = search->job;
  Try *try = &search->tries[item];
  if (item == 0 && try->arrangement.n > job->best.n)
    return;
  g_autoptr(GRand) dice = dc_job_dice(job, search->round, item);
  *try = g_array_index(search->elite, Try, 0);
  if (dc_run_is_over(job->run) && item >= LAST_TRIES)
    return;
  if (try->arrangement.n > job->best.n)
    dc_arrange_turn(job, &try->arrangement, job->best.n, dice);
  else if (!dc_arrange_insert(job, &try->arrangement, dice, 0))
    return;
  DcClimb rough = dc_climb_rough(job, thread, dc_gem_bit(job->best.n));
  rough.owed = LAST_STEPS;
  climb_last(search, item, &rough);
}

static void finish_last(guint item, guint thread, gpointer data) {
  Search *search = data;
  DcClimb fine = dc_climb_fine(search->job, thread, dc_gem_bit(search->job->best.n));
  if (search->tries[item].arrangement.n > search->job->best.n)
    climb_last(search, item, &fine);
}

static Search *start_search(DcJob *job, guint wanted, guint round) {
  Search *search = g_new0(Search, 1);
  search->job = job;
  search->wanted = wanted;
  search->round = round;
  search->elite = g_array_new(FALSE, TRUE, sizeof(Try));
  return search;
}

static void free_search(Search *search) {
  g_array_unref(search->elite);
  g_free(search);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Search, free_search)

void dc_solid_place_greedily(DcJob *job, guint wanted) {
  g_autoptr(Search) search = start_search(job, wanted, 1000);
  Try *leader = &g_array_index(g_array_set_size(search->elite, 1), Try, 0);
  job->settling = TRUE;
  dc_job_report(job);
  /* A plan that is cut short still gets a few more gems, roughly placed. */
  for (guint late = 0, grew = job->best.n > 0;
       grew && job->best.n < wanted && (!dc_run_is_over(job->run) || late++ < LAST_GEMS);) {
    *leader = search->tries[0] = (Try){job->best, -1, 0};
    for (guint round = 1; round <= GREEDY_ROUNDS && (round == 1 || !dc_run_is_over(job->run));
         round++, search->round++) {
      if (round == GREEDY_ROUNDS)
        *leader = search->tries[0];
      run_round(search, BATCH, add_one);
      const DcPlacing *gem = &search->tries[0].arrangement.gems[job->best.n];
      if (search->tries[0].arrangement.n > job->best.n && job->problem->designs->len == 1 &&
          gem->scale >= job->offers->most)
        break;
    }
    search->round++;
    run_round(search, FINISHED, finish_last);
    grew = search->tries[0].arrangement.n > job->best.n &&
           dc_job_offer(job, &search->tries[0].arrangement);
  }
  job->settling = FALSE;
}

/* Simultaneous placement. */

/* Each gem moves at least once, with those nearest to it. */
static void climb_all(DcClimb climb, DcArrangement *arrangement) {
  guint32 moved = 0;
  for (guint i = arrangement->n; i-- > 0;)
    if (!(moved & dc_gem_bit(i))) {
      climb.moving = dc_arrange_neighbours(arrangement, i, DC_MAX_MOVING);
      moved |= climb.moving;
      dc_climb(&climb, arrangement);
    }
}

static void start_afresh(const Search *search, DcArrangement *arrangement, GRand *dice,
                         guint thread) {
  const DcJob *job = search->job;
  guint n =
      MIN(search->wanted, job->best.n + 1 - (job->problem->rules.fill && g_rand_boolean(dice)));
  arrangement->n = 0;
  while (arrangement->n < n && dc_arrange_insert(job, arrangement, dice, 0.5))
    ;
  /* Each first fills its own piece, lest the first to move take all. */
  for (guint i = 0; arrangement->n > DC_MAX_MOVING && i < arrangement->n; i++) {
    DcClimb climb = dc_climb_rough(job, thread, dc_gem_bit(i));
    climb.walled = TRUE;
    dc_climb(&climb, arrangement);
  }
}

/* Returns the gem that was changed. */
static guint change(const Search *search, DcArrangement *arrangement, GRand *dice) {
  guint index = (guint)g_rand_int_range(dice, 0, (gint32)arrangement->n);
  double choice = g_rand_double(dice);
  if (arrangement->n < MIN(search->wanted, search->job->best.n + 1) && choice > 0.3 &&
      dc_arrange_insert(search->job, arrangement, dice, 0))
    return arrangement->n - 1;
  if (choice < 0.35) {
    dc_arrange_turn(search->job, arrangement, index, dice);
  } else if (choice < 0.5) {
    dc_arrange_tilt(arrangement, index, dice);
  } else {
    DcArrangement fewer = *arrangement;
    dc_arrange_remove(&fewer, index);
    if (dc_arrange_insert(search->job, &fewer, dice, 0)) {
      *arrangement = fewer;
      return arrangement->n - 1;
    }
  }
  return index;
}

static void try_one(guint item, guint thread, gpointer data) {
  Search *search = data;
  const DcJob *job = search->job;
  g_autoptr(GRand) dice = dc_job_dice(job, search->round + 2000, item);
  Try *try = &search->tries[item];
  DcClimb climb = dc_climb_rough(job, thread, 0);
  *try = search->aspirant.arrangement.n > job->best.n && item % 3 == 1
             ? search->aspirant
             : g_array_index(search->elite, Try,
                             (guint)(pow(g_rand_double(dice), 2) * search->elite->len));
  DcArrangement *arrangement = &try->arrangement;
  if (dc_run_is_over(job->run))
    return;
  if (search->round == 0 && item == 0) {
    climb_all(climb, arrangement);
  } else if (arrangement->n == 0 || item % 4 == 0 ||
             (search->round < FRESH_ROUNDS && item % 4 != 1)) {
    start_afresh(search, arrangement, dice, thread);
    climb_all(climb, arrangement);
  } else {
    /* It settles by itself, and then pushes its neighbours. */
    guint index = change(search, arrangement, dice);
    climb.moving = dc_gem_bit(index);
    if (g_rand_boolean(dice))
      dc_climb(&climb, arrangement);
    climb.moving = dc_arrange_neighbours(arrangement, index, DC_MAX_MOVING);
    dc_climb(&climb, arrangement);
    if (arrangement->n > DC_MAX_MOVING && dc_job_total(job, arrangement) < 0)
      climb_all(climb, arrangement);
  }
  judge(job, try);
}

static void finish_one(guint item, guint thread, gpointer data) {
  Search *search = data;
  DcClimb climb = dc_climb_fine(search->job, thread, 0);
  climb_all(climb, &search->tries[item].arrangement);
  judge(search->job, &search->tries[item]);
}

static gboolean is_known(const Search *search, const Try *try) {
  for (guint i = 0; i < search->elite->len; i++) {
    const Try *other = &g_array_index(search->elite, Try, i);
    if (other->arrangement.n == try->arrangement.n && other->total >= try->total &&
        other->total < try->total * (1 + ALIKE))
      return TRUE;
  }
  return FALSE;
}

/* Moves those that may beat the best to the front, and returns how many they are. */
static guint take_stock(Search *search) {
  const DcJob *job = search->job;
  Try best = {job->best, dc_job_total(job, &job->best) * (1 - NEAR_BEST), 1};
  guint n = 0;
  for (guint i = 0; i < BATCH; i++) {
    const Try *try = &search->tries[i];
    if (try->total < 0 && try->arrangement.n == job->best.n + 1 &&
        (try->ample > search->aspirant.ample || search->aspirant.arrangement.n <= job->best.n))
      search->aspirant = *try;
    if (try->total < 0 || is_known(search, try))
      continue;
    g_array_append_vals(search->elite, try, 1);
    if (n < FINISHED && by_rank(try, &best, search->job) < 0)
      search->tries[n++] = *try;
  }
  g_array_sort_with_data(search->elite, by_rank, search->job);
  g_array_set_size(search->elite, MIN(search->elite->len, ELITE));
  return n;
}

static gboolean is_at_most(const DcJob *job, guint wanted) {
  double most = 0;
  for (guint i = 0; i < job->problem->designs->len; i++)
    most = fmax(most, dc_job_value(job, &(DcPlacing){i, .scale = job->offers[i].bound}));
  return dc_job_total(job, &job->best) >= wanted * most * (1 - 1e-6);
}

void dc_solid_place_together(DcJob *job, guint wanted) {
  g_autoptr(Search) search = start_search(job, wanted, 0);
  g_array_append_vals(search->elite, &(Try){job->best, dc_job_total(job, &job->best), 1}, 1);
  double effort = job->run->options.effort;
  for (guint idle = 0; idle < PATIENCE * effort && search->round < MOST_ROUNDS * effort &&
                       !is_at_most(job, wanted) && !dc_run_is_over(job->run);
       search->round++) {
    double before = dc_job_total(job, &job->best), ample = search->aspirant.ample;
    guint had = job->best.n;
    run_round(search, BATCH, try_one);
    guint n = take_stock(search);
    run_round(search, n, finish_one);
    for (guint i = 0; i < n; i++)
      dc_job_offer(job, &search->tries[i].arrangement);
    gboolean gained = job->best.n > had || dc_job_total(job, &job->best) > before * (1 + GAIN) ||
                      search->aspirant.ample > ample + GAIN;
    idle = gained ? 0 : idle + 1;
  }
}
