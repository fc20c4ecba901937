/* Outlines from loose segments, as CAD programs save them. */
#pragma once

#include "formats/import/sketch.h"

/* The widest gap that is bridged, as a part of the longer side of the drawing. */
#define DC_JOIN_TOLERANCE 3e-3

/* Replaces the open subpaths by the loops and the longer open ones that they form. Pieces drawn
 * twice count once. Where lines branch, the loop is the outermost one. No point is moved. */
gboolean dc_sketch_join(DcSketch *sketch, GError **error);
