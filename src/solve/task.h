/* The largest single diamond in what is left of a stone: the job that both methods do. */
#pragma once

#include "solve/run.h"

typedef struct {
  const DcProblem *problem; /* gives the stone, kerf, margin, mirroring and range of angles */
  const GArray *settled;    /* DcDiamond that fit, and are to be kept a kerf away from; or NULL */
  guint cut;
  double min_scale, max_scale; /* 0 and INFINITY for no limit; may be equal */
  double gap;
  gboolean quiet; /* stream no iterates */
} DcTask;

typedef struct {
  gboolean found;
  gboolean closed; /* the gap was closed; or, with nothing found, it is proved that nothing fits */
  DcPose pose;
  double bound;    /* no scale above this fits (within the task's limits) */
  double z, z_low; /* see DcPlan */
} DcFit;

/* A task with the problem's limits on size and the run's gap. */
DcTask dc_task_make(const DcProblem *problem, guint cut, const GArray *settled, const DcRun *run);

/* Solves by the given method. Even where the run is already over, a quick try is made at a fit.
 * The same task gives the same fit on any number of threads, unless the run ends first. Quiet
 * tasks may be solved on several threads at once. */
DcFit dc_task_solve(const DcTask *task, DcMethod method, DcRun *run);

/* A new iterate with the task's settled diamonds, and the bound and best diamond of `fit`. */
DcIterate *dc_task_iterate(const DcTask *task, DcIterateKind kind, const DcFit *fit);
