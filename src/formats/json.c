/* JSON-GLib 1.6 writes 1e-10 as "1e-10.0" and leaves U+001F unescaped; both are mended here. */
#include "formats/json.h"

#define SPACE " \n"
#define ESCAPE_LENGTH 6
#define SURROGATE_MASK 0xfc00
#define HIGH_SURROGATE 0xd800
#define LOW_SURROGATE 0xdc00

static gboolean is_one_of(char c, const char *set) {
  return c != '\0' && strchr(set, c);
}

static const char *copy_string(const char *from, GString *to) {
  g_string_append_c(to, *from++);
  for (; *from != '"'; from++) {
    if (*from == '\\')
      g_string_append_c(to, *from++);
    if (*from == '\x1f')
      g_string_append(to, "\\u001f");
    else
      g_string_append_c(to, *from);
  }
  g_string_append_c(to, *from);
  return from + 1;
}

static gboolean starts_number(char c) {
  return c == '-' || g_ascii_isdigit(c);
}

static const char *copy_number(const char *from, GString *to) {
  char *end;
  g_ascii_strtod(from, &end);
  g_string_append_len(to, from, end - from);
  return end + strspn(end, ".0");
}

char *dc_json_to_text(JsonNode *root, gboolean pretty) {
  g_autofree char *raw = json_to_string(root, pretty);
  GString *text = g_string_sized_new(strlen(raw));
  gboolean in_numbers = FALSE;
  for (const char *from = raw; *from;) {
    if (*from == '"') {
      from = copy_string(from, text);
    } else if (starts_number(*from)) {
      from = copy_number(from, text);
    } else {
      char c = *from++;
      if (c == '[' || c == ']')
        in_numbers = c == '[' && pretty && starts_number(from[strspn(from, SPACE)]);
      if (!in_numbers || !strchr(SPACE, c))
        g_string_append_c(text, c);
      if (in_numbers && c == ',')
        g_string_append_c(text, ' ');
    }
  }
  return g_string_free(g_string_append_c(text, '\n'), FALSE);
}

/* The UTF-16 unit of a \u escape at `text`, or -1. */
static int read_unit(const char *text, const char *end) {
  if (end - text < ESCAPE_LENGTH || text[0] != '\\' || text[1] != 'u')
    return -1;
  int unit = 0;
  for (int i = 2; i < ESCAPE_LENGTH; i++) {
    if (!g_ascii_isxdigit(text[i]))
      return -1;
    unit = 16 * unit + g_ascii_xdigit_value(text[i]);
  }
  return unit;
}

/* From after the opening quote to after the closing one. NULL at an escape that JSON-GLib reads in
 * its own way: after half a surrogate pair, it swallows a character, even a quote. */
static const char *skip_string(const char *text, const char *end) {
  while (text < end && *text != '"') {
    int unit = read_unit(text, end), half = unit & SURROGATE_MASK;
    if (half == HIGH_SURROGATE) {
      text += ESCAPE_LENGTH;
      if ((read_unit(text, end) & SURROGATE_MASK) != LOW_SURROGATE)
        return NULL;
    } else if (half == LOW_SURROGATE || *text == '\0' ||
               (unit < 0 && *text == '\\' && text + 1 < end && !is_one_of(text[1], "\"\\/bfnrt"))) {
      return NULL;
    }
    text += unit >= 0 ? ESCAPE_LENGTH : *text == '\\' && text + 1 < end ? 2 : 1;
  }
  return text + (text < end);
}

/* JSON-GLib recurses without a limit. It also takes comments and single quotes, which could hide
 * nesting from this count; and of several values in a row, it reads one and loses the others. */
gboolean dc_json_is_plain(const char *text, gsize size, gsize *values) {
  gsize depth = 0;
  *values = 0;
  for (const char *end = text + size; text && text < end && depth <= DC_JSON_MAX_DEPTH;) {
    char c = *text++;
    gboolean opens = c == '[' || c == '{';
    if (g_ascii_isspace(c))
      continue;
    if ((depth == 0 && (!opens || *values > 0)) ||
        !(g_ascii_isalnum(c) || is_one_of(c, "\"[]{},:+-.")))
      return FALSE;
    *values += opens || c == ',';
    depth += opens - (c == ']' || c == '}');
    if (c == '"')
      text = skip_string(text, end);
  }
  return text && depth <= DC_JSON_MAX_DEPTH;
}
