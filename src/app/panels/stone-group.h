/* The controls for the stone's size and for the photo under it. */
#pragma once

#include "app/widgets/panel.h"

#define DC_TYPE_STONE_GROUP (dc_stone_group_get_type())
G_DECLARE_FINAL_TYPE(DcStoneGroup, dc_stone_group, DC, STONE_GROUP, DcPanel)
