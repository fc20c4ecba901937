#include "solve/solid/range.h"

#include "solve/solid/cuts.h"

#define WIDE_TURN 0.35 /* the tangent of half the angle, beyond which cuts are not tried */
#define WIDE_PLACE 0.4 /* of the gem's radius */
#define WALLED 0.35    /* of that radius: with less travel, the field tells as much as the walls */
#define ROOMY 0.3      /* of the travel: with more room, something else must hold the gem */
#define MOST_UNSEEN 5  /* halvings without a search for that */
#define CRACK_ROUNDS 3
#define WALL_ROUNDS 6
#define OTHER_SIDE 1e-4
#define SURE 1e-9

DcRange dc_range_whole(const DcStone *stone, guint face) {
  DcRange range = {.half = {1, 1, 1}, .face = face};
  for (int k = 0; k < 3; k++) {
    range.centre[3 + k] = dc_vector_at(dc_cuboid_centre(stone->tree->mesh->bounds), k);
    range.half[3 + k] = dc_vector_at(dc_cuboid_sides(stone->tree->mesh->bounds), k) / 2;
  }
  return range;
}

/* Of the turns that give one gem, only that nearest to no turn at all is searched. */
static gboolean is_repeated(const DcRange *range, const DcGem *gem) {
  DcTurn middle = dc_range_turn(range->face, 1, range->centre),
         half = dc_range_turn(range->face, 0, range->half);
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

/* A crack that held one corner in a larger range may hold another here, or hold it more tightly. */
static gboolean follow_cracks(DcFrame *frame, const DcRange *range) {
  for (int round = 0; round < CRACK_ROUNDS; round++) {
    guint before = frame->n_cuts;
    for (guint i = 0; i < range->n_cuts; i++)
      if (range->cuts[i].surveyed && range->cuts[i].corner >= 0 &&
          dc_cut_crack(frame, range->cuts[i].plane.normal))
        return TRUE;
    if (frame->n_cuts == before)
      break;
    if (dc_frame_solve(frame))
      return TRUE;
  }
  return FALSE;
}

/* The cheapest cuts go first. */
static gboolean is_ruled_out(DcFrame *frame, DcRange *range) {
  double scale = frame->trial->scale;
  if (dc_frame_start(frame, range) || dc_cut_corners(frame) || dc_frame_solve(frame) ||
      (frame->travel > WALLED * scale && dc_cut_walls(frame) < scale && dc_frame_solve(frame)) ||
      follow_cracks(frame, range))
    return TRUE;
  if (++range->unseen >= MOST_UNSEEN || frame->room > ROOMY * frame->travel ||
      dc_frame_is_held_by_survey(frame)) {
    range->unseen = 0;
    if (dc_cut_deepest(frame) || dc_frame_solve(frame))
      return TRUE;
  }
  dc_frame_bequeath(frame, range);
  return FALSE;
}

static gboolean is_walled_out(DcFrame *frame, DcRange *range) {
  DcTrial *trial = frame->trial;
  if (dc_frame_start(frame, range) || dc_frame_solve(frame))
    return TRUE;
  for (int round = 0; round < WALL_ROUNDS; round++) {
    double scale = dc_cut_walls(frame);
    if (scale > trial->lead_scale) {
      trial->lead = frame->pose;
      trial->lead_scale = scale;
    }
    if (dc_frame_solve(frame))
      return TRUE;
    if (scale >= trial->scale * (1 - frame->bend / 2))
      break;
  }
  dc_frame_bequeath(frame, range);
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

int dc_range_test(DcRange *range, DcTrial *trial) {
  const double *half = range->half;
  int turn = longest_of(half, 0), place = longest_of(half, 3);
  if (!trial->by_walls && half[0] == 1 && lacks_room(range, trial))
    return -1;
  if (!trial->by_walls && half[place] > WIDE_PLACE * trial->scale)
    return place;
  if (is_repeated(range, trial->gem))
    return -1;
  if (half[turn] >= 0.5)
    return turn;
  DcFrame frame;
  dc_frame_set(&frame, range, trial);
  if (frame.tangent > WIDE_TURN)
    return turn;
  if (trial->by_walls ? is_walled_out(&frame, range) : is_ruled_out(&frame, range))
    return -1;
  double lengths[3];
  for (int k = 0; k < 3; k++)
    lengths[k] = dc_vector_length(frame.spins[k]) * trial->scale;
  turn = longest_of(lengths, 0);
  return trial->by_walls || lengths[turn] > half[place] ? turn : place;
}
