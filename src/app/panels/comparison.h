/* The greedy plan and the simultaneous one side by side, with the gain. */
#pragma once

#include "app/widgets/panel.h"

#define DC_TYPE_COMPARISON (dc_comparison_get_type())
G_DECLARE_FINAL_TYPE(DcComparison, dc_comparison, DC, COMPARISON, DcPanel)

/* What simultaneous placement gained in value, such as "+4.2%"; NULL for a plan that has no greedy
 * one to compare with. `plan` may be NULL. */
char *dc_comparison_gain(const DcPlan *plan);
