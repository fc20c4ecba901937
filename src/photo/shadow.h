/* Shadows that pass for stone: those that have a colour or are nearly black, and those of a grey
 * stone.
 */
#pragma once

#include "photo/ground.h"

#define DC_DEEPEST_SHADOW 0.27F /* of the ground's brightness, where it has no colour */

/* Whether the ground could look so in a shadow, however deep. */
gboolean dc_tone_is_dimmed(const DcGround *ground, DcTone tone);

/* How many pixels have about that tone, of those whose `depth` is more than `least`. */
int dc_tone_count(const DcGround *ground, DcTone tone, const float *depth, double least);

/* Takes such shadows off the rim of a stone's mask. `edges` holds how steeply the picture changes.
 * Returns whether there were any. */
gboolean dc_shadow_peel(const DcGround *ground, const float *edges, guint8 *stone);

/* For a stone without colour: takes off its rim whatever is lighter, darker or smoother than its
 * inner part ever is. */
void dc_shadow_trim(const DcGround *ground, guint8 *stone);
