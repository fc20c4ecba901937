/* Several gems, parted by planes. Both start from the job's best, and offer it what they find. */
#pragma once

#include "solve/solid/job.h"

/* Adds the most valuable gem that what is left allows, again and again. */
void dc_solid_place_greedily(DcJob *job, guint wanted);

/* Moves them all at once, from that plan and from fresh starts, until rounds of it gain nothing. */
void dc_solid_place_together(DcJob *job, guint wanted);
