#include "draw/paint.h"
#include "support/shapes.h"

#define SIDE 300

/* The coverage of a filled shape, and how many segments its path had. */
static cairo_surface_t *fill(const DcShape *shape, const DcView *view, double slack, int *length) {
  DcPalette palette = dc_palette_get(DC_THEME_LIGHT);
  palette.slack = slack;
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, SIDE, SIDE);
  cairo_t *cr = cairo_create(surface);
  dc_path_add_shape(cr, view, &palette, shape);
  cairo_path_t *path = cairo_copy_path(cr);
  *length = path->num_data / 2;
  cairo_path_destroy(path);
  cairo_fill(cr);
  cairo_destroy(cr);
  cairo_surface_flush(surface);
  return surface;
}

static void test_thinned_outlines_look_the_same(void) {
  for (guint32 seed = 1; seed <= 12; seed++) {
    g_autoptr(DcShape) stone = dc_test_random_stone(seed, 10000, 0, 2);
    DcView view = dc_view_fit(stone->bounds, (DcBox){{0, 0}, {SIDE, SIDE}});
    if (seed % 2) {
      view.zoom *= 4 * seed;
      view.origin = dc_point_sub((DcPoint){SIDE / 2.0, SIDE / 2.0},
                                 dc_point_scale(stone->rings[0].points[800 * seed], view.zoom));
    }
    int full_length, thin_length;
    cairo_surface_t *full = fill(stone, &view, 0, &full_length);
    cairo_surface_t *thin = fill(stone, &view, dc_palette_get(DC_THEME_LIGHT).slack, &thin_length);
    g_assert_cmpint(full_length, >, 2 * thin_length);
    g_assert_cmpint(thin_length, <, 400);
    const guchar *a = cairo_image_surface_get_data(full), *b = cairo_image_surface_get_data(thin);
    for (guint i = 0; i < SIDE * SIDE; i++)
      g_assert_cmpint(ABS(a[i] - b[i]), <, 128);
    cairo_surface_destroy(full);
    cairo_surface_destroy(thin);
  }
}

/* Each pixel near a long slanted edge must be on the side that arithmetic gives. */
static void test_deep_zoom(void) {
  g_autoptr(DcShape) stone = DC_TEST_SHAPE({0, 0}, {100, 37}, {13, 91});
  for (int power = 2; power <= 6; power++) {
    double zoom = pow(10, power);
    DcView view = {zoom, {SIDE / 2.0 - 40 * zoom, SIDE / 2.0 - 14.8 * zoom}};
    int length;
    cairo_surface_t *surface = fill(stone, &view, 0.2, &length);
    for (int x = 0; x < SIDE; x++) {
      const guchar *column = cairo_image_surface_get_data(surface) + x;
      gsize y = (gsize)(SIDE / 2.0 + 0.37 * (x - SIDE / 2.0));
      g_assert_cmpint(column[(y - 2) * SIDE], ==, 0);
      g_assert_cmpint(column[(y + 2) * SIDE], ==, 255);
    }
    cairo_surface_destroy(surface);
  }
}

static void test_number_lies_inside_a_hook(void) {
  g_autoptr(DcShape) hook = dc_test_hook();
  double room;
  g_assert_true(dc_shape_contains(hook, dc_paint_label_place(hook, &room)));
  g_assert_cmpfloat(room, >, dc_box_size(hook->bounds) / 20);
}

static double luminance(DcColor color) {
  const double channels[] = {color.red, color.green, color.blue};
  const double weights[] = {0.2126, 0.7152, 0.0722};
  double sum = 0;
  for (guint i = 0; i < 3; i++)
    sum += weights[i] *
           (channels[i] <= 0.04045 ? channels[i] / 12.92 : pow((channels[i] + 0.055) / 1.055, 2.4));
  return sum;
}

static double contrast(DcColor a, DcColor b) {
  double ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
  return MAX(ratio, 1 / ratio);
}

/* WCAG asks 4.5 of text and 3 of lines. */
static void test_palettes_have_contrast(void) {
  for (DcTheme theme = DC_THEME_LIGHT; theme <= DC_THEME_PRINT; theme++) {
    DcPalette p = dc_palette_get(theme);
    const DcColor lines[] = {p.stone_line, p.flaw_line, p.diamond_line, p.relaxed_line, p.added,
                             p.best_line,  p.contact,   p.outside_line, p.selection};
    for (guint i = 0; i < G_N_ELEMENTS(lines); i++)
      g_assert_cmpfloat(contrast(lines[i], p.background), >=, 3);
    g_assert_cmpfloat(contrast(p.dim_text, p.background), >=, 4.5);
    g_assert_cmpfloat(contrast(p.text, p.diamond_fill), >=, 4.5);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/paint/thinned-outlines", test_thinned_outlines_look_the_same);
  g_test_add_func("/paint/number-inside", test_number_lies_inside_a_hook);
  g_test_add_func("/paint/deep-zoom", test_deep_zoom);
  g_test_add_func("/paint/contrast", test_palettes_have_contrast);
  return g_test_run();
}
