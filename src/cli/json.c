#include "cli/json.h"

#include "formats/json.h"

static GString *member(GString *json, const char *name) {
  if (!strchr("[{", json->str[json->len - 1]))
    g_string_append_c(json, ',');
  if (name)
    g_string_append_printf(json, "\"%s\":", name);
  return json;
}

void dc_json_open_object(GString *json, const char *name) {
  g_string_append(member(json, name), "{");
}

void dc_json_open_array(GString *json, const char *name) {
  g_string_append(member(json, name), "[");
}

void dc_json_close_object(GString *json) {
  g_string_append_c(json, '}');
}

void dc_json_close_array(GString *json) {
  g_string_append_c(json, ']');
}

/* Seventeen digits of a number from 0.001 to 10^15, worked out exactly in integers. It is ten times
 * as fast as printf, which would take seconds over a large plan. */
static void append_decimal(GString *json, double value) {
  int exponent, places = 16 - (int)floor(log10(value) - 1e-12);
  unsigned __int128 scaled = (guint64)ldexp(frexp(value, &exponent), DBL_MANT_DIG + 1);
  for (int i = 0; i < places; i++)
    scaled *= 10;
  guint64 digits = (guint64)(((scaled >> (DBL_MANT_DIG - exponent)) + 1) >> 1);
  for (; places > 1 && digits % 10 == 0; places--)
    digits /= 10;
  char text[32], *start = text + sizeof text;
  for (; digits > 0 || places >= 0; digits /= 10) {
    *--start = (char)('0' + digits % 10);
    if (--places == 0)
      *--start = '.';
  }
  g_string_append_len(json, start, text + sizeof text - start);
}

void dc_json_number(GString *json, const char *name, double value) {
  member(json, name);
  if (fabs(value) >= 1e-3 && fabs(value) < 1e15) {
    append_decimal(value < 0 ? g_string_append_c(json, '-') : json, fabs(value));
    return;
  }
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  g_string_append(json, isfinite(value) ? g_ascii_dtostr(text, sizeof text, value) : "null");
  if (isfinite(value) && !strpbrk(text, ".e"))
    g_string_append(json, ".0");
}

void dc_json_integer(GString *json, const char *name, gint64 value) {
  g_string_append_printf(member(json, name), "%" G_GINT64_FORMAT, value);
}

void dc_json_boolean(GString *json, const char *name, gboolean value) {
  g_string_append(member(json, name), value ? "true" : "false");
}

void dc_json_string(GString *json, const char *name, const char *value) {
  g_autofree char *valid = value ? g_utf8_make_valid(value, -1) : NULL;
  g_autoptr(JsonNode) node = json_node_alloc();
  g_autofree char *text = dc_json_to_text(
      valid ? json_node_init_string(node, valid) : json_node_init_null(node), FALSE);
  g_string_append(member(json, name), g_strchomp(text));
}

void dc_json_point(GString *json, const char *name, DcPoint point) {
  dc_json_open_array(json, name);
  dc_json_number(json, NULL, point.x);
  dc_json_number(json, NULL, point.y);
  dc_json_close_array(json);
}

void dc_json_points(GString *json, const char *name, DcRing ring) {
  dc_json_open_array(json, name);
  for (guint i = 0; i < ring.n; i++)
    dc_json_point(json, NULL, ring.points[i]);
  dc_json_close_array(json);
}

GString *dc_json_start(void) {
  return g_string_new("{");
}

void dc_json_print(GString *json, FILE *stream) {
  fputs(g_string_append(json, "}\n")->str, stream);
}
