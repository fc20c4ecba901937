/* CSS selectors. */
#pragma once

#include "formats/import/svg/tree.h"

typedef struct DcSelector DcSelector;

/* The selectors of a comma-separated list, in an array that owns them; NULL if one of them is
 * malformed or not supported. */
GPtrArray *dc_selector_parse_list(const char *text);

guint dc_selector_specificity(const DcSelector *selector);

/* What any element that matches must have: "#id", ".class" or its name; else "*". */
char *dc_selector_key(const DcSelector *selector);

/* Counts its work in `steps`, and gives up once they pass DC_LIMIT_STYLE_STEPS. */
gboolean dc_selector_matches(const DcSelector *selector, const DcSvgNode *node, guint64 *steps);
