#include "solve/fit/simplex.h"

#include <math.h>

#define FEASIBLE 1e-11
#define LEAST_PIVOT 1e-10
#define MAX_PIVOTS 200

/* Moving along edge[i] raises the i-th active constraint by one and keeps the other four. */
typedef double Edges[DC_LP_SIZE][DC_LP_SIZE];

static inline double dot(const double *a, const double *b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3] + a[4] * b[4];
}

/* Returns FALSE if x breaks nothing. A broken bound is given as a row, with the index -1. */
static gboolean find_worst(const DcLpRow *rows, guint n, const double *low, const double *high,
                           const double *x, DcLpRow *worst, int *index) {
  double least = -FEASIBLE;
  int found = -1, bound = -1;
  for (guint i = 0; i < n; i++) {
    double slack = dot(rows[i].a, x) + rows[i].b;
    found = slack < least ? (int)i : found;
    least = MIN(slack, least);
  }
  for (int k = 0; k < DC_LP_SIZE; k++) {
    double slack = MIN(x[k] - low[k], high[k] - x[k]);
    bound = slack < least ? k : bound;
    least = MIN(slack, least);
  }
  *index = bound >= 0 ? -1 : found;
  if (bound >= 0) {
    gboolean below = x[bound] < low[bound];
    *worst = (DcLpRow){.b = below ? -low[bound] : high[bound]};
    worst->a[bound] = below ? 1 : -1;
  } else if (found >= 0) {
    *worst = rows[found];
  }
  return bound >= 0 || found >= 0;
}

static gboolean pivot(Edges edge, const DcLpRow *row, int index, DcLpAnswer *answer) {
  double rate[DC_LP_SIZE], *weight = answer->weight;
  int out = -1;
  for (int i = 0; i < DC_LP_SIZE; i++) {
    rate[i] = dot(row->a, edge[i]);
    if (rate[i] > LEAST_PIVOT &&
        (out < 0 || (weight[i] + FEASIBLE) * rate[out] < (weight[out] + FEASIBLE) * rate[i]))
      out = i;
  }
  if (out < 0)
    return FALSE;
  double inverse = 1 / rate[out], step = -(dot(row->a, answer->x) + row->b);
  double entering[DC_LP_SIZE], entering_weight = weight[out] * inverse;
  for (int k = 0; k < DC_LP_SIZE; k++) {
    entering[k] = edge[out][k] * inverse;
    answer->x[k] += step * entering[k];
  }
  for (int i = 0; i < DC_LP_SIZE; i++) {
    for (int k = 0; k < DC_LP_SIZE; k++)
      edge[i][k] -= rate[i] * entering[k];
    weight[i] = MAX(0, weight[i] - rate[i] * entering_weight);
  }
  memcpy(edge[out], entering, sizeof entering);
  weight[out] = entering_weight;
  answer->row[out] = index;
  return TRUE;
}

gboolean dc_lp_solve(const DcLpRow *rows, guint n, const double gain[DC_LP_SIZE],
                     const double low[DC_LP_SIZE], const double high[DC_LP_SIZE],
                     DcLpAnswer *answer) {
  Edges edge = {{0}};
  for (int k = 0; k < DC_LP_SIZE; k++) {
    answer->x[k] = gain[k] > 0 ? high[k] : low[k];
    edge[k][k] = gain[k] > 0 ? -1 : 1;
    answer->weight[k] = fabs(gain[k]);
    answer->row[k] = -1;
  }
  for (int count = 0; count < MAX_PIVOTS; count++) {
    DcLpRow worst;
    int index;
    if (!find_worst(rows, n, low, high, answer->x, &worst, &index))
      return TRUE;
    if (!pivot(edge, &worst, index, answer))
      break;
  }
  return FALSE;
}
