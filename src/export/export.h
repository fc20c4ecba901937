/* A plan as a file. Numbers are written alike in every locale. Safe on any thread. */
#pragma once

#include "export/options.h"

typedef enum {
  DC_EXPORT_PLAN_SVG, /* 1:1; stone, flaws, diamonds and annotations on named layers; or a solid
                         plan's sections */
  DC_EXPORT_CUT_SVG,  /* 1:1; hairlines, and nothing but the cuts */
  DC_EXPORT_PDF,      /* 1:1, with a calibration ruler; tiled where the stone exceeds the page */
  DC_EXPORT_PLAN_DXF, /* the layers of the annotated SVG, in mm with y up */
  DC_EXPORT_CUT_DXF,  /* nothing but the cuts */
  DC_EXPORT_PNG,      /* a picture of the annotated plan */
  DC_EXPORT_STL,      /* a solid plan's gems and saw planes */
  DC_EXPORT_OBJ,
  DC_N_EXPORT_KINDS,
} DcExportKind;

/* Such as ".svg"; and a few translated words for a menu, such as "Cut file (SVG)". */
const char *dc_export_kind_suffix(DcExportKind kind);
const char *dc_export_kind_title(DcExportKind kind, gboolean solid);
/* Whether a plan for a solid stone, or for a flat one, can be written so. */
gboolean dc_export_kind_suits(DcExportKind kind, gboolean solid);
const char *dc_export_kind_refusal(gboolean solid);
/* The kind that a file's extension asks for, in any case: the annotated one, or with `cuts_only`
 * the cut file. FALSE where there is none. */
gboolean dc_export_kind_for_path(const char *path, gboolean cuts_only, DcExportKind *kind);

/* `options` may be NULL. Atomic; its error is in G_IO_ERROR and names the file. */
gboolean dc_export_save(const DcPlan *plan, DcExportKind kind, const DcExportOptions *options,
                        const char *path, GError **error);
/* How that file will look, as a PNG of about the options' `pixels`. Its error names no file. */
GBytes *dc_export_preview(const DcPlan *plan, DcExportKind kind, const DcExportOptions *options,
                          GError **error);
