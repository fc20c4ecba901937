#include "solve/several/starts.h"

#define LATTICE_WORK 2e7
/* A lattice shrinks by this factor, at most so many times, until it holds enough. */
#define SHRINKING 0.96
#define MOST_SHRINKINGS 12
/* With more bodies, greedy placement has found the best lattice that there is time for. */
#define MOST_RELAID 300
/* How often a few matched bodies start from where they lie, or from a lattice. */
#define RESUME_CHANCE 0.1
#define LATTICE_CHANCE 0.25
/* How many neighbours move, when growing and when making room for one more. */
#define FEWEST_GROWING 1
#define MOST_GROWING 10
#define FEWEST_CROWDED 8
#define MOST_CROWDED 60
#define EXCHANGE_CHANCE 0.6
#define MOST_EXCHANGED 3

static guint pick_form(DcMoves *moves, const GArray *layout) {
  return dc_moves_pick_form(moves, dc_moves_pick_design(moves, layout));
}

static guint lay_lattice(const DcGoal *goal, DcMoves *moves, guint form, DcLatticeRequest request,
                         GArray *layout) {
  if (!moves->lattices[form])
    moves->lattices[form] = dc_lattice_new(goal->exact, form, goal->run, moves->work);
  request.rand = moves->rand;
  return dc_lattice_lay(moves->lattices[form], &request, layout);
}

/* Lays `count` bodies of this size on a lattice that would hold them if they were a little smaller.
 * Returns FALSE, and leaves the layout as it was, if it finds none. */
static gboolean crowd_lattice(const DcGoal *goal, DcMoves *moves, guint form, double size,
                              guint count, double work, GArray *layout) {
  for (int step = 0; step < MOST_SHRINKINGS && count <= MOST_RELAID; step++) {
    DcLatticeRequest request = {size * pow(SHRINKING, step), 0, count, count + count / 4,
                                .work = work / 4};
    if (lay_lattice(goal, moves, form, request, layout) < count)
      continue;
    guint first = goal->exact->n_pinned;
    while (layout->len > first + count)
      g_array_remove_index_fast(layout, dc_moves_pick_mover(moves, layout));
    for (guint i = first; i < layout->len; i++)
      dc_layout_body(layout, i)->size = dc_form_allow_size(&goal->exact->forms[form], size);
    return TRUE;
  }
  return FALSE;
}

/* Returns whether any body is left out. */
static gboolean focus(DcMoves *moves, GArray *layout, guint index, double fewest, double most) {
  guint count = (guint)dc_moves_pick_scale(moves, fewest, most);
  if (count >= layout->len - moves->packing->n_pinned)
    return FALSE;
  dc_moves_focus(moves, layout, index, count);
  return TRUE;
}

static double least_value(const DcPacking *packing, guint form) {
  return dc_body_value(&(DcBody){.size = packing->forms[form].min_size, .form = form}, packing);
}

/* Takes away a few neighbours, and puts in bodies of any stock sizes that are worth more. Returns
 * FALSE where that would be too many. */
static gboolean exchange(const DcGoal *goal, DcMoves *moves, GArray *layout) {
  const DcPacking *packing = goal->exact;
  double before = dc_layout_value(layout, packing);
  guint n = layout->len;
  dc_moves_focus(moves, layout, dc_moves_pick_mover(moves, layout),
                 1 + dc_moves_pick_below(moves, MOST_EXCHANGED));
  for (guint i = n; i-- > packing->n_pinned;)
    if (!dc_layout_body(layout, i)->fixed)
      g_array_remove_index(layout, i);
  dc_layout_release(layout, packing);
  while (dc_layout_value(layout, packing) <= before * (1 + 1e-9) ||
         (dc_goal_counts_first(goal) && layout->len < n)) {
    if (layout->len > n + MOST_EXCHANGED || dc_goal_count(goal, layout) == goal->wanted)
      return FALSE;
    dc_moves_insert(moves, layout, pick_form(moves, layout), 0);
  }
  moves->region = packing->bounds;
  focus(moves, layout, layout->len - 1, FEWEST_CROWDED, MOST_CROWDED);
  return TRUE;
}

gboolean dc_start_crowded(const DcGoal *goal, DcMoves *moves, GArray *layout) {
  const DcPacking *packing = goal->exact;
  if (packing->fixed_sizes && packing->n_forms > 2 && dc_problem_is_order(packing->problem) &&
      dc_moves_chance(moves, EXCHANGE_CHANCE))
    return exchange(goal, moves, layout);
  guint n = dc_goal_count(goal, layout), form = pick_form(moves, layout);
  guint index = dc_moves_pick_mover(moves, layout);
  DcBody *body = dc_layout_body(layout, index);
  double size = packing->forms[form].min_size;
  gboolean dearer =
      packing->fixed_sizes && least_value(packing, form) > least_value(packing, body->form);
  if (dearer && (n >= goal->wanted || dc_moves_chance(moves, 0.5))) {
    body->form = form;
  } else if (n >= goal->wanted) {
    return FALSE;
  } else if (dc_moves_chance(moves, 0.1) &&
             (dc_goal_counts_first(goal) ||
              (n + 1) * least_value(packing, form) > dc_layout_value(layout, packing)) &&
             crowd_lattice(goal, moves, form, size, n + 1, LATTICE_WORK / 10, layout)) {
    return TRUE;
  } else {
    index = layout->len;
    dc_moves_insert(moves, layout, form, size);
  }
  gboolean local = focus(moves, layout, index, FEWEST_CROWDED, MOST_CROWDED);
  for (guint i = packing->n_pinned; i < layout->len; i++)
    if (!dc_layout_body(layout, i)->fixed || packing->problem->rules.equal)
      dc_layout_body(layout, i)->size = packing->forms[dc_layout_body(layout, i)->form].min_size;
  if (!local && n <= DC_MANY_BODIES && dc_moves_chance(moves, 0.5))
    dc_moves_scatter(moves, layout, DBL_MIN);
  return TRUE;
}

/* One of the smallest. */
static guint pick_small(DcMoves *moves, const GArray *layout) {
  guint smallest = dc_moves_pick_mover(moves, layout);
  for (guint i = moves->packing->n_pinned; i < layout->len; i++) {
    guint index = dc_moves_pick_mover(moves, layout);
    if (dc_layout_body(layout, index)->size < dc_layout_body(layout, smallest)->size)
      smallest = index;
  }
  return smallest;
}

void dc_start_free(const DcGoal *goal, DcMoves *moves, GArray *layout) {
  guint n = dc_goal_count(goal, layout), index = dc_moves_pick_mover(moves, layout);
  gboolean add = n < goal->wanted && dc_moves_chance(moves, 0.7);
  gboolean local = dc_moves_chance(moves, n > DC_MANY_BODIES ? 0.97 : n > 4 ? 0.5 : 0.2);
  if (add || (local && dc_moves_chance(moves, 0.3))) {
    index = add ? layout->len : pick_small(moves, layout);
    dc_moves_insert(moves, layout, pick_form(moves, layout), 0);
    if (!add)
      g_array_remove_index_fast(layout, index);
  } else if (n > 1 && !dc_goal_counts_first(goal) && dc_moves_chance(moves, 0.2)) {
    g_array_remove_index_fast(layout, pick_small(moves, layout));
    index = dc_moves_pick_mover(moves, layout);
  }
  local = local && focus(moves, layout, index, FEWEST_GROWING, MOST_GROWING);
  if ((local || n <= DC_MANY_BODIES) && dc_moves_chance(moves, local ? 0.3 : 0.8))
    dc_moves_scatter(moves, layout, dc_layout_mean_size(layout));
}

gboolean dc_start_matched(const DcGoal *goal, DcMoves *moves, GArray *layout) {
  guint n = dc_goal_count(goal, layout);
  double size = dc_layout_mean_size(layout);
  if (dc_moves_chance(moves, n > 2 * DC_MANY_BODIES ? 0.5 : RESUME_CHANCE))
    return FALSE;
  if (n >= 4 && dc_moves_chance(moves, n > DC_MANY_BODIES ? 0.7 : LATTICE_CHANCE)) {
    double work = fmin(dc_moves_pick_scale(moves, 50, 3000) * n * n, LATTICE_WORK);
    double pitch = size * dc_moves_pick_scale(moves, 0.95, 1.1);
    if (crowd_lattice(goal, moves, pick_form(moves, layout), pitch, n, work, layout))
      return TRUE;
  }
  dc_moves_scatter(moves, layout, size * dc_moves_pick_scale(moves, 0.6, 1));
  return TRUE;
}

gboolean dc_start_lattice(const DcGoal *goal, DcMoves *moves, GArray *layout) {
  const DcPacking *packing = goal->exact;
  const DcProblem *problem = packing->problem;
  guint n = dc_goal_count(goal, layout);
  if ((problem->rules.min_size == 0 && !dc_problem_is_order(problem)) || n >= goal->wanted ||
      n > MOST_RELAID)
    return FALSE;
  guint form = pick_form(moves, layout);
  double size =
      dc_goal_counts_first(goal) ? packing->forms[form].min_size : packing->forms[form].max_size;
  DcLatticeRequest request = {size,         size,         1,
                              goal->wanted, LATTICE_WORK, .mixed = !dc_goal_counts_first(goal)};
  return dc_problem_min_size(problem, form / 2) > 0 && size < 1 &&
         lay_lattice(goal, moves, form, request, layout) > 0;
}
