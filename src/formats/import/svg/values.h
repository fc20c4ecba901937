/* The small grammars of SVG attributes. A scanner moves its cursor past what it reads, and leaves
 * it alone on failure. */
#pragma once

#include "formats/import/affine.h"

#define DC_SVG_DPI 96.0
#define DC_SVG_FONT_SIZE 16.0
#define DC_SVG_SPACE " \t\r\n\f"

typedef struct {
  DcPoint corner, size;
} DcSvgFrame;

/* What relative lengths refer to, in user units. */
typedef struct {
  DcPoint viewport; /* its width and height */
  double font_size;
} DcSvgScope;

typedef enum {
  DC_SVG_ACROSS,
  DC_SVG_DOWN,
  DC_SVG_DIAGONAL,
} DcSvgAxis;

const char *dc_svg_skip_space(const char *text);
/* Skips space with at most one comma in it. */
const char *dc_svg_skip_separator(const char *text);
/* Whether `text`, which may be NULL, is `keyword` in any case, with only space around it. */
gboolean dc_svg_is(const char *text, const char *keyword);
/* Whether `text` is NULL, or only asks for the default: "auto", "initial" and their like. */
gboolean dc_svg_is_default(const char *text);
/* Whether a list of media takes in every screen. */
gboolean dc_svg_is_screen(const char *media);

gboolean dc_svg_scan_number(const char **cursor, double *number);
gboolean dc_svg_parse_length(const char *text, DcSvgScope scope, DcSvgAxis axis, double *length);
/* Whether the text is a length in a physical unit, and then how many millimetres. */
gboolean dc_svg_parse_physical(const char *text, double *mm);

/* A transform list, in the syntax of the attribute or of CSS. */
gboolean dc_svg_parse_transform(const char *text, DcSvgScope scope, DcAffine *map);
/* A transform-origin, within a box of the scope's size. */
gboolean dc_svg_parse_origin(const char *text, DcSvgScope scope, DcPoint *origin);

gboolean dc_svg_parse_view_box(const char *text, DcSvgFrame *view);
/* The map from a viewBox to a viewport. `aspect` is preserveAspectRatio, or NULL. */
DcAffine dc_svg_fit_view_box(DcSvgFrame view, DcSvgFrame viewport, const char *aspect);
