#include <glib/gi18n.h>

#include "formats/scan/soup.h"

/* Letters before it announce colours and the like, which follow a vertex on its line. Some writers
 * leave no space after it. Returns what follows, or NULL. */
static const char *after_keyword(const DcWords *words) {
  const char *keyword = words->word + strspn(words->word, "STCN");
  return g_str_has_prefix(keyword, "OFF") && !keyword[3 + strspn(keyword + 3, G_CSET_DIGITS)]
             ? keyword + 3
             : NULL;
}

gboolean dc_off_sniff(GBytes *bytes, const char *name) {
  DcWords words = dc_words_start(bytes, '#');
  return dc_words_seek(&words) && after_keyword(&words);
}

static gboolean seek_number(DcWords *words, double *number, GError **error) {
  dc_words_seek(words);
  return dc_words_number(words, number) || dc_words_refuse(words, _("a number"), error);
}

static gboolean read_count(DcWords *words, guint *count, GError **error) {
  double number;
  if (!seek_number(words, &number, error))
    return FALSE;
  *count = (guint)CLAMP(number, 0, G_MAXUINT);
  return *count == number || dc_words_refuse(words, _("a whole number from 0"), error);
}

gboolean dc_off_read(GBytes *bytes, DcSoup *soup, GError **error) {
  DcWords words = dc_words_start(bytes, '#');
  dc_words_seek(&words);
  words.at -= strlen(after_keyword(&words));
  guint n_vertices, n_faces, n;
  if (!read_count(&words, &n_vertices, error) || !read_count(&words, &n_faces, error))
    return FALSE;
  for (guint i = 0; i < n_vertices; i++) {
    DcVector v;
    dc_words_end_line(&words);
    if (!seek_number(&words, &v.x, error) || !dc_words_read(&words, &v.y, error) ||
        !dc_words_read(&words, &v.z, error) || !dc_soup_add_vertex(soup, v, error))
      return FALSE;
  }
  for (guint i = 0; i < n_faces; i++) {
    dc_words_end_line(&words);
    if (!read_count(&words, &n, error))
      return FALSE;
    for (double index; n > 0; n--)
      if (!seek_number(&words, &index, error) || !dc_soup_add_corner(soup, index, error))
        return FALSE;
    dc_soup_end_polygon(soup);
  }
  return TRUE;
}
