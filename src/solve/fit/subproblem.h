/* The largest single diamond in what is left of a stone: what both methods solve. */
#pragma once

#include "solve/common/run.h"
#include "solve/fit/prepared.h"

/* Where to put a diamond that is as large in many places. Upright is preferred either way. */
typedef enum {
  DC_TIE_MIDDLE,
  DC_TIE_CORNER, /* towards the top left, to leave room for more */
} DcTie;

typedef struct {
  const DcProblem *problem; /* gives the stone, kerf, margin, mirroring and range of angles */
  DcPrepared *prepared;
  const GArray *settled; /* DcDiamond that fit, and are to be kept a kerf away from */
  guint design;
  double min_scale, max_scale; /* 0 and INFINITY for no limit; may be equal */
  double bound;                /* a scale that is already known not to be exceeded */
  DcBox region;                /* on the page: where the cover's centre may lie */
  DcMethod method;
  double gap;
  double max_work; /* a method ends after this much, roughly in nanoseconds, with its gap open */
  DcTie tie;
  gboolean quiet; /* stream no iterates */
  /* There are diamonds besides `settled`, so its hull cannot stand in for it. */
  gboolean has_others;
} DcSubproblem;

typedef struct {
  gboolean found;
  gboolean closed; /* the gap was closed; or, with nothing found, it is proved that nothing fits */
  DcPose pose;
  double bound;    /* no scale above this fits (within the subproblem's limits) */
  double z, z_low; /* see DcPlan */
} DcFit;

/* A subproblem in the whole stone, with the problem's limits on size and the run's method and gap.
 */
DcSubproblem dc_subproblem_make(const DcProblem *problem, DcPrepared *prepared, guint design,
                                const GArray *settled, const DcRun *run);

/* Solves by its method: see dc_method_solve(). */
typedef DcFit (*DcSubproblemFunc)(const DcSubproblem *subproblem, DcRun *run);

/* A new iterate with the subproblem's settled diamonds, and the bound and best diamond of `fit`. */
DcIterate *dc_subproblem_iterate(const DcSubproblem *subproblem, DcIterateKind kind,
                                 const DcFit *fit);
