#include "formats/scan/words.h"

#include <glib/gi18n.h>

#include "formats/file.h"
#include "formats/import/sketch.h"

DcWords dc_words_start(GBytes *bytes, char remark) {
  gsize size;
  const char *text = g_bytes_get_data(bytes, &size);
  text = size > 0 ? text : "";
  return (DcWords){text + dc_file_mark_length(text, size), text + size, 1, .remark = remark};
}

static gboolean is_break(char c) {
  return c == '\n' || c == '\r';
}

void dc_words_end_line(DcWords *words) {
  while (words->at < words->end && !is_break(*words->at))
    words->at++;
  if (words->at == words->end)
    return;
  words->at += words->end - words->at > 1 && words->at[0] == '\r' && words->at[1] == '\n' ? 2 : 1;
  words->line++;
}

gboolean dc_words_next(DcWords *words) {
  const char *at = words->at;
  while (at < words->end && (guchar)*at <= ' ' && !is_break(*at))
    at++;
  gsize n = 0;
  for (; at < words->end && (guchar)*at > ' ' && *at != words->remark; at++)
    if (n + 1 < sizeof words->word)
      words->word[n++] = *at;
  words->word[n] = '\0';
  words->at = at;
  return n > 0;
}

gboolean dc_words_seek(DcWords *words) {
  while (!dc_words_next(words)) {
    if (words->at == words->end)
      return FALSE;
    dc_words_end_line(words);
  }
  return TRUE;
}

gboolean dc_words_is(const DcWords *words, const char *word) {
  return g_ascii_strcasecmp(words->word, word) == 0;
}

gboolean dc_words_number(DcWords *words, double *number) {
  char *end;
  *number = g_ascii_strtod(words->word, &end);
  if (*end == ',' && !strchr(words->word, '.') && g_ascii_isdigit(end[1])) {
    *end = '.';
    *number = g_ascii_strtod(words->word, &end);
  }
  return end > words->word && !*end && isfinite(*number);
}

gboolean dc_words_refuse(const DcWords *words, const char *expected, GError **error) {
  g_autofree char *valid = g_utf8_make_valid(words->word, -1), *found = dc_import_excerpt(valid);
  if (words->at == words->end)
    return dc_import_fail(error, DC_IMPORT_ERROR_MALFORMED, _("the file is truncated"));
  /* Translators: the first %s is a phrase such as "a number". */
  return dc_import_fail(error, DC_IMPORT_ERROR_MALFORMED, _("line %u: expected %s, but found “%s”"),
                        words->line, expected, found);
}

gboolean dc_words_read(DcWords *words, double *number, GError **error) {
  dc_words_next(words);
  return dc_words_number(words, number) || dc_words_refuse(words, _("a number"), error);
}
