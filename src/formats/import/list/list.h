/* The reader of vertex lists: CSV, TSV and text pasted from a spreadsheet. */
#pragma once

#include "formats/import/sketch.h"

/* Adds the outlines of a list, given in UTF-8, to an empty sketch. */
gboolean dc_list_read(const char *text, const DcListOptions *options, DcSketch *sketch,
                      GError **error);
