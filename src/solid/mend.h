/* From triangles as a scanner saved them to a closed solid. Safe on any thread. */
#pragma once

#include "solid/mesh.h"

/* What was done. */
typedef struct {
  guint repeated;     /* faces that were there twice, and were dropped */
  guint turned;       /* faces of the outside that were wound the wrong way */
  guint strays;       /* shells that lay apart from the stone, and were set aside */
  double stray_share; /* their volume, as a part of the stone's */
  guint breaking;     /* inclusions that reach through the outside */
  guint holes;        /* that were closed, in the outside */
  double hole_share;  /* their area, as a part of the surface */
  guint open;         /* inclusions that had holes, which were closed */
} DcMending;

/* Takes over arrays of DcVector, which are finite, and DcMeshFace. The shell of the greatest volume
 * is the outside, and others that reach into it are inclusions. NULL where there is no volume. */
DcMesh *dc_mend(GArray *vertices, GArray *faces, DcMending *mending);

/* Whether a mesh is such as dc_mend() returns: every shell is closed, and wound as it should be. */
gboolean dc_mesh_is_sound(const DcMesh *mesh);
