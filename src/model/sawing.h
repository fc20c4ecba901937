/* How a plan comes apart under a saw: by straight cuts, each right across its piece. Whatever can
 * be sawn apart still can with some diamonds left out, so any cut that misses them all is a good
 * first one. The diamonds therefore decide their cuts, and no file or solver needs to keep any. */
#pragma once

#include "model/problem.h"

/* The blade's middle runs where normal · p = distance. */
typedef struct {
  DcPoint normal;
  double distance;
  /* Its piece holds the sawing's diamonds from `first` up to `end`; those before `middle` lie below
   * the line. */
  guint first, middle, end;
  DcPoint ends[2]; /* where it enters and leaves that piece of the stone's hull */
} DcSawCut;

typedef struct {
  GArray *cuts;    /* DcSawCut in sawing order: one fewer than there are diamonds */
  guint *diamonds; /* their indices, in the order that the cuts refer to */
} DcSawing;

/* With the kerf as the blade's width. NULL where the diamonds cannot be sawn apart. With `roomy`,
 * which takes longer, each cut keeps as far from its diamonds as it can. */
DcSawing *dc_sawing_find(const GArray *diamonds, const DcProblem *problem, gboolean roomy);
void dc_sawing_free(DcSawing *sawing);

static inline const DcSawCut *dc_sawing_cut(const DcSawing *sawing, guint index) {
  return &g_array_index(sawing->cuts, DcSawCut, index);
}

/* The part of the stone's hull that a cut goes across, as an array of DcPoint. */
GArray *dc_sawing_piece(const DcSawing *sawing, const DcProblem *problem, guint index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcSawing, dc_sawing_free)
