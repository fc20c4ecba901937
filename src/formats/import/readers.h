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
gboolean dc_list_read(const char *text, const DcListOptions *options, DcSketch *sketch,
                      GError **error);

/* The widest gap that joining bridges, as a part of the longer side of the drawing. */
#define DC_JOIN_TOLERANCE 3e-3

/* Replaces open subpaths, as CAD programs save them, by the loops and the longer open ones that
 * they form. Pieces drawn twice count once. Where lines branch, the loop is the outermost one. No
 * point is moved. */
gboolean dc_sketch_join(DcSketch *sketch, GError **error);
