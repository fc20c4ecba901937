#include "support/import.h"
#include "support/shapes.h"

#define CLEAN "0.5,-2\n1200,-2\n1200,30.25\n"

static void expect_clean(GBytes *bytes, const DcReadOptions *options) {
  g_autoptr(DcShape) clean = DC_TEST_SHAPE({0.5, -2}, {1200, -2}, {1200, 30.25});
  g_autoptr(GError) error = NULL;
  g_autoptr(DcDrawing) drawing = dc_drawing_parse(bytes, "test", options, &error);
  g_assert_no_error(error);
  g_autoptr(DcShape) shape = dc_drawing_build(drawing, DC_PURPOSE_STONE, NULL, NULL, &error);
  g_assert_no_error(error);
  g_assert_true(dc_shape_equal(shape, clean));
}

static void expect_clean_text(const char *text, const DcReadOptions *options) {
  g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
  g_test_message("%s", text);
  expect_clean(bytes, options);
}

static void test_forms(void) {
  static const char *const forms[] = {
      CLEAN,
      "x,y\r\n0.5,-2\r\n1200,-2\r\n1200,30.25\r\n0.5,-2",
      "0.5, -2\r1200, -2\r1200, 30.25\r\x1A",
      "sep=;\nX;Y\n0,5;-2\n1.200;-2\n1.200,0;30,25\n",
      "0,5\t-2\t\n1 200\t−2\t\n\n1’200\t30,25\t\n",
      "0,5 -2\n1200  -2,0\n  1200 30,25\n",
      "\"0,5\",\"-2\"\n\"1200\",\"-2\"\n\"1200\",\"30,25\"\n",
      "0.5,-2\n\"1,200\",-2\n1.2E+3,=\"30.25\"\n",
      "Slab 7,2024,12\n\nnote,y,x\n,-2,0.5\n,-2,1200\n,30.25,1200\nTotal,26,2400\n",
      "note,x,y\n\"a, \"\"b\"\"\nc\",0.5,-2\n,1200,-2\n,1200,30.25\n",
      "name\tx\ty\nP 1\t0.5\t-2\nP 2\t1200\t-2\nP 3\t1200\t30.25\nMeasured on Monday\n",
      "1,0.5,-2,0\n2,1200,-2,0\n3,1200,30.25,0\n",
      "# x y\n0.5 -2\n# 9 9\n1200 -2\n1200 30.25\n",
      "x (mm) y (mm)\n0.5 -2\n1200 -2\n1200 30.25\n",
      "(0.5, -2)\n(1200, -2)\n(1200, 30.25)\n",
      "P1 (0.5, -2)\nP2 (1200, -2)\nP3 (1200, 30.25)\n",
      "P1: 0,5; -2\nP2: 1200; -2\nP3: 1200; 30,25\n",
      "A 0.5 mm -2 mm\nB 120 cm -2 mm\nC 1.2 m 30.25 mm\n",
      "[[0.5, -2],\n [1200, -2],\n [1200, 30.25]]\n",
      "| x | y |\n|---|---|\n| 0.5 | -2 |\n| 1200 | -2 |\n| 1200 | 30.25 |\n",
      "```\n0.5 mm;-2mm\n120 cm;-2mm\n１２００mm;30.25mm\n```\n",
      "L\xE4nge;H\xF6he\n0,5;-2\n1200;-2\n1200;30,25\n",
  };
  for (guint i = 0; i < G_N_ELEMENTS(forms); i++)
    expect_clean_text(forms[i], NULL);
}

static void test_encodings(void) {
  static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
  for (guint i = 0; i < 2 * G_N_ELEMENTS(encodings); i++) {
    gsize size;
    char *data =
        g_convert(i % 2 ? CLEAN : "\uFEFF" CLEAN, -1, encodings[i / 2], "UTF-8", NULL, &size, NULL);
    g_autoptr(GBytes) bytes = g_bytes_new_take(data, size);
    expect_clean(bytes, NULL);
  }
}

static void expect_doubt(const char *text, DcImportError code, DcReadOptions answer, double area) {
  g_auto(DcTestImport) unsure = dc_test_import(text);
  g_assert_error(unsure.error, DC_IMPORT_ERROR, (int)code);
  g_auto(DcTestImport) sure = dc_test_import_with(text, DC_PURPOSE_STONE, &answer, NULL);
  g_assert_no_error(sure.error);
  g_assert_cmpfloat_with_epsilon(sure.shape->area, area, 1e-9);
}

static void test_ambiguity(void) {
  const char *grouped = "0\t0\n1,500\t0\n0\t4\n";
  expect_doubt(grouped, DC_IMPORT_ERROR_DECIMAL, (DcReadOptions){.decimal_mark = ','}, 3);
  expect_doubt(grouped, DC_IMPORT_ERROR_DECIMAL, (DcReadOptions){.decimal_mark = '.'}, 3000);
  expect_doubt("0;0\n1.500;0\n0;4\n", DC_IMPORT_ERROR_DECIMAL, (DcReadOptions){.decimal_mark = '.'},
               3);
  expect_doubt("7,0,0\n3,6,0\n9,0,4\n", DC_IMPORT_ERROR_COLUMNS, (DcReadOptions){.x_column = 2},
               12);
  g_auto(DcTestImport) pointed = dc_test_import("0\t0\n1.500\t0\n0\t4\n");
  g_assert_nonnull(strstr(pointed.warnings, "line 2: the point in “1.500”"));
  expect_clean_text("0.5,2\n1200,2\n1200,-30.25\n", &(DcReadOptions){.y_up = TRUE});
}

static void test_faults(void) {
  dc_test_expect_refusal("1O,2\n" CLEAN, "line 1: “1O” is not a number");
  dc_test_expect_refusal(CLEAN "5,\n", "line 4: the number in column 2 is missing");
  dc_test_expect_refusal(CLEAN "#N/A,#N/A\n7,7\n", "line 4: “#N/A”");
  dc_test_expect_refusal(CLEAN "lost\n7,7\n", "line 4: “lost”");
  dc_test_expect_refusal(CLEAN "2½,7\n", "line 4");
  dc_test_expect_refusal(CLEAN "1e999,7\n", "beyond");
  dc_test_expect_refusal("x,y\n0,5,1,5\n9,5,1,5\n9,5,7,5\n", "decimal commas");
  dc_test_expect_refusal("0.5;0\n9,5;0\n9;9\n", "line 2: “9,5”");
  dc_test_expect_refusal("0,0\n9,9\n", "no area");
  dc_test_expect_refusal("Dear Sir", "neither an SVG nor a list");
  dc_test_expect_refusal(" \n", "empty");
}

static void test_units_and_flaws(void) {
  dc_test_expect_stone("x [in],y [in]\n0,0\n1,0\n1,2\n", 25.4 * 25.4, 0);
  dc_test_expect_stone("x,y\ncm,cm\n0,0\n1,0\n1,2\n", 100, 0);
  dc_test_expect_stone("0,0\n9,0\n9,9\n0,9\n0,0\n\n1,1\n3,1\n3,3\n", 79, 1);
  dc_test_expect_stone("ring,x,y\na,0,0\na,9,0\na,9,9\na,0,9\nb,1,1\nb,3,1\nb,3,3\n", 79, 1);
  g_autoptr(DcDrawing) bare = dc_test_drawing(CLEAN, NULL, NULL);
  g_autoptr(DcDrawing) stated = dc_test_drawing("x_mm,y_mm\n" CLEAN, NULL, NULL);
  g_assert_nonnull(bare->size_guess);
  g_assert_null(stated->size_guess);
}

static void test_several_to_a_line(void) {
  static const char *const forms[] = {
      "[[0.5, -2], [1200, -2],\n [1200, 30.25]]",
      "array([[ 5.0e-01, -2.], [1200., -2.], [1200., 30.25]])",
      "[(np.float64(0.5), np.float64(-2.0)), (1200, -2), (1200, 30.25)]",
      "(0,5; -2) (1200; -2) (1200; 30,25)",
      "[{\"y\": -2, \"x\": 0.5}, {\"y\": -2, \"x\": 1200}, {\"y\": 30.25, \"x\": 1200}]",
      "0.5,-2 1200,-2\n1200,30.25",
      "0.5 -2, 1200 -2, 1200 30.25",
      "0.5 -2 1200 -2 1200 30.25",
      "x = [0.5, 1200, 1200, 0.5]\ny = [-2, -2, 30.25, -2]",
      "SRID=0;POLYGON Z ((0.5 -2 1, 1200 -2 1, 1200 30.25 1, 0.5 -2 1))",
      ("{\"type\": \"Polygon\", \"bbox\": [0, 0, 9, 9], \"coordinates\": [[[0.5, 2, 7], [1200, 2, "
       "7], [1200, -30.25, 7]]]}"),
      ("{\"name\": \"slab (7)\", \"size\": {\"w\": 9, \"h\": 4}, \"points\": [[0.5, -2], [1200, "
       "-2], [1200, 30.25]]}"),
      "[[[0.5, -2]], [[1200, -2]], [[1200, 30.25]]]",
      "[[1, 0.5, -2], [2, 1200, -2], [3, 1200, 30.25]]",
      "id,shape\n7,\"POLYGON ((0.5 -2, 1200 -2, 1200 30.25, 0.5 -2))\"\n",
      "3\n0.5 -2\n1200 -2\n1200 30.25\n"};
  for (guint i = 0; i < G_N_ELEMENTS(forms); i++)
    expect_clean_text(forms[i], NULL);
  dc_test_expect_refusal("[[0, 0], [9, 0], [9, 9], [0,", "truncated");
  dc_test_expect_refusal("[[0, 0], [9, 0], ..., [9, 9], [0, 9]]", "other than pairs");
  dc_test_expect_refusal("[[0, 0], [9, 0], [9, null], [9, 9], [0, 9]]", "other than pairs");
  dc_test_expect_refusal("radius,angle\n5,0\n6,120\n5,240\n", "names an angle");
  dc_test_expect_refusal("POLYGON ((0 0, 9 0, 9 9", "WKT is damaged");
  dc_test_expect_refusal("{\"type\": \"Polygon\", \"coordinates\": [[[0, 0], [9,",
                         "GeoJSON is damaged");
}

static void test_data_frames(void) {
  static const char *const forms[] = {
      ",0,1\n0,0.5,-2\n1,1200,-2\n2,1200,30.25\n",
      "0,1\n0.5,-2.0\n1200.0,-2.0\n1200.0,30.25\n",
      "     0    1\n0  0.5   -2\n1 1200   -2\n2 1200 30.25\n",
      "     x    y\n1  0.5   -2\n2 1200   -2\n3 1200 30.25\n",
      "     x    y\n0  0.5   -2\n1 1200   -2\n2 1200 30.25\n\n[3 rows x 2 columns]\n",
      "ring,x,y\nStone,0.5,-2\nstone,1200,-2\nSTONE,1200,30.25\n"};
  for (guint i = 0; i < G_N_ELEMENTS(forms); i++)
    expect_clean_text(forms[i], NULL);
}

static void expect_start(const char *text, double area, const char *words) {
  g_auto(DcTestImport) import = dc_test_import(text);
  g_test_message("%s", text);
  g_assert_no_error(import.error);
  g_assert_cmpfloat_with_epsilon(import.shape->area, area, 1e-9);
  g_assert_nonnull(strstr(import.warnings, words));
}

static void test_column_numbers(void) {
  const char *skipped = "line 1 was skipped", *kept = "line 1 was read as a vertex";
  expect_start("0,1\n# c\n-10.0,-5.0\n0.0,20.5\n10.0,-5.0\n", 255, "skipped");
  expect_start("0,1\n-10.0,-5.0,tip,a\n0.0,20.5\n10.0,-5.0\n", 255, "skipped");
  expect_start("0,1,2,3\n20,20,60,20\n70,35,60,50\n40,60,20,50\n", 1550, "skipped");
  expect_start("0,1\n10,10\n70,10\n70,50\n10,50\n", 2400, skipped);
  expect_start("0,1\n70,50\n10,50\n10,10\n70,10\n", 2400, skipped);
  expect_start("0,1\n0,0\n60,0\n60,40\n-9,40\n0,0\n", 2580, skipped);
  expect_start("0,1\n-500,0\n-500,40\n-560,40\n-560,0\n", 2400, skipped);
  expect_start("0;1\n0;0,0\n60;0,0\n60;40,0\n", 1200, skipped);
  expect_start("0,1\n60,1\n60,41\n0,41\n", 2400, kept);
  expect_start("0,1\n80,10\n90,60\n10,50\n", 3865, kept);
  expect_start("0,1\n70,10\n70,20\n", 350, kept);
  expect_start("0,1\n0.5,0.5\n0.5,-0.5\n-0.5,-0.5\n-0.5,0.5\n", 1.25, kept);
  expect_start("x,y\n0,1\n10,10\n70,10\n70,50\n10,50\n", 2600, "millimetres");
}

static void test_pairs_in_columns(void) {
  static const char *const forms[] = {"0.5,-2,1200,-2\n1200,30.25\n",
                                      "0,5;-2;1200;-2\n1200;30,25;0,5;-2\n",
                                      "x1,y1,x2,y2,x3,y3\n0.5,-2,1200,-2,1200,30.25\n"};
  for (guint i = 0; i < G_N_ELEMENTS(forms); i++)
    dc_test_expect_stone(forms[i], 1199.5 * 32.25 / 2, 0);
  dc_test_expect_stone("0,0,30,-10\n60,0,60,40\n30,50,0,40\n", 3000, 0);
  /* Lines, in order or not. */
  dc_test_expect_stone("x1,y1,x2,y2\n0,0,60,0\n60,0,60,40\n60,40,0,0\n", 1200, 0);
  dc_test_expect_stone(
      "0 0 60 0\n0 40 60 40\n60 40 60 0\n0 0 0 40\n9 9 19 9\n9 19 9 9\n19 9 9 19\n", 2350, 1);
  dc_test_expect_stone(
      "id;End X (cm);End Y (cm);Start X (cm);Start Y (cm)\n1;6;0;0;0\n2;0;0;6;4\n3;6;4;6;0\n", 1200,
      0);
  dc_test_expect_stone("x0,x1,y0,y1\n0,60,0,0\n60,60,0,40\n60,0,40,0\n", 1200, 0);
  dc_test_expect_refusal("x1,y1,x2,y2\n0,0,60,0\n60,0,60,40\n60,40,0,40\n0,40,0,5\n",
                         "gap of 5 mm");
  /* Two outlines side by side, decimal commas, and a count with a height. */
  dc_test_expect_refusal("x1,y1,x2,y2\n0,0,9,9\n60,0,9,19\n60,40,19,9\n", "more than one x");
  dc_test_expect_refusal("10,5,20,1\n70,2,30,5\n40,9,60,7\n", "unclear which");
  dc_test_expect_refusal("1,0,0,13\n2,60,0,14\n3,60,40,12\n", "unclear which");
}

static void test_rings(void) {
  dc_test_expect_stone("0,0\n9,0\n9,9\n0,9\n\n1,1\n3,1\n3,3\n", 79, 1);
  dc_test_expect_stone("0,0\n9,0\n9,9\n0,9\nNA,NA\n1,1\n3,1\n3,3\n", 79, 1);
  dc_test_expect_stone("id,x,y\n1,0,0\n1,9,0\n1,9,9\n1,0,9\n2,1,1\n2,3,1\n2,3,3\n", 79, 1);
  dc_test_expect_stone("[[[0,0],[9,0],[9,9],[0,9]],[[1,1],[3,1],[3,3]]]", 79, 1);
  dc_test_expect_stone("MULTIPOLYGON (((0 0, 9 0, 9 9, 0 9, 0 0), (1 1, 3 1, 3 3, 1 1)))", 79, 1);
  dc_test_expect_stone("0,0 9,0 9,9 0,9\n1,1 3,1 3,3\n", 79, 1);
  dc_test_expect_stone("0,0 9,0\n9,9 0,9\n\n1,1 3,1\n3,3\n", 79, 1);
  dc_test_expect_stone("stone\n0 0\n9 0\n9 9\n0 9\nhole 1\n1 1\n3 1\n3 3\n", 79, 1);
  dc_test_expect_stone("0,0\n9,0\n9,9\n0,9\n# a flaw\n1,1\n3,1\n3,3\n", 79, 1);
  dc_test_expect_stone("{\"outer\": [[0,0],[9,0],[9,9],[0,9]], \"holes\": [[[1,1],[3,1],[3,3]]]}",
                       79, 1);
  /* Paragraphs of one outline. */
  dc_test_expect_stone("0,0\n4,-1\n8,0\n\n8,4\n4,5\n0,4\n", 40, 0);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/lists/forms", test_forms);
  g_test_add_func("/lists/encodings", test_encodings);
  g_test_add_func("/lists/ambiguity", test_ambiguity);
  g_test_add_func("/lists/faults", test_faults);
  g_test_add_func("/lists/units-and-flaws", test_units_and_flaws);
  g_test_add_func("/lists/several-to-a-line", test_several_to_a_line);
  g_test_add_func("/lists/data-frames", test_data_frames);
  g_test_add_func("/lists/column-numbers", test_column_numbers);
  g_test_add_func("/lists/pairs-in-columns", test_pairs_in_columns);
  g_test_add_func("/lists/rings", test_rings);
  return g_test_run();
}
