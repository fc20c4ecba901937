/* The SVG reader. */
#pragma once

#include "formats/import/sketch.h"

/* Adds every painted subpath of an SVG document, given in UTF-8, to an empty sketch. */
gboolean dc_svg_read(const char *text, DcSketch *sketch, GError **error);
