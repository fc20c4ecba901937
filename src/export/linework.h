/* A plan as layers of lines and text in page millimetres: what the SVG and DXF writers put down. */
#pragma once

#include "export/options.h"
#include "geometry/contour.h"

typedef enum {
  DC_LAYER_STONE,
  DC_LAYER_FLAWS,
  DC_LAYER_DIAMONDS,
  DC_LAYER_SAW,
  DC_LAYER_MARKS, /* of a cut file: not to be cut */
  DC_LAYER_ANNOTATIONS,
  DC_N_LAYERS,
} DcLayer;

typedef enum {
  DC_ALIGN_LEFT,
  DC_ALIGN_CENTRE,
  DC_ALIGN_RIGHT,
} DcAlign;

typedef struct {
  DcLayer layer;
  char *text;
  DcPoint place; /* on the baseline */
  double size;   /* of an em */
  DcAlign align;
  gboolean bold;
} DcLineworkText;

typedef struct {
  GArray *arcs;  /* DcArc: a contour */
  gboolean open; /* its last arc, which leads back to the start, is left out */
} DcLineworkPath;

typedef struct {
  gboolean annotated; /* or else it is a cut file */
  char *note; /* in English in every language, like the names of layers: programs may look for it */
  DcBox page; /* of a cut file: the stone's bounds, and room for marks or the offset */
  DcBox stone;
  double line_width;
  GArray *paths[DC_N_LAYERS]; /* DcLineworkPath */
  GArray *texts;              /* DcLineworkText */
} DcLinework;

DcLinework *dc_linework_new(const DcPlan *plan, const DcExportOptions *options, gboolean annotated);
void dc_linework_free(DcLinework *self);

const char *dc_layer_name(DcLayer layer);
gboolean dc_linework_has_layer(const DcLinework *self, DcLayer layer);
/* As 0xRRGGBB. */
guint dc_linework_color(const DcLinework *self, DcLayer layer);

/* Appends a length with no exponent, to 1e-13 of the stone's size. */
void dc_linework_append_number(const DcLinework *self, GString *out, double value);

GBytes *dc_linework_write_svg(const DcLinework *self);
GBytes *dc_linework_write_dxf(const DcLinework *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcLinework, dc_linework_free)
