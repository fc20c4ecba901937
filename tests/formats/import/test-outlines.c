/* Which outline is what, joining, repair and the user's choices. */
#include "support/import.h"

#define SVG DC_TEST_SVG
#define STONE "<rect id='slab' x='10' y='10' width='60' height='40'/>"
#define SPOT "<rect x='20' y='20' width='10' height='10'/>"
#define PAGE "<rect width='120' height='90'/>"
#define LINES(data) "<path fill='none' stroke='red' d='" data "'/>"
#define BOW_TIE "<path d='M0 0L60 60V0L0 30z'/>"

static void expect_warning(const char *text, const char *words) {
  g_auto(DcTestImport) import = dc_test_import(text);
  if (!strstr(import.warnings, words))
    g_test_fail_printf("%s: expected “%s”, got: %s", text, words, import.warnings);
}

static void test_listing(void) {
  g_autoptr(DcDrawing) drawing =
      dc_test_drawing(SVG(LINES("M80 0h9v8") SPOT STONE PAGE
                          "<circle cx='100' cy='70' r='3'/><circle cx='70' cy='30' r='4'/>"),
                      NULL, NULL);
  const DcReason expected[] = {DC_REASON_BACKGROUND, DC_REASON_STONE,   DC_REASON_INSIDE,
                               DC_REASON_ON_EDGE,    DC_REASON_OUTSIDE, DC_REASON_OPEN};
  g_autofree DcReason *reasons = dc_drawing_classify(drawing, -1);
  g_assert_cmpmem(reasons, drawing->n_outlines * sizeof(DcReason), expected, sizeof expected);
  g_assert_cmpint(drawing->stone, ==, 1);
  g_assert_cmpstr(drawing->outlines[1].name, ==, "slab");
  g_assert_true(dc_point_equal(drawing->outlines[5].place, (DcPoint){84.5, 4}));
  g_assert_null(drawing->size_guess);
  g_autofree DcReason *others = dc_drawing_classify(drawing, 2);
  g_assert_cmpint(others[1], ==, DC_REASON_AROUND);
}

static void test_flaws(void) {
  const char *on_edge = SVG(STONE "<rect x='65' y='20' width='10' height='10'/>");
  dc_test_expect_stone(on_edge, 2350, 0);
  expect_warning(on_edge, "crosses the stone’s edge");
  const char *overlapping =
      SVG(STONE SPOT "<rect x='25' y='25' width='10' height='10'/><circle cx='50' cy='30' r='1'/>");
  dc_test_expect_stone(overlapping, 2225 - G_PI, 2);
  expect_warning(overlapping, "merged");
  const char *split =
      SVG(STONE "<rect x='20' width='2' height='60'/><circle cx='15' cy='30' r='2'/>");
  dc_test_expect_stone(split, 1920, 0);
  expect_warning(split, "only the largest");
  dc_test_expect_stone(SVG(STONE STONE SPOT SPOT), 2300, 1);
  dc_test_expect_stone(SVG(STONE SPOT "<circle cx='25' cy='25' r='2'/>"), 2300, 1);
  expect_warning(SVG(STONE "<rect x='70' y='10' width='9' height='40'/>"), "outside");
}

static void test_backgrounds(void) {
  dc_test_expect_stone(SVG("<path d='M-5-5h200v200h-200z'/>" PAGE STONE), 2400, 0);
  expect_warning(SVG(PAGE STONE), "background");
  dc_test_expect_stone(SVG(PAGE LINES("M9 9h9")), 10800, 0);
  dc_test_expect_refusal(SVG(PAGE LINES("M10 10h60v40h-60v-30")), "gap of 10 mm");
}

static void test_exported_plan(void) {
  dc_test_expect_stone(SVG("<g id='stone'>" PAGE "</g><g id='flaws'>" SPOT "</g><g id='diamonds'>"
                           "<circle cx='70' cy='45' r='30'/></g>"),
                       10700, 1);
  dc_test_expect_stone(SVG("<g id='diamonds'>" STONE "</g>"), 2400, 0);
}

static void test_joining(void) {
  dc_test_expect_stone(SVG(LINES("M10 10h60M10 50h60M70 50V10M10 10v40")), 2400, 0);
  dc_test_expect_stone(SVG("<path stroke='red' d='M10 10h60M10 50h60M70 50V10M10 10v40'/>"), 2400,
                       0);
  const char *sloppy = SVG(LINES("M9.97 10h60M10 50.02h60.03M70 50V9.96M10 9.97v40"));
  dc_test_expect_stone(sloppy, 2400, 0);
  expect_warning(sloppy, "loose ends were joined");
  dc_test_expect_stone(SVG(STONE LINES("M20 20h10v10h-10v-9.9")), 2300, 1);
  /* Drawn twice; with a leader, a diagonal and a tie to a flaw. */
  dc_test_expect_stone(SVG(LINES("M10 10h60M70 10H10M10 50h60M70 50V10M10 10v40M10 10v40")), 2400,
                       0);
  dc_test_expect_stone(SVG(LINES("M10 10h60M70 10l9-9M10 50h60M10 10L70 50M70 50V10M10 10v40")),
                       2400, 0);
  dc_test_expect_stone(SVG(LINES("M10 10h60v40H10z") LINES("M20 20h10v10M30 30H20V20M30 30l9 9")),
                       2300, 1);
  dc_test_expect_stone(SVG(LINES("M10 10h60v40M10 10v40h60M10 10L20 20M20 20h10v10M30 30H20V20")),
                       2300, 1);
  dc_test_expect_stone(SVG(LINES("M10 40a20 20 0 0 1 40 0M10 40C10 40 20 40 50 40")), 200 * G_PI,
                       0);
  dc_test_expect_refusal(SVG(LINES("M10 10h60M10 50h60M70 50V10M10 12v38")), "gap of 2 mm");
  dc_test_expect_refusal(SVG(LINES("M10 10h60v40h-60v-38") SPOT),
                         "from x = 10, y = 12 to x = 10, y = 10");
}

/* The segments are far shorter than the widest gap that is bridged. */
static void test_many_segments(void) {
  enum {
    N = 5000,
    STRIDE = 1237
  };
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  g_autoptr(GString) text = g_string_new(DC_TEST_PAGE "<g stroke='red'>");
  for (int i = 0; i < N; i++) {
    double angle = 2 * G_PI * (i * STRIDE % N) / N, step = 2 * G_PI / N;
    gboolean reversed = g_rand_boolean(random);
    DcPoint a = dc_point_polar(40 + g_rand_double(random) * 1e-3, angle + (reversed ? step : 0));
    DcPoint b = dc_point_polar(40, angle + (reversed ? 0 : step));
    g_string_append_printf(text, "<line x1='%f' y1='%f' x2='%f' y2='%f'/>", a.x, a.y, b.x, b.y);
  }
  dc_test_expect_stone(g_string_append(text, "</g></svg>")->str, 1600 * G_PI, 0);
}

static void expect_area(const char *text, DcPurpose purpose, DcImportChoices choices, double area) {
  g_auto(DcTestImport) import = dc_test_import_with(text, purpose, NULL, &choices);
  g_assert_no_error(import.error);
  g_assert_cmpfloat_with_epsilon(import.shape->area, area, 1e-9 * area);
}

static void test_repair(void) {
  const DcImportChoices repair = {.repair = TRUE};
  dc_test_expect_refusal(SVG(BOW_TIE), "crosses itself at x = 20, y = 20 mm");
  dc_test_expect_refusal(SVG("<path d='M0 0l40 40V0L0 40z'/>" SPOT),
                         "crosses itself at x = 20, y = 20 mm");
  dc_test_expect_refusal(SVG("<rect x='-9' y='-9' width='99' height='80'/>" BOW_TIE),
                         "crosses itself");
  expect_area(SVG(BOW_TIE), DC_PURPOSE_STONE, repair, 1200);
  expect_area(SVG("<rect x='-9' y='-9' width='100' height='80'/>" BOW_TIE), DC_PURPOSE_STONE,
              repair, 6500);
  expect_area(SVG(LINES("M10 10h60v40h-60v-30")), DC_PURPOSE_STONE, repair, 2400);
  /* A keyhole, a spike, and an overshoot from rounding. */
  dc_test_expect_stone(SVG("<path d='M10 10h60v40H10V20h10v10h10V20H10z'/>"), 2300, 1);
  dc_test_expect_stone(SVG("<path d='M10 10h70h-10v40H10z'/>"), 2400, 0);
  dc_test_expect_stone(SVG("<path d='M10 10h60.004l-.004-.004V50H10z'/>"), 2400, 0);
}

static void expect_bad_choice(DcImportChoices choices) {
  g_auto(DcTestImport) import = dc_test_import_with(SVG(STONE), DC_PURPOSE_STONE, NULL, &choices);
  g_assert_error(import.error, DC_IMPORT_ERROR, DC_IMPORT_ERROR_CHOICE);
}

static void test_choices(void) {
  const char *text = SVG(PAGE STONE SPOT);
  expect_area(text, DC_PURPOSE_STONE, (DcImportChoices){.stone = 1}, 8400);
  expect_area(text, DC_PURPOSE_STONE, (DcImportChoices){.stone = 3}, 100);
  expect_area(text, DC_PURPOSE_STONE, (DcImportChoices){.choose_flaws = TRUE}, 2400);
  expect_area(
      text, DC_PURPOSE_STONE,
      (DcImportChoices){.stone = 1, .choose_flaws = TRUE, .flaws = (guint[]){3}, .n_flaws = 1},
      10700);
  expect_area(text, DC_PURPOSE_STONE, (DcImportChoices){.width = 30}, 575);
  expect_area(text, DC_PURPOSE_DIAMOND, (DcImportChoices){.height = 80}, 9600);
  expect_bad_choice((DcImportChoices){.stone = 2});
  expect_bad_choice((DcImportChoices){.choose_flaws = TRUE, .flaws = (guint[]){1}, .n_flaws = 1});
  expect_bad_choice((DcImportChoices){.width = 1, .height = 1});
  expect_bad_choice((DcImportChoices){.width = -1});
  expect_bad_choice((DcImportChoices){.width = 1e300});
  expect_bad_choice((DcImportChoices){.dpi = 72});
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/outlines/listing", test_listing);
  g_test_add_func("/outlines/flaws", test_flaws);
  g_test_add_func("/outlines/backgrounds", test_backgrounds);
  g_test_add_func("/outlines/exported-plan", test_exported_plan);
  g_test_add_func("/outlines/joining", test_joining);
  g_test_add_func("/outlines/many-segments", test_many_segments);
  g_test_add_func("/outlines/repair", test_repair);
  g_test_add_func("/outlines/choices", test_choices);
  return g_test_run();
}
