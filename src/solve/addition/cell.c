#include "solve/addition/cell.h"

DcCell *dc_cell_new(const DcUnknowns *unknowns, guint side, const GPtrArray *disjunctions) {
  DcCell *cell = g_new0(DcCell, 1);
  cell->unknowns = *unknowns;
  cell->side = side;
  cell->disjunctions = dc_disjunction_array_new();
  for (guint i = 0; i < disjunctions->len; i++)
    g_ptr_array_add(cell->disjunctions, g_rc_box_acquire(disjunctions->pdata[i]));
  return cell;
}

void dc_cell_free(DcCell *cell) {
  g_ptr_array_unref(cell->disjunctions);
  g_clear_pointer(&cell->milp, dc_milp_unref);
  g_free(cell);
}

/* The objective, and (25) to (32); or NULL where some disjunction cannot be met in the cell. */
static DcMilp *write_model(DcCell *cell, const DcObjective *objective) {
  g_autoptr(DcMilp) milp = dc_milp_new();
  DcUnknowns unknowns = objective->write(objective, &cell->unknowns, milp);
  guint before = milp->n_binaries;
  for (guint i = 0; i < cell->disjunctions->len;) {
    const DcDisjunction *disjunction = cell->disjunctions->pdata[i];
    DcDisjunctionVerdict verdict = dc_disjunction_write(disjunction, &unknowns, milp);
    if (verdict == DC_DISJUNCTION_NEVER)
      return NULL;
    if (verdict == DC_DISJUNCTION_ALWAYS)
      g_ptr_array_remove_index(cell->disjunctions, i);
    else
      i++;
  }
  cell->binaries = milp->n_binaries - before;
  return g_steal_pointer(&milp);
}

DcCbcOutcome dc_cell_solve(DcCell *cell, const DcObjective *objective, const DcRun *run) {
  g_autoptr(DcMilp) milp = write_model(cell, objective);
  double values[DC_UNKNOWNS], *top = &cell->unknowns.high[DC_SCALE];
  DcCbcOutcome outcome =
      milp ? dc_cbc_solve(milp, run, &cell->optimum, values, DC_UNKNOWNS) : DC_CBC_INFEASIBLE;
  if (outcome != DC_CBC_OPTIMAL)
    return outcome;
  cell->solved = TRUE;
  cell->pose = dc_unknowns_read(&cell->unknowns, cell->side, values);
  cell->milp = run->callback ? g_steal_pointer(&milp) : NULL;
  *top = fmin(*top, objective->bound(cell->optimum, *top));
  return *top >= cell->unknowns.low[DC_SCALE] ? DC_CBC_OPTIMAL : DC_CBC_INFEASIBLE;
}
