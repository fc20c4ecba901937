/* The one check that solid gems fit. It tries every face of the stone, and shares no code with the
 * solver. Safe on any thread. */
#pragma once

#include "model/planes.h"
#include "model/problem.h"

/* Whether a gem lies in the stone, clear of its inclusions, with the margin kept. */
gboolean dc_gem_fits(const DcDiamond *diamond, const DcProblem *problem);

/* Replays the cuts: each must go across one piece and miss its gems by half the kerf, and each gem
 * must end in a piece of its own. */
gboolean dc_planes_verify(const GArray *planes, const GArray *gems, const DcProblem *problem);

/* An array of DcVector: where gems touch the stone's surface or its margin. Places that lie close
 * together count once. */
GArray *dc_gems_find_contacts(const GArray *gems, const DcProblem *problem);
