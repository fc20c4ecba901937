/* Vertices in nested brackets, as JSON, Python, R and their like print them. */
#include <glib/gi18n.h>

#include "formats/import/limits.h"
#include "formats/import/readers.h"

#define OPENING "([{"
#define CLOSING ")]}"
#define MAX_COORDINATES 3 /* x, y and z */
#define MIN_FLAT 6        /* numbers in a row that stand for whole pairs */

typedef struct {
  DcSketch *sketch;
  GArray *numbers;       /* double: in the innermost brackets */
  int x, y;              /* the places there of numbers named so; or -1 */
  GArray *ring;          /* DcPoint */
  GArray *thirds;        /* double: the numbers after those */
  guint ring_depth, run; /* of its vertices; and how many of them share their brackets */
  GPtrArray *rows;       /* GArray of double: brackets with more numbers than a vertex has */
  guint on_line, most_on_line, deepest;
  gboolean bounds; /* the last word named an array that holds no vertices */
  gboolean stray;  /* a number stood outside all brackets, or was not one */
} Scanner;

/* Whether the vertices are a count, x and y, and not x, y and one height. */
static gboolean is_counted(const Scanner *scanner) {
  DcRing ring = dc_points_ring(scanner->ring, 0);
  const double *thirds = (const double *)scanner->thirds->data;
  gboolean counts = scanner->thirds->len == ring.n, level = TRUE;
  for (guint i = 1; i < ring.n && counts; i++) {
    counts = ring.points[i].x == ring.points[i - 1].x + 1;
    level &= thirds[i] == thirds[0];
  }
  return counts && !level;
}

static void end_ring(Scanner *scanner) {
  DcPoint *points = (DcPoint *)scanner->ring->data;
  for (guint i = is_counted(scanner) ? scanner->ring->len : 0; i-- > 0;)
    points[i] = (DcPoint){points[i].y, g_array_index(scanner->thirds, double, i)};
  dc_sketch_add_line(scanner->sketch, dc_points_ring(scanner->ring, 0), TRUE);
  g_array_set_size(scanner->ring, 0);
  g_array_set_size(scanner->thirds, 0);
}

static void add_vertex(Scanner *scanner, DcPoint point) {
  DcRing ring = dc_points_ring(scanner->ring, 0);
  if (ring.n >= 3 && dc_point_equal(point, ring.points[0]))
    end_ring(scanner);
  else
    g_array_append_val(scanner->ring, point);
}

static void end_innermost(Scanner *scanner, guint depth, gboolean object) {
  const double *numbers = (const double *)scanner->numbers->data;
  guint n = scanner->numbers->len;
  gboolean named = scanner->x >= 0 && scanner->y >= 0 && MAX(scanner->x, scanner->y) < (int)n;
  if (named || (n >= 2 && n <= MAX_COORDINATES && !object && !scanner->bounds)) {
    if (depth != scanner->ring_depth)
      end_ring(scanner);
    scanner->ring_depth = depth;
    scanner->run++;
    if (!named && n == MAX_COORDINATES)
      g_array_append_val(scanner->thirds, numbers[2]);
    add_vertex(scanner,
               (DcPoint){numbers[named ? scanner->x : 0], numbers[named ? scanner->y : 1]});
    scanner->on_line++;
    scanner->most_on_line = MAX(scanner->most_on_line, scanner->on_line);
    scanner->deepest = MAX(scanner->deepest, depth);
  } else if (n > MAX_COORDINATES && scanner->rows->len <= 2 && !scanner->bounds && !object) {
    g_ptr_array_add(scanner->rows, g_array_copy(scanner->numbers));
  }
}

static const char *scan_number(Scanner *scanner, const char *text, gboolean commas) {
  char digits[G_ASCII_DTOSTR_BUF_SIZE], *end;
  gsize length = strspn(text, commas ? G_CSET_DIGITS "+-.,eE" : G_CSET_DIGITS "+-.eE");
  g_strlcpy(digits, "", sizeof digits);
  strncat(digits, text, MIN(length, sizeof digits - 1));
  double number = g_ascii_strtod(g_strdelimit(digits, ",", '.'), &end);
  text += length;
  /* A unit would have to be converted, which the table's reader does. */
  scanner->stray |= *end || g_ascii_isalpha(text[strspn(text, " ")]);
  g_array_append_val(scanner->numbers, number);
  return text;
}

/* Python's own wrappers, such as np.float64(1.5), hold one number and are no level. */
static gboolean is_wrapper(const char *text, const char *start) {
  return *text == '(' && text > start && g_ascii_isdigit(text[-1]) &&
         text[1 + strspn(text + 1, G_CSET_DIGITS "+-.eE")] == ')';
}

/* Past a quoted text; but not past a number, a single letter such as x, or a row of a table. */
static const char *skip_string(const char *text) {
  gsize length = strcspn(text + 1, "\"\n" OPENING);
  char *end;
  g_ascii_strtod(text + 1, &end);
  gboolean opens = length > 0 && !strchr(",: ]}", text[1]);
  return opens && text[length + 1] == '"' && length > 1 && end != text + length + 1
             ? text + length + 2
             : text;
}

/* In an object that is no vertex, a member may well be missing. */
static gboolean is_no_number(const char *word, gsize length, gboolean may_lack) {
  static const char *const words[] = {"nan", "inf", "null", "none", "na"};
  for (guint i = 0; i < G_N_ELEMENTS(words) && !may_lack; i++)
    if (length == strlen(words[i]) && g_ascii_strncasecmp(word, words[i], length) == 0)
      return TRUE;
  return FALSE;
}

/* Returns how many brackets are left open; -1 if one too many is closed. */
static int scan(Scanner *scanner, const char *start) {
  int depth = 0;
  gboolean innermost = FALSE, commas = FALSE, object = FALSE;
  for (const char *text = start; *text && depth >= 0 && !dc_sketch_is_full(scanner->sketch);) {
    if (is_wrapper(text, start)) {
      text = scan_number(scanner, text + 1, FALSE) + 1;
    } else if (strchr(OPENING, *text)) {
      depth++;
      scanner->run *= !innermost;
      object = FALSE;
      innermost = TRUE;
      text++;
      commas = text[strcspn(text, OPENING CLOSING ";")] == ';';
      scanner->x = scanner->y = -1;
      g_array_set_size(scanner->numbers, 0);
    } else if (strchr(CLOSING, *text)) {
      /* Some libraries wrap each vertex in brackets of its own. */
      if (innermost)
        end_innermost(scanner, (guint)depth, object);
      else if (scanner->run != 1)
        end_ring(scanner);
      scanner->run *= innermost;
      innermost = scanner->bounds = FALSE;
      depth--;
      text++;
    } else if (*text == '"' && skip_string(text) > text) {
      scanner->bounds = g_str_has_prefix(text, "\"bbox\"") || g_str_has_prefix(text, "\"index\"");
      text = skip_string(text);
    } else if (g_ascii_isalpha(*text) || *text == '_') {
      gsize length = strspn(text, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "_");
      if (length == 1 && strchr("xXyY", *text))
        *(g_ascii_tolower(*text) == 'x' ? &scanner->x : &scanner->y) = (int)scanner->numbers->len;
      scanner->stray |=
          innermost && is_no_number(text, length, object && scanner->x < 0 && scanner->y < 0);
      scanner->bounds = g_str_has_prefix(text, "bbox");
      text += length;
    } else if (g_ascii_isdigit(text[strchr("+-.", *text) != NULL]) ||
               g_str_has_prefix(text, "-.")) {
      scanner->stray |= depth == 0;
      text = scan_number(scanner, text, commas && innermost);
    } else {
      scanner->stray |= g_str_has_prefix(text, "...") || g_str_has_prefix(text, "−");
      scanner->on_line *= *text != '\n';
      object |= *text == ':';
      text++;
    }
  }
  return depth;
}

/* One row of x and one of y; or a single row of x, y, x, y. */
static gboolean draw_rows(Scanner *scanner) {
  guint n = scanner->rows->len;
  const GArray *first = n > 0 ? scanner->rows->pdata[0] : NULL,
               *last = n > 0 ? scanner->rows->pdata[n - 1] : NULL;
  if (n == 0 || n > 2 || first->len != last->len ||
      (n == 1 && (first->len % 2 || first->len < MIN_FLAT)))
    return FALSE;
  for (guint i = 0; i < first->len; i += 3 - n)
    add_vertex(scanner,
               (DcPoint){g_array_index(first, double, i), g_array_index(last, double, i + 2 - n)});
  return TRUE;
}

gboolean dc_brackets_read(const char *text, DcSketch *sketch, GError **error) {
  if (!strpbrk(text, OPENING))
    return FALSE;
  g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(double));
  g_autoptr(GArray) thirds = g_array_new(FALSE, FALSE, sizeof(double));
  g_autoptr(GArray) ring = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  Scanner scanner = {
      .sketch = sketch, .numbers = numbers, .ring = ring, .thirds = thirds, .rows = rows};
  int open = scan(&scanner, text);
  gboolean nested = scanner.deepest > 1 || scanner.most_on_line > 1;
  gboolean sound = !scanner.stray && (open == 0 || dc_sketch_is_full(sketch));
  if (sound && ((nested && rows->len == 0) || (scanner.deepest == 0 && draw_rows(&scanner)))) {
    end_ring(&scanner);
    return TRUE;
  }
  g_array_set_size(sketch->subpaths, 0);
  /* As a table, a row of several vertices would be misread, and a list cut short would pass. */
  if (scanner.most_on_line > 1 || (nested && open != 0))
    dc_import_fail(error, DC_IMPORT_ERROR_MALFORMED,
                   open != 0 ? _("the list is damaged or truncated: its brackets do not match")
                             : _("the brackets hold something other than pairs of plain numbers"));
  return FALSE;
}
