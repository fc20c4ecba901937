/* GeoJSON and WKT. */
#include "geometry/features.h"

#include <glib/gi18n.h>

#include "formats/import/limits.h"
#include "formats/import/readers.h"
#include "formats/json.h"

static void take_line(DcRing line, gboolean closed, gpointer sketch) {
  dc_sketch_add_line(sketch, line, closed);
}

static gboolean is_shallow(const char *text) {
  int depth = 0;
  for (; *text && depth <= DC_JSON_MAX_DEPTH; text++)
    depth = MAX(0, depth + (*text == '(') - (*text == ')'));
  return depth <= DC_JSON_MAX_DEPTH;
}

static const char *match_wkt(const char *text) {
  static const char *const kinds[] = {"POLYGON",         "MULTIPOLYGON", "LINESTRING",
                                      "MULTILINESTRING", "LINEARRING",   "GEOMETRYCOLLECTION"};
  for (guint i = 0; i < G_N_ELEMENTS(kinds); i++)
    if (g_ascii_strncasecmp(text, kinds[i], strlen(kinds[i])) == 0) {
      const char *rest = text + strlen(kinds[i]);
      rest += strspn(rest, " \t\r\nZMzm");
      /* Program code has the same words, with arrays after them. */
      return *rest == '(' && rest[1 + strcspn(rest + 1, "([)")] != '[' ? text : NULL;
    }
  return NULL;
}

/* Where the next geometry starts, also in a table's column or after a database's prefix; or NULL.
 */
static const char *find_wkt(const char *text) {
  for (; *text; text += strcspn(text, " \t\r\n\"',;|"), text += *text != '\0')
    if (g_ascii_isalpha(*text) && match_wkt(text))
      return text;
  return NULL;
}

/* A file may hold one geometry after another. */
static char *read_wkt(const char *text, DcSketch *sketch) {
  for (const char *start; (start = find_wkt(text));) {
    text = strchr(start, '(') + 1;
    for (int depth = 1; *text && depth > 0; text++)
      depth += (*text == '(') - (*text == ')');
    g_autofree char *one = g_strndup(start, (gsize)(text - start));
    char *fault = dc_features_visit(one, FALSE, take_line, sketch);
    if (fault || dc_sketch_is_full(sketch))
      return fault;
  }
  return strpbrk(text, "()") ? g_strdup(text) : NULL;
}

static char *list_coordinates(const char *text) {
  GString *arrays = g_string_new(NULL);
  while ((text = strstr(text, "\"coordinates\""))) {
    text += strlen("\"coordinates\"");
    const char *start = text += strspn(text, ": \t\r\n");
    for (int depth = 0; *text && (depth > 0 || (text == start && *text == '[')); text++)
      depth += (*text == '[') - (*text == ']');
    g_string_append(g_string_append_len(g_string_append_c(arrays, '['), start, text - start),
                    "]\n");
  }
  return g_string_free(arrays, FALSE);
}

static gboolean read_geojson(const char *text, DcSketch *sketch, GError **error) {
  gsize values;
  if (!dc_json_is_plain(text, strlen(text), &values))
    return dc_import_fail(error, DC_IMPORT_ERROR_MALFORMED,
                          _("the GeoJSON is damaged, or nested too deeply"));
  if (values > DC_LIMIT_JSON_VALUES)
    return dc_import_fail(error, DC_IMPORT_ERROR_LIMIT,
                          _("the file has more than the limit of %d values"), DC_LIMIT_JSON_VALUES);
  /* GEOS takes no heights and no open rings, which are still plain arrays. */
  g_autofree char *fault = dc_features_visit(text, TRUE, take_line, sketch);
  g_autofree char *arrays = fault ? list_coordinates(text) : NULL;
  if (fault && !dc_brackets_read(arrays, sketch, NULL))
    return dc_import_fail(error, DC_IMPORT_ERROR_MALFORMED,
                          _("the GeoJSON is damaged or truncated"));
  dc_sketch_flip(sketch); /* north is up */
  return TRUE;
}

gboolean dc_features_read(const char *text, DcSketch *sketch, GError **error) {
  if (text[strspn(text, " \t\r\n")] == '{' && strstr(text, "\"coordinates\"") &&
      strstr(text, "\"type\""))
    return read_geojson(text, sketch, error);
  if (!find_wkt(text))
    return FALSE;
  g_autofree char *fault = is_shallow(text) ? read_wkt(text, sketch) : g_strdup("(((…");
  if (!fault)
    return TRUE;
  const char *cause = strstr(fault, "Exception: ") ? strchr(fault, ' ') + 1 : fault;
  g_autofree char *excerpt = dc_import_excerpt(cause);
  return dc_import_fail(error, DC_IMPORT_ERROR_MALFORMED, _("the WKT is damaged or truncated: %s"),
                        excerpt);
}
