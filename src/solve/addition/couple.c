#include "solve/addition/couple.h"

#include "solve/addition/cell.h"

#define SEGMENTS 5
/* How much of its inner disc the slave keeps between its centre and the master. Less than all,
 * because the slave's size in the model is a little more than its true one. */
#define INNER_DISC 0.85

static guint add_size(DcMilp *milp, const DcCouple *couple, int who) {
  const DcPartner *partner = &couple->partners[who];
  double top = partner->body.high[DC_SCALE];
  guint size = dc_milp_add_piecewise(milp, who == DC_MASTER ? "s_master" : "s_slave", top,
                                     top / SEGMENTS * (1 + 1e-9), partner->worth, couple->power);
  g_array_index(milp->columns, DcMilpColumn, size).low = partner->body.low[DC_SCALE];
  return size;
}

/* Makes (u, v) a weighted average of the diamond at the given angles, of which only two neighbours
 * may have weight. The weights add up to `size`. */
static void write_average(DcMilp *milp, const DcUnknowns *body, guint size, const double *angles,
                          guint n) {
  guint weights = milp->columns->len;
  for (guint k = 0; k < n; k++) {
    g_autofree char *name = g_strdup_printf("beta%u", weights + k);
    dc_milp_add_column(milp, name, 0, body->high[DC_SCALE], 0);
  }
  for (int row = DC_U; row <= DC_V + 1; row++) {
    dc_milp_add_row(milp, "average", 'E', 0);
    dc_milp_add_term(milp, row <= DC_V ? body->column + row : size, -1);
    for (guint k = 0; k < n; k++)
      dc_milp_add_term(milp, weights + k,
                       row == DC_U   ? cos(angles[k])
                       : row == DC_V ? sin(angles[k])
                                     : 1);
  }
  if (n <= 2)
    return;
  guint sectors = milp->columns->len;
  dc_milp_add_row(milp, "one_sector", 'E', 1);
  for (guint k = 0; k + 1 < n; k++)
    dc_milp_add_term(milp, dc_milp_add_binary(milp, "Z", 0), 1);
  for (guint k = 0; k < n; k++) {
    dc_milp_add_row(milp, "sector", 'L', 0);
    dc_milp_add_term(milp, weights + k, 1);
    for (guint sector = MAX(k, 1) - 1; sector <= MIN(k, n - 2); sector++)
      dc_milp_add_term(milp, sectors + sector, -body->high[DC_SCALE]);
  }
}

static void write_turns(DcMilp *milp, const DcCouple *couple, const guint sizes[2]) {
  const DcUnknowns *master = &couple->partners[DC_MASTER].body;
  const DcUnknowns *slave = &couple->partners[DC_SLAVE].body;
  write_average(milp, master, sizes[DC_MASTER], &master->low[DC_ANGLE], 1);
  g_autoptr(GArray) angles = g_array_new(FALSE, FALSE, sizeof(double));
  g_array_append_val(angles, slave->low[DC_ANGLE]);
  for (guint k = 0; k < couple->angles->len; k++) {
    double angle = g_array_index(couple->angles, double, k);
    if (angle > slave->low[DC_ANGLE] && angle < slave->high[DC_ANGLE])
      g_array_append_val(angles, angle);
  }
  g_array_append_val(angles, slave->high[DC_ANGLE]);
  write_average(milp, slave, sizes[DC_SLAVE], (const double *)angles->data, angles->len);
}

static void write_equal_sizes(DcMilp *milp, const DcCouple *couple, const guint sizes[2]) {
  dc_milp_add_row(milp, "equal", 'E', 0);
  for (int who = DC_MASTER; who <= DC_SLAVE; who++) {
    const DcSpace *space = couple->partners[who].space;
    double size = dc_cut_size(dc_problem_cut(space->task.problem, space->task.cut));
    dc_milp_add_term(milp, sizes[who],
                     (who == DC_MASTER ? 1 : -1) * size / space->figures[0]->radius);
  }
}

static DcHoldVerdict write_parting(DcMilp *milp, const DcCouple *couple, const DcHold *hold,
                                   guint slave_size) {
  const DcPartner *master = &couple->partners[DC_MASTER], *slave = &couple->partners[DC_SLAVE];
  DcPoint turn = dc_point_polar(1, master->body.low[DC_ANGLE]);
  gboolean centre = dc_point_equal(hold->point, (DcPoint){0, 0});
  double disc = centre ? INNER_DISC * slave->space->figures[0]->inradius : 0;
  g_autoptr(GArray) choices = g_array_new(FALSE, FALSE, sizeof(DcChoice));
  for (guint j = 0; j < hold->n; j++) {
    DcHalfPlane edge = hold->sides[j];
    DcPoint normal = dc_point_turn(edge.normal, turn);
    DcChoice choice = {.limit = master->space->kerf};
    double range[2] = {-disc * slave->body.high[DC_SCALE], 0};
    dc_choice_add_point(&choice, &slave->body, hold->point, normal, range);
    dc_choice_add_point(&choice, &master->body, dc_point_scale(edge.normal, edge.limit),
                        dc_point_scale(normal, -1), range);
    choice.terms[choice.n++] = (DcMilpTerm){slave_size, -disc};
    choice.big_m = choice.limit - range[0];
    if (choice.big_m <= 0)
      return DC_HOLD_ALWAYS;
    if (range[1] >= choice.limit)
      g_array_append_val(choices, choice);
  }
  if (choices->len == 0)
    return DC_HOLD_NEVER;
  dc_choices_write(choices, "apart", milp);
  return DC_HOLD_OPEN;
}

DcMilp *dc_couple_model(DcCouple *couple) {
  g_autoptr(DcMilp) milp = dc_milp_new();
  dc_unknowns_add_columns(&couple->partners[DC_MASTER].body, "_master", milp);
  dc_unknowns_add_columns(&couple->partners[DC_SLAVE].body, "_slave", milp);
  guint sizes[2];
  for (int who = DC_MASTER; who <= DC_SLAVE; who++)
    sizes[who] = add_size(milp, couple, who);
  write_turns(milp, couple, sizes);
  if (couple->partners[DC_MASTER].space->task.problem->rules.equal)
    write_equal_sizes(milp, couple, sizes);
  for (int who = DC_MASTER; who <= DC_SLAVE; who++) {
    const DcPartner *partner = &couple->partners[who];
    for (guint i = 0; i < partner->holds->len; i++)
      if (dc_hold_write(partner->holds->pdata[i], &partner->body, milp) == DC_HOLD_NEVER)
        return NULL;
  }
  for (guint i = 0; i < couple->partings->len; i++)
    if (write_parting(milp, couple, couple->partings->pdata[i], sizes[DC_SLAVE]) == DC_HOLD_NEVER)
      return NULL;
  return g_steal_pointer(&milp);
}
