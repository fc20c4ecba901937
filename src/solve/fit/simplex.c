#include "solve/fit/simplex.h"

#include <math.h>

#include "solve/common/lanes.h"

#define FEASIBLE 1e-11
#define LEAST_PIVOT 1e-10
#define MAX_PIVOTS 200

/* Moving along edge i raises the i-th active constraint by one and keeps the other four. Their k-th
 * components lie together: those of the first four edges in lanes, then the last's. */
typedef struct {
  DcLanes first[DC_LP_SIZE];
  double last[DC_LP_SIZE];
} Edges;

static inline double dot(const double *a, const double *b) {
  return (a[0] * b[0] + a[1] * b[1]) + (a[2] * b[2] + a[3] * b[3]) + a[4] * b[4];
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

static gboolean pivot(Edges *edges, const DcLpRow *row, int index, DcLpAnswer *answer) {
  const double *a = row->a;
  DcLanes *first = edges->first;
  DcLanes rates =
      (a[0] * first[0] + a[1] * first[1]) + (a[2] * first[2] + a[3] * first[3]) + a[4] * first[4];
  double rate[] = {rates[0], rates[1], rates[2], rates[3], dot(a, edges->last)};
  double *weight = answer->weight, ratio[DC_LP_SIZE];
  DcLanes ratios = (DC_LOAD(weight, 0) + FEASIBLE) / DC_MAX(rates, DC_ALL(LEAST_PIVOT));
  *(DcLanes *)ratio = DC_PICK(rates > LEAST_PIVOT, ratios, DC_ALL(INFINITY));
  double least = rate[4] > LEAST_PIVOT ? (weight[4] + FEASIBLE) / rate[4] : INFINITY;
  int out = 4;
  for (int i = DC_LANES - 1; i >= 0; i--) {
    out = ratio[i] <= least ? i : out;
    least = ratio[i] <= least ? ratio[i] : least;
  }
  if (isinf(least))
    return FALSE;
  double inverse = 1 / rate[out], step = -(dot(a, answer->x) + row->b);
  double entering_weight = weight[out] * inverse;
  DcMask leaves = (DcMask){0, 1, 2, 3} == out;
  for (int k = 0; k < DC_LP_SIZE; k++) {
    double entering = (out == 4 ? edges->last[k] : ((const double *)&first[k])[out]) * inverse;
    answer->x[k] += step * entering;
    first[k] = DC_PICK(leaves, DC_ALL(entering), first[k] - rates * entering);
    edges->last[k] = out == 4 ? entering : edges->last[k] - rate[4] * entering;
  }
  DcLanes rest = DC_LOAD(weight, 0) - rates * entering_weight;
  *(DcLanes *)weight = DC_PICK(leaves, DC_ALL(entering_weight), DC_MAX(rest, DC_ALL(0)));
  weight[4] = out == 4 ? entering_weight : MAX(0, weight[4] - rate[4] * entering_weight);
  answer->row[out] = index;
  return TRUE;
}

DC_VECTORISED gboolean dc_lp_solve(const DcLpRow *rows, guint n, const double gain[DC_LP_SIZE],
                                   const double low[DC_LP_SIZE], const double high[DC_LP_SIZE],
                                   DcLpAnswer *answer) {
  Edges edges = {0};
  for (int k = 0; k < DC_LP_SIZE; k++) {
    answer->x[k] = gain[k] > 0 ? high[k] : low[k];
    *(k < DC_LANES ? (double *)&edges.first[k] + k : &edges.last[k]) = gain[k] > 0 ? -1 : 1;
    answer->weight[k] = fabs(gain[k]);
    answer->row[k] = -1;
  }
  for (int count = 0; count < MAX_PIVOTS; count++) {
    DcLpRow worst;
    int index;
    if (!find_worst(rows, n, low, high, answer->x, &worst, &index))
      return TRUE;
    if (!pivot(&edges, &worst, index, answer))
      break;
  }
  return FALSE;
}
