#include "solve/addition/pair.h"

#include "geometry/overlay.h"
#include "model/verify.h"
#include "solve/addition/cbc.h"
#include "solve/addition/pair-model.h"
#include "solve/addition/vertices.h"
#include "solve/packing/local.h"

/* The master is tried at greedy's angle, then at steps of about this many radians from it. */
#define SWEEP_STEP (G_PI / 8)
#define LEAST_SWEEP 6
#define FIRST_SECTOR (G_PI / 4)
#define MAX_STEPS 40
/* Violations below this part of the slave's radius are left to the polish. */
#define APART 0.004
/* No bound is claimed for a pair, so a model with more binaries than this is narrowed to poses near
 * its iterate, where few of its choices stay open. */
#define MAX_BINARIES 30
#define NARROWING 0.2
/* The slave is no smaller than this part of the largest diamond, so that its angle is defined. */
#define LEAST_SIZE 0.05
/* Gentle, so that the pair stays in the arrangement that Cbc found. */
#define PRESSURE 0.02

typedef struct {
  const DcProblem *problem;
  const GArray *settled;
  DcRun *run;
  DcSpace *spaces[2];
  DcShape *hull;
  double scale_bound;
  double unit_worth; /* the value that counts as 1 in a model */
  GArray *best;      /* DcDiamond, without the settled ones */
  GPtrArray *steps,
      *winning_steps; /* DcIterate: at the master's angle in hand, and at that of `best` */
} Sweep;

typedef struct {
  const DcCover *cover;
  DcUnitPose pose;
  double kerf;
} Master;

/* The piece of the master that a placed point lies deepest in. */
static const DcPiece *find_piece(const Master *master, DcPoint placed, double *depth) {
  DcPoint seen = dc_unit_pose_unapply(&master->pose, placed);
  const DcPiece *deepest = master->cover->pieces;
  *depth = -INFINITY;
  for (guint i = 0; i < master->cover->n_pieces; i++) {
    const DcPiece *piece = &master->cover->pieces[i];
    double own = dc_convex_depth(dc_piece_level(piece, 0), seen) * master->pose.at[DC_SCALE];
    if (own + master->kerf > *depth) {
      *depth = own + master->kerf;
      deepest = piece;
    }
  }
  return deepest;
}

static double depth_in_master(DcPoint placed, gconstpointer master) {
  double depth;
  find_piece(master, placed, &depth);
  return depth;
}

static DcCrossings find_overlap(const Master *master, const DcCover *slave,
                                const DcUnitPose *pose) {
  const double *at = master->pose.at;
  DcPose placed = {at[DC_SCALE], dc_degrees(at[DC_ANGLE]), {at[DC_X], at[DC_Y]}, FALSE};
  g_autoptr(GPtrArray) walls = dc_shape_array_new();
  g_ptr_array_add(walls, dc_shape_place(master->cover->outline, &placed));
  DcCrossings found = dc_crossings_start();
  dc_crossings_walk(&found, slave, pose, walls, master->kerf, depth_in_master, master);
  /* No edge crosses a master that lies wholly inside the slave. */
  DcViolation inner = {dc_unit_pose_unapply(pose, placed.offset),
                       depth_in_master(placed.offset, master), TRUE};
  if (dc_shape_contains(slave->outline, inner.point))
    g_array_prepend_val(found.violations, inner);
  return found;
}

static void keep_apart_at(DcPair *pair, const Master *master, const DcUnitPose *slave,
                          DcViolation violation) {
  double depth;
  const DcPiece *piece = find_piece(master, dc_unit_pose_apply(slave, violation.point), &depth);
  const DcConvex *level = dc_piece_level(piece, depth / master->pose.at[DC_SCALE] / 2);
  g_ptr_array_add(pair->apart,
                  dc_disjunction_new_outside(violation.added ? DC_ADDED_VERTEX : DC_OWN_VERTEX,
                                             violation.point, level));
}

static GArray *place_both(const DcPair *pair, const DcUnitPose poses[2]) {
  GArray *diamonds = dc_diamond_array_new();
  for (int who = DC_MASTER; who <= DC_SLAVE; who++) {
    const DcSpace *space = pair->members[who].space;
    DcDiamond diamond = {.design = space->subproblem.design,
                         .pose = dc_space_pose(space, &poses[who])};
    g_array_append_val(diamonds, diamond);
  }
  return diamonds;
}

/* Two diamonds near the relaxed ones that pass the check together with `settled`; or NULL. */
static GArray *make_fit(DcPrepared *prepared, const GArray *settled, const GArray *relaxed,
                        const DcRun *run) {
  const DcProblem *problem = prepared->problem;
  g_autoptr(DcPacking) packing = dc_packing_new(problem, prepared);
  if (!packing)
    return NULL;
  g_autoptr(GArray) all = g_array_copy((GArray *)settled);
  g_array_append_vals(all, relaxed->data, relaxed->len);
  g_autoptr(GArray) layout = dc_layout_from_diamonds(all, packing);
  dc_layout_release(layout, packing);
  guint64 work = 0;
  g_autoptr(DcPenalty) penalty = dc_penalty_new(run, &work);
  gboolean fits =
      packing->fixed_sizes
          ? dc_separate_exactly(penalty, packing, layout)
          : isfinite(dc_grow_roughly(penalty, packing, layout, PRESSURE, -G_MAXDOUBLE)) &&
                dc_grow_exactly(penalty, packing, layout, -G_MAXDOUBLE);
  g_autoptr(GArray) fitted = fits ? dc_layout_to_diamonds(layout, packing) : NULL;
  if (!fitted || !dc_diamonds_verify(fitted, problem, NULL))
    return NULL;
  return g_array_remove_range(g_steal_pointer(&fitted), 0, settled->len);
}

static DcAction polish_both(Sweep *sweep, const GArray *relaxed) {
  g_autoptr(GArray) fitted =
      make_fit(sweep->spaces[DC_MASTER]->subproblem.prepared, sweep->settled, relaxed, sweep->run);
  double before = dc_diamonds_value(sweep->best, sweep->problem);
  if (!fitted || dc_diamonds_value(fitted, sweep->problem) <= before * (1 + 1e-6))
    return 0;
  g_array_unref(sweep->best);
  sweep->best = g_steal_pointer(&fitted);
  g_clear_pointer(&sweep->winning_steps, g_ptr_array_unref);
  sweep->winning_steps = g_ptr_array_ref(sweep->steps);
  return DC_ACTION_IMPROVED_FIT;
}

static void narrow(DcUnknowns *unknowns, const DcUnitPose *pose) {
  for (int k = DC_ANGLE; k < DC_AXES; k++) {
    double reach =
        MAX((unknowns->high[k] - unknowns->low[k]) * NARROWING, pose->at[DC_SCALE] * 0.1);
    unknowns->low[k] = MAX(unknowns->low[k], pose->at[k] - reach);
    unknowns->high[k] = MIN(unknowns->high[k], pose->at[k] + reach);
  }
}

/* Splits the slave's sector at its iterate, if the model overrates it there. */
static DcAction refine_sector(DcPair *pair, double angle) {
  const double *angles = (const double *)pair->angles->data;
  guint k = 1;
  while (k + 1 < pair->angles->len && angles[k] < angle)
    k++;
  if ((angle - angles[k - 1]) * (angles[k] - angle) / 2 <= APART)
    return 0;
  g_array_insert_val(pair->angles, k, angle);
  return DC_ACTION_SPLIT_ANGLE;
}

/* Constrains both diamonds against the stone, and the slave against the master. */
static DcAction constrain(const Sweep *sweep, DcPair *pair, const DcUnitPose poses[2],
                          DcIterate *iterate) {
  DcAction actions = 0;
  double slight = APART * poses[DC_SLAVE].at[DC_SCALE];
  for (int who = DC_MASTER; who <= DC_SLAVE; who++) {
    DcPairMember *member = &pair->members[who];
    g_auto(DcCrossings) found = dc_crossings_find(member->space, &poses[who]);
    guint known = member->disjunctions->len;
    if (dc_crossings_worst(&found) > slight) {
      DcAction done = dc_add_vertices(&found, member->space, sweep->hull, &poses[who],
                                      &member->unknowns, member->disjunctions);
      actions |= done ? done : DC_ACTION_SPLIT_PLACE;
    }
    dc_describe_vertices(&found, member->space, &poses[who], member->disjunctions, known, iterate);
  }

  const DcPairMember *first = &pair->members[DC_MASTER], *slave = &pair->members[DC_SLAVE];
  Master master = {first->space->covers[first->side], poses[DC_MASTER], first->space->kerf};
  g_auto(DcCrossings) overlap =
      find_overlap(&master, slave->space->covers[slave->side], &poses[DC_SLAVE]);
  guint known = pair->apart->len;
  if (dc_crossings_worst(&overlap) > slight) {
    keep_apart_at(pair, &master, &poses[DC_SLAVE],
                  g_array_index(overlap.violations, DcViolation, 0));
    actions |= DC_ACTION_PARTED_PAIR;
  }
  dc_describe_vertices(&overlap, slave->space, &poses[DC_SLAVE], pair->apart, known, iterate);
  return actions;
}

/* Solves and adds vertices once. Returns whether there is more to do at this angle. */
static gboolean take_step(Sweep *sweep, DcPair *pair, int step) {
  gboolean plain = sweep->run->options.plain;
  g_autoptr(DcMilp) milp = dc_pair_model(pair);
  double worth = 0, values[DC_PAIR_VALUES];
  if (!milp || dc_cbc_solve(milp, sweep->run, &worth, values, DC_PAIR_VALUES) != DC_CBC_OPTIMAL)
    return FALSE;
  DcUnitPose poses[2];
  for (int who = DC_MASTER; who <= DC_SLAVE; who++)
    poses[who] = dc_unknowns_read(&pair->members[who].unknowns, pair->members[who].side, values);

  g_autoptr(DcIterate) iterate = dc_iterate_new(DC_ITERATE_RELAXED);
  DcAction actions = constrain(sweep, pair, poses, iterate);
  actions |= refine_sector(pair, poses[DC_SLAVE].at[DC_ANGLE]);
  gboolean more = actions != 0 && step < MAX_STEPS;
  if (more && (milp->n_binaries > MAX_BINARIES || (actions & DC_ACTION_SPLIT_PLACE) ||
               (plain && step == 1))) {
    for (int who = DC_MASTER; who <= DC_SLAVE; who++)
      narrow(&pair->members[who].unknowns, &poses[who]);
    actions |= DC_ACTION_SPLIT_PLACE;
  }
  g_autoptr(GArray) relaxed = place_both(pair, poses);
  if (!plain || !more)
    actions |= polish_both(sweep, relaxed);
  more &= worth * sweep->unit_worth > dc_diamonds_value(sweep->best, sweep->problem);

  iterate->actions = actions | (more ? 0 : DC_ACTION_FINISHED);
  iterate->bound = sweep->scale_bound;
  iterate->milp = g_steal_pointer(&milp);
  g_array_append_vals(iterate->settled, sweep->settled->data, sweep->settled->len);
  g_array_append_vals(iterate->relaxed, relaxed->data, relaxed->len);
  g_array_append_vals(iterate->best, sweep->best->data, sweep->best->len);
  if (sweep->run->options.retrace) {
    iterate->account = DC_ACCOUNT_WHOLE;
    g_ptr_array_add(sweep->steps, dc_iterate_copy(iterate));
  }
  dc_run_emit(sweep->run, iterate);
  return more;
}

static double worth_at(const Sweep *sweep, const DcSpace *space, double scale) {
  DcDiamond diamond = {.design = space->subproblem.design,
                       .pose.scale = dc_space_scale(space, scale)};
  return dc_diamond_value(&diamond, sweep->problem);
}

static DcPairMember make_member(const Sweep *sweep, const DcSpace *space, guint side) {
  DcUnknowns unknowns = dc_unknowns_of_space(space);
  unknowns.high[DC_SCALE] =
      MIN(unknowns.high[DC_SCALE], sweep->scale_bound / dc_space_scale(space, 1));
  unknowns.high[DC_SCALE] = MAX(unknowns.high[DC_SCALE], unknowns.low[DC_SCALE]);
  unknowns.low[DC_SCALE] = MAX(unknowns.low[DC_SCALE], unknowns.high[DC_SCALE] * LEAST_SIZE);
  return (DcPairMember){space, side, unknowns,
                        dc_first_disjunctions(space, sweep->hull, side, FALSE),
                        worth_at(sweep, space, 1) / sweep->unit_worth};
}

static void solve_at(Sweep *sweep, double angle, guint sides) {
  g_autoptr(GPtrArray) apart = dc_disjunction_array_new();
  g_autoptr(GArray) angles = g_array_new(FALSE, FALSE, sizeof(double));
  DcPair pair = {.apart = apart, .angles = angles};
  pair.power = 2 * sweep->problem->rules.value_exponent;
  for (int who = DC_MASTER; who <= DC_SLAVE; who++)
    pair.members[who] =
        make_member(sweep, sweep->spaces[who], (sides >> who & 1) % sweep->spaces[who]->n_sides);
  DcPairMember *master = &pair.members[DC_MASTER];
  master->unknowns.low[DC_ANGLE] = master->unknowns.high[DC_ANGLE] = angle;

  const DcUnknowns *slave = &pair.members[DC_SLAVE].unknowns;
  double span = slave->high[DC_ANGLE] - slave->low[DC_ANGLE];
  guint sectors = (guint)MAX(1, ceil(span / FIRST_SECTOR - 1e-9));
  for (guint k = 0; k <= sectors; k++)
    g_array_append_val(angles, (double){slave->low[DC_ANGLE] + span * k / sectors});
  /* Vertices on the slave's edge alone would let it lie exactly on the master. */
  const DcConvex *core = master->space->covers[master->side]->pieces[0].levels;
  g_ptr_array_add(apart, dc_disjunction_new_outside(DC_ADDED_VERTEX, (DcPoint){0, 0}, core));

  g_autoptr(GPtrArray) steps = g_ptr_array_new_with_free_func((GDestroyNotify)dc_iterate_unref);
  sweep->steps = steps;
  if (!sweep->winning_steps) /* until greedy's pair is beaten, its angle is the winner's */
    sweep->winning_steps = g_ptr_array_ref(steps);
  for (int step = 1; take_step(sweep, &pair, step);)
    step++;
  for (int who = DC_MASTER; who <= DC_SLAVE; who++)
    g_ptr_array_unref(pair.members[who].disjunctions);
}

static void sweep_angles(Sweep *sweep, double first) {
  const DcSpace *master = sweep->spaces[DC_MASTER];
  double span = master->high[DC_ANGLE] - master->low[DC_ANGLE];
  guint n = span > 0 ? (guint)MAX(LEAST_SWEEP, ceil(span / SWEEP_STEP - 1e-9)) : 1;
  guint sides = master->n_sides == 2 ? 4 : sweep->spaces[DC_SLAVE]->n_sides == 2 ? 3 : 1;
  for (guint k = 0; k < n; k++)
    for (guint both = 0; both < sides && !dc_run_is_over(sweep->run); both++) {
      double turn = span > 0 ? fmod(first - master->low[DC_ANGLE] + span * k / n, span) : 0;
      if (both % 2 < master->n_sides)
        solve_at(sweep, master->low[DC_ANGLE] + turn, both);
    }
}

gboolean dc_pair_improve(DcPlan *plan, DcRun *run) {
  const DcProblem *problem = plan->problem;
  guint n_pinned = problem->pinned->len;
  g_autoptr(GArray) settled = g_array_set_size(g_array_copy(plan->diamonds), n_pinned);
  GArray *start = g_array_remove_range(g_array_copy(plan->diamonds), 0, n_pinned);
  const DcDiamond *first = &g_array_index(start, DcDiamond, 0);
  g_autoptr(DcPrepared) prepared = dc_prepared_new(problem);
  DcSubproblem subproblems[] = {
      dc_subproblem_make(problem, prepared, first->design, settled, run),
      dc_subproblem_make(problem, prepared, first[start->len - 1].design, settled, run)};
  subproblems[DC_MASTER].has_others = subproblems[DC_SLAVE].has_others = TRUE;
  g_autoptr(DcSpace) master = dc_space_new(&subproblems[DC_MASTER]);
  g_autoptr(DcSpace) slave = dc_space_new(&subproblems[DC_SLAVE]);
  g_autoptr(DcShape) hull = dc_shape_hull(master->rings->pdata[0]);
  Sweep sweep = {
      .problem = problem,
      .settled = settled,
      .run = run,
      .spaces = {master, slave},
      .hull = hull,
      .scale_bound = plan->scale_bound,
      .unit_worth = dc_diamond_value(first, problem),
      .best = start,
  };
  sweep_angles(&sweep, dc_radians(first->pose.angle));
  g_autoptr(GPtrArray) winning = sweep.winning_steps;
  /* This account knows nothing of the other angles, so the pair to beat is still greedy's. */
  gboolean beaten = FALSE;
  for (guint i = 0; winning && i < winning->len; i++) {
    DcIterate *iterate = winning->pdata[i];
    beaten |= (iterate->actions & DC_ACTION_IMPROVED_FIT) != 0;
    if (!beaten) {
      g_array_unref(iterate->best); /* which the whole run's iterate shares */
      iterate->best = g_array_remove_range(g_array_copy(plan->diamonds), 0, n_pinned);
    }
    iterate->account = DC_ACCOUNT_WINNER;
    dc_run_emit(run, iterate);
  }
  g_array_append_vals(g_array_set_size(plan->diamonds, n_pinned), sweep.best->data,
                      sweep.best->len);
  g_array_unref(sweep.best);
  return !dc_run_is_over(run);
}
