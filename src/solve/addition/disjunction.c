#include "solve/addition/disjunction.h"

/* Every inequality is loosened by this, so that a diamond that only touches is never cut off. */
#define LOOSEN 1e-8

DcDisjunction *dc_disjunction_new(DcDisjunctionKind kind, DcPoint point, const DcHalfPlane *sides,
                                  guint n) {
  DcDisjunction *self = g_rc_box_alloc0(sizeof(DcDisjunction) + n * sizeof(DcHalfPlane));
  self->kind = kind;
  self->point = point;
  self->n = n;
  memcpy(self->sides, sides, n * sizeof(DcHalfPlane));
  return self;
}

DcDisjunction *dc_disjunction_new_outside(DcDisjunctionKind kind, DcPoint point,
                                          const DcConvex *convex) {
  g_autofree DcHalfPlane *edges = g_new(DcHalfPlane, convex->n);
  for (guint j = 0; j < convex->n; j++)
    edges[j] = (DcHalfPlane){dc_convex_normal(convex, j), convex->h[j]};
  return dc_disjunction_new(kind, point, edges, convex->n);
}

GPtrArray *dc_disjunction_array_new(void) {
  return g_ptr_array_new_with_free_func(g_rc_box_release);
}

/* The greatest value of factor · (u, v) within the diamond's ranges of scale and angle. */
static double greatest(DcPoint factor, const DcUnknowns *unknowns) {
  double middle = (unknowns->low[DC_ANGLE] + unknowns->high[DC_ANGLE]) / 2;
  double apart = fabs(remainder(atan2(factor.y, factor.x) - middle, 2 * G_PI));
  double best = dc_point_length(factor) * cos(MAX(0, apart - (unknowns->high[DC_ANGLE] - middle)));
  return best * (best > 0 ? unknowns->high : unknowns->low)[DC_SCALE];
}

/* (29) and (30), substituted: a placed vertex has no columns of its own. */
void dc_choice_add_point(DcChoice *choice, const DcUnknowns *unknowns, DcPoint point,
                         DcPoint normal, double range[2]) {
  DcPoint turning = {dc_point_dot(normal, point), dc_point_cross(point, normal)};
  double factors[DC_UNKNOWNS] = {turning.x, turning.y, normal.x, normal.y};
  for (guint k = 0; k < DC_UNKNOWNS; k++)
    choice->terms[choice->n++] = (DcMilpTerm){unknowns->column + k, factors[k]};
  range[0] -= greatest(dc_point_scale(turning, -1), unknowns);
  range[1] += greatest(turning, unknowns);
  for (int k = DC_X; k <= DC_Y; k++) {
    range[0] += MIN(factors[k] * unknowns->low[k], factors[k] * unknowns->high[k]);
    range[1] += MAX(factors[k] * unknowns->low[k], factors[k] * unknowns->high[k]);
  }
}

void dc_choices_write(const GArray *choices, const char *kind, DcMilp *milp) {
  guint first = milp->columns->len;
  gboolean several = choices->len > 1;
  for (guint i = 0; i < choices->len; i++) {
    const DcChoice *choice = &g_array_index(choices, DcChoice, i);
    /* (25) for one choice, and (26) with Q for several; written as >=. Z is in objective.c. */
    dc_milp_add_row(milp, kind, 'G', choice->limit);
    for (guint k = 0; k < choice->n; k++)
      dc_milp_add_term(milp, choice->terms[k].column, choice->terms[k].factor);
    if (several)
      dc_milp_add_term(milp, dc_milp_add_binary(milp, "Q", 0), choice->big_m);
  }
  if (!several)
    return;
  dc_milp_add_row(milp, "one_side", 'E', choices->len - 1); /* (27) */
  for (guint i = 0; i < choices->len; i++)
    dc_milp_add_term(milp, first + i, 1);
}

/* Adds the choice "the diamond's point lies in the half-plane" unless it is out of reach. Returns
 * whether it always holds. */
static gboolean offer(GArray *choices, const DcUnknowns *unknowns, DcPoint point,
                      DcHalfPlane side) {
  DcChoice choice = {.limit = side.limit - LOOSEN};
  double range[2] = {0, 0};
  dc_choice_add_point(&choice, unknowns, point, side.normal, range);
  choice.big_m = side.limit - range[0];
  if (range[1] >= choice.limit)
    g_array_append_val(choices, choice);
  return range[0] >= side.limit;
}

/* A flaw beyond an edge lies beyond every point of that edge's line, along the edge's normal. That
 * normal turns with the diamond, but stays between its directions at the two ends of the sector, so
 * the same is true along one of those two, which are constants. */
static gboolean offer_flaw(GArray *choices, const DcUnknowns *unknowns, const DcDisjunction *self,
                           DcHalfPlane edge) {
  double depth = edge.limit - dc_point_dot(edge.normal, self->seen_at);
  DcPoint foot = dc_point_add(self->seen_at, dc_point_scale(edge.normal, depth));
  gboolean always = FALSE;
  for (int end = 0; end < (unknowns->high[DC_ANGLE] > unknowns->low[DC_ANGLE] ? 2 : 1); end++) {
    DcPoint turn = dc_point_polar(-1, (end ? unknowns->high : unknowns->low)[DC_ANGLE]);
    DcPoint back = dc_point_turn(edge.normal, turn);
    always |= offer(choices, unknowns, foot, (DcHalfPlane){back, dc_point_dot(back, self->point)});
  }
  return always;
}

DcDisjunctionVerdict dc_disjunction_write(const DcDisjunction *self, const DcUnknowns *unknowns,
                                          DcMilp *milp) {
  g_autoptr(GArray) choices = g_array_new(FALSE, FALSE, sizeof(DcChoice));
  for (guint i = 0; i < self->n; i++)
    if (self->kind == DC_FLAW_POINT ? offer_flaw(choices, unknowns, self, self->sides[i])
                                    : offer(choices, unknowns, self->point, self->sides[i]))
      return DC_DISJUNCTION_ALWAYS;
  if (choices->len == 0)
    return DC_DISJUNCTION_NEVER;
  dc_choices_write(choices,
                   self->kind == DC_FLAW_POINT ? "flaw"
                   : self->n > 1               ? "notch"
                                               : "edge",
                   milp);
  return DC_DISJUNCTION_OPEN;
}

DcUnknowns dc_unknowns_of_space(const DcSpace *space) {
  DcUnknowns unknowns = {0};
  memcpy(unknowns.low, space->low, sizeof unknowns.low);
  memcpy(unknowns.high, space->high, sizeof unknowns.high);
  return unknowns;
}

void dc_unknowns_add_columns(DcUnknowns *unknowns, const char *suffix, DcMilp *milp) {
  static const char *const names[] = {"u", "v", "x_off", "y_off"};
  unknowns->column = milp->columns->len;
  for (int k = 0; k < DC_UNKNOWNS; k++) {
    g_autofree char *name = g_strconcat(names[k], suffix, NULL);
    double reach = unknowns->high[DC_SCALE];
    dc_milp_add_column(milp, name, k < DC_X_OFF ? -reach : unknowns->low[k],
                       k < DC_X_OFF ? reach : unknowns->high[k], 0);
  }
}

DcUnitPose dc_unknowns_read(const DcUnknowns *unknowns, guint side, const double *values) {
  const double *own = values + unknowns->column;
  double middle = (unknowns->low[DC_ANGLE] + unknowns->high[DC_ANGLE]) / 2;
  double angle = middle + remainder(atan2(own[DC_V], own[DC_U]) - middle, 2 * G_PI);
  return (DcUnitPose){{MAX(hypot(own[DC_U], own[DC_V]), LOOSEN),
                       CLAMP(angle, unknowns->low[DC_ANGLE], unknowns->high[DC_ANGLE]),
                       own[DC_X_OFF], own[DC_Y_OFF]},
                      side};
}
