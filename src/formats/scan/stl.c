#include <glib/gi18n.h>

#include "formats/import/sketch.h"
#include "formats/scan/soup.h"

#define HEADER 84
#define RECORD 50
#define TEXT_SAMPLE 1000

static guint32 read_word(const guint8 *data) {
  return data[0] | data[1] << 8 | data[2] << 16 | (guint32)data[3] << 24;
}

static double read_float(const guint8 *data) {
  guint32 bits = read_word(data);
  float value;
  memcpy(&value, &bits, sizeof value);
  return value;
}

static gboolean has_binary_length(GBytes *bytes) {
  gsize size;
  const guint8 *data = g_bytes_get_data(bytes, &size);
  return size > HEADER && size == HEADER + (gsize)read_word(data + HEADER - 4) * RECORD;
}

static gboolean starts_binary(GBytes *bytes) {
  gsize size;
  const char *data = g_bytes_get_data(bytes, &size);
  return size > 0 && memchr(data, 0, MIN(size, TEXT_SAMPLE));
}

/* A binary file may start with "solid" too. */
static gboolean is_text(GBytes *bytes) {
  DcWords words = dc_words_start(bytes, 0);
  if (has_binary_length(bytes) || starts_binary(bytes) || !dc_words_seek(&words) ||
      g_ascii_strncasecmp(words.word, "solid", strlen("solid")) != 0)
    return FALSE;
  while (dc_words_seek(&words) && words.line < 10)
    if (dc_words_is(&words, "facet") || dc_words_is(&words, "endsolid"))
      return TRUE;
  return FALSE;
}

gboolean dc_stl_sniff(GBytes *bytes, const char *name) {
  return has_binary_length(bytes) || is_text(bytes) ||
         (g_str_has_suffix(name, ".stl") && starts_binary(bytes));
}

static gboolean read_text(GBytes *bytes, DcSoup *soup, GError **error) {
  DcWords words = dc_words_start(bytes, 0);
  gboolean ended = FALSE;
  while (dc_words_seek(&words)) {
    if (dc_words_is(&words, "vertex")) {
      ended = FALSE;
      if (!dc_soup_add_corner(soup, soup->vertices->len, error) ||
          !dc_soup_read_vertex(soup, &words, error))
        return FALSE;
    } else if (dc_words_is(&words, "endloop") || dc_words_is(&words, "endfacet")) {
      dc_soup_end_polygon(soup);
    } else {
      ended |= g_ascii_strncasecmp(words.word, "endsolid", strlen("endsolid")) == 0 ||
               dc_words_is(&words, "end");
    }
  }
  return ended || dc_words_refuse(&words, "endsolid", error);
}

gboolean dc_stl_read(GBytes *bytes, DcSoup *soup, GError **error) {
  if (is_text(bytes))
    return read_text(bytes, soup, error);
  gsize size;
  const guint8 *data = g_bytes_get_data(bytes, &size);
  gsize n = size >= HEADER ? read_word(data + HEADER - 4) : 1;
  /* Some writers never go back to fill in the number. */
  n = n == 0 && (size - HEADER) % RECORD == 0 ? (size - HEADER) / RECORD : n;
  if (size < HEADER + n * RECORD)
    return dc_import_fail(error, DC_IMPORT_ERROR_MALFORMED, _("the file is truncated"));
  for (gsize i = 0; i < 3 * n; i++) {
    const guint8 *at = data + HEADER + i / 3 * RECORD + (i % 3 + 1) * 12;
    if (!dc_soup_add_corner(soup, soup->vertices->len, error) ||
        !dc_soup_add_vertex(
            soup, (DcVector){read_float(at), read_float(at + 4), read_float(at + 8)}, error))
      return FALSE;
    if (i % 3 == 2)
      dc_soup_end_polygon(soup);
  }
  return TRUE;
}
