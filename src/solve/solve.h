/* The way in to every solver. These calls block, and are safe on any thread. */
#pragma once

#include <gio/gio.h>

#include "model/iterate.h"
#include "model/plan.h"

/* Returns a plan that has passed dc_diamonds_verify(). Cancelling, or reaching the time limit, is
 * no error: the best plan so far comes back within 200 ms, with a true bound. Where nothing fits,
 * the plan says so. Returns NULL, with a DC_PROBLEM_ERROR, for rules or options that cannot be
 * used, and for pinned diamonds that do not fit.
 * The shapes must be valid.
 *
 * Cbc replaces the SIGINT handler while it runs: to catch Ctrl-C, block the signal and wait for it
 * on a thread. */
DcPlan *dc_solve(const DcProblem *problem, const DcOptions *options, GCancellable *cancellable,
                 DcIterateFunc callback, gpointer data, GError **error);

/* The largest copy of the first design at each of `n` angles, evenly spaced from the problem's
 * least angle over its range (a full turn leaves out its end): the paper's figure 3. Found by the
 * search. Returns an array of DcPose, with scale 0 where nothing fits; shorter than `n` if cut
 * short. */
GArray *dc_solve_angle_profile(const DcProblem *problem, const DcOptions *options, guint n,
                               GCancellable *cancellable, GError **error);
