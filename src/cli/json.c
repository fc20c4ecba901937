#include "cli/json.h"

#include "formats/json.h"

static JsonBuilder *member(JsonBuilder *json, const char *name) {
  return name ? json_builder_set_member_name(json, name) : json;
}

void dc_json_open_object(JsonBuilder *json, const char *name) {
  json_builder_begin_object(member(json, name));
}

void dc_json_open_array(JsonBuilder *json, const char *name) {
  json_builder_begin_array(member(json, name));
}

void dc_json_number(JsonBuilder *json, const char *name, double value) {
  if (isfinite(value))
    json_builder_add_double_value(member(json, name), value);
  else
    json_builder_add_null_value(member(json, name));
}

void dc_json_integer(JsonBuilder *json, const char *name, gint64 value) {
  json_builder_add_int_value(member(json, name), value);
}

void dc_json_boolean(JsonBuilder *json, const char *name, gboolean value) {
  json_builder_add_boolean_value(member(json, name), value);
}

void dc_json_string(JsonBuilder *json, const char *name, const char *value) {
  if (!value) {
    json_builder_add_null_value(member(json, name));
    return;
  }
  g_autofree char *valid = g_utf8_make_valid(value, -1);
  json_builder_add_string_value(member(json, name), valid);
}

void dc_json_point(JsonBuilder *json, const char *name, DcPoint point) {
  dc_json_open_array(json, name);
  dc_json_number(json, NULL, point.x);
  dc_json_number(json, NULL, point.y);
  json_builder_end_array(json);
}

void dc_json_points(JsonBuilder *json, const char *name, DcRing ring) {
  dc_json_open_array(json, name);
  for (guint i = 0; i < ring.n; i++)
    dc_json_point(json, NULL, ring.points[i]);
  json_builder_end_array(json);
}

JsonBuilder *dc_json_start(void) {
  return json_builder_begin_object(json_builder_new());
}

void dc_json_print(JsonBuilder *json, FILE *stream) {
  g_autoptr(JsonNode) root = json_builder_get_root(json_builder_end_object(json));
  g_autofree char *text = dc_json_to_text(root, FALSE);
  fputs(text, stream);
}
