/* The sidebar's table of coordinates: the canvas's counterpart for exact work and screen readers.
 */
#pragma once

#include "app/widgets/panel.h"

#define DC_TYPE_VERTICES_PAGE (dc_vertices_page_get_type())
G_DECLARE_FINAL_TYPE(DcVerticesPage, dc_vertices_page, DC, VERTICES_PAGE, DcPanel)
