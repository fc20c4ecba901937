/* A gem that fits still fits when it is shrunk, so a proof has one scale to rule out, over three
 * angles and three offsets. Easier scales are ruled out first, so that there is a bound at any
 * time. */
#include "solve/solid/range.h"
#include "solve/solid/single.h"
#include "solve/solid/walls.h"

#define ITEMS 32       /* ranges that are searched side by side in a round */
#define FIRST_TESTS 16 /* of each, in the first round */
#define MOST_TESTS 1024
#define SMALLEST 1e-6 /* a range that is still open at this size is given up */
#define FACES_A_ROUND                                                                              \
  250 /* of the likeness: starts cost more in a finer one, and come less often */
#define LEADS 8
#define PROMISING 0.97 /* of the best scale */
#define FIRST_GAP 0.7
#define TIGHTER 8

typedef struct {
  GArray *ranges; /* DcRange: still open */
  guint tests;
  gboolean stuck;
  DcPlacing lead;
} Item;

typedef struct {
  DcJob *job;
  DcFieldCache *field;
  GArray *walls;
  gboolean by_walls;
  guint design, tests, long_rounds;
  double scale;
  guint64 effort;
  Item items[ITEMS];
} Proof;

static void search(guint index, guint thread, gpointer data) {
  Proof *proof = data;
  Item *item = &proof->items[index];
  const DcGem *gem = proof->job->offers[proof->design].gem;
  DcTrial trial = {proof->job->stone,
                   proof->field,
                   proof->walls,
                   proof->by_walls,
                   gem,
                   proof->scale * (1 - gem->blur),
                   proof->job->programs->pdata[thread],
                   .lead_scale = 0};
  GArray *open = item->ranges;
  for (item->tests = 0; open->len > 0 && item->tests < proof->tests && !item->stuck;
       item->tests++) {
    if (item->tests % 16 == 0 && dc_run_is_over(proof->job->run))
      break;
    DcRange *range = &g_array_index(open, DcRange, open->len - 1);
    int axis = dc_range_test(range, &trial);
    if (axis < 0) {
      g_array_set_size(open, open->len - 1);
      continue;
    }
    item->stuck = range->half[axis] < SMALLEST * (axis < 3 ? 1 : trial.scale) ||
                  (trial.by_walls && trial.lead_scale >= trial.scale);
    range->half[axis] /= 2;
    DcRange other = *range;
    range->centre[axis] -= range->half[axis];
    other.centre[axis] += range->half[axis];
    g_array_append_val(open, other);
  }
  item->lead = (DcPlacing){proof->design, trial.lead_scale, trial.lead};
}

/* The scale at which a design would be worth as much as the best gem. */
static double find_par(const DcJob *job, guint design) {
  const DcOffer *offer = &job->offers[design];
  return pow(dc_job_value(job, &job->single) / offer->worth, 1 / job->power);
}

static int by_scale(gconstpointer a, gconstpointer b) {
  return dc_compare(((const DcPlacing *)b)->scale, ((const DcPlacing *)a)->scale);
}

/* A proof is stuck where a gem fits, and a rough climb could lose that place. */
static void follow_leads(Proof *proof, guint n, gboolean stuck) {
  DcJob *job = proof->job;
  g_autoptr(GArray) leads = g_array_new(FALSE, FALSE, sizeof(DcPlacing));
  for (guint i = 0; i < n; i++)
    if (proof->items[i].lead.scale >
        PROMISING * fmax(find_par(job, proof->design), job->offers[proof->design].least))
      g_array_append_val(leads, proof->items[i].lead);
  g_array_sort(leads, by_scale);
  if (leads->len > 0)
    (stuck && !proof->by_walls ? dc_single_creep : dc_single_climb)(
        job, g_array_set_size(leads, MIN(leads->len, LEADS)));
}

/* What was ruled out stays so when a better gem raises the scale. */
static void set_scale(Proof *proof, double gap) {
  const DcOffer *offer = &proof->job->offers[proof->design];
  proof->scale = fmax(find_par(proof->job, proof->design) * (1 + gap), offer->least);
}

static gboolean rule_out(Proof *proof, double gap, gboolean by_walls) {
  proof->by_walls = by_walls;
  DcJob *job = proof->job;
  DcOffer *offer = &job->offers[proof->design];
  g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(DcRange));
  for (guint face = 0; face < 4; face++)
    g_array_append_vals(open, (DcRange[]){dc_range_whole(job->stone, face)}, 1);
  guint pause = 1 + job->likeness->tree->mesh->n_faces / FACES_A_ROUND;
  set_scale(proof, gap);
  for (proof->tests = FIRST_TESTS;
       open->len > 0 &&
       (proof->scale < offer->bound ||
        (proof->scale == offer->bound && find_par(job, proof->design) * (1 + gap) < offer->least));
       proof->tests = MIN(2 * proof->tests, MOST_TESTS)) {
    if (dc_run_is_over(job->run) || proof->effort == 0 || offer->gem->blur >= gap)
      return FALSE;
    /* The ranges are dealt out like cards, so that each item gets large and small ones. */
    guint n = MIN(open->len, ITEMS);
    for (guint i = 0; i < open->len; i++)
      g_array_append_val(proof->items[i % n].ranges, g_array_index(open, DcRange, i));
    g_array_set_size(open, 0);
    dc_pool_run(job->pool, n, search, proof);
    gboolean stuck = FALSE;
    for (guint i = 0; i < n; i++) {
      Item *item = &proof->items[i];
      g_array_append_vals(open, item->ranges->data, item->ranges->len);
      g_array_set_size(item->ranges, 0);
      proof->effort -= MIN(proof->effort, item->tests);
      stuck |= item->stuck;
      item->stuck = FALSE;
    }
    double before = proof->scale;
    follow_leads(proof, n, stuck);
    /* A long proof hints at a stone of many chambers, and the best gem may lie in another. */
    if (proof->tests == MOST_TESTS && ++proof->long_rounds % pause == 0)
      dc_single_explore(job, proof->long_rounds);
    set_scale(proof, gap);
    if (stuck && proof->scale == before)
      return FALSE;
  }
  if (open->len == 0 || offer->bound < offer->least) {
    offer->bound = proof->scale > offer->least ? fmin(offer->bound, proof->scale) : 0;
    dc_job_report(job);
  }
  return TRUE;
}

gboolean dc_single_prove(DcJob *job, double gap, guint64 effort) {
  g_autoptr(GArray) walls =
      dc_walls_find(job->stone->tree->mesh, job->likeness->tree->mesh, job->stone->margin);
  g_autoptr(DcFieldCache) field = dc_field_new(job->stone);
  Proof proof = {job, field, walls, .effort = effort};
  for (guint i = 0; i < ITEMS; i++)
    proof.items[i].ranges = g_array_new(FALSE, FALSE, sizeof(DcRange));
  gboolean proved = TRUE;
  for (int stage = (int)fmax(0, floor(log(FIRST_GAP / gap) / log(TIGHTER))); proved && stage >= 0;
       stage--)
    for (proof.design = 0; proof.design < job->problem->designs->len; proof.design++)
      /* The walls need only the turns searched, however far the gem can slide. */
      proved &= rule_out(&proof, gap * pow(TIGHTER, stage), TRUE) ||
                rule_out(&proof, gap * pow(TIGHTER, stage), FALSE);
  for (guint i = 0; i < ITEMS; i++)
    g_array_unref(proof.items[i].ranges);
  return proved;
}
