/* A dual simplex for linear programs in five bounded variables. */
#pragma once

#include <glib.h>

#define DC_LP_SIZE 5

/* a · x + b >= 0. Rows should be scaled so that their largest factor is near 1. */
typedef struct {
  double a[DC_LP_SIZE], b;
} DcLpRow;

typedef struct {
  double x[DC_LP_SIZE];
  int row[DC_LP_SIZE];       /* the rows that hold x in place; negative for a bound */
  double weight[DC_LP_SIZE]; /* their multipliers, none negative */
} DcLpAnswer;

/* Maximises gain · x. Returns FALSE where the rows cannot all be met or the method stalls. Even
 * then the multipliers are fit to add rows up with: a proof built on that sum does not depend on
 * the accuracy of this solver. */
gboolean dc_lp_solve(const DcLpRow *rows, guint n, const double gain[DC_LP_SIZE],
                     const double low[DC_LP_SIZE], const double high[DC_LP_SIZE],
                     DcLpAnswer *answer);
