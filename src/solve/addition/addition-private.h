/* One solve by vertex addition, as its loop shares it with the two accelerators. */
#pragma once

#include "solve/addition/cell.h"

typedef struct {
  const DcSpace *space;
  DcRun *run;
  DcShape *hull; /* the stone's */
  DcObjective objective;
  double gap;
  DcUnitPose best;  /* fits; scale 0 until one does */
  double bound;     /* no pose exceeds this scale */
  GSequence *queue; /* DcCell, highest top scale first */
  double set_aside; /* a bound on the cells that have left the queue */
  guint cells, steps;
  gboolean screening;
  DcAccount account; /* of its iterates */
} DcAddition;

/* split.c: many small models in place of one large one. */

void dc_split_start(DcAddition *addition, guint first_side, guint n_sides);
/* Brings the bound up to date, and frees the queue. */
void dc_split_finish(DcAddition *addition);
/* Solves cells until the highest is a solved one, and hands that over: its pose is the one that a
 * single large model would give. NULL once every cell is ruled out, or the run is over. */
DcCell *dc_split_solve(DcAddition *addition);
/* Queues the cell to be solved again, whole or in halves, and returns what it did. `depth` is that
 * of its worst violation, and `constrained` says whether it has gained vertices since. */
DcAction dc_split_requeue(DcAddition *addition, const DcCell *cell, double depth,
                          gboolean constrained);

/* screen.c: geometry rules out what Cbc would be slow to. */

/* Turns screening on, if the plain method has grown slow with this step. */
void dc_screen_count_step(DcAddition *addition, const DcCell *cell, gboolean fits);
/* Shrinks the cell round what geometry cannot rule out. FALSE if that is nothing. */
gboolean dc_screen_cell(DcAddition *addition, DcCell *cell);
