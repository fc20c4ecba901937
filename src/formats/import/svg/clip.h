/* What a clipping path does to the subpaths under it. */
#pragma once

#include "formats/import/sketch.h"

/* Clips the subpaths from `first` up to `clip` by those from `clip` on, which are then removed.
 * What lies outside the clip is dropped, and a fill that covers it takes its outline. Anything
 * that the clip would cut in part is left whole, and `exact` is cleared. */
gboolean dc_svg_clip(DcSketch *sketch, guint first, guint clip, gboolean *exact, GError **error);
