/* JSON as text. */
#pragma once

#include <json-glib/json-glib.h>

/* Valid JSON that ends in a newline, whose numbers read back exactly in any locale. It is one line,
 * or with `pretty` indented, with each array of numbers on one line. */
char *dc_json_to_text(JsonNode *root, gboolean pretty);
