/* The library's convex shapes as faceted solids. Each is 10 mm long, with its outline as its girdle
 * in the plane z = 0, and its table above. Safe on any thread. */
#pragma once

#include "model/library.h"
#include "solid/mesh.h"

#define DC_GEM_MAX_FACETS 1000 /* in a faceting design */
#define DC_GEM_MAX_CORNERS 5000

/* A member that is 0 has the shape's usual value. */
typedef struct {
  double table; /* per cent of the width */
  double crown,
      pavilion;  /* degrees from the girdle: the steepest main facets, or the middle tier */
  double girdle; /* its thickness, in per cent of the width */
} DcProportions;

#define DC_PROPORTIONS_LEAST ((DcProportions){30, 10, 25, 0.5})
#define DC_PROPORTIONS_MOST ((DcProportions){85, 55, 60, 15})

/* Whether the library has a solid for that id. */
gboolean dc_gem_exists(const char *id);
/* With the usual values filled in. */
DcProportions dc_gem_proportions(const char *id, DcProportions chosen);

/* Fails with DC_LIBRARY_ERROR_PARAMETER for a shape that has no solid, and for proportions that are
 * out of range. */
DcMesh *dc_gem_build(const DcLibraryShape *shape, DcProportions proportions, GError **error);
