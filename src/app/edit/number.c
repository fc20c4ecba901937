#include "app/edit/number.h"

#include <locale.h>
#include <math.h>

char *dc_number_format(double value, int digits) {
  GString *text = g_string_new(NULL);
  g_string_printf(text, "%.*f", digits, value);
  const char *mark = localeconv()->decimal_point;
  while (digits > 0 && text->str[text->len - 1] == '0')
    g_string_truncate(text, text->len - 1);
  if (g_str_has_suffix(text->str, mark))
    g_string_truncate(text, text->len - strlen(mark));
  if (g_str_equal(text->str, "-0"))
    g_string_assign(text, "0");
  return g_string_free(text, FALSE);
}

gboolean dc_number_parse(const char *text, double *value) {
  g_autoptr(GString) plain = g_string_new(text);
  g_string_replace(plain, ",", ".", 0);
  g_string_replace(plain, "−", "-", 0);
  char *start = g_strstrip(plain->str), *end;
  *value = g_ascii_strtod(start, &end);
  return end != start && *end == '\0' && isfinite(*value);
}
