/* Minimises overlap by the penalty method, with bodies slightly soft. Under pressure they grow
 * until their overlaps push back; as the pressure is let off, they tend to a best hard layout.
 * For one thread at a time. */
#pragma once

#include "solve/common/run.h"
#include "solve/packing/layout.h"

/* Overlaps up to this deep count as touching: a quarter of what a plan is allowed. */
#define DC_TOUCHING 2.5e-10

typedef struct DcPenalty DcPenalty;

/* What pressure does to the moving bodies. */
typedef enum {
  DC_DRIVE_NONE,
  DC_DRIVE_GROW, /* they grow; together, where the rules ask for one size */
} DcDrive;

/* A layout at rest. Scores are logarithms of scale: that of the value of the moving bodies, divided
 * by the packing's power. */
typedef struct {
  gboolean
      sound; /* no body was squeezed out of the stone, cuts were found, and the run is not over */
  double overlap;  /* with breaches of the limits on size and turn */
  double depth;    /* the greatest of them */
  double estimate; /* of the score at no pressure */
  double bound;    /* the score at no pressure will not be above this, in this basin */
} DcMinimum;

/* Adds what each call costs to `work`. Calls end early once the run is over. */
DcPenalty *dc_penalty_new(const DcRun *run, guint64 *work);
void dc_penalty_free(DcPenalty *self);

/* Starts on a layout, which is borrowed and changed; at least one body must be free to move. `pad`
 * tightens every limit by that distance. With a `bite` above 0, and where the rules ask for them,
 * saw cuts part the bodies: see dc_cuts_choose(). */
void dc_penalty_load(DcPenalty *self, const DcPacking *packing, GArray *layout, DcDrive drive,
                     double pad, double bite);

/* `pressure` is about the part of its radius by which each body is squashed. Ends when the forces
 * balance to within the part `tolerance`, or after `max_steps`. Without pressure, ends as soon as
 * the pad covers every overlap. */
DcMinimum dc_penalty_minimise(DcPenalty *self, double pressure, double tolerance, guint max_steps);

/* Puts sizes and angles within their limits, and returns the greatest overlap that remains with no
 * pad; INFINITY if a body lies outside the stone, or cannot be sawn out. The layout must be loaded
 * again afterwards. */
double dc_penalty_clamp(DcPenalty *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcPenalty, dc_penalty_free)
