/* The fast search: the largest single diamond, proved by branch and bound. See docs/search.md. */
#pragma once

#include "solve/fit/space.h"

DcFit dc_search_solve(const DcSpace *space, DcRun *run);

/* Some pose that fits, found within about that much work and before `clock` is over; or scale 0. */
DcUnitPose dc_search_quick_fit(const DcSpace *space, double work, const DcRun *clock);
