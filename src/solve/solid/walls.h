/* Planes that the whole stone lies below. They hold a gem wherever it is. */
#pragma once

#include "solid/mesh.h"

/* An array of DcPlane, moved in by the margin. They face as the largest facets of the likeness's
 * hull do. */
GArray *dc_walls_find(const DcMesh *stone, const DcMesh *likeness, double margin);
