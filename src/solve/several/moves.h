/* Random changes to a layout. They heed the rules on turning and mirroring, but not overlaps. */
#pragma once

#include "solve/several/lattice.h"

typedef struct {
  const DcPacking *packing;
  GRand *rand;
  guint64 *work;
  DcLattice **lattices; /* for each form; NULL until it is needed */
  DcBox region;         /* where bodies may be put */
  gboolean resize;      /* each body may take a size of its own */
  gboolean redesign;    /* and another design */
} DcMoves;

gboolean dc_moves_chance(DcMoves *moves, double probability);
guint dc_moves_pick_below(DcMoves *moves, guint n);
/* The index of a body that is not fixed. There must be one. */
guint dc_moves_pick_mover(DcMoves *moves, const GArray *layout);
/* Evenly spread in its logarithm. */
double dc_moves_pick_scale(DcMoves *moves, double low, double high);
DcPoint dc_moves_pick_point(DcMoves *moves, DcBox box);
/* Longer walls more often. */
const DcWall *dc_moves_pick_wall(DcMoves *moves);
double dc_moves_pick_angle(DcMoves *moves);
/* One that is on offer; if it can, one that the layout may take more of. */
guint dc_moves_pick_design(DcMoves *moves, const GArray *layout);
guint dc_moves_pick_form(DcMoves *moves, guint design);

/* Adds a body in one of the larger vacancies: as near `size` as its form allows, or with 0 as large
 * as suits the vacancy.
 */
void dc_moves_insert(DcMoves *moves, GArray *layout, guint form, double size);

/* Holds all bodies fixed but the `count` nearest to the body at `index`, and narrows the region. */
void dc_moves_focus(DcMoves *moves, GArray *layout, guint index, guint count);

/* Throws the moving bodies down afresh. */
void dc_moves_scatter(DcMoves *moves, GArray *layout, double size);

/* One change to the moving bodies, large enough to reach another basin. */
void dc_moves_disturb(DcMoves *moves, GArray *layout);
