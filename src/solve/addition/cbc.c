#include "solve/addition/cbc.h"

#include <Cbc_C_Interface.h>
#include <float.h>
#include <locale.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#define TURN_POLL_MICROSECONDS 500
#define MEGABYTE (1 << 20)

/* Cbc's parameter parser is process-wide, so the lock on it must be too. */
static GMutex turn;

/* Cbc 2.10.8 proves false optima with preprocessing, cuts or scaling on, and misses 1e-7 with its
 * default tolerances. */
static const char *const settings[][2] = {
    {"log", "0"},
    {"slog", "0"},
    {"preprocess", "off"},
    {"cuts", "off"},
    {"heuristics", "off"},
    {"scaling", "off"},
    {"strongBranching", "0"},
    {"increment", "1e-9"},
    {"integerTolerance", "1e-9"},
    {"primalTolerance", "1e-9"},
    {"dualTolerance", "1e-9"},
};

typedef struct {
  const DcRun *run;
  gboolean interrupted;
} Watch;

/* Cbc has no way to be stopped, but it unwinds at once when given a cut that nothing meets. What it
 * then reports is false. */
static void watch_run(void *solver, void *rows, void *data) {
  Watch *watch = data;
  if (!dc_run_is_over(watch->run))
    return;
  watch->interrupted = TRUE;
  OsiCuts_addRowCut(rows, 1, (int[]){0}, (double[]){1}, 'G', Osi_getColUpper(solver)[0] + 1e3);
}

/* Adds one spare binary: without any, Cbc prints a log and returns no solution. The objective is
 * negated, because Cbc's own maximising is faulty. */
static Cbc_Model *load(const DcMilp *milp) {
  guint n = milp->columns->len + 1, m = milp->rows->len;
  g_autofree CoinBigIndex *starts = g_new0(CoinBigIndex, n + 2);
  g_autofree int *rows = g_new0(int, milp->terms->len + 1);
  g_autofree double *factors = g_new0(double, milp->terms->len + 1);
  g_autofree double *low = g_new0(double, 3 * n + 2 * m);
  double *high = low + n, *cost = high + n, *row_low = cost + n, *row_high = row_low + m;
  const DcMilpTerm *terms = (const DcMilpTerm *)milp->terms->data;
  const DcMilpColumn *columns = (const DcMilpColumn *)milp->columns->data;

  for (guint i = 0; i < milp->terms->len; i++)
    starts[terms[i].column + 2]++;
  for (guint j = 0; j < n; j++)
    starts[j + 2] += starts[j + 1];
  for (guint r = 0; r < m; r++) {
    const DcMilpRow *row = &g_array_index(milp->rows, DcMilpRow, r);
    row_low[r] = row->sense == 'L' ? -DBL_MAX : row->limit;
    row_high[r] = row->sense == 'G' ? DBL_MAX : row->limit;
    for (guint i = row->first; i < row->first + row->n; i++) {
      CoinBigIndex place = starts[terms[i].column + 1]++;
      rows[place] = (int)r;
      factors[place] = terms[i].factor;
    }
  }
  for (guint j = 0; j + 1 < n; j++) {
    low[j] = columns[j].low;
    high[j] = columns[j].high;
    cost[j] = -columns[j].gain;
  }
  high[n - 1] = 1;

  Cbc_Model *model = Cbc_newModel();
  Cbc_loadProblem(model, (int)n, (int)m, starts, rows, factors, low, high, cost, row_low, row_high);
  for (guint j = 0; j < n; j++)
    if (j + 1 == n || columns[j].binary)
      Cbc_setInteger(model, (int)j);
  return model;
}

static DcCbcOutcome solve(const DcMilp *milp, const DcRun *run, double *objective, double *values,
                          guint n) {
  Cbc_Model *model = load(milp);
  Watch watch = {run, FALSE};
  Cbc_setLogLevel(model, 0);
  for (gsize i = 0; i < G_N_ELEMENTS(settings); i++)
    Cbc_setParameter(model, settings[i][0], settings[i][1]);
  Cbc_addCutCallback(model, watch_run, "watch", &watch);
  Cbc_solve(model);

  DcCbcOutcome outcome = DC_CBC_UNFINISHED;
  if (!watch.interrupted && Cbc_isProvenInfeasible(model)) {
    outcome = DC_CBC_INFEASIBLE;
  } else if (!watch.interrupted && Cbc_isProvenOptimal(model) && Cbc_bestSolution(model)) {
    outcome = DC_CBC_OPTIMAL;
    *objective = -Cbc_getObjValue(model);
    memcpy(values, Cbc_bestSolution(model), n * sizeof *values);
  }
  Cbc_deleteModel(model);
  return outcome;
}

DcCbcOutcome dc_cbc_solve(const DcMilp *milp, const DcRun *run, double *objective, double *values,
                          guint n) {
  while (!g_mutex_trylock(&turn)) {
    if (dc_run_is_over(run))
      return DC_CBC_UNFINISHED;
    g_usleep(TURN_POLL_MICROSECONDS);
  }
#ifdef __GLIBC__
  /* Cbc frees megabytes at every node; handing them back to the system triples its time. */
  mallopt(M_TRIM_THRESHOLD, 64 * MEGABYTE);
  mallopt(M_MMAP_THRESHOLD, 16 * MEGABYTE);
#endif
  /* Cbc reads its settings with the locale's decimal mark. */
  locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0), before = uselocale(plain);
  DcCbcOutcome outcome = solve(milp, run, objective, values, n);
  uselocale(before);
  freelocale(plain);
  g_mutex_unlock(&turn);
  return outcome;
}
