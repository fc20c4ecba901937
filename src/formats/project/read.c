#include <glib/gi18n.h>
#include <json-glib/json-glib.h>

#include "formats/file.h"
#include "formats/project/fields.h"
#include "formats/project/mesh.h"
#include "model/verify-solid.h"
#include "model/verify.h"
#include "solid/hull.h"

#define CONVEX 1e-7

/* The readers here return NULL, or the name of the member that is missing or malformed. */
static const char *read_record(JsonNode *node, const char *name, const DcField *fields,
                               gpointer record);

static gboolean holds(JsonNode *node, GType type) {
  return node && JSON_NODE_HOLDS_VALUE(node) && json_node_get_value_type(node) == type;
}

static const char *as_text(JsonNode *node) {
  return holds(node, G_TYPE_STRING) ? json_node_get_string(node) : NULL;
}

static JsonArray *as_array(JsonNode *node) {
  return node && JSON_NODE_HOLDS_ARRAY(node) ? json_node_get_array(node) : NULL;
}

/* A null counts as missing. */
static JsonNode *member(JsonNode *node, const char *name) {
  JsonNode *found = node && JSON_NODE_HOLDS_OBJECT(node)
                        ? json_object_get_member(json_node_get_object(node), name)
                        : NULL;
  return found && !JSON_NODE_HOLDS_NULL(found) ? found : NULL;
}

static gboolean read_number(JsonNode *node, double *number) {
  if (!holds(node, G_TYPE_DOUBLE) && !holds(node, G_TYPE_INT64))
    return FALSE;
  *number = json_node_get_double(node);
  return isfinite(*number);
}

static gboolean read_count(JsonNode *node, guint *count) {
  double number;
  if (!read_number(node, &number) || number < 0 || number > G_MAXUINT || number != floor(number))
    return FALSE;
  *count = (guint)number;
  return TRUE;
}

static gboolean read_choice(JsonNode *node, const char *const *choices, int *choice) {
  for (*choice = 0; choices[*choice]; ++*choice)
    if (g_strcmp0(as_text(node), choices[*choice]) == 0)
      return TRUE;
  return FALSE;
}

static gboolean read_text(JsonNode *node, char **text) {
  if (!as_text(node))
    return FALSE;
  g_free(*text);
  *text = g_utf8_make_valid(as_text(node), -1);
  return TRUE;
}

static gboolean read_bytes(JsonNode *node, GBytes **bytes) {
  const char *text = as_text(node);
  if (!text || strlen(text) % 4 != 0 ||
      text[strspn(text, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "+/=")] != '\0')
    return FALSE;
  gsize size;
  guchar *data = g_base64_decode(text, &size);
  *bytes = g_bytes_new_take(data, size);
  return TRUE;
}

static gboolean read_point(JsonNode *node, DcPoint *point) {
  JsonArray *pair = as_array(node);
  return pair && json_array_get_length(pair) == 2 &&
         read_number(json_array_get_element(pair, 0), &point->x) &&
         read_number(json_array_get_element(pair, 1), &point->y);
}

static gboolean read_points(JsonNode *node, GArray **points) {
  JsonArray *array = as_array(node);
  *points = g_array_set_size(*points ? *points : g_array_new(FALSE, FALSE, sizeof(DcPoint)),
                             array ? json_array_get_length(array) : 0);
  for (guint i = 0; i < (*points)->len; i++)
    if (!read_point(json_array_get_element(array, i), &g_array_index(*points, DcPoint, i)))
      return FALSE;
  return array != NULL;
}

static gboolean read_outlines(JsonNode *node, GPtrArray *outlines) {
  JsonArray *array = as_array(node);
  for (guint i = 0; array && i < json_array_get_length(array); i++) {
    g_ptr_array_add(outlines, NULL);
    if (!read_points(json_array_get_element(array, i), (GArray **)&outlines->pdata[i]))
      return FALSE;
  }
  return array != NULL;
}

static gboolean read_records(JsonNode *node, const DcField *field, GArray **records) {
  JsonArray *array = as_array(node);
  if (!array || json_array_get_length(array) > DC_MAX_COUNT)
    return FALSE;
  *records = g_array_set_size(*records ? *records : g_array_new(FALSE, TRUE, field->size),
                              json_array_get_length(array));
  for (guint i = 0; i < (*records)->len; i++)
    if (read_record(json_array_get_element(array, i), "", field->fields,
                    (*records)->data + (gsize)i * field->size))
      return FALSE;
  return TRUE;
}

static gboolean read_numbers(JsonNode *node, guint n, double *numbers) {
  gboolean read = as_array(node) && json_array_get_length(as_array(node)) == n;
  for (guint i = 0; read && i < n; i++)
    read = read_number(json_array_get_element(as_array(node), i), &numbers[i]);
  return read;
}

static gboolean read_mesh(JsonNode *node, DcMesh **mesh) {
  *mesh = dc_mesh_from_json(as_text(member(node, "vertices")), as_text(member(node, "faces")),
                            as_text(member(node, "shell_ends")));
  return *mesh != NULL;
}

static gboolean read_value(JsonNode *node, const DcField *field, gpointer place) {
  switch (field->kind) {
  case DC_FIELD_NUMBER:
    return read_number(node, place);
  case DC_FIELD_COUNT:
    return read_count(node, place);
  case DC_FIELD_FLAG:
    *(gboolean *)place = holds(node, G_TYPE_BOOLEAN) && json_node_get_boolean(node);
    return holds(node, G_TYPE_BOOLEAN);
  case DC_FIELD_CHOICE:
    return read_choice(node, field->choices, place);
  case DC_FIELD_TEXT:
    return read_text(node, place);
  case DC_FIELD_BYTES:
    return read_bytes(node, place);
  case DC_FIELD_POINT:
    return read_point(node, place);
  case DC_FIELD_POINTS:
    return read_points(node, place);
  case DC_FIELD_OUTLINES:
    return read_outlines(node, *(GPtrArray **)place);
  case DC_FIELD_NUMBERS:
    return read_numbers(node, field->size / sizeof(double), place);
  case DC_FIELD_MESH:
    return read_mesh(node, place);
  default:
    return read_records(node, field, place);
  }
}

static const char *read_record(JsonNode *node, const char *name, const DcField *fields,
                               gpointer record) {
  const char *fault = JSON_NODE_HOLDS_OBJECT(node) ? NULL : name;
  for (const DcField *field = fields; field->name && !fault; field++) {
    JsonNode *value = member(node, field->name);
    gpointer place = (char *)record + field->offset;
    if (value && field->kind == DC_FIELD_RECORD)
      fault = read_record(value, field->name, field->fields, place);
    else if (value ? !read_value(value, field, place) : field->required)
      fault = field->name;
  }
  return fault;
}

static gboolean is_gem(const DcMesh *solid) {
  g_autoptr(DcMesh) hull =
      solid->n_vertices <= DC_GEM_MAX_CORNERS && solid->n_faces <= 2 * DC_GEM_MAX_CORNERS
          ? dc_hull_of_points(solid->vertices, solid->n_vertices)
          : NULL;
  return hull && fabs(hull->volume / solid->volume - 1) < CONVEX;
}

static const char *read_designs(JsonNode *root, const char *name, GArray *designs) {
  JsonArray *array = as_array(member(root, name));
  const char *fault = array ? NULL : name;
  for (guint i = 0; !fault && i < json_array_get_length(array); i++) {
    DcProjectDesign design = {g_strdup(""), g_array_new(FALSE, FALSE, sizeof(DcPoint)), .price = 1};
    fault = read_record(json_array_get_element(array, i), name, dc_design_fields, &design);
    fault = !fault && design.solid && !is_gem(design.solid) ? "solid" : fault;
    g_array_append_val(designs, design);
  }
  return fault;
}

static const char *read_work(JsonNode *root, DcProject *project) {
  JsonNode *photo = member(root, "photo");
  const char *fault = read_record(root, "", dc_project_fields, project);
  if (!fault)
    fault = read_designs(root, "cuts", project->designs);
  if (!fault && member(root, "shelf"))
    fault = read_designs(root, "shelf", project->shelf);
  if (!fault && member(root, "scan")) {
    fault = read_record(member(root, "scan"), "scan", dc_scan_fields, &project->scan);
    project->scan.length = fault ? 0 : dc_mesh_length(project->scan.mesh);
    fault = fault || dc_project_check_scan(&project->scan, NULL) ? fault : "scan";
  }
  if (!fault && photo)
    fault = read_record(photo, "photo", dc_photo_fields, &project->photo);
  if (!fault && !(project->photo.place.scale > 0 && project->photo.opacity >= 0 &&
                  project->photo.opacity <= 1))
    fault = "photo";
  for (guint i = 0; !fault && i < project->pinned->len; i++) {
    const DcDiamond *diamond = &g_array_index(project->pinned, DcDiamond, i);
    fault = diamond->design < project->designs->len && diamond->pose.scale > 0 ? NULL : "pinned";
  }
  return fault;
}

/* Whether the plan has the problem's pinned diamonds and no others, and no more than were asked. */
static gboolean has_right_diamonds(const DcPlan *plan) {
  const DcProblem *problem = plan->problem;
  guint pins = 0;
  for (guint i = 0; i < plan->diamonds->len; i++)
    if (dc_plan_diamond(plan, i)->pinned &&
        (pins == problem->pinned->len ||
         !dc_diamond_equal(dc_plan_diamond(plan, i),
                           &g_array_index(problem->pinned, DcDiamond, pins++))))
      return FALSE;
  return pins == problem->pinned->len &&
         (problem->rules.fill || plan->diamonds->len <= MAX(problem->rules.count, pins));
}

/* Release 1.0.0 took the problem's stone for the drawn one. They differ only where flaws cross. */
static gboolean is_signed(const DcPlan *plan, const DcProject *project, const char *fingerprint) {
  if (project->scan.mesh) {
    g_autofree char *solid = dc_solid_plan_fingerprint(plan, &project->scan);
    return g_strcmp0(fingerprint, solid) == 0;
  }
  g_autoptr(DcShape) drawn = dc_project_drawn_stone(project);
  g_autofree char *own = dc_plan_fingerprint(plan, drawn);
  g_autofree char *older = dc_plan_fingerprint(plan, plan->problem->stone);
  return g_strcmp0(fingerprint, own) == 0 || g_strcmp0(fingerprint, older) == 0;
}

/* Returns what the plan has lost and why, or NULL. */
static const char *read_plan(JsonNode *node, DcProject *project) {
  const char *stale = _("the saved plan was dropped: it was made for other outlines or rules");
  g_autoptr(DcProblem) problem = dc_project_to_problem(project, NULL);
  if (!problem)
    return stale;
  g_autoptr(DcPlan) plan = dc_plan_new(problem, DC_METHOD_SEARCH);
  plan->scale_bound = INFINITY;
  if (read_record(node, "plan", dc_plan_fields, plan) ||
      (plan->status == DC_STATUS_NO_FIT) != (plan->diamonds->len == 0))
    return _("the saved plan was dropped: it is damaged");
  if (!problem->rough)
    g_clear_pointer(&plan->planes, g_array_unref);
  if (!dc_diamonds_verify(plan->diamonds, problem, NULL) ||
      (problem->rough &&
       !(plan->planes && dc_planes_verify(plan->planes, plan->diamonds, problem))))
    return _("the saved plan was dropped: it does not fit the stone and the rules");
  gboolean own = is_signed(plan, project, as_text(member(node, "fingerprint")));
  if (plan->diamonds->len == 0 ? !own : !has_right_diamonds(plan))
    return stale;
  if (!own)
    dc_plan_drop_claims(plan);
  if (plan->greedy && !dc_diamonds_verify(plan->greedy, problem, NULL))
    g_clear_pointer(&plan->greedy, g_array_unref);
  dc_plan_sawing(plan); /* on this thread, and not when it is first drawn */
  project->plan = g_steal_pointer(&plan);
  return own ? NULL : _("the saved plan fits, but a better one may exist: solve again to know");
}

/* The bytes after any byte-order mark and space. */
static const char *find_text(GBytes *bytes, gsize *size) {
  const char *text = g_bytes_get_data(bytes, size);
  gsize skipped = dc_file_mark_length(text, *size);
  while (skipped < *size && g_ascii_isspace(text[skipped]))
    skipped++;
  *size -= skipped;
  return *size > 0 ? text + skipped : "";
}

gboolean dc_project_sniff(GBytes *bytes) {
  gsize size;
  const char *text = find_text(bytes, &size);
  /* Outlines come as JSON too. */
  return *text == '{' && memmem(text, size, "diamondcut-project", strlen("diamondcut-project"));
}

static gboolean refuse(GError **error, const char *message) {
  g_set_error_literal(error, DC_PROJECT_ERROR, DC_PROJECT_ERROR_DAMAGED, message);
  return FALSE;
}

static gboolean parse_json(JsonParser *parser, GBytes *bytes, GError **error) {
  gsize size;
  const char *text = find_text(bytes, &size);
  if (size == 0)
    return refuse(error, _("the file is empty"));
  if (*text != '{')
    return refuse(error, _("the file is not a Diamondcut project"));
  if (!dc_project_check_size(text, size, error))
    return FALSE;
  g_autoptr(GError) fault = NULL;
  if (json_parser_load_from_data(parser, text, (gssize)size, &fault))
    return TRUE;
  g_autofree char *detail = g_utf8_make_valid(fault ? fault->message : "", -1);
  g_set_error(error, DC_PROJECT_ERROR, DC_PROJECT_ERROR_DAMAGED,
              _("the project is damaged or truncated (%s)"),
              detail + (g_str_has_prefix(detail, "<data>:") ? strlen("<data>:") : 0));
  return FALSE;
}

static gboolean read_project(JsonNode *root, DcProject *project, GError **error) {
  guint version = 0;
  if (g_strcmp0(as_text(member(root, "format")), DC_PROJECT_FORMAT) != 0)
    return refuse(error, _("the file is not a Diamondcut project"));
  if (read_count(member(root, "version"), &version) && version > DC_PROJECT_VERSION) {
    g_set_error(error, DC_PROJECT_ERROR, DC_PROJECT_ERROR_NEWER,
                _("the project was saved by a newer Diamondcut (file version %u; this one reads up "
                  "to %d); update Diamondcut to open it"),
                version, DC_PROJECT_VERSION);
    return FALSE;
  }
  const char *fault = version == 0 ? "version" : read_work(root, project);
  if (fault)
    g_set_error(error, DC_PROJECT_ERROR, DC_PROJECT_ERROR_DAMAGED,
                _("the project is damaged: “%s” is missing or malformed"), fault);
  return fault == NULL;
}

DcProject *dc_project_parse(GBytes *bytes, const char *name, GPtrArray *warnings, GError **error) {
  g_autoptr(JsonParser) parser = json_parser_new();
  g_autoptr(DcProject) project = dc_project_new();
  if (!parse_json(parser, bytes, error) ||
      !read_project(json_parser_get_root(parser), project, error)) {
    g_prefix_error(error, "%s: ", name);
    return NULL;
  }
  JsonNode *plan = member(json_parser_get_root(parser), "plan");
  const char *loss = plan ? read_plan(plan, project) : NULL;
  if (loss && warnings)
    g_ptr_array_add(warnings, g_strconcat(name, ": ", loss, NULL));
  return g_steal_pointer(&project);
}
