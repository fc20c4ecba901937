#include "solve/search/search.h"

#include "solve/fit/polish.h"
#include "solve/proof/proof.h"

/* Work is counted in separations measured, never in time, so that every run takes the same path. */
#define WORK_PER_SEPARATION 100
#define POLISH_SHARE 0.15
#define POLISH_TAPER                                                                               \
  20000 /* beyond this much work, its share falls, unless the diamond is intricate */
#define POLISH_ALLOWANCE 1500
/* After this much work, a quarter of the rest goes to proving looser bounds, each LOOSE_STEP times
 * tighter than the last, so that a run which is interrupted has one to show. */
#define LOOSE_FROM 2000000
#define INTRICATE_LOOSE_FROM 100000
#define FEW_PIECES 4
#define LOOSEST_GAP 0.25
#define LOOSE_STEP 4
/* Closer than this, rounding decides. */
#define LEAST_GAP 1e-9
#define LIKE_A_COPY 1e-3 /* in area */
#define REMEMBERED 32
/* As a part of the scale. */
#define FIRST_STRIDE 0.1

typedef struct {
  const DcSpace *space;
  DcRun *run; /* NULL during a quick fit */
  const DcRun *clock;
  DcUnitPose best;
  double bound;
  guint64 prune_work, polish_work, loose_work;
  DcUnitPose polished[REMEMBERED]; /* where the latest polishes ended */
  guint n_polished;
} Search;

/* Such a diamond may fit large where it does not fit small, so a good fit is hard to come by. */
static gboolean is_intricate(const DcSpace *space) {
  return !space->covers[0]->star && space->covers[0]->n_pieces > FEW_PIECES;
}

static void report(const Search *search) {
  const DcSubproblem *subproblem = &search->space->subproblem;
  if (!search->run || !search->run->callback || subproblem->quiet)
    return;
  DcFit fit = dc_space_fit(search->space, &search->best, search->bound);
  g_autoptr(DcIterate) iterate = dc_subproblem_iterate(subproblem, DC_ITERATE_PROGRESS, &fit);
  dc_run_emit(search->run, iterate);
}

static double target_for(const Search *search, double gap) {
  return fmax(dc_space_target(search->space, &search->best, gap), search->space->low[DC_SCALE]);
}

static gboolean was_polished(const Search *search, const DcPoseBox *box) {
  for (guint i = 0; i <= MIN(search->n_polished, REMEMBERED); i++) {
    const DcUnitPose *pose = i == 0 ? &search->best : &search->polished[i - 1];
    gboolean near = pose->side == box->guess.side && pose->at[DC_SCALE] > 0;
    for (int k = DC_ANGLE; k < DC_AXES && near; k++) {
      double apart = pose->at[k] - (box->low[k] + box->high[k]) / 2;
      if (k == DC_ANGLE)
        apart = remainder(apart, 2 * G_PI);
      near = fabs(apart) <= (box->high[k] - box->low[k]);
    }
    if (near)
      return TRUE;
  }
  return FALSE;
}

/* The most promising box, leaving out those that would lead back to a known optimum. */
static const DcPoseBox *choose_box(const Search *search, const DcBatch *batch) {
  const DcPoseBox *chosen = NULL;
  for (guint i = 0; i < batch->boxes->len; i++) {
    const DcPoseBox *box = dc_batch_box(batch, i);
    if (box->guess.at[DC_SCALE] <= 0 || (chosen && box->promise <= chosen->promise))
      continue;
    if (box->promise > (box->n_active > 0 ? box->detail : 0) || box->split == DC_SPLIT_TOO_SMALL ||
        !was_polished(search, box))
      chosen = box;
  }
  return chosen;
}

/* A poor fit, but one that takes no time: the disc round the diamond fits. Scale 0 if too small. */
static DcUnitPose fit_outer_disc(const DcSpace *space, DcUnitPose pose) {
  double room = dc_border_room(space->border, (DcPoint){pose.at[DC_X], pose.at[DC_Y]}, NULL);
  double scale = MIN(room - DC_PAD, space->max_scale);
  pose.at[DC_SCALE] = scale;
  if (scale < space->low[DC_SCALE] || !dc_space_verify(space, dc_space_pose(space, &pose)))
    pose.at[DC_SCALE] = 0;
  return pose;
}

static void polish_batch(Search *search, const DcBatch *batch) {
  const DcPoseBox *box = choose_box(search, batch);
  double work = (double)search->prune_work;
  if (!is_intricate(search->space))
    work = fmin(work, sqrt(work * POLISH_TAPER));
  gboolean affordable = (double)search->polish_work < POLISH_ALLOWANCE + POLISH_SHARE * work;
  double scale = search->best.at[DC_SCALE];
  if (!box || !(affordable || scale == 0 || box->promise > box->detail))
    return;
  double stride = MAX(MIN(dc_pose_box_size(box), box->guess.at[DC_SCALE] * FIRST_STRIDE), DC_TOUCH);
  DcPolish polish = dc_polish(search->space, &box->guess, stride,
                              MAX(scale, search->space->low[DC_SCALE] - DC_TOUCH), search->clock);
  search->polish_work += polish.work;
  search->polished[search->n_polished++ % REMEMBERED] = polish.last;
  if (scale == 0 && polish.pose.at[DC_SCALE] == 0)
    polish.pose = fit_outer_disc(search->space, box->guess);
  if (polish.pose.at[DC_SCALE] > scale) {
    search->best = polish.pose;
    report(search);
  }
}

/* A stone that was cut to the diamond's own shape holds it in one pose alone, which boxes are slow
 * to come upon. */
static void try_as_a_copy(Search *search) {
  const DcSpace *space = search->space;
  const DcShape *stone = space->rings->pdata[0];
  DcPoint centre = dc_ring_centroid(stone->rings[0]);
  DcPoint tip =
      dc_point_sub(stone->rings[0].points[dc_ring_furthest(stone->rings[0], centre)], centre);
  for (guint side = 0; side < space->n_sides; side++) {
    const DcShape *outline = space->covers[side]->outline;
    DcRing ring = outline->rings[0];
    DcPoint own = dc_ring_centroid(ring),
            arm = dc_point_sub(ring.points[dc_ring_furthest(ring, own)], own);
    DcPoint turn = dc_point_scale(dc_point_unturn(tip, arm), 1 / dc_point_dot(arm, arm));
    DcPoint place = dc_point_sub(centre, dc_point_turn(own, turn));
    double scale = dc_point_length(turn), angle = atan2(turn.y, turn.x);
    angle -= 2 * G_PI * floor((angle - space->low[DC_ANGLE] + DC_TOUCH) / (2 * G_PI));
    if (fabs(scale * scale * outline->area / stone->area - 1) < LIKE_A_COPY &&
        (space->turns_freely || angle <= space->high[DC_ANGLE] + DC_TOUCH))
      dc_polish_improve(space, &(DcUnitPose){{scale, angle, place.x, place.y}, side}, &search->best,
                        search->clock);
  }
}

/* Takes one round of a proof, and lowers the bound if that finishes it. Returns its work. */
static guint64 advance(Search *search, DcProof *proof, double gap) {
  double target = target_for(search, gap);
  const DcBatch *batch = dc_proof_step(proof, target, search->clock);
  if (!batch)
    return 0;
  search->prune_work += batch->work;
  polish_batch(search, batch);
  if (dc_proof_holds(proof) && target <= search->bound) {
    search->bound = search->best.at[DC_SCALE] > 0 ? target : 0;
    report(search);
  }
  return batch->work;
}

static DcProof *start_proof(const DcSpace *space, guint threads, gboolean largest_first) {
  DcProof *proof = dc_proof_new(space, threads);
  dc_proof_add_all(proof, largest_first);
  return proof;
}

static double work_done(const Search *search) {
  return WORK_PER_SEPARATION * (double)(search->prune_work + search->polish_work);
}

static gboolean is_open(const Search *search, double gap) {
  return search->bound >= target_for(search, gap) &&
         !dc_space_fit(search->space, &search->best, search->bound).closed;
}

DcUnitPose dc_search_quick_fit(const DcSpace *space, double work, const DcRun *clock) {
  Search search = {.space = space, .clock = clock, .bound = space->high[DC_SCALE]};
  g_autoptr(DcProof) proof = start_proof(space, 1, FALSE);
  while (search.best.at[DC_SCALE] == 0 && work_done(&search) < work &&
         !dc_proof_is_finished(proof) && !dc_run_is_over(clock))
    advance(&search, proof, 1);
  return search.best;
}

DcFit dc_search_solve(const DcSpace *space, DcRun *run) {
  Search search = {.space = space, .run = run, .clock = run, .bound = space->high[DC_SCALE]};
  if (space->low[DC_SCALE] > space->high[DC_SCALE])
    return dc_space_fit(space, &search.best, 0);
  double gap = MAX(space->subproblem.gap, LEAST_GAP), loose_gap = LOOSEST_GAP;
  /* With its largest scales first, the first fit found is nearly the best; meanwhile the loose
   * proofs find lesser ones. */
  gboolean intricate = is_intricate(space);
  guint64 loose_from = intricate ? INTRICATE_LOOSE_FROM : LOOSE_FROM;
  if (!space->covers[0]->star && space->subproblem.settled->len == 0)
    try_as_a_copy(&search);
  g_autoptr(DcProof) proof = start_proof(space, dc_run_threads(run), intricate);
  g_autoptr(DcProof) loose = NULL;
  while (is_open(&search, gap) && !dc_run_is_over(run) &&
         work_done(&search) < space->subproblem.max_work) {
    gboolean stuck = dc_proof_is_finished(proof);
    gboolean loose_is_open =
        loose_gap > gap && (search.best.at[DC_SCALE] > 0 || (intricate && !stuck));
    if (loose_is_open && (stuck || search.prune_work > loose_from + 4 * search.loose_work)) {
      loose = loose ? loose : start_proof(space, dc_run_threads(run), FALSE);
      search.loose_work += advance(&search, loose, loose_gap);
      if (dc_proof_is_finished(loose)) {
        g_clear_pointer(&loose, dc_proof_free);
        loose_gap /= LOOSE_STEP;
      }
    } else if (stuck) {
      break;
    } else {
      advance(&search, proof, gap);
    }
  }
  return dc_space_fit(space, &search.best, search.bound);
}
