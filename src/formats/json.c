/* JSON-GLib 1.6 writes 1e-10 as "1e-10.0" and leaves U+001F unescaped; both are mended here. */
#include "formats/json.h"

#define SPACE " \n"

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
