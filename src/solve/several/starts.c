#include "solve/several/starts.h"

#include "solve/several/lattice.h"

#define LATTICE_EFFORT 2e7
/* How often a few matched bodies start from where they lie, or from a lattice. */
#define RESUME_CHANCE 0.1
#define LATTICE_CHANCE 0.25
/* How many neighbours move, when growing and when making room for one more. */
#define FEWEST_GROWING 1
#define MOST_GROWING 10
#define FEWEST_CROWDED 8
#define MOST_CROWDED 60

static guint pick_form(DcMoves *moves) {
  return dc_moves_pick_form(moves,
                            dc_moves_pick_below(moves, moves->packing->problem->designs->len));
}

/* Returns whether any body is left out. */
static gboolean focus(DcMoves *moves, GArray *layout, guint index, double fewest, double most) {
  guint count = (guint)dc_moves_pick_scale(moves, fewest, most);
  if (count >= layout->len - moves->packing->n_pinned)
    return FALSE;
  dc_moves_focus(moves, layout, index, count);
  return TRUE;
}

gboolean dc_start_crowded(const DcGoal *goal, DcMoves *moves, GArray *layout) {
  const DcPacking *packing = goal->exact;
  guint n = dc_goal_count(goal, layout), form = pick_form(moves);
  guint index = dc_moves_pick_mover(moves, layout);
  DcBody *body = dc_layout_body(layout, index);
  gboolean dearer = dc_packing_has_one_size(packing) &&
                    packing->forms[form].worth > packing->forms[body->form].worth;
  if (dearer && (n >= goal->wanted || dc_moves_chance(moves, 0.5))) {
    body->form = form;
  } else if (n >= goal->wanted) {
    return FALSE;
  } else if (packing->problem->designs->len == 1 && dc_moves_chance(moves, 0.1) &&
             dc_lattice_lay(moves, packing, layout, form, packing->min_size, n + 1,
                            LATTICE_EFFORT / 10)) {
    return TRUE;
  } else {
    index = layout->len;
    dc_moves_insert(moves, layout, form, packing->min_size);
  }
  gboolean local = focus(moves, layout, index, FEWEST_CROWDED, MOST_CROWDED);
  for (guint i = packing->n_pinned; i < layout->len; i++)
    if (!dc_layout_body(layout, i)->fixed || packing->problem->rules.equal)
      dc_layout_body(layout, i)->size = packing->min_size;
  if (!local && n <= DC_MANY_BODIES && dc_moves_chance(moves, 0.5))
    dc_moves_scatter(moves, layout, packing->min_size);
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
    dc_moves_insert(moves, layout, pick_form(moves), 0);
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

void dc_start_matched(const DcGoal *goal, DcMoves *moves, GArray *layout) {
  guint n = dc_goal_count(goal, layout);
  double size = dc_layout_mean_size(layout);
  if (dc_moves_chance(moves, n > 2 * DC_MANY_BODIES ? 0.5 : RESUME_CHANCE))
    return;
  if (n >= 4 && dc_moves_chance(moves, n > DC_MANY_BODIES ? 0.7 : LATTICE_CHANCE)) {
    double effort = fmin(dc_moves_pick_scale(moves, 50, 3000) * n * n, LATTICE_EFFORT);
    double pitch = size * dc_moves_pick_scale(moves, 0.95, 1.1);
    if (dc_lattice_lay(moves, moves->packing, layout, pick_form(moves), pitch, n, effort))
      return;
  }
  dc_moves_scatter(moves, layout, size * dc_moves_pick_scale(moves, 0.6, 1));
}

gboolean dc_start_lattice(const DcGoal *goal, DcMoves *moves, GArray *layout) {
  const DcPacking *packing = goal->exact;
  double size = dc_goal_counts_first(goal) ? packing->min_size : packing->max_size;
  if (packing->problem->rules.min_size == 0 || size >= 1 ||
      dc_goal_count(goal, layout) >= goal->wanted ||
      !dc_lattice_lay(moves, packing, layout, pick_form(moves), size, 0, LATTICE_EFFORT))
    return FALSE;
  g_array_set_size(layout, MIN(layout->len, packing->n_pinned + goal->wanted));
  return TRUE;
}
