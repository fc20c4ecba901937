/* Places diamonds one after another, each the most valuable that fits in what remains. */
#pragma once

#include "solve/fit/subproblem.h"

typedef struct {
  const DcProblem *problem; /* a design with no price is not on offer */
  DcPrepared *prepared;
  DcSubproblemFunc solve;
  gboolean watchable; /* the method's steps are worth watching, so each stage is solved whole */
  gboolean hurried;   /* the search takes over after the first stages, and where nobody watches */
  gboolean quiet;     /* stream nothing */
  DcRun *run;
} DcPlacer;

typedef struct {
  GArray *diamonds;     /* DcDiamond: the pinned ones, then the rest in the order placed */
  double *scale_bounds; /* for each design: no copy above this scale fits among the pinned ones */
  double z, z_low;      /* of the first diamond placed; see DcPlan */
  gboolean undecided; /* some search for room ended with no fit, and no proof that there is none */
  gboolean interrupted; /* by the time limit or a stop */
} DcSequence;

/* Copies the diamonds, and the bounds unless they are NULL. */
DcSequence dc_sequence_start(const DcProblem *problem, const GArray *diamonds,
                             const double *bounds);
void dc_sequence_clear(DcSequence *sequence);

/* Goes on until there are `until` diamonds, or no more fit. The plan is to have `total`. */
void dc_sequence_extend(DcSequence *sequence, const DcPlacer *placer, guint until, guint total);

/* Streams the stage that settled the first `n` diamonds. */
void dc_sequence_emit(const DcSequence *sequence, const DcPlacer *placer, guint n);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DcSequence, dc_sequence_clear)
