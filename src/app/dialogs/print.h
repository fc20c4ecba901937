/* Printing a plan at its true size. */
#pragma once

#include <gtk/gtk.h>

#include "draw/measure.h"

/* Opens the print dialog over `parent`, and reports a failure there. */
void dc_print(GtkWindow *parent, const DcPlan *plan, const char *name, DcUnit unit);
