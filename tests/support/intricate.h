/* Seeded outlines that are far from convex. */
#pragma once

#include "geometry/shape.h"

#define DC_TEST_INTRICATE_KINDS 5

/* A comb, a crescent, a spiral, a wave or a letter, about 10 across, with up to about `vertices`.
 */
DcShape *dc_test_intricate(guint kind, guint vertices, GRand *random);
