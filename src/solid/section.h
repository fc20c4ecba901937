/* Where a plane cuts a solid. */
#pragma once

#include "solid/mesh.h"

/* An array of closed loops, each an array of DcVector. Seen from above the plane, the solid lies to
 * their left. */
GPtrArray *dc_section_new(const DcMesh *mesh, DcPlane plane);
/* Cuts away what lies above another plane. */
void dc_section_clip(GPtrArray *loops, DcPlane plane);
