/* One element on its way to being drawn, and the basic shapes. */
#pragma once

#include "formats/import/svg/paint.h"

/* Everything after `css` starts as a copy of the parent's. */
typedef struct {
  const DcSvgNode *node;
  DcCssValues css;
  DcAffine map; /* from user units to millimetres */
  DcSvgScope scope;
  DcPaint paint;
  DcSketchLayer layer;
  guint depth;
  gboolean measuring; /* drawn only for its geometry, painted or not */
} DcSvgElement;

/* Sets an error that quotes `text`, the faulty value or its faulty part, and returns FALSE. */
gboolean dc_svg_element_refuse(const DcSvgElement *element, const char *text, GError **error);

/* Leaves `length` alone where `text` asks for the default. */
gboolean dc_svg_element_length(const DcSvgElement *element, const char *text, DcSvgAxis axis,
                               double *length, GError **error);
/* Two lengths, across and down, likewise. */
gboolean dc_svg_element_pair(const DcSvgElement *element, DcCssProperty across, DcCssProperty down,
                             DcPoint *pair, GError **error);

gboolean dc_svg_node_is_shape(const DcSvgNode *node);
/* Adds a path or a basic shape to the sketch, if it is painted. */
gboolean dc_svg_element_draw_shape(const DcSvgElement *element, DcSketch *sketch, GError **error);
