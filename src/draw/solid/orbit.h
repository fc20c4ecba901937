/* How a solid maps to a Cairo surface's units: without perspective, so that one scale holds all
 * over. A plain value. */
#pragma once

#include "solid/mesh.h"

/* Towards the light, in the axes that an orbit turns to. */
#define DC_ORBIT_LIGHT ((DcVector){-0.42, 0.58, 0.70})

typedef struct {
  DcTurn turn;     /* to axes that point right, up and at the viewer */
  DcVector centre; /* what it turns about */
  DcPoint origin;  /* where that lands */
  double zoom;     /* surface units a millimetre */
} DcOrbit;

/* From a little above and to the side. */
DcTurn dc_orbit_usual_turn(void);

/* Shows all of a solid in `area`: as it lies, or with `any_turn` however it is turned. */
DcOrbit dc_orbit_fit(const DcMesh *mesh, DcTurn turn, DcBox area, gboolean any_turn);

/* x and y are on the surface, and z is millimetres towards the viewer. `turn` is the orbit's own.
 */
static inline DcVector dc_orbit_map(const DcOrbit *orbit, const DcMatrix *turn, DcVector point) {
  DcVector seen = dc_matrix_apply(turn, dc_vector_sub(point, orbit->centre));
  return (DcVector){orbit->origin.x + seen.x * orbit->zoom, orbit->origin.y - seen.y * orbit->zoom,
                    seen.z};
}

/* The point at the centre's depth that lands at a place. */
DcVector dc_orbit_unmap(const DcOrbit *orbit, DcPoint place);
/* The unit vector towards the viewer. */
DcVector dc_orbit_eye(const DcOrbit *orbit);
