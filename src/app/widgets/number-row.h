/* A list row with a spin button, for a length in the user's unit or a plain number. Showing a value
 * rounded never changes it. Text that cannot be read is pointed out under the title.
 *
 * Properties, for GtkBuilder: "lower" and "upper", in the unit shown; "step"; "digits";
 * "length", whether the value is in millimetres; "zero-text", a word to show for 0; "suffix", the
 * unit of a plain number. Signal "edited": the user changed the value. Signal "confirmed": the user
 * typed the value that it already had. */
#pragma once

#include <adwaita.h>

#include "wording/measure.h"

#define DC_TYPE_NUMBER_ROW (dc_number_row_get_type())
G_DECLARE_FINAL_TYPE(DcNumberRow, dc_number_row, DC, NUMBER_ROW, AdwActionRow)

/* `unit` matters for a length only. */
void dc_number_row_show(DcNumberRow *self, double value, DcUnit unit);
double dc_number_row_get(DcNumberRow *self);
