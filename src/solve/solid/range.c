#include "solve/solid/range.h"

#define WIDE_TURN 0.35 /* the tangent of half the angle, beyond which cuts are not tried */
#define WIDE_PLACE 0.4 /* of the gem's radius */
#define PLACE_WEIGHT 1.2
/* These are parts of how far a point of the gem moves within the range. */
#define SPARSE 0.2    /* corners that are closer together count as one */
#define ROOMY 0.3     /* with more room at the corners, something else must hold the gem */
#define SHALLOW 0.3   /* a point that lies less deep in the gem makes no useful cut */
#define VAGUE 0.2     /* by which the deepest point may be missed */
#define MOST_UNSEEN 5 /* halvings without a search for that point */
#define OTHER_SIDE 1e-4
#define SURE 1e-9
#define MAX_CUTS 160
#define MAX_OPEN 24 /* facets that a point may leave the gem by, for a cut to be worth making */

/* The program's variables are the six axes, from -1 to 1, and the room that every cut then has. */
enum {
  AXES = 6,
  ROOM = AXES,
};

/* In the gem's frame at the middle of the range, a point v of the gem is moved by z × v + t, where
 * z and t are sums of these with factors from -1 to 1; and by at most `bend` |v| more. */
typedef struct {
  DcTrial *trial;
  DcMotion middle;
  DcMatrix turn;
  DcVector spins[3], shifts[3];
  double half[3];
  double tangent; /* of half the greatest angle */
  double bend;    /* 1 - its cosine */
  double shift;   /* the longest t */
  double travel;  /* the furthest that a point of the gem moves */
  guint n_cuts;
  DcCut cuts[MAX_CUTS]; /* one for each row */
} Frame;

DcRange dc_range_whole(const DcStone *stone, guint face) {
  DcRange range = {.half = {1, 1, 1}, .face = face};
  for (int k = 0; k < 3; k++) {
    range.centre[3 + k] = dc_vector_at(dc_cuboid_centre(stone->tree->mesh->bounds), k);
    range.half[3 + k] = dc_vector_at(dc_cuboid_sides(stone->tree->mesh->bounds), k) / 2;
  }
  return range;
}

double dc_range_size(const DcRange *range, double scale) {
  const double *half = range->half;
  return 2 * scale * (half[0] + half[1] + half[2]) + half[3] + half[4] + half[5];
}

static DcTurn make_turn(guint face, double largest, const double others[3]) {
  double parts[4];
  for (guint k = 0; k < 4; k++)
    parts[k] = k == face ? largest : others[k - (k > face)];
  return (DcTurn){parts[0], {parts[1], parts[2], parts[3]}};
}

/* Of the turns that give one gem, only that nearest to no turn at all is searched. */
static gboolean is_repeated(const DcRange *range, const DcGem *gem) {
  DcTurn middle = make_turn(range->face, 1, range->centre),
         half = make_turn(range->face, 0, range->half);
  for (guint i = 0; i < gem->symmetries->len; i++) {
    DcTurn other = g_array_index(gem->symmetries, DcTurn, i);
    double along = dc_turn_dot(middle, other), own = copysign(1, along) * other.w;
    double spread =
        half.v.x * fabs(other.v.x) + half.v.y * fabs(other.v.y) + half.v.z * fabs(other.v.z);
    if (fabs(along) - middle.w - spread - half.w * fabs(own - 1) > OTHER_SIDE &&
        fabs(along) + middle.w - spread - half.w * fabs(own + 1) > OTHER_SIDE)
      return TRUE;
  }
  return FALSE;
}

static void set_frame(Frame *frame, const DcRange *range) {
  DcTurn middle = make_turn(range->face, 1, range->centre);
  double length = sqrt(dc_turn_dot(middle, middle)), least = length;
  middle = (DcTurn){middle.w / length, dc_vector_scale(middle.v, 1 / length)};
  frame->middle = (DcMotion){middle, {range->centre[3], range->centre[4], range->centre[5]}};
  frame->turn = dc_turn_matrix(middle);
  for (int k = 0; k < 3; k++) {
    double steps[3] = {0};
    steps[k] = range->half[k];
    DcTurn step = make_turn(range->face, 0, steps);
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
  frame->n_cuts = 0;
}

/* How way · (z × v + t) depends on each axis. Returns the most that it can be. */
static inline double find_rates(const Frame *frame, DcVector way, DcVector v, double rates[AXES]) {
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
static inline gboolean add_row(Frame *frame, const DcCut *cut, const double rates[AXES],
                               double most, double limit) {
  if (limit >= most || frame->n_cuts == MAX_CUTS)
    return FALSE;
  double *row = dc_program_add_row(frame->trial->program, limit);
  memcpy(row, rates, AXES * sizeof(double));
  row[ROOM] = 1;
  frame->cuts[frame->n_cuts++] = *cut;
  return limit < -most - SURE;
}

static inline gboolean cut_corner(Frame *frame, const DcCut *cut) {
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
static inline guint find_exits(const Frame *frame, DcVector point, Exit exits[MAX_OPEN]) {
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
static inline gboolean cut_point(Frame *frame, const DcCut *cut) {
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

static inline DcMotion pose_at(const Frame *frame, const double *x) {
  DcVector z = {0};
  for (int k = 0; k < 3; k++)
    z = dc_vector_step(z, frame->spins[k], x[k]);
  return (DcMotion){
      dc_turn_compose(frame->middle.turn, (DcTurn){2, z}),
      dc_vector_add(frame->middle.offset, (DcVector){x[3] * frame->half[0], x[4] * frame->half[1],
                                                     x[5] * frame->half[2]})};
}

/* Each corner is held by the surface near it. */
static inline gboolean cut_corners(Frame *frame) {
  const DcTrial *trial = frame->trial;
  const DcGem *gem = trial->gem;
  for (guint i = 0; i < gem->corners.n && gem->spacings[i] * trial->scale > SPARSE * frame->travel;
       i++) {
    DcVector place = dc_vector_step(frame->middle.offset,
                                    dc_matrix_apply(&frame->turn, dc_columns_get(&gem->corners, i)),
                                    trial->scale);
    double radius = 2 * frame->tangent * trial->scale * gem->radii[i] + frame->shift;
    if (cut_corner(frame, &(DcCut){dc_field_plane(trial->field, place, radius), (int)i}))
      return TRUE;
  }
  return FALSE;
}

/* The point of the surface that lies deepest in the gem where the program puts it, moved in by the
 * margin. */
static inline gboolean cut_deepest(Frame *frame) {
  DcTrial *trial = frame->trial;
  DcMotion pose = pose_at(frame, trial->program->x);
  DcSurvey survey;
  survey.limit = trial->scale - SHALLOW * frame->travel;
  survey.band = 0;
  survey.tolerance = VAGUE * frame->travel;
  dc_stone_survey(trial->stone, trial->gem, &pose, &survey);
  double scale = survey.scale - survey.tolerance;
  if (scale > trial->lead_scale && dc_stone_contains(trial->stone, pose.offset)) {
    trial->lead = pose;
    trial->lead_scale = scale;
  }
  return survey.n > 0 &&
         cut_point(frame, &(DcCut){{dc_vector_step(survey.holds[0].point, survey.holds[0].normal,
                                                   -trial->stone->margin),
                                    0},
                                   -1});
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

static gboolean solve(DcProgram *program) {
  dc_program_solve(program, -2 * SURE);
  return program->x[ROOM] < 0 && is_refuted(program);
}

static void start_program(DcProgram *program) {
  dc_program_reset(program, AXES + 1);
  for (int k = 0; k <= ROOM; k++)
    program->low[k] = -(program->high[k] = k < AXES ? 1 : 10);
  program->gain[ROOM] = 1;
  dc_program_start(program);
}

static void keep_cuts(DcRange *range, const Frame *frame) {
  const DcProgram *program = frame->trial->program;
  range->n_cuts = 0;
  for (guint i = 0; i < program->size; i++)
    if (program->basis[i] >= 0)
      range->cuts[range->n_cuts++] = frame->cuts[program->basis[i]];
}

static gboolean is_held_by_point(const Frame *frame) {
  const DcProgram *program = frame->trial->program;
  gboolean held = FALSE;
  for (guint i = 0; i < program->size; i++)
    held |= program->basis[i] >= 0 && frame->cuts[program->basis[i]].corner < 0;
  return held;
}

static inline gboolean is_ruled_out(Frame *frame, DcRange *range) {
  DcProgram *program = frame->trial->program;
  start_program(program);
  for (guint i = 0; i < range->n_cuts; i++)
    if (range->cuts[i].corner >= 0 ? cut_corner(frame, &range->cuts[i])
                                   : cut_point(frame, &range->cuts[i]))
      return TRUE;
  if (cut_corners(frame) || solve(program))
    return TRUE;
  if (++range->unseen >= MOST_UNSEEN || program->x[ROOM] > ROOMY * frame->travel ||
      is_held_by_point(frame)) {
    range->unseen = 0;
    if (cut_deepest(frame) || solve(program))
      return TRUE;
  }
  keep_cuts(range, frame);
  return FALSE;
}

/* Whatever its turn, the gem holds a ball. */
static gboolean lacks_room(const DcRange *range, const DcTrial *trial) {
  DcVector centre = {range->centre[3], range->centre[4], range->centre[5]};
  double needed = trial->scale * trial->gem->inner + trial->stone->margin,
         shift = dc_vector_length((DcVector){range->half[3], range->half[4], range->half[5]});
  double distance =
      dc_tree_nearest(trial->stone->tree, DC_TREE_ROOT, centre, needed + shift + 1, 0).distance;
  return distance + shift < needed - SURE || (distance + needed > shift + SURE && distance > SURE &&
                                              !dc_stone_contains(trial->stone, centre));
}

static int longest_of(const double *half, int first) {
  return first + (half[first] >= MAX(half[first + 1], half[first + 2])
                      ? 0
                      : 2 - (half[first + 1] >= half[first + 2]));
}

DC_VECTORISED int dc_range_test(DcRange *range, DcTrial *trial) {
  const double *half = range->half;
  int turn = longest_of(half, 0), place = longest_of(half, 3);
  if (half[0] == 1 && lacks_room(range, trial))
    return -1;
  if (half[place] > WIDE_PLACE * trial->scale)
    return place;
  if (is_repeated(range, trial->gem))
    return -1;
  if (half[turn] >= 0.5)
    return turn;
  Frame frame;
  frame.trial = trial;
  set_frame(&frame, range);
  if (frame.tangent > WIDE_TURN)
    return turn;
  if (is_ruled_out(&frame, range))
    return -1;
  double lengths[AXES];
  for (int k = 0; k < 3; k++) {
    lengths[k] = dc_vector_length(frame.spins[k]) * trial->scale;
    lengths[3 + k] = PLACE_WEIGHT * half[3 + k];
  }
  turn = longest_of(lengths, 0);
  return lengths[turn] > lengths[place] ? turn : place;
}
