/* The largest single diamond in what is left of a stone: what both methods solve. */
#pragma once

#include "solve/common/run.h"

typedef struct {
  const DcProblem *problem; /* gives the stone, kerf, margin, mirroring and range of angles */
  const GArray *settled;    /* DcDiamond that fit, and are to be kept a kerf away from; or NULL */
  guint design;
  double min_scale, max_scale; /* 0 and INFINITY for no limit; may be equal */
  double gap;
  gboolean quiet; /* stream no iterates */
} DcSubproblem;

typedef struct {
  gboolean found;
  gboolean closed; /* the gap was closed; or, with nothing found, it is proved that nothing fits */
  DcPose pose;
  double bound;    /* no scale above this fits (within the subproblem's limits) */
  double z, z_low; /* see DcPlan */
} DcFit;

/* A subproblem with the problem's limits on size and the run's gap. */
DcSubproblem dc_subproblem_make(const DcProblem *problem, guint design, const GArray *settled,
                                const DcRun *run);

/* Solves by the run's method: see dc_method_solve(). */
typedef DcFit (*DcSubproblemFunc)(const DcSubproblem *subproblem, DcRun *run);

/* A new iterate with the subproblem's settled diamonds, and the bound and best diamond of `fit`. */
DcIterate *dc_subproblem_iterate(const DcSubproblem *subproblem, DcIterateKind kind,
                                 const DcFit *fit);
