#include "solve/packing/layout.h"

void dc_layout_assign(GArray *layout, const GArray *from) {
  g_array_set_size(layout, 0);
  g_array_append_vals(layout, from->data, from->len);
}

GArray *dc_layout_from_diamonds(const GArray *diamonds, const DcPacking *packing) {
  GArray *layout = dc_layout_new();
  for (guint i = 0; i < diamonds->len; i++) {
    const DcDiamond *diamond = &g_array_index(diamonds, DcDiamond, i);
    guint form = 2 * diamond->design + (diamond->pose.mirrored ? 1 : 0);
    DcPoint place = dc_pose_apply(&diamond->pose, packing->forms[form].anchor);
    double angle = dc_radians(diamond->pose.angle);
    DcBody body = {.place = dc_point_scale(dc_point_sub(place, packing->origin), 1 / packing->unit),
                   .angle = diamond->pinned ? angle : dc_packing_allow_angle(packing, angle),
                   .size = dc_diamond_size(diamond, packing->problem) / packing->unit,
                   .form = form,
                   .fixed = diamond->pinned};
    g_array_append_val(layout, body);
  }
  return layout;
}

/* In degrees, within the rules' own range. */
static double page_angle(const DcBody *body, const DcPacking *packing) {
  const DcRules *rules = &packing->problem->rules;
  double angle = dc_degrees(body->angle);
  if (isinf(packing->angle_span))
    angle -= 360 * floor((angle - rules->angle_min) / 360);
  return CLAMP(angle, rules->angle_min, rules->angle_max);
}

DcPose dc_body_pose(const DcBody *body, const DcPacking *packing, double scale) {
  return dc_pose_anchored(
      scale, page_angle(body, packing), body->form % 2 == 1, packing->forms[body->form].anchor,
      dc_point_add(packing->origin, dc_point_scale(body->place, packing->unit)));
}

GArray *dc_layout_to_diamonds(const GArray *layout, const DcPacking *packing) {
  GArray *diamonds = g_array_copy(packing->problem->pinned);
  for (guint i = 0; i < diamonds->len; i++)
    g_array_index(diamonds, DcDiamond, i).pinned = TRUE;
  for (guint i = packing->n_pinned; i < layout->len; i++) {
    const DcBody *body = dc_layout_body(layout, i);
    DcDiamond diamond = {.design = body->form / 2};
    double size = dc_form_has_one_size(&packing->forms[body->form])
                      ? dc_problem_min_size(packing->problem, diamond.design)
                      : body->size * packing->unit;
    diamond.pose = dc_body_pose(
        body, packing, size / dc_design_size(dc_problem_design(packing->problem, diamond.design)));
    g_array_append_val(diamonds, diamond);
  }
  return diamonds;
}

void dc_layout_release(GArray *layout, const DcPacking *packing) {
  for (guint i = 0; i < layout->len; i++)
    dc_layout_body(layout, i)->fixed = i < packing->n_pinned;
}

double dc_layout_value(const GArray *layout, const DcPacking *packing) {
  double total = 0;
  for (guint i = packing->n_pinned; i < layout->len; i++)
    total += dc_body_value(dc_layout_body(layout, i), packing);
  return total;
}

double dc_layout_mean_size(const GArray *layout) {
  double total = 0;
  guint count = 0;
  for (guint i = 0; i < layout->len; i++)
    if (!dc_layout_body(layout, i)->fixed) {
      total += dc_layout_body(layout, i)->size;
      count++;
    }
  return count > 0 ? total / count : 0;
}

int dc_layout_allowance(const GArray *layout, const DcPacking *packing, guint design) {
  guint most = dc_problem_allowance(packing->problem, design, packing->problem->pinned);
  if (most > DC_MAX_COUNT)
    return G_MAXINT;
  int left = (int)most;
  for (guint i = packing->n_pinned; i < layout->len; i++)
    left -= dc_layout_body(layout, i)->form / 2 == design;
  return left;
}
