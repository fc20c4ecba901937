#include "solve/several/insert.h"

#include "solve/packing/local.h"
#include "solve/several/moves.h"

#define TRIES 6

static GArray *fixed_layout(const GArray *diamonds, const DcPacking *packing) {
  GArray *layout = dc_layout_from_diamonds(diamonds, packing);
  for (guint i = 0; i < layout->len; i++)
    dc_layout_body(layout, i)->fixed = TRUE;
  return layout;
}

gboolean dc_insert_quickly(const DcPacking *packing, const GArray *diamonds, DcDiamond *diamond,
                           const DcRun *run) {
  guint64 work = 0;
  g_autoptr(GRand) rand = g_rand_new_with_seed(diamonds->len);
  g_autoptr(DcPenalty) penalty = dc_penalty_new(run, &work);
  g_autoptr(GArray) layout = fixed_layout(diamonds, packing);
  DcMoves moves = {.packing = packing, .rand = rand, .work = &work, .region = packing->bounds};
  for (guint try = 0; try < TRIES && !dc_run_is_over(run); try++) {
    g_array_set_size(layout, diamonds->len);
    dc_moves_insert(&moves, layout, dc_moves_pick_form(&moves, diamond->design),
                    dc_diamond_size(diamond, packing->problem) / packing->unit);
    if (dc_separate_exactly(penalty, packing, layout)) {
      diamond->pose =
          dc_body_pose(dc_layout_body(layout, diamonds->len), packing, diamond->pose.scale);
      return TRUE;
    }
  }
  return FALSE;
}

void dc_insert_slide_last(const DcPacking *packing, GArray *diamonds, const DcRun *run) {
  guint64 work = 0;
  g_autoptr(DcPenalty) penalty = dc_penalty_new(run, &work);
  g_autoptr(GArray) layout = fixed_layout(diamonds, packing);
  DcBody *body = dc_layout_body(layout, layout->len - 1);
  DcPose *pose = &g_array_index(diamonds, DcDiamond, diamonds->len - 1).pose;
  body->fixed = FALSE;
  if (dc_slide_aside(penalty, packing, layout))
    *pose = dc_body_pose(body, packing, pose->scale);
}
