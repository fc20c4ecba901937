#include "app/edit/importer.h"

static void test_border(void) {
  static const char text[] = "<svg xmlns='http://www.w3.org/2000/svg' width='100mm' height='90mm' "
                             "viewBox='0 0 100 90'><path d='M5 5H75V55H5Z M8 8H72V52H8Z'/></svg>";
  g_autoptr(GBytes) bytes = g_bytes_new_static(text, sizeof text - 1);
  const struct {
    DcPurpose purpose;
    guint outline;
    double area;
  } cases[] = {{DC_PURPOSE_STONE, 1, 64 * 44}, {DC_PURPOSE_DIAMOND, 0, 70 * 50}};
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    DcImporter *importer = dc_importer_new(bytes, "border.svg", cases[i].purpose);
    dc_importer_run(importer);
    g_assert_cmpfloat_with_epsilon(importer->shape->area, cases[i].area, 1e-6);
    g_assert_cmpint(dc_importer_role(importer, cases[i].outline), ==, DC_ROLE_STONE);
    dc_importer_free(importer);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/importer/border", test_border);
  return g_test_run();
}
