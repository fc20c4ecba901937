#include "app/edit/number.h"

#include <glib/gi18n.h>
#include <locale.h>
#include <math.h>

#include "wording/summary.h"

#define MAX_QUOTED 16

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

/* Digits with at most one point, and perhaps an exponent. */
static gboolean read_decimal(const char **text, double *value) {
  char *end;
  if (!g_ascii_isdigit((*text)[**text == '.']) || g_ascii_strncasecmp(*text, "0x", 2) == 0)
    return FALSE;
  *value = g_ascii_strtod(*text, &end);
  *text = end + strspn(end, " ");
  return TRUE;
}

static gboolean read_denominator(const char **text, double *value) {
  double denominator;
  if (**text != '/')
    return FALSE;
  *text += 1 + strspn(*text + 1, " ");
  if (!read_decimal(text, &denominator))
    return FALSE;
  *value /= denominator;
  return TRUE;
}

/* Returns what follows the number, in lower case; or NULL. */
static char *read_number(const char *typed, double *value) {
  static const char *const plain_forms[][2] = {
      {",", "."},    {"−", "-"},    {"⁄", "/"},    {"\u00a0", " "}, {"\u202f", " "}, {"¼", " 1/4"},
      {"½", " 1/2"}, {"¾", " 3/4"}, {"⅛", " 1/8"}, {"⅜", " 3/8"},   {"⅝", " 5/8"},   {"⅞", " 7/8"}};
  g_autoptr(GString) plain = g_string_new(typed);
  for (guint i = 0; i < G_N_ELEMENTS(plain_forms); i++)
    g_string_replace(plain, plain_forms[i][0], plain_forms[i][1], 0);
  const char *text = g_strstrip(plain->str);
  double sign = *text == '-' ? -1 : 1, part = 0;
  text += *text == '-' || *text == '+';
  text += strspn(text, " ");
  if (!read_decimal(&text, value))
    return NULL;
  const char *fraction = text + (*text == '-');
  if (*text == '/' ? !read_denominator(&text, value)
                   : read_decimal(&fraction, &part) && !read_denominator(&fraction, &part))
    return NULL;
  *value = sign * (*value + part);
  return isfinite(*value) ? g_utf8_strdown(part != 0 ? fraction : text, -1) : NULL;
}

gboolean dc_number_parse(const char *text, const char *suffix, double *value) {
  g_autofree char *rest = read_number(text, value);
  return rest && (!*rest || g_strcmp0(rest, suffix) == 0);
}

gboolean dc_number_parse_length(const char *text, DcUnit unit, double *value) {
  const struct {
    const char *name;
    double mm;
  } units[] = {{"", dc_unit_mm(unit)},
               {"mm", 1},
               {"cm", 10},
               {"m", 1000},
               {"µm", 1e-3},
               {"μm", 1e-3},
               {"um", 1e-3},
               {"in", DC_MM_PER_INCH},
               {"in.", DC_MM_PER_INCH},
               {"inch", DC_MM_PER_INCH},
               {"inches", DC_MM_PER_INCH},
               {"\"", DC_MM_PER_INCH},
               {"″", DC_MM_PER_INCH},
               {"”", DC_MM_PER_INCH},
               {"zoll", DC_MM_PER_INCH},
               {"ft", 12 * DC_MM_PER_INCH},
               {dc_unit_symbol(DC_UNIT_INCH), DC_MM_PER_INCH}};
  g_autofree char *rest = read_number(text, value);
  for (guint i = 0; rest && i < G_N_ELEMENTS(units); i++)
    if (g_ascii_strcasecmp(rest, units[i].name) == 0) {
      *value *= units[i].mm / dc_unit_mm(unit);
      return isfinite(*value);
    }
  return FALSE;
}

char *dc_number_complaint(const char *text, gboolean length) {
  g_autofree char *shown = dc_summary_clean(text, MAX_QUOTED);
  return g_strdup_printf(
      length ? _("“%s” is not a length like 70 mm or 1/8 in") : _("“%s” is not a number"), shown);
}

char *dc_number_format_size(double length, double width, DcUnit unit) {
  g_autofree char *longer = dc_number_format(length / dc_unit_mm(unit), 2);
  g_autofree char *shorter = dc_number_format(width / dc_unit_mm(unit), 2);
  return g_str_equal(longer, shorter)
             ? g_strdup_printf("%s %s", longer, dc_unit_symbol(unit))
             : g_strdup_printf("%s × %s %s", longer, shorter, dc_unit_symbol(unit));
}
