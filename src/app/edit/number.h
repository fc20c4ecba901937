/* Numbers in the window's entries. */
#pragma once

#include <glib.h>

/* With at most `digits` decimals, no spare zeros, and the locale's decimal mark. */
char *dc_number_format(double value, int digits);

/* Takes a point or a comma as the decimal mark, in any locale. FALSE unless all of the text is one
 * finite number. */
gboolean dc_number_parse(const char *text, double *value);
