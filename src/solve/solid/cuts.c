#include "solve/solid/cuts.h"

#include "solve/solid/crack.h"

/* These are parts of how far a point of the gem moves within the range. */
#define SPARSE 0.2  /* corners that are closer together count as one */
#define SHALLOW 0.3 /* a point that lies less deep in the gem makes no useful cut */
#define VAGUE 0.2   /* by which the deepest point may be missed */
#define HASTY 0.05  /* of the gem's radius: with less travel, a hasty survey would miss too much */
#define SAME_SIDE 0.8 /* the cosine to a plane that the field has, which then serves as well */
#define SURE 1e-9
#define WALLS_A_ROUND 4
#define MAX_OPEN 24 /* facets that a point may leave the gem by, for a cut to be worth making */

/* The program's variables are the six axes, from -1 to 1, and the room that every cut then has. */
enum {
  AXES = 6,
  ROOM = AXES,
};

void dc_frame_set(DcFrame *frame, const DcRange *range, DcTrial *trial) {
  frame->trial = trial;
  DcTurn middle = dc_range_turn(range->face, 1, range->centre);
  double length = sqrt(dc_turn_dot(middle, middle)), least = length;
  middle = (DcTurn){middle.w / length, dc_vector_scale(middle.v, 1 / length)};
  frame->middle = (DcMotion){middle, {range->centre[3], range->centre[4], range->centre[5]}};
  frame->turn = dc_turn_matrix(middle);
  for (int k = 0; k < 3; k++) {
    double steps[3] = {0};
    steps[k] = range->half[k];
    DcTurn step = dc_range_turn(range->face, 0, steps);
    least -= fabs(dc_turn_dot(middle, step));
    frame->spins[k] = dc_vector_step(
        dc_vector_step(dc_vector_cross(step.v, middle.v), step.v, middle.w), middle.v, -step.w);
    frame->half[k] = range->half[3 + k];
    frame->shifts[k] = dc_vector_scale(frame->turn.rows[k], frame->half[k]);
  }
  double square = 0;
  for (int k = 0; k < 3; k++)
    frame->spins[k] = dc_vector_scale(frame->spins[k], 2 / least);
  for (int corner = 0; corner < 4; corner++) {
    DcVector z =
        dc_vector_step(dc_vector_step(frame->spins[0], frame->spins[1], corner & 1 ? 1 : -1),
                       frame->spins[2], corner & 2 ? 1 : -1);
    square = MAX(square, dc_vector_dot(z, z) / 4);
  }
  frame->tangent = sqrt(square);
  frame->bend = 2 * square / (1 + square);
  frame->shift = dc_vector_length((DcVector){frame->half[0], frame->half[1], frame->half[2]});
  frame->travel = 2 * frame->tangent * frame->trial->scale + frame->shift;
}

/* How way · (z × v + t) depends on each axis. Returns the most that it can be. */
static inline double find_rates(const DcFrame *frame, DcVector way, DcVector v,
                                double rates[AXES]) {
  DcVector torque = dc_vector_cross(v, way);
  double most = 0;
  for (int k = 0; k < 3; k++) {
    rates[k] = dc_vector_dot(frame->spins[k], torque);
    rates[3 + k] = dc_vector_dot(frame->shifts[k], way);
    most += fabs(rates[k]) + fabs(rates[3 + k]);
  }
  return most;
}

/* rates · x <= limit. Returns TRUE if that alone rules the range out. */
static inline gboolean add_row(DcFrame *frame, const DcCut *cut, const double rates[AXES],
                               double most, double limit) {
  if (limit >= most || frame->n_cuts == DC_FRAME_CUTS)
    return FALSE;
  double *row = dc_program_add_row(frame->trial->program, limit);
  memcpy(row, rates, AXES * sizeof(double));
  row[ROOM] = 1;
  frame->cuts[frame->n_cuts++] = *cut;
  return limit < -most - SURE;
}

static inline gboolean cut_corner(DcFrame *frame, const DcCut *cut) {
  const DcTrial *trial = frame->trial;
  if (isinf(cut->plane.distance))
    return cut->plane.distance < 0;
  DcVector v = dc_vector_scale(dc_columns_get(&trial->gem->corners, (guint)cut->corner),
                               trial->scale),
           way = dc_matrix_unapply(&frame->turn, cut->plane.normal);
  double rates[AXES], most = find_rates(frame, way, v, rates), reach = dc_vector_dot(way, v);
  double bent = frame->bend * (trial->gem->radii[cut->corner] * trial->scale + reach) / 2;
  return add_row(frame, cut, rates, most,
                 bent - reach - dc_plane_height(cut->plane, frame->middle.offset));
}

typedef struct {
  DcVector normal;
  double depth; /* by how much, at least, the gem must draw back along that normal */
  double rates[AXES];
} Exit;

/* The facets that a point may lie above, somewhere in the range. Returns more than MAX_OPEN where
 * no cut can be had. */
static inline guint find_exits(const DcFrame *frame, DcVector point, Exit exits[MAX_OPEN]) {
  const DcGem *gem = frame->trial->gem;
  double radius = dc_vector_length(point), scale = frame->trial->scale;
  double error = frame->bend * radius + 2 * frame->tangent * frame->shift,
         far = 2 * frame->tangent * radius + frame->shift;
  guint n = 0;
  for (guint i = 0; i < gem->facets.n; i += DC_LANES) {
    DcLanes heights = DC_COLUMNS_DOT(&gem->facets, i, point) - scale;
    DcMask near = heights + DC_LOAD(gem->inverses, i) * far >= 0;
    for (guint k = 0; DC_ANY(near) && k < DC_LANES && i + k < gem->facets.n; k++) {
      if (!near[k])
        continue;
      double distance = 1 / gem->inverses[i + k];
      Exit exit = {dc_vector_scale(dc_columns_get(&gem->facets, i + k), distance),
                   .depth = -heights[k] * distance - error};
      double most = find_rates(frame, exit.normal, point, exit.rates);
      if (exit.depth > most + SURE)
        continue;
      if (n == MAX_OPEN || exit.depth < -most)
        return MAX_OPEN + 1;
      exits[n++] = exit;
    }
  }
  return n;
}

/* The point leaves by one of its exits. A row that holds for each of them holds for the range. */
static inline gboolean cut_point(DcFrame *frame, const DcCut *cut) {
  DcVector point = dc_matrix_unapply(&frame->turn,
                                     dc_vector_sub(cut->plane.normal, frame->middle.offset)),
           way = {0};
  Exit exits[MAX_OPEN];
  guint n = find_exits(frame, point, exits);
  if (n == 0 || n > MAX_OPEN)
    return n == 0;
  for (guint i = 0; i < n; i++) {
    double ease = -exits[i].depth;
    for (int k = 0; k < AXES; k++)
      ease += fabs(exits[i].rates[k]);
    way = dc_vector_step(way, exits[i].normal, ease);
  }
  way = dc_vector_unit(way);
  double rates[AXES], most = find_rates(frame, way, point, rates), limit = -INFINITY;
  for (guint i = 0; i < n; i++) {
    double factor = fmax(0, dc_vector_dot(way, exits[i].normal)), own = -factor * exits[i].depth;
    for (int k = 0; k < AXES; k++)
      own += fabs(rates[k] - factor * exits[i].rates[k]);
    limit = MAX(limit, own);
  }
  return add_row(frame, cut, rates, most, limit);
}

/* Holds wherever in the range that corner is. */
static inline DcBall place_corner(const DcFrame *frame, guint corner) {
  const DcTrial *trial = frame->trial;
  return (DcBall){
      dc_vector_step(frame->middle.offset,
                     dc_matrix_apply(&frame->turn, dc_columns_get(&trial->gem->corners, corner)),
                     trial->scale),
      2 * frame->tangent * trial->scale * trial->gem->radii[corner] + frame->shift};
}

DC_VECTORISED gboolean dc_cut_corners(DcFrame *frame) {
  const DcTrial *trial = frame->trial;
  const DcGem *gem = trial->gem;
  for (guint i = 0; i < gem->corners.n && gem->spacings[i] * trial->scale > SPARSE * frame->travel;
       i++) {
    DcBall ball = place_corner(frame, i);
    if (cut_corner(frame,
                   &(DcCut){dc_field_plane(trial->field, ball.centre, ball.radius), (int)i, FALSE}))
      return TRUE;
  }
  return FALSE;
}

/* With a margin, that corner must stay clear when it is moved on so far. */
DC_VECTORISED gboolean dc_cut_crack(DcFrame *frame, DcVector way) {
  const DcStone *stone = frame->trial->stone;
  DcMatrix turn = dc_turn_matrix(frame->pose.turn);
  guint corner = dc_columns_furthest(&frame->trial->gem->corners, dc_matrix_unapply(&turn, way));
  for (guint i = frame->n_inherited; i < frame->n_cuts; i++)
    if (frame->cuts[i].surveyed && frame->cuts[i].corner == (int)corner)
      return FALSE;
  DcBall end = place_corner(frame, corner);
  DcPlane known = dc_field_plane(frame->trial->field, end.centre, end.radius);
  if (isfinite(known.distance) && dc_vector_dot(known.normal, way) > SAME_SIDE)
    return FALSE;
  end.centre = dc_vector_step(end.centre, way, stone->margin);
  DcPlane plane = dc_crack_plane(stone, (DcBall){frame->middle.offset, frame->shift}, end);
  plane.distance -= stone->margin * dc_vector_dot(plane.normal, way);
  return cut_corner(frame, &(DcCut){plane, (int)corner, TRUE});
}

/* A point within the margin of the surface is as good as one on it. */
DC_VECTORISED gboolean dc_cut_deepest(DcFrame *frame) {
  DcTrial *trial = frame->trial;
  DcMotion pose = frame->pose;
  DcSurvey survey;
  survey.limit = trial->scale - SHALLOW * frame->travel;
  survey.band = 0;
  survey.hasty = frame->travel > HASTY * trial->scale;
  survey.tolerance = VAGUE * frame->travel;
  dc_stone_survey(trial->stone, trial->gem, &pose, &survey);
  double scale = survey.scale - survey.tolerance;
  if (scale > trial->lead_scale && dc_stone_contains(trial->stone, pose.offset)) {
    trial->lead = pose;
    trial->lead_scale = scale;
  }
  if (survey.n == 0)
    return FALSE;
  const DcHold *hold = survey.holds;
  DcVector point = dc_vector_step(hold->point, hold->normal, -trial->stone->margin);
  return cut_point(frame, &(DcCut){{point, 0}, -1, TRUE}) || dc_cut_crack(frame, hold->normal);
}

DC_VECTORISED double dc_cut_walls(DcFrame *frame) {
  const DcTrial *trial = frame->trial;
  DcMatrix turn = dc_turn_matrix(frame->pose.turn);
  double scales[WALLS_A_ROUND + 1];
  DcPlane walls[WALLS_A_ROUND + 1];
  guint n = 0;
  for (guint i = 0; i < trial->walls->len; i++) {
    DcPlane wall = g_array_index(trial->walls, DcPlane, i);
    double room = -dc_plane_height(wall, frame->pose.offset),
           enough = n == WALLS_A_ROUND ? scales[n - 1] : trial->scale;
    if (room >= MAX(0, enough))
      continue;
    double scale = room / dc_gem_reach(trial->gem, dc_matrix_unapply(&turn, wall.normal));
    if (scale >= enough)
      continue;
    guint k = n;
    n = MIN(n + 1, WALLS_A_ROUND);
    for (; k > 0 && scales[k - 1] > scale; k--) {
      scales[k] = scales[k - 1];
      walls[k] = walls[k - 1];
    }
    scales[k] = scale;
    walls[k] = wall;
  }
  for (guint i = 0; i < n; i++) {
    guint corner =
        dc_columns_furthest(&trial->gem->corners, dc_matrix_unapply(&turn, walls[i].normal));
    cut_corner(frame, &(DcCut){walls[i], (int)corner, FALSE});
  }
  return n > 0 ? scales[0] : trial->scale;
}

static inline DcMotion pose_at(const DcFrame *frame, const double *x) {
  DcVector z = {0};
  for (int k = 0; k < 3; k++)
    z = dc_vector_step(z, frame->spins[k], x[k]);
  return (DcMotion){
      dc_turn_compose(frame->middle.turn, (DcTurn){2, z}),
      dc_vector_add(frame->middle.offset, (DcVector){x[3] * frame->half[0], x[4] * frame->half[1],
                                                     x[5] * frame->half[2]})};
}

/* Adds the rows up with the program's multipliers, and so owes nothing to its accuracy. */
static gboolean is_refuted(const DcProgram *program) {
  double sums[AXES] = {0}, room = 0, weights = 0;
  for (guint i = 0; i < program->size; i++) {
    if (program->basis[i] < 0)
      continue;
    for (int k = 0; k < AXES; k++)
      sums[k] +=
          program->weight[i] * program->rows[(guint)program->basis[i] * program->size + (guint)k];
    room += program->weight[i] * program->limits[program->basis[i]];
    weights += program->weight[i];
  }
  for (int k = 0; k < AXES; k++)
    room += fabs(sums[k]);
  return room < -SURE * weights;
}

gboolean dc_frame_solve(DcFrame *frame) {
  DcProgram *program = frame->trial->program;
  dc_program_solve(program, -2 * SURE);
  if (program->x[ROOM] < 0 && is_refuted(program))
    return TRUE;
  frame->pose = pose_at(frame, program->x);
  frame->room = program->x[ROOM];
  return FALSE;
}

DC_VECTORISED gboolean dc_frame_start(DcFrame *frame, const DcRange *range) {
  DcProgram *program = frame->trial->program;
  dc_program_reset(program, AXES + 1);
  for (int k = 0; k <= ROOM; k++)
    program->low[k] = -(program->high[k] = k < AXES ? 1 : 10);
  program->gain[ROOM] = 1;
  dc_program_start(program);
  frame->n_cuts = 0;
  /* A corner's plane holds only near where that corner lay, at the scale that it was made for. */
  for (guint i = 0; i < range->n_cuts && range->cuts_scale == frame->trial->scale; i++)
    if (range->cuts[i].corner >= 0 ? cut_corner(frame, &range->cuts[i])
                                   : cut_point(frame, &range->cuts[i]))
      return TRUE;
  frame->n_inherited = frame->n_cuts;
  return FALSE;
}

static gboolean is_holding(const DcProgram *program, guint row) {
  gboolean holding = FALSE;
  for (guint i = 0; i < program->size; i++)
    holding |= program->basis[i] == (int)row;
  return holding;
}

gboolean dc_frame_is_held_by_survey(const DcFrame *frame) {
  for (guint i = 0; i < frame->n_cuts; i++)
    if (frame->cuts[i].surveyed && is_holding(frame->trial->program, i))
      return TRUE;
  return FALSE;
}

void dc_frame_bequeath(const DcFrame *frame, DcRange *range) {
  const DcProgram *program = frame->trial->program;
  range->cuts_scale = frame->trial->scale;
  range->n_cuts = 0;
  for (guint i = 0; i < program->size; i++)
    if (program->basis[i] >= 0)
      range->cuts[range->n_cuts++] = frame->cuts[program->basis[i]];
  for (guint i = frame->n_cuts; i > 0 && range->n_cuts < DC_RANGE_CUTS; i--)
    if (frame->cuts[i - 1].surveyed && !is_holding(program, i - 1))
      range->cuts[range->n_cuts++] = frame->cuts[i - 1];
}
