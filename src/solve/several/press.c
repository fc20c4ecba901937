#include "solve/several/press.h"

#include "solve/several/descent.h"
#include "solve/several/overlap.h"

/* Angles count as the arcs that they sweep at this part of the radius, so that the overlap is about
 * as stiff in them as in places. */
#define LEVER 0.6
/* The most that a body moves in one step, as a part of its radius. */
#define STRIDE 0.4
#define DOWNHILL ((DcPoint){-0.28, -0.96})
/* The clock is read after this much work. */
#define WORK_BETWEEN_CHECKS 200000

/* A moving body, and its variables: x, y, then angle and size, each times its own factor. */
typedef struct {
  DcBody *body;
  guint index;
  guint first, size_slot;
  double lever, spread;
  double first_value, first_size, value;
  DcPoint first_place;
} Slot;

struct DcPress {
  const DcRun *run;
  guint64 *work, next_check;
  DcOverlap *overlap;
  DcDescent descent;
  GArray *slots;

  const DcArena *arena;
  GArray *layout;
  gboolean swell, together, sink;
  double pad;
  double bulk; /* the sum of the squared radii when loaded */
  double first_value;
  double force; /* the pressure times the bulk */

  /* As last evaluated. */
  double total, depth, gain;
};

DcPress *dc_press_new(const DcRun *run, guint64 *work) {
  DcPress *press = g_new0(DcPress, 1);
  press->run = run;
  press->work = work;
  press->overlap = dc_overlap_new(work);
  press->slots = g_array_new(FALSE, FALSE, sizeof(Slot));
  return press;
}

void dc_press_free(DcPress *press) {
  dc_overlap_free(press->overlap);
  dc_descent_clear(&press->descent);
  g_array_unref(press->slots);
  g_free(press);
}

/* Adds the penalty for a variable outside its limits, and returns its derivative. */
static double confine(DcPress *press, double x, double low, double high) {
  double pad = MIN(press->pad, (high - low) / 2);
  double breach = x < low + pad ? x - (low + pad) : MAX(0, x - (high - pad));
  press->total += breach * breach;
  press->depth = MAX(press->depth, fabs(breach));
  return breach;
}

/* Sets the gradient for the sizes, and the gain: the rise in score since loading. */
static void weigh_sizes(DcPress *press, const double *x, double *gradient) {
  const DcArena *arena = press->arena;
  Slot *slots = (Slot *)press->slots->data;
  double rise = 0;
  for (guint i = 0; i < press->slots->len; i++) {
    Slot *slot = &slots[i];
    double growth = (slot->body->size - slot->first_size) / slot->first_size;
    double added = slot->first_value * (arena->power == 2 ? growth * (2 + growth)
                                                          : expm1(arena->power * log1p(growth)));
    slot->value = slot->first_value + added;
    rise += added;
  }
  press->gain = log1p(rise / press->first_value) / arena->power;
  double push = press->force / (press->first_value + rise);
  for (guint i = 0; i < press->slots->len; i++) {
    const Slot *slot = &slots[i];
    double own = x[slot->size_slot], *derivative = &gradient[slot->size_slot];
    if (i == 0 || !press->together)
      *derivative =
          confine(press, own, arena->min_size * slot->spread, arena->max_size * slot->spread);
    if (own / slot->spread >= slot->body->size)
      *derivative +=
          (dc_overlap_load(press->overlap, slot->index).swell - push * slot->value) / own;
  }
}

/* Adds to the gradient for the places, and sets the gain: how far the bodies have sunk. */
static void weigh_places(DcPress *press, double *gradient) {
  press->gain = 0;
  for (guint i = 0; i < press->slots->len; i++) {
    const Slot *slot = &g_array_index(press->slots, Slot, i);
    DcPoint pull = dc_point_scale(DOWNHILL, 1 / slot->first_size);
    press->gain += dc_point_dot(dc_point_sub(slot->body->place, slot->first_place), pull);
    gradient[slot->first] -= press->force * pull.x;
    gradient[slot->first + 1] -= press->force * pull.y;
  }
}

static double evaluate(const double *x, double *gradient, gpointer data) {
  DcPress *press = data;
  const DcArena *arena = press->arena;
  const Slot *slots = (const Slot *)press->slots->data;
  for (guint i = 0; i < press->slots->len; i++) {
    const Slot *slot = &slots[i];
    slot->body->place = (DcPoint){x[slot->first], x[slot->first + 1]};
    if (arena->angle_span > 0)
      slot->body->angle = x[slot->first + 2] / slot->lever;
    if (press->swell)
      slot->body->size = MAX(x[slot->size_slot] / slot->spread, arena->min_size / 2);
  }
  press->total = dc_overlap_measure(press->overlap, &press->depth);
  for (guint i = 0; i < press->slots->len; i++) {
    const Slot *slot = &slots[i];
    DcLoad load = dc_overlap_load(press->overlap, slot->index);
    double *own = &gradient[slot->first];
    own[0] = load.shift.x;
    own[1] = load.shift.y;
    own[2] = arena->angle_span > 0 ? load.turn / slot->lever : 0;
    if (arena->angle_span > 0 && isfinite(arena->angle_span))
      own[2] += confine(press, x[slot->first + 2], arena->angle_min * slot->lever,
                        (arena->angle_min + arena->angle_span) * slot->lever);
  }
  if (press->swell)
    weigh_sizes(press, x, gradient);
  else if (press->sink)
    weigh_places(press, gradient);
  *press->work += 40 + 15 * press->slots->len;
  return press->total / 2 - press->force * press->gain;
}

static void list_slots(DcPress *press) {
  guint width = press->swell && !press->together ? 4 : 3;
  g_array_set_size(press->slots, 0);
  press->bulk = press->first_value = 0;
  for (guint i = 0; i < press->layout->len; i++) {
    DcBody *body = dc_layout_body(press->layout, i);
    if (body->still)
      continue;
    double radius = dc_body_radius(body, press->arena);
    guint first = width * press->slots->len;
    Slot slot = {.body = body,
                 .index = i,
                 .first = first,
                 .size_slot = first + 3,
                 .lever = LEVER * radius,
                 .spread = press->arena->forms[body->form].radius,
                 .first_value = dc_body_value(body, press->arena),
                 .first_size = body->size,
                 .first_place = body->place};
    g_array_append_val(press->slots, slot);
    press->bulk += radius * radius;
    press->first_value += slot.first_value;
  }
  guint n = width * press->slots->len;
  for (guint i = 0; press->together && i < press->slots->len; i++) {
    Slot *slot = &g_array_index(press->slots, Slot, i);
    slot->size_slot = n;
    slot->spread = sqrt(press->bulk) / g_array_index(press->slots, Slot, 0).first_size;
  }
  dc_descent_reset(&press->descent, n + (press->together ? 1 : 0), evaluate, press);
}

void dc_press_load(DcPress *press, const DcArena *arena, GArray *layout, DcDrive drive,
                   double pad) {
  press->arena = arena;
  press->layout = layout;
  press->swell = drive == DC_DRIVE_SWELL;
  press->sink = drive == DC_DRIVE_SINK;
  press->together = press->swell && arena->problem->rules.equal;
  press->pad = pad;
  press->gain = 0;
  list_slots(press);
  double least_size = dc_layout_mean_size(layout) / 3;
  double *x = press->descent.x, *stride = press->descent.stride;
  for (guint i = 0; i < press->slots->len; i++) {
    const Slot *slot = &g_array_index(press->slots, Slot, i);
    const DcBody *body = slot->body;
    double size = MAX(body->size, least_size);
    x[slot->first] = body->place.x;
    x[slot->first + 1] = body->place.y;
    x[slot->first + 2] = body->angle * slot->lever;
    for (guint k = 0; k < 3; k++)
      stride[slot->first + k] = STRIDE * size * arena->forms[body->form].radius;
    if (press->swell) {
      x[slot->size_slot] = body->size * slot->spread;
      stride[slot->size_slot] = STRIDE * size * slot->spread / 2;
    }
  }
  dc_overlap_watch(press->overlap, arena, layout, pad);
}

static gboolean all_inside(const DcPress *press) {
  *press->work += (guint64)press->slots->len * press->arena->lookup_work;
  for (guint i = 0; i < press->slots->len; i++)
    if (!dc_border_contains(press->arena->border, g_array_index(press->slots, Slot, i).body->place))
      return FALSE;
  return TRUE;
}

static gboolean is_interrupted(DcPress *press) {
  if (*press->work < press->next_check)
    return FALSE;
  if (dc_run_is_over(press->run))
    return TRUE;
  press->next_check = *press->work + WORK_BETWEEN_CHECKS;
  return FALSE;
}

static gboolean is_at_rest(const DcPress *press, double tolerance) {
  if (press->force == 0)
    return press->depth <= press->pad ||
           press->descent.slope <= tolerance * tolerance * press->total;
  return press->descent.slope * press->bulk <= tolerance * tolerance * press->force * press->force;
}

DcRest dc_press_relax(DcPress *press, double pressure, double tolerance, guint max_steps) {
  press->force = pressure * press->bulk;
  dc_descent_begin(&press->descent);
  for (guint step = 0; step < max_steps && !is_at_rest(press, tolerance); step++) {
    if (is_interrupted(press))
      return (DcRest){.sound = FALSE};
    *press->work += 100 + 8 * press->descent.n;
    if (!dc_descent_step(&press->descent))
      break;
  }
  double score = log(press->first_value) / press->arena->power + press->gain;
  double give = pressure > 0 ? press->total / press->force : 0;
  return (DcRest){all_inside(press), press->total, press->depth, score - give, score - give / 2};
}

double dc_press_harden(DcPress *press) {
  const DcArena *arena = press->arena;
  for (guint i = 0; i < press->slots->len; i++) {
    DcBody *body = g_array_index(press->slots, Slot, i).body;
    body->size = CLAMP(body->size, arena->min_size, arena->max_size);
    body->angle = dc_arena_allow_angle(arena, body->angle);
  }
  double depth = 0;
  dc_overlap_watch(press->overlap, arena, press->layout, 0);
  dc_overlap_measure(press->overlap, &depth);
  return all_inside(press) ? depth : INFINITY;
}
