/* The sidebar's table of diamonds, where they are pinned and placed by number. */
#pragma once

#include "app/widgets/panel.h"

#define DC_TYPE_DIAMONDS_PAGE (dc_diamonds_page_get_type())
G_DECLARE_FINAL_TYPE(DcDiamondsPage, dc_diamonds_page, DC, DIAMONDS_PAGE, DcPanel)
