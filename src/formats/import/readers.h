/* From the bytes of a file to its subpaths. */
#pragma once

#include "formats/import/sketch.h"

/* The one place where a file's bytes become text.
 * Unzips gzip, and converts to UTF-8 without a byte-order mark. The encoding is the first that
 * suits of UTF-32, UTF-16, UTF-8, what an XML declaration names, and Windows-1252. */
char *dc_text_decode(GBytes *bytes, GError **error);

/* Adds every painted subpath of an SVG document, given in UTF-8, to an empty sketch. */
gboolean dc_svg_read(const char *text, DcSketch *sketch, GError **error);

/* The reader of vertex lists: CSV, TSV and text pasted from a spreadsheet.
 * Adds the outlines of a list, given in UTF-8, to an empty sketch. */
gboolean dc_list_read(const char *text, const DcReadOptions *options, DcSketch *sketch,
                      GError **error);

/* These read lists whose vertices are not one to a row, as pairs of numbers. Each returns FALSE,
 * with no error, for text that is not of its kind. */
gboolean dc_brackets_read(const char *text, DcSketch *sketch, GError **error);
gboolean dc_pairs_read(const char *text, DcSketch *sketch);
/* The same for GeoJSON and WKT. */
gboolean dc_features_read(const char *text, DcSketch *sketch, GError **error);

/* Adds what can be traced in a picture to an empty sketch, and returns the trace. */
DcTrace *dc_picture_read(GBytes *bytes, const DcTraceOptions *options, DcSketch *sketch,
                         GError **error);

/* Whether data is a binary DXF, or text is that of a DXF. */
gboolean dc_dxf_is_binary(GBytes *bytes);
gboolean dc_dxf_is_text(const char *text);
/* Adds what the model of a DXF shows to an empty sketch. It is read from `text`, which is spoilt;
 * or where that is NULL, from `bytes`. */
gboolean dc_dxf_read(GBytes *bytes, char *text, DcSketch *sketch, GError **error);

/* The widest gap that joining bridges, as a part of the longer side of the drawing. */
#define DC_JOIN_TOLERANCE 3e-3

/* Replaces open subpaths, as CAD programs save them, by the loops and the longer open ones that
 * they form. Pieces drawn twice count once. Where lines branch, the loop is the outermost one. */
gboolean dc_sketch_join(DcSketch *sketch, GError **error);
/* Its first step: parts loose subpaths where others start along them, within `reach`. */
void dc_sketch_part_overlaps(DcSketch *sketch, double reach);
/* For after joining: makes outlines of open subpaths that cross or touch near their ends. */
void dc_sketch_trim_overshoots(DcSketch *sketch);
