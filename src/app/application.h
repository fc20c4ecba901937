/* The program: its command line, its windows and the actions that they share. Each launch is a
 * process of its own, so one long Cbc run never holds up another. */
#pragma once

#include <adwaita.h>

#define DC_TYPE_APPLICATION (dc_application_get_type())
G_DECLARE_FINAL_TYPE(DcApplication, dc_application, DC, APPLICATION, AdwApplication)

GApplication *dc_application_new(void);
