/* The last guard: whatever a solver found, only diamonds that pass the independent check go out. */
#pragma once

#include "model/problem.h"

/* Drops the first diamond that fails dc_diamonds_verify(), and all after it. The pinned ones, which
 * come first, must have passed. Where the first of the others fails, nothing found can be trusted:
 * returns FALSE with that check's error, lest the plan be read as proof that nothing fits. */
gboolean dc_salvage_diamonds(GArray *diamonds, const DcProblem *problem, GError **error);
