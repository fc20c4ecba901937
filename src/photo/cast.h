/* The sharp shadow of the sun or a lamp, told by its shape whatever its colour. */
#pragma once

#include "photo/ground.h"

/* Takes it off a stone's mask, and returns whether there was one. */
gboolean dc_cast_trim(const DcGround *ground, guint8 *stone);
