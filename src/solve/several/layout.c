#include "solve/several/layout.h"

GArray *dc_layout_new(void) {
  return g_array_new(FALSE, FALSE, sizeof(DcBody));
}

void dc_layout_assign(GArray *layout, const GArray *from) {
  g_array_set_size(layout, 0);
  g_array_append_vals(layout, from->data, from->len);
}

GArray *dc_layout_from_diamonds(const GArray *diamonds, const DcArena *arena) {
  GArray *layout = dc_layout_new();
  for (guint i = 0; i < diamonds->len; i++) {
    const DcDiamond *diamond = &g_array_index(diamonds, DcDiamond, i);
    guint form = 2 * diamond->cut + (diamond->pose.mirrored ? 1 : 0);
    DcPoint place = dc_pose_apply(&diamond->pose, arena->forms[form].anchor);
    double angle = dc_radians(diamond->pose.angle);
    DcBody body = {.place = dc_point_scale(dc_point_sub(place, arena->origin), 1 / arena->unit),
                   .angle = diamond->pinned ? angle : dc_arena_allow_angle(arena, angle),
                   .size = dc_diamond_size(diamond, arena->problem) / arena->unit,
                   .form = form,
                   .still = diamond->pinned};
    g_array_append_val(layout, body);
  }
  return layout;
}

/* In degrees, within the rules' own range. */
static double page_angle(const DcBody *body, const DcArena *arena) {
  const DcRules *rules = &arena->problem->rules;
  double angle = dc_degrees(body->angle);
  if (isinf(arena->angle_span))
    angle -= 360 * floor((angle - rules->angle_min) / 360);
  return CLAMP(angle, rules->angle_min, rules->angle_max);
}

DcPose dc_body_pose(const DcBody *body, const DcArena *arena, double scale) {
  return dc_pose_anchored(scale, page_angle(body, arena), body->form % 2 == 1,
                          arena->forms[body->form].anchor,
                          dc_point_add(arena->origin, dc_point_scale(body->place, arena->unit)));
}

GArray *dc_layout_to_diamonds(const GArray *layout, const DcArena *arena) {
  GArray *diamonds = g_array_copy(arena->problem->pinned);
  for (guint i = 0; i < diamonds->len; i++)
    g_array_index(diamonds, DcDiamond, i).pinned = TRUE;
  for (guint i = arena->n_pinned; i < layout->len; i++) {
    const DcBody *body = dc_layout_body(layout, i);
    DcDiamond diamond = {.cut = body->form / 2};
    double size =
        dc_arena_has_one_size(arena) ? arena->problem->rules.min_size : body->size * arena->unit;
    diamond.pose =
        dc_body_pose(body, arena, size / dc_cut_size(dc_problem_cut(arena->problem, diamond.cut)));
    g_array_append_val(diamonds, diamond);
  }
  return diamonds;
}

void dc_layout_release(GArray *layout, const DcArena *arena) {
  for (guint i = 0; i < layout->len; i++)
    dc_layout_body(layout, i)->still = i < arena->n_pinned;
}

double dc_layout_value(const GArray *layout, const DcArena *arena) {
  double total = 0;
  for (guint i = arena->n_pinned; i < layout->len; i++)
    total += dc_body_value(dc_layout_body(layout, i), arena);
  return total;
}

double dc_layout_mean_size(const GArray *layout) {
  double total = 0;
  guint count = 0;
  for (guint i = 0; i < layout->len; i++)
    if (!dc_layout_body(layout, i)->still) {
      total += dc_layout_body(layout, i)->size;
      count++;
    }
  return count > 0 ? total / count : 0;
}
