/* Makes one vertex of several in one place, so that faces share their edges. */
#pragma once

#include "solid/mesh.h"

/* Changes arrays of DcVector and DcMeshFace. Vertices are welded where they are equal, and along
 * open edges also where they differ by rounding alone. Faces that are left with no area or are
 * repeated go, and so do unused vertices. Returns how many faces were repeated. */
guint dc_weld(GArray *vertices, GArray *faces);

/* Drops the vertices that no face has, and numbers the rest in the order of their faces. */
void dc_weld_compact(GArray *vertices, GArray *faces);
