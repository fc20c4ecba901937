/* Importing from text, for tests. */
#pragma once

#include "formats/import.h"

/* A page of 120 by 90 mm whose user unit is a millimetre. */
#define DC_TEST_PAGE                                                                               \
  "<svg xmlns='http://www.w3.org/2000/svg' width='120mm' height='90mm' viewBox='0 0 120 90'>"
#define DC_TEST_SVG(body) DC_TEST_PAGE body "</svg>"

/* Either `shape` or `error` is set. */
typedef struct {
  DcShape *shape;
  GError *error;
  char *warnings; /* one a line */
} DcTestImport;

/* The file's name is "test". */
DcDrawing *dc_test_drawing(const char *text, const DcReadOptions *options, GError **error);
DcTestImport dc_test_import_with(const char *text, DcPurpose purpose, const DcReadOptions *options,
                                 const DcImportChoices *choices);
/* As a stone, with the defaults. */
DcTestImport dc_test_import(const char *text);
void dc_test_import_clear(DcTestImport *import);

/* These fail the test unless the text imports as a stone of that area (to 0.15%) and with that many
 * holes, or is refused with a message that names the file and has `words` in it. */
void dc_test_expect_stone(const char *text, double area, guint holes);
void dc_test_expect_refusal(const char *text, const char *words);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DcTestImport, dc_test_import_clear)
