#include "solve/solid/single.h"

#include "solve/solid/climb.h"

#define BATCH 32
#define FRESH_ROUNDS 2
#define HOP_ROUNDS 1
#define REFINING_ROUNDS 2
#define EXPLORING G_MAXUINT /* the round whose dice are used for that */
#define NUDGING (G_MAXUINT - 1)
#define NUDGES 12
#define NUDGE 0.15    /* radians or radii */
#define IDLE_NUDGES 2 /* rounds that gain nothing */
#define MOST_NUDGES 8
#define WORTH 1e-4 /* of the scale: the least gain that counts */
#define ELITE 8
#define NEAR_BEST 0.006 /* of the scale: a rough climb that ends so close is taken to the top */
#define APART 0.15      /* radians or radii, between places that count as two */

typedef struct {
  const DcJob *job;
  DcPlacing *gems;
} Batch;

/* In the scale of a gem that is worth 1 at scale 1. Those that are too small come after all others.
 */
static double rank_of(const DcJob *job, const DcPlacing *gem) {
  const DcOffer *offer = &job->offers[gem->design];
  return gem->scale < offer->least
             ? gem->scale / offer->least - 1
             : fmin(gem->scale, offer->most) * pow(offer->worth, 1 / job->power);
}

static int by_rank(gconstpointer a, gconstpointer b, gpointer job) {
  return dc_compare(rank_of(job, b), rank_of(job, a));
}

static void climb_one(guint item, guint thread, gpointer data) {
  const Batch *batch = data;
  const DcJob *job = batch->job;
  DcArrangement alone = {1, {batch->gems[item]}, {}};
  DcClimb rough = dc_climb_rough(job, thread, 1);
  dc_climb(&rough, &alone);
  batch->gems[item] = alone.gems[0];
}

static void finish_one(guint item, guint thread, gpointer data) {
  const Batch *batch = data;
  DcArrangement alone = {1, {batch->gems[item]}, {}};
  DcClimb fine = dc_climb_fine(batch->job, thread, 1);
  dc_climb(&fine, &alone);
  batch->gems[item] = alone.gems[0];
}

/* In the stone itself, whose small bumps the likeness lacks. */
static void creep_one(guint item, guint thread, gpointer data) {
  const Batch *batch = data;
  DcArrangement alone = {1, {batch->gems[item]}, {}};
  DcClimb climb = dc_climb_fine(batch->job, thread, 1);
  climb.precision = dc_climb_rough(batch->job, thread, 1).precision / 4;
  climb.exact = FALSE;
  dc_climb(&climb, &alone);
  batch->gems[item] = alone.gems[0];
}

static void climb_all(DcJob *job, GArray *starts, void (*climb)(guint, guint, gpointer),
                      double near) {
  Batch batch = {job, (DcPlacing *)starts->data};
  dc_pool_run(job->pool, starts->len, climb, &batch);
  g_array_sort_with_data(starts, by_rank, job);
  double best = fmax(rank_of(job, &job->single), rank_of(job, batch.gems));
  guint n = job->single.scale == 0;
  for (; n < MIN(starts->len, ELITE); n++) {
    DcPlacing hoped = batch.gems[n];
    hoped.scale *= 1 + near;
    if (rank_of(job, &hoped) <= best)
      break;
  }
  dc_pool_run(job->pool, n, finish_one, &batch);
  g_qsort_with_data(batch.gems, (int)n, sizeof(DcPlacing), by_rank, job);
  for (guint i = 0; i < n && rank_of(job, &batch.gems[i]) > fmax(0, rank_of(job, &job->single));
       i++)
    if (dc_job_offer(job, &(DcArrangement){1, {batch.gems[i]}, {}}) || job->best.n > 1)
      job->single = batch.gems[i];
}

void dc_single_climb(DcJob *job, GArray *starts) {
  climb_all(job, starts, climb_one, NEAR_BEST);
}

void dc_single_creep(DcJob *job, GArray *starts) {
  climb_all(job, starts, creep_one, WORTH);
}

static DcPlacing start_afresh(const DcJob *job, GRand *dice, guint design) {
  double deep = pow(g_rand_double(dice), 3);
  return (DcPlacing){design,
                     0,
                     {dc_dice_turn(dice),
                      g_array_index(job->depths, DcBall, (guint)(deep * job->depths->len)).centre}};
}

static gboolean is_apart(const DcJob *job, const DcPlacing *a, const DcPlacing *b) {
  DcMatrix first = dc_turn_matrix(a->motion.turn), second = dc_turn_matrix(b->motion.turn);
  DcVector axis = job->offers[a->design].gem->axis;
  return a->design != b->design ||
         dc_vector_distance(a->motion.offset, b->motion.offset) > APART * a->scale ||
         dc_vector_distance(dc_matrix_apply(&first, axis), dc_matrix_apply(&second, axis)) > APART;
}

static void keep_elite(const DcJob *job, GArray *elite) {
  g_array_sort_with_data(elite, by_rank, (gpointer)job);
  DcPlacing *gems = (DcPlacing *)elite->data;
  guint n = 0;
  for (guint i = 0; i < elite->len && n < ELITE; i++) {
    guint k = 0;
    while (k < n && is_apart(job, &gems[k], &gems[i]))
      k++;
    if (k == n && isfinite(gems[i].scale))
      gems[n++] = gems[i];
  }
  g_array_set_size(elite, n);
}

static gboolean is_largest(const DcJob *job) {
  for (guint i = 0; i < job->problem->designs->len; i++)
    if (rank_of(job, &(DcPlacing){i, .scale = job->offers[i].bound}) >
        fmax(0, rank_of(job, &job->single)))
      return FALSE;
  return TRUE;
}

void dc_single_find(DcJob *job, gboolean thorough) {
  g_autoptr(GArray) elite = g_array_new(FALSE, FALSE, sizeof(DcPlacing));
  guint n_designs = job->problem->designs->len,
        fresh = FRESH_ROUNDS * (MIN(n_designs, 4) + thorough);
  for (guint round = 0; round < fresh + HOP_ROUNDS + thorough && job->depths->len > 0 &&
                        !is_largest(job) && (round == 0 || !dc_run_is_over(job->run));
       round++) {
    g_autoptr(GArray) starts = g_array_new(FALSE, FALSE, sizeof(DcPlacing));
    g_autoptr(GRand) dice = dc_job_dice(job, 1, round);
    for (guint i = 0; i < BATCH; i++) {
      DcPlacing start =
          round < fresh || elite->len == 0
              ? start_afresh(job, dice, (round * BATCH + i) % n_designs)
              : dc_job_hop(job, dice,
                           g_array_index(elite, DcPlacing,
                                         (guint)(pow(g_rand_double(dice), 2) * elite->len)));
      g_array_append_val(starts, start);
    }
    dc_single_climb(job, starts);
    keep_elite(job, g_array_append_vals(elite, starts->data, starts->len));
  }
}

void dc_single_explore(DcJob *job, guint round) {
  g_autoptr(GArray) starts = g_array_new(FALSE, FALSE, sizeof(DcPlacing));
  g_autoptr(GRand) dice = dc_job_dice(job, EXPLORING, round);
  for (guint i = 0; i < BATCH && job->depths->len > 0; i++) {
    DcPlacing start = start_afresh(job, dice, i % job->problem->designs->len);
    /* The deepest places have had their turn. */
    start.motion.offset =
        g_array_index(job->depths, DcBall, g_rand_int_range(dice, 0, (gint32)job->depths->len))
            .centre;
    g_array_append_val(starts, start);
  }
  if (starts->len > 0)
    dc_single_climb(job, starts);
}

/* On a rough surface, one hilltop has many lesser ones close by. */
static void nudge(DcJob *job) {
  for (guint round = 0, idle = 0;
       round < MOST_NUDGES && idle < IDLE_NUDGES && job->single.scale > 0 && !is_largest(job) &&
       !dc_run_is_over(job->run);
       round++) {
    g_autoptr(GArray) starts = g_array_new(FALSE, FALSE, sizeof(DcPlacing));
    g_autoptr(GRand) dice = dc_job_dice(job, NUDGING, round);
    for (guint i = 0; i < NUDGES; i++) {
      DcPlacing gem = job->single;
      double kick = NUDGE * (i + 1) / NUDGES;
      gem.motion.turn =
          dc_turn_compose(dc_turn_about(dc_dice_direction(dice), kick), gem.motion.turn);
      gem.motion.offset =
          dc_vector_step(gem.motion.offset, dc_dice_direction(dice), kick * gem.scale / 2);
      g_array_append_val(starts, gem);
    }
    double before = job->single.scale;
    dc_single_creep(job, starts);
    idle = job->single.scale > (1 + WORTH) * before ? 0 : idle + 1;
  }
}

void dc_single_refine(DcJob *job) {
  for (guint round = 0; round < REFINING_ROUNDS && job->single.scale > 0 && !is_largest(job) &&
                        !dc_run_is_over(job->run);
       round++) {
    g_autoptr(GArray) starts = g_array_new(FALSE, FALSE, sizeof(DcPlacing));
    g_autoptr(GRand) dice = dc_job_dice(job, 2, round);
    for (guint i = 0; i < BATCH / 2; i++)
      g_array_append_vals(starts, (DcPlacing[]){dc_job_hop(job, dice, job->single)}, 1);
    dc_single_climb(job, starts);
  }
  nudge(job);
}
