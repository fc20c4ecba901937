/* A plan as layers of lines and text in page millimetres: what the SVG and DXF writers put down. */
#pragma once

#include "export/options.h"

/* In English in every language, like the names of layers: programs may look for it. */
#define DC_LINEWORK_NOTE                                                                           \
  "Millimetres at 1:1. Kerf is not compensated: each path is a finished outline."

typedef enum {
  DC_LAYER_STONE,
  DC_LAYER_FLAWS,
  DC_LAYER_DIAMONDS,
  DC_LAYER_ANNOTATIONS,
  DC_N_LAYERS,
} DcLayer;

typedef enum {
  DC_ALIGN_LEFT,
  DC_ALIGN_CENTRE,
  DC_ALIGN_RIGHT,
} DcAlign;

typedef struct {
  char *text;
  DcPoint place; /* on the baseline */
  double size;   /* of an em */
  DcAlign align;
  gboolean bold;
} DcLineworkText;

typedef struct {
  gboolean annotated; /* or else the diamonds' layer alone has anything on it */
  DcBox page;         /* of a cut file: the stone's bounds */
  DcBox stone;
  double line_width;
  /* DcRing: closed, but for the annotations, which are open lines. */
  GArray *rings[DC_N_LAYERS];
  GArray *texts; /* DcLineworkText: annotations */

  GPtrArray *outlines; /* these two own points that the rings borrow */
  DcPoint scale_bar[4];
} DcLinework;

/* Borrows the plan's stone. */
DcLinework *dc_linework_new(const DcPlan *plan, const DcExportOptions *options, gboolean annotated);
void dc_linework_free(DcLinework *self);

const char *dc_layer_name(DcLayer layer);

/* Appends a length with no exponent, to 1e-13 of the stone's size. */
void dc_linework_append_number(const DcLinework *self, GString *out, double value);

GBytes *dc_linework_write_svg(const DcLinework *self);
GBytes *dc_linework_write_dxf(const DcLinework *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcLinework, dc_linework_free)
