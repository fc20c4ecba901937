/* Proper shapes from rings that touch or cross themselves. Safe on any thread. */
#pragma once

#include "geometry/shape.h"

/* A ring that crosses itself more often is not untangled. */
#define DC_MAX_CROSSINGS 10000

/* Which windings count as inside. The ring is taken to run the way that makes its area positive. */
typedef enum {
  DC_FILL_POSITIVE,
  DC_FILL_EVERY_TURN, /* as often as the largest face, which is twice in a line traced twice */
  DC_FILL_NONZERO,
  DC_FILL_EVEN_ODD,
} DcFill;

typedef struct {
  guint crossings;
  double thickness; /* of the thickest loop that is wound otherwise than the largest face; 0 if
                       there is none */
  DcPoint place;    /* of a crossing at that loop */
} DcTangle;

/* Whether the ring alone passes dc_shape_validate(); much quicker on most rings. */
gboolean dc_ring_is_simple(DcRing ring);

/* The DcShape pieces that a ring of finite points encloses, largest first; the caller owns the
 * array. NULL if the ring is too tangled, and then `tangle` has the place of some crossing. */
GPtrArray *dc_ring_untangle(DcRing ring, DcFill fill, DcTangle *tangle);
