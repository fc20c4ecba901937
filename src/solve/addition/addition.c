#include "solve/addition/addition.h"

#include <glib/gi18n.h>

#include "geometry/overlay.h"
#include "solve/addition/cbc.h"
#include "solve/addition/cell.h"
#include "solve/addition/inspect.h"
#include "solve/search/polish.h"
#include "solve/search/proof.h"
#include "solve/search/search.h"

#define MAX_BREAKPOINTS 500
/* A cell whose holds need more binaries than this is split. */
#define MAX_BINARIES 20
#define MAX_PUBLISHED_BINARIES 64
/* The first steps are the plain method. After them, and once a model has grown too large, each cell
 * is first halved this many times by the search's geometry, and shrunk round the parts that are
 * left. */
#define PLAIN_STEPS 24
#define SCREEN_ROUNDS 8
/* Cbc's tolerances allow no closer gap, and no smaller cell. */
#define LEAST_GAP 1e-5
#define SMALLEST_CELL 1e-6

typedef struct {
  const DcSpace *space;
  DcRun *run;
  DcShape *hull;
  double gap;
  double width;     /* between breakpoints; 0 where the objective is refined instead */
  GSequence *queue; /* DcCell, highest bound first */
  guint cells, steps;
  gboolean screening;
  DcSpot best;
  double set_aside; /* a bound on all that has left the queue */
  double bound;
  double z; /* the last iterate's objective */
} Addition;

gboolean dc_addition_check(const DcProblem *problem, const DcOptions *options, GError **error) {
  for (guint i = 0; i < problem->cuts->len && options->breakpoint_width > 0; i++) {
    double most = sqrt(problem->stone->area / dc_problem_cut(problem, i)->shape->area);
    double least = most / MAX_BREAKPOINTS, widest = most * MAX_BREAKPOINTS;
    if (options->breakpoint_width < least || options->breakpoint_width > widest) {
      g_set_error(error, DC_PROBLEM_ERROR, DC_PROBLEM_ERROR_RULES,
                  _("for these shapes the breakpoint width must be from %.3g to %.3g"),
                  least * 1.01, widest * 0.99);
      return FALSE;
    }
  }
  return TRUE;
}

static int higher_first(gconstpointer a, gconstpointer b, gpointer data) {
  const DcCell *first = a, *second = b;
  if (first->body.high[DC_SCALE] != second->body.high[DC_SCALE])
    return first->body.high[DC_SCALE] > second->body.high[DC_SCALE] ? -1 : 1;
  return first->order > second->order ? -1 : 1;
}

static void push(Addition *addition, DcCell *cell) {
  cell->order = addition->cells++;
  g_sequence_insert_sorted(addition->queue, cell, higher_first, NULL);
}

static DcCell *pop(Addition *addition) {
  GSequenceIter *top = g_sequence_get_begin_iter(addition->queue);
  DcCell *cell = g_sequence_get(top);
  g_sequence_remove(top);
  return cell;
}

static void push_first_cells(Addition *addition) {
  const DcSpace *space = addition->space;
  double span = space->high[DC_ANGLE] - space->low[DC_ANGLE];
  guint n = addition->width > 0 ? 1 : (guint)MAX(1, ceil(span / DC_FLAW_SECTOR));
  for (guint side = 0; side < space->n_sides; side++) {
    g_autoptr(GPtrArray) holds = dc_first_holds(space, addition->hull, side, TRUE);
    for (guint k = 0; k < n; k++) {
      DcUnknowns body = dc_unknowns_of_space(space);
      body.low[DC_ANGLE] = space->low[DC_ANGLE] + span * k / n;
      body.high[DC_ANGLE] = space->low[DC_ANGLE] + span * (k + 1) / n;
      push(addition, dc_cell_new(&body, side, holds));
    }
  }
}

/* A cell that stays below this scale needs no more work. */
static double good_enough(const Addition *addition) {
  return addition->best.at[DC_SCALE] * (1 + addition->gap * 0.999) / addition->space->symmetry_loss;
}

static void polish_from(Addition *addition, DcSpot spot) {
  const DcSpace *space = addition->space;
  double scale = addition->best.at[DC_SCALE];
  DcPolish polish = dc_polish(space, &spot, spot.at[DC_SCALE] / 10, scale, addition->run);
  if (polish.spot.at[DC_SCALE] > scale)
    addition->best = polish.spot;
}

/* In a narrow stone, relaxed iterates stay far too large to polish well for a long time. */
static void polish_most_promising(Addition *addition, const DcBatch *batch) {
  const DcPoseBox *chosen = NULL;
  for (guint i = 0; batch && i < batch->boxes->len; i++) {
    const DcPoseBox *box = dc_batch_box(batch, i);
    if (box->guess.at[DC_SCALE] > 0 && (!chosen || box->promise > chosen->promise))
      chosen = box;
  }
  if (chosen)
    polish_from(addition, chosen->guess);
}

/* Shrinks the cell round what geometry alone cannot rule out. FALSE if that is nothing. */
static gboolean screen(Addition *addition, DcCell *cell) {
  DcUnknowns *body = &cell->body;
  double target = MAX(good_enough(addition), body->low[DC_SCALE]);
  g_autoptr(DcProof) proof = dc_proof_new(addition->space, 1);
  DcPoseBox whole = dc_pose_box_make(body->low, body->high, cell->side);
  dc_proof_add(proof, &whole);
  const DcBatch *left = NULL;
  for (int round = 0; round < SCREEN_ROUNDS && !dc_proof_is_finished(proof); round++) {
    left = dc_proof_step(proof, target, addition->run);
    if (!left)
      return TRUE;
  }
  if (addition->best.at[DC_SCALE] > 0)
    addition->set_aside = MAX(addition->set_aside, target);
  if (dc_proof_is_finished(proof))
    return !dc_proof_holds(proof);
  dc_proof_enclose(proof, body->low, body->high);
  polish_most_promising(addition, left);
  return TRUE;
}

/* Solves a cell's model and puts it back, unless it is empty. Takes over the cell. */
static void solve_cell(Addition *addition, DcCell *taken) {
  g_autoptr(DcCell) cell = taken;
  DcUnknowns *body = &cell->body;
  body->low[DC_SCALE] = MAX(body->low[DC_SCALE], addition->best.at[DC_SCALE]);
  if (body->low[DC_SCALE] > body->high[DC_SCALE] ||
      (addition->screening && !screen(addition, cell)))
    return;
  g_autoptr(DcMilp) milp = dc_cell_model(cell, addition->width);
  double values[DC_UNKNOWNS];
  DcCbcOutcome outcome =
      milp ? dc_cbc_solve(milp, addition->run, &cell->objective, values, DC_UNKNOWNS)
           : DC_CBC_INFEASIBLE;
  if (outcome == DC_CBC_UNFINISHED)
    addition->set_aside = MAX(addition->set_aside, body->high[DC_SCALE]);
  if (outcome != DC_CBC_OPTIMAL)
    return;
  double bound = addition->width > 0
                     ? sqrt(MAX(0, cell->objective) + DC_CBC_PAD * body->high[DC_SCALE])
                     : cell->objective + DC_CBC_PAD * MIN(1, 10 * cell->objective);
  cell->solved = TRUE;
  cell->spot = dc_unknowns_read(body, cell->side, values);
  body->high[DC_SCALE] = MIN(body->high[DC_SCALE], bound);
  if (addition->run->callback)
    cell->milp = g_steal_pointer(&milp);
  if (body->high[DC_SCALE] >= body->low[DC_SCALE])
    push(addition, g_steal_pointer(&cell));
}

static double axis_length(const DcCell *cell, int axis) {
  const DcUnknowns *body = &cell->body;
  return (body->high[axis] - body->low[axis]) * (axis == DC_ANGLE ? body->high[DC_SCALE] : 1);
}

/* The axis to split a cell on after its holds were renewed; DC_SCALE for none. */
static int choose_split(const Addition *addition, const DcCell *cell, double fault,
                        gboolean mended) {
  double scale = cell->spot.at[DC_SCALE];
  double overrated = addition->width > 0 ? 0 : cell->objective - scale;
  gboolean small = cell->binaries <= (addition->width > 0 ? MAX_PUBLISHED_BINARIES : MAX_BINARIES);
  if ((small || !mended) && overrated > MAX(fault, scale * addition->gap / 4))
    return DC_ANGLE;
  if (small && mended)
    return DC_SCALE;
  if (cell->body.high[DC_ANGLE] - cell->body.low[DC_ANGLE] > DC_FLAW_SECTOR)
    return DC_ANGLE;
  int longest = DC_ANGLE;
  for (int axis = DC_X; axis <= DC_Y; axis++)
    if (axis_length(cell, axis) > axis_length(cell, longest))
      longest = axis;
  return longest;
}

/* Queues what follows from a cell's iterate, and returns what was done. */
static DcAction branch(Addition *addition, const DcCell *cell, int axis) {
  DcUnknowns parts[] = {cell->body, cell->body};
  if (axis == DC_SCALE) {
    push(addition, dc_cell_new(parts, cell->side, cell->holds));
    return 0;
  }
  if (axis_length(cell, axis) < SMALLEST_CELL) {
    addition->set_aside = MAX(addition->set_aside, cell->body.high[DC_SCALE]);
    return 0;
  }
  /* ŝ is exact at a sector's ends, so an angle is split near the iterate. */
  double low = cell->body.low[axis], span = cell->body.high[axis] - low;
  double part = axis == DC_ANGLE && addition->width == 0 ? (cell->spot.at[axis] - low) / span : 0.5;
  parts[0].high[axis] = parts[1].low[axis] = low + span * CLAMP(part, 0.3, 0.7);
  for (int i = 0; i < 2; i++)
    push(addition, dc_cell_new(&parts[i], cell->side, cell->holds));
  return axis == DC_ANGLE ? DC_ACTION_SPLIT_ANGLE : DC_ACTION_SPLIT_PLACE;
}

static DcIterate *describe(const Addition *addition, const DcSpot *relaxed, DcAction actions) {
  const DcSpace *space = addition->space;
  DcFit fit = dc_space_fit(space, &addition->best, addition->bound);
  DcIterate *iterate = dc_task_iterate(&space->task, DC_ITERATE_RELAXED, &fit);
  DcDiamond diamond = {.cut = space->task.cut, .pose = dc_space_pose(space, relaxed)};
  g_array_append_val(iterate->relaxed, diamond);
  iterate->actions = actions;
  return iterate;
}

static gboolean is_watched(const Addition *addition) {
  return addition->run->callback && !addition->space->task.quiet;
}

/* One step of the method, on the cell whose iterate is the largest of all. Returns whether it was
 * the last. */
static gboolean take_step(Addition *addition, DcCell *cell) {
  const DcSpace *space = addition->space;
  g_auto(DcInspection) inspection = dc_inspect(space, &cell->spot);
  double fault = dc_inspection_worst(&inspection), before = addition->best.at[DC_SCALE];
  polish_from(addition, cell->spot);
  DcAction actions = addition->best.at[DC_SCALE] > before * (1 + 1e-9) ? DC_ACTION_IMPROVED_FIT : 0;

  /* The published model can do no better once its own diamond fits. */
  gboolean fits = fault <= cell->spot.at[DC_SCALE] * addition->gap / 4;
  gboolean last = cell->body.high[DC_SCALE] <= good_enough(addition) ||
                  (addition->width > 0 && fits && addition->best.at[DC_SCALE] > 0);
  guint known = cell->holds->len;
  if (last) {
    addition->set_aside = MAX(addition->set_aside, cell->body.high[DC_SCALE]);
    addition->z = cell->objective;
    actions |= DC_ACTION_FINISHED;
  } else {

    actions |= dc_inspection_mend(&inspection, space, addition->hull, &cell->spot, &cell->body,
                                  cell->holds);
    actions |=
        branch(addition, cell, choose_split(addition, cell, fault, cell->holds->len > known));
  }
  /* Nor does it know the smallest size, so geometry must rule out fits that are too small. */
  addition->screening |= fits && addition->best.at[DC_SCALE] == 0;
  addition->steps++;
  addition->screening |= addition->width > 0
                             ? cell->binaries > MAX_PUBLISHED_BINARIES
                             : addition->steps >= PLAIN_STEPS || cell->binaries > MAX_BINARIES;
  if (is_watched(addition)) {
    g_autoptr(DcIterate) iterate = describe(addition, &cell->spot, actions);
    iterate->milp = g_steal_pointer(&cell->milp);
    dc_inspection_describe(&inspection, space, &cell->spot, cell->holds, known, iterate);
    dc_run_emit(addition->run, iterate);
  }
  return last;
}

static void update_bound(Addition *addition) {
  double bound = MAX(addition->set_aside, addition->best.at[DC_SCALE]);
  if (!g_sequence_is_empty(addition->queue)) {
    const DcCell *top = g_sequence_get(g_sequence_get_begin_iter(addition->queue));
    bound = MAX(bound, top->body.high[DC_SCALE]);
  }
  addition->bound = MIN(addition->bound, bound);
}

static void iterate_to_end(Addition *addition) {
  gboolean last = FALSE;
  while (!last && !g_sequence_is_empty(addition->queue) && !dc_run_is_over(addition->run)) {
    update_bound(addition);
    g_autoptr(DcCell) cell = pop(addition);
    if (cell->solved)
      last = take_step(addition, cell);
    else if (cell->body.high[DC_SCALE] > good_enough(addition) || !addition->screening)
      solve_cell(addition, g_steal_pointer(&cell));
    else
      addition->set_aside = MAX(addition->set_aside, cell->body.high[DC_SCALE]);
  }
  update_bound(addition);
  /* With every cell ruled out, the best fit is itself the last iterate. */
  if (!last && g_sequence_is_empty(addition->queue) && addition->best.at[DC_SCALE] > 0 &&
      !dc_run_is_over(addition->run) && is_watched(addition)) {
    g_autoptr(DcIterate) iterate = describe(addition, &addition->best, DC_ACTION_FINISHED);
    dc_run_emit(addition->run, iterate);
  }
}

DcFit dc_addition_solve(const DcSpace *space, DcRun *run) {
  g_autoptr(DcShape) hull = dc_shape_hull(space->rings->pdata[0]);
  g_autoptr(GSequence) queue = g_sequence_new(NULL);
  double unit = dc_space_scale(space, 1);
  Addition addition = {
      .space = space,
      .run = run,
      .hull = hull,
      .gap = MAX(space->task.gap, LEAST_GAP),
      .width = run->options.breakpoint_width / unit,
      .queue = queue,
      .bound = space->high[DC_SCALE],
  };
  push_first_cells(&addition);
  iterate_to_end(&addition);
  while (!g_sequence_is_empty(queue))
    dc_cell_free(pop(&addition));
  if (addition.best.at[DC_SCALE] == 0 && addition.bound > 0)
    addition.best = dc_search_glance(space);

  DcFit fit = dc_space_fit(space, &addition.best, addition.bound);
  if (addition.width > 0 && fit.found && (addition.z > 0 || fit.closed)) {
    double width = run->options.breakpoint_width;
    fit.z = MAX(fit.closed ? 0 : addition.z * unit * unit, fit.bound * fit.bound);
    fit.z_low = MIN(fit.z - width * width / 2, fit.pose.scale * fit.pose.scale);
  }
  return fit;
}
