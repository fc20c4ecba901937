/* Shadows that look just like the stone, and are told by their shape: an even strip along the rim,
 * with a sharp edge behind it. */
#pragma once

#include "photo/ground.h"

/* Takes them off a stone's mask, and returns whether there were any. A stone that could not itself
 * pass for a shadow is left alone. */
gboolean dc_rim_trim(const DcGround *ground, guint8 *stone);
