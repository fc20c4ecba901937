/* How a plan is to be exported. A plain value. */
#pragma once

#include <gio/gio.h>

#include "photo/picture.h"
#include "wording/measure.h"

#define DC_EXPORT_MIN_PIXELS 200
#define DC_EXPORT_MAX_PIXELS 8000
#define DC_EXPORT_MIN_PAPER 100 /* mm */
#define DC_EXPORT_MAX_PAPER 5000

typedef struct {
  const char *title; /* heads an annotated plan; borrowed, and may be NULL */
  DcUnit unit;       /* of the annotations; geometry is always in mm */
  double hairline;   /* the width of a cut file's lines, in mm */
  DcPoint paper;     /* a PDF's page in mm, which is turned where that saves sheets */
  guint pixels;      /* a PNG's width */
  DcPhoto photo;     /* shows through the plan in a PDF or PNG; its image is borrowed */
  double scan_unit;  /* the millimetres in a unit of a solid stone's file */
  gboolean back;     /* mirrored left to right, for the stone's other face */
  gboolean marks;    /* registration marks, in a cut file or a PDF */
  gboolean curves;   /* arcs for library shapes, in SVG and DXF */
  gboolean offset;   /* a cut file's paths run half the kerf outside the diamonds */
  gboolean outline;  /* a cut file shows the stone, on the layer of the marks */
} DcExportOptions;

/* Millimetres, hairlines of 0.025 mm, A4, 1600 pixels. */
DcExportOptions dc_export_options_default(void);
gboolean dc_export_options_check(const DcExportOptions *options, GError **error);
