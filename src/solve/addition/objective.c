#include "solve/addition/objective.h"

#include "solve/addition/cbc.h"

#define QUARTER (G_PI / 2)

/* Starts the row: u or v, less β times that of the diamond at `from`, less γ = ŝ - β times that of
 * the one at `to`. This is the weighted average (10). */
static void start_average(DcMilp *milp, const DcUnknowns *unknowns, int axis, guint beta,
                          guint gamma, double from, double to, char sense) {
  dc_milp_add_row(milp, "average", sense, 0);
  dc_milp_add_term(milp, unknowns->column + axis, 1);
  dc_milp_add_term(milp, beta, axis == DC_U ? -cos(from) : -sin(from));
  dc_milp_add_term(milp, gamma, axis == DC_U ? -cos(to) : -sin(to));
}

/* Maximises ŝ of (9) within one sector of angles. It overrates the scale by up to 1 / cos of half
 * the sector, so the model reaches that much beyond the cell's range of scale on both sides. */
static DcUnknowns write_sector(const DcObjective *objective, const DcUnknowns *cell, DcMilp *milp) {
  double from = cell->low[DC_ANGLE], to = cell->high[DC_ANGLE], shrink = cos((to - from) / 2);
  DcUnknowns unknowns = *cell;
  unknowns.low[DC_SCALE] *= shrink;
  unknowns.high[DC_SCALE] /= shrink;
  dc_unknowns_add_columns(&unknowns, "", milp);
  guint size = dc_milp_add_column(milp, "s_hat", cell->low[DC_SCALE], unknowns.high[DC_SCALE], 1);
  guint beta = dc_milp_add_column(milp, "beta", 0, unknowns.high[DC_SCALE], 0);
  guint gamma = dc_milp_add_column(milp, "gamma", 0, unknowns.high[DC_SCALE], 0);
  dc_milp_add_row(milp, "weights", 'E', 0);
  dc_milp_add_term(milp, size, 1);
  dc_milp_add_term(milp, beta, -1);
  dc_milp_add_term(milp, gamma, -1);
  for (int axis = DC_U; axis <= DC_V; axis++)
    start_average(milp, &unknowns, axis, beta, gamma, from, to, 'E');
  return unknowns;
}

/* Keeps the angle of (β, γ) on one side of `angle`, unless the binary `off` is set. */
static void limit_angle(DcMilp *milp, guint beta, guint gamma, double angle, double sign, guint off,
                        double big_m) {
  dc_milp_add_row(milp, "angle", 'G', 0);
  dc_milp_add_term(milp, beta, -sign * sin(angle));
  dc_milp_add_term(milp, gamma, sign * cos(angle));
  dc_milp_add_term(milp, off, big_m);
}

/* The paper repeats every row for each quadrant. Switching the four rows that define (u, v) instead
 * gives the same poses in a quarter of the rows. */
static DcUnknowns write_published(const DcObjective *objective, const DcUnknowns *cell,
                                  DcMilp *milp) {
  double top = cell->high[DC_SCALE], from = cell->low[DC_ANGLE], to = cell->high[DC_ANGLE];
  DcUnknowns unknowns = *cell;
  unknowns.low[DC_SCALE] = 0;
  unknowns.high[DC_SCALE] *= G_SQRT2;
  dc_unknowns_add_columns(&unknowns, "", milp);
  /* (24) is β² + γ², with γ = ŝ - β; that neither is negative is (31). */
  guint beta = dc_milp_add_piecewise(milp, "beta", top, objective->width, 1, 2);
  guint gamma = dc_milp_add_piecewise(milp, "gamma", top, objective->width, 1, 2);

  int first = (int)floor(from / QUARTER + 1e-12);
  int n = MAX(1, (int)ceil(to / QUARTER - 1e-12) - first);
  guint quadrants = milp->columns->len;
  for (int k = 0; k < n; k++) {
    guint off = dc_milp_add_binary(milp, "Z", 0);
    double start = (first + k) * QUARTER;
    for (int row = 0; row < 4; row++) { /* (29), (30) */
      start_average(milp, &unknowns, row / 2, beta, gamma, start, start + QUARTER,
                    row % 2 ? 'L' : 'G');
      dc_milp_add_term(milp, off, (row % 2 ? -2 : 2) * top);
    }
    if (from > start)
      limit_angle(milp, beta, gamma, from - start, 1, off, top);
    if (to < start + QUARTER)
      limit_angle(milp, beta, gamma, to - start, -1, off, top);
  }
  dc_milp_add_row(milp, "one_quadrant", 'E', n - 1); /* (28) */
  for (int k = 0; k < n; k++)
    dc_milp_add_term(milp, quadrants + k, 1);
  return unknowns;
}

static double sector_bound(double s_hat, double top) {
  return s_hat + DC_CBC_PAD * MIN(1, 10 * s_hat);
}

static double published_bound(double z, double top) {
  return sqrt(MAX(0, z) + DC_CBC_PAD * top);
}

DcObjective dc_objective_make(double width) {
  if (width > 0)
    return (DcObjective){.write = write_published,
                         .bound = published_bound,
                         .width = width,
                         .widest_cell = INFINITY,
                         .max_binaries = 64,
                         .plain_steps = G_MAXUINT};
  return (DcObjective){.write = write_sector,
                       .bound = sector_bound,
                       .refinable = TRUE,
                       .widest_cell = DC_FLAW_SECTOR,
                       .max_binaries = 20,
                       .plain_steps = 24};
}
