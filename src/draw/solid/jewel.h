/* A solid gem, drawn facet by facet. */
#pragma once

#include "draw/palette.h"
#include "draw/solid/orbit.h"

#define DC_INCLUSION_OPACITY 0.4 /* in a section */

/* An array of arrays of guint64: the corners round each facet of a convex mesh. */
GPtrArray *dc_jewel_find_facets(const DcMesh *design);

/* `gem` is the design as placed. What lies more than `cut` millimetres towards the viewer is left
 * out. */
void dc_jewel_paint(cairo_t *cr, const DcOrbit *orbit, const DcPalette *palette, const DcMesh *gem,
                    const GPtrArray *facets, double cut, double opacity);

/* Adds loops, each an array of DcVector, to the path. One of two points stays open. */
void dc_orbit_add_loops(const DcOrbit *orbit, cairo_t *cr, const GPtrArray *loops);
/* Paints as much of the loops of inclusions as lies within those of the stone. */
void dc_orbit_paint_inclusions(const DcOrbit *orbit, cairo_t *cr, const GPtrArray *inclusions,
                               const GPtrArray *stone, DcColor color);
