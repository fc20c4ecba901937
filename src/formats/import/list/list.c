#include "formats/import/readers.h"

#include <glib/gi18n.h>

#include "formats/import/ends.h"
#include "formats/import/limits.h"
#include "formats/import/list/cell.h"
#include "formats/import/list/columns.h"
#include "formats/import/list/rings.h"
#include "geometry/untangle.h"

#define MAX_GROUPING_COLUMN 16

typedef struct {
  const DcTable *table;
  DcColumns columns;
  DcSketch *sketch;
  GPtrArray *rows;                     /* DcRow: those that hold a vertex */
  GHashTable *after_gap, *after_blank; /* the rows that follow one of missing values; or a comment,
                                          a title, or a remark under an empty one */
  char mark;
  gboolean has_unit;
} List;

/* An `axis` past 1 is in a further pair. */
static const char *coordinate(const List *list, const DcRow *row, int axis) {
  return dc_table_cell(list->table, row, list->columns.axes[axis]);
}

static gboolean has_pair(const List *list, const DcRow *row, int pair) {
  return *coordinate(list, row, 2 * pair) || *coordinate(list, row, 2 * pair + 1);
}

static gboolean has_heading(const List *list, const DcRow *row, DcHeading heading) {
  for (guint column = 0; column < row->n; column++) {
    const char *cell = dc_table_cell(list->table, row, column);
    if (g_ascii_isalpha(*cell) && dc_cell_heading(cell, NULL) == heading)
      return TRUE;
  }
  return FALSE;
}

/* A label or a note: one cell, with words in it. */
static gboolean is_remark(const List *list, const DcRow *row) {
  const char *cell = dc_table_cell(list->table, row, 0);
  return row->n == 1 && g_unichar_isalpha(g_utf8_get_char(cell)) && !dc_cell_is_missing(cell);
}

static gboolean is_outline_title(const List *list, const DcRow *row) {
  static const char *const words[] = {"hole",    "flaw",    "inclusion", "ring",
                                      "outline", "contour", "stone"};
  const char *cell = dc_table_cell(list->table, row, 0);
  for (guint i = 0; i < G_N_ELEMENTS(words); i++)
    if (g_ascii_strncasecmp(cell, words[i], strlen(words[i])) == 0)
      return row->n == 1 || (row->n == 2 && list->table->separator == ' ' &&
                             list->columns.axes[0] + list->columns.axes[1] == 1);
  return FALSE;
}

static gboolean refuse_row(const List *list, const DcRow *row, GError **error) {
  int axis = dc_cell_is_number(coordinate(list, row, 0));
  g_autofree char *excerpt = dc_import_excerpt(coordinate(list, row, axis));
  if (!*excerpt)
    return dc_import_fail(error, DC_IMPORT_ERROR_MALFORMED,
                          _("line %u: the number in column %u is missing"), row->line,
                          list->columns.axes[axis] + 1);
  return dc_import_fail(error, DC_IMPORT_ERROR_MALFORMED, _("line %u: “%s” is not a number"),
                        row->line, excerpt);
}

/* With commas for both jobs, 1,5,2,5 would pass for the vertex 1, 5. */
static gboolean check_width(const List *list, const DcRow *row, GError **error) {
  const DcRow *model = list->columns.header;
  if (!model)
    model = list->rows->len > 0 ? list->rows->pdata[0] : row;
  guint width =
      MAX(model->n + list->columns.shift, MAX(list->columns.axes[0], list->columns.axes[1]) + 1);
  if (row->n <= width || !dc_cell_is_number(dc_table_cell(list->table, row, width)))
    return TRUE;
  return dc_import_fail(error, DC_IMPORT_ERROR_MALFORMED,
                        _("line %u has more columns than line %u; if its numbers have decimal "
                          "commas, separate them with semicolons or tabs"),
                        row->line, model->line);
}

/* Rows of words may end the list, but among its vertices they could hide a lost one. */
static gboolean gather_rows(List *list, GError **error) {
  const DcRow *stray = NULL;
  for (guint i = list->columns.first_row; i < list->table->rows->len; i++) {
    const DcRow *row = dc_table_row(list->table, i);
    int numbers =
        dc_cell_is_number(coordinate(list, row, 0)) + dc_cell_is_number(coordinate(list, row, 1));
    if (row->comment || is_outline_title(list, row)) {
      g_hash_table_add(list->after_blank, (gpointer)(row + 1));
      continue;
    }
    if (numbers == 0 && has_heading(list, row, DC_HEADING_X))
      continue;
    if (row->n > 1 && g_str_equal(dc_table_cell(list->table, row, 1), "rows"))
      continue; /* a printed data frame ends with its size */
    if (dc_cell_is_missing(coordinate(list, row, 0)) &&
        dc_cell_is_missing(coordinate(list, row, 1)) && !is_remark(list, row)) {
      g_hash_table_add(list->after_gap, (gpointer)(row + 1));
      continue;
    }
    if (has_heading(list, row, DC_HEADING_TOTAL) || (numbers == 0 && is_remark(list, row))) {
      dc_sketch_note(list->sketch, _("line %u is no vertex, and was skipped"), row->line);
      stray = stray || row->after_blank ? stray : row;
      if (row->after_blank)
        g_hash_table_add(list->after_blank, (gpointer)(row + 1));
      continue;
    }
    if (numbers < 2 || stray)
      return refuse_row(list, stray ? stray : row, error);
    if (!check_width(list, row, error))
      return FALSE;
    g_ptr_array_add(list->rows, (gpointer)row);
  }
  return TRUE;
}

/* A cell, by its place among all coordinates. */
typedef struct {
  const DcRow *row;
  const char *text;
} Witness;

static gboolean refuse_mark(Witness misfit, char mark, GError **error) {
  g_autofree char *excerpt = dc_import_excerpt(misfit.text);
  return dc_import_fail(error, DC_IMPORT_ERROR_MALFORMED,
                        _("line %u: “%s” is not a number with “%c” as the decimal mark, which the "
                          "list is read with"),
                        misfit.row->line, excerpt, mark);
}

static gboolean settle_doubt(List *list, Witness doubt, GError **error) {
  char separator = list->table->separator;
  g_autofree char *excerpt = dc_import_excerpt(doubt.text);
  if (strchr(doubt.text, ',') || separator == ';')
    return dc_import_fail(error, DC_IMPORT_ERROR_DECIMAL,
                          _("line %u: “%s” could have a decimal mark or a thousands separator; "
                            "say which the decimal mark is"),
                          doubt.row->line, excerpt);
  if (separator != ',')
    dc_sketch_note(list->sketch,
                   _("line %u: the point in “%s” was read as a decimal mark, not as a thousands "
                     "separator"),
                   doubt.row->line, excerpt);
  return TRUE;
}

static gboolean find_mark(List *list, char given, GError **error) {
  Witness not_point = {0}, not_comma = {0}, doubt = {0};
  for (guint i = 0, n = 2 * list->columns.pairs; i < n * list->rows->len; i++) {
    const DcRow *row = list->rows->pdata[i / n];
    Witness each = {row, coordinate(list, row, (int)(i % n))};
    double unit;
    if (!has_pair(list, row, (int)(i % n / 2)))
      continue;
    if (!not_point.row && !dc_cell_number(each.text, '.', NULL, &unit))
      not_point = each;
    if (!not_comma.row && !dc_cell_number(each.text, ',', NULL, &unit))
      not_comma = each;
    if (!doubt.row && strpbrk(each.text, ".,") && (!doubt.text || strchr(each.text, ',')))
      doubt = each;
  }
  gboolean comma_first = not_point.row && (!not_comma.row || not_point.row < not_comma.row);
  list->mark = given ? given : ".,"[comma_first];
  Witness misfit = list->mark == '.' ? not_point : not_comma;
  if (misfit.row)
    return refuse_mark(misfit, list->mark, error);
  return given || not_point.row || not_comma.row || !doubt.row || settle_doubt(list, doubt, error);
}

static double read_coordinate(List *list, const DcRow *row, int axis) {
  const double *units = list->columns.units;
  double number = 0, unit = 0;
  dc_cell_number(coordinate(list, row, axis), list->mark, &number, &unit);
  if (unit == 0)
    unit = units[axis % 2] > 0 ? units[axis % 2] : units[1 - axis % 2];
  list->has_unit |= unit > 0;
  return unit > 0 ? number * unit : number;
}

static gboolean is_new_label(const List *list, const DcRow *row, int column, const char **label) {
  const char *own = column < 0 ? "" : dc_table_cell(list->table, row, (guint)column);
  if (!*own || g_str_equal(own, *label))
    return FALSE;
  g_autofree char *one = g_utf8_casefold(own, -1), *other = g_utf8_casefold(*label, -1);
  *label = own;
  return !g_str_equal(one, other);
}

/* A column that is neither x nor y, and whose cells stay the same for three rows or more; or -1. */
static int find_grouping(const List *list) {
  guint width = list->rows->len > 0 ? ((const DcRow *)list->rows->pdata[0])->n : 0;
  for (guint column = 0; column < MIN(width, MAX_GROUPING_COLUMN); column++) {
    const char *label = "";
    guint run = 3, runs = 0, i = 0;
    for (; i < list->rows->len; i++, run++)
      if (is_new_label(list, list->rows->pdata[i], (int)column, &label)) {
        if (run < 3)
          break;
        run = 0;
        runs++;
      }
    if (i == list->rows->len && run >= 3 && runs > 1 && column != list->columns.axes[0] &&
        column != list->columns.axes[1])
      return (int)column;
  }
  return -1;
}

static GArray *gather_vertices(List *list) {
  GArray *vertices = g_array_new(FALSE, FALSE, sizeof(DcListVertex));
  const char *label = "", *group = "";
  int grouping = list->columns.outline < 0 && list->columns.pairs == 1 ? find_grouping(list) : -1;
  for (guint i = 0; i < list->rows->len; i++) {
    const DcRow *row = list->rows->pdata[i];
    DcListVertex vertex = {
        {read_coordinate(list, row, 0), read_coordinate(list, row, 1)}, row->line, DC_BREAK_NONE};
    if (is_new_label(list, row, grouping, &group) || row->after_blank ||
        g_hash_table_contains(list->after_blank, row))
      vertex.before = DC_BREAK_PERHAPS;
    if (is_new_label(list, row, list->columns.outline, &label) ||
        g_hash_table_contains(list->after_gap, row))
      vertex.before = DC_BREAK_SURE;
    g_array_append_val(vertices, vertex);
    for (int pair = 1; pair < (int)list->columns.pairs; pair++) {
      vertex = (DcListVertex){
          {read_coordinate(list, row, 2 * pair), read_coordinate(list, row, 2 * pair + 1)},
          row->line,
          DC_BREAK_NONE};
      if (has_pair(list, row, pair))
        g_array_append_val(vertices, vertex);
    }
  }
  return vertices;
}

/* Rows of two pairs are lines, in any order, if most of their ends meet. */
static gboolean draw_segments(const List *list, const GArray *vertices) {
  guint n = vertices->len, shared = 0;
  if (list->columns.pairs != 2 || n != 2 * list->rows->len || n < 6 || n > 2 * DC_LIMIT_SUBPATHS)
    return FALSE;
  const DcListVertex *all = (const DcListVertex *)vertices->data;
  g_autofree DcEnd *ends = g_new(DcEnd, n);
  DcBox box = DC_BOX_EMPTY;
  for (guint i = 0; i < n; i++) {
    ends[i] = (DcEnd){all[i].point, .length = dc_point_distance(all[i].point, all[i ^ 1].point)};
    box = dc_box_add(box, all[i].point);
  }
  if (!isnormal(DC_JOIN_TOLERANCE * dc_box_size(box)))
    return FALSE;
  dc_ends_merge(ends, n, 0, DC_JOIN_TOLERANCE * dc_box_size(box));
  for (guint i = 0; i < n; i++)
    shared += ends[i].node != i;
  if (3 * shared < n)
    return FALSE;
  for (guint i = 0; i < n; i += 2)
    dc_sketch_add_line(list->sketch, (DcRing){(DcPoint[]){all[i].point, all[i + 1].point}, 2},
                       FALSE);
  return TRUE;
}

/* Several pairs to a row are a guess, which holds only if no outline crosses itself. */
static gboolean check_pairs(const List *list, GError **error) {
  if (!dc_sketch_check(list->sketch, 0, error))
    return FALSE;
  g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  g_autofree DcRing *rings = dc_sketch_flatten(list->sketch, 0, 0, points, error);
  if (!rings)
    return FALSE;
  for (guint i = 0; i < list->sketch->subpaths->len; i++)
    if (rings[i].n < 3 || !dc_ring_is_simple(rings[i]))
      return dc_columns_refuse(list->table, &list->columns, error);
  dc_sketch_note(
      list->sketch,
      _("each line was read as several vertices; if it holds only one, choose the columns"));
  return TRUE;
}

static gboolean draw_outlines(List *list, GError **error) {
  g_autoptr(GArray) vertices = gather_vertices(list);
  const DcRow *doubtful = list->columns.doubtful, *numbered = list->columns.numbered;
  /* Hardly any outline starts with the vertices (0, 1) and (2, 3). */
  if (doubtful && (list->columns.pairs > 1 || dc_rings_start_astray(vertices))) {
    guint n = 0;
    while (n < vertices->len && g_array_index(vertices, DcListVertex, n).line == doubtful->line)
      n++;
    g_array_remove_range(vertices, 0, n);
    numbered = g_steal_pointer(&doubtful);
  }
  if (doubtful)
    dc_sketch_note(
        list->sketch,
        _("line %u was read as a vertex; if it is a data frame’s header or a count, remove it"),
        doubtful->line);
  if (numbered && !list->columns.indexed)
    dc_sketch_note(list->sketch,
                   _("line %u was skipped as a data frame’s header; if it is a vertex, put a line "
                     "with x and y above it"),
                   numbered->line);
  if (draw_segments(list, vertices))
    return TRUE;
  dc_rings_draw(vertices, list->sketch);
  return list->columns.pairs == 1 || list->sketch->subpaths->len == 0 || check_pairs(list, error);
}

static gboolean read_table(const char *text, const DcReadOptions *options, DcSketch *sketch,
                           gboolean *has_unit, GError **error) {
  g_autoptr(DcTable) table = dc_table_parse(text, error);
  g_autoptr(GPtrArray) rows = g_ptr_array_new();
  g_autoptr(GHashTable) after_gap = g_hash_table_new(NULL, NULL),
                        after_blank = g_hash_table_new(NULL, NULL);
  List list = {.table = table,
               .sketch = sketch,
               .rows = rows,
               .after_gap = after_gap,
               .after_blank = after_blank};
  if (!table || !dc_columns_find(table, options, &list.columns, error) ||
      !gather_rows(&list, error) || !find_mark(&list, options->decimal_mark, error) ||
      !draw_outlines(&list, error))
    return FALSE;
  *has_unit = list.has_unit;
  return TRUE;
}

gboolean dc_list_read(const char *text, const DcReadOptions *options, DcSketch *sketch,
                      GError **error) {
  g_autoptr(GError) fault = NULL;
  gboolean has_unit = FALSE, tabular = options->decimal_mark == ',' || options->x_column > 0;
  sketch->is_list = TRUE;
  gboolean read = dc_features_read(text, sketch, &fault) ||
                  (!fault && options->x_column == 0 && dc_brackets_read(text, sketch, &fault)) ||
                  (!fault && !tabular && dc_pairs_read(text, sketch)) ||
                  (!fault && read_table(text, options, sketch, &has_unit, &fault));
  if (!read) {
    g_propagate_error(error, g_steal_pointer(&fault));
    return FALSE;
  }
  if (options->y_up)
    dc_sketch_flip(sketch);
  if (!has_unit)
    dc_sketch_assume_mm(sketch);
  return dc_sketch_check(sketch, 0, error);
}
