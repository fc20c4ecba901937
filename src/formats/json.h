/* JSON as text. */
#pragma once

#include <json-glib/json-glib.h>

/* Valid JSON that ends in a newline, whose numbers read back exactly in any locale. It is one line,
 * or with `pretty` indented, with each array of numbers on one line. */
char *dc_json_to_text(JsonNode *root, gboolean pretty);

#define DC_JSON_MAX_DEPTH 32

/* Whether text is safe to hand to JSON-GLib: at most one array or object, not nested too deeply,
 * with only the tokens of standard JSON. It may yet be malformed or cut short. `values` gets about
 * how many it holds; each will take some hundred bytes. */
gboolean dc_json_is_plain(const char *text, gsize size, gsize *values);
