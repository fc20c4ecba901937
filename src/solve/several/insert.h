/* For greedy placement: diamonds that the largest size holds back, and that have room to spare.
 * What is done depends on the diamonds alone. `diamonds` is an array of DcDiamond that fit. */
#pragma once

#include "solve/common/run.h"
#include "solve/packing/packing.h"

/* Tries a few vacancies for one more diamond of the design and scale given, and fills in its pose.
 * Much faster than a solver when there are many diamonds; but failure proves nothing. */
gboolean dc_insert_quickly(const DcPacking *packing, const GArray *diamonds, DcDiamond *diamond,
                           const DcRun *run);

/* Slides the last diamond towards the top left, where it is least in the way of the next. */
void dc_insert_slide_last(const DcPacking *packing, GArray *diamonds, const DcRun *run);
