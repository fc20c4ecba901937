#include "formats/import/list/table.h"

#include <glib/gi18n.h>

#include "formats/import/limits.h"
#include "formats/import/list/cell.h"
#include "formats/import/sketch.h"

#define SAMPLE_CELLS 4000
#define STRING_BLOCK 65536
#define SEPARATORS "\t;|, " /* in order of preference */
#define CLEAR_LEAD 0.6      /* that a later separator needs */

/* Gives each character its plain form, such as a space for a no-break space and 1 for a wide 1, and
 * each line one \n. Superscripts and fractions stay, lest 2½ or 10² read as other numbers. */
static char *simplify(const char *text) {
  GString *plain = g_string_sized_new(strlen(text));
  for (; *text; text = g_utf8_next_char(text)) {
    gunichar character = g_utf8_get_char(text), parts[G_UNICHAR_MAX_DECOMPOSITION_LENGTH];
    if (character < 0x80) {
      if (character != '\r' || text[1] != '\n')
        g_string_append_c(plain, character == '\r' ? '\n' : *text);
      continue;
    }
    GUnicodeType type = g_unichar_type(character);
    if (type == G_UNICODE_DECIMAL_NUMBER)
      character = '0' + g_unichar_digit_value(character);
    else if (type == G_UNICODE_LINE_SEPARATOR || type == G_UNICODE_PARAGRAPH_SEPARATOR)
      character = '\n';
    else if (type != G_UNICODE_OTHER_NUMBER &&
             g_unichar_fully_decompose(character, TRUE, parts, G_N_ELEMENTS(parts)) == 1)
      character = parts[0];
    if (type != G_UNICODE_FORMAT)
      g_string_append_unichar(plain, character);
  }
  return g_string_free(plain, FALSE);
}

static gboolean is_blank(char c, char separator) {
  return c == ' ' || (c == '\t' && separator != '\t');
}

static gboolean ends_cell(char c, char separator) {
  return c == '\0' || c == '\n' || c == separator || (separator == ' ' && c == '\t');
}

/* Reads a quoted part. A quote that is never closed is left as it is, to be named in an error. */
static const char *scan_quoted(const char *text, GString *cell, guint *line) {
  const char *end = text + 1;
  while ((end = strchr(end, '"')) && end[1] == '"')
    end += 2;
  if (!end)
    return text;
  for (text++; text < end; text += 1 + (*text == '"')) {
    *line += *text == '\n';
    g_string_append_c(cell, *text);
  }
  return end + 1;
}

static gboolean starts_with_unit(const char *text) {
  char number[8] = "1";
  gsize length = strcspn(text, " \t\n");
  return g_ascii_isalpha(*text) && length < sizeof number - 1 &&
         dc_cell_is_number(strncat(number, text, length));
}

/* The length of a point's label that no separator follows, as in "P1: 0; 5" and "P1 (0, 5)". */
static gsize measure_label(const char *text) {
  gsize letters = strspn(text, G_CSET_A_2_Z G_CSET_a_2_z),
        digits = strspn(text + letters, G_CSET_DIGITS);
  gsize length = letters + digits + strspn(text + letters + digits, " ");
  gboolean marked = text[length] == ':' || text[length] == '=';
  length += marked ? 1 + strspn(text + length + 1, " ") : 0;
  gboolean numbers = g_ascii_isdigit(text[length + strspn(text + length, "([{ +-")]);
  return (digits > 0 ? letters > 0 : letters == 1) && numbers && (marked || text[length] == '(')
             ? length
             : 0;
}

static const char *scan_cell(const char *text, char separator, GString *cell, guint *line) {
  g_string_truncate(cell, 0);
  while (is_blank(*text, separator))
    text++;
  text += text[0] == '=' && text[1] == '"';
  if (*text == '"')
    text = scan_quoted(text, cell, line);
  /* Between spaces, the unit in "x (mm)" or "5 cm" is no column of its own. */
  while (!ends_cell(*text, separator) ||
         (*text == ' ' && (text[1] == '(' || text[1] == '[') && g_ascii_isalpha(text[2])) ||
         (*text == ' ' && cell->len > 0 && g_ascii_isdigit(cell->str[cell->len - 1]) &&
          starts_with_unit(text + 1)))
    g_string_append_c(cell, *text++);
  g_strstrip(cell->str);
  return text;
}

/* Takes the brackets off a row such as "(1, 2)" or "[1, 2],". */
static void unwrap_row(DcTable *table, const DcRow *row) {
  char **cells = (char **)table->cells->pdata + row->first, *last = cells[row->n - 1];
  if (row->n < 2 || !*cells[0] || !strchr("([{", *cells[0]) || strpbrk(cells[0], ")]}"))
    return;
  char *close = last + strcspn(last, ")]}");
  if (*close && close[strspn(close, ")]},;")] == '\0') {
    *close = '\0';
    g_strchomp(last);
    cells[0] += strspn(cells[0], "([{ ");
  }
}

static const char *scan_row(DcTable *table, const char *text, DcRow *row, GString *cell,
                            guint *line, guint most_cells) {
  const char *start = text + strspn(text, " \t");
  *row = (DcRow){table->cells->len, 0, *line, row->after_blank,
                 (start[0] == '#' && !g_ascii_isupper(start[1])) ||
                     (start[0] == '/' && start[1] == '/') || start[0] == '`'};
  if (row->comment)
    text = start + strspn(start, "#/");
  else
    text += measure_label(text);
  do {
    text = scan_cell(text, table->separator, cell, line);
    g_ptr_array_add(table->cells, g_string_chunk_insert(table->strings, cell->str));
    if (*cell->str)
      row->n = table->cells->len - row->first;
  } while (*text && *text++ != '\n' && table->cells->len <= most_cells);
  ++*line;
  return text;
}

static DcTable *split(const char *text, char separator, guint most_cells, gboolean *whole) {
  DcTable *table = g_new(DcTable, 1);
  *table = (DcTable){separator, g_array_new(FALSE, FALSE, sizeof(DcRow)), g_ptr_array_new(),
                     g_string_chunk_new(STRING_BLOCK)};
  g_autoptr(GString) cell = g_string_new(NULL);
  DcRow row = {0};
  for (guint line = 1; *text && table->cells->len <= most_cells;) {
    text = scan_row(table, text, &row, cell, &line, most_cells);
    if (row.n > 0) {
      unwrap_row(table, &row);
      g_array_append_val(table->rows, row);
    }
    row.after_blank = row.n == 0 || (row.comment && row.after_blank);
  }
  *whole = *text == '\0';
  return table;
}

guint dc_table_count_numbers(const DcTable *table, const DcRow *row) {
  guint count = 0;
  for (guint column = 0; column < row->n; column++)
    count += dc_cell_is_number(dc_table_cell(table, row, column));
  return count;
}

/* Whether a cell holds the ends of two numbers, as when "1,5 2,5" is cut at its commas. */
static gboolean is_mangled(const char *cell) {
  const char *after = cell + strspn(cell, G_CSET_DIGITS);
  return after > cell && *after == ' ' && strspn(after + strspn(after, " "), G_CSET_DIGITS "-") > 0;
}

/* The part of the first rows that hold two numbers. */
static double rate(const char *text, char separator) {
  gboolean whole;
  g_autoptr(DcTable) table = split(text, separator, SAMPLE_CELLS, &whole);
  double score = 0;
  guint n = table->rows->len - (!whole && table->rows->len > 1);
  for (guint i = 0; i < n; i++) {
    const DcRow *row = dc_table_row(table, i);
    gboolean mangled = FALSE;
    for (guint column = 0; separator == ',' && column < row->n; column++)
      mangled = mangled || is_mangled(dc_table_cell(table, row, column));
    if (dc_table_count_numbers(table, row) >= 2 && !row->comment)
      score += mangled ? 0.5 : 1;
  }
  return n > 0 ? score / n : 0;
}

static char find_separator(const char *text) {
  if (g_ascii_strncasecmp(text, "sep=", strlen("sep=")) == 0 && text[4] && text[5] == '\n')
    return text[4];
  char best = ',';
  double best_score = 0;
  for (const char *separator = SEPARATORS; *separator; separator++) {
    double score = rate(text, *separator);
    if (score > best_score * (1 + CLEAR_LEAD)) {
      best = *separator;
      best_score = score;
    }
  }
  return best;
}

DcTable *dc_table_parse(const char *text, GError **error) {
  g_autofree char *plain = simplify(text);
  gboolean whole;
  g_autoptr(DcTable) table = split(plain, find_separator(plain), DC_LIMIT_CELLS, &whole);
  if (whole)
    return g_steal_pointer(&table);
  dc_import_fail(error, DC_IMPORT_ERROR_LIMIT, _("the list has more than the limit of %d cells"),
                 DC_LIMIT_CELLS);
  return NULL;
}

void dc_table_free(DcTable *table) {
  g_array_unref(table->rows);
  g_ptr_array_unref(table->cells);
  g_string_chunk_free(table->strings);
  g_free(table);
}
