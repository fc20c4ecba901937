/* For greedy placement: diamonds that the largest size holds back, and that have room to spare.
 * What is done depends on the diamonds alone. `diamonds` is an array of DcDiamond that fit. */
#pragma once

#include "solve/run.h"
#include "solve/several/arena.h"

/* Tries a few vacancies for one more diamond of the cut and scale given, and fills in its pose.
 * Much faster than a solver when there are many diamonds; but failure proves nothing. */
gboolean dc_spare_find(const DcArena *arena, const GArray *diamonds, DcDiamond *diamond,
                       const DcRun *run);

/* Slides the last diamond towards the top left, where it is least in the way of the next. */
void dc_spare_slide_last(const DcArena *arena, GArray *diamonds, const DcRun *run);
