#include "solve/solid/lp.h"

#include <math.h>
#include <string.h>

#include "solve/common/lanes.h"

#define FEASIBLE 1e-12
#define LEAST_PIVOT 1e-9
#define PIVOTS_A_VARIABLE 25
#define USUAL_SIZE 8

DcProgram *dc_program_new(void) {
  return g_new0(DcProgram, 1);
}

void dc_program_free(DcProgram *program) {
  g_free(program->rows);
  g_free(program->limits);
  g_free(program);
}

void dc_program_reset(DcProgram *program, guint size) {
  program->size = (size + DC_LANES - 1) / DC_LANES * DC_LANES;
  program->n_rows = 0;
  for (guint k = 0; k < program->size; k++)
    program->gain[k] = program->low[k] = program->high[k] = 0;
}

void dc_program_start(DcProgram *program) {
  guint size = program->size;
  memset(program->edges, 0, sizeof(double) * size * size);
  for (guint k = 0; k < size; k++) {
    program->x[k] = program->gain[k] > 0 ? program->high[k] : program->low[k];
    program->edges[k * size + k] = program->gain[k] > 0 ? -1 : 1;
    program->weight[k] = fabs(program->gain[k]);
    program->basis[k] = -1;
  }
}

double *dc_program_add_row(DcProgram *program, double limit) {
  if (program->n_rows == program->room) {
    program->room = 2 * program->room + 64;
    program->rows = g_renew(double, program->rows, (gsize)program->room *DC_PROGRAM_MAX_SIZE);
    program->limits = g_renew(double, program->limits, program->room);
  }
  program->limits[program->n_rows] = limit;
  double *row = program->rows + (gsize)program->n_rows++ * program->size;
  for (guint k = 0; k < program->size; k += DC_LANES)
    *(DcLanes *)(row + k) = DC_ALL(0);
  return row;
}

static inline double dot(const double *a, const double *b, guint size) {
  DcLanes sum = DC_LOAD(a, 0) * DC_LOAD(b, 0);
  for (guint k = DC_LANES; k < size; k += DC_LANES)
    sum += DC_LOAD(a, k) * DC_LOAD(b, k);
  return (sum[0] + sum[2]) + (sum[1] + sum[3]);
}

/* `rates` gets how fast each edge mends the constraint that is broken the most, and `index` which
 * that is. Returns by how much; 0 if none is. */
static inline double find_worst(const DcProgram *program, guint size, double *rates, int *index) {
  double most = FEASIBLE;
  int row = -1, bound = -1;
  for (guint i = 0; i < program->n_rows; i++) {
    double excess = dot(program->rows + (gsize)i * size, program->x, size) - program->limits[i];
    row = excess > most ? (int)i : row;
    most = MAX(excess, most);
  }
  for (guint k = 0; k < size; k++) {
    double excess = MAX(program->low[k] - program->x[k], program->x[k] - program->high[k]);
    bound = excess > most ? (int)k : bound;
    most = MAX(excess, most);
  }
  if (row < 0 && bound < 0)
    return 0;
  *index = bound >= 0 ? -1 : row;
  for (guint i = 0; i < size; i += DC_LANES) {
    DcLanes sum = DC_ALL(0);
    if (bound >= 0)
      sum = DC_LOAD(program->edges, (guint)bound * size + i) *
            (program->x[bound] < program->low[bound] ? 1.0 : -1.0);
    for (guint k = 0; bound < 0 && k < size; k++)
      sum -= program->rows[(guint)row * size + k] * DC_LOAD(program->edges, k * size + i);
    *(DcLanes *)(rates + i) = sum;
  }
  return most;
}

static inline gboolean pivot(DcProgram *program, guint size, const double *rates, double excess,
                             int index) {
  double ratios[DC_PROGRAM_MAX_SIZE], least = INFINITY;
  guint out = 0;
  for (guint i = 0; i < size; i += DC_LANES) {
    DcLanes rate = DC_LOAD(rates, i);
    *(DcLanes *)(ratios + i) =
        DC_PICK(rate > LEAST_PIVOT,
                (DC_LOAD(program->weight, i) + FEASIBLE) / DC_MAX(rate, DC_ALL(LEAST_PIVOT)),
                DC_ALL(INFINITY));
  }
  for (guint i = 0; i < size; i++) {
    out = ratios[i] < least ? i : out;
    least = MIN(ratios[i], least);
  }
  if (isinf(least))
    return FALSE;
  double inverse = 1 / rates[out], weight = program->weight[out] * inverse;
  for (guint k = 0; k < size; k++) {
    double *edges = program->edges + (gsize)k * size, entering = edges[out] * inverse;
    program->x[k] += excess * entering;
    for (guint i = 0; i < size; i += DC_LANES)
      *(DcLanes *)(edges + i) = DC_PICK(((DcMask){0, 1, 2, 3} + i) == out, DC_ALL(entering),
                                        DC_LOAD(edges, i) - DC_LOAD(rates, i) * entering);
  }
  for (guint i = 0; i < size; i += DC_LANES) {
    DcLanes rest = DC_LOAD(program->weight, i) - DC_LOAD(rates, i) * weight;
    *(DcLanes *)(program->weight + i) =
        DC_PICK(((DcMask){0, 1, 2, 3} + i) == out, DC_ALL(weight), DC_MAX(rest, DC_ALL(0)));
  }
  program->basis[out] = index;
  return TRUE;
}

static inline gboolean solve(DcProgram *program, guint size, double floor) {
  double rates[DC_PROGRAM_MAX_SIZE] = {0};
  for (guint count = 0; count < PIVOTS_A_VARIABLE * size; count++) {
    int index = -1;
    if (dot(program->gain, program->x, size) < floor)
      return FALSE;
    double excess = find_worst(program, size, rates, &index);
    if (excess == 0 || !pivot(program, size, rates, excess, index))
      return excess == 0;
  }
  return FALSE;
}

/* The compiler unrolls the loops for the usual size. */
DC_VECTORISED gboolean dc_program_solve(DcProgram *program, double floor) {
  return program->size == USUAL_SIZE ? solve(program, USUAL_SIZE, floor)
                                     : solve(program, program->size, floor);
}
