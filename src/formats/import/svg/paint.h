/* Whether an element can be seen. */
#pragma once

#include "formats/import/svg/cascade.h"
#include "formats/import/svg/values.h"

typedef enum {
  DC_INK_NONE,
  DC_INK_SOME,
  DC_INK_CURRENT, /* currentColor */
} DcSvgInk;

/* The inherited properties. */
typedef struct {
  DcSvgInk fill, stroke, color;
  DcShade shade;                       /* of the fill */
  gboolean fill_opaque, stroke_opaque; /* at all */
  gboolean stroke_wide;                /* at all */
  gboolean visible;
  gboolean even_odd;
} DcPaint;

DcPaint dc_paint_initial(void);
/* Lays an element's own values over those that it inherits. */
void dc_paint_update(DcPaint *paint, const DcCssValues *css, const DcSvgTree *tree);
gboolean dc_paint_fills(const DcPaint *paint);
gboolean dc_paint_strokes(const DcPaint *paint);

/* Whether `display` or `opacity` hides an element with all that is in it. */
gboolean dc_paint_hides(const DcCssValues *css);
/* Whether an element's conditions hold, for a reader of English with no extensions. */
gboolean dc_paint_admits(const DcSvgNode *node);
