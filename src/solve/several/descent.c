#include "solve/several/descent.h"

#include <math.h>
#include <string.h>

#define N_VECTORS (6 + 2 * DC_DESCENT_MEMORY)
/* Vectors are padded with zeros to a multiple of this, so that sums run in parallel lanes. */
#define LANES 4
/* The weak Wolfe conditions: the least part of the promised fall, and of the slope given up. */
#define ENOUGH_FALL 1e-4
#define ENOUGH_BEND 0.1
#define MAX_TRIES 12
#define FIRST_STIFFNESS 3.0

static inline gsize padded(const DcDescent *descent) {
  return ((gsize)descent->n + LANES - 1) / LANES * LANES;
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

void dc_descent_reset(DcDescent *descent, guint n, DcDescentFunc function, gpointer data) {
  descent->function = function;
  descent->data = data;
  descent->n = n;
  descent->remembered = descent->newest = 0;
  descent->stiffness = FIRST_STIFFNESS;
  gsize length = padded(descent);
  if (descent->room < length) {
    descent->room = length;
    descent->store = g_renew(double, descent->store, N_VECTORS *length);
  }
  memset(descent->store, 0, N_VECTORS * length * sizeof(double));
  double **singles[] = {&descent->x,      &descent->stride,        &descent->gradient,
                        &descent->next_x, &descent->next_gradient, &descent->direction};
  double *next = descent->store;
  for (guint i = 0; i < G_N_ELEMENTS(singles); i++, next += length)
    *singles[i] = next;
  for (guint i = 0; i < DC_DESCENT_MEMORY; i++, next += 2 * length) {
    descent->steps[i] = next;
    descent->changes[i] = next + length;
  }
}

void dc_descent_clear(DcDescent *descent) {
  g_clear_pointer(&descent->store, g_free);
  descent->room = 0;
}

void dc_descent_begin(DcDescent *descent) {
  descent->value = descent->function(descent->x, descent->gradient, descent->data);
  descent->slope = dot(descent->gradient, descent->gradient, padded(descent));
}

/* The two-loop recursion. */
static void choose_direction(DcDescent *descent) {
  gsize n = padded(descent);
  double *direction = descent->direction, weights[DC_DESCENT_MEMORY];
  for (gsize i = 0; i < n; i++)
    direction[i] = -descent->gradient[i];
  for (guint age = 0; age < descent->remembered; age++) {
    guint k = (descent->newest + DC_DESCENT_MEMORY - age) % DC_DESCENT_MEMORY;
    weights[k] = dot(descent->steps[k], direction, n) / descent->curvatures[k];
    add_scaled(direction, descent->changes[k], -weights[k], n);
  }
  double softness = 1 / descent->stiffness;
  for (gsize i = 0; i < n; i++)
    direction[i] *= softness;
  for (guint age = descent->remembered; age-- > 0;) {
    guint k = (descent->newest + DC_DESCENT_MEMORY - age) % DC_DESCENT_MEMORY;
    double undone = dot(descent->changes[k], direction, n) / descent->curvatures[k];
    add_scaled(direction, descent->steps[k], weights[k] - undone, n);
  }
}

static double longest_step(const DcDescent *descent) {
  double most = DBL_MIN;
  for (guint i = 0; i < descent->n; i++)
    if (fabs(descent->direction[i]) > most * descent->stride[i])
      most = fabs(descent->direction[i]) / descent->stride[i];
  return 1 / most;
}

/* Leaves the point found in next_x and next_gradient, and returns its value; or INFINITY. */
static double search_line(DcDescent *descent) {
  gsize n = padded(descent);
  double slope = dot(descent->gradient, descent->direction, n);
  if (!(slope < 0))
    return INFINITY;
  double longest = longest_step(descent), step = MIN(1, longest);
  double low = 0, low_value = descent->value, low_slope = slope, high = INFINITY;
  for (guint tries = 1; tries <= MAX_TRIES; tries++) {
    for (gsize i = 0; i < n; i++)
      descent->next_x[i] = descent->x[i] + step * descent->direction[i];
    double value = descent->function(descent->next_x, descent->next_gradient, descent->data);
    if (value < descent->value + ENOUGH_FALL * step * slope) {
      double new_slope = dot(descent->next_gradient, descent->direction, n);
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

static void remember(DcDescent *descent) {
  gsize n = padded(descent);
  guint k = (descent->newest + 1) % DC_DESCENT_MEMORY;
  double *step = descent->steps[k], *change = descent->changes[k];
  for (gsize i = 0; i < n; i++) {
    step[i] = descent->next_x[i] - descent->x[i];
    change[i] = descent->next_gradient[i] - descent->gradient[i];
  }
  double curvature = dot(step, change, n), bend = dot(change, change, n);
  if (curvature > 1e-8 * bend && bend > 0) {
    descent->curvatures[k] = curvature;
    descent->stiffness = bend / curvature;
    descent->newest = k;
    descent->remembered = MIN(descent->remembered + 1, DC_DESCENT_MEMORY);
  } else {
    descent->remembered = MIN(descent->remembered, DC_DESCENT_MEMORY - 1);
  }
}

gboolean dc_descent_step(DcDescent *descent) {
  choose_direction(descent);
  double value = search_line(descent);
  if (isinf(value) && descent->remembered > 0) {
    descent->remembered = 0;
    descent->stiffness = FIRST_STIFFNESS;
    choose_direction(descent);
    value = search_line(descent);
  }
  if (isinf(value)) {
    dc_descent_begin(descent);
    return FALSE;
  }
  remember(descent);
  double *x = descent->x, *gradient = descent->gradient;
  descent->x = descent->next_x;
  descent->gradient = descent->next_gradient;
  descent->next_x = x;
  descent->next_gradient = gradient;
  descent->value = value;
  descent->slope = dot(descent->gradient, descent->gradient, padded(descent));
  return TRUE;
}
