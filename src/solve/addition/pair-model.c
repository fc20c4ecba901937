#include "solve/addition/pair-model.h"

#define SEGMENTS 5
/* How much of its inner disc the slave keeps between its centre and the master. Less than all,
 * because the slave's size in the model is a little more than its true one. */
#define INNER_DISC 0.85

static guint add_size(DcMilp *milp, const DcPair *pair, int who) {
  const DcPairMember *member = &pair->members[who];
  double top = member->unknowns.high[DC_SCALE];
  guint size = dc_milp_add_piecewise(milp, who == DC_MASTER ? "s_master" : "s_slave", top,
                                     top / SEGMENTS * (1 + 1e-9), member->worth, pair->power);
  g_array_index(milp->columns, DcMilpColumn, size).low = member->unknowns.low[DC_SCALE];
  return size;
}

/* Makes (u, v) a weighted average of the diamond at the given angles, of which only two neighbours
 * may have weight. The weights add up to `size`. */
static void write_average(DcMilp *milp, const DcUnknowns *unknowns, guint size,
                          const double *angles, guint n) {
  guint weights = milp->columns->len;
  for (guint k = 0; k < n; k++) {
    g_autofree char *name = g_strdup_printf("beta%u", weights + k);
    dc_milp_add_column(milp, name, 0, unknowns->high[DC_SCALE], 0);
  }
  for (int row = DC_U; row <= DC_V + 1; row++) {
    dc_milp_add_row(milp, "average", 'E', 0);
    dc_milp_add_term(milp, row <= DC_V ? unknowns->column + row : size, -1);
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
      dc_milp_add_term(milp, sectors + sector, -unknowns->high[DC_SCALE]);
  }
}

static void write_turns(DcMilp *milp, const DcPair *pair, const guint sizes[2]) {
  const DcUnknowns *master = &pair->members[DC_MASTER].unknowns;
  const DcUnknowns *slave = &pair->members[DC_SLAVE].unknowns;
  write_average(milp, master, sizes[DC_MASTER], &master->low[DC_ANGLE], 1);
  g_autoptr(GArray) angles = g_array_new(FALSE, FALSE, sizeof(double));
  g_array_append_val(angles, slave->low[DC_ANGLE]);
  for (guint k = 0; k < pair->angles->len; k++) {
    double angle = g_array_index(pair->angles, double, k);
    if (angle > slave->low[DC_ANGLE] && angle < slave->high[DC_ANGLE])
      g_array_append_val(angles, angle);
  }
  g_array_append_val(angles, slave->high[DC_ANGLE]);
  write_average(milp, slave, sizes[DC_SLAVE], (const double *)angles->data, angles->len);
}

static void write_equal_sizes(DcMilp *milp, const DcPair *pair, const guint sizes[2]) {
  dc_milp_add_row(milp, "equal", 'E', 0);
  for (int who = DC_MASTER; who <= DC_SLAVE; who++) {
    const DcSpace *space = pair->members[who].space;
    double size =
        dc_design_size(dc_problem_design(space->subproblem.problem, space->subproblem.design));
    dc_milp_add_term(milp, sizes[who],
                     (who == DC_MASTER ? 1 : -1) * size / space->covers[0]->radius);
  }
}

static DcDisjunctionVerdict write_separating(DcMilp *milp, const DcPair *pair,
                                             const DcDisjunction *disjunction, guint slave_size) {
  const DcPairMember *master = &pair->members[DC_MASTER], *slave = &pair->members[DC_SLAVE];
  DcPoint turn = dc_point_polar(1, master->unknowns.low[DC_ANGLE]);
  gboolean centre = dc_point_equal(disjunction->point, (DcPoint){0, 0});
  double disc = centre ? INNER_DISC * slave->space->covers[0]->inradius : 0;
  g_autoptr(GArray) choices = g_array_new(FALSE, FALSE, sizeof(DcChoice));
  for (guint j = 0; j < disjunction->n; j++) {
    DcHalfPlane edge = disjunction->sides[j];
    DcPoint normal = dc_point_turn(edge.normal, turn);
    DcChoice choice = {.limit = master->space->kerf};
    double range[2] = {-disc * slave->unknowns.high[DC_SCALE], 0};
    dc_choice_add_point(&choice, &slave->unknowns, disjunction->point, normal, range);
    dc_choice_add_point(&choice, &master->unknowns, dc_point_scale(edge.normal, edge.limit),
                        dc_point_scale(normal, -1), range);
    choice.terms[choice.n++] = (DcMilpTerm){slave_size, -disc};
    choice.big_m = choice.limit - range[0];
    if (choice.big_m <= 0)
      return DC_DISJUNCTION_ALWAYS;
    if (range[1] >= choice.limit)
      g_array_append_val(choices, choice);
  }
  if (choices->len == 0)
    return DC_DISJUNCTION_NEVER;
  dc_choices_write(choices, "apart", milp);
  return DC_DISJUNCTION_OPEN;
}

DcMilp *dc_pair_model(DcPair *pair) {
  g_autoptr(DcMilp) milp = dc_milp_new();
  dc_unknowns_add_columns(&pair->members[DC_MASTER].unknowns, "_master", milp);
  dc_unknowns_add_columns(&pair->members[DC_SLAVE].unknowns, "_slave", milp);
  guint sizes[2];
  for (int who = DC_MASTER; who <= DC_SLAVE; who++)
    sizes[who] = add_size(milp, pair, who);
  write_turns(milp, pair, sizes);
  if (pair->members[DC_MASTER].space->subproblem.problem->rules.equal)
    write_equal_sizes(milp, pair, sizes);
  for (int who = DC_MASTER; who <= DC_SLAVE; who++) {
    const DcPairMember *member = &pair->members[who];
    for (guint i = 0; i < member->disjunctions->len; i++)
      if (dc_disjunction_write(member->disjunctions->pdata[i], &member->unknowns, milp) ==
          DC_DISJUNCTION_NEVER)
        return NULL;
  }
  for (guint i = 0; i < pair->apart->len; i++)
    if (write_separating(milp, pair, pair->apart->pdata[i], sizes[DC_SLAVE]) ==
        DC_DISJUNCTION_NEVER)
      return NULL;
  return g_steal_pointer(&milp);
}
