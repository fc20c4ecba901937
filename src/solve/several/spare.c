#include "solve/several/spare.h"

#include "solve/several/moves.h"
#include "solve/several/settle.h"

#define TRIES 6

static GArray *still_layout(const GArray *diamonds, const DcArena *arena) {
  GArray *layout = dc_layout_from_diamonds(diamonds, arena);
  for (guint i = 0; i < layout->len; i++)
    dc_layout_body(layout, i)->still = TRUE;
  return layout;
}

gboolean dc_spare_find(const DcArena *arena, const GArray *diamonds, DcDiamond *diamond,
                       const DcRun *run) {
  guint64 work = 0;
  g_autoptr(GRand) rand = g_rand_new_with_seed(diamonds->len);
  g_autoptr(DcPress) press = dc_press_new(run, &work);
  g_autoptr(GArray) layout = still_layout(diamonds, arena);
  DcMoves moves = {.arena = arena, .rand = rand, .work = &work, .region = arena->bounds};
  for (guint try = 0; try < TRIES && !dc_run_is_over(run); try++) {
    g_array_set_size(layout, diamonds->len);
    dc_moves_insert(&moves, layout, dc_moves_pick_form(&moves, diamond->cut),
                    dc_diamond_size(diamond, arena->problem) / arena->unit);
    if (dc_part_exactly(press, arena, layout)) {
      diamond->pose =
          dc_body_pose(dc_layout_body(layout, diamonds->len), arena, diamond->pose.scale);
      return TRUE;
    }
  }
  return FALSE;
}

void dc_spare_slide_last(const DcArena *arena, GArray *diamonds, const DcRun *run) {
  guint64 work = 0;
  g_autoptr(DcPress) press = dc_press_new(run, &work);
  g_autoptr(GArray) layout = still_layout(diamonds, arena);
  DcBody *body = dc_layout_body(layout, layout->len - 1);
  DcPose *pose = &g_array_index(diamonds, DcDiamond, diamonds->len - 1).pose;
  body->still = FALSE;
  if (dc_settle_aside(press, arena, layout))
    *pose = dc_body_pose(body, arena, pose->scale);
}
