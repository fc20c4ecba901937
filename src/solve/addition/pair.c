#include "solve/addition/pair.h"

#include "geometry/overlay.h"
#include "solve/addition/cbc.h"
#include "solve/addition/couple.h"
#include "solve/addition/fit-pair.h"
#include "solve/addition/inspect.h"

/* The master is tried at greedy's angle, then at steps of about this many radians from it. */
#define SWEEP_STEP (G_PI / 8)
#define LEAST_SWEEP 6
#define FIRST_SECTOR (G_PI / 4)
#define MAX_STEPS 40
/* Faults below this part of the slave's radius are left to the polish. */
#define APART 0.004
/* No bound is claimed for a pair, so a model with more binaries than this is narrowed to poses near
 * its iterate, where few of its choices stay open. */
#define MAX_BINARIES 30
#define NARROWING 0.2
/* The slave is no smaller than this part of the largest diamond, so that its angle is defined. */
#define LEAST_SIZE 0.05

typedef struct {
  const DcProblem *problem;
  const GArray *settled;
  DcRun *run;
  DcSpace *spaces[2];
  DcShape *hull;
  double scale_bound;
  double unit_worth; /* the value that counts as 1 in a model */
  GArray *best;      /* DcDiamond, without the settled ones */
  gboolean improved;
} Sweep;

typedef struct {
  const DcFigure *figure;
  DcSpot spot;
  double kerf;
} Master;

/* The piece of the master that a placed point lies deepest in. */
static const DcPiece *find_piece(const Master *master, DcPoint placed, double *depth) {
  DcPoint seen = dc_spot_unapply(&master->spot, placed);
  const DcPiece *deepest = master->figure->pieces;
  *depth = -INFINITY;
  for (guint i = 0; i < master->figure->n_pieces; i++) {
    const DcPiece *piece = &master->figure->pieces[i];
    double own = dc_hull_depth(dc_piece_hull(piece, 0), seen) * master->spot.at[DC_SCALE];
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

static DcInspection inspect_overlap(const Master *master, const DcFigure *slave,
                                    const DcSpot *spot) {
  const double *at = master->spot.at;
  DcPose pose = {at[DC_SCALE], dc_degrees(at[DC_ANGLE]), {at[DC_X], at[DC_Y]}, FALSE};
  g_autoptr(GPtrArray) walls = dc_shape_array_new();
  g_ptr_array_add(walls, dc_shape_place(master->figure->outline, &pose));
  DcInspection inspection = dc_inspection_start();
  dc_inspection_walk(&inspection, slave, spot, walls, master->kerf, depth_in_master, master);
  /* No edge crosses a master that lies wholly inside the slave. */
  DcBreach inner = {dc_spot_unapply(spot, pose.offset), depth_in_master(pose.offset, master), TRUE};
  if (dc_shape_contains(slave->outline, inner.point))
    g_array_prepend_val(inspection.breaches, inner);
  return inspection;
}

static void part_at(DcCouple *couple, const Master *master, const DcSpot *slave, DcBreach breach) {
  double depth;
  const DcPiece *piece = find_piece(master, dc_spot_apply(slave, breach.point), &depth);
  const DcHull *hull = dc_piece_hull(piece, depth / master->spot.at[DC_SCALE] / 2);
  g_ptr_array_add(couple->partings, dc_hold_new_round(breach.added ? DC_HOLD_ADDED : DC_HOLD_VERTEX,
                                                      breach.point, hull));
}

static GArray *place_both(const DcCouple *couple, const DcSpot spots[2]) {
  GArray *diamonds = dc_diamond_array_new();
  for (int who = DC_MASTER; who <= DC_SLAVE; who++) {
    const DcSpace *space = couple->partners[who].space;
    DcDiamond diamond = {.cut = space->task.cut, .pose = dc_space_pose(space, &spots[who])};
    g_array_append_val(diamonds, diamond);
  }
  return diamonds;
}

static DcAction polish_both(Sweep *sweep, const GArray *relaxed) {
  g_autoptr(GArray) fitted = dc_pair_fit(sweep->problem, sweep->settled, relaxed, sweep->run);
  double before = dc_diamonds_value(sweep->best, sweep->problem);
  if (!fitted || dc_diamonds_value(fitted, sweep->problem) <= before * (1 + 1e-6))
    return 0;
  g_array_unref(sweep->best);
  sweep->best = g_steal_pointer(&fitted);
  sweep->improved = TRUE;
  return DC_ACTION_IMPROVED_FIT;
}

static void narrow(DcUnknowns *body, const DcSpot *spot) {
  for (int k = DC_ANGLE; k < DC_AXES; k++) {
    double reach = MAX((body->high[k] - body->low[k]) * NARROWING, spot->at[DC_SCALE] * 0.1);
    body->low[k] = MAX(body->low[k], spot->at[k] - reach);
    body->high[k] = MIN(body->high[k], spot->at[k] + reach);
  }
}

/* Splits the slave's sector at its iterate, if the model overrates it there. */
static DcAction refine_sector(DcCouple *couple, double angle) {
  const double *angles = (const double *)couple->angles->data;
  guint k = 1;
  while (k + 1 < couple->angles->len && angles[k] < angle)
    k++;
  if ((angle - angles[k - 1]) * (angles[k] - angle) / 2 <= APART)
    return 0;
  g_array_insert_val(couple->angles, k, angle);
  return DC_ACTION_SPLIT_ANGLE;
}

/* Mends both diamonds against the stone, and the slave against the master. */
static DcAction mend(const Sweep *sweep, DcCouple *couple, const DcSpot spots[2],
                     DcIterate *iterate) {
  DcAction actions = 0;
  double slight = APART * spots[DC_SLAVE].at[DC_SCALE];
  for (int who = DC_MASTER; who <= DC_SLAVE; who++) {
    DcPartner *partner = &couple->partners[who];
    g_auto(DcInspection) inspection = dc_inspect(partner->space, &spots[who]);
    guint known = partner->holds->len;
    if (dc_inspection_worst(&inspection) > slight) {
      DcAction done = dc_inspection_mend(&inspection, partner->space, sweep->hull, &spots[who],
                                         &partner->body, partner->holds);
      actions |= done ? done : DC_ACTION_SPLIT_PLACE;
    }
    dc_inspection_describe(&inspection, partner->space, &spots[who], partner->holds, known,
                           iterate);
  }

  const DcPartner *first = &couple->partners[DC_MASTER], *slave = &couple->partners[DC_SLAVE];
  Master master = {first->space->figures[first->side], spots[DC_MASTER], first->space->kerf};
  g_auto(DcInspection) overlap =
      inspect_overlap(&master, slave->space->figures[slave->side], &spots[DC_SLAVE]);
  guint known = couple->partings->len;
  if (dc_inspection_worst(&overlap) > slight) {
    part_at(couple, &master, &spots[DC_SLAVE], g_array_index(overlap.breaches, DcBreach, 0));
    actions |= DC_ACTION_PARTED_PAIR;
  }
  dc_inspection_describe(&overlap, slave->space, &spots[DC_SLAVE], couple->partings, known,
                         iterate);
  return actions;
}

/* Solves and mends once. Returns whether there is more to do at this angle. */
static gboolean take_step(Sweep *sweep, DcCouple *couple, gboolean last) {
  g_autoptr(DcMilp) milp = dc_couple_model(couple);
  double worth = 0, values[DC_COUPLE_VALUES];
  if (!milp || dc_cbc_solve(milp, sweep->run, &worth, values, DC_COUPLE_VALUES) != DC_CBC_OPTIMAL)
    return FALSE;
  DcSpot spots[2];
  for (int who = DC_MASTER; who <= DC_SLAVE; who++)
    spots[who] = dc_unknowns_read(&couple->partners[who].body, couple->partners[who].side, values);

  g_autoptr(DcIterate) iterate = dc_iterate_new(DC_ITERATE_RELAXED);
  DcAction actions = mend(sweep, couple, spots, iterate);
  actions |= refine_sector(couple, spots[DC_SLAVE].at[DC_ANGLE]);
  gboolean more = actions != 0 && !last;
  if (more && (milp->n_binaries > MAX_BINARIES || (actions & DC_ACTION_SPLIT_PLACE))) {
    for (int who = DC_MASTER; who <= DC_SLAVE; who++)
      narrow(&couple->partners[who].body, &spots[who]);
    actions |= DC_ACTION_SPLIT_PLACE;
  }
  g_autoptr(GArray) relaxed = place_both(couple, spots);
  actions |= polish_both(sweep, relaxed);
  more &= worth * sweep->unit_worth > dc_diamonds_value(sweep->best, sweep->problem);

  iterate->actions = actions | (more ? 0 : DC_ACTION_FINISHED);
  iterate->bound = sweep->scale_bound;
  iterate->milp = g_steal_pointer(&milp);
  g_array_append_vals(iterate->settled, sweep->settled->data, sweep->settled->len);
  g_array_append_vals(iterate->relaxed, relaxed->data, relaxed->len);
  g_array_append_vals(iterate->best, sweep->best->data, sweep->best->len);
  dc_run_emit(sweep->run, iterate);
  return more;
}

static double worth_at(const Sweep *sweep, const DcSpace *space, double scale) {
  DcDiamond diamond = {.cut = space->task.cut, .pose.scale = dc_space_scale(space, scale)};
  return dc_diamond_value(&diamond, sweep->problem);
}

static DcPartner make_partner(const Sweep *sweep, const DcSpace *space, guint side) {
  DcUnknowns body = dc_unknowns_of_space(space);
  body.high[DC_SCALE] = MIN(body.high[DC_SCALE], sweep->scale_bound / dc_space_scale(space, 1));
  body.high[DC_SCALE] = MAX(body.high[DC_SCALE], body.low[DC_SCALE]);
  body.low[DC_SCALE] = MAX(body.low[DC_SCALE], body.high[DC_SCALE] * LEAST_SIZE);
  return (DcPartner){space, side, body, dc_first_holds(space, sweep->hull, side, FALSE),
                     worth_at(sweep, space, 1) / sweep->unit_worth};
}

static void solve_at(Sweep *sweep, double angle, guint sides) {
  g_autoptr(GPtrArray) partings = dc_hold_array_new();
  g_autoptr(GArray) angles = g_array_new(FALSE, FALSE, sizeof(double));
  DcCouple couple = {.partings = partings, .angles = angles};
  couple.power = 2 * sweep->problem->rules.value_exponent;
  for (int who = DC_MASTER; who <= DC_SLAVE; who++)
    couple.partners[who] =
        make_partner(sweep, sweep->spaces[who], (sides >> who & 1) % sweep->spaces[who]->n_sides);
  DcPartner *master = &couple.partners[DC_MASTER];
  master->body.low[DC_ANGLE] = master->body.high[DC_ANGLE] = angle;

  const DcUnknowns *slave = &couple.partners[DC_SLAVE].body;
  double span = slave->high[DC_ANGLE] - slave->low[DC_ANGLE];
  guint sectors = (guint)MAX(1, ceil(span / FIRST_SECTOR - 1e-9));
  for (guint k = 0; k <= sectors; k++)
    g_array_append_val(angles, (double){slave->low[DC_ANGLE] + span * k / sectors});
  /* Vertices on the slave's edge alone would let it lie exactly on the master. */
  const DcHull *core = master->space->figures[master->side]->pieces[0].levels;
  g_ptr_array_add(partings, dc_hold_new_round(DC_HOLD_ADDED, (DcPoint){0, 0}, core));

  for (int step = 1; take_step(sweep, &couple, step == MAX_STEPS);)
    step++;
  for (int who = DC_MASTER; who <= DC_SLAVE; who++)
    g_ptr_array_unref(couple.partners[who].holds);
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

GArray *dc_pair_solve(const DcProblem *problem, const GArray *settled, const GArray *start,
                      double scale_bound, DcRun *run) {
  if (start->len == 0)
    return NULL;
  const DcDiamond *first = &g_array_index(start, DcDiamond, 0);
  DcTask tasks[] = {dc_task_make(problem, first->cut, settled, run),
                    dc_task_make(problem, first[start->len - 1].cut, settled, run)};
  g_autoptr(DcSpace) master = dc_space_new(&tasks[DC_MASTER]);
  g_autoptr(DcSpace) slave = dc_space_new(&tasks[DC_SLAVE]);
  g_autoptr(DcShape) hull = dc_shape_hull(master->rings->pdata[0]);
  Sweep sweep = {
      .problem = problem,
      .settled = settled,
      .run = run,
      .spaces = {master, slave},
      .hull = hull,
      .scale_bound = scale_bound,
      .unit_worth = dc_diamond_value(first, problem),
      .best = g_array_copy((GArray *)start),
  };
  sweep_angles(&sweep, dc_radians(first->pose.angle));
  if (!sweep.improved)
    g_clear_pointer(&sweep.best, g_array_unref);
  return sweep.best;
}
