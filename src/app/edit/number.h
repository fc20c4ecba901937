/* Numbers in the window's entries. */
#pragma once

#include "wording/measure.h"

/* With at most `digits` decimals, no spare zeros, and the locale's decimal mark. */
char *dc_number_format(double value, int digits);

/* Reads a number with a point or a comma as its decimal mark, in any locale; or a fraction such as
 * 1/8, 1 1/2 or 1½. `suffix`, if given, may follow. FALSE unless that is all of the text. */
gboolean dc_number_parse(const char *text, const char *suffix, double *value);
/* The same for a length, which is in `unit` unless it names its own. `value` is in `unit`. */
gboolean dc_number_parse_length(const char *text, DcUnit unit, double *value);
/* Says that text could not be read, and what would do. */
char *dc_number_complaint(const char *text, gboolean length);
/* "18 × 13 mm"; or "6 mm" where both are alike. */
char *dc_number_format_size(double length, double width, DcUnit unit);
