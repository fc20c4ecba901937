#include <glib/gi18n.h>

#include "formats/scan/soup.h"

/* Its first lines are statements of its own, and three of them are vertices. */
gboolean dc_obj_sniff(GBytes *bytes, const char *name) {
  static const char *const others[] = {"vn", "vt", "o", "g", "s", "mtllib", "usemtl", NULL};
  DcWords words = dc_words_start(bytes, '#');
  guint vertices = 0;
  for (; dc_words_seek(&words); dc_words_end_line(&words)) {
    vertices += g_str_equal(words.word, "v");
    if (vertices >= 3 && (g_str_has_suffix(name, ".obj") || g_str_equal(words.word, "f")))
      return TRUE;
    if (!g_str_equal(words.word, "v") && !g_strv_contains(others, words.word) &&
        !g_str_has_suffix(name, ".obj"))
      return FALSE;
  }
  return FALSE;
}

static gboolean read_face(DcWords *words, DcSoup *soup, GError **error) {
  while (dc_words_next(words)) {
    double index;
    if (g_str_equal(words->word, "\\")) {
      dc_words_end_line(words);
      continue;
    }
    words->word[strcspn(words->word, "/")] = '\0';
    if (!dc_words_number(words, &index))
      return dc_words_refuse(words, _("a number"), error);
    if (!dc_soup_add_corner(soup, index < 0 ? soup->vertices->len + index : index - 1, error))
      return FALSE;
  }
  dc_soup_end_polygon(soup);
  return TRUE;
}

static gboolean ends_in_mid_line(GBytes *bytes) {
  gsize size;
  const char *text = g_bytes_get_data(bytes, &size);
  return size > 0 && text[size - 1] != '\n' && text[size - 1] != '\r';
}

/* Whether there are faces, but none has come to the last vertex. */
static gboolean stops_early(const DcSoup *soup) {
  for (guint i = soup->corners->len; i-- > 0;)
    if (g_array_index(soup->corners, guint32, i) + 1 == soup->vertices->len)
      return FALSE;
  return soup->corners->len > 0;
}

gboolean dc_obj_read(GBytes *bytes, DcSoup *soup, GError **error) {
  for (DcWords words = dc_words_start(bytes, '#'); dc_words_seek(&words); dc_words_end_line(&words))
    if (g_str_equal(words.word, "v")
            ? !dc_soup_read_vertex(soup, &words, error)
            : g_str_equal(words.word, "f") && !read_face(&words, soup, error))
      return FALSE;
  soup->doubts = (guint)(ends_in_mid_line(bytes) + stops_early(soup));
  return TRUE;
}
