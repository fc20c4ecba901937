/* Turns a pose that nearly fits into a local optimum that does, by a sequence of small linear
 * programs in a trust region. */
#pragma once

#include "solve/search/space.h"

typedef struct {
  DcSpot spot;  /* the best fit met; scale 0 if none */
  DcSpot last;  /* where it ended */
  guint64 work; /* contacts measured */
} DcPolish;

/* `stride` is the length of the first step. Gives up early once it settles below the scale `rival`,
 * and late once `run` is over; `run` may be NULL. Safe on any thread. */
DcPolish dc_polish(const DcSpace *space, const DcSpot *start, double stride, double rival,
                   const DcRun *run);
