#include "solve/packing/lbfgs.h"

#include <math.h>
#include <string.h>

#define N_VECTORS (6 + 2 * DC_LBFGS_MEMORY)
/* Vectors are padded with zeros to a multiple of this, so that sums run in parallel lanes. */
#define LANES 4
/* The weak Wolfe conditions: the least part of the promised fall, and of the slope given up. */
#define ENOUGH_FALL 1e-4
#define ENOUGH_BEND 0.1
#define MAX_TRIES 12
#define FIRST_STIFFNESS 3.0

static inline gsize padded(const DcLbfgs *lbfgs) {
  return ((gsize)lbfgs->n + LANES - 1) / LANES * LANES;
}

static inline double dot(const double *a, const double *b, gsize n) {
  double sums[LANES] = {0};
  for (gsize i = 0; i < n; i += LANES)
    for (gsize lane = 0; lane < LANES; lane++)
      sums[lane] += a[i + lane] * b[i + lane];
  return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

static inline void add_scaled(double *restrict to, const double *restrict from, double factor,
                              gsize n) {
  for (gsize i = 0; i < n; i += LANES)
    for (gsize lane = 0; lane < LANES; lane++)
      to[i + lane] += factor * from[i + lane];
}

void dc_lbfgs_reset(DcLbfgs *lbfgs, guint n, DcLbfgsFunc function, gpointer data) {
  lbfgs->function = function;
  lbfgs->data = data;
  lbfgs->n = n;
  lbfgs->remembered = lbfgs->newest = 0;
  lbfgs->stiffness = FIRST_STIFFNESS;
  gsize length = padded(lbfgs);
  if (lbfgs->room < length) {
    lbfgs->room = length;
    lbfgs->store = g_renew(double, lbfgs->store, N_VECTORS *length);
  }
  memset(lbfgs->store, 0, N_VECTORS * length * sizeof(double));
  double **singles[] = {&lbfgs->x,      &lbfgs->stride,        &lbfgs->gradient,
                        &lbfgs->next_x, &lbfgs->next_gradient, &lbfgs->direction};
  double *next = lbfgs->store;
  for (guint i = 0; i < G_N_ELEMENTS(singles); i++, next += length)
    *singles[i] = next;
  for (guint i = 0; i < DC_LBFGS_MEMORY; i++, next += 2 * length) {
    lbfgs->steps[i] = next;
    lbfgs->changes[i] = next + length;
  }
}

void dc_lbfgs_clear(DcLbfgs *lbfgs) {
  g_clear_pointer(&lbfgs->store, g_free);
  lbfgs->room = 0;
}

void dc_lbfgs_begin(DcLbfgs *lbfgs) {
  lbfgs->value = lbfgs->function(lbfgs->x, lbfgs->gradient, lbfgs->data);
  lbfgs->slope = dot(lbfgs->gradient, lbfgs->gradient, padded(lbfgs));
}

/* The two-loop recursion. */
static void choose_direction(DcLbfgs *lbfgs) {
  gsize n = padded(lbfgs);
  double *direction = lbfgs->direction, weights[DC_LBFGS_MEMORY];
  for (gsize i = 0; i < n; i++)
    direction[i] = -lbfgs->gradient[i];
  for (guint age = 0; age < lbfgs->remembered; age++) {
    guint k = (lbfgs->newest + DC_LBFGS_MEMORY - age) % DC_LBFGS_MEMORY;
    weights[k] = dot(lbfgs->steps[k], direction, n) / lbfgs->curvatures[k];
    add_scaled(direction, lbfgs->changes[k], -weights[k], n);
  }
  double softness = 1 / lbfgs->stiffness;
  for (gsize i = 0; i < n; i++)
    direction[i] *= softness;
  for (guint age = lbfgs->remembered; age-- > 0;) {
    guint k = (lbfgs->newest + DC_LBFGS_MEMORY - age) % DC_LBFGS_MEMORY;
    double undone = dot(lbfgs->changes[k], direction, n) / lbfgs->curvatures[k];
    add_scaled(direction, lbfgs->steps[k], weights[k] - undone, n);
  }
}

static double longest_step(const DcLbfgs *lbfgs) {
  double most = DBL_MIN;
  for (guint i = 0; i < lbfgs->n; i++)
    if (fabs(lbfgs->direction[i]) > most * lbfgs->stride[i])
      most = fabs(lbfgs->direction[i]) / lbfgs->stride[i];
  return 1 / most;
}

/* Leaves the point found in next_x and next_gradient, and returns its value; or INFINITY. */
static double search_line(DcLbfgs *lbfgs) {
  gsize n = padded(lbfgs);
  double slope = dot(lbfgs->gradient, lbfgs->direction, n);
  if (!(slope < 0))
    return INFINITY;
  double longest = longest_step(lbfgs), step = MIN(1, longest);
  double low = 0, low_value = lbfgs->value, low_slope = slope, high = INFINITY;
  for (guint tries = 1; tries <= MAX_TRIES; tries++) {
    for (gsize i = 0; i < n; i++)
      lbfgs->next_x[i] = lbfgs->x[i] + step * lbfgs->direction[i];
    double value = lbfgs->function(lbfgs->next_x, lbfgs->next_gradient, lbfgs->data);
    if (value < lbfgs->value + ENOUGH_FALL * step * slope) {
      double new_slope = dot(lbfgs->next_gradient, lbfgs->direction, n);
      if (new_slope >= (1 - ENOUGH_BEND) * slope || step >= longest || isfinite(high) ||
          tries == MAX_TRIES)
        return value;
      low = step;
      low_value = value;
      low_slope = new_slope;
      step = MIN(4 * step, longest);
    } else {
      high = step;
      double width = high - low, fall = -low_slope * width;
      double part = fall / (2 * (value - low_value + fall));
      step = low + width * (part > 0.1 ? MIN(part, 0.5) : 0.1);
    }
  }
  return INFINITY;
}

static void remember(DcLbfgs *lbfgs) {
  gsize n = padded(lbfgs);
  guint k = (lbfgs->newest + 1) % DC_LBFGS_MEMORY;
  double *step = lbfgs->steps[k], *change = lbfgs->changes[k];
  for (gsize i = 0; i < n; i++) {
    step[i] = lbfgs->next_x[i] - lbfgs->x[i];
    change[i] = lbfgs->next_gradient[i] - lbfgs->gradient[i];
  }
  double curvature = dot(step, change, n), bend = dot(change, change, n);
  if (curvature > 1e-8 * bend && bend > 0) {
    lbfgs->curvatures[k] = curvature;
    lbfgs->stiffness = bend / curvature;
    lbfgs->newest = k;
    lbfgs->remembered = MIN(lbfgs->remembered + 1, DC_LBFGS_MEMORY);
  } else {
    lbfgs->remembered = MIN(lbfgs->remembered, DC_LBFGS_MEMORY - 1);
  }
}

gboolean dc_lbfgs_step(DcLbfgs *lbfgs) {
  choose_direction(lbfgs);
  double value = search_line(lbfgs);
  if (isinf(value) && lbfgs->remembered > 0) {
    lbfgs->remembered = 0;
    lbfgs->stiffness = FIRST_STIFFNESS;
    choose_direction(lbfgs);
    value = search_line(lbfgs);
  }
  if (isinf(value)) {
    dc_lbfgs_begin(lbfgs);
    return FALSE;
  }
  remember(lbfgs);
  double *x = lbfgs->x, *gradient = lbfgs->gradient;
  lbfgs->x = lbfgs->next_x;
  lbfgs->gradient = lbfgs->next_gradient;
  lbfgs->next_x = x;
  lbfgs->next_gradient = gradient;
  lbfgs->value = value;
  lbfgs->slope = dot(lbfgs->gradient, lbfgs->gradient, padded(lbfgs));
  return TRUE;
}
