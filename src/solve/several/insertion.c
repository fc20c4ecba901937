#include "solve/several/insertion.h"

#include "solve/packing/local.h"
#include "solve/several/moves.h"

/* The work for one diamond, for all of them, and for deciding that no more fit. */
#define WORK_EACH 2e7
#define WORK_IN_ALL 1.5e9
#define WORK_IN_VAIN 6e7
#define LEAST_TRIES 24
#define COARSENESS 0.004
#define LOW_PRESSURE 0.01
#define HIGH_PRESSURE 0.1

typedef struct {
  double score;
  DcBody body;
} Candidate;

typedef struct {
  const DcPacking *exact;
  const DcRun *run;
  DcMoves moves;
  DcPenalty *penalty;
  GArray *layout; /* all fixed */
  guint64 work;
} Inserter;

/* Adds a candidate, unless its score is below `least`. */
static void try_vacancy(Inserter *self, GArray *candidates, double least) {
  const DcPacking *rough = self->moves.packing;
  guint design = dc_moves_pick_design(&self->moves, self->layout), n = self->layout->len;
  guint form = dc_moves_pick_form(&self->moves, design);
  DcBody largest = {.size = rough->forms[form].max_size, .form = form};
  double score = log(dc_body_value(&largest, rough)) / rough->power;
  self->work += 2000;
  if (dc_layout_allowance(self->layout, rough, design) <= 0 || score <= least)
    return;
  dc_moves_insert(&self->moves, self->layout, form, 0);
  if (!dc_form_has_one_size(&rough->forms[form]))
    score = dc_grow_roughly(self->penalty, rough, self->layout,
                            dc_moves_pick_scale(&self->moves, LOW_PRESSURE, HIGH_PRESSURE), least);
  else if (dc_separate_roughly(self->penalty, rough, self->layout, -COARSENESS) != INFINITY)
    score = -INFINITY;
  if (score > least)
    g_array_append_val(candidates, ((Candidate){score, *dc_layout_body(self->layout, n)}));
  g_array_set_size(self->layout, n);
}

static gboolean finish(Inserter *self, DcBody body) {
  g_array_append_val(self->layout, body);
  gboolean fits = dc_form_has_one_size(&self->exact->forms[body.form])
                      ? dc_separate_exactly(self->penalty, self->exact, self->layout)
                      : dc_grow_exactly(self->penalty, self->exact, self->layout, -G_MAXDOUBLE);
  dc_layout_body(self->layout, self->layout->len - 1)->fixed = TRUE;
  g_array_set_size(self->layout, self->layout->len - !fits);
  return fits;
}

static gboolean insert(Inserter *self, double work) {
  guint64 start = self->work;
  double in_vain = WORK_IN_VAIN * self->run->options.effort;
  for (guint tries = 0; (tries < LEAST_TRIES || (double)(self->work - start) < in_vain) &&
                        !dc_run_is_over(self->run);) {
    g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
    double least = -G_MAXDOUBLE;
    for (guint64 from = self->work;
         (double)(self->work - from) < work && !dc_run_is_over(self->run); tries++) {
      try_vacancy(self, candidates, least);
      if (candidates->len > 0)
        least = g_array_index(candidates, Candidate, candidates->len - 1).score;
    }
    for (guint i = candidates->len; i-- > 0;)
      if (finish(self, g_array_index(candidates, Candidate, i).body))
        return TRUE;
  }
  return FALSE;
}

void dc_insertion_extend(DcSequence *sequence, const DcPlacer *placer, guint until) {
  const DcProblem *problem = placer->problem;
  GArray *diamonds = sequence->diamonds;
  guint first = diamonds->len;
  g_autoptr(DcPacking) exact = first < until ? dc_packing_new(problem, placer->prepared) : NULL;
  if (!exact)
    return;
  g_autoptr(DcPacking) rough = dc_packing_coarsen(exact, 0, COARSENESS);
  g_autoptr(GArray) layout = dc_layout_from_diamonds(diamonds, exact);
  g_autoptr(GRand) rand = g_rand_new_with_seed(first);
  for (guint i = 0; i < first; i++)
    dc_layout_body(layout, i)->fixed = TRUE;
  Inserter self = {exact, placer->run, .layout = layout};
  self.moves = (DcMoves){rough, rand, &self.work, .region = exact->bounds};
  g_autoptr(DcPenalty) penalty = dc_penalty_new(placer->run, &self.work);
  self.penalty = penalty;
  double effort = placer->run->options.effort;
  double work = fmax(1, effort * fmin(WORK_EACH, WORK_IN_ALL / (until - first)));
  while (diamonds->len < until &&
         (!problem->rules.fill || (double)self.work < effort * WORK_IN_ALL) &&
         insert(&self, work)) {
    g_autoptr(GArray) all = dc_layout_to_diamonds(layout, exact);
    g_array_append_vals(diamonds, &g_array_index(all, DcDiamond, all->len - 1), 1);
    if (!dc_diamonds_obey_rules(diamonds, problem, NULL) ||
        !dc_verifier_check(placer->prepared->verifier, diamonds, diamonds->len - 1, NULL)) {
      g_array_set_size(diamonds, diamonds->len - 1);
      break;
    }
    self.work += 2000 * (guint64)diamonds->len;
    dc_sequence_emit(sequence, placer, diamonds->len);
  }
  sequence->interrupted |= diamonds->len < until && dc_run_is_over(placer->run);
}
