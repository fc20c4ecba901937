/* The work done on one box: empty it, or shrink it and say where to split it. */
#pragma once

#include "solve/proof/box.h"

/* Scratch memory, for one thread. */
typedef struct DcPruner DcPruner;

DcPruner *dc_pruner_new(const DcSpace *space);
void dc_pruner_free(DcPruner *self);

/* Splits a box of `from`, and adds to `to` the parts that may hold a fitting pose of scale `target`
 * or more. What comes out depends on the box and the target alone. */
void dc_pruner_prune(DcPruner *self, const DcPoseBox *box, const DcBatch *from, double target,
                     DcBatch *to);
