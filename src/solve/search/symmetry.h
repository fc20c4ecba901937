/* Symmetries of a diamond, which shorten the search. */
#pragma once

#include "geometry/shape.h"

typedef struct {
  guint order;     /* it matches itself after a turn of 360 / order degrees */
  gboolean mirror; /* its mirror image is a turned copy of it */
  double error;    /* no vertex misses its match by more than this, under any of these */
} DcSymmetry;

/* Finds the symmetries that hold with an error within `tolerance`. */
DcSymmetry dc_symmetry_find(DcRing ring, double tolerance);
