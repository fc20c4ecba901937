/* The relaxed model for one range of poses, with the vertices that have been needed there. */
#pragma once

#include "solve/addition/cbc.h"
#include "solve/addition/objective.h"

typedef struct {
  DcUnknowns unknowns; /* high[DC_SCALE] is a scale that no fitting pose in the cell exceeds */
  guint side;
  GPtrArray *disjunctions;
  gboolean screened;
  guint order; /* breaks ties in the queue */
  /* Set once its model is solved. */
  gboolean solved;
  DcUnitPose pose;
  double optimum; /* ŝ, or z with breakpoints */
  guint binaries; /* those of its disjunctions */
  DcMilp *milp;   /* kept only where iterates are streamed */
} DcCell;

/* An unsolved cell that shares the disjunctions. */
DcCell *dc_cell_new(const DcUnknowns *unknowns, guint side, const GPtrArray *disjunctions);
void dc_cell_free(DcCell *cell);

/* Solves its model on Cbc, and lowers its top scale. Drops the disjunctions that it decides. */
DcCbcOutcome dc_cell_solve(DcCell *cell, const DcObjective *objective, const DcRun *run);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcCell, dc_cell_free)
