#include "model/planes.h"

#include "solid/section.h"

GPtrArray *dc_planes_section(const GArray *planes, guint index, const DcMesh *rough, double kerf) {
  const DcSawPlane *cuts = (const DcSawPlane *)planes->data;
  GPtrArray *loops = dc_section_new(rough, cuts[index].plane);
  DcPlane wall;
  for (guint k = 0; k < index; k++)
    if (dc_saw_plane_sawn_face(&cuts[k], cuts[index].below, kerf, &wall))
      dc_section_clip(loops, wall);
  return loops;
}
