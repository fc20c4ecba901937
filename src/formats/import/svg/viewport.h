/* The page, and the viewports inside it. */
#pragma once

#include "formats/import/svg/element.h"

/* Sets the root's map and scope, and the sketch's page and what it says of the size. */
gboolean dc_svg_enter_page(DcSvgElement *root, const DcSvgTree *tree, DcSketch *sketch,
                           GError **error);

/* Sets the map and scope of a nested <svg> or a <symbol>. `use` is the element that refers to it,
 * or NULL. A viewport without area gets a map without area. */
gboolean dc_svg_enter_viewport(DcSvgElement *element, const DcSvgElement *use, GError **error);
