/* Where a plane cuts a solid. */
#pragma once

#include "solid/mesh.h"

/* Of the first shell: an array of closed loops, each an array of DcVector. Seen from above the
 * plane, the solid lies to their left. */
GPtrArray *dc_section_new(const DcMesh *mesh, DcPlane plane);
/* Of the other shells. These loops may overlap, and reach beyond those of the first. */
GPtrArray *dc_section_of_inclusions(const DcMesh *mesh, DcPlane plane);
/* Cuts away what lies above another plane. */
void dc_section_clip(GPtrArray *loops, DcPlane plane);
