#include "solve/packing/penalty.h"

#include "solve/packing/cuts.h"
#include "solve/packing/lbfgs.h"

/* Angles count as the arcs that they sweep at this part of the radius, so that the overlap is about
 * as stiff in them as in places. */
#define LEVER 0.6
/* The most that a body moves in one step, as a part of its radius. */
#define STRIDE 0.4
/* The clock is read after this much work. */
#define WORK_BETWEEN_CHECKS 200000

/* A moving body, and its variables: x, y, then angle and size, each times its own factor. */
typedef struct {
  DcBody *body;
  guint index;
  guint first, size_slot; /* the last is 0 where the size stays */
  double lever, spread;
  double first_value, first_size, value;
} Slot;

struct DcPenalty {
  const DcRun *run;
  guint64 *work, next_check;
  DcOverlap *overlap;
  DcCuts *cuts;
  DcLbfgs lbfgs;
  GArray *slots;

  const DcPacking *packing;
  GArray *layout;
  gboolean grow, together;
  gboolean sawn, parted; /* cuts are wanted; and were found */
  guint first_cut;       /* among the variables */
  double pad;
  double bulk; /* the sum of the squared radii when loaded */
  double first_value;
  double force; /* the pressure times the bulk */

  /* As last evaluated. */
  double total, depth, gain;
};

DcPenalty *dc_penalty_new(const DcRun *run, guint64 *work) {
  DcPenalty *self = g_new0(DcPenalty, 1);
  self->run = run;
  self->work = work;
  self->overlap = dc_overlap_new(work);
  self->cuts = dc_cuts_new(run, work);
  self->slots = g_array_new(FALSE, FALSE, sizeof(Slot));
  return self;
}

void dc_penalty_free(DcPenalty *self) {
  dc_overlap_free(self->overlap);
  dc_cuts_free(self->cuts);
  dc_lbfgs_clear(&self->lbfgs);
  g_array_unref(self->slots);
  g_free(self);
}

/* Adds the penalty for a variable outside its limits, and returns its derivative. */
static double confine(DcPenalty *self, double x, double low, double high) {
  double pad = MIN(self->pad, (high - low) / 2);
  double breach = x < low + pad ? x - (low + pad) : MAX(0, x - (high - pad));
  self->total += breach * breach;
  self->depth = MAX(self->depth, fabs(breach));
  return breach;
}

/* Sets the gradient for the sizes, and the gain: the rise in score since loading. */
static void weigh_sizes(DcPenalty *self, const double *x, double *gradient) {
  const DcPacking *packing = self->packing;
  Slot *slots = (Slot *)self->slots->data;
  double rise = 0;
  for (guint i = 0; i < self->slots->len; i++) {
    Slot *slot = &slots[i];
    double growth = (slot->body->size - slot->first_size) / slot->first_size;
    double added =
        slot->first_value *
        (packing->power == 2 ? growth * (2 + growth) : expm1(packing->power * log1p(growth)));
    slot->value = slot->first_value + added;
    rise += added;
  }
  self->gain = log1p(rise / self->first_value) / packing->power;
  double push = self->force / (self->first_value + rise);
  for (guint i = 0, last = 0; i < self->slots->len; i++) {
    const Slot *slot = &slots[i];
    if (slot->size_slot == 0)
      continue;
    const DcForm *form = &packing->forms[slot->body->form];
    double own = x[slot->size_slot], *derivative = &gradient[slot->size_slot];
    if (slot->size_slot != last)
      *derivative =
          confine(self, own, form->min_size * slot->spread, form->max_size * slot->spread);
    last = slot->size_slot;
    if (own / slot->spread >= slot->body->size)
      *derivative +=
          (dc_overlap_gradient(self->overlap, slot->index).grow - push * slot->value) / own;
  }
}

static double evaluate(const double *x, double *gradient, gpointer data) {
  DcPenalty *self = data;
  const DcPacking *packing = self->packing;
  const Slot *slots = (const Slot *)self->slots->data;
  for (guint i = 0; i < self->slots->len; i++) {
    const Slot *slot = &slots[i];
    slot->body->place = (DcPoint){x[slot->first], x[slot->first + 1]};
    if (packing->angle_span > 0)
      slot->body->angle = x[slot->first + 2] / slot->lever;
    if (slot->size_slot > 0)
      slot->body->size =
          MAX(x[slot->size_slot] / slot->spread, packing->forms[slot->body->form].min_size / 2);
  }
  self->total = dc_overlap_measure(self->overlap, &self->depth);
  if (self->sawn)
    self->total += dc_cuts_measure(self->cuts, x + self->first_cut, gradient + self->first_cut,
                                   self->pad, self->overlap, &self->depth);
  for (guint i = 0; i < self->slots->len; i++) {
    const Slot *slot = &slots[i];
    DcGradient load = dc_overlap_gradient(self->overlap, slot->index);
    double *own = &gradient[slot->first];
    own[0] = load.shift.x;
    own[1] = load.shift.y;
    own[2] = packing->angle_span > 0 ? load.turn / slot->lever : 0;
    if (packing->angle_span > 0 && isfinite(packing->angle_span))
      own[2] += confine(self, x[slot->first + 2], packing->angle_min * slot->lever,
                        (packing->angle_min + packing->angle_span) * slot->lever);
  }
  if (self->grow)
    weigh_sizes(self, x, gradient);
  *self->work += 40 + 15 * self->slots->len;
  return self->total / 2 - self->force * self->gain;
}

/* Returns the number of their variables. */
static guint list_slots(DcPenalty *self) {
  g_array_set_size(self->slots, 0);
  self->bulk = self->first_value = 0;
  guint n = 0;
  double matched_size = 0;
  for (guint i = 0; i < self->layout->len; i++) {
    DcBody *body = dc_layout_body(self->layout, i);
    if (body->fixed)
      continue;
    const DcForm *form = &self->packing->forms[body->form];
    double radius = dc_body_radius(body, self->packing);
    gboolean grows = self->grow && !dc_form_has_one_size(form);
    Slot slot = {.body = body,
                 .index = i,
                 .first = n,
                 .size_slot = grows ? n + 3 : 0,
                 .lever = LEVER * radius,
                 .spread = form->radius,
                 .first_value = dc_body_value(body, self->packing),
                 .first_size = body->size};
    g_array_append_val(self->slots, slot);
    n += grows && !self->together ? 4 : 3;
    if (grows && self->together && matched_size == 0)
      matched_size = body->size;
    self->bulk += radius * radius;
    self->first_value += slot.first_value;
  }
  for (guint i = 0; matched_size > 0 && i < self->slots->len; i++) {
    Slot *slot = &g_array_index(self->slots, Slot, i);
    slot->size_slot = slot->size_slot > 0 ? n : 0;
    slot->spread = sqrt(self->bulk) / matched_size;
  }
  return n + (matched_size > 0);
}

void dc_penalty_load(DcPenalty *self, const DcPacking *packing, GArray *layout, DcDrive drive,
                     double pad, double bite) {
  self->packing = packing;
  self->layout = layout;
  self->grow = drive == DC_DRIVE_GROW;
  self->together = self->grow && packing->problem->rules.equal;
  self->pad = pad;
  self->gain = 0;
  self->sawn = packing->problem->rules.saw && bite > 0;
  self->parted = !self->sawn || dc_cuts_choose(self->cuts, packing, layout, bite);
  self->first_cut = list_slots(self);
  dc_lbfgs_reset(&self->lbfgs,
                 self->first_cut + (self->sawn ? dc_cuts_count_variables(self->cuts) : 0), evaluate,
                 self);
  double least_size = dc_layout_mean_size(layout) / 3;
  double *x = self->lbfgs.x, *stride = self->lbfgs.stride;
  for (guint i = 0; i < self->slots->len; i++) {
    const Slot *slot = &g_array_index(self->slots, Slot, i);
    const DcBody *body = slot->body;
    double size = MAX(body->size, least_size);
    x[slot->first] = body->place.x;
    x[slot->first + 1] = body->place.y;
    x[slot->first + 2] = body->angle * slot->lever;
    for (guint k = 0; k < 3; k++)
      stride[slot->first + k] = STRIDE * size * packing->forms[body->form].radius;
    if (slot->size_slot > 0) {
      x[slot->size_slot] = body->size * slot->spread;
      stride[slot->size_slot] = STRIDE * size * slot->spread / 2;
    }
  }
  if (self->sawn)
    dc_cuts_load(self->cuts, x + self->first_cut, stride + self->first_cut);
  dc_overlap_watch(self->overlap, packing, layout, pad, self->sawn);
}

static gboolean all_inside(const DcPenalty *self) {
  *self->work += (guint64)self->slots->len * self->packing->lookup_work;
  for (guint i = 0; i < self->slots->len; i++)
    if (!dc_border_contains(self->packing->border, g_array_index(self->slots, Slot, i).body->place))
      return FALSE;
  return TRUE;
}

static gboolean is_interrupted(DcPenalty *self) {
  if (*self->work < self->next_check)
    return FALSE;
  if (dc_run_is_over(self->run))
    return TRUE;
  self->next_check = *self->work + WORK_BETWEEN_CHECKS;
  return FALSE;
}

static gboolean is_at_rest(const DcPenalty *self, double tolerance) {
  if (self->force == 0)
    return self->depth <= self->pad || self->lbfgs.slope <= tolerance * tolerance * self->total;
  return self->lbfgs.slope * self->bulk <= tolerance * tolerance * self->force * self->force;
}

DcMinimum dc_penalty_minimise(DcPenalty *self, double pressure, double tolerance, guint max_steps) {
  if (!self->parted)
    return (DcMinimum){.sound = FALSE};
  self->force = pressure * self->bulk;
  dc_lbfgs_begin(&self->lbfgs);
  for (guint step = 0; step < max_steps && !is_at_rest(self, tolerance); step++) {
    if (is_interrupted(self))
      return (DcMinimum){.sound = FALSE};
    *self->work += 100 + 8 * self->lbfgs.n;
    if (!dc_lbfgs_step(&self->lbfgs))
      break;
  }
  double score = log(self->first_value) / self->packing->power + self->gain;
  double give = pressure > 0 ? self->total / self->force : 0;
  return (DcMinimum){all_inside(self), self->total, self->depth, score - give, score - give / 2};
}

double dc_penalty_clamp(DcPenalty *self) {
  const DcPacking *packing = self->packing;
  for (guint i = 0; i < self->slots->len; i++) {
    DcBody *body = g_array_index(self->slots, Slot, i).body;
    body->size = dc_form_allow_size(&packing->forms[body->form], body->size);
    body->angle = dc_packing_allow_angle(packing, body->angle);
  }
  double depth = 0;
  gboolean sawn = packing->problem->rules.saw;
  dc_overlap_watch(self->overlap, packing, self->layout, 0, sawn);
  dc_overlap_measure(self->overlap, &depth);
  return all_inside(self) && (!sawn || depth > DC_TOUCHING ||
                              dc_cuts_choose(self->cuts, packing, self->layout, 0))
             ? depth
             : INFINITY;
}
