/* A plan's gems and saw planes as meshes, in the coordinates of the scan's own file. A plane is a
 * slab as thick as the kerf. */
#pragma once

#include "export/options.h"

GBytes *dc_meshes_write_stl(const DcPlan *plan, const DcExportOptions *options);
GBytes *dc_meshes_write_obj(const DcPlan *plan, const DcExportOptions *options);
