#include "formats/json.h"
#include "formats/project/fields.h"
#include "formats/project/mesh.h"

static JsonObject *write_record(JsonObject *object, const DcField *fields, gconstpointer record);

static JsonArray *write_point(DcPoint point) {
  JsonArray *pair = json_array_sized_new(2);
  json_array_add_double_element(pair, point.x);
  json_array_add_double_element(pair, point.y);
  return pair;
}

static JsonArray *write_points(const GArray *points) {
  JsonArray *array = json_array_sized_new(points->len);
  for (guint i = 0; i < points->len; i++)
    json_array_add_array_element(array, write_point(g_array_index(points, DcPoint, i)));
  return array;
}

static JsonArray *write_outlines(const GPtrArray *outlines) {
  JsonArray *array = json_array_sized_new(outlines->len);
  for (guint i = 0; i < outlines->len; i++)
    json_array_add_array_element(array, write_points(outlines->pdata[i]));
  return array;
}

static JsonArray *write_records(const DcField *fields, GArray *records) {
  JsonArray *array = json_array_sized_new(records->len);
  gsize size = g_array_get_element_size(records);
  for (guint i = 0; i < records->len; i++)
    json_array_add_object_element(
        array, write_record(json_object_new(), fields, records->data + i * size));
  return array;
}

static void write_text(JsonObject *object, const char *name, char *taken) {
  json_object_set_string_member(object, name, taken);
  g_free(taken);
}

/* For the kinds that are held by a pointer. */
static void write_held(JsonObject *object, const DcField *field, gpointer held) {
  if (field->kind == DC_FIELD_TEXT)
    write_text(object, field->name, g_utf8_make_valid(held, -1));
  else if (field->kind == DC_FIELD_BYTES)
    write_text(object, field->name,
               g_base64_encode(g_bytes_get_data(held, NULL), g_bytes_get_size(held)));
  else if (field->kind == DC_FIELD_POINTS)
    json_object_set_array_member(object, field->name, write_points(held));
  else if (field->kind == DC_FIELD_OUTLINES)
    json_object_set_array_member(object, field->name, write_outlines(held));
  else if (field->kind == DC_FIELD_MESH)
    json_object_set_object_member(object, field->name, dc_mesh_to_json(held));
  else
    json_object_set_array_member(object, field->name, write_records(field->fields, held));
}

static void write_numbers(JsonObject *object, const DcField *field, const double *numbers) {
  g_autoptr(JsonArray) array = json_array_new();
  gboolean any = FALSE;
  for (guint i = 0; i < field->size / sizeof(double); i++) {
    json_array_add_double_element(array, numbers[i]);
    any |= numbers[i] != 0;
  }
  if (any)
    json_object_set_array_member(object, field->name, g_steal_pointer(&array));
}

static JsonObject *write_record(JsonObject *object, const DcField *fields, gconstpointer record) {
  for (const DcField *field = fields; field->name; field++) {
    gconstpointer place = (const char *)record + field->offset;
    switch (field->kind) {
    case DC_FIELD_NUMBER:
      if (isfinite(*(const double *)place) && (!field->rare || *(const double *)place != 0))
        json_object_set_double_member(object, field->name, *(const double *)place);
      break;
    case DC_FIELD_COUNT:
      if (!field->rare || *(const guint *)place > 0)
        json_object_set_int_member(object, field->name, *(const guint *)place);
      break;
    case DC_FIELD_FLAG:
      if (!field->rare || *(const gboolean *)place)
        json_object_set_boolean_member(object, field->name, *(const gboolean *)place != FALSE);
      break;
    case DC_FIELD_CHOICE:
      json_object_set_string_member(object, field->name, field->choices[*(const int *)place]);
      break;
    case DC_FIELD_POINT:
      json_object_set_array_member(object, field->name, write_point(*(const DcPoint *)place));
      break;
    case DC_FIELD_NUMBERS:
      write_numbers(object, field, place);
      break;
    case DC_FIELD_RECORD:
      json_object_set_object_member(object, field->name,
                                    write_record(json_object_new(), field->fields, place));
      break;
    default:
      if (*(const gpointer *)place)
        write_held(object, field, *(const gpointer *)place);
    }
  }
  return object;
}

/* Release 1.0.0 ignores members that it does not know, and would break these rules in silence. */
static int version_needed(const DcProject *project) {
  gboolean newer = project->rules.saw;
  for (guint i = 0; i < project->designs->len; i++) {
    const DcProjectDesign *design = &g_array_index(project->designs, DcProjectDesign, i);
    newer |= design->size != 0 || design->most > 0;
  }
  for (guint i = 0; i < project->shelf->len; i++)
    newer |= g_array_index(project->shelf, DcProjectDesign, i).size != 0;
  return project->scan.mesh ? 3 : newer ? 2 : 1;
}

GBytes *dc_project_serialize(const DcProject *project) {
  g_autoptr(JsonObject) top = json_object_new();
  json_object_set_string_member(top, "format", DC_PROJECT_FORMAT);
  json_object_set_int_member(top, "version", version_needed(project));
  write_record(top, dc_project_fields, project);
  json_object_set_array_member(top, "cuts", write_records(dc_design_fields, project->designs));
  if (project->shelf->len > 0)
    json_object_set_array_member(top, "shelf", write_records(dc_design_fields, project->shelf));
  if (project->plan) {
    g_autoptr(DcShape) stone = dc_project_drawn_stone(project);
    JsonObject *plan = write_record(json_object_new(), dc_plan_fields, project->plan);
    write_text(plan, "fingerprint",
               project->scan.mesh ? dc_solid_plan_fingerprint(project->plan, &project->scan)
                                  : dc_plan_fingerprint(project->plan, stone));
    json_object_set_object_member(top, "plan", plan);
  }
  if (project->scan.mesh)
    json_object_set_object_member(top, "scan",
                                  write_record(json_object_new(), dc_scan_fields, &project->scan));
  if (project->photo.image)
    json_object_set_object_member(
        top, "photo", write_record(json_object_new(), dc_photo_fields, &project->photo));
  g_autoptr(JsonNode) root = json_node_init_object(json_node_alloc(), top);
  char *text = dc_json_to_text(root, TRUE);
  return g_bytes_new_take(text, strlen(text));
}
