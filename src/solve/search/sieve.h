/* The work done on one box: empty it, or shrink it and say where to split it. */
#pragma once

#include "solve/search/box.h"

/* Scratch memory, for one thread. */
typedef struct DcSieve DcSieve;

DcSieve *dc_sieve_new(const DcSpace *space);
void dc_sieve_free(DcSieve *sieve);

/* Splits a box of `from`, and adds to `to` the parts that may hold a fitting pose of scale `target`
 * or more. What comes out depends on the box and the target alone. */
void dc_sieve_sift(DcSieve *sieve, const DcPoseBox *box, const DcBatch *from, double target,
                   DcBatch *to);
