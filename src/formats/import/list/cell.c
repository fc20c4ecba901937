#include "formats/import/list/cell.h"

#include "formats/import/sketch.h"

#define MAX_NUMBER_BYTES 64
#define MAX_HEADING_BYTES 64
#define MINUS_SIGN "−"
#define EN_DASH "–"
#define APOSTROPHE "’"

static double find_unit(const char *name) {
  static const struct {
    const char *name;
    double mm;
  } units[] = {{"mm", 1},
               {"cm", 10},
               {"m", 1000},
               {"um", 1e-3},
               {"μm", 1e-3},
               {"in", DC_MM_PER_INCH},
               {"\"", DC_MM_PER_INCH},
               {"inch", DC_MM_PER_INCH},
               {"inches", DC_MM_PER_INCH},
               {"zoll", DC_MM_PER_INCH},
               {"ft", 12 * DC_MM_PER_INCH},
               {"pt", DC_MM_PER_INCH / 72}};
  for (guint i = 0; i < G_N_ELEMENTS(units); i++)
    if (g_ascii_strcasecmp(name, units[i].name) == 0)
      return units[i].mm;
  return 0;
}

static gboolean skip(const char **cursor, const char *prefix) {
  if (**cursor != *prefix || !g_str_has_prefix(*cursor, prefix))
    return FALSE;
  *cursor += strlen(prefix);
  return TRUE;
}

static gsize copy_digits(const char **cursor, char **to) {
  gsize n = 0;
  for (; g_ascii_isdigit(**cursor); n++)
    *(*to)++ = *(*cursor)++;
  return n;
}

/* Copies the digits of groups of three, each after a separator. */
static void copy_groups(const char **cursor, char mark, char **to) {
  for (;;) {
    const char *next = *cursor;
    if (!(skip(&next, mark == '.' ? "," : ".") || skip(&next, " ") || skip(&next, "'") ||
          skip(&next, APOSTROPHE)) ||
        strspn(next, G_CSET_DIGITS) != 3)
      return;
    copy_digits(&next, to);
    *cursor = next;
  }
}

gboolean dc_cell_number(const char *cell, char mark, double *number, double *unit) {
  char plain[MAX_NUMBER_BYTES + 1], *to = plain;
  if (strnlen(cell, MAX_NUMBER_BYTES) == MAX_NUMBER_BYTES)
    return FALSE;
  skip(&cell, "'"); /* a spreadsheet's mark for text */
  if (skip(&cell, "-") || skip(&cell, MINUS_SIGN) || skip(&cell, EN_DASH))
    *to++ = '-';
  else
    skip(&cell, "+");
  gboolean may_group = *cell != '0';
  gsize digits = copy_digits(&cell, &to);
  if (may_group && digits >= 1 && digits <= 3)
    copy_groups(&cell, mark, &to);
  if (*cell == mark) {
    cell++;
    *to++ = '.';
    digits += copy_digits(&cell, &to);
  }
  if (digits == 0)
    return FALSE;
  if (g_ascii_tolower(*cell) == 'e') {
    *to++ = *cell++;
    if (*cell == '-' || *cell == '+')
      *to++ = *cell++;
    if (copy_digits(&cell, &to) == 0)
      return FALSE;
  }
  *to = '\0';
  *unit = *cell ? find_unit(cell + strspn(cell, " ")) : 0;
  if (number)
    *number = g_ascii_strtod(plain, NULL);
  return !*cell || *unit > 0;
}

gboolean dc_cell_is_number(const char *cell) {
  double unit;
  return dc_cell_number(cell, '.', NULL, &unit) || dc_cell_number(cell, ',', NULL, &unit);
}

gboolean dc_cell_is_missing(const char *cell) {
  static const char *const words[] = {"", "NA", "<NA>", "NaN", "None", "null"};
  for (guint i = 0; i < G_N_ELEMENTS(words); i++)
    if (g_ascii_strcasecmp(cell, words[i]) == 0)
      return TRUE;
  return FALSE;
}

static DcHeading find_heading(const char *word) {
  static const char *const across[] = {"x", "posx", "xpos", "xcoord", "easting", NULL};
  static const char *const down[] = {"y", "posy", "ypos", "ycoord", "northing", NULL};
  static const char *const outline[] = {"outline", "ring",   "contour", "polygon", "part",
                                        "loop",    "kontur", "umriss",  NULL};
  static const char *const total[] = {"total",  "totals",   "sum", "summe",
                                      "gesamt", "subtotal", NULL};
  if (g_strv_contains(across, word))
    return DC_HEADING_X;
  if (g_strv_contains(down, word))
    return DC_HEADING_Y;
  if (g_strv_contains(outline, word))
    return DC_HEADING_OUTLINE;
  return g_strv_contains(total, word) ? DC_HEADING_TOTAL : DC_HEADING_OTHER;
}

DcHeading dc_cell_heading(const char *cell, double *unit) {
  DcHeading heading = DC_HEADING_OTHER;
  double mm = 0;
  if (strnlen(cell, MAX_HEADING_BYTES) < MAX_HEADING_BYTES) {
    g_autofree char *lower = g_ascii_strdown(cell, -1);
    g_auto(GStrv) words = g_strsplit_set(lower, " \t\r\n_-./:,()[]#", -1);
    for (char **word = words; *word; word++) {
      DcHeading each = find_heading(*word);
      if (each != DC_HEADING_OTHER && (heading == DC_HEADING_OTHER || each < heading))
        heading = each;
      /* The last one counts, for "x in mm". */
      mm = find_unit(*word) > 0 ? find_unit(*word) : mm;
    }
  }
  if (unit)
    *unit = mm;
  return heading;
}
