/* Numbers and headings, as people write them in a table. */
#pragma once

#include <glib.h>

/* Reads a number with the given decimal mark, and with any grouping of thousands that suits that
 * mark. `unit` gets the millimetres in a unit written after it, or 0. */
gboolean dc_cell_number(const char *cell, char mark, double *number, double *unit);
/* Whether it reads as a number with either mark. */
gboolean dc_cell_is_number(const char *cell);

/* Whether it is empty, or what a statistics program writes for no value. */
gboolean dc_cell_is_missing(const char *cell);

typedef enum {
  DC_HEADING_OTHER,
  DC_HEADING_X,
  DC_HEADING_Y,
  DC_HEADING_OUTLINE, /* a column that tells outlines apart */
  DC_HEADING_TOTAL,   /* the label of a row that is no vertex */
} DcHeading;

/* `unit`, if given, gets the millimetres in a unit that the heading names, or 0. */
DcHeading dc_cell_heading(const char *cell, double *unit);
