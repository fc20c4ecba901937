/* Joint placement: all diamonds move, turn and change size together. */
#pragma once

#include "solve/common/run.h"
#include "solve/fit/prepared.h"

/* Gets diamonds that have passed dc_diamonds_verify(). Returns whether to go on. */
typedef gboolean (*DcOfferFunc)(const GArray *diamonds, gpointer data);

/* Improves on diamonds that fit and are more than the pinned ones, and offers each improvement.
 * Ends when `value_bound` is reached, improvement dries up, or the run is over. `effort` multiplies
 * the run's own. */
void dc_joint_improve(const DcProblem *problem, DcPrepared *prepared, const GArray *start,
                      double value_bound, double effort, DcRun *run, DcOfferFunc offer,
                      gpointer data);
