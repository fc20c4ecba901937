#include "solve/search/sieve.h"

#include "solve/search/cuts.h"
#include "solve/search/simplex.h"

/* Boxes wider than these, in radians and in diamond radii, are judged by their inner disc alone. */
#define WIDEST_TURN 0.8
#define WIDEST_DRIFT 0.2
/* None of the next five bears on what is proved, only on how soon. The detail is at most a part of
 * the half-width that was last split; and a part of what was spare, unless that is finer than the
 * cuts' own second-order error. A chord that is well clear may be coarser. */
#define DETAIL 0.4
#define SPARE_DETAIL 0.7
#define FINEST_DETAIL 0.1
#define DISTANT_DETAIL 0.8
/* Pairs further apart than this part of the box's motion give no cuts. */
#define WORTH_CUTTING 0.35
#define LEAST_BLAME 0.7
/* A box that shrank to this part of its volume is looked at again before it is split. */
#define SHRUNK 0.3
#define SMALLEST 1e-12
/* As a part of the box size. */
#define HEADROOM 0.1

enum {
  SPARE = DC_AXES
};

struct DcSieve {
  const DcSpace *space;
  double *edge_gaps;
  DcBoxCut *cuts;
  DcLpRow *rows;
  guint n_cuts, capacity;
  /* The box in hand. */
  const DcFigure *figure;
  DcExtent extent;
  double detail;
  double growth; /* how far the headroom lies above the box */
  DcBatch *to;
};

DcSieve *dc_sieve_new(const DcSpace *space) {
  DcSieve *sieve = g_new0(DcSieve, 1);
  sieve->space = space;
  sieve->edge_gaps = g_new(
      double, MAX(space->figures[0]->max_padded, space->figures[space->n_sides - 1]->max_padded));
  return sieve;
}

void dc_sieve_free(DcSieve *sieve) {
  g_free(sieve->edge_gaps);
  g_free(sieve->cuts);
  g_free(sieve->rows);
  g_free(sieve);
}

/* Tests the disc inside the diamond, which no turn changes. Returns FALSE if the box is empty. */
static gboolean test_disc(DcSieve *sieve, DcPoseBox *box) {
  DcPoint centre = {(box->low[DC_X] + box->high[DC_X]) / 2, (box->low[DC_Y] + box->high[DC_Y]) / 2};
  double drift =
      dc_point_length((DcPoint){dc_pose_box_half(box, DC_X), dc_pose_box_half(box, DC_Y)});
  double room = dc_border_room(sieve->space->border, centre, NULL);
  double inradius = sieve->figure->inradius, most = (room + drift + DC_PAD) / inradius;
  sieve->to->work += 8;
  box->ceiling = MIN(box->ceiling, most);
  box->high[DC_SCALE] = MIN(box->high[DC_SCALE], most);
  box->inside |= room > drift || (room > 0 && drift < inradius * box->low[DC_SCALE]);
  box->guess.at[DC_SCALE] = MIN(room / sqrt(inradius), box->low[DC_SCALE] + room);
  box->guess.at[DC_X] = centre.x;
  box->guess.at[DC_Y] = centre.y;
  box->promise = room - box->low[DC_SCALE];
  return most >= box->low[DC_SCALE];
}

/* Keeps the pair or its finer parts if they can meet, and cuts by them. FALSE if the box is empty.
 */
static gboolean visit(DcSieve *sieve, DcPair pair) {
  const DcChord *chord = &sieve->space->border->chords[pair.chord];
  const DcPiece *piece = &sieve->figure->pieces[pair.piece];
  const DcExtent *extent = &sieve->extent;
  double motion = extent->drift + (extent->swing + sieve->growth) * piece->reach;
  if (dc_contact_is_far(piece, chord, &extent->stance, motion))
    return TRUE;
  if (!chord->group) {
    const DcHull *hull = dc_piece_hull(piece, sieve->detail / extent->stance.scale);
    DcContact contact;
    dc_contact_measure(&contact, hull, chord, &extent->stance, sieve->edge_gaps);
    sieve->to->work++;
    double spare = contact.gap - chord->clearance;
    if (spare - chord->radius - hull->error * extent->stance.scale > motion)
      return TRUE;
    if (chord->radius <= MAX(sieve->detail, spare * DISTANT_DETAIL)) {
      *dc_batch_add_pairs(sieve->to, 1) = pair;
      if (spare > motion * WORTH_CUTTING)
        return TRUE;
      if (sieve->n_cuts + DC_MAX_CUTS > sieve->capacity) {
        sieve->capacity = 2 * sieve->capacity + 16 * DC_MAX_CUTS;
        sieve->cuts = g_renew(DcBoxCut, sieve->cuts, sieve->capacity);
        sieve->rows = g_renew(DcLpRow, sieve->rows, sieve->capacity);
      }
      int n = dc_cuts_derive(&contact, sieve->edge_gaps, hull, chord, extent,
                             sieve->cuts + sieve->n_cuts);
      sieve->n_cuts += MAX(n, 0);
      return n >= 0;
    }
  }
  return visit(sieve, (DcPair){pair.piece, chord->child[0]}) &&
         visit(sieve, (DcPair){pair.piece, chord->child[1]});
}

static gboolean visit_pairs(DcSieve *sieve, DcPoseBox *box, const DcBatch *from) {
  const DcFigure *figure = sieve->figure;
  sieve->n_cuts = 0;
  sieve->detail = box->detail;
  /* A star's box moves up with the target, and must then find its pairs anew. */
  if (box->headroom < box->high[DC_SCALE]) {
    box->n = box->awake = 0;
    box->headroom = INFINITY;
  }
  double wanted = figure->star ? HEADROOM * dc_pose_box_size(box) : 0;
  box->headroom = MIN(box->headroom, box->high[DC_SCALE] + wanted);
  sieve->growth = box->headroom - box->high[DC_SCALE];
  for (guint i = 0; i < box->n; i++)
    if (!visit(sieve, from->pairs[box->first + i]))
      return FALSE;
  for (; box->awake < figure->n_pieces &&
         figure->pieces[box->awake].novelty * box->low[DC_SCALE] >= box->detail;
       box->awake++)
    if (!visit(sieve, (DcPair){box->awake, sieve->space->border->root}))
      return FALSE;
  return TRUE;
}

/* Shrinks the ranges to where the row can hold. Returns FALSE if that is nowhere. */
static inline gboolean tighten(const DcLpRow *row, double *low, double *high) {
  double peak = row->b;
  for (int k = 0; k < DC_AXES; k++)
    peak += MAX(row->a[k] * low[k], row->a[k] * high[k]);
  if (peak < 0)
    return FALSE;
  for (int k = 0; k < DC_AXES; k++) {
    if (fabs(row->a[k]) * (high[k] - low[k]) <= peak)
      continue;
    if (row->a[k] > 0)
      low[k] = high[k] - peak / row->a[k];
    else
      high[k] = low[k] - peak / row->a[k];
  }
  return TRUE;
}

/* Finds the pose that meets the cuts with the most to spare, in coordinates where the box runs from
 * -1 to 1, and shrinks `low` and `high`. Returns FALSE if the cuts cannot all be met. */
static gboolean relax(DcSieve *sieve, double *low, double *high, DcLpAnswer *answer) {
  const DcExtent *extent = &sieve->extent;
  double unit = 1 / (extent->drift + extent->swing + SMALLEST);
  guint n = 0;
  for (const DcBoxCut *cut = sieve->cuts; cut < sieve->cuts + sieve->n_cuts; cut++) {
    DcLpRow *row = &sieve->rows[n];
    double spread = 0;
    for (int k = 0; k < DC_AXES; k++) {
      row->a[k] = cut->tangent.slope[k] * extent->half[k] * unit;
      spread += fabs(row->a[k]);
    }
    row->a[SPARE] = -1;
    row->b = (cut->tangent.value + cut->slack) * unit;
    if (row->b >= spread)
      continue;
    if (!tighten(row, low, high))
      return FALSE;
    n++;
  }
  dc_lp_solve(sieve->rows, n, (double[DC_LP_SIZE]){[SPARE] = 1}, low, high, answer);
  DcLpRow sum = {{0}, 0};
  for (int i = 0; i < DC_LP_SIZE; i++) {
    if (answer->row[i] < 0)
      continue;
    const DcLpRow *row = &sieve->rows[answer->row[i]];
    for (int k = 0; k < DC_AXES; k++)
      sum.a[k] += answer->weight[i] * row->a[k];
    sum.b += answer->weight[i] * row->b;
  }
  answer->x[SPARE] /= unit;
  return tighten(&sum, low, high);
}

/* Sets the box's guess and promise, and returns the axis most to blame for its survival. */
static int appraise(const DcSieve *sieve, DcPoseBox *box, const double *centre,
                    const DcLpAnswer *answer) {
  const double *half = sieve->extent.half;
  double blame[DC_AXES] = {0}, step[DC_AXES];
  double at_centre = sieve->extent.drift + sieve->extent.swing, at_answer = at_centre;
  for (int k = 0; k < DC_AXES; k++)
    step[k] = CLAMP(answer->x[k], -1, 1) * half[k];
  for (const DcBoxCut *cut = sieve->cuts; cut < sieve->cuts + sieve->n_cuts; cut++) {
    double value = cut->tangent.value, total = SMALLEST * SMALLEST;
    at_centre = MIN(at_centre, value);
    for (int k = 0; k < DC_AXES; k++) {
      value += cut->tangent.slope[k] * step[k];
      total += cut->blame[k];
    }
    at_answer = MIN(at_answer, value);
    double shortfall = answer->x[SPARE] - value;
    if (shortfall > 0)
      for (int k = 0; k < DC_AXES; k++)
        blame[k] += MIN(shortfall / total, 1) * cut->blame[k];
  }
  box->promise = MAX(at_centre, at_answer);
  int axis = dc_pose_box_longest(box);
  /* Blame too small to explain what is spare means that the cuts miss the cause. */
  double most = answer->x[SPARE] * LEAST_BLAME;
  for (int k = 0; k < DC_AXES; k++) {
    box->guess.at[k] = centre[k] + (at_answer > at_centre ? step[k] : 0);
    double share = half[k] > 0 ? blame[k] * (box->high[k] - box->low[k]) / half[k] : 0;
    if (share > most && dc_pose_box_half(box, k) > SMALLEST) {
      most = share;
      axis = k;
    }
  }
  return axis;
}

static gboolean test_pairs(DcSieve *sieve, DcPoseBox *box, const DcBatch *from) {
  sieve->extent = dc_extent_of(box->low, box->high);
  double low[DC_LP_SIZE] = {-1, -1, -1, -1, -1e3}, high[DC_LP_SIZE] = {1, 1, 1, 1, 2};
  DcLpAnswer answer;
  if (!visit_pairs(sieve, box, from) || !relax(sieve, low, high, &answer))
    return FALSE;
  double centre[DC_AXES], volume = 1;
  for (int k = 0; k < DC_AXES; k++) {
    double half = sieve->extent.half[k];
    centre[k] = (box->low[k] + box->high[k]) / 2;
    box->low[k] += (low[k] + 1) * half;
    box->high[k] = MAX(box->low[k], box->high[k] + (high[k] - 1) * half);
    volume *= (high[k] - low[k]) / 2;
  }
  int axis = appraise(sieve, box, centre, &answer);

  gboolean again = volume < SHRUNK && box->split != DC_SPLIT_NONE;
  double length = dc_pose_box_half(box, again ? dc_pose_box_longest(box) : axis);
  double fine =
      MAX(answer.x[SPARE] * SPARE_DETAIL, length * length * FINEST_DETAIL / box->low[DC_SCALE]);
  box->detail = MIN(box->detail, MIN(DETAIL * length, fine));
  box->split = again ? DC_SPLIT_NONE : (guint)axis;
  return TRUE;
}

static void judge(DcSieve *sieve, DcPoseBox box, const DcBatch *from, gboolean moved) {
  int wider = dc_pose_box_half(&box, DC_X) > dc_pose_box_half(&box, DC_Y) ? DC_X : DC_Y;
  gboolean wide =
      box.awake == 0 && dc_pose_box_half(&box, wider) > WIDEST_DRIFT * box.low[DC_SCALE];
  if (((moved && box.awake == 0) || !box.inside) && !test_disc(sieve, &box))
    return;
  guint first = sieve->to->n_pairs;
  double size = dc_pose_box_size(&box);
  if (wide || box.high[DC_ANGLE] - box.low[DC_ANGLE] > 2 * WIDEST_TURN) {
    box.split = wide ? wider : DC_ANGLE;
    box.guess.at[DC_ANGLE] = (box.low[DC_ANGLE] + box.high[DC_ANGLE]) / 2;
  } else {
    box.detail = MIN(box.detail, DETAIL * size);
    if (!test_pairs(sieve, &box, from)) {
      sieve->to->n_pairs = first;
      return;
    }
    if (!box.inside && dc_pose_box_half(&box, wider) > dc_pose_box_size(&box) / 2)
      box.split = wider;
  }
  if (size <= SMALLEST && box.awake > 0)
    box.split = DC_SPLIT_TOO_SMALL;
  box.first = first;
  box.n = sieve->to->n_pairs - first;
  g_array_append_val(sieve->to->boxes, box);
}

void dc_sieve_sift(DcSieve *sieve, const DcPoseBox *box, const DcBatch *from, double target,
                   DcBatch *to) {
  sieve->to = to;
  sieve->figure = sieve->space->figures[box->guess.side];
  DcPoseBox part = *box;
  /* What fits at a larger scale would fit at the target too, if the diamond is a star. */
  part.low[DC_SCALE] = sieve->figure->star ? target : MAX(part.low[DC_SCALE], target);
  if (sieve->figure->star)
    part.high[DC_SCALE] = target;
  if (part.low[DC_SCALE] > MIN(part.high[DC_SCALE], part.ceiling))
    return;
  guint axis = box->split;
  if (axis >= DC_AXES) {
    judge(sieve, part, from, TRUE);
    return;
  }
  DcPoseBox other = part;
  part.high[axis] = other.low[axis] = (part.low[axis] + part.high[axis]) / 2;
  judge(sieve, part, from, axis >= DC_X);
  judge(sieve, other, from, axis >= DC_X);
}
