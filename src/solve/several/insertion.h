/* Greedy placement under the saw, where the largest diamond that fits could not be sawn out. */
#pragma once

#include "solve/several/sequence.h"

/* Adds diamonds until there are `until`, or no more room is found. Each is the best of many tries,
 * which grow from vacancies while the saw cuts give way. */
void dc_insertion_extend(DcSequence *sequence, const DcPlacer *placer, guint until);
