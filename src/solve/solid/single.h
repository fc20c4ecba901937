/* The most valuable single gem, and bounds on every design. */
#pragma once

#include "solve/solid/job.h"

/* Climbs from many starts, and offers the best to the job. */
void dc_single_find(DcJob *job, gboolean thorough);
/* Climbs from one more batch of fresh starts. Each `round` has its own. */
void dc_single_explore(DcJob *job, guint round);
/* Climbs from starts close to the best: it has neighbours that are all but as good. */
void dc_single_refine(DcJob *job);

/* Brings the offers' bounds down until no gem can be `gap` larger than one of the best one's value,
 * and offers any better one that it meets. Gives up after about `effort` ranges. Returns whether it
 * got there. */
gboolean dc_single_prove(DcJob *job, double gap, guint64 effort);

/* Climbs from each of an array of DcPlacing, and offers the best. The array is left with where they
 * got to, the best first. */
void dc_single_climb(DcJob *job, GArray *starts);
/* The same in short steps, for starts that are all but at the top. */
void dc_single_creep(DcJob *job, GArray *starts);
