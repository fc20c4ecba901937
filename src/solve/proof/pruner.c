#include "solve/proof/pruner.h"

#include "solve/fit/simplex.h"
#include "solve/proof/constraints.h"

/* None of these but SMALLEST bears on what is proved, only on how soon. */

/* Boxes wider than these, in radians and in diamond radii, are judged by their inner disc alone. */
#define WIDEST_TURN 0.4
#define WIDEST_DRIFT 0.28
/* Probes are tried while the box moves the diamond by this many radii. */
#define LEAST_PROBED 0.04
/* The detail is at most a part of the half-width that was last split; and a part of the surplus,
 * unless that is finer than the constraints' own second-order error. A chord that is well clear may
 * be coarser. Pieces are taken finer. */
#define DETAIL 0.55
#define SURPLUS_DETAIL 0.7
#define FINEST_DETAIL 1
#define DISTANT_DETAIL 0.5
#define PIECE_DETAIL 0.5
#define NOVELTY_WEIGHT 2.5
/* As parts of the box's motion: candidates further apart give no constraints; and those with no
 * more to spare are tried first in its halves. */
#define WORTH_CONSTRAINING 0.35
#define NEARLY_BINDING 0.005
/* The others wait, so many times running, while the answer breaks those by this part of its
 * surplus. */
#define MAX_DEFERRED 8
#define EXPLAINED 0.5
#define LEAST_BLAME 0.7
/* A box that shrank to this part of its volume is looked at again before it is split. */
#define SHRUNK 0.5
#define SHRUNK_AGAIN 0.3
#define SMALLEST 1e-12
/* As a part of the box size. */
#define HEADROOM 0.1

enum {
  SURPLUS = DC_AXES
};

struct DcPruner {
  const DcSpace *space;
  double *edge_gaps;
  DcConstraint *constraints;
  DcLpRow *rows;
  guint *sources; /* for each constraint: its candidate, in the batch being made */
  guint n_constraints, capacity;
  /* The box in hand. */
  const DcCover *cover;
  DcExtent extent;
  double detail;
  double growth; /* how far the headroom lies above the box */
  DcBatch *to;
};

DcPruner *dc_pruner_new(const DcSpace *space) {
  DcPruner *self = g_new0(DcPruner, 1);
  self->space = space;
  self->edge_gaps = g_new(
      double, MAX(space->covers[0]->max_padded, space->covers[space->n_sides - 1]->max_padded));
  return self;
}

void dc_pruner_free(DcPruner *self) {
  g_free(self->edge_gaps);
  g_free(self->constraints);
  g_free(self->rows);
  g_free(self->sources);
  g_free(self);
}

/* Tests the disc inside the diamond, which no turn changes. Returns FALSE if the box is empty. */
static gboolean test_disc(DcPruner *self, DcPoseBox *box) {
  DcPoint centre = {(box->low[DC_X] + box->high[DC_X]) / 2, (box->low[DC_Y] + box->high[DC_Y]) / 2};
  double drift =
      dc_point_length((DcPoint){dc_pose_box_half(box, DC_X), dc_pose_box_half(box, DC_Y)});
  double room = dc_border_room(self->space->border, centre, NULL);
  double inradius = self->cover->inradius, most = (room + drift + DC_PAD) / inradius;
  self->to->work += 8;
  box->max_scale = MIN(box->max_scale, most);
  box->high[DC_SCALE] = MIN(box->high[DC_SCALE], most);
  box->inside |= room > drift || (room > 0 && drift < inradius * box->low[DC_SCALE]);
  box->guess.at[DC_SCALE] = MIN(room / sqrt(inradius), box->low[DC_SCALE] + room);
  box->guess.at[DC_X] = centre.x;
  box->guess.at[DC_Y] = centre.y;
  box->promise = room - box->low[DC_SCALE];
  return most >= box->low[DC_SCALE];
}

/* A thin arm hardly overlaps a wall, however far it sticks out; but its points then lie far outside
 * the stone. Returns FALSE if the box is empty. */
static gboolean test_probes(DcPruner *self) {
  const DcExtent *extent = &self->extent;
  if (extent->drift + extent->swing < LEAST_PROBED * extent->frame.scale)
    return TRUE;
  DcPoint turn = dc_point_scale(extent->frame.turn, extent->frame.scale);
  for (guint i = 0; i < self->cover->n_probes; i++) {
    DcPoint probe = self->cover->probes[i];
    DcPoint place = dc_point_add(extent->frame.place, dc_point_turn(probe, turn));
    double motion = extent->drift + extent->swing * dc_point_length(probe) + DC_PAD;
    self->to->work += 2;
    if (dc_border_is_outside(self->space->border, place, motion))
      return FALSE;
  }
  return TRUE;
}

/* Keeps what can meet of the candidate, and adds its constraints. FALSE if the box is empty. */
static gboolean visit(DcPruner *self, DcCandidate candidate) {
  const DcChord *chord = &self->space->border->chords[candidate.chord];
  const DcPiece *piece = &self->cover->pieces[candidate.piece];
  const DcExtent *extent = &self->extent;
  double motion = extent->drift + (extent->swing + self->growth) * piece->reach;
  if (dc_separation_is_far(piece, chord, &extent->frame, motion))
    return TRUE;
  if (!chord->group) {
    const DcConvex *convex =
        dc_piece_level(piece, PIECE_DETAIL * self->detail / extent->frame.scale);
    DcSeparation separation;
    dc_separation_measure(&separation, convex, chord, &extent->frame, self->edge_gaps);
    self->to->work++;
    double surplus = separation.gap - chord->clearance;
    if (surplus - chord->radius - convex->error * extent->frame.scale > motion)
      return TRUE;
    if (chord->radius <= MAX(self->detail, surplus * DISTANT_DETAIL)) {
      *dc_batch_add_candidates(self->to, 1) = candidate;
      if (surplus > motion * WORTH_CONSTRAINING)
        return TRUE;
      if (self->n_constraints + DC_MAX_CONSTRAINTS > self->capacity) {
        self->capacity = 2 * self->capacity + 16 * DC_MAX_CONSTRAINTS;
        self->constraints = g_renew(DcConstraint, self->constraints, self->capacity);
        self->rows = g_renew(DcLpRow, self->rows, self->capacity);
        self->sources = g_renew(guint, self->sources, self->capacity);
      }
      int n = dc_constraints_derive(&separation, self->edge_gaps, convex, self->space->border,
                                    chord, extent, self->constraints + self->n_constraints);
      for (int i = 0; i < n; i++)
        self->sources[self->n_constraints++] = self->to->n_candidates - 1;
      return n >= 0;
    }
  }
  return visit(self, (DcCandidate){candidate.piece, chord->child[0]}) &&
         visit(self, (DcCandidate){candidate.piece, chord->child[1]});
}

static void start_candidates(DcPruner *self, DcPoseBox *box) {
  self->n_constraints = 0;
  self->detail = box->detail;
  /* A star's box moves up with the target, and must then find its candidates anew. */
  if (box->headroom < box->high[DC_SCALE]) {
    box->n = box->n_binding = box->n_active = 0;
    box->headroom = INFINITY;
  }
  double wanted = self->cover->star ? HEADROOM * dc_pose_box_size(box) : 0;
  box->headroom = MIN(box->headroom, box->high[DC_SCALE] + wanted);
  self->growth = box->headroom - box->high[DC_SCALE];
}

static gboolean visit_each(DcPruner *self, const DcCandidate *candidates, guint first, guint end) {
  for (guint i = first; i < end; i++)
    if (!visit(self, candidates[i]))
      return FALSE;
  return TRUE;
}

/* Brings in the pieces that now add enough to the others. */
static gboolean visit_new_pieces(DcPruner *self, DcPoseBox *box) {
  const DcCover *cover = self->cover;
  for (; box->n_active < cover->n_pieces &&
         cover->pieces[box->n_active].novelty * NOVELTY_WEIGHT * box->low[DC_SCALE] >= box->detail;
       box->n_active++)
    if (!visit(self, (DcCandidate){box->n_active, self->space->border->root}))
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

/* Finds the pose that meets the constraints with the most to spare, in coordinates where the box
 * runs from -1 to 1, and shrinks `low` and `high`. Returns FALSE if the constraints cannot all be
 * met. */
static gboolean relax(DcPruner *self, double *low, double *high, DcLpAnswer *answer) {
  const DcExtent *extent = &self->extent;
  double unit = 1 / (extent->drift + extent->swing + SMALLEST);
  guint n = 0;
  for (const DcConstraint *constraint = self->constraints;
       constraint < self->constraints + self->n_constraints; constraint++) {
    DcLpRow *row = &self->rows[n];
    double spread = 0;
    for (int k = 0; k < DC_AXES; k++) {
      row->a[k] = constraint->tangent.slope[k] * extent->half[k] * unit;
      spread += fabs(row->a[k]);
    }
    row->a[SURPLUS] = -1;
    row->b = (constraint->tangent.value + constraint->slack) * unit;
    if (row->b >= spread)
      continue;
    if (!tighten(row, low, high))
      return FALSE;
    n++;
  }
  dc_lp_solve(self->rows, n, (double[DC_LP_SIZE]){[SURPLUS] = 1}, low, high, answer);
  DcLpRow sum = {{0}, 0};
  for (int i = 0; i < DC_LP_SIZE; i++) {
    if (answer->row[i] < 0)
      continue;
    const DcLpRow *row = &self->rows[answer->row[i]];
    for (int k = 0; k < DC_AXES; k++)
      sum.a[k] += answer->weight[i] * row->a[k];
    sum.b += answer->weight[i] * row->b;
  }
  answer->x[SURPLUS] /= unit;
  return tighten(&sum, low, high);
}

static inline double value_at(const DcConstraint *constraint, const DcExtent *extent,
                              const DcLpAnswer *answer) {
  double value = constraint->tangent.value;
  for (int k = 0; k < DC_AXES; k++)
    value += constraint->tangent.slope[k] * answer->x[k] * extent->half[k];
  return value;
}

/* Whether the answer breaks some constraint but for its slack: then others would add little. */
static gboolean is_explained(const DcPruner *self, const DcLpAnswer *answer) {
  for (guint i = 0; i < self->n_constraints; i++)
    if (value_at(&self->constraints[i], &self->extent, answer) < -EXPLAINED * answer->x[SURPLUS])
      return TRUE;
  return FALSE;
}

/* Puts first the candidates, from `first` on, that nearly bind at the answer. Returns how many. */
static guint gather_binding(DcPruner *self, guint first, const DcLpAnswer *answer) {
  double most = answer->x[SURPLUS] + NEARLY_BINDING * (self->extent.drift + self->extent.swing);
  DcCandidate *candidates = self->to->candidates;
  guint next = first, last = G_MAXUINT;
  for (guint i = 0; i < self->n_constraints; i++) {
    const DcConstraint *constraint = &self->constraints[i];
    if (self->sources[i] == last ||
        value_at(constraint, &self->extent, answer) + constraint->slack > most)
      continue;
    last = self->sources[i];
    DcCandidate binding = candidates[last];
    candidates[last] = candidates[next];
    candidates[next++] = binding;
  }
  return next - first;
}

/* The candidates that bound the parent come first. Often they alone empty the box, or show that it
 * must be split again, and the others are passed on unseen. */
static gboolean constrain(DcPruner *self, DcPoseBox *box, const DcBatch *from, double *low,
                          double *high, DcLpAnswer *answer) {
  start_candidates(self, box);
  static const DcCandidate none;
  const DcCandidate *candidates = box->n > 0 ? from->candidates + box->first : &none;
  guint seen = box->n_binding < box->n ? box->n_binding : 0;
  if (seen > 0) {
    if (!visit_each(self, candidates, 0, seen) || !relax(self, low, high, answer))
      return FALSE;
    if (box->deferred < MAX_DEFERRED && is_explained(self, answer)) {
      box->deferred++;
      memcpy(dc_batch_add_candidates(self->to, box->n - seen), candidates + seen,
             (box->n - seen) * sizeof *candidates);
      return TRUE;
    }
  }
  box->deferred = 0;
  return visit_each(self, candidates, seen, box->n) && visit_new_pieces(self, box) &&
         relax(self, low, high, answer);
}

/* Sets the box's guess and promise, and returns the axis most to blame for its survival. */
static int appraise(const DcPruner *self, DcPoseBox *box, const double *centre,
                    const DcLpAnswer *answer) {
  const double *half = self->extent.half;
  double blame[DC_AXES] = {0}, step[DC_AXES];
  double at_centre = self->extent.drift + self->extent.swing, at_answer = at_centre;
  for (int k = 0; k < DC_AXES; k++)
    step[k] = CLAMP(answer->x[k], -1, 1) * half[k];
  for (const DcConstraint *constraint = self->constraints;
       constraint < self->constraints + self->n_constraints; constraint++) {
    double value = constraint->tangent.value, total = SMALLEST * SMALLEST;
    at_centre = MIN(at_centre, value);
    for (int k = 0; k < DC_AXES; k++) {
      value += constraint->tangent.slope[k] * step[k];
      total += constraint->blame[k];
    }
    at_answer = MIN(at_answer, value);
    double shortfall = answer->x[SURPLUS] - value;
    if (shortfall > 0)
      for (int k = 0; k < DC_AXES; k++)
        blame[k] += MIN(shortfall / total, 1) * constraint->blame[k];
  }
  box->promise = MAX(at_centre, at_answer);
  int axis = dc_pose_box_longest(box);
  /* Blame too small to explain what is spare means that the constraints miss the cause. */
  double most = answer->x[SURPLUS] * LEAST_BLAME;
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

static gboolean test_candidates(DcPruner *self, DcPoseBox *box, const DcBatch *from) {
  double low[DC_LP_SIZE] = {-1, -1, -1, -1, -1e3}, high[DC_LP_SIZE] = {1, 1, 1, 1, 2};
  DcLpAnswer answer;
  guint first = self->to->n_candidates;
  self->extent = dc_extent_of(box->low, box->high);
  if (!test_probes(self) || !constrain(self, box, from, low, high, &answer))
    return FALSE;
  box->n_binding = gather_binding(self, first, &answer);
  double centre[DC_AXES], volume = 1;
  for (int k = 0; k < DC_AXES; k++) {
    double half = self->extent.half[k];
    centre[k] = (box->low[k] + box->high[k]) / 2;
    box->low[k] += (low[k] + 1) * half;
    box->high[k] = MAX(box->low[k], box->high[k] + (high[k] - 1) * half);
    volume *= (high[k] - low[k]) / 2;
  }
  int axis = appraise(self, box, centre, &answer);

  gboolean again = volume < SHRUNK && (box->split != DC_SPLIT_NONE || volume < SHRUNK_AGAIN);
  double length = dc_pose_box_half(box, again ? dc_pose_box_longest(box) : axis);
  double fine =
      MAX(answer.x[SURPLUS] * SURPLUS_DETAIL, length * length * FINEST_DETAIL / box->low[DC_SCALE]);
  box->detail = MIN(box->detail, MIN(DETAIL * length, fine));
  box->split = again ? DC_SPLIT_NONE : (guint)axis;
  return TRUE;
}

static void judge(DcPruner *self, DcPoseBox box, const DcBatch *from, gboolean moved) {
  int wider = dc_pose_box_half(&box, DC_X) > dc_pose_box_half(&box, DC_Y) ? DC_X : DC_Y;
  gboolean wide = box.n_active == 0 && dc_pose_box_half(&box, wider) >
                                           WIDEST_DRIFT * (box.low[DC_SCALE] + self->space->margin);
  if (((moved && box.n_active == 0) || !box.inside) && !test_disc(self, &box))
    return;
  guint first = self->to->n_candidates;
  double size = dc_pose_box_size(&box);
  if (wide || box.high[DC_ANGLE] - box.low[DC_ANGLE] > 2 * WIDEST_TURN) {
    box.split = wide ? wider : DC_ANGLE;
    box.guess.at[DC_ANGLE] = (box.low[DC_ANGLE] + box.high[DC_ANGLE]) / 2;
  } else {
    box.detail = MIN(box.detail, DETAIL * size);
    if (!test_candidates(self, &box, from)) {
      self->to->n_candidates = first;
      return;
    }
    if (!box.inside && dc_pose_box_half(&box, wider) > dc_pose_box_size(&box) / 2)
      box.split = wider;
  }
  if (size <= SMALLEST && box.n_active > 0)
    box.split = DC_SPLIT_TOO_SMALL;
  box.first = first;
  box.n = self->to->n_candidates - first;
  g_array_append_val(self->to->boxes, box);
}

void dc_pruner_prune(DcPruner *self, const DcPoseBox *box, const DcBatch *from, double target,
                     DcBatch *to) {
  self->to = to;
  self->cover = self->space->covers[box->guess.side];
  DcPoseBox part = *box;
  /* What fits at a larger scale would fit at the target too, if the diamond is a star. */
  part.low[DC_SCALE] = self->cover->star ? target : MAX(part.low[DC_SCALE], target);
  if (self->cover->star)
    part.high[DC_SCALE] = target;
  if (part.low[DC_SCALE] > MIN(part.high[DC_SCALE], part.max_scale))
    return;
  guint axis = box->split;
  if (axis >= DC_AXES) {
    judge(self, part, from, TRUE);
    return;
  }
  DcPoseBox other = part;
  part.high[axis] = other.low[axis] = (part.low[axis] + part.high[axis]) / 2;
  judge(self, part, from, axis >= DC_X);
  judge(self, other, from, axis >= DC_X);
}
