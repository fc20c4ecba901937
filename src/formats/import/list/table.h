/* Text cut into rows and cells, at whichever separator suits it. */
#pragma once

#include <glib.h>

typedef struct {
  guint first, n; /* in the table's cells; empty cells at the end are left off */
  guint line;
  gboolean after_blank;
  gboolean comment;
} DcRow;

typedef struct {
  char separator; /* a space stands for any run of spaces and tabs */
  GArray *rows;   /* DcRow; none is empty */
  GPtrArray *cells;
  GStringChunk *strings;
} DcTable;

DcTable *dc_table_parse(const char *text, GError **error);
void dc_table_free(DcTable *table);

static inline const DcRow *dc_table_row(const DcTable *table, guint index) {
  return &g_array_index(table->rows, DcRow, index);
}

/* Trimmed and unquoted; empty past the end of the row. */
static inline const char *dc_table_cell(const DcTable *table, const DcRow *row, guint column) {
  return column < row->n ? table->cells->pdata[row->first + column] : "";
}

guint dc_table_count_numbers(const DcTable *table, const DcRow *row);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcTable, dc_table_free)
