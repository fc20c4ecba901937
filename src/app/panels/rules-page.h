/* The sidebar's page for the rules and the solver's options. */
#pragma once

#include "app/widgets/panel.h"

#define DC_TYPE_RULES_PAGE (dc_rules_page_get_type())
G_DECLARE_FINAL_TYPE(DcRulesPage, dc_rules_page, DC, RULES_PAGE, DcPanel)
