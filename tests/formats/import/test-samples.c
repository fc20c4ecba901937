/* Files as drawing programs save them, with the values in each folder's expected.json. */
#include <json-glib/json-glib.h>

#include "formats/import.h"

#define TOLERANCE 1.5e-3

static void check_refusal(const char *path, JsonObject *want, const GError *error) {
  g_assert_nonnull(error);
  g_assert_true(g_str_has_prefix(error->message, path));
  JsonArray *words = json_object_get_array_member(want, "message_has_any_of");
  gboolean named = FALSE;
  for (guint i = 0; i < json_array_get_length(words); i++)
    named = named || strstr(error->message + strlen(path), json_array_get_string_element(words, i));
  g_assert_true(named);
}

static void check_value(JsonObject *want, const char *name, double value) {
  double expected = json_object_get_double_member(want, name);
  g_assert_cmpfloat_with_epsilon(value, expected, TOLERANCE * expected);
}

static void check_sample(JsonObject *listing, const char *name, JsonNode *node, gpointer folder) {
  JsonObject *want = json_node_get_object(node);
  g_autofree char *path = g_build_filename(folder, name, NULL);
  g_autoptr(GError) error = NULL;
  g_test_message("%s", name);
  g_autoptr(DcShape) stone = dc_import_file(path, DC_PURPOSE_STONE, NULL, NULL, NULL, &error);
  if (json_object_has_member(want, "cause")) {
    check_refusal(path, want, error);
    return;
  }
  g_assert_no_error(error);
  check_value(want, "area_mm2", stone->area);
  check_value(want, "width_mm", dc_box_width(stone->bounds));
  check_value(want, "height_mm", dc_box_height(stone->bounds));
  g_assert_cmpint(stone->n_rings - 1, ==, json_object_get_int_member(want, "holes"));
}

static void test_folder(gconstpointer name) {
  g_autofree char *folder = g_build_filename(DC_SOURCE_DIR, "tests/formats/svg", name, NULL);
  g_autofree char *path = g_build_filename(folder, "expected.json", NULL);
  g_autoptr(JsonParser) parser = json_parser_new();
  g_assert_true(json_parser_load_from_file(parser, path, NULL));
  JsonObject *listing = json_node_get_object(json_parser_get_root(parser));
  g_assert_cmpuint(json_object_get_size(listing), >, 0);
  json_object_foreach_member(listing, check_sample, folder);
}

static void check_likely_dpi(const char *name, double dpi, double width) {
  g_autofree char *path = g_build_filename(DC_SOURCE_DIR, "tests/formats/svg/forms", name, NULL);
  g_autoptr(DcDrawing) drawing = dc_drawing_load(path, NULL, NULL);
  g_assert_nonnull(drawing->size_guess);
  g_assert_cmpfloat(drawing->likely_dpi, ==, dpi);
  g_autoptr(DcShape) stone =
      dc_drawing_build(drawing, DC_PURPOSE_STONE, &(DcImportChoices){.dpi = dpi}, NULL, NULL);
  g_assert_cmpfloat_with_epsilon(dc_box_width(stone->bounds), width, 1e-4);
}

static void test_likely_dpi(void) {
  check_likely_dpi("illustrator_entities_css.svg", 72, 95.25);
  check_likely_dpi("illustrator_export_as.svg", 72, 95.25);
  check_likely_dpi("inkscape_old_90dpi.svg", 90, 90);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_data_func("/samples/forms", "forms", test_folder);
  g_test_add_data_func("/samples/refuse", "refuse", test_folder);
  g_test_add_func("/samples/likely-dpi", test_likely_dpi);
  return g_test_run();
}
