/* Shadows that have a colour, from the sky, a lamp or the stone itself, or that are nearly black.
 */
#pragma once

#include "photo/ground.h"

/* Takes such shadows off the rim of a stone's mask. `edges` holds how steeply the picture changes.
 * Returns whether there were any. */
gboolean dc_shadow_peel(const DcGround *ground, const float *edges, guint8 *stone);
