#include "formats/import/list/columns.h"

#include <glib/gi18n.h>

#include "formats/import/list/cell.h"
#include "formats/import/sketch.h"

#define MAX_HEADER_ROW 1000
#define MAX_GUESSED_COLUMNS 4 /* a count, x, y and z */

#define PAIR_HEADING(axis)                                                                         \
  "^(start|end|from|to|p\\d+)?[ _.]?" axis                                                         \
  "[ _.]?(\\d+|start|end|from|to)?([ _]*[(\\[]?(mm|cm|m|in)[)\\]]?)?$"
#define UNIT_SHAPE 2 /* a shape within this of the origin may well start at (0, 1) */

/* The only column with that heading; -1 if there is none, and -2 if there are several. */
static int find_heading(const DcTable *table, const DcRow *row, DcHeading heading) {
  int found = -1;
  for (guint column = 0; column < row->n; column++)
    if (dc_cell_heading(dc_table_cell(table, row, column), NULL) == heading)
      found = found == -1 ? (int)column : -2;
  return found;
}

/* Finds the first row of numbers, and the header: the last row before it that names x and y. Only
 * if there is none may a row of numbers come before the header, as a date in a title does. */
static void find_start(const DcTable *table, DcColumns *columns) {
  guint n = table->rows->len;
  columns->first_row = n;
  for (guint i = 0; i < n && (i < MAX_HEADER_ROW || columns->first_row == n); i++) {
    const DcRow *row = dc_table_row(table, i);
    guint numbers = dc_table_count_numbers(table, row);
    if (numbers >= 2 && !row->comment) {
      columns->first_row = MIN(columns->first_row, i);
      if (columns->header || i >= columns->first_row + 2)
        return;
    } else if (find_heading(table, row, DC_HEADING_X) != -1 &&
               find_heading(table, row, DC_HEADING_Y) != -1) {
      columns->header = row;
      columns->first_row = n;
    }
  }
}

/* Whether the rows after the first have decimals where (0, 1) as a vertex would have had them too:
 * one column throughout if it keeps a ".0", or else both. */
static gboolean has_decimals(const DcTable *table, guint first_row) {
  gboolean all[] = {TRUE, TRUE}, padded[] = {FALSE, FALSE}, large = FALSE;
  for (guint i = first_row + 1; i < table->rows->len; i++)
    for (guint column = 0; column < 2; column++) {
      const char *cell = dc_table_cell(table, dc_table_row(table, i), column);
      if (!dc_cell_is_number(cell))
        continue;
      all[column] &= strpbrk(cell, ".,") != NULL;
      padded[column] |= g_str_has_suffix(cell, "0");
      large |= fabs(g_ascii_strtod(cell, NULL)) > UNIT_SHAPE;
    }
  return (all[0] && padded[0]) || (all[1] && padded[1]) || (all[0] && all[1] && large);
}

/* A data frame whose columns have no names is headed by their numbers, from 0 or 1. That shows
 * where the rows are numbered too, or where the true values have decimals. */
static void skip_column_numbers(const DcTable *table, DcColumns *columns) {
  guint second = columns->first_row + 1;
  while (second < table->rows->len &&
         (dc_table_row(table, second)->comment ||
          dc_table_count_numbers(table, dc_table_row(table, second)) == 0))
    second++;
  if (columns->header || second >= table->rows->len)
    return;
  const DcRow *row = dc_table_row(table, columns->first_row), *next = dc_table_row(table, second);
  guint first = !*dc_table_cell(table, row, 0), from = *dc_table_cell(table, row, first) == '1';
  for (guint column = first; column < row->n; column++) {
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    g_snprintf(number, sizeof number, "%u", from + column - first);
    if (!g_str_equal(number, dc_table_cell(table, row, column)))
      return;
  }
  columns->indexed =
      first > 0 || (next->n == row->n + 1 && dc_cell_is_number(dc_table_cell(table, next, row->n)));
  if (columns->indexed || (from == 0 && has_decimals(table, columns->first_row)))
    columns->numbered = row;
  else if (from == 0)
    columns->doubtful = row;
  columns->first_row = columns->numbered ? second : columns->first_row;
}

/* Whether a row starts with the number of rows after it. */
static gboolean is_count(const DcTable *table, guint index) {
  char number[G_ASCII_DTOSTR_BUF_SIZE];
  g_snprintf(number, sizeof number, "%u", table->rows->len - index - 1);
  return g_str_equal(number, dc_table_cell(table, dc_table_row(table, index), 0));
}

static gboolean names_an_angle(const DcTable *table, const DcRow *row, const DcColumns *columns) {
  for (int axis = 0; axis < 2; axis++)
    if (g_regex_match_simple("^(angle|theta|phi|winkel|deg|θ|φ)",
                             dc_table_cell(table, row, columns->axes[axis]), G_REGEX_CASELESS, 0))
      return TRUE;
  return FALSE;
}

/* Whether a column's numbers rise by `step` from row to row. */
static gboolean runs_evenly(const DcTable *table, guint first_row, guint column, double step) {
  double expected = NAN, value, unit;
  for (guint i = first_row; i < table->rows->len; i++) {
    const DcRow *row = dc_table_row(table, i);
    const char *cell = dc_table_cell(table, row, column);
    if (row->comment ||
        !(dc_cell_number(cell, '.', &value, &unit) || dc_cell_number(cell, ',', &value, &unit)))
      continue;
    if (!isnan(expected) && value != expected)
      return FALSE;
    expected = value + step;
  }
  return TRUE;
}

gboolean dc_columns_refuse(const DcTable *table, const DcColumns *columns, GError **error) {
  const DcRow *row = dc_table_row(table, columns->first_row);
  if (columns->header)
    return dc_import_fail(error, DC_IMPORT_ERROR_COLUMNS,
                          _("line %u names more than one x or y; choose the columns"),
                          columns->header->line);
  return dc_import_fail(error, DC_IMPORT_ERROR_COLUMNS,
                        _("line %u has %u numbers, and it is unclear which are x and y; add a "
                          "header that names them, or choose the columns"),
                        row->line, dc_table_count_numbers(table, row));
}

/* Headings such as x1, y1, x2, y2, or "Start X" and "End X": the first x goes with the first y. */
static gboolean find_named_pairs(const DcTable *table, const DcRow *row, DcColumns *columns) {
  static const char *const patterns[] = {PAIR_HEADING("x"), PAIR_HEADING("y")};
  guint n[] = {0, 0};
  for (guint column = 0; column < MIN(row->n, 4 * DC_MAX_PAIRS); column++)
    for (guint axis = 0; axis < 2; axis++)
      if (n[axis] < DC_MAX_PAIRS &&
          g_regex_match_simple(patterns[axis], dc_table_cell(table, row, column), G_REGEX_CASELESS,
                               0))
        columns->axes[2 * n[axis]++ + axis] = column;
  if (n[0] != n[1] || n[0] < 2)
    return FALSE;
  columns->header = row;
  columns->pairs = n[0];
  return TRUE;
}

/* Whether rows such as 0,5,1,5 may be one pair with decimal commas. */
static gboolean may_be_tenths(const DcTable *table, guint first_row) {
  for (guint i = first_row; i < table->rows->len; i++) {
    const DcRow *row = dc_table_row(table, i);
    if (row->n != 4 || strlen(dc_table_cell(table, row, 1)) != 1 ||
        strlen(dc_table_cell(table, row, 3)) != 1)
      return FALSE;
  }
  return table->separator == ',' && table->rows->len >= first_row + 3;
}

/* For a table in which no one x and y stand out. Other headings, or a count, speak against pairs.
 */
static gboolean find_pairs(const DcTable *table, DcColumns *columns) {
  const DcRow *row = dc_table_row(table, columns->first_row);
  if ((columns->first_row > 0 && row[-1].n == row->n && !row[-1].comment) || row->n % 2 != 0 ||
      row->n > 2 * DC_MAX_PAIRS || dc_table_count_numbers(table, row) != row->n ||
      runs_evenly(table, columns->first_row, 0, 1) || may_be_tenths(table, columns->first_row))
    return FALSE;
  columns->pairs = row->n / 2;
  for (guint column = 0; column < row->n; column++)
    columns->axes[column] = column;
  return TRUE;
}

/* Without names: the two columns of numbers, less a count before and a flat z after. */
static gboolean guess_axes(const DcTable *table, DcColumns *columns) {
  const DcRow *row = dc_table_row(table, columns->first_row);
  guint found[MAX_GUESSED_COLUMNS] = {0}, n = 0, first = 0;
  for (guint column = 0; column < row->n; column++)
    if (dc_cell_is_number(dc_table_cell(table, row, column)) && n++ < MAX_GUESSED_COLUMNS)
      found[n - 1] = column;
  guint end = n;
  if (n > 2 && n <= MAX_GUESSED_COLUMNS) {
    end -= runs_evenly(table, columns->first_row, found[n - 1], 0);
    first += end > 2 && runs_evenly(table, columns->first_row, found[0], 1);
  }
  if (end - first != 2)
    return FALSE;
  columns->axes[0] = found[first];
  columns->axes[1] = found[first + 1];
  return TRUE;
}

static gboolean find_axes(const DcTable *table, const DcReadOptions *options, DcColumns *columns) {
  if (options->x_column > 0) {
    columns->axes[0] = options->x_column - 1;
    columns->axes[1] = options->y_column > 0 ? options->y_column - 1 : options->x_column;
    return TRUE;
  }
  if (!columns->header)
    return (columns->first_row > 0 &&
            find_named_pairs(table, dc_table_row(table, columns->first_row - 1), columns)) ||
           guess_axes(table, columns) || find_pairs(table, columns);
  int x = find_heading(table, columns->header, DC_HEADING_X);
  int y = find_heading(table, columns->header, DC_HEADING_Y);
  if (x < 0 || y < 0)
    return find_named_pairs(table, columns->header, columns);
  /* R and pandas give no heading to the column that numbers the rows. */
  guint shift = dc_table_row(table, columns->first_row)->n == columns->header->n + 1 &&
                *dc_table_cell(table, columns->header, 0) &&
                runs_evenly(table, columns->first_row, 0, 1) &&
                table->rows->len >= columns->first_row + 3;
  columns->shift = shift;
  columns->axes[0] = (guint)x + shift;
  columns->axes[1] = (guint)y + shift;
  return TRUE;
}

static gboolean has_coordinate(const DcTable *table, const DcRow *row, const DcColumns *columns) {
  return !row->comment && (dc_cell_is_number(dc_table_cell(table, row, columns->axes[0])) ||
                           dc_cell_is_number(dc_table_cell(table, row, columns->axes[1])));
}

gboolean dc_columns_find(const DcTable *table, const DcReadOptions *options, DcColumns *columns,
                         GError **error) {
  *columns = (DcColumns){.pairs = 1, .outline = -1};
  find_start(table, columns);
  if (columns->first_row == table->rows->len)
    return dc_import_fail(error, DC_IMPORT_ERROR_MALFORMED,
                          _("the file is neither an SVG nor a list of vertices: no line has two "
                            "numbers"));
  skip_column_numbers(table, columns);
  if (!find_axes(table, options, columns))
    return dc_columns_refuse(table, columns, error);
  /* A first vertex with a slip in it must be reported, not taken for a title. */
  while (columns->first_row > 0 && !dc_table_row(table, columns->first_row)->after_blank &&
         dc_table_row(table, columns->first_row - 1) != columns->numbered &&
         !(dc_table_row(table, columns->first_row - 1)->n == 1 &&
           is_count(table, columns->first_row - 1)) &&
         has_coordinate(table, dc_table_row(table, columns->first_row - 1), columns))
    columns->first_row--;
  int outline = columns->header ? find_heading(table, columns->header, DC_HEADING_OUTLINE) : -1;
  columns->outline = outline < 0 ? -1 : outline + (int)columns->shift;
  /* Units may stand in the header, in a row under it, or in a header with other names. */
  const DcRow *above = columns->first_row > 0 ? dc_table_row(table, columns->first_row - 1) : NULL;
  const DcRow *first = dc_table_row(table, columns->first_row);
  if (!above && is_count(table, 0) && g_str_equal(dc_table_cell(table, first, 1), "2"))
    columns->doubtful = first;
  if (above && !columns->header && options->x_column == 0 && above->n == first->n &&
      names_an_angle(table, above, columns))
    return dc_import_fail(error, DC_IMPORT_ERROR_MALFORMED,
                          _("line %u names an angle, but a vertex needs x and y"), above->line);
  for (int axis = 0; axis < 2; axis++) {
    if (columns->header)
      dc_cell_heading(dc_table_cell(table, columns->header, columns->axes[axis] - columns->shift),
                      &columns->units[axis]);
    if (columns->units[axis] == 0 && above && !above->comment && above->n == first->n)
      dc_cell_heading(dc_table_cell(table, above, columns->axes[axis]), &columns->units[axis]);
  }
  return TRUE;
}
