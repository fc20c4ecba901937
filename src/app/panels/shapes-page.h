/* The sidebar's page for the diamond shapes and their prices. */
#pragma once

#include "app/widgets/panel.h"

#define DC_TYPE_SHAPES_PAGE (dc_shapes_page_get_type())
G_DECLARE_FINAL_TYPE(DcShapesPage, dc_shapes_page, DC, SHAPES_PAGE, DcPanel)
