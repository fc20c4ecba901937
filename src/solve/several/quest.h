/* What joint placement is looking for. Shared by all walkers, and read-only while any walks. */
#pragma once

#include "solve/run.h"
#include "solve/several/layout.h"

typedef struct {
  const DcRun *run;
  const DcArena *rough, *fine, *exact; /* `fine` is NULL unless the outlines are very intricate */
  guint wanted;                        /* the most bodies beside the pinned ones */
  double least_value;                  /* of the greedy layout */
  GArray *best;                        /* the best layout so far */
} DcQuest;

/* How many of a layout's bodies are not pinned. */
static inline guint dc_quest_count(const DcQuest *quest, const GArray *layout) {
  return layout->len - quest->exact->n_pinned;
}

/* Whether more bodies are better whatever their value: always, but in "as many as fit" with sizes
 * that may differ. */
static inline gboolean dc_quest_counts_first(const DcQuest *quest) {
  const DcRules *rules = &quest->exact->problem->rules;
  return !rules->fill || rules->equal;
}

static inline gboolean dc_quest_outranks(const DcQuest *quest, const GArray *a, const GArray *b) {
  if (dc_quest_counts_first(quest) && a->len != b->len)
    return a->len > b->len;
  return dc_layout_value(a, quest->exact) > dc_layout_value(b, quest->exact) * (1 + 1e-12);
}

/* Whether `a` outranks `b`, and is worth at least as much as greedy's layout. */
static inline gboolean dc_quest_prefers(const DcQuest *quest, const GArray *a, const GArray *b) {
  return dc_quest_outranks(quest, a, b) && dc_layout_value(a, quest->exact) >= quest->least_value;
}
