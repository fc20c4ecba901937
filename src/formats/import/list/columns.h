/* Where in a table the vertices are. */
#pragma once

#include "formats/import.h"
#include "formats/import/list/table.h"

#define DC_MAX_PAIRS 16

typedef struct {
  const DcRow *header;          /* or NULL */
  const DcRow *doubtful;        /* a first vertex that looks like a header; or NULL */
  const DcRow *numbered;        /* a header of column numbers; or NULL */
  guint shift;                  /* how many columns come before the header's first */
  guint first_row;              /* of the data */
  guint pairs;                  /* of x and y in a row */
  guint axes[2 * DC_MAX_PAIRS]; /* the columns of x and y, pair by pair */
  double units[2];              /* millimetres, by the header; 0 where it names none */
  int outline;                  /* the column that tells outlines apart, or -1 */
  gboolean indexed; /* the rows are numbered too, which leaves no doubt of such a header */
} DcColumns;

gboolean dc_columns_find(const DcTable *table, const DcReadOptions *options, DcColumns *columns,
                         GError **error);
/* Says that it is unclear which columns are x and y, and returns FALSE. */
gboolean dc_columns_refuse(const DcTable *table, const DcColumns *columns, GError **error);
