#include "formats/import/readers.h"

#include <glib/gi18n.h>

#include "formats/file.h"
#include "formats/import/limits.h"
#include "formats/import/sketch.h"

#define UNZIP_BLOCK 65536
#define DECLARATION_BYTES 200
#define DOS_END_OF_FILE '\x1A'

#define STARTS_WITH(data, size, literal)                                                           \
  ((size) >= sizeof(literal) - 1 && memcmp(data, literal, sizeof(literal) - 1) == 0)

static GBytes *unzip(GBytes *bytes, GError **error) {
  g_autoptr(GZlibDecompressor) zlib = g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP);
  g_autoptr(GString) plain = g_string_new(NULL);
  gsize size, done = 0;
  const char *data = g_bytes_get_data(bytes, &size);
  for (GConverterResult result = G_CONVERTER_CONVERTED; result != G_CONVERTER_FINISHED;) {
    char block[UNZIP_BLOCK];
    gsize taken, given;
    result = g_converter_convert(G_CONVERTER(zlib), data + done, size - done, block, sizeof block,
                                 G_CONVERTER_INPUT_AT_END, &taken, &given, NULL);
    if (result == G_CONVERTER_ERROR) {
      dc_import_fail(error, DC_IMPORT_ERROR_MALFORMED,
                     _("the compressed data is damaged or truncated"));
      return NULL;
    }
    done += taken;
    g_string_append_len(plain, block, (gssize)given);
    if (plain->len > DC_LIMIT_BYTES)
      break;
  }
  return g_string_free_to_bytes(g_steal_pointer(&plain));
}

static const char *find_wide_encoding(const char *data, gsize size) {
  if (size < 4)
    return STARTS_WITH(data, size, "\xFF\xFE") ? "UTF-16LE" : NULL;
  if (STARTS_WITH(data, size, "\xFF\xFE\0\0") || (data[0] && !data[1] && !data[2] && !data[3]))
    return "UTF-32LE";
  if (!data[0] && !data[1] && data[3])
    return "UTF-32BE";
  if (STARTS_WITH(data, size, "\xFF\xFE") || (data[0] && !data[1] && !data[3]))
    return "UTF-16LE";
  return STARTS_WITH(data, size, "\xFE\xFF") || (!data[0] && data[1] && !data[2]) ? "UTF-16BE"
                                                                                  : NULL;
}

static char *convert_declared(const char *data, gsize size, gsize *length) {
  g_autofree char *head = g_strndup(data, MIN(size, DECLARATION_BYTES));
  char *name = g_str_has_prefix(head, "<?xml") ? strstr(head, "encoding") : NULL;
  if (!name)
    return NULL;
  name += strlen("encoding");
  name += strspn(name, " =\"'");
  name[strspn(name, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "-_")] = '\0';
  if (!*name || g_ascii_strncasecmp(name, "UTF", strlen("UTF")) == 0)
    return NULL;
  return g_convert(data, (gssize)size, "UTF-8", name, NULL, length, NULL);
}

/* Numbers and markup are ASCII in every code page, so a wrong guess here can only spoil a label. */
static char *convert_narrow(const char *data, gsize size, gsize *length) {
  *length = size;
  if (g_utf8_validate_len(data, size, NULL))
    return g_strndup(data, size);
  char *text = convert_declared(data, size, length);
  if (!text)
    text = g_convert(data, (gssize)size, "UTF-8", "WINDOWS-1252", NULL, length, NULL);
  return text ? text : g_convert(data, (gssize)size, "UTF-8", "ISO-8859-1", NULL, length, NULL);
}

static gboolean refuse_binary(const char *data, gsize size, GError **error) {
  const char *cause =
      _("the file is damaged, or is no SVG, DXF, JPEG, PNG, TIFF, BMP or list of vertices");
  if (STARTS_WITH(data, size, "AC10"))
    cause = _("the file is a DWG drawing; save it as a DXF");
  else if (STARTS_WITH(data, size, "%PDF") || STARTS_WITH(data, size, "%!PS"))
    cause = _("the file is a PDF or PostScript document; save it as an SVG");
  else if (STARTS_WITH(data, size, "PK\3\4") || STARTS_WITH(data, size, "\xD0\xCF\x11\xE0"))
    cause = _("the file is a workbook or an archive; save the vertices as CSV");
  return dc_import_fail(error, DC_IMPORT_ERROR_MALFORMED, "%s", cause);
}

static char *convert(const char *data, gsize size, GError **error) {
  const char *wide = find_wide_encoding(data, size);
  gsize mark = dc_file_mark_length(data, size), length = 0;
  g_autofree char *text = wide ? g_convert(data, (gssize)size, "UTF-8", wide, NULL, &length, NULL)
                               : convert_narrow(data + mark, size - mark, &length);
  while (text && length > 0 && (text[length - 1] == '\0' || text[length - 1] == DOS_END_OF_FILE))
    text[--length] = '\0';
  if (!text || strlen(text) != length || STARTS_WITH(data, size, "%PDF") ||
      STARTS_WITH(data, size, "%!PS")) {
    refuse_binary(data, size, error);
    return NULL;
  }
  mark = 0;
  for (gsize more; (more = dc_file_mark_length(text + mark, length - mark)) > 0;)
    mark += more;
  memmove(text, text + mark, length - mark + 1);
  return g_steal_pointer(&text);
}

char *dc_text_decode(GBytes *bytes, GError **error) {
  gsize size;
  const char *data = g_bytes_get_data(bytes, &size);
  g_autoptr(GBytes) plain =
      STARTS_WITH(data, size, "\x1F\x8B") ? unzip(bytes, error) : g_bytes_ref(bytes);
  if (!plain)
    return NULL;
  data = g_bytes_get_data(plain, &size);
  if (size > DC_LIMIT_BYTES) {
    dc_import_fail(error, DC_IMPORT_ERROR_LIMIT,
                   _("the contents are larger than the limit of %g MB"), DC_LIMIT_BYTES / 1e6);
    return NULL;
  }
  return size > 0 ? convert(data, size, error) : g_strdup("");
}
