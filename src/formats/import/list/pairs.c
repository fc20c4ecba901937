/* Several vertices to a line, without brackets: "0,0 60,0 60,40" or "0 0, 60 0, 60 40". */
#include "formats/import/list/cell.h"
#include "formats/import/list/rings.h"
#include "formats/import/readers.h"

#define MAX_COLUMNS 4 /* that a table of vertices is expected to have */
#define MAX_PAIR_BYTES 64

typedef struct {
  char within, between; /* a space stands for any run of spaces and tabs */
} Form;

typedef struct {
  GArray *points; /* DcListVertex */
  guint line;
  gboolean grouped;         /* an empty line has parted some */
  guint lines, least, most; /* pairs on a line */
  gboolean all_numbers;     /* every pair could be one number, with a decimal comma or grouped */
} Reading;

static gboolean take_number(const char **text, double *number) {
  char *end;
  if (!**text || !strchr(G_CSET_DIGITS "+-.", **text))
    return FALSE;
  *number = g_ascii_strtod(*text, &end);
  gboolean taken = end != *text;
  *text = end;
  return taken;
}

static gboolean take_separator(const char **text, char separator) {
  const char *after = *text + strspn(*text, " \t");
  if (separator == ' ' ? after == *text : *after++ != separator)
    return FALSE;
  *text = after + strspn(after, " \t");
  return TRUE;
}

static gboolean ends_line(const char *text) {
  return strchr("\r\n", text[strspn(text, " \t")]) != NULL;
}

static gboolean read_line(const char *text, Form form, DcBreak before, Reading *reading) {
  guint n = 0;
  for (; !ends_line(text); n++) {
    const char *start = text;
    DcPoint point;
    if (!take_number(&text, &point.x) || !take_separator(&text, form.within) ||
        !take_number(&text, &point.y))
      return FALSE;
    char pair[MAX_PAIR_BYTES] = "";
    strncat(pair, start, MIN((gsize)(text - start), sizeof pair - 1));
    reading->all_numbers = reading->all_numbers && dc_cell_is_number(pair);
    g_array_append_val(reading->points,
                       ((DcListVertex){point, reading->line, n == 0 ? before : DC_BREAK_NONE}));
    if (!ends_line(text) && !take_separator(&text, form.between))
      return FALSE;
  }
  reading->least = reading->lines++ == 0 ? n : MIN(reading->least, n);
  reading->most = MAX(reading->most, n);
  return TRUE;
}

static gboolean read_form(const char *text, Form form, GArray *points) {
  Reading reading = {.points = g_array_set_size(points, 0), .line = 1, .all_numbers = TRUE};
  for (guint last = 0; *text; text += strcspn(text, "\r\n")) {
    for (; *text && strchr(" \t\r\n", *text); text++)
      reading.line += *text == '\n';
    if (*text == '#' || !*text)
      continue;
    gboolean gap = points->len > 0 && reading.line > last + 1;
    /* Each line may be an outline, unless empty lines show where those end. */
    for (guint i = 0; gap && !reading.grouped && i < points->len; i++)
      g_array_index(points, DcListVertex, i).before = DC_BREAK_NONE;
    reading.grouped |= gap;
    last = reading.line;
    if (!read_line(text, form, gap || !reading.grouped ? DC_BREAK_PERHAPS : DC_BREAK_NONE,
                   &reading))
      return FALSE;
  }
  /* With one separator for both jobs, only a single line is no table. */
  if (form.within == form.between)
    return reading.lines == 1 && points->len >= 3;
  gboolean table =
      reading.lines >= 3 && reading.least == reading.most && reading.most <= MAX_COLUMNS;
  return reading.most > 1 && points->len >= 3 && !(table && reading.all_numbers);
}

gboolean dc_pairs_read(const char *text, DcSketch *sketch) {
  static const Form forms[] = {{',', ' '}, {',', ';'}, {' ', ','}, {' ', ';'},
                               {',', '|'}, {' ', ' '}, {',', ','}};
  g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(DcListVertex));
  guint form = 0;
  while (form < G_N_ELEMENTS(forms) && !read_form(text, forms[form], points))
    form++;
  if (form == G_N_ELEMENTS(forms))
    return FALSE;
  dc_rings_draw(points, sketch);
  return TRUE;
}
