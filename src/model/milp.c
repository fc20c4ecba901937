#include "model/milp.h"

#include <math.h>

#define RESIDUE 1e-11

DcMilp *dc_milp_new(void) {
  DcMilp *milp = g_atomic_rc_box_new0(DcMilp);
  milp->columns = g_array_new(FALSE, FALSE, sizeof(DcMilpColumn));
  milp->rows = g_array_new(FALSE, FALSE, sizeof(DcMilpRow));
  milp->terms = g_array_new(FALSE, FALSE, sizeof(DcMilpTerm));
  return milp;
}

DcMilp *dc_milp_ref(const DcMilp *milp) {
  return g_atomic_rc_box_acquire((DcMilp *)milp);
}

static void clear_milp(gpointer data) {
  DcMilp *milp = data;
  g_array_unref(milp->columns);
  g_array_unref(milp->rows);
  g_array_unref(milp->terms);
}

void dc_milp_unref(DcMilp *milp) {
  g_atomic_rc_box_release_full(milp, clear_milp);
}

guint dc_milp_add_column(DcMilp *milp, const char *name, double low, double high, double gain) {
  DcMilpColumn column = {.low = low, .high = high, .gain = fabs(gain) < RESIDUE ? 0 : gain};
  g_strlcpy(column.name, name, sizeof column.name);
  g_array_append_val(milp->columns, column);
  return milp->columns->len - 1;
}

guint dc_milp_add_binary(DcMilp *milp, const char *prefix, double gain) {
  guint index = dc_milp_add_column(milp, "", 0, 1, gain);
  DcMilpColumn *column = &g_array_index(milp->columns, DcMilpColumn, index);
  g_snprintf(column->name, sizeof column->name, "%s%u", prefix, index);
  column->binary = TRUE;
  milp->n_binaries++;
  return index;
}

void dc_milp_add_row(DcMilp *milp, const char *kind, char sense, double limit) {
  DcMilpRow row = {kind, milp->terms->len, 0, sense, limit};
  g_array_append_val(milp->rows, row);
}

void dc_milp_add_term(DcMilp *milp, guint column, double factor) {
  if (fabs(factor) < RESIDUE)
    return;
  DcMilpTerm term = {column, factor};
  g_array_append_val(milp->terms, term);
  g_array_index(milp->rows, DcMilpRow, milp->rows->len - 1).n++;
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
