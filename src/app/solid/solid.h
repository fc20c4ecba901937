/* The parts of the window that show a solid stone. */
#pragma once

#include "app/widgets/panel.h"

/* The stone with its plan, to be turned, zoomed and cut through. */
#define DC_TYPE_SOLID_VIEW (dc_solid_view_get_type())
G_DECLARE_FINAL_TYPE(DcSolidView, dc_solid_view, DC, SOLID_VIEW, DcPanel)
GtkWidget *dc_solid_view_get_area(DcSolidView *self);
/* About the middle; or with a factor of 0, to show all. */
void dc_solid_view_zoom(DcSolidView *self, double factor);

/* The controls for its size and material, and for inclusions placed by hand. */
#define DC_TYPE_ROUGH_GROUP (dc_rough_group_get_type())
G_DECLARE_FINAL_TYPE(DcRoughGroup, dc_rough_group, DC, ROUGH_GROUP, DcPanel)

/* The sidebar's list of gems and saw cuts. */
#define DC_TYPE_GEMS_PAGE (dc_gems_page_get_type())
G_DECLARE_FINAL_TYPE(DcGemsPage, dc_gems_page, DC, GEMS_PAGE, DcPanel)
