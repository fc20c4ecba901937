#include "support/import.h"

#include "geometry/validity.h"

#define AREA_TOLERANCE 1.5e-3

DcDrawing *dc_test_drawing(const char *text, const DcReadOptions *options, GError **error) {
  g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
  return dc_drawing_parse(bytes, "test", options, error);
}

DcTestImport dc_test_import_with(const char *text, DcPurpose purpose, const DcReadOptions *options,
                                 const DcImportChoices *choices) {
  DcTestImport import = {0};
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(DcDrawing) drawing = dc_test_drawing(text, options, &import.error);
  if (drawing)
    import.shape = dc_drawing_build(drawing, purpose, choices, warnings, &import.error);
  g_assert_true((import.shape == NULL) != (import.error == NULL));
  g_assert_true(!import.shape || dc_shape_validate(import.shape, NULL, NULL));
  g_ptr_array_add(warnings, NULL);
  import.warnings = g_strjoinv("\n", (char **)warnings->pdata);
  return import;
}

DcTestImport dc_test_import(const char *text) {
  return dc_test_import_with(text, DC_PURPOSE_STONE, NULL, NULL);
}

void dc_test_import_clear(DcTestImport *import) {
  g_clear_pointer(&import->shape, dc_shape_unref);
  g_clear_error(&import->error);
  g_clear_pointer(&import->warnings, g_free);
}

void dc_test_expect_stone(const char *text, double area, guint holes) {
  g_auto(DcTestImport) import = dc_test_import(text);
  if (!import.shape)
    g_test_fail_printf("%.600s: refused: %s", text, import.error->message);
  else if (fabs(import.shape->area - area) > AREA_TOLERANCE * area ||
           import.shape->n_rings != holes + 1)
    g_test_fail_printf("%.600s: area %g with %u holes, not %g with %u", text, import.shape->area,
                       import.shape->n_rings - 1, area, holes);
}

void dc_test_expect_refusal(const char *text, const char *words) {
  g_auto(DcTestImport) import = dc_test_import(text);
  if (!import.error || !g_str_has_prefix(import.error->message, "test: ") ||
      !strstr(import.error->message, words))
    g_test_fail_printf("%.600s: expected “%s”, got: %s", text, words,
                       import.error ? import.error->message : "a shape");
}
