#include "solve/addition/addition-private.h"
#include "solve/addition/vertices.h"

/* Cbc's tolerances allow no smaller cell. */
#define SMALLEST_CELL 1e-6
/* For each time that a cell is queued. */
#define CELL_WORK 5e5

static int higher_first(gconstpointer a, gconstpointer b, gpointer data) {
  const DcCell *first = a, *second = b;
  if (first->unknowns.high[DC_SCALE] != second->unknowns.high[DC_SCALE])
    return first->unknowns.high[DC_SCALE] > second->unknowns.high[DC_SCALE] ? -1 : 1;
  return first->order > second->order ? -1 : 1;
}

static void push(DcAddition *addition, DcCell *cell) {
  cell->order = addition->cells++;
  g_sequence_insert_sorted(addition->queue, cell, higher_first, NULL);
}

static DcCell *pop(DcAddition *addition) {
  GSequenceIter *top = g_sequence_get_begin_iter(addition->queue);
  DcCell *cell = g_sequence_get(top);
  g_sequence_remove(top);
  return cell;
}

void dc_split_start(DcAddition *addition, guint first_side, guint n_sides) {
  const DcSpace *space = addition->space;
  double span = space->high[DC_ANGLE] - space->low[DC_ANGLE];
  guint n = (guint)MAX(1, ceil(span / addition->objective.widest_cell));
  addition->queue = g_sequence_new(NULL);
  for (guint side = first_side; side < first_side + n_sides; side++) {
    g_autoptr(GPtrArray) disjunctions = dc_first_disjunctions(space, addition->hull, side, TRUE);
    for (guint k = 0; k < n; k++) {
      DcUnknowns unknowns = dc_unknowns_of_space(space);
      unknowns.low[DC_ANGLE] = space->low[DC_ANGLE] + span * k / n;
      unknowns.high[DC_ANGLE] = space->low[DC_ANGLE] + span * (k + 1) / n;
      push(addition, dc_cell_new(&unknowns, side, disjunctions));
    }
  }
}

static void update_bound(DcAddition *addition) {
  double bound = MAX(addition->set_aside, addition->best.at[DC_SCALE]);
  if (!g_sequence_is_empty(addition->queue)) {
    const DcCell *top = g_sequence_get(g_sequence_get_begin_iter(addition->queue));
    bound = MAX(bound, top->unknowns.high[DC_SCALE]);
  }
  addition->bound = MIN(addition->bound, bound);
}

void dc_split_finish(DcAddition *addition) {
  update_bound(addition);
  while (!g_sequence_is_empty(addition->queue))
    dc_cell_free(pop(addition));
  g_clear_pointer(&addition->queue, g_sequence_free);
}

/* Returns whether the cell may still hold a better pose. */
static gboolean solve_cell(DcAddition *addition, DcCell *cell) {
  double *low = cell->unknowns.low, *high = cell->unknowns.high;
  DcCbcOutcome outcome = DC_CBC_UNFINISHED;
  if (!addition->screening ||
      high[DC_SCALE] > dc_space_target(addition->space, &addition->best, addition->gap)) {
    low[DC_SCALE] = MAX(low[DC_SCALE], addition->best.at[DC_SCALE]);
    if (low[DC_SCALE] > high[DC_SCALE] || (addition->screening && !dc_screen_cell(addition, cell)))
      return FALSE;
    outcome = dc_cell_solve(cell, &addition->objective, addition->run);
  }
  if (outcome == DC_CBC_UNFINISHED)
    addition->set_aside = MAX(addition->set_aside, high[DC_SCALE]);
  return outcome == DC_CBC_OPTIMAL;
}

DcCell *dc_split_solve(DcAddition *addition) {
  while (!g_sequence_is_empty(addition->queue) && !dc_run_is_over(addition->run) &&
         addition->cells * CELL_WORK < addition->space->subproblem.max_work) {
    update_bound(addition);
    g_autoptr(DcCell) cell = pop(addition);
    if (cell->solved)
      return g_steal_pointer(&cell);
    if (solve_cell(addition, cell))
      push(addition, g_steal_pointer(&cell));
  }
  update_bound(addition);
  return NULL;
}

static double axis_length(const DcCell *cell, int axis) {
  const DcUnknowns *unknowns = &cell->unknowns;
  return (unknowns->high[axis] - unknowns->low[axis]) *
         (axis == DC_ANGLE ? unknowns->high[DC_SCALE] : 1);
}

/* The axis to split a cell on, or DC_SCALE for none: the angle where the objective errs more than
 * the diamond does; none while the model is small and gains vertices; otherwise the longest. */
static int choose_split(const DcAddition *addition, const DcCell *cell, double depth,
                        gboolean constrained) {
  double scale = cell->pose.at[DC_SCALE];
  double overrated = addition->objective.refinable ? cell->optimum - scale : 0;
  gboolean small = cell->binaries <= addition->objective.max_binaries;
  if ((small || !constrained) && overrated > MAX(depth, scale * addition->gap / 4))
    return DC_ANGLE;
  if (small && constrained)
    return DC_SCALE;
  if (cell->unknowns.high[DC_ANGLE] - cell->unknowns.low[DC_ANGLE] > DC_FLAW_SECTOR)
    return DC_ANGLE;
  int longest = DC_ANGLE;
  for (int axis = DC_X; axis <= DC_Y; axis++)
    if (axis_length(cell, axis) > axis_length(cell, longest))
      longest = axis;
  return longest;
}

DcAction dc_split_requeue(DcAddition *addition, const DcCell *cell, double depth,
                          gboolean constrained) {
  int axis = choose_split(addition, cell, depth, constrained);
  DcUnknowns parts[] = {cell->unknowns, cell->unknowns};
  if (axis == DC_SCALE) {
    push(addition, dc_cell_new(parts, cell->side, cell->disjunctions));
    return 0;
  }
  if (axis_length(cell, axis) < SMALLEST_CELL) {
    addition->set_aside = MAX(addition->set_aside, cell->unknowns.high[DC_SCALE]);
    return 0;
  }
  /* ŝ is exact at a sector's ends, so an angle is split near the iterate. */
  double low = cell->unknowns.low[axis], span = cell->unknowns.high[axis] - low;
  double part =
      axis == DC_ANGLE && addition->objective.refinable ? (cell->pose.at[axis] - low) / span : 0.5;
  parts[0].high[axis] = parts[1].low[axis] = low + span * CLAMP(part, 0.3, 0.7);
  for (int i = 0; i < 2; i++)
    push(addition, dc_cell_new(&parts[i], cell->side, cell->disjunctions));
  return axis == DC_ANGLE ? DC_ACTION_SPLIT_ANGLE : DC_ACTION_SPLIT_PLACE;
}
