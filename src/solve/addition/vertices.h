/* The vertices that a model keeps in the stone, each by a DcDisjunction: the paper's section 3.1.3.
 * `hull` is the stone's convex hull. */
#pragma once

#include "solve/addition/crossings.h"
#include "solve/addition/disjunction.h"

/* Those that a first model starts with: the paper's (25) and (26) where they are few, and otherwise
 * a sample. The rest, and without `notches` all that need binaries, are added once violated. */
GPtrArray *dc_first_disjunctions(const DcSpace *space, const DcShape *hull, guint side,
                                 gboolean notches);

/* Adds some for the worst violations, which rule out `pose`. They are valid within the ranges of
 * `unknowns`. Returns what it did. */
DcAction dc_add_vertices(const DcCrossings *found, const DcSpace *space, const DcShape *hull,
                         const DcUnitPose *pose, const DcUnknowns *unknowns,
                         GPtrArray *disjunctions);

/* Notes the crossings and the added vertices in an iterate. Those from `first_new` on are new. */
void dc_describe_vertices(const DcCrossings *found, const DcSpace *space, const DcUnitPose *pose,
                          const GPtrArray *disjunctions, guint first_new, DcIterate *iterate);
