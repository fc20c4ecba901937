/* Exact tests of containment and spacing between valid shapes, made by GEOS and so independent of
 * the solvers. A test that cannot be carried out fails. Safe on any thread. */
#pragma once

#include "geometry/shape.h"

/* The index of the first of `inner` that leaves `outer` or comes nearer than `margin` to its
 * boundary, by more than `tolerance`; -1 if none does. */
int dc_shape_find_escape(const DcShape *outer, const DcShape *const *inner, guint n, double margin,
                         double tolerance);

/* Whether the shapes stay `spacing` apart (with 0, do not overlap), to within `tolerance`. */
gboolean dc_shape_keeps_apart(const DcShape *a, const DcShape *b, double spacing, double tolerance);
