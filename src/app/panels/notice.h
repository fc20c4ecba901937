/* Says what stands in the way of a result, and offers the remedy in one click. */
#pragma once

#include "app/widgets/panel.h"

#define DC_TYPE_NOTICE (dc_notice_get_type())
G_DECLARE_FINAL_TYPE(DcNotice, dc_notice, DC, NOTICE, DcPanel)
