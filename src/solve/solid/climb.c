#include "solve/solid/climb.h"

#define MAX_STEPS 120
#define LONGEST_STRIDE 0.25
#define BAND 2.5       /* strides: holds that are further off are left out */
#define ROUGHNESS 0.01 /* strides: by how much a survey may err on the way */
#define FINE 20        /* times the value of a gem's growth, for each part that it is too small */
#define SHARE                                                                                      \
  0.01 /* of the sizes of equal gems, so that they still grow where the least cannot               \
        */
#define MAX_ROWS 1024
#define MAX_AGE 2
#define MAX_TILTING 8

/* The variables of a gem: three for its place, three for its turn, its scale, and its shortfall. A
 * plane has two for its tilt, one for its distance, and one to spare. */
enum {
  SCALE = 6,
  SHORTFALL,
  GEM_VARIABLES,
  PLANE_VARIABLES = 4,
};

/* A hold of the stone on a moving gem, as factors · step <= limit. */
typedef struct {
  guint slot, age; /* age 0 is from the survey where the gem is now */
  double factors[SHORTFALL], limit;
} Row;

typedef struct {
  guint n;
  Row rows[MAX_ROWS];
} Rows;

typedef struct {
  const DcClimb *climb;
  const DcJob *job;
  guint n_moving, moving[DC_MAX_MOVING];
  guint n_tilting, tilting[MAX_TILTING];
  DcVector pivots[MAX_TILTING];
  double stride, fine;
  Rows now, tried;
  DcSurvey survey;
} Climber;

static const DcOffer *offer_of(const Climber *climber, const DcPlacing *gem) {
  return &climber->job->offers[gem->design];
}

static void set_factors(double *factors, DcVector normal, DcVector arm, double reach) {
  DcVector torque = dc_vector_cross(arm, normal);
  memcpy(factors, (double[]){normal.x, normal.y, normal.z, torque.x, torque.y, torque.z, reach},
         SHORTFALL * sizeof(double));
}

static double reach_of(const Climber *climber, const DcPlacing *gem, DcVector way) {
  DcMatrix turn = dc_turn_matrix(gem->motion.turn);
  return dc_gem_reach(offer_of(climber, gem)->gem, dc_matrix_unapply(&turn, way));
}

static double room_between_planes(const Climber *climber, const DcArrangement *arrangement,
                                  guint index) {
  const DcPlacing *gem = &arrangement->gems[index];
  double room = INFINITY;
  DcPlane wall;
  for (guint k = 0; k + 1 < arrangement->n; k++)
    if (dc_saw_plane_face(&arrangement->planes[k], dc_gem_bit(index), &wall))
      room = fmin(room, (-dc_plane_height(wall, gem->motion.offset) - climber->job->half_kerf) /
                            reach_of(climber, gem, wall.normal));
  return room;
}

/* A little more than the rules ask, which a step's curvature may take away again. */
static double with_slack(const Climber *climber, double scale) {
  return scale + climber->stride * climber->stride / scale + 1e-9;
}

static double find_merit(const Climber *climber, const DcArrangement *arrangement) {
  double merit = 0, smallest = INFINITY;
  for (guint i = 0; i < arrangement->n; i++) {
    const DcPlacing *gem = &arrangement->gems[i];
    const DcOffer *offer = offer_of(climber, gem);
    double scale = fmin(gem->scale, offer->most);
    if (climber->n_moving == 1 && i == climber->moving[0])
      return scale;
    if (!climber->job->problem->rules.equal)
      merit += dc_job_value(climber->job, gem) - climber->fine * fmax(0, offer->least - scale);
    else if (climber->climb->moving & dc_gem_bit(i)) {
      merit += SHARE * scale * offer->size;
      smallest = fmin(smallest, scale * offer->size);
    }
  }
  return isinf(smallest) ? merit : merit + smallest;
}

/* Sets the scales of the moving gems, and lists what holds them. */
static double survey(Climber *climber, DcArrangement *arrangement, double tolerance, Rows *rows) {
  DcSurvey *found = &climber->survey;
  rows->n = 0;
  for (guint slot = 0; slot < climber->n_moving; slot++) {
    DcPlacing *gem = &arrangement->gems[climber->moving[slot]];
    const DcOffer *offer = offer_of(climber, gem);
    if (!dc_stone_contains(climber->climb->stone, gem->motion.offset))
      return gem->scale = -INFINITY;
    double room = fmin(room_between_planes(climber, arrangement, climber->moving[slot]),
                       fmin(offer->most, 2 * offer->bound + 1));
    found->band = BAND * climber->stride;
    found->limit = room + found->band;
    found->tolerance = tolerance;
    found->hasty = !climber->climb->exact;
    dc_stone_survey(climber->climb->stone, offer->gem, &gem->motion, found);
    gem->scale = fmin(room, found->scale);
    for (guint i = 0; i < found->n; i++) {
      const DcHold *hold = &found->holds[i];
      Row *row = &rows->rows[rows->n];
      *row = (Row){slot, .limit = hold->reach * (hold->scale - gem->scale)};
      set_factors(row->factors, hold->normal, dc_vector_sub(hold->point, gem->motion.offset),
                  hold->reach);
      rows->n += hold->scale < gem->scale + found->band;
    }
  }
  return find_merit(climber, arrangement);
}

static DcVector corner_of(const Climber *climber, const DcPlacing *gem, const DcMatrix *turn,
                          guint i) {
  return dc_matrix_apply(turn, dc_columns_get(&offer_of(climber, gem)->gem->corners, i));
}

/* Keeps a gem's near corners on its side of a plane. `slot` and `tilt` are negative for what stays.
 */
static void add_wall(const Climber *climber, const DcPlacing *gem, int slot, const DcSawPlane *cut,
                     int tilt, double side) {
  DcProgram *program = climber->climb->program;
  const DcGem *shape = offer_of(climber, gem)->gem;
  DcMatrix turn = dc_turn_matrix(gem->motion.turn);
  DcVector normal = dc_vector_scale(cut->plane.normal, side),
           first = dc_vector_across(cut->plane.normal),
           second = dc_vector_cross(cut->plane.normal, first),
           own = dc_matrix_unapply(&turn, normal);
  double room = -side * dc_plane_height(cut->plane, gem->motion.offset) - climber->job->half_kerf;
  guint nearest = dc_columns_furthest(&shape->corners, own);
  for (guint i = 0; i < shape->corners.n; i++) {
    double reach = dc_vector_dot(own, dc_columns_get(&shape->corners, i)),
           slack = room - gem->scale * reach;
    if (slack > 2 * BAND * climber->stride ||
        (i != nearest && shape->spacings[i] * gem->scale < climber->stride))
      continue;
    DcVector arm = dc_vector_scale(corner_of(climber, gem, &turn, i), gem->scale);
    double *row = dc_program_add_row(program, fmax(slack, 0));
    if (slot >= 0)
      set_factors(row + (gsize)slot * GEM_VARIABLES, normal, arm, reach);
    if (tilt < 0)
      continue;
    DcVector out = dc_vector_sub(dc_vector_add(gem->motion.offset, arm), climber->pivots[tilt]);
    row += climber->n_moving * GEM_VARIABLES + (guint)tilt * PLANE_VARIABLES;
    row[0] = side * dc_vector_dot(first, out);
    row[1] = side * dc_vector_dot(second, out);
    row[2] = -side;
  }
}

static int find_in(const guint *list, guint n, guint wanted) {
  for (guint i = 0; i < n; i++)
    if (list[i] == wanted)
      return (int)i;
  return -1;
}

static void add_walls(Climber *climber, const DcArrangement *arrangement) {
  DcProgram *program = climber->climb->program;
  for (guint k = 0; k + 1 < arrangement->n; k++) {
    const DcSawPlane *cut = &arrangement->planes[k];
    int tilt = find_in(climber->tilting, climber->n_tilting, k);
    if (tilt >= 0) {
      const DcPlacing *gem =
          &arrangement->gems[g_bit_nth_lsf((cut->below | cut->above) & climber->climb->moving, -1)];
      guint first = climber->n_moving * GEM_VARIABLES + (guint)tilt * PLANE_VARIABLES;
      climber->pivots[tilt] = dc_vector_step(gem->motion.offset, cut->plane.normal,
                                             -dc_plane_height(cut->plane, gem->motion.offset));
      for (guint v = 0; v < 3; v++)
        program->low[first + v] = -(program->high[first + v] = climber->stride * (v < 2 ? 1.5 : 2));
    }
    for (guint i = 0; i < arrangement->n; i++) {
      int slot = find_in(climber->moving, climber->n_moving, i);
      if ((cut->below | cut->above) & dc_gem_bit(i) && (slot >= 0 || tilt >= 0))
        add_wall(climber, &arrangement->gems[i], slot, cut, tilt,
                 cut->below & dc_gem_bit(i) ? 1 : -1);
    }
  }
}

/* Returns what the objective comes to where nothing changes. */
static double add_gem(const Climber *climber, const DcArrangement *arrangement, guint slot) {
  DcProgram *program = climber->climb->program;
  const DcPlacing *gem = &arrangement->gems[climber->moving[slot]];
  const DcOffer *offer = offer_of(climber, gem);
  gsize first = (gsize)slot * GEM_VARIABLES;
  double stride = climber->stride, *low = program->low + first, *high = program->high + first,
         *gain = program->gain + first;
  for (int v = 0; v <= SCALE; v++)
    low[v] = -(high[v] = v < 3       ? stride
                         : v < SCALE ? stride / fmax(gem->scale, 2 * stride)
                                     : 2 * stride);
  high[SCALE] = fmin(high[SCALE], with_slack(climber, offer->most) - gem->scale);
  gain[SCALE] = 1;
  if (climber->n_moving == 1)
    return 0;
  if (climber->job->problem->rules.equal) {
    /* The first gem's shortfall stands for the least size. */
    double *row = dc_program_add_row(program, gem->scale);
    row[first + SCALE] = -1;
    row[SHORTFALL] = 1 / offer->size;
    gain[SCALE] = SHARE * offer->size;
    program->gain[SHORTFALL] = 1;
    program->low[SHORTFALL] = -(program->high[SHORTFALL] = 10 * offer->size);
    return 0;
  }
  double lack = with_slack(climber, offer->least) - gem->scale;
  gain[SCALE] = climber->job->power * offer->worth *
                pow(fmax(gem->scale, offer->least), climber->job->power - 1);
  if (lack < low[SCALE])
    return 0;
  double *row = dc_program_add_row(program, -lack);
  row[first + SCALE] = row[first + SHORTFALL] = -1;
  gain[SHORTFALL] = -climber->fine;
  high[SHORTFALL] = lack - low[SCALE];
  return -climber->fine * fmax(lack, 0);
}

/* Returns the gain in merit that the step promises, and `worth` that of growing by 1. */
static double plan_step(Climber *climber, const DcArrangement *arrangement, double *worth) {
  DcProgram *program = climber->climb->program;
  dc_program_reset(program,
                   climber->n_moving * GEM_VARIABLES + climber->n_tilting * PLANE_VARIABLES);
  for (guint i = 0; i < climber->now.n; i++) {
    const Row *row = &climber->now.rows[i];
    memcpy(dc_program_add_row(program, row->limit) + (gsize)row->slot * GEM_VARIABLES, row->factors,
           sizeof row->factors);
  }
  double promise = 0, smallest = INFINITY;
  *worth = 0;
  for (guint slot = 0; slot < climber->n_moving; slot++) {
    const DcPlacing *gem = &arrangement->gems[climber->moving[slot]];
    promise -= add_gem(climber, arrangement, slot);
    smallest = fmin(smallest, gem->scale * offer_of(climber, gem)->size);
    *worth = fmax(*worth, program->gain[slot * GEM_VARIABLES + SCALE]);
  }
  promise -= program->gain[SHORTFALL] > 0 ? smallest : 0;
  add_walls(climber, arrangement);
  dc_program_start(program);
  dc_program_solve(program, -INFINITY);
  for (guint v = 0; v < program->size; v++) {
    program->x[v] = CLAMP(program->x[v], program->low[v], program->high[v]);
    promise += program->gain[v] * program->x[v];
  }
  return promise;
}

/* A plane that tilts has gems that stay on one side at most, and is moved clear of them. */
static void clear_plane(const Climber *climber, const DcArrangement *arrangement, DcSawPlane *cut) {
  DcPlane wall;
  for (guint i = 0; i < arrangement->n; i++) {
    const DcPlacing *gem = &arrangement->gems[i];
    if (climber->climb->moving & dc_gem_bit(i) || !dc_saw_plane_face(cut, dc_gem_bit(i), &wall))
      continue;
    double excess = dc_plane_height(wall, gem->motion.offset) + climber->job->half_kerf +
                    gem->scale * reach_of(climber, gem, wall.normal);
    cut->plane.distance += fmax(excess, 0) * (cut->below & dc_gem_bit(i) ? 1 : -1);
  }
}

static void take_step(const Climber *climber, DcArrangement *arrangement) {
  const double *x = climber->climb->program->x;
  for (guint slot = 0; slot < climber->n_moving; slot++, x += GEM_VARIABLES) {
    DcMotion *motion = &arrangement->gems[climber->moving[slot]].motion;
    motion->offset = dc_vector_add(motion->offset, (DcVector){x[0], x[1], x[2]});
    motion->turn = dc_turn_compose((DcTurn){2, {x[3], x[4], x[5]}}, motion->turn);
  }
  for (guint tilt = 0; tilt < climber->n_tilting; tilt++, x += PLANE_VARIABLES) {
    DcSawPlane *cut = &arrangement->planes[climber->tilting[tilt]];
    DcVector normal = cut->plane.normal, first = dc_vector_across(normal);
    normal = dc_vector_unit(
        dc_vector_step(dc_vector_step(normal, first, x[0]), dc_vector_cross(normal, first), x[1]));
    cut->plane = (DcPlane){normal, dc_vector_dot(normal, climber->pivots[tilt]) + x[2]};
    clear_plane(climber, arrangement, cut);
  }
}

/* Restates a row from one end of the step for the other, where it must leave the gem be. */
static void carry_row(const Climber *climber, Row row, double way, const DcArrangement *from,
                      const DcArrangement *to, Rows *rows) {
  const double *x = climber->climb->program->x + (gsize)row.slot * GEM_VARIABLES;
  guint index = climber->moving[row.slot];
  for (int v = 0; v < SCALE; v++)
    row.limit -= way * row.factors[v] * x[v];
  row.limit =
      fmax(0, row.limit - row.factors[SCALE] * (to->gems[index].scale - from->gems[index].scale));
  if (++row.age <= MAX_AGE && rows->n < MAX_ROWS)
    rows->rows[rows->n++] = row;
}

static gboolean forget_old_rows(Rows *rows) {
  guint all = rows->n;
  while (rows->n > 0 && rows->rows[rows->n - 1].age > 0)
    rows->n--;
  return rows->n < all;
}

static void choose_variables(Climber *climber, DcArrangement *arrangement) {
  guint32 moving = climber->climb->moving;
  for (guint i = 0; i < arrangement->n; i++) {
    const DcOffer *offer = offer_of(climber, &arrangement->gems[i]);
    if (moving & dc_gem_bit(i))
      climber->moving[climber->n_moving++] = i;
    climber->fine = fmax(climber->fine, FINE * climber->job->power * offer->worth *
                                            pow(offer->bound, climber->job->power - 1));
  }
  for (guint k = arrangement->n - 1;
       !climber->climb->walled && k-- > 0 && climber->n_tilting < MAX_TILTING;) {
    DcSawPlane *cut = &arrangement->planes[k];
    if ((cut->below | cut->above) & moving && !(cut->below & ~moving && cut->above & ~moving)) {
      climber->tilting[climber->n_tilting++] = k;
      clear_plane(climber, arrangement, cut);
    }
  }
}

/* What a failed step ran into is heeded in the next, and so is what held a good one. That finds the
 * creases, which no survey of one place shows. */
static double try_step(Climber *climber, DcArrangement *arrangement, double merit,
                       double tolerance) {
  DcArrangement moved = *arrangement;
  take_step(climber, &moved);
  double reached = survey(climber, &moved, tolerance, &climber->tried);
  if (reached <= merit) {
    for (guint i = 0; isfinite(reached) && i < climber->tried.n; i++)
      carry_row(climber, climber->tried.rows[i], -1, &moved, arrangement, &climber->now);
    return reached;
  }
  const DcProgram *program = climber->climb->program;
  for (guint v = 0; v < program->size; v++)
    if (program->basis[v] >= 0 && program->basis[v] < (int)climber->now.n)
      carry_row(climber, climber->now.rows[program->basis[v]], 1, arrangement, &moved,
                &climber->tried);
  climber->now.n = climber->tried.n;
  memcpy(climber->now.rows, climber->tried.rows, climber->now.n * sizeof(Row));
  *arrangement = moved;
  return reached;
}

double dc_climb(const DcClimb *climb, DcArrangement *arrangement) {
  g_autofree Climber *climber = g_malloc(sizeof *climber);
  memset(climber, 0, offsetof(Climber, now));
  climber->climb = climb;
  climber->job = climb->job;
  climber->stride = climb->stride;
  choose_variables(climber, arrangement);
  double tolerance = climb->exact ? 0 : climb->precision / 2;
  double merit = survey(climber, arrangement, tolerance, &climber->now);
  for (int step = 0, failures = 0; step < MAX_STEPS && isfinite(merit) &&
                                   (step < climb->owed || !dc_run_is_over(climb->job->run));
       step++) {
    double worth, promise = plan_step(climber, arrangement, &worth);
    if (promise < climb->precision * worth) {
      if (failures > 0 || !forget_old_rows(&climber->now))
        break;
      continue;
    }
    double reached = try_step(climber, arrangement, merit, tolerance),
           part = (reached - merit) / promise;
    failures = reached > merit ? 0 : failures + 1;
    merit = fmax(merit, reached);
    climber->stride *= part > 0.6 ? 1.5 : part > 0.2 ? 1 : failures == 1 && part > -3 ? 0.8 : 0.45;
    climber->stride = fmin(climber->stride, LONGEST_STRIDE);
    if (climber->stride < climb->precision ||
        (climber->n_moving == 1 &&
         merit >= offer_of(climber, &arrangement->gems[climber->moving[0]])->most))
      break;
  }
  return merit;
}

DcClimb dc_climb_rough(const DcJob *job, guint thread, guint32 moving) {
  double size = job->depths->len > 0 ? g_array_index(job->depths, DcBall, 0).radius : 1;
  return (DcClimb){job,         job->likeness, job->programs->pdata[thread], moving, 0.25 * size,
                   6e-4 * size, .exact = FALSE};
}

DcClimb dc_climb_fine(const DcJob *job, guint thread, guint32 moving) {
  DcClimb rough = dc_climb_rough(job, thread, moving);
  return (DcClimb){job,          job->stone,        rough.program,
                   moving,       rough.stride / 16, rough.precision / 1e5,
                   .exact = TRUE};
}
