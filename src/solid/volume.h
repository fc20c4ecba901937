/* The volume of a solid whose inclusions overlap each other or cross its surface. */
#pragma once

#include "solid/mesh.h"

/* Returns FALSE where no shells are seen to overlap, so that their own volumes add up. Otherwise
 * `share` gets the part of the first shell that the inclusions leave, to about a thousandth. */
gboolean dc_volume_sample(const DcMesh *mesh, double *share);
