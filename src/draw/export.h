/* A plan as a file. Numbers are written alike in every locale. Safe on any thread. */
#pragma once

#include <gio/gio.h>

#include "draw/measure.h"

typedef enum {
  DC_EXPORT_PLAN_SVG, /* 1:1; stone, flaws, diamonds and annotations on named layers */
  DC_EXPORT_CUT_SVG,  /* 1:1; hairlines, and nothing but the cuts */
  DC_EXPORT_PDF,      /* 1:1, with a calibration ruler; tiled where the stone exceeds the page */
  DC_EXPORT_PLAN_DXF, /* the layers of the annotated SVG, in mm with y up */
  DC_EXPORT_CUT_DXF,  /* nothing but the cuts */
  DC_EXPORT_PNG,      /* a picture of the annotated plan */
  DC_N_EXPORT_KINDS,
} DcExportKind;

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
} DcExportOptions;

/* Millimetres, hairlines of 0.025 mm, A4, 1600 pixels. */
DcExportOptions dc_export_options_default(void);
gboolean dc_export_options_check(const DcExportOptions *options, GError **error);

/* Such as ".svg"; and a few translated words for a menu, such as "Cut file (SVG)". */
const char *dc_export_kind_suffix(DcExportKind kind);
const char *dc_export_kind_title(DcExportKind kind);
/* The kind that a file's extension asks for, in any case: the annotated one, or with `cuts_only`
 * the cut file. FALSE where there is none. */
gboolean dc_export_kind_for_path(const char *path, gboolean cuts_only, DcExportKind *kind);

/* `options` may be NULL. Errors are in G_IO_ERROR. */
GBytes *dc_export_render(const DcPlan *plan, DcExportKind kind, const DcExportOptions *options,
                         GError **error);
/* Atomic, and its error names the file: see dc_file_write(). */
gboolean dc_export_save(const DcPlan *plan, DcExportKind kind, const DcExportOptions *options,
                        const char *path, GError **error);
