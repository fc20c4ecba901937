/* The scale is not linear in (u, v), so a model maximises something linear that is never less. */
#pragma once

#include "solve/addition/disjunction.h"

typedef struct DcObjective DcObjective;
struct DcObjective {
  /* Starts a model of the poses in `cell`, and returns the unknowns as that model has them. */
  DcUnknowns (*write)(const DcObjective *objective, const DcUnknowns *cell, DcMilp *milp);
  /* A scale that no pose exceeds, from Cbc's optimum and the cell's `top` scale. */
  double (*bound)(double optimum, double top);
  gboolean refinable; /* its optimum is a scale, which a narrower cell makes more exact */
  double width;       /* between breakpoints */
  double widest_cell; /* radians */
  guint max_binaries; /* a cell whose disjunctions need more is split */
  guint plain_steps;  /* are taken before cells are screened */
};

/* With a width, the published z of (24); with 0, ŝ of (9) in sectors of angles. */
DcObjective dc_objective_make(double width);
