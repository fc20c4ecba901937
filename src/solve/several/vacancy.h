/* Finds room in a layout. */
#pragma once

#include "solve/several/moves.h"

/* Draws about `samples` points of the stone within the moves' region, and improves on the one that
 * lies furthest from walls and bodies. Returns that distance, less margin or kerf. The body at
 * `absent`, and any of size 0, do not count. `place` stays as it is if no point is in the stone. */
double dc_vacancy_find(DcMoves *moves, const GArray *layout, guint absent, guint samples,
                       DcPoint *place);
