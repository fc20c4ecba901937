/* Gems of a least size, in rows that follow the stone's faces. Adding one at a time seldom finds
 * those. */
#pragma once

#include "solve/solid/job.h"

/* The best of some dozens of grids, with at most `wanted` gems and exact scales. It may have none.
 */
DcArrangement dc_grid_find(const DcJob *job, guint wanted);
