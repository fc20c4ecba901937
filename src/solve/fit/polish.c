#include "solve/fit/polish.h"

#include "solve/fit/separation.h"
#include "solve/fit/simplex.h"

#define MAX_STEPS 80
/* Aims this far inside, so that rounding leaves the diamond strictly within the stone. */
#define INSET 1e-12
#define SETTLED 1e-13
/* Chains that stray less than this part of the stride are taken by their chords. */
#define DETAIL 0.03
/* A step of one stride along every axis moves no point further than this many strides. */
#define STRIDE_REACH 3.5
/* As a part of the scale. */
#define FIRST_SLIDE 0.01
/* What crossing a boundary costs, against the gain in scale. */
#define PENALTY 1e4

enum {
  CROSSING = DC_AXES
};

typedef struct {
  const DcSpace *space;
  GArray *rows; /* DcLpRow; variables count strides, and the angle's is an arc at radius 1 */
  double *edge_gaps;
  DcFrame frame;
  double stride;
  double detail;   /* chains that stray less than this are taken by their chords */
  double worst;    /* the least separation, less what it must be */
  gboolean coarse; /* some row stands for a whole chain */
  guint64 work;
} Linearisation;

static void add_row(Linearisation *linear, DcTangent tangent, double needed) {
  double surplus = tangent.value - needed - linear->space->rounding;
  if (surplus > STRIDE_REACH * linear->stride)
    return;
  DcLpRow row = {{tangent.slope[DC_SCALE], tangent.slope[DC_ANGLE] / linear->frame.scale,
                  tangent.slope[DC_X], tangent.slope[DC_Y], 1},
                 (surplus - INSET) / linear->stride};
  g_array_append_val(linear->rows, row);
  linear->worst = MIN(linear->worst, surplus);
}

static void separate_by_edge(Linearisation *linear, const DcSeparation *separation,
                             const DcConvex *convex, guint edge, double needed) {
  for (int i = 0; i < 2; i++)
    add_row(linear, dc_tangent_of_edge(convex, edge, separation->ends[i], &linear->frame), needed);
}

static void separate_by_axis(Linearisation *linear, const DcConvex *convex, DcPoint end,
                             DcPoint axis, double needed) {
  /* Within one step, a vertex overtakes the nearest one only by turning. */
  double nearest = INFINITY;
  for (guint i = 0; i < convex->n; i++)
    nearest = MIN(nearest, dc_point_dot(axis, dc_convex_vertex(convex, i)));
  double within = 2 * linear->stride / linear->frame.scale;
  for (guint i = 0; i < convex->n; i++)
    if (dc_point_dot(axis, dc_convex_vertex(convex, i)) <= nearest + within)
      add_row(linear, dc_tangent_of_vertex(dc_convex_vertex(convex, i), end, axis, &linear->frame),
              needed);
}

/* Where two corners face each other across a clearance, the line between them is the best axis. */
static gboolean separate_corners(Linearisation *linear, const DcSeparation *separation,
                                 const DcConvex *convex, double needed) {
  DcWitness witnesses[DC_WITNESSES];
  dc_separation_witness(separation, convex, &linear->frame, witnesses);
  const DcWitness *nearest = witnesses;
  for (int i = 1; i < DC_WITNESSES; i++)
    if (witnesses[i].distance < nearest->distance)
      nearest = &witnesses[i];
  if (nearest->leeway > 0 || nearest->distance <= separation->gap + SETTLED)
    return FALSE;
  int end = dc_point_dot(nearest->axis, dc_point_sub(separation->ends[1], separation->ends[0])) > 0;
  separate_by_axis(linear, convex, separation->ends[end], nearest->axis, needed);
  return TRUE;
}

static void linearise_chord(Linearisation *linear, const DcPiece *piece, guint index) {
  const DcChord *chord = &linear->space->border->chords[index];
  double reach = STRIDE_REACH * linear->stride, needed = chord->clearance + chord->radius;
  if (dc_separation_is_far(piece, chord, &linear->frame, reach))
    return;
  DcSeparation separation = {0};
  const DcConvex *convex = dc_piece_level(piece, 0);
  if (!chord->group) {
    dc_separation_measure(&separation, convex, chord, &linear->frame, linear->edge_gaps);
    linear->work++;
    if (separation.gap - needed > reach)
      return;
  }
  if (chord->group || chord->radius > MAX(linear->detail, (separation.gap - needed) / 4)) {
    linearise_chord(linear, piece, chord->child[0]);
    linearise_chord(linear, piece, chord->child[1]);
    return;
  }
  linear->coarse |= chord->radius > 0 && separation.gap - needed < chord->radius;
  if (chord->clearance > 0 && separation.gap > 0 &&
      separate_corners(linear, &separation, convex, needed))
    return;
  int side = separation.side_gap[1] > separation.side_gap[0];
  if (separation.edge_gap > separation.side_gap[side])
    separate_by_edge(linear, &separation, convex, separation.edge, needed);
  else
    separate_by_axis(linear, convex, separation.ends[0], dc_separation_axis(&separation, side),
                     needed);
}

static void linearise(Linearisation *linear, const DcUnitPose *pose) {
  const DcCover *cover = linear->space->covers[pose->side];
  g_array_set_size(linear->rows, 0);
  linear->frame = dc_frame_of(pose->at);
  linear->worst = STRIDE_REACH * linear->stride;
  linear->coarse = FALSE;
  for (guint i = 0; i < cover->n_pieces; i++)
    linearise_chord(linear, &cover->pieces[i], linear->space->border->root);
}

/* Keeps the linearised pose if it fits and is the best so far. A pose that only touches must be
 * larger by more than it crosses. */
static void consider(const Linearisation *linear, DcUnitPose pose, DcUnitPose *best,
                     double *best_worth) {
  const DcSpace *space = linear->space;
  double shortfall = MAX(0, space->low[DC_SCALE] - pose.at[DC_SCALE]);
  double crossing = MAX(0, shortfall - linear->worst);
  pose.at[DC_SCALE] += shortfall;
  double worth = pose.at[DC_SCALE] - PENALTY * crossing;
  if (crossing <= DC_TOUCH && worth > *best_worth &&
      dc_border_contains(space->border, linear->frame.place)) {
    *best = pose;
    *best_worth = worth;
  }
}

static void keep_in_region(const Linearisation *linear, const DcUnitPose *pose, double *low,
                           double *high) {
  for (int k = DC_X; k <= DC_Y; k++) {
    low[k] = CLAMP((linear->space->low[k] - pose->at[k]) / linear->stride, -1, 0);
    high[k] = CLAMP((linear->space->high[k] - pose->at[k]) / linear->stride, 0, 1);
  }
}

static gboolean plan_step(const Linearisation *linear, const DcUnitPose *pose, DcLpAnswer *step) {
  const DcSpace *space = linear->space;
  double scale = pose->at[DC_SCALE], stride = linear->stride;
  double low[DC_LP_SIZE] = {-1, -1, -1, -1, 0}, high[DC_LP_SIZE] = {1, 1, 1, 1, 1e15};
  high[DC_SCALE] = CLAMP((space->max_scale - scale) / stride, 0, 1);
  if (!space->turns_freely) {
    low[DC_ANGLE] = CLAMP((space->low[DC_ANGLE] - pose->at[DC_ANGLE]) * scale / stride, -1, 0);
    high[DC_ANGLE] = CLAMP((space->high[DC_ANGLE] - pose->at[DC_ANGLE]) * scale / stride, 0, 1);
  }
  keep_in_region(linear, pose, low, high);
  return dc_lp_solve((DcLpRow *)linear->rows->data, linear->rows->len,
                     (double[DC_LP_SIZE]){1, 0, 0, 0, -PENALTY}, low, high, step);
}

/* The stride for the next step, after `step`, which followed `before`. */
static double next_stride(const Linearisation *linear, const double *step, const double *before) {
  double longest = 0, agreement = 0;
  for (int k = 0; k < DC_AXES; k++) {
    longest = MAX(longest, fabs(step[k]));
    agreement += step[k] * before[k];
  }
  double stride = linear->stride, crossing = MAX(0, -linear->worst);
  if (step[CROSSING] * stride > DC_TOUCH && step[CROSSING] * stride < 0.9 * crossing)
    return stride * (longest > 0.99 ? 2 : 1);
  if (longest < 0.99)
    return stride * CLAMP(longest, 0.03, 0.6);
  /* A full stride that gains nothing runs along a ridge; it need only be short enough to fit. */
  if (fabs(step[DC_SCALE]) < 1e-6)
    return stride * 0.03;
  return stride * (agreement > 0 && step[DC_SCALE] > 0 ? 1.6 : agreement == 0 ? 1 : 0.4);
}

DcPolish dc_polish(const DcSpace *space, const DcUnitPose *start, double stride, double rival,
                   const DcRun *run) {
  const DcCover *cover = space->covers[start->side];
  g_autoptr(GArray) rows = g_array_sized_new(FALSE, FALSE, sizeof(DcLpRow), 128);
  g_autofree double *edge_gaps = g_new(double, cover->max_padded);
  Linearisation linear = {.space = space, .rows = rows, .edge_gaps = edge_gaps, .stride = stride};
  DcPolish result = {.last = *start};
  DcUnitPose *pose = &result.last;
  DcLpAnswer step = {0}, before = {0};
  double worth = -INFINITY;
  pose->at[DC_SCALE] = MIN(pose->at[DC_SCALE], space->max_scale);
  for (int count = 0; count < MAX_STEPS; count++) {
    linear.stride = CLAMP(linear.stride, SETTLED, pose->at[DC_SCALE] / 4);
    linear.detail = DETAIL * linear.stride;
    linearise(&linear, pose);
    consider(&linear, *pose, &result.pose, &worth);
    linear.work += rows->len / 2;
    if ((run && dc_run_is_over(run)) || !plan_step(&linear, pose, &step))
      break;
    double gain = step.x[DC_SCALE] * linear.stride, left = step.x[CROSSING] * linear.stride;
    gboolean mended = -linear.worst <= MAX(0, left * 1.01 - INSET / 2);
    if (mended && !linear.coarse && fabs(gain) <= 10 * SETTLED)
      break;
    for (int k = 0; k < DC_AXES; k++)
      pose->at[k] += step.x[k] * linear.stride / (k == DC_ANGLE ? linear.frame.scale : 1);
    double next = next_stride(&linear, step.x, before.x);
    if (next < linear.stride && pose->at[DC_SCALE] + next < rival)
      break;
    if (linear.stride <= SETTLED || pose->at[DC_SCALE] < space->low[DC_SCALE] / 64)
      break;
    linear.stride = next;
    before = step;
  }
  /* The gap of a tiny diamond is less than a proof's padding, so it uses some of its right to
   * touch. */
  double *scale = &result.pose.at[DC_SCALE];
  if (*scale > 0 && *scale * space->subproblem.gap < DC_TOUCH) {
    DcUnitPose grown = result.pose;
    grown.at[DC_SCALE] = fmin(*scale + DC_TOUCH / 2, space->max_scale);
    if (grown.at[DC_SCALE] >= rival && dc_space_verify(space, dc_space_pose(space, &grown)))
      result.pose = grown;
  }
  if (result.pose.at[DC_SCALE] > 0 && (result.pose.at[DC_SCALE] < rival ||
                                       !dc_space_verify(space, dc_space_pose(space, &result.pose))))
    result.pose.at[DC_SCALE] = 0;
  result.work = linear.work;
  return result;
}

gboolean dc_polish_improve(const DcSpace *space, const DcUnitPose *start, DcUnitPose *best,
                           const DcRun *run) {
  double scale = best->at[DC_SCALE];
  DcPolish polish = dc_polish(space, start, start->at[DC_SCALE] / 10, scale, run);
  if (polish.pose.at[DC_SCALE] > scale)
    *best = polish.pose;
  return best->at[DC_SCALE] > scale * (1 + 1e-9);
}

/* Without turning or growing the rows are exact, so every step keeps the fit. */
void dc_polish_slide(const DcSpace *space, DcUnitPose *pose, DcPoint goal) {
  g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(DcLpRow));
  g_autofree double *edge_gaps = g_new(double, space->covers[pose->side]->max_padded);
  Linearisation linear = {.space = space, .rows = rows, .edge_gaps = edge_gaps};
  linear.stride = pose->at[DC_SCALE] * FIRST_SLIDE;
  for (int count = 0; count < MAX_STEPS; count++) {
    linearise(&linear, pose);
    for (guint i = 0; i < rows->len; i++)
      g_array_index(rows, DcLpRow, i).b = MAX(0, g_array_index(rows, DcLpRow, i).b);
    DcPoint wanted = dc_point_sub(goal, linear.frame.place), way = dc_point_unit(wanted);
    double low[DC_LP_SIZE] = {0}, high[DC_LP_SIZE] = {0};
    keep_in_region(&linear, pose, low, high);
    DcLpAnswer answer;
    if (!dc_lp_solve((DcLpRow *)rows->data, rows->len,
                     (double[DC_LP_SIZE]){[DC_X] = way.x, [DC_Y] = way.y}, low, high, &answer))
      break;
    DcPoint step = dc_point_scale((DcPoint){answer.x[DC_X], answer.x[DC_Y]}, linear.stride);
    if (dc_point_dot(step, way) <= DC_PAD || dc_point_length(wanted) <= DC_PAD)
      break;
    double part = fmin(1, dc_point_dot(step, wanted) / dc_point_dot(step, step));
    pose->at[DC_X] += part * step.x;
    pose->at[DC_Y] += part * step.y;
    if (part == 1 && dc_point_length(step) >= linear.stride)
      linear.stride *= 2;
  }
}
