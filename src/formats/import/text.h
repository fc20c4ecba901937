/* The one place where a file's bytes become text. */
#pragma once

#include <gio/gio.h>

/* Unzips gzip, and converts to UTF-8 without a byte-order mark. The encoding is the first that
 * suits of UTF-32, UTF-16, UTF-8, what an XML declaration names, and Windows-1252. */
char *dc_text_decode(GBytes *bytes, GError **error);
