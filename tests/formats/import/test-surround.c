/* Drawings that are easily misread. */
#include "support/import.h"

#define LINES(body) DC_TEST_SVG("<g fill='none' stroke='#000'>" body "</g>")
#define STONE "<path fill='#37a' d='M20 20H80L70 60H30Z'/>"

static void expect_warning(const char *text, const char *words) {
  g_auto(DcTestImport) import = dc_test_import(text);
  if (!strstr(import.warnings, words))
    g_assert_cmpstr(import.warnings, ==, words);
}

static void test_slab_that_fills_the_page(void) {
  dc_test_expect_stone(DC_TEST_SVG("<path d='M0 0H120V90H0Z M9 9v10h10V9z'/>"), 10700, 1);
  dc_test_expect_stone(
      DC_TEST_SVG(
          "<rect width='120' height='90' fill='tan'/><path fill='white' d='M9 9v10h10V9z'/>"),
      10700, 1);
  dc_test_expect_stone(
      DC_TEST_SVG("<rect width='120' height='90' fill='#fff'/><path d='M9 9v10h10V9z'/>"), 100, 0);
}

static void test_plots(void) {
  dc_test_expect_stone(
      DC_TEST_SVG("<rect x='9' y='9' width='99' height='70' fill='rgb(100%,100%,100%)'/>" STONE
                  "<path fill='none' stroke='#000' d='M9 9h99M9 79h99M9 9v70M108 9v70'/>"),
      2000, 0);
  dc_test_expect_stone(LINES("<rect x='9' y='9' width='99' height='70'/><path d='M20 79v2M40 "
                             "79v2M9 20h-2M9 40h-2'/>" STONE),
                       2000, 0);
  /* On a dark page, white is the stone. */
  dc_test_expect_stone(DC_TEST_SVG("<rect width='120' height='90'/><rect x='9' y='9' width='100' "
                                   "height='70' fill='#fff'/>" STONE),
                       5000, 1);
}

static void test_pen_lines(void) {
  const char *pen =
      DC_TEST_SVG("<path d='M9.8 9.8H70.2V50.2H9.8Z M10.2 10.2H69.8V49.8H10.2Z M20 20h5v5h-5z'/>");
  dc_test_expect_stone(pen, 59.6 * 39.6 - 25, 1);
  expect_warning(pen, "pen line");
  expect_warning(DC_TEST_SVG("<path d='M5 5H75V55H5Z M10 10H70V50H10Z'/>"), "flaws take up 69%");
}

static void test_corner_loops(void) {
  dc_test_expect_stone(LINES("<path d='M10 10H70a.1 .1 0 1 0 -.1 -.1V50H10Z'/>"), 59.9 * 40, 0);
  dc_test_expect_refusal(LINES("<path d='M10 10H70a5 5 0 1 0 -5 -5V50H10Z'/>"), "crosses itself");
}

static void test_lines_drawn_twice(void) {
  dc_test_expect_stone(LINES("<path d='M10 10H70M10 10H40M40 10H70M70 10V50M70 50H10M10 50V10'/>"),
                       2400, 0);
  dc_test_expect_stone(LINES("<path d='M10 10H70V50H10V10H30'/>"), 2400, 0);
  dc_test_expect_stone(LINES("<path d='M10 10H70V50H10V10H70V50H10Z'/>"), 2400, 0);
  dc_test_expect_stone(LINES("<path d='M10 10H70M10.0001 10H70.0001M70 10V50M70 50H10M10 50V10'/>"),
                       2400, 0);
  dc_test_expect_stone(LINES("<path d='M75 40A25 25 0 1 1 50 15M35 20A25 25 0 0 1 75 40'/>"),
                       625 * G_PI, 0);
}

static void test_doubts(void) {
  expect_warning(LINES("<rect x='5' y='5' width='100' height='80'/>" STONE),
                 "if it is only a frame");
  expect_warning(
      LINES("<path d='M10 10H40M40 10H70M70 10V50M70 50H40M40 50H10M10 50V10M40 10V50'/>"),
      "from edge to edge");
}

static void test_flaws_that_are_alike(void) {
  /* The same area and bounds, but two flaws. */
  dc_test_expect_stone(LINES("<path d='M0 0H60V60H0Z M10 10H30L10 30Z M30 30H10L30 10Z'/>"), 3200,
                       1);
  /* A notch that is drawn whole, with one side on the edge. */
  dc_test_expect_stone(
      LINES("<path d='M10 10H70M70 10V50M70 50H10M10 50V10M30 10H40M40 10V20M40 20H30M30 20V10'/>"),
      2300, 0);
}

/* Both sides stay, joined by a bridge that nothing can use. */
static void test_crack_right_across(void) {
  DcImportChoices choices = {.choose_flaws = TRUE, .flaws = (guint[]){2}, .n_flaws = 1};
  g_auto(DcTestImport) import = dc_test_import_with(
      LINES("<path d='M10 10H70V50H10Z'/><path d='M30 5V55'/>"), DC_PURPOSE_STONE, NULL, &choices);
  g_assert_cmpfloat_with_epsilon(import.shape->area, 2400 - 40 * 0.06, 1e-3);
  for (int y = 11; y < 50; y += 2)
    g_assert_false(dc_shape_contains(import.shape, (DcPoint){30, y}));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/surround/slab-that-fills-the-page", test_slab_that_fills_the_page);
  g_test_add_func("/surround/plots", test_plots);
  g_test_add_func("/surround/pen-lines", test_pen_lines);
  g_test_add_func("/surround/corner-loops", test_corner_loops);
  g_test_add_func("/surround/lines-drawn-twice", test_lines_drawn_twice);
  g_test_add_func("/surround/crack-right-across", test_crack_right_across);
  g_test_add_func("/surround/doubts", test_doubts);
  g_test_add_func("/surround/flaws-that-are-alike", test_flaws_that_are_alike);
  return g_test_run();
}
