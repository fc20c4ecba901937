#include "solve/addition/cell.h"

#define QUARTER (G_PI / 2)

DcCell *dc_cell_new(const DcUnknowns *body, guint side, const GPtrArray *holds) {
  DcCell *cell = g_new0(DcCell, 1);
  cell->body = *body;
  cell->side = side;
  cell->holds = dc_hold_array_new();
  for (guint i = 0; i < holds->len; i++)
    g_ptr_array_add(cell->holds, dc_hold_ref(holds->pdata[i]));
  return cell;
}

void dc_cell_free(DcCell *cell) {
  g_ptr_array_unref(cell->holds);
  g_clear_pointer(&cell->milp, dc_milp_unref);
  g_free(cell);
}

/* Starts the row: u or v, less β times that of the diamond at `from`, less γ = ŝ - β times that of
 * the one at `to`. This is the weighted average (10). */
static void start_average(DcMilp *milp, const DcUnknowns *body, int axis, guint beta, guint gamma,
                          double from, double to, char sense) {
  dc_milp_add_row(milp, "average", sense, 0);
  dc_milp_add_term(milp, body->column + axis, 1);
  dc_milp_add_term(milp, beta, axis == DC_U ? -cos(from) : -sin(from));
  dc_milp_add_term(milp, gamma, axis == DC_U ? -cos(to) : -sin(to));
}

/* Returns the body as the model has it. ŝ overrates the scale by up to 1 / cos of half the sector,
 * so the model reaches that much beyond the cell's range of scale on both sides. */
static DcUnknowns write_sector(DcMilp *milp, const DcUnknowns *cell) {
  double from = cell->low[DC_ANGLE], to = cell->high[DC_ANGLE], shrink = cos((to - from) / 2);
  DcUnknowns body = *cell;
  body.low[DC_SCALE] *= shrink;
  body.high[DC_SCALE] /= shrink;
  dc_unknowns_add_columns(&body, "", milp);
  guint size = dc_milp_add_column(milp, "s_hat", cell->low[DC_SCALE], body.high[DC_SCALE], 1);
  guint beta = dc_milp_add_column(milp, "beta", 0, body.high[DC_SCALE], 0);
  guint gamma = dc_milp_add_column(milp, "gamma", 0, body.high[DC_SCALE], 0);
  dc_milp_add_row(milp, "weights", 'E', 0);
  dc_milp_add_term(milp, size, 1);
  dc_milp_add_term(milp, beta, -1);
  dc_milp_add_term(milp, gamma, -1);
  for (int axis = DC_U; axis <= DC_V; axis++)
    start_average(milp, &body, axis, beta, gamma, from, to, 'E');
  return body;
}

/* Segments fill in order, each behind a binary. Cbc's own SOS2 sets would do, but crash it. */
guint dc_milp_add_piecewise(DcMilp *milp, const char *name, double top, double width, double weight,
                            double power) {
  guint total = dc_milp_add_column(milp, name, 0, top, 0), first = total + 1;
  guint n = (guint)MAX(1, ceil(top / width));
  for (guint k = 0; k < n; k++) {
    g_autofree char *part = g_strdup_printf("%s_%u", name, k);
    dc_milp_add_column(milp, part, 0, 1,
                       weight * (pow((k + 1) * width, power) - pow(k * width, power)));
  }
  dc_milp_add_row(milp, "segments", 'E', 0);
  dc_milp_add_term(milp, total, -1);
  for (guint k = 0; k < n; k++)
    dc_milp_add_term(milp, first + k, width);
  for (guint k = 0; k + 1 < n; k++) {
    guint full = dc_milp_add_binary(milp, "full", 0);
    for (guint next = 0; next < 2; next++) {
      dc_milp_add_row(milp, "in_order", next ? 'L' : 'G', 0);
      dc_milp_add_term(milp, first + k + next, 1);
      dc_milp_add_term(milp, full, -1);
    }
  }
  return total;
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
static DcUnknowns write_published(DcMilp *milp, const DcUnknowns *cell, double width) {
  double top = cell->high[DC_SCALE], from = cell->low[DC_ANGLE], to = cell->high[DC_ANGLE];
  DcUnknowns body = *cell;
  body.low[DC_SCALE] = 0;
  body.high[DC_SCALE] *= G_SQRT2;
  dc_unknowns_add_columns(&body, "", milp);
  guint beta = dc_milp_add_piecewise(milp, "beta", top, width, 1, 2);
  guint gamma = dc_milp_add_piecewise(milp, "gamma", top, width, 1, 2);

  int first = (int)floor(from / QUARTER + 1e-12);
  int n = MAX(1, (int)ceil(to / QUARTER - 1e-12) - first);
  guint quadrants = milp->columns->len;
  for (int k = 0; k < n; k++) {
    guint off = dc_milp_add_binary(milp, "Z", 0);
    double start = (first + k) * QUARTER;
    for (int row = 0; row < 4; row++) {
      start_average(milp, &body, row / 2, beta, gamma, start, start + QUARTER, row % 2 ? 'L' : 'G');
      dc_milp_add_term(milp, off, (row % 2 ? -2 : 2) * top);
    }
    if (from > start)
      limit_angle(milp, beta, gamma, from - start, 1, off, top);
    if (to < start + QUARTER)
      limit_angle(milp, beta, gamma, to - start, -1, off, top);
  }
  dc_milp_add_row(milp, "one_quadrant", 'E', n - 1);
  for (int k = 0; k < n; k++)
    dc_milp_add_term(milp, quadrants + k, 1);
  return body;
}

DcMilp *dc_cell_model(DcCell *cell, double breakpoint_width) {
  g_autoptr(DcMilp) milp = dc_milp_new();
  DcUnknowns body = breakpoint_width > 0 ? write_published(milp, &cell->body, breakpoint_width)
                                         : write_sector(milp, &cell->body);
  guint before = milp->n_binaries;
  for (guint i = 0; i < cell->holds->len;) {
    const DcHold *hold = cell->holds->pdata[i];
    DcHoldVerdict verdict = dc_hold_write(hold, &body, milp);
    if (verdict == DC_HOLD_NEVER)
      return NULL;
    if (verdict == DC_HOLD_ALWAYS)
      g_ptr_array_remove_index(cell->holds, i);
    else
      i++;
  }
  cell->binaries = milp->n_binaries - before;
  return g_steal_pointer(&milp);
}
