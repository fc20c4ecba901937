#include "solve/search/polish.h"

#include "solve/search/contact.h"
#include "solve/search/simplex.h"

#define MAX_STEPS 80
/* Aims this far inside, so that rounding leaves the diamond strictly within the stone. */
#define INSET 1e-12
#define SETTLED 1e-13
/* Chains that stray less than this part of the stride are taken by their chords. */
#define DETAIL 0.03
/* A step of one stride along every axis moves no point further than this many strides. */
#define STRIDE_REACH 3.5
/* What crossing a boundary costs, against the gain in scale. */
#define PENALTY 1e4

enum {
  CROSSING = DC_AXES
};

typedef struct {
  const DcSpace *space;
  GArray *rows; /* DcLpRow; variables count strides, and the angle's is an arc at radius 1 */
  double *edge_gaps;
  DcStance stance;
  double stride;
  double worst;    /* the least separation, less what it must be */
  gboolean coarse; /* some row stands for a whole chain */
  guint64 work;
} Survey;

static void add_row(Survey *survey, DcTangent tangent, double needed) {
  double spare = tangent.value - needed - survey->space->rounding;
  if (spare > STRIDE_REACH * survey->stride)
    return;
  DcLpRow row = {{tangent.slope[DC_SCALE], tangent.slope[DC_ANGLE] / survey->stance.scale,
                  tangent.slope[DC_X], tangent.slope[DC_Y], 1},
                 (spare - INSET) / survey->stride};
  g_array_append_val(survey->rows, row);
  survey->worst = MIN(survey->worst, spare);
}

static void hold_by_edge(Survey *survey, const DcContact *contact, const DcHull *hull, guint edge,
                         double needed) {
  for (int i = 0; i < 2; i++)
    add_row(survey, dc_tangent_of_edge(hull, edge, contact->ends[i], &survey->stance), needed);
}

static void hold_by_axis(Survey *survey, const DcHull *hull, DcPoint end, DcPoint axis,
                         double needed) {
  /* Within one step, a vertex overtakes the nearest one only by turning. */
  double nearest = INFINITY;
  for (guint i = 0; i < hull->n; i++)
    nearest = MIN(nearest, dc_point_dot(axis, dc_hull_vertex(hull, i)));
  double within = 2 * survey->stride / survey->stance.scale;
  for (guint i = 0; i < hull->n; i++)
    if (dc_point_dot(axis, dc_hull_vertex(hull, i)) <= nearest + within)
      add_row(survey, dc_tangent_of_vertex(dc_hull_vertex(hull, i), end, axis, &survey->stance),
              needed);
}

/* Where two corners face each other across a clearance, the line between them is the best axis. */
static gboolean hold_corners(Survey *survey, const DcContact *contact, const DcHull *hull,
                             double needed) {
  DcWitness witnesses[DC_WITNESSES];
  dc_contact_witness(contact, hull, &survey->stance, witnesses);
  const DcWitness *nearest = witnesses;
  for (int i = 1; i < DC_WITNESSES; i++)
    if (witnesses[i].distance < nearest->distance)
      nearest = &witnesses[i];
  if (nearest->leeway > 0 || nearest->distance <= contact->gap + SETTLED)
    return FALSE;
  int end = dc_point_dot(nearest->axis, dc_point_sub(contact->ends[1], contact->ends[0])) > 0;
  hold_by_axis(survey, hull, contact->ends[end], nearest->axis, needed);
  return TRUE;
}

static void survey_chord(Survey *survey, const DcPiece *piece, guint index) {
  const DcChord *chord = &survey->space->border->chords[index];
  double reach = STRIDE_REACH * survey->stride, needed = chord->clearance + chord->radius;
  if (dc_contact_is_far(piece, chord, &survey->stance, reach))
    return;
  DcContact contact = {0};
  const DcHull *hull = dc_piece_hull(piece, 0);
  if (!chord->group) {
    dc_contact_measure(&contact, hull, chord, &survey->stance, survey->edge_gaps);
    survey->work++;
    if (contact.gap - needed > reach)
      return;
  }
  if (chord->group || chord->radius > MAX(DETAIL * survey->stride, (contact.gap - needed) / 4)) {
    survey_chord(survey, piece, chord->child[0]);
    survey_chord(survey, piece, chord->child[1]);
    return;
  }
  survey->coarse |= chord->radius > 0 && contact.gap - needed < chord->radius;
  if (chord->clearance > 0 && contact.gap > 0 && hold_corners(survey, &contact, hull, needed))
    return;
  int side = contact.side_gap[1] > contact.side_gap[0];
  if (contact.edge_gap > contact.side_gap[side])
    hold_by_edge(survey, &contact, hull, contact.edge, needed);
  else
    hold_by_axis(survey, hull, contact.ends[0], dc_contact_axis(&contact, side), needed);
}

static void survey_spot(Survey *survey, const DcSpot *spot) {
  const DcFigure *figure = survey->space->figures[spot->side];
  g_array_set_size(survey->rows, 0);
  survey->stance = dc_stance_of(spot->at);
  survey->worst = STRIDE_REACH * survey->stride;
  survey->coarse = FALSE;
  for (guint i = 0; i < figure->n_pieces; i++)
    survey_chord(survey, &figure->pieces[i], survey->space->border->root);
}

/* Keeps the surveyed spot if it fits and is the best so far. A spot that only touches must be
 * larger by more than it crosses. */
static void consider(const Survey *survey, DcSpot spot, DcSpot *best, double *best_worth) {
  const DcSpace *space = survey->space;
  double shortfall = MAX(0, space->low[DC_SCALE] - spot.at[DC_SCALE]);
  double crossing = MAX(0, shortfall - survey->worst);
  spot.at[DC_SCALE] += shortfall;
  double worth = spot.at[DC_SCALE] - PENALTY * crossing;
  if (crossing <= DC_TOUCH && worth > *best_worth &&
      dc_border_contains(space->border, survey->stance.place)) {
    *best = spot;
    *best_worth = worth;
  }
}

static gboolean plan_step(const Survey *survey, const DcSpot *spot, DcLpAnswer *step) {
  const DcSpace *space = survey->space;
  double scale = spot->at[DC_SCALE], stride = survey->stride;
  double low[DC_LP_SIZE] = {-1, -1, -1, -1, 0}, high[DC_LP_SIZE] = {1, 1, 1, 1, 1e15};
  high[DC_SCALE] = CLAMP((space->max_scale - scale) / stride, 0, 1);
  if (!space->turns_freely) {
    low[DC_ANGLE] = CLAMP((space->low[DC_ANGLE] - spot->at[DC_ANGLE]) * scale / stride, -1, 0);
    high[DC_ANGLE] = CLAMP((space->high[DC_ANGLE] - spot->at[DC_ANGLE]) * scale / stride, 0, 1);
  }
  return dc_lp_solve((DcLpRow *)survey->rows->data, survey->rows->len,
                     (double[DC_LP_SIZE]){1, 0, 0, 0, -PENALTY}, low, high, step);
}

/* The stride for the next step, after `step`, which followed `before`. */
static double next_stride(const Survey *survey, const double *step, const double *before) {
  double longest = 0, agreement = 0;
  for (int k = 0; k < DC_AXES; k++) {
    longest = MAX(longest, fabs(step[k]));
    agreement += step[k] * before[k];
  }
  double stride = survey->stride, crossing = MAX(0, -survey->worst);
  if (step[CROSSING] * stride > DC_TOUCH && step[CROSSING] * stride < 0.9 * crossing)
    return stride * (longest > 0.99 ? 2 : 1);
  if (longest < 0.99)
    return stride * CLAMP(longest, 0.03, 0.6);
  /* A full stride that gains nothing runs along a ridge; it need only be short enough to fit. */
  if (fabs(step[DC_SCALE]) < 1e-6)
    return stride * 0.03;
  return stride * (agreement > 0 && step[DC_SCALE] > 0 ? 1.6 : agreement == 0 ? 1 : 0.4);
}

DcPolish dc_polish(const DcSpace *space, const DcSpot *start, double stride, double rival,
                   const DcRun *run) {
  const DcFigure *figure = space->figures[start->side];
  g_autoptr(GArray) rows = g_array_sized_new(FALSE, FALSE, sizeof(DcLpRow), 128);
  g_autofree double *edge_gaps = g_new(double, figure->max_padded);
  Survey survey = {.space = space, .rows = rows, .edge_gaps = edge_gaps, .stride = stride};
  DcPolish result = {.last = *start};
  DcSpot *spot = &result.last;
  DcLpAnswer step = {0}, before = {0};
  double worth = -INFINITY;
  spot->at[DC_SCALE] = MIN(spot->at[DC_SCALE], space->max_scale);
  for (int count = 0; count < MAX_STEPS; count++) {
    survey.stride = CLAMP(survey.stride, SETTLED, spot->at[DC_SCALE] / 4);
    survey_spot(&survey, spot);
    consider(&survey, *spot, &result.spot, &worth);
    survey.work += rows->len / 2;
    if ((run && dc_run_is_over(run)) || !plan_step(&survey, spot, &step))
      break;
    double gain = step.x[DC_SCALE] * survey.stride, left = step.x[CROSSING] * survey.stride;
    gboolean mended = -survey.worst <= MAX(0, left * 1.01 - INSET / 2);
    if (mended && !survey.coarse && fabs(gain) <= 10 * SETTLED)
      break;
    for (int k = 0; k < DC_AXES; k++)
      spot->at[k] += step.x[k] * survey.stride / (k == DC_ANGLE ? survey.stance.scale : 1);
    double next = next_stride(&survey, step.x, before.x);
    if (next < survey.stride && spot->at[DC_SCALE] + next < rival)
      break;
    if (survey.stride <= SETTLED || spot->at[DC_SCALE] < space->low[DC_SCALE] / 64)
      break;
    survey.stride = next;
    before = step;
  }
  result.work = survey.work;
  return result;
}
