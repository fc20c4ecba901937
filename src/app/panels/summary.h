/* The result at a glance. */
#pragma once

#include "app/widgets/panel.h"

#define DC_TYPE_SUMMARY (dc_summary_get_type())
G_DECLARE_FINAL_TYPE(DcSummary, dc_summary, DC, SUMMARY, DcPanel)
