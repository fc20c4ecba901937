/* Where in a table the vertices are. */
#pragma once

#include "formats/import.h"
#include "formats/import/list/table.h"

typedef struct {
  const DcRow *header;   /* or NULL */
  const DcRow *doubtful; /* a first vertex that looks like a header; or NULL */
  const DcRow *numbered; /* a header of column numbers; or NULL */
  guint shift;           /* how many columns come before the header's first */
  guint first_row;       /* of the data */
  guint axes[2];         /* the columns of x and y */
  double units[2];       /* millimetres, by the header; 0 where it names none */
  int outline;           /* the column that tells outlines apart, or -1 */
} DcColumns;

gboolean dc_columns_find(const DcTable *table, const DcReadOptions *options, DcColumns *columns,
                         GError **error);
