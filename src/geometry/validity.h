/* Whether a shape is a proper polygon. Safe on any thread. */
#pragma once

#include "geometry/shape.h"

#define DC_SHAPE_ERROR (dc_shape_error_quark())
GQuark dc_shape_error_quark(void);

typedef enum {
  DC_SHAPE_ERROR_RANGE,    /* a coordinate is not finite, or the size is absurd */
  DC_SHAPE_ERROR_NO_AREA,  /* a ring has under three points, or they lie on one line */
  DC_SHAPE_ERROR_CROSSING, /* rings cross or touch themselves, or cross each other */
  DC_SHAPE_ERROR_HOLE,     /* a hole lies outside or in another, or holes cut the shape apart */
} DcShapeError;

/* Coordinates beyond this many millimetres, and shapes smaller than its inverse, are refused. */
#define DC_MAX_COORDINATE 1e12

/* The error names the cause and the place, but no file. `where`, if given, gets the place. */
gboolean dc_shape_validate(const DcShape *shape, DcPoint *where, GError **error);
