/* Where the ground shows through a stone. */
#pragma once

#include "photo/ground.h"

typedef struct {
  guint8 *kinds;       /* DcPixelKind: so far, ground or stone */
  const guint8 *solid; /* what is surely stone; NULL for a grey one */
  const float *edges;  /* how steeply the picture changes */
  double sharpness;    /* of the outer edge */
  gboolean coloured;
} DcStoneMask;

/* Marks the holes, and the patches that may be such. FALSE where the stone is too speckled to be
 * sure of them. */
gboolean dc_holes_mark(const DcGround *ground, const DcStoneMask *stone);
