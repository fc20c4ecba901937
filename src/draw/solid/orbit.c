#include "draw/solid/orbit.h"

DcTurn dc_orbit_usual_turn(void) {
  return dc_turn_compose(dc_turn_about(dc_vector_axis(0), dc_radians(-66)),
                         dc_turn_about(dc_vector_axis(2), dc_radians(-24)));
}

DcOrbit dc_orbit_fit(const DcMesh *mesh, DcTurn turn, DcBox area, gboolean any_turn) {
  DcOrbit orbit = {turn, dc_cuboid_centre(mesh->bounds), dc_box_centre(area), 1};
  DcMatrix matrix = dc_turn_matrix(turn);
  DcCuboid seen = DC_CUBOID_EMPTY;
  double radius = 0;
  for (guint i = 0; i < mesh->n_outer; i++) {
    DcVector out = dc_vector_sub(mesh->vertices[i], orbit.centre);
    seen = dc_cuboid_add(seen, dc_matrix_apply(&matrix, out));
    radius = MAX(radius, dc_vector_dot(out, out));
  }
  DcVector sides = dc_cuboid_sides(seen);
  if (any_turn)
    sides.x = sides.y = 2 * sqrt(radius);
  else
    orbit.centre = dc_vector_add(orbit.centre, dc_matrix_unapply(&matrix, dc_cuboid_centre(seen)));
  orbit.zoom = fmin(fmax(dc_box_width(area), 1) / sides.x, fmax(dc_box_height(area), 1) / sides.y);
  return orbit;
}

DcVector dc_orbit_unmap(const DcOrbit *orbit, DcPoint place) {
  DcMatrix matrix = dc_turn_matrix(orbit->turn);
  DcVector seen = {place.x - orbit->origin.x, orbit->origin.y - place.y, 0};
  return dc_vector_step(orbit->centre, dc_matrix_unapply(&matrix, seen), 1 / orbit->zoom);
}

DcVector dc_orbit_eye(const DcOrbit *orbit) {
  return dc_turn_matrix(orbit->turn).rows[2];
}
