/* The rules of SVG and CSS. */
#include "support/import.h"

#define SVG DC_TEST_SVG
#define STONE "<rect x='10' y='10' width='60' height='40'/>"
#define SPOT "x='20' y='20' width='10' height='10'"

/* The markup holds SPOT once: a flaw in STONE if it can be seen. */
static void expect_spot(const char *markup, gboolean seen) {
  g_autofree char *text = g_strconcat(DC_TEST_PAGE STONE, markup, "</svg>", NULL);
  dc_test_expect_stone(text, seen ? 2300 : 2400, seen);
}

static void expect_styled(const char *sheet, gboolean seen) {
  g_autofree char *markup =
      g_strconcat("<g id='outer' class='layer'><g><desc/><rect id='s' class='a b' data-k='one-two' "
                  "fill='red' " SPOT "/></g></g><style>",
                  sheet, "</style>", NULL);
  expect_spot(markup, seen);
}

static void test_selectors(void) {
  static const char *const matching[] = {".a",
                                         ".b.a",
                                         "rect#s",
                                         "#outer rect",
                                         ".layer > g > .a",
                                         "desc + rect",
                                         "desc ~ *",
                                         "x, .a",
                                         "[data-k]",
                                         "[data-k='one-two']",
                                         "[data-k^=one]",
                                         "[data-k$=two]",
                                         "[data-k*=e-t]",
                                         "[data-k|=one]",
                                         "g > :last-child",
                                         "g :nth-child(2)",
                                         "g rect:nth-child(even)",
                                         "g rect:first-of-type",
                                         "g rect:only-of-type",
                                         ":root g rect",
                                         ".a:not(.c)",
                                         ":is(.c, .a)",
                                         ".\\61 "};
  static const char *const others[] = {".c",
                                       ".a.c",
                                       ".layer > .a",
                                       "circle.a",
                                       ".a:hover",
                                       ".a::before",
                                       ".a:first-child",
                                       ".a:only-child",
                                       ".a:not(.b)",
                                       "[data-k=one]",
                                       ".A",
                                       ".a >",
                                       "rect + .a",
                                       ".a:nth-child(2n + 3)"};
  for (guint i = 0; i < G_N_ELEMENTS(matching) + G_N_ELEMENTS(others); i++) {
    gboolean matches = i < G_N_ELEMENTS(matching);
    g_autofree char *sheet = g_strconcat(matches ? matching[i] : others[i - G_N_ELEMENTS(matching)],
                                         "{display:none}", NULL);
    expect_styled(sheet, !matches);
  }
}

static void test_cascade(void) {
  expect_styled(".a{fill:none} .b{fill:red}", TRUE);
  expect_styled(".b{fill:red} .a{fill:none}", FALSE);
  expect_styled("#s{fill:red} .a.b{fill:none}", TRUE);
  expect_styled("#s{fill:red} .a{fill:none ! important}", FALSE);
  expect_styled(".layer{fill:none}", TRUE);
  expect_styled(".layer{fill:none} .a{fill:inherit}", FALSE);
  expect_styled("/* .a{fill:none} */ .b{content:'};fill:none'}", TRUE);
  expect_styled("@media print{.a{fill:none}} @font-face{src:url(x)}", TRUE);
  expect_styled("@charset 'x'; @media screen{.a{FILL:None}}", FALSE);
  expect_spot("<style>#s{fill:none}</style><rect id='s' style='fill:red' " SPOT "/>", TRUE);
  expect_spot("<style>.s{fill:none!important}</style><rect class='s' style='fill:red' " SPOT "/>",
              FALSE);
  expect_spot("<style media='print'>.s{fill:none}</style><rect class='s' " SPOT "/>", TRUE);
  expect_spot("<rect style='x:20px;y:20px;width:10px;height:10px'/>", TRUE);
}

static void test_paint(void) {
  static const char *const unseen[] = {"opacity='0'",
                                       "fill-opacity='0%'",
                                       "fill='transparent'",
                                       "fill='#0000'",
                                       "fill='#ff000000'",
                                       "fill='rgba(1,2,3,0)'",
                                       "fill='hsl(1 2% 3% / 0)'",
                                       "fill='currentColor' color='transparent'",
                                       "fill='none' stroke='red' stroke-width='0'",
                                       "fill='none' stroke='red' stroke-opacity='0'",
                                       "fill='url(#gone) none'",
                                       "visibility='collapse'",
                                       "transform='scale(0)'",
                                       "systemLanguage='xx'"};
  static const char *const seen[] = {"opacity='.01'",
                                     "fill='#000'",
                                     "fill='#ff0000'",
                                     "fill='rgb(0,0,0)'",
                                     "fill-opacity='0' stroke='red'",
                                     "systemLanguage='de, en-GB'"};
  for (guint i = 0; i < G_N_ELEMENTS(unseen) + G_N_ELEMENTS(seen); i++) {
    gboolean shows = i < G_N_ELEMENTS(seen);
    g_autofree char *markup = g_strconcat(
        "<rect " SPOT " ", shows ? seen[i] : unseen[i - G_N_ELEMENTS(seen)], "/>", NULL);
    expect_spot(markup, shows);
  }
  expect_spot("<g opacity='0'><rect opacity='1' " SPOT "/></g>", FALSE);
  expect_spot("<g fill-opacity='0'><rect fill-opacity='1' " SPOT "/></g>", TRUE);
}

static void test_structure(void) {
  static const char *const unseen[] = {"defs", "symbol",   "marker",        "pattern",
                                       "mask", "clipPath", "foreignObject", "unknown"};
  for (guint i = 0; i < G_N_ELEMENTS(unseen); i++) {
    g_autofree char *markup = g_strdup_printf("<%s><rect " SPOT "/></%s>", unseen[i], unseen[i]);
    expect_spot(markup, FALSE);
  }
  expect_spot("<a><rect " SPOT "/></a>", TRUE);
  expect_spot("<switch><title/><g/><rect " SPOT "/></switch>", FALSE);
  expect_spot("<switch><g requiredExtensions='x'/><rect " SPOT "/></switch>", TRUE);
  expect_spot("<g display='none'><rect id='s' " SPOT "/></g><use xlink:href='#s'/>", TRUE);
  expect_spot("<defs><rect id='s' " SPOT "/></defs><use href='#s' fill='none'/>", FALSE);
  expect_spot("<g id='g'><rect " SPOT "/><use href='#g'/></g>", TRUE);
  dc_test_expect_stone("<!DOCTYPE svg [<!ENTITY spot \"<rect " SPOT
                       "/>\">]>" SVG(STONE "&spot;<g transform='translate(20)'>&spot;</g>"),
                       2200, 2);
  dc_test_expect_stone("\n <?xml version='1.0' encoding='UTF-16'?>" SVG(STONE), 2400, 0);
  dc_test_expect_stone(
      "<?xml version='1.0' encoding='ISO-8859-1'?>" SVG("<title>\xE4</title>" STONE), 2400, 0);
}

static void expect_box(const char *body, double x, double y, double width, double height) {
  g_autofree char *text = g_strconcat(DC_TEST_PAGE, body, "</svg>", NULL);
  g_auto(DcTestImport) import = dc_test_import(text);
  g_assert_no_error(import.error);
  DcBox box = import.shape->bounds;
  if (dc_point_distance(box.min, (DcPoint){x, y}) > 0.02 ||
      dc_point_distance(box.max, (DcPoint){x + width, y + height}) > 0.02)
    g_test_fail_printf("%s: at %g, %g to %g, %g", body, box.min.x, box.min.y, box.max.x, box.max.y);
}

#define UNIT "<rect width='2' height='1'/>"

static void test_viewports(void) {
  expect_box("<svg x='5' y='6' width='40' height='40' viewBox='0 0 2 1'>" UNIT "</svg>", 5, 16, 40,
             20);
  expect_box("<svg width='40' height='40' viewBox='0 0 2 1' preserveAspectRatio='xMaxYMax'>" UNIT
             "</svg>",
             0, 20, 40, 20);
  expect_box(
      "<svg width='40' height='40' viewBox='0 0 2 1' preserveAspectRatio='xMaxYMin slice'>" UNIT
      "</svg>",
      -40, 0, 80, 40);
  expect_box("<svg x='1' width='50%' height='10'><rect width='50%' height='100%'/></svg>", 1, 0, 30,
             10);
  expect_box("<symbol id='s' viewBox='-1 0 4 2'>" UNIT
             "</symbol><use href='#s' x='3' width='40' height='20'/>",
             13, 0, 20, 10);
  expect_box("<g font-size='10'><rect font-size='200%' width='2em' height='1em'/></g>", 0, 0, 40,
             20);
  dc_test_expect_stone("<svg width='240mm' viewBox='0 0 120 90'>" STONE "</svg>", 9600, 0);
  dc_test_expect_stone(
      "<svg style='width:100%' width='12cm' height='9cm' viewBox='0,0,120,90'>" STONE "</svg>",
      2400, 0);
  dc_test_expect_stone(
      "<svg><rect width='100%' height='100%'/><rect width='1in' height='1in'/></svg>", 25.4 * 25.4,
      0);
}

static void test_transforms(void) {
  expect_box("<rect " SPOT " transform='scale(9)' style='transform:unset;rx:initial'/>", 20, 20, 10,
             10);
  expect_box("<rect " SPOT " transform='skewX(45)'/>", 40, 20, 20, 10);
  expect_box("<rect " SPOT " transform='skewY(45)'/>", 20, 40, 10, 20);
  expect_box("<rect " SPOT " transform='rotate(90)translate(1-50)'/>", 20, 21, 10, 10);
  expect_box("<rect " SPOT
             " transform='scale(9)' style='transform:translateY(10%) rotate(1turn)'/>",
             20, 29, 10, 10);
  expect_box("<rect " SPOT " style='transform:translate3d(1px,2px,0)'/>", 21, 22, 10, 10);
  expect_box("<rect " SPOT " transform='rotate(180)' transform-origin='center'/>", 90, 60, 10, 10);
  expect_box("<rect " SPOT " transform='scale(2)' transform-origin='20 30'/>", 20, 10, 20, 20);
  expect_box("<g style='transform:scale(2);transform-box:fill-box;transform-origin:bottom "
             "right'><rect " SPOT "/></g>",
             10, 10, 20, 20);
}

static void test_paths(void) {
  dc_test_expect_stone(SVG("<path d='M0 0Q30 60 60 0z'/>"), 1200, 0);
  dc_test_expect_stone(SVG("<path d='M0 20q15-20 30 0t30 0v30H0z'/>"), 1800, 0);
  dc_test_expect_stone(SVG("<path d='M0 0h10T10 10H0z'/>"), 100, 0);
  dc_test_expect_stone(SVG("<path d='M10 40a1 1 0 0 1 40 0z'/>"), 200 * G_PI, 0);
  dc_test_expect_stone(SVG("<path d='M0 0a0 5 0 0 1 10 0v10z'/>"), 50, 0);
  dc_test_expect_stone(SVG("<path d='M0 0a1e15 1e15 0 0 1 10 0v10z'/>"), 50, 0);
  dc_test_expect_stone(SVG("<path d='M40 40v20a20 20 0 1 1 20-20z'/>"), 300 * G_PI, 0);
  expect_box("<path d='M40 10a20 10 90 0 1 0 40z'/>", 40, 10, 10, 40);
  dc_test_expect_stone(SVG("<rect width='40' height='20' rx='99'/>"), 200 * G_PI, 0);
  dc_test_expect_stone(SVG("<ellipse rx='10'/>"), 100 * G_PI, 0);
}

static void test_exact_edges(void) {
  g_auto(DcTestImport) import =
      dc_test_import(SVG("<polygon points='.1,.2 35.7,.2 70.3,.2 9.9,44.4'/>"));
  const DcPoint points[] = {{.1, .2}, {35.7, .2}, {70.3, .2}, {9.9, 44.4}};
  g_assert_cmpmem(import.shape->rings[0].points, import.shape->n_points * sizeof(DcPoint), points,
                  sizeof points);
  g_assert_cmpstr(import.warnings, ==, "");
}

static void expect_clip_warning(const char *clip, gboolean warned) {
  g_autofree char *text =
      g_strconcat(DC_TEST_PAGE "<clipPath id='c'>", clip,
                  "</clipPath><g clip-path='url(#c)'>" STONE "</g></svg>", NULL);
  g_auto(DcTestImport) import = dc_test_import(text);
  g_assert_cmpint(strstr(import.warnings, "clip") != NULL, ==, warned);
}

static void test_clips(void) {
  expect_clip_warning("<rect width='120' height='90'/>", FALSE);
  expect_clip_warning("<circle cx='40' cy='30' r='50'/>", FALSE);
  expect_clip_warning("<rect width='30' height='90'/>", TRUE);
  dc_test_expect_stone(SVG("<clipPath id='c'><circle cx='30' cy='30' r='20'/></clipPath><g "
                           "clip-path='url(\"#c\")'>" STONE
                           "<rect x='80' width='40' height='80'/></g>"),
                       400 * G_PI, 0);
  dc_test_expect_stone(SVG("<clipPath id='c'><rect width='120' height='90' rx='9'/></clipPath><g "
                           "clip-path='url(#c)'>"
                           "<rect width='120' height='90'/>" STONE "</g>"),
                       2400, 0);
}

static void test_malformed(void) {
  dc_test_expect_refusal(SVG("\n\n<path d='M0 0h9v9L3,oops'/>"),
                         "line 3: the <path> has a malformed value at “L3,oops”");
  dc_test_expect_refusal(SVG("<path d='M0 0h9v9z 5'/>"), "malformed");
  dc_test_expect_refusal(SVG("<path d='M0 0h0x9v9z'/>"), "malformed");
  dc_test_expect_refusal(SVG("<path d='M0 0h1e999v9z'/>"), "malformed");
  dc_test_expect_refusal(SVG("<path d='M0 0h1e99v9z'/>"), "beyond");
  dc_test_expect_refusal(SVG("<polygon points='0 0 9 0 9 9 5'/>"), "malformed");
  dc_test_expect_refusal(SVG("<rect width='9,5' height='9'/>"), "“9,5”");
  dc_test_expect_refusal(SVG("<g transform='rotate(1,2)'/>"), "“rotate(1,2)”");
  dc_test_expect_refusal(SVG("\n<g>"), "line 2: the XML is damaged");
  dc_test_expect_refusal(SVG(""), "no visible outline");
  dc_test_expect_refusal("<html/>", "not an SVG");
  dc_test_expect_refusal("%PDF-1.4", "PDF");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/svg/selectors", test_selectors);
  g_test_add_func("/svg/cascade", test_cascade);
  g_test_add_func("/svg/paint", test_paint);
  g_test_add_func("/svg/structure", test_structure);
  g_test_add_func("/svg/viewports", test_viewports);
  g_test_add_func("/svg/transforms", test_transforms);
  g_test_add_func("/svg/paths", test_paths);
  g_test_add_func("/svg/exact-edges", test_exact_edges);
  g_test_add_func("/svg/clips", test_clips);
  g_test_add_func("/svg/malformed", test_malformed);
  return g_test_run();
}
