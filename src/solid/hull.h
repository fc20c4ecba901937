/* Convex solids, by Qhull. Safe on any thread. */
#pragma once

#include "solid/mesh.h"

/* NULL where the points enclose no volume. */
DcMesh *dc_hull_of_points(const DcVector *points, guint n);
/* What lies below all the planes, which have the origin below them. NULL where that is endless. */
DcMesh *dc_hull_of_planes(const DcPlane *planes, guint n);
/* Encloses the ball of radius 1 about the origin, and stands out from it by less than 3%. */
DcMesh *dc_hull_of_ball(void);

/* An array of DcPlane, one for each facet. Faces whose normals differ by less than `flat` make one
 * facet. Every plane touches the hull. */
GArray *dc_hull_facets(const DcMesh *hull, double flat);

/* The normal of a gem's table: its facet that faces straight up, or else its largest. */
DcVector dc_hull_find_table(const DcMesh *hull);
