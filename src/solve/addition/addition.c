#include "solve/addition/addition.h"

#include <glib/gi18n.h>

#include "geometry/overlay.h"
#include "solve/addition/addition-private.h"
#include "solve/addition/vertices.h"
#include "solve/fit/polish.h"

#define MAX_BREAKPOINTS 500
/* Cbc's tolerances allow no closer gap. */
#define LEAST_GAP 1e-5
/* In retracing: how far from the winner, in radians and in its radii; and when to stop. */
#define NEAR_ANGLE 0.05
#define NEAR_PLACE 0.35
#define NEAR_GAP 0.01
#define NEAR_BINARIES 45
#define NEAR_STEPS 14
#define PLAIN_STEPS 7
#define PLAIN_DEPTH 0.12
#define NEAR_WORK 2e7

gboolean dc_addition_check(const DcProblem *problem, const DcOptions *options, GError **error) {
  for (guint i = 0; i < problem->designs->len && options->breakpoint_width > 0; i++) {
    double most = sqrt(problem->stone->area / dc_problem_design(problem, i)->shape->area);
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

/* Streams a step, or with no cell the best fit. Disjunctions from `first_new` on are its own. */
static void stream(const DcAddition *addition, DcCell *cell, const DcCrossings *crossings,
                   guint first_new, DcAction actions) {
  const DcSpace *space = addition->space;
  if (!addition->run->callback || space->subproblem.quiet)
    return;
  DcFit fit = dc_space_fit(space, &addition->best, addition->bound);
  g_autoptr(DcIterate) iterate =
      dc_subproblem_iterate(&space->subproblem, DC_ITERATE_RELAXED, &fit);
  DcDiamond diamond = {space->subproblem.design,
                       .pose = cell ? dc_space_pose(space, &cell->pose) : fit.pose};
  g_array_append_val(iterate->relaxed, diamond);
  iterate->actions =
      actions | ((cell ? cell->screened : addition->screening) ? DC_ACTION_SCREENED : 0);
  iterate->account = addition->account;
  if (cell) {
    iterate->milp = g_steal_pointer(&cell->milp);
    dc_describe_vertices(crossings, space, &cell->pose, cell->disjunctions, first_new, iterate);
  }
  dc_run_emit(addition->run, iterate);
}

/* The paper's section 3.1. Returns the optimum of the last model; 0 if it ended otherwise. */
static double add_vertices_until_it_fits(DcAddition *addition) {
  const DcSpace *space = addition->space;
  for (;;) {
    /* 3.1.1: solve the relaxed model, (25) to (32), in which only vertices need lie in the stone.
     * A cell is that model on a range of poses (cell.c), and split.c picks which one to solve. */
    g_autoptr(DcCell) cell = dc_split_solve(addition);
    if (!cell)
      break;

    /* 3.1.2: find where its edges cross the stone's. */
    g_auto(DcCrossings) crossings = dc_crossings_find(space, &cell->pose);
    double depth = dc_crossings_worst(&crossings), bound = cell->unknowns.high[DC_SCALE];
    gboolean fits = depth <= cell->pose.at[DC_SCALE] * addition->gap / 4;

    /* The paper stops when none cross, which is never exactly reached. So keep a diamond that does
     * fit, and stop when it is within the gap of the bound, or if a fixed objective's own diamond
     * fits. */
    gboolean improved = dc_polish_improve(space, &cell->pose, &addition->best, addition->run);
    DcAction actions = improved ? DC_ACTION_IMPROVED_FIT : 0;
    guint first_new = cell->disjunctions->len;
    if (bound <= dc_space_target(space, &addition->best, addition->gap) ||
        (fits && !addition->objective.refinable && addition->best.at[DC_SCALE] > 0)) {
      addition->set_aside = MAX(addition->set_aside, bound);
      stream(addition, cell, &crossings, first_new, actions | DC_ACTION_FINISHED);
      return cell->optimum;
    }

    /* 3.1.3: add a vertex halfway between the crossings, with rows (26) and (27), and repeat. */
    if (addition->account == DC_ACCOUNT_WINNER && addition->steps < PLAIN_STEPS &&
        dc_crossings_deepest(&crossings) > PLAIN_DEPTH * crossings.flaw_depth)
      crossings.flaw_depth =
          0; /* keeping a spike out directly is quicker, but not the paper's way */
    actions |= dc_add_vertices(&crossings, space, addition->hull, &cell->pose, &cell->unknowns,
                               cell->disjunctions);
    actions |= dc_split_requeue(addition, cell, depth, cell->disjunctions->len > first_new);
    dc_screen_count_step(addition, cell, fits);
    stream(addition, cell, &crossings, first_new, actions);
  }
  if (addition->best.at[DC_SCALE] > 0 && g_sequence_is_empty(addition->queue) &&
      !dc_run_is_over(addition->run))
    stream(addition, NULL, NULL, 0, DC_ACTION_FINISHED);
  return 0;
}

/* Runs the method again on the poses near the winner alone, where one diamond gains vertex after
 * vertex and shrinks towards it. */
static void retrace(const DcAddition *whole) {
  DcSpace near = *whole->space;
  const double *at = whole->best.at;
  for (int k = DC_ANGLE; k < DC_AXES; k++) {
    double reach = k == DC_ANGLE ? NEAR_ANGLE : NEAR_PLACE * at[DC_SCALE];
    gboolean wraps = k == DC_ANGLE && near.turns_freely;
    near.low[k] = wraps ? at[k] - reach : fmax(near.low[k], at[k] - reach);
    near.high[k] = wraps ? at[k] + reach : fmin(near.high[k], at[k] + reach);
  }
  near.subproblem.max_work = NEAR_WORK;
  DcAddition addition = {
      .space = &near,
      .run = whole->run,
      .hull = whole->hull,
      .objective = whole->objective,
      .gap = MAX(whole->gap, NEAR_GAP),
      .best = whole->best,
      .bound = near.high[DC_SCALE],
      .set_aside = whole->bound,
      .account = DC_ACCOUNT_WINNER,
  };
  addition.objective.max_binaries = NEAR_BINARIES;
  addition.objective.plain_steps = NEAR_STEPS;
  dc_split_start(&addition, whole->best.side, 1);
  add_vertices_until_it_fits(&addition);
  dc_split_finish(&addition);
}

DcFit dc_addition_solve(const DcSpace *space, DcRun *run) {
  g_autoptr(DcShape) hull = dc_shape_hull(space->rings->pdata[0]);
  double unit = dc_space_scale(space, 1), b = run->options.breakpoint_width;
  DcAddition addition = {
      .space = space,
      .run = run,
      .hull = hull,
      .objective = dc_objective_make(b / unit),
      .gap = MAX(space->subproblem.gap, LEAST_GAP),
      .bound = space->high[DC_SCALE],
      .account = b == 0 && run->options.retrace ? DC_ACCOUNT_WHOLE : DC_ACCOUNT_BOTH,
  };
  dc_split_start(&addition, 0, space->n_sides);
  double z = add_vertices_until_it_fits(&addition);
  dc_split_finish(&addition);
  if (addition.account == DC_ACCOUNT_WHOLE && addition.best.at[DC_SCALE] > 0 &&
      !space->subproblem.quiet)
    retrace(&addition);

  DcFit fit = dc_space_fit(space, &addition.best, addition.bound);
  if (b > 0 && fit.found && (z > 0 || fit.closed)) { /* (16): z - b²/2 <= z* <= z */
    fit.z = MAX(fit.closed ? 0 : z * unit * unit, fit.bound * fit.bound);
    fit.z_low = MIN(fit.z - b * b / 2, fit.pose.scale * fit.pose.scale);
  }
  return fit;
}
