/* The CSS cascade, for the properties that bear on outlines. */
#pragma once

#include "formats/import/svg/tree.h"

typedef enum {
  DC_CSS_CLIP_PATH,
  DC_CSS_COLOR,
  DC_CSS_CX,
  DC_CSS_CY,
  DC_CSS_D,
  DC_CSS_DISPLAY,
  DC_CSS_FILL,
  DC_CSS_FILL_OPACITY,
  DC_CSS_FILL_RULE,
  DC_CSS_FONT_SIZE,
  DC_CSS_HEIGHT,
  DC_CSS_MASK,
  DC_CSS_OPACITY,
  DC_CSS_R,
  DC_CSS_RX,
  DC_CSS_RY,
  DC_CSS_STROKE,
  DC_CSS_STROKE_OPACITY,
  DC_CSS_STROKE_WIDTH,
  DC_CSS_TRANSFORM,
  DC_CSS_TRANSFORM_BOX,
  DC_CSS_TRANSFORM_ORIGIN,
  DC_CSS_VISIBILITY,
  DC_CSS_WIDTH,
  DC_CSS_X,
  DC_CSS_Y,
  DC_CSS_N_PROPERTIES,
} DcCssProperty;

/* What the cascade gives one element, before inheritance; NULL where nothing is said. */
typedef struct {
  const char *values[DC_CSS_N_PROPERTIES];
  gsize bytes; /* in the values from style sheets */
} DcCssValues;

typedef struct DcCascade DcCascade;

/* Borrows the tree. Warnings go to the sketch. */
DcCascade *dc_cascade_new(const DcSvgTree *tree, DcSketch *sketch);
void dc_cascade_free(DcCascade *cascade);

/* The values live as long as the cascade. Fails past DC_LIMIT_STYLE_STEPS. */
gboolean dc_cascade_resolve(DcCascade *cascade, const DcSvgNode *node, DcCssValues *values,
                            GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcCascade, dc_cascade_free)
