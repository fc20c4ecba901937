#include "solve/several/greedy.h"

#include "solve/several/bounds.h"
#include "solve/several/lattice.h"

/* For the one lattice of a fixed size, and for each of a ladder of sizes. */
#define LATTICE_WORK 1e8
#define RUNG_WORK 6e6
/* Rungs lie this far apart, or further where there would be more than so many. */
#define RUNG_RATIO 1.04
#define MOST_RUNGS 48
#define MOST_PASSES 12
#define LEAST_GROWTH 1e-6
/* Up to so many diamonds, placing them one by one may beat a lattice: at a fixed size, and where
 * that must be done for each size tried. */
#define FEW_CAPPED 40
#define FEW_MATCHED 12
/* Bisection for a common size ends at this relative width, or after this many trials. */
#define SIZE_PRECISION 0.01
#define MAX_TRIALS 24
/* More stages than this, all placed at once, are streamed as one. */
#define MOST_STAGES 100

/* The search for the best lattice of any form. */
typedef struct {
  const DcPlacer *placer;
  DcPacking *packing;  /* NULL where a design is too thin to be taken apart */
  GPtrArray *lattices; /* DcLattice for each form that may be used, or NULL if it is not on offer */
  guint64 work;
  gboolean stock_tried;
  GArray *best; /* a layout */
} Lattices;

static void free_lattice(gpointer lattice) {
  g_clear_pointer(&lattice, dc_lattice_free);
}

static void start_lattices(Lattices *self, const DcPlacer *placer) {
  const DcProblem *problem = placer->problem;
  *self = (Lattices){placer, dc_packing_new(problem, placer->prepared),
                     .lattices = g_ptr_array_new_with_free_func(free_lattice)};
  if (!self->packing)
    return;
  self->best = dc_layout_from_diamonds(problem->pinned, self->packing);
  for (guint form = 0; form < self->packing->n_forms; form += problem->rules.mirror ? 1 : 2)
    g_ptr_array_add(self->lattices,
                    dc_problem_allowance(problem, form / 2, problem->pinned) > 0
                        ? dc_lattice_new(self->packing, form, placer->run, &self->work)
                        : NULL);
}

/* Sizes are in millimetres, and a stock size goes before them. A lattice counts only with `fewest`
 * bodies or more. Returns the most that any held. */
static guint try_lattices(Lattices *self, double size, double max_size, guint fewest, double work) {
  guint most = 0, wanted = dc_bound_count(self->placer->problem);
  for (guint i = 0; i < self->lattices->len && !dc_run_is_over(self->placer->run); i++) {
    const DcPacking *packing = self->packing;
    const DcProblem *problem = packing->problem;
    double stock = dc_problem_design(problem, problem->rules.mirror ? i / 2 : i)->size;
    if (!self->lattices->pdata[i] || (stock > 0 ? self->stock_tried : size == 0))
      continue;
    g_autoptr(GArray) layout = g_array_copy(self->best);
    DcLatticeRequest request = {(stock > 0 ? stock : size) / packing->unit,
                                (stock > 0 ? stock : max_size) / packing->unit,
                                fewest,
                                wanted,
                                work * self->placer->run->options.effort,
                                .mixed = problem->rules.fill && problem->designs->len > 1 &&
                                         size == max_size && (stock == 0 || most == 0)};
    guint count = dc_lattice_lay(self->lattices->pdata[i], &request, layout);
    most = MAX(most, count);
    if (count >= fewest &&
        dc_layout_value(layout, packing) > dc_layout_value(self->best, packing) * (1 + 1e-9))
      dc_layout_assign(self->best, layout);
  }
  self->stock_tried = TRUE;
  return most;
}

/* Returns the best as diamonds, or NULL. */
static GArray *finish_lattices(Lattices *self) {
  g_ptr_array_unref(self->lattices);
  g_autoptr(DcPacking) packing = self->packing;
  g_autoptr(GArray) best = self->best;
  if (!packing || best->len == packing->n_pinned ||
      g_cancellable_is_cancelled(self->placer->run->cancellable))
    return NULL;
  g_autoptr(GArray) diamonds = dc_layout_to_diamonds(best, packing);
  return dc_diamonds_obey_rules(diamonds, packing->problem, NULL) &&
                 dc_verifier_check(self->placer->prepared->verifier, diamonds, packing->n_pinned,
                                   NULL)
             ? g_steal_pointer(&diamonds)
             : NULL;
}

GArray *dc_greedy_lattice(const DcPlacer *placer, double size) {
  Lattices lattices;
  start_lattices(&lattices, placer);
  try_lattices(&lattices, size, size, 1, LATTICE_WORK);
  return finish_lattices(&lattices);
}

/* Goes down a ladder of sizes: until `fewest` fit, or with 1 to its foot. */
static GArray *lay_ladder(const DcPlacer *placer, double largest, guint fewest) {
  Lattices lattices;
  start_lattices(&lattices, placer);
  double smallest = fmax(placer->problem->rules.min_size,
                         fewest > 1 || placer->problem->rules.min_size == 0 ? largest / 100 : 0);
  double ratio = fmax(RUNG_RATIO, fewest > 1 ? 1 : pow(largest / smallest, 1.0 / MOST_RUNGS));
  for (double above = largest; lattices.packing && !dc_run_is_over(placer->run);) {
    double size = fmax(smallest, above / ratio);
    guint count =
        try_lattices(&lattices, size, largest, fewest, size == smallest ? LATTICE_WORK : RUNG_WORK);
    if (size == smallest || (fewest > 1 && count >= fewest))
      break;
    /* Far too few fit, so some rungs can be skipped. */
    above = size * CLAMP(sqrt((count + 2.0) / fewest) * RUNG_RATIO, 0.7, 1);
  }
  /* Of the lattices that hold as many, another may grow further. */
  for (int pass = 0; lattices.packing && pass < MOST_PASSES; pass++) {
    guint n = lattices.best->len - lattices.packing->n_pinned;
    double size = dc_layout_mean_size(lattices.best) * lattices.packing->unit * (1 + LEAST_GROWTH);
    if (n == 0 || size > largest || try_lattices(&lattices, size, largest, n, LATTICE_WORK / 2) < n)
      break;
  }
  return finish_lattices(&lattices);
}

DcProblem *dc_problem_at_size(const DcProblem *problem, double size) {
  DcProblem *copy = dc_problem_copy(problem);
  copy->rules.min_size = copy->rules.max_size = size;
  return copy;
}

static const DcDiamond *last_of(const GArray *diamonds) {
  return &g_array_index(diamonds, DcDiamond, diamonds->len - 1);
}

static double last_size(const GArray *diamonds, const DcProblem *problem) {
  return dc_diamond_size(last_of(diamonds), problem);
}

/* Quietly adds diamonds to `start`, by the placer's rules or at one size if that is above 0. They
 * become the result's if they are better. Returns how many there are. */
static guint try_from(DcSequence *result, const DcPlacer *placer, const GArray *start,
                      double size) {
  const DcProblem *problem = placer->problem;
  g_autoptr(DcProblem) rules =
      size > 0 ? dc_problem_at_size(problem, size) : dc_problem_ref(problem);
  DcPlacer quiet = *placer;
  quiet.problem = rules;
  quiet.quiet = TRUE;
  quiet.watchable &= start->len <= FEW_CAPPED;
  g_auto(DcSequence) trial = dc_sequence_start(problem, start, result->scale_bounds);
  guint total = problem->pinned->len + dc_bound_count(problem);
  dc_sequence_extend(&trial, &quiet, total, total);
  result->interrupted |= trial.interrupted;
  if (dc_diamonds_outrank(trial.diamonds, result->diamonds, problem)) {
    g_array_unref(result->diamonds);
    result->diamonds = g_array_ref(trial.diamonds);
    result->z = result->z_low = 0;
  }
  return trial.diamonds->len;
}

/* Replaces the result's one free diamond by the most, and then the largest, of one size. */
static void place_matched(DcSequence *result, const DcPlacer *placer, const GArray *pinned) {
  const DcProblem *problem = placer->problem;
  const DcRules *rules = &problem->rules;
  guint wanted = dc_bound_count(problem);
  double size = 0;
  for (guint i = 0; i < problem->designs->len; i++) {
    const DcDesign *design = dc_problem_design(problem, i);
    double by_area = sqrt(problem->stone->area / (rules->fill ? 1 : wanted) / design->shape->area);
    if (design->price > 0 && design->size == 0)
      size = fmax(size, MIN(result->scale_bounds[i], by_area) * dc_design_size(design));
  }
  size = MAX(size, rules->min_size);
  if (rules->fill)
    try_from(result, placer, result->diamonds, last_size(result->diamonds, problem));
  g_autoptr(GArray) lattice = lay_ladder(placer, size, rules->fill ? 1 : wanted);
  if (!lattice && rules->min_size > 0)
    lattice = dc_greedy_lattice(placer, rules->min_size);
  double fits = 0, fails = INFINITY;
  if (lattice &&
      try_from(result, placer, lattice, last_size(lattice, problem)) == pinned->len + wanted)
    fits = last_size(lattice, problem);
  if (rules->fill && rules->min_size > 0)
    size = rules->min_size;
  gboolean few = !lattice || (rules->fill ? lattice->len : wanted) <= FEW_MATCHED;
  for (guint trial = 0; few && trial < MAX_TRIALS && size > fits && !result->interrupted; trial++) {
    *(try_from(result, placer, pinned, size) == pinned->len + wanted ? &fits : &fails) = size;
    if (isinf(fails) || fails <= rules->min_size || fails <= fits * (1 + SIZE_PRECISION))
      break;
    size = fits > 0 ? sqrt(fits * fails) : MAX(rules->min_size, size * 2 / 3);
  }
}

static void emit_stages(const DcSequence *result, const DcPlacer *placer, guint first) {
  guint last = result->diamonds->len;
  for (guint n = last - first < MOST_STAGES ? first : last; n <= last; n++)
    dc_sequence_emit(result, placer, n);
}

static DcSequence place_together(const DcPlacer *placer, const GArray *pinned) {
  const DcProblem *problem = placer->problem;
  const DcRules *rules = &problem->rules;
  guint first = pinned->len + 1, total = pinned->len + dc_bound_count(problem);
  DcSequence result = dc_sequence_start(problem, pinned, NULL);
  dc_sequence_extend(&result, placer, MIN(first, total), total);
  if (result.diamonds->len < first || total == first)
    return result;
  if (rules->equal && !dc_problem_has_fixed_sizes(problem)) {
    place_matched(&result, placer, pinned);
    result.interrupted |= dc_run_is_over(placer->run);
    emit_stages(&result, placer, first);
    return result;
  }
  gboolean capped =
      last_size(result.diamonds, problem) * (1 + dc_options_gap(&placer->run->options)) >=
      dc_problem_max_size(problem, last_of(result.diamonds)->design);
  g_autoptr(GArray) lattice = capped ? dc_greedy_lattice(placer, rules->max_size) : NULL;
  if (lattice && lattice->len - pinned->len > FEW_CAPPED) {
    g_array_unref(result.diamonds);
    result.diamonds = g_steal_pointer(&lattice);
  }
  emit_stages(&result, placer, first);
  DcPlacer rest = *placer;
  rest.watchable &= result.diamonds->len == first;
  dc_sequence_extend(&result, &rest, total, total);
  const GArray *streamed = result.diamonds;
  if (lattice)
    try_from(&result, placer, lattice, 0);
  if (result.diamonds != streamed)
    dc_sequence_emit(&result, placer, result.diamonds->len);
  result.interrupted |= capped && dc_run_is_over(placer->run) && result.diamonds->len < total;
  return result;
}

/* Designs that are placed together. */
typedef struct {
  double cheapness;
  int design; /* of a stock size or a greatest number; or -1 for all others */
} Batch;

static gboolean is_in_batch(const DcProblem *problem, guint index, const Batch *batch) {
  const DcDesign *design = dc_problem_design(problem, index);
  gboolean own = design->size > 0 || (design->most > 0 && !problem->rules.equal);
  return batch->design == (own ? (int)index : -1);
}

/* An order's batches, the dearest first: for their area, or else by the piece. */
static GArray *list_batches(const DcProblem *problem, const double *scale_bounds,
                            gboolean by_area) {
  GArray *batches = g_array_new(FALSE, FALSE, sizeof(Batch));
  for (int design = -1; design < (int)problem->designs->len; design++) {
    Batch batch = {0, design};
    for (guint i = 0; i < problem->designs->len; i++) {
      DcDiamond largest = {i, .pose.scale = scale_bounds[i]};
      double area = dc_diamond_area(&largest, problem);
      if (is_in_batch(problem, i, &batch) && area > 0)
        batch.cheapness = fmin(batch.cheapness, -dc_diamond_value(&largest, problem) /
                                                    (by_area ? pow(area, 1 - 1e-9) : 1));
    }
    if (batch.cheapness < 0)
      g_array_append_val(batches, batch);
  }
  DC_SORT_BY(batches, Batch, cheapness);
  return batches;
}

/* Places each batch round those before it, as if they were pinned. */
static GArray *place_batches(const DcPlacer *placer, const GArray *pinned, const GArray *batches) {
  GArray *placed = g_array_copy((GArray *)pinned);
  for (guint k = 0; k < batches->len && !dc_run_is_over(placer->run); k++) {
    g_autoptr(DcProblem) problem = dc_problem_copy(placer->problem);
    for (guint i = 0; i < problem->designs->len; i++)
      if (!is_in_batch(problem, i, &g_array_index(batches, Batch, k)))
        g_array_index(problem->designs, DcDesign, i).price = 0;
    for (guint i = 0; i < placed->len; i++)
      g_array_index(placed, DcDiamond, i).pinned = TRUE;
    g_array_append_vals(g_array_set_size(problem->pinned, 0), placed->data, placed->len);
    DcPlacer alone = {problem,         placer->prepared, placer->solve,
                      .hurried = TRUE, .quiet = TRUE,    placer->run};
    g_auto(DcSequence) more = place_together(&alone, placed);
    g_array_unref(placed);
    placed = g_array_ref(more.diamonds);
  }
  for (guint i = pinned->len; i < placed->len; i++)
    g_array_index(placed, DcDiamond, i).pinned = FALSE;
  return placed;
}

/* The better of two orders of the batches; NULL where there is only one batch. */
static GArray *place_order(const DcPlacer *placer, const GArray *pinned,
                           const double *scale_bounds) {
  g_autoptr(GArray) by_area = list_batches(placer->problem, scale_bounds, TRUE);
  g_autoptr(GArray) by_piece = list_batches(placer->problem, scale_bounds, FALSE);
  gboolean alike = TRUE;
  for (guint k = 0; k < by_area->len; k++)
    alike &= g_array_index(by_area, Batch, k).design == g_array_index(by_piece, Batch, k).design;
  g_autoptr(GArray) first = by_area->len > 1 ? place_batches(placer, pinned, by_area) : NULL;
  g_autoptr(GArray) second = alike ? NULL : place_batches(placer, pinned, by_piece);
  return second && dc_diamonds_outrank(second, first, placer->problem) ? g_steal_pointer(&second)
                                                                       : g_steal_pointer(&first);
}

DcSequence dc_greedy_place(const DcPlacer *placer, const GArray *pinned) {
  const DcProblem *problem = placer->problem;
  if (!dc_problem_is_order(problem) || dc_bound_count(problem) < 2)
    return place_together(placer, pinned);
  /* A fill may use up the time, and batches are its better hope. */
  gboolean early = problem->rules.fill && !placer->watchable;
  g_auto(DcSequence) start = dc_sequence_start(problem, pinned, NULL);
  g_autoptr(GArray) batched = early ? place_order(placer, pinned, start.scale_bounds) : NULL;
  DcSequence result = place_together(placer, pinned);
  if (!early && dc_diamonds_value(result.diamonds, problem) * (1 + 1e-9) <
                    dc_bound_value(problem, result.scale_bounds))
    batched = place_order(placer, pinned, result.scale_bounds);
  result.interrupted |= batched && dc_run_is_over(placer->run);
  if (batched && dc_diamonds_outrank(batched, result.diamonds, problem)) {
    g_array_unref(result.diamonds);
    result.diamonds = g_steal_pointer(&batched);
    result.z = result.z_low = 0;
    dc_sequence_emit(&result, placer, result.diamonds->len);
  }
  return result;
}
