#include "targets.h"

#include "formats/import.h"
#include "formats/json.h"
#include "formats/project.h"
#include "formats/scan.h"
#include "geometry/validity.h"
#include "solid/mend.h"

static gboolean check_outcome(gconstpointer result, GError *error) {
  g_assert_true((result == NULL) != (error == NULL));
  g_assert_true(!error || g_utf8_validate(error->message, -1, NULL));
  return result != NULL;
}

static gboolean build(const DcDrawing *drawing, DcPurpose purpose, DcImportChoices choices) {
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(DcShape) shape = dc_drawing_build(drawing, purpose, &choices, warnings, &error);
  gboolean built = check_outcome(shape, error);
  if (built) {
    dc_shape_validate(shape, NULL, &error);
    g_assert_no_error(error);
  }
  for (guint i = 0; i < warnings->len; i++)
    g_assert_true(g_utf8_validate(warnings->pdata[i], -1, NULL));
  return built;
}

static gboolean import(GBytes *input) {
  g_autoptr(GError) error = NULL;
  g_autoptr(DcDrawing) drawing = dc_drawing_parse(input, "input", NULL, &error);
  if (!check_outcome(drawing, error))
    return FALSE;
  build(drawing, DC_PURPOSE_DIAMOND, (DcImportChoices){.width = 10});
  build(drawing, DC_PURPOSE_STONE,
        (DcImportChoices){.choose_flaws = TRUE, .flaws = &drawing->n_outlines, .n_flaws = 1});
  return build(drawing, DC_PURPOSE_STONE, (DcImportChoices){.repair = TRUE});
}

/* Puts the input in place of each @. */
static gboolean import_within(const char *document, GBytes *input) {
  gsize size;
  const char *data = g_bytes_get_data(input, &size);
  g_autofree char *text = g_utf8_make_valid(size > 0 ? data : "", (gssize)size);
  g_autofree char *escaped = g_markup_escape_text(text, -1);
  GString *whole = g_string_new(document);
  g_string_replace(whole, "@", escaped, 0);
  g_autoptr(GBytes) bytes = g_string_free_to_bytes(whole);
  return import(bytes);
}

static void descend(int *depth) {
  g_assert_cmpint(++*depth, <=, DC_JSON_MAX_DEPTH);
}

static void ascend(int *depth) {
  --*depth;
}

/* Inputs are too short to overflow the stack, so the guard is held to what JSON-GLib really does.
 */
static void check_guard(GBytes *input) {
  gsize size, values;
  const char *text = g_bytes_get_data(input, &size);
  if (size == 0 || !dc_json_is_plain(text, size, &values))
    return;
  int depth = 0;
  g_autoptr(JsonParser) parser = json_parser_new();
  g_object_connect(parser, "swapped-signal::array-start", descend, &depth,
                   "swapped-signal::object-start", descend, &depth, "swapped-signal::array-end",
                   ascend, &depth, "swapped-signal::object-end", ascend, &depth, NULL);
  json_parser_load_from_data(parser, text, (gssize)size, NULL);
}

/* What has been opened must save, open again, and save the same. */
static gboolean open_project(GBytes *input) {
  check_guard(input);
  g_autoptr(GError) error = NULL;
  g_autoptr(DcProject) project = dc_project_parse(input, "input", NULL, &error);
  if (!check_outcome(project, error))
    return FALSE;
  g_autoptr(GBytes) saved = dc_project_serialize(project);
  g_autoptr(DcProject) again = dc_project_parse(saved, "saved", NULL, &error);
  g_assert_no_error(error);
  g_autoptr(GBytes) saved_again = dc_project_serialize(again);
  g_assert_true(g_bytes_equal(saved, saved_again));
  g_autoptr(DcProblem) problem = dc_project_to_problem(project, &error);
  check_outcome(problem, error);
  return TRUE;
}

/* Whatever is read must be a solid that a project can hold. */
static gboolean read_scan(const char *suffix, GBytes *input) {
  g_autoptr(GError) error = NULL;
  g_autofree char *name = g_strconcat("input.", suffix, NULL);
  g_autoptr(DcScan) scan = dc_scan_parse(input, name, &error);
  if (!check_outcome(scan, error))
    return FALSE;
  g_assert_true(dc_mesh_is_sound(scan->mesh));
  g_autoptr(DcMesh) gem = dc_scan_make_gem(scan, &error);
  if (check_outcome(gem, error))
    g_assert_true(dc_mesh_is_sound(gem));
  return TRUE;
}

gboolean dc_fuzz_run(const char *target, GBytes *input) {
  if (target &&
      g_strv_contains((const char *[]){"stl", "obj", "ply", "off", "faceting", NULL}, target))
    return read_scan(target, input);
  if (g_strcmp0(target, "path") == 0)
    return import_within("<svg><path d='@'/></svg>", input) |
           import_within("<svg><path fill='none' stroke='red' d='@'/></svg>", input);
  if (g_strcmp0(target, "transform") == 0)
    return import_within("<svg><path transform='@' d='M0 0h9a5 5 0 0 1 0 9z'/></svg>", input);
  if (g_strcmp0(target, "style") == 0)
    return import_within("<svg><style>@</style><g id='g' class='a b'><rect width='9' height='9'/>"
                         "<rect class='a' style='@'/></g></svg>",
                         input);
  return g_strcmp0(target, "project") == 0 ? open_project(input) : import(input);
}
