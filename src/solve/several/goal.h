/* What joint placement is looking for. Shared by all walkers, and read-only while any walks. */
#pragma once

#include "solve/common/run.h"
#include "solve/packing/layout.h"

typedef struct {
  const DcRun *run;
  const DcPacking *rough, *fine, *exact; /* `fine` is NULL unless the outlines are very intricate */
  guint wanted;                          /* the most bodies beside the pinned ones */
  double least_value;                    /* of the first layout */
  GArray *best;                          /* the best layout so far */
} DcGoal;

/* How many of a layout's bodies are not pinned. */
static inline guint dc_goal_count(const DcGoal *goal, const GArray *layout) {
  return layout->len - goal->exact->n_pinned;
}

/* Whether more bodies are better whatever their value: see dc_diamonds_outrank(). */
static inline gboolean dc_goal_counts_first(const DcGoal *goal) {
  return !goal->exact->problem->rules.fill;
}

/* Whether a layout has too many of no design. */
static inline gboolean dc_goal_allows(const DcGoal *goal, const GArray *layout) {
  for (guint design = 0; design < goal->exact->n_forms / 2; design++)
    if (dc_layout_allowance(layout, goal->exact, design) < 0)
      return FALSE;
  return TRUE;
}

static inline gboolean dc_goal_outranks(const DcGoal *goal, const GArray *a, const GArray *b) {
  if (dc_goal_counts_first(goal) && a->len != b->len)
    return a->len > b->len;
  return dc_layout_value(a, goal->exact) > dc_layout_value(b, goal->exact) * (1 + 1e-12);
}

/* Whether `a` outranks `b`, and is worth at least as much as the first. */
static inline gboolean dc_goal_prefers(const DcGoal *goal, const GArray *a, const GArray *b) {
  return dc_goal_outranks(goal, a, b) && dc_layout_value(a, goal->exact) >= goal->least_value;
}
