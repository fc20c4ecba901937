/* Regular layouts of one form at one size: rows, with every other diamond turned half round where
 * the rules allow it. These are the double lattices of G. and W. Kuperberg, made for the hull. */
#pragma once

#include "solve/several/moves.h"

/* Tries many lattices, turns and shifts, for about `effort` units of work, and replaces the bodies
 * that are not pinned by the best. With `count` 0, those are all that fit in the `exact` packing;
 * otherwise the `count` that come nearest to fitting. Returns FALSE, and leaves the layout as it
 * was, where no lattice serves. */
gboolean dc_lattice_lay(DcMoves *moves, const DcPacking *exact, GArray *layout, guint form,
                        double size, guint count, double effort);
