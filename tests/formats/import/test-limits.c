/* Files that multiply are refused, and no file leads to another. */
#include <glib/gstdio.h>

#include "formats/import/limits.h"
#include "support/import.h"

#define STONE "<rect width='60' height='40'/>"
#define LEVELS 12

static GString *repeat(GString *text, const char *piece, int times) {
  for (int i = 0; i < times; i++)
    g_string_append(text, piece);
  return text;
}

static void expect_limit(GString *text, const char *rest, const char *words) {
  dc_test_expect_refusal(g_string_append(text, rest)->str, words);
  g_string_free(text, TRUE);
}

static GString *declare_entities(const char *innermost) {
  GString *text = g_string_new(NULL);
  g_string_printf(text, "<!DOCTYPE svg [<!ENTITY e0 '%s'>", innermost);
  for (int level = 0; level < LEVELS; level++) {
    g_autofree char *reference = g_strdup_printf("&e%d;", level);
    g_string_append_printf(text, "<!ENTITY e%d '", level + 1);
    g_string_append(repeat(text, reference, 10), "'>");
  }
  return g_string_append(text, "]>" DC_TEST_PAGE STONE);
}

static void test_entities(void) {
  expect_limit(declare_entities("x"), "<g id='&e12;'/></svg>", "entities expand");
  expect_limit(declare_entities(""), "&e12;</svg>", "entities expand");
  dc_test_expect_refusal("<!DOCTYPE svg [<!ENTITY a '&b;'><!ENTITY b '&a;'>]>" DC_TEST_SVG("&a;"),
                         "entities expand");
}

static void test_use(void) {
  GString *text = g_string_new(DC_TEST_PAGE "<defs><g id='g0'/>");
  for (int level = 0; level < LEVELS; level++) {
    g_autofree char *use = g_strdup_printf("<use href='#g%d'/>", level);
    g_string_append_printf(text, "<g id='g%d'>", level + 1);
    g_string_append(repeat(text, use, 10), "</g>");
  }
  expect_limit(text, "</defs><use href='#g12'/></svg>", "<use> expanded");
  text = g_string_new(DC_TEST_PAGE);
  for (int i = 0; i < DC_LIMIT_DEPTH; i++)
    g_string_append_printf(text, "<use id='u%d' href='#u%d'/>", i, i + 1);
  expect_limit(text, "</svg>", "nested deeper");
}

static void test_markup(void) {
  expect_limit(repeat(g_string_new(DC_TEST_PAGE), "<g>", DC_LIMIT_DEPTH), "", "nested deeper");
  expect_limit(repeat(g_string_new("<svg"), " a='1'", DC_LIMIT_ATTRIBUTES + 1), "/>", "attributes");
  GString *text = g_string_new(DC_TEST_PAGE "<style>a g g g g g g g g g g rect{fill:none}</style>");
  repeat(g_string_append(repeat(text, "<g>", 200), STONE), "</g>", 200);
  expect_limit(text, "</svg>", "styles");
}

static void test_gzip(void) {
  static const char block[1000000];
  g_autoptr(GOutputStream) memory = g_memory_output_stream_new_resizable();
  g_autoptr(GZlibCompressor) zlib = g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP, 1);
  g_autoptr(GOutputStream) zipper = g_converter_output_stream_new(memory, G_CONVERTER(zlib));
  for (gsize size = 0; size <= DC_LIMIT_BYTES; size += sizeof block)
    g_assert_true(g_output_stream_write_all(zipper, block, sizeof block, NULL, NULL, NULL));
  g_assert_true(g_output_stream_close(zipper, NULL, NULL));
  g_autoptr(GBytes) whole = g_memory_output_stream_steal_as_bytes(G_MEMORY_OUTPUT_STREAM(memory));
  g_autoptr(GBytes) part = g_bytes_new_from_bytes(whole, 0, 100);
  g_autoptr(GError) too_large = NULL;
  g_autoptr(GError) truncated = NULL;
  g_assert_null(dc_drawing_parse(whole, "test", NULL, &too_large));
  g_assert_error(too_large, DC_IMPORT_ERROR, DC_IMPORT_ERROR_LIMIT);
  g_assert_null(dc_drawing_parse(part, "test", NULL, &truncated));
  g_assert_error(truncated, DC_IMPORT_ERROR, DC_IMPORT_ERROR_MALFORMED);
}

/* Each other file would add a flaw, or hide the stone, if it were read. */
static void test_other_files(void) {
#define FLAW "<rect id='f' x='9' y='9' width='9' height='9'/>"
  static const struct {
    const char *other, *before, *after;
  } cases[] = {
      {FLAW, "<!DOCTYPE svg [<!ENTITY e SYSTEM '", "'>]>" DC_TEST_SVG(STONE "&e;")},
      {"<!ENTITY e \"" FLAW "\">", "<!DOCTYPE svg SYSTEM '", "'>" DC_TEST_SVG(STONE "&e;")},
      {"<!ENTITY e \"" FLAW "\">", "<!DOCTYPE svg [<!ENTITY % p SYSTEM '",
       "'>%p;]>" DC_TEST_SVG(STONE "&e;")},
      {DC_TEST_SVG(FLAW), DC_TEST_PAGE STONE "<use href='", "#f'/></svg>"},
      {"rect{display:none}", DC_TEST_PAGE STONE "<style>@import '", "';</style></svg>"},
      {"rect{display:none}", "<?xml-stylesheet href='", "'?>" DC_TEST_SVG(STONE)},
  };
  g_autofree char *path = NULL;
  g_close(g_file_open_tmp(NULL, &path, NULL), NULL);
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_assert_true(g_file_set_contents(path, cases[i].other, -1, NULL));
    g_autofree char *text = g_strconcat(cases[i].before, path, cases[i].after, NULL);
    g_auto(DcTestImport) import = dc_test_import(text);
    if (import.shape) {
      g_assert_cmpfloat(import.shape->area, ==, 2400);
      g_assert_nonnull(strstr(import.warnings, "file"));
    } else {
      g_assert_nonnull(strstr(import.error->message, "XML"));
    }
  }
  g_unlink(path);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/limits/entities", test_entities);
  g_test_add_func("/limits/use", test_use);
  g_test_add_func("/limits/markup", test_markup);
  g_test_add_func("/limits/gzip", test_gzip);
  g_test_add_func("/limits/other-files", test_other_files);
  return g_test_run();
}
