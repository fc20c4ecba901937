/* A part of the poses, with the holds that have been needed there, and its model for Cbc. */
#pragma once

#include "solve/addition/hold.h"

typedef struct {
  DcUnknowns body; /* high[DC_SCALE] is a scale that no fitting pose in the cell exceeds */
  guint side;
  GPtrArray *holds;
  guint order; /* breaks ties in the queue */
  /* Set once its model is solved. */
  gboolean solved;
  DcSpot spot;
  double objective; /* ŝ, or z with breakpoints */
  guint binaries;   /* those of its holds */
  DcMilp *milp;     /* kept only for an audience */
} DcCell;

/* An unsolved cell that shares the holds. */
DcCell *dc_cell_new(const DcUnknowns *body, guint side, const GPtrArray *holds);
void dc_cell_free(DcCell *cell);

/* The cell's model, or NULL where a hold shows it to be empty. Drops the holds that it decides.
 *
 * With a `breakpoint_width` of 0 the cell must span at most a quarter turn, and the model maximises
 * ŝ of the paper's equation (9), which is never less than the scale. Otherwise it is the published
 * model, (24) to (32), and maximises z, which is never less than the scale squared. */
DcMilp *dc_cell_model(DcCell *cell, double breakpoint_width);

/* Adds a variable from 0 to `top`, and to the objective the chords of weight * x^power between
 * breakpoints `width` apart. Returns its column. */
guint dc_milp_add_piecewise(DcMilp *milp, const char *name, double top, double width, double weight,
                            double power);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcCell, dc_cell_free)
