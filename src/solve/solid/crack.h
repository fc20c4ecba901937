/* One side of a crack as a plane. There is stone behind a thin crack, so the field says nothing of
 * it; but the line from a gem's centre to a corner cannot cross it. */
#pragma once

#include "solve/solid/stone.h"

/* A line that runs from a point within `start.radius` of `start.centre` to one within `end.radius`
 * of `end.centre`, and meets no face, ends below the plane. It is made from the surface round
 * `face`; its distance is INFINITY where that has a rim or a fold in the way. */
DcPlane dc_crack_plane(const DcStone *stone, DcBall start, DcBall end);
