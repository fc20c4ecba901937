/* Turns a pose that nearly fits into a local optimum that does, by a sequence of small linear
 * programs in a trust region. */
#pragma once

#include "solve/fit/space.h"

typedef struct {
  DcUnitPose pose; /* the best fit met, which has passed the independent check; or scale 0 */
  DcUnitPose last; /* where it ended */
  guint64 work;    /* separations measured */
} DcPolish;

/* `stride` is the length of the first step. Gives up early once it settles below the scale `rival`,
 * and late once `run` is over; `run` may be NULL. Safe on any thread. */
DcPolish dc_polish(const DcSpace *space, const DcUnitPose *start, double stride, double rival,
                   const DcRun *run);
/* Keeps the result in `best` if it is larger. Returns whether that grew by more than rounding. */
gboolean dc_polish_improve(const DcSpace *space, const DcUnitPose *start, DcUnitPose *best,
                           const DcRun *run);

/* Slides a pose that fits, as far as it goes towards having its centre at `goal`. The caller
 * checks the result. */
void dc_polish_slide(const DcSpace *space, DcUnitPose *pose, DcPoint goal);
