#include "solve/addition/hold.h"

/* Every inequality is loosened by this, so that a diamond that only touches is never cut off. */
#define LOOSEN 1e-8

DcHold *dc_hold_new(DcHoldKind kind, DcPoint point, const DcHalfPlane *sides, guint n) {
  DcHold *hold = g_rc_box_alloc0(sizeof(DcHold) + n * sizeof(DcHalfPlane));
  hold->kind = kind;
  hold->point = point;
  hold->n = n;
  memcpy(hold->sides, sides, n * sizeof(DcHalfPlane));
  return hold;
}

DcHold *dc_hold_new_round(DcHoldKind kind, DcPoint point, const DcHull *hull) {
  g_autofree DcHalfPlane *edges = g_new(DcHalfPlane, hull->n);
  for (guint j = 0; j < hull->n; j++)
    edges[j] = (DcHalfPlane){dc_hull_normal(hull, j), hull->h[j]};
  return dc_hold_new(kind, point, edges, hull->n);
}

DcHold *dc_hold_ref(DcHold *hold) {
  return g_rc_box_acquire(hold);
}

GPtrArray *dc_hold_array_new(void) {
  return g_ptr_array_new_with_free_func(g_rc_box_release);
}

/* The greatest value of factor · (u, v) within the body's ranges of scale and angle. */
static double greatest(DcPoint factor, const DcUnknowns *body) {
  double middle = (body->low[DC_ANGLE] + body->high[DC_ANGLE]) / 2;
  double apart = fabs(remainder(atan2(factor.y, factor.x) - middle, 2 * G_PI));
  double best = dc_point_length(factor) * cos(MAX(0, apart - (body->high[DC_ANGLE] - middle)));
  return best * (best > 0 ? body->high : body->low)[DC_SCALE];
}

void dc_choice_add_point(DcChoice *choice, const DcUnknowns *body, DcPoint point, DcPoint normal,
                         double range[2]) {
  DcPoint turning = {dc_point_dot(normal, point), dc_point_cross(point, normal)};
  double factors[DC_UNKNOWNS] = {turning.x, turning.y, normal.x, normal.y};
  for (guint k = 0; k < DC_UNKNOWNS; k++)
    choice->terms[choice->n++] = (DcMilpTerm){body->column + k, factors[k]};
  range[0] -= greatest(dc_point_scale(turning, -1), body);
  range[1] += greatest(turning, body);
  for (int k = DC_X; k <= DC_Y; k++) {
    range[0] += MIN(factors[k] * body->low[k], factors[k] * body->high[k]);
    range[1] += MAX(factors[k] * body->low[k], factors[k] * body->high[k]);
  }
}

void dc_choices_write(const GArray *choices, const char *kind, DcMilp *milp) {
  guint first = milp->columns->len;
  gboolean several = choices->len > 1;
  for (guint i = 0; i < choices->len; i++) {
    const DcChoice *choice = &g_array_index(choices, DcChoice, i);
    dc_milp_add_row(milp, kind, 'G', choice->limit);
    for (guint k = 0; k < choice->n; k++)
      dc_milp_add_term(milp, choice->terms[k].column, choice->terms[k].factor);
    if (several)
      dc_milp_add_term(milp, dc_milp_add_binary(milp, "Q", 0), choice->big_m);
  }
  if (!several)
    return;
  dc_milp_add_row(milp, "one_side", 'E', choices->len - 1);
  for (guint i = 0; i < choices->len; i++)
    dc_milp_add_term(milp, first + i, 1);
}

/* Adds the choice "the diamond's point lies in the half-plane" unless it is out of reach. Returns
 * whether it always holds. */
static gboolean offer(GArray *choices, const DcUnknowns *body, DcPoint point, DcHalfPlane side) {
  DcChoice choice = {.limit = side.limit - LOOSEN};
  double range[2] = {0, 0};
  dc_choice_add_point(&choice, body, point, side.normal, range);
  choice.big_m = side.limit - range[0];
  if (range[1] >= choice.limit)
    g_array_append_val(choices, choice);
  return range[0] >= side.limit;
}

/* A flaw beyond an edge lies beyond every point of that edge's line, along the edge's normal. That
 * normal turns with the diamond, but stays between its directions at the two ends of the sector, so
 * the same is true along one of those two, which are constants. */
static gboolean offer_flaw(GArray *choices, const DcUnknowns *body, const DcHold *hold,
                           DcHalfPlane edge) {
  double depth = edge.limit - dc_point_dot(edge.normal, hold->seen_at);
  DcPoint foot = dc_point_add(hold->seen_at, dc_point_scale(edge.normal, depth));
  gboolean always = FALSE;
  for (int end = 0; end < (body->high[DC_ANGLE] > body->low[DC_ANGLE] ? 2 : 1); end++) {
    DcPoint turn = dc_point_polar(-1, (end ? body->high : body->low)[DC_ANGLE]);
    DcPoint back = dc_point_turn(edge.normal, turn);
    always |= offer(choices, body, foot, (DcHalfPlane){back, dc_point_dot(back, hold->point)});
  }
  return always;
}

DcHoldVerdict dc_hold_write(const DcHold *hold, const DcUnknowns *body, DcMilp *milp) {
  g_autoptr(GArray) choices = g_array_new(FALSE, FALSE, sizeof(DcChoice));
  for (guint i = 0; i < hold->n; i++)
    if (hold->kind == DC_HOLD_FLAW ? offer_flaw(choices, body, hold, hold->sides[i])
                                   : offer(choices, body, hold->point, hold->sides[i]))
      return DC_HOLD_ALWAYS;
  if (choices->len == 0)
    return DC_HOLD_NEVER;
  dc_choices_write(choices,
                   hold->kind == DC_HOLD_FLAW ? "flaw"
                   : hold->n > 1              ? "notch"
                                              : "edge",
                   milp);
  return DC_HOLD_OPEN;
}

DcUnknowns dc_unknowns_of_space(const DcSpace *space) {
  DcUnknowns body = {0};
  memcpy(body.low, space->low, sizeof body.low);
  memcpy(body.high, space->high, sizeof body.high);
  return body;
}

void dc_unknowns_add_columns(DcUnknowns *body, const char *suffix, DcMilp *milp) {
  static const char *const names[] = {"u", "v", "x_off", "y_off"};
  body->column = milp->columns->len;
  for (int k = 0; k < DC_UNKNOWNS; k++) {
    g_autofree char *name = g_strconcat(names[k], suffix, NULL);
    double reach = body->high[DC_SCALE];
    dc_milp_add_column(milp, name, k < DC_X_OFF ? -reach : body->low[k],
                       k < DC_X_OFF ? reach : body->high[k], 0);
  }
}

DcSpot dc_unknowns_read(const DcUnknowns *body, guint side, const double *values) {
  const double *own = values + body->column;
  double middle = (body->low[DC_ANGLE] + body->high[DC_ANGLE]) / 2;
  double angle = middle + remainder(atan2(own[DC_V], own[DC_U]) - middle, 2 * G_PI);
  return (DcSpot){{MAX(hypot(own[DC_U], own[DC_V]), LOOSEN),
                   CLAMP(angle, body->low[DC_ANGLE], body->high[DC_ANGLE]), own[DC_X_OFF],
                   own[DC_Y_OFF]},
                  side};
}
