/* Minimises a function of many variables by limited-memory BFGS, a step at a time. */
#pragma once

#include <glib.h>

/* Returns the function's value at x, and fills in its gradient. */
typedef double (*DcDescentFunc)(const double *x, double *gradient, gpointer data);

#define DC_DESCENT_MEMORY 8

typedef struct {
  DcDescentFunc function;
  gpointer data;
  guint n;
  double *x;      /* the present point */
  double *stride; /* for each variable: the most that it may change in one step */
  double value;   /* at x */
  double slope;   /* the squared length of the gradient at x */

  /* Private. */
  double *store;
  gsize room;
  double *gradient, *next_x, *next_gradient, *direction;
  double *steps[DC_DESCENT_MEMORY], *changes[DC_DESCENT_MEMORY];
  double curvatures[DC_DESCENT_MEMORY];
  double stiffness;
  guint newest, remembered;
} DcDescent;

/* Makes room for `n` variables, and forgets all earlier steps. The caller then fills in x and
 * stride. A descent starts out zeroed. */
void dc_descent_reset(DcDescent *descent, guint n, DcDescentFunc function, gpointer data);
void dc_descent_clear(DcDescent *descent);

/* Evaluates the function at x: before the first step, and whenever the function has changed. */
void dc_descent_begin(DcDescent *descent);

/* Returns FALSE where no lower point was found. Either way, the function was last called at x. */
gboolean dc_descent_step(DcDescent *descent);
