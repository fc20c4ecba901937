/* Cracks: open lines that no diamond may cross. Safe on any thread. */
#pragma once

#include "geometry/shape.h"

/* As a part of the stone's longer side. */
#define DC_CRACK_WIDTH 1e-3

/* The thin flaws that stand for a crack in a valid stone; an array of DcShape. Where one flaw would
 * part the stone, two leave a bridge a thousandth of their width, so that both sides can be used.
 */
GPtrArray *dc_crack_widen(DcRing line, const DcShape *stone);
