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
}

static void test_borders(void) {
  const char *border = DC_TEST_SVG("<path d='M5 5H75V55H5Z M10 10H70V50H10Z'/>");
  dc_test_expect_stone(border, 2400, 0);
  expect_warning(border, "if the stone is a ring, choose outline 1");
  g_auto(DcTestImport) ring =
      dc_test_import_with(border, DC_PURPOSE_STONE, NULL, &(DcImportChoices){.stone = 1});
  g_assert_cmpfloat(ring.shape->area, ==, 1100);
  g_assert_cmpstr(ring.warnings, ==, "");
  DcImportChoices holed = {.choose_flaws = TRUE, .flaws = (guint[]){2}, .n_flaws = 1};
  g_auto(DcTestImport) by_flaw = dc_test_import_with(border, DC_PURPOSE_STONE, NULL, &holed);
  g_assert_cmpfloat(by_flaw.shape->area, ==, 1100);
  g_auto(DcTestImport) diamond = dc_test_import_with(border, DC_PURPOSE_DIAMOND, NULL, NULL);
  g_assert_cmpfloat(diamond.shape->area, ==, 3500);
  dc_test_expect_stone(LINES("<circle cx='50' cy='45' r='40'/><circle cx='50.5' cy='45' r='37'/>"
                             "<circle cx='50' cy='45' r='5'/>"),
                       (37 * 37 - 25) * G_PI, 1);
  /* A double frame round a diamond is no pen line of its own. */
  g_auto(DcTestImport) framed =
      dc_test_import_with(LINES("<path d='M2 2H98V78H2ZM4 4H96V76H4ZM30 30H50L40 50Z'/><path "
                                "d='M15 76V75M30 76V75M45 76V75M60 76V75M75 76V75'/>"),
                          DC_PURPOSE_DIAMOND, NULL, NULL);
  g_assert_cmpfloat(framed.shape->area, ==, 200);
  /* A washer, a window that is off centre, and one that leaves a lobe of stone. */
  dc_test_expect_stone(LINES("<circle cx='50' cy='45' r='40'/><circle cx='50' cy='45' r='25'/>"),
                       975 * G_PI, 1);
  expect_warning(DC_TEST_SVG("<path d='M5 5H75V55H5Z M6 10H66V50H6Z'/>"), "flaws take up 69%");
  dc_test_expect_stone(LINES("<path d='M5 5H75V20H90V40H75V55H5Z M8 8H72V52H8Z'/>"), 984, 1);
}

static void test_page_of_a4(void) {
#define A4(body)                                                                                   \
  "<svg xmlns='http://www.w3.org/2000/svg' width='297mm' height='210mm' viewBox='0 0 297 210'><g " \
  "fill='none' stroke='#000'><rect width='297' height='210'/>" body "</g></svg>"
  dc_test_expect_stone(A4("<circle cx='99' cy='99' r='17'/>"), 62370 - 289 * G_PI, 1);
  dc_test_expect_stone(A4(STONE), 2000, 0);
  expect_warning(A4("<circle cx='99' cy='99' r='50'/>"), "a hole in a slab, choose outline 1");
}

static void test_overshoots(void) {
  const char *crossed = LINES("<path d='M9 10H71M70 51V9M9 50H71M10 8V51'/>");
  dc_test_expect_stone(crossed, 2400, 0);
  expect_warning(crossed, "trimmed; the longest, 2 mm, at x = 10, y = 10 mm");
  /* One corner only; lines that end on others, or just short; and a flaw. */
  dc_test_expect_stone(LINES("<path d='M8 10H70V50M70 50H10V8'/>"), 2400, 0);
  dc_test_expect_stone(LINES("<path d='M8 10H70M70 8V50M72 50H10.05M10 52V10'/>"), 2400, 0);
  dc_test_expect_stone(LINES("<path d='M9 10H71M70 51V9M9 50H71M10 9V51M19 20H31M30 19V31M31 "
                             "30H19M20 31V19'/>"),
                       2300, 1);
  const char *guides =
      LINES("<path d='M9 10H71M70 51V9M9 50H71M10 9V51'/><path d='M20 20H50V40H20Z'/>");
  dc_test_expect_stone(guides, 600, 0);
  expect_warning(guides, "if it is a hole in a slab, choose outline 1");
  /* An arc that runs past its chord at both ends. */
  dc_test_expect_stone(LINES("<path d='M25.0 40A25 25 0 0 1 75 40M24 37H76'/>"),
                       625 * acos(0.12) - 3 * sqrt(616), 0);
  dc_test_expect_refusal(LINES("<path d='M9 10H71M70 51V9M9 50H71M10 15V51'/>"), "gap of 5.1 mm");
}

static void test_lead_ins(void) {
  dc_test_expect_stone(LINES("<path d='M40 5V10H70V50H10V10H40'/>"), 2400, 0);
  dc_test_expect_stone(LINES("<path d='M35 5A5 5 0 0 0 40 10H70V50H10V10H40A5 5 0 0 0 45 5'/>"),
                       2400, 0);
  dc_test_expect_stone(LINES("<path d='M40 5V10H70V50H10V10H43V5'/>"), 2400, 0);
  dc_test_expect_stone(
      LINES("<path d='M10 10H70V50H10Z M40 30H45A8 8 0 0 0 29 30A8 8 0 0 0 45 30'/>"),
      2400 - 64 * G_PI, 1);
}

static void test_cracks_are_not_trimmed(void) {
  g_autoptr(DcDrawing) drawing =
      dc_test_drawing(LINES(STONE "<path d='M35 30H61M60 29V50'/>"), NULL, NULL);
  g_assert_cmpuint(drawing->n_outlines, ==, 3);
  g_assert_cmpfloat(
      dc_box_size(drawing->outlines[1].bounds) + dc_box_size(drawing->outlines[2].bounds), ==, 47);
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
  g_test_add_func("/surround/borders", test_borders);
  g_test_add_func("/surround/page-of-a4", test_page_of_a4);
  g_test_add_func("/surround/overshoots", test_overshoots);
  g_test_add_func("/surround/lead-ins", test_lead_ins);
  g_test_add_func("/surround/cracks-are-not-trimmed", test_cracks_are_not_trimmed);
  g_test_add_func("/surround/corner-loops", test_corner_loops);
  g_test_add_func("/surround/lines-drawn-twice", test_lines_drawn_twice);
  g_test_add_func("/surround/crack-right-across", test_crack_right_across);
  g_test_add_func("/surround/doubts", test_doubts);
  g_test_add_func("/surround/flaws-that-are-alike", test_flaws_that_are_alike);
  return g_test_run();
}
