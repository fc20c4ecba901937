/* Minimises a function of many variables by limited-memory BFGS, a step at a time. */
#pragma once

#include <glib.h>

/* Returns the function's value at x, and fills in its gradient. */
typedef double (*DcLbfgsFunc)(const double *x, double *gradient, gpointer data);

#define DC_LBFGS_MEMORY 8

typedef struct {
  DcLbfgsFunc function;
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
  double *steps[DC_LBFGS_MEMORY], *changes[DC_LBFGS_MEMORY];
  double curvatures[DC_LBFGS_MEMORY];
  double stiffness;
  guint newest, remembered;
} DcLbfgs;

/* Makes room for `n` variables, and forgets all earlier steps. The caller then fills in x and
 * stride. A descent starts out zeroed. */
void dc_lbfgs_reset(DcLbfgs *lbfgs, guint n, DcLbfgsFunc function, gpointer data);
void dc_lbfgs_clear(DcLbfgs *lbfgs);

/* Evaluates the function at x: before the first step, and whenever the function has changed. */
void dc_lbfgs_begin(DcLbfgs *lbfgs);

/* Returns FALSE where no lower point was found. Either way, the function was last called at x. */
gboolean dc_lbfgs_step(DcLbfgs *lbfgs);
