/* Shadows that pass for stone: those that have a colour or are nearly black, and those of a grey
 * stone.
 */
#pragma once

#include "photo/ground.h"

#define DC_DEEPEST_SHADOW 0.27F /* of the ground's brightness, where it has no colour */

/* By the pixel's brightness and colour alone. */
gboolean dc_shadow_could_be(const DcGround *ground, int i);

/* Takes such shadows off the rim of a stone's mask. `edges` holds how steeply the picture changes.
 * Returns whether there were any. */
gboolean dc_shadow_peel(const DcGround *ground, const float *edges, guint8 *stone);

/* For a stone without colour: takes off its rim whatever is lighter, darker or smoother than its
 * inner part ever is. */
void dc_shadow_trim(const DcGround *ground, guint8 *stone);
