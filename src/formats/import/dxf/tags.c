#include "formats/import/dxf/tags.h"

#include <glib/gi18n.h>

#include "formats/import/limits.h"
#include "formats/import/readers.h"

#define SENTINEL "AutoCAD Binary DXF\r\n\x1A"
#define LONG_CODE 255 /* in a file with one-byte codes, two more follow */
#define COMMENT 999
#define FIRST_EXTENDED 1000 /* other programs' data, from here on */
#define MAX_CODE_DIGITS 4
#define MAX_COMMENTS 1000

/* Those that are numbers stand for their size in a binary file. */
typedef enum {
  TYPE_TEXT = 0,
  TYPE_BYTE = 1,
  TYPE_SHORT = 2,
  TYPE_LONG = 4,
  TYPE_HUGE = 8,
  TYPE_REAL,
  TYPE_CHUNK,
} Type;

static Type type_of(int code) {
  static const struct {
    int first, last;
    Type type;
  } ranges[] = {{10, 59, TYPE_REAL},      {60, 79, TYPE_SHORT},    {90, 99, TYPE_LONG},
                {110, 149, TYPE_REAL},    {160, 169, TYPE_HUGE},   {170, 179, TYPE_SHORT},
                {210, 239, TYPE_REAL},    {270, 289, TYPE_SHORT},  {290, 299, TYPE_BYTE},
                {310, 319, TYPE_CHUNK},   {370, 389, TYPE_SHORT},  {400, 409, TYPE_SHORT},
                {420, 429, TYPE_LONG},    {440, 459, TYPE_LONG},   {460, 469, TYPE_REAL},
                {1004, 1004, TYPE_CHUNK}, {1010, 1059, TYPE_REAL}, {1060, 1070, TYPE_SHORT},
                {1071, 1071, TYPE_LONG}};
  for (guint i = 0; i < G_N_ELEMENTS(ranges) && code >= ranges[i].first; i++)
    if (code <= ranges[i].last)
      return ranges[i].type;
  return TYPE_TEXT;
}

gboolean dc_dxf_is_binary(GBytes *bytes) {
  return g_bytes_get_size(bytes) >= sizeof SENTINEL &&
         memcmp(g_bytes_get_data(bytes, NULL), SENTINEL, sizeof SENTINEL) == 0;
}

gboolean dc_dxf_is_text(const char *text) {
  text += strspn(text, " \t\r\n");
  for (int i = 0; i < MAX_COMMENTS && g_str_has_prefix(text, "999") && g_ascii_isspace(text[3]);
       i++) {
    text += strcspn(text, "\r\n");
    text += *text == '\r';
    text += *text == '\n';
    text += strcspn(text, "\r\n");
    text += strspn(text, " \t\r\n");
  }
  return *text == '0' &&
         g_ascii_strncasecmp(text + strspn(text, "0 \t\r\n"), "SECTION", strlen("SECTION")) == 0;
}

typedef struct {
  char *text;
  guint line;
  const guint8 *data, *end;
  gboolean short_codes;
} Source;

/* Trimmed; NULL at the end. */
static char *take_line(Source *source) {
  char *line = source->text, *end = line + strcspn(line, "\r\n");
  if (!*line)
    return NULL;
  source->text = end + strspn(end, "\r");
  source->text = *source->text == '\n' ? source->text + 1 : end + (*end != '\0');
  source->line++;
  *end = '\0';
  return g_strchomp(line + strspn(line, " \t"));
}

/* These return FALSE at the end of the data, and set an error only for damage. */
static gboolean take_text_tag(Source *source, DcTag *tag, GError **error) {
  const char *code = take_line(source);
  while (code && !*code)
    code = take_line(source);
  char *value = code ? take_line(source) : NULL, *end;
  if (!value)
    return FALSE;
  gsize digits = strspn(code, G_CSET_DIGITS);
  if (code[digits] || digits > MAX_CODE_DIGITS) {
    g_autofree char *excerpt = dc_import_excerpt(code);
    return dc_import_fail(error, DC_IMPORT_ERROR_MALFORMED, _("line %u: “%s” is no DXF group code"),
                          source->line - 1, excerpt);
  }
  *tag = (DcTag){(int)g_ascii_strtoll(code, NULL, 10), source->line, .text = value};
  if (type_of(tag->code) != TYPE_TEXT) {
    /* Some programs write their locale's decimal comma. */
    double number = g_ascii_strtod(g_strdelimit(value, ",", '.'), &end);
    tag->number = end == value || *end || !isfinite(number) ? NAN : number;
  }
  return TRUE;
}

static gboolean take_bytes(Source *source, gsize n, guint64 *value) {
  if ((gsize)(source->end - source->data) < n)
    return FALSE;
  *value = 0;
  for (gsize i = 0; i < MIN(n, sizeof *value); i++)
    *value |= (guint64)source->data[i] << (8 * i);
  source->data += n;
  return TRUE;
}

static gboolean take_binary_tag(Source *source, DcTag *tag) {
  guint64 code, bits;
  if (!take_bytes(source, source->short_codes ? 1 : 2, &code) ||
      (source->short_codes && code == LONG_CODE && !take_bytes(source, 2, &code)))
    return FALSE;
  *tag = (DcTag){.code = (int)code};
  Type type = type_of(tag->code);
  if (type == TYPE_CHUNK)
    return take_bytes(source, 1, &bits) && take_bytes(source, bits, &bits);
  if (type == TYPE_TEXT) {
    tag->text = (const char *)source->data;
    return take_bytes(source, strnlen(tag->text, (gsize)(source->end - source->data)) + 1, &bits);
  }
  if (!take_bytes(source, type == TYPE_REAL ? sizeof(double) : type, &bits))
    return FALSE;
  if (type == TYPE_REAL)
    memcpy(&tag->number, &bits, sizeof bits);
  else
    tag->number = type == TYPE_SHORT ? (gint16)bits : (gint32)bits;
  tag->number = isfinite(tag->number) ? tag->number : NAN;
  return TRUE;
}

GArray *dc_tags_read(GBytes *bytes, char *text, GError **error) {
  Source source = {.text = text};
  if (!text) {
    gsize size;
    const guint8 *data = g_bytes_get_data(bytes, &size);
    source = (Source){.data = data + sizeof SENTINEL,
                      .end = data + size,
                      .short_codes = size > sizeof SENTINEL + 1 && data[sizeof SENTINEL + 1] != 0};
  }
  g_autoptr(GArray) tags = g_array_new(FALSE, FALSE, sizeof(DcTag));
  g_autoptr(GError) damage = NULL;
  gboolean within = FALSE;
  for (DcTag tag = {.text = ""};
       text ? take_text_tag(&source, &tag, &damage) : take_binary_tag(&source, &tag);) {
    if (tag.code == 0 && g_ascii_strcasecmp(tag.text, "EOF") == 0)
      break;
    within = within || (tag.code == 0 && g_ascii_strcasecmp(tag.text, "SECTION") == 0);
    if (within && tag.code < FIRST_EXTENDED && tag.code != COMMENT)
      g_array_append_val(tags, tag);
    within = within && !(tag.code == 0 && g_ascii_strcasecmp(tag.text, "ENDSEC") == 0);
    if (tags->len > DC_LIMIT_CELLS) {
      dc_import_fail(error, DC_IMPORT_ERROR_LIMIT,
                     _("the file has more than the limit of %d values"), DC_LIMIT_CELLS);
      return NULL;
    }
  }
  if (damage)
    g_propagate_error(error, g_steal_pointer(&damage));
  else if (within || tags->len == 0)
    dc_import_fail(error, DC_IMPORT_ERROR_MALFORMED,
                   _("the DXF is damaged or truncated: it ends within a section"));
  else {
    /* The second lets the first be measured like any record. */
    DcTag ends[] = {{.text = "EOF"}, {.text = "EOF"}};
    return g_array_append_vals(g_steal_pointer(&tags), ends, G_N_ELEMENTS(ends));
  }
  return NULL;
}

DcRecord dc_record_at(const DcTag *tag) {
  DcRecord record = {tag, 1};
  while (tag[record.n].code != 0)
    record.n++;
  return record;
}

static const DcTag *find_tag(DcRecord record, int code) {
  for (guint i = 0; i < record.n; i++)
    if (record.tags[i].code == code)
      return &record.tags[i];
  return NULL;
}

double dc_record_number(DcRecord record, int code, double otherwise) {
  const DcTag *tag = find_tag(record, code);
  return tag ? tag->number : otherwise;
}

int dc_record_integer(DcRecord record, int code) {
  double number = dc_record_number(record, code, 0);
  return fabs(number) <= G_MAXINT ? (int)number : 0;
}

DcPoint dc_record_point(DcRecord record, int code) {
  return (DcPoint){dc_record_number(record, code, 0), dc_record_number(record, code + 10, 0)};
}

const char *dc_record_text(DcRecord record, int code, const char *otherwise) {
  const DcTag *tag = find_tag(record, code);
  return tag ? tag->text : otherwise;
}

static gboolean refuse_at(DcRecord record, guint line, GError **error) {
  g_autofree char *kind = dc_import_excerpt(record.tags->text);
  /* Translators: %s is a kind of DXF entity, such as SPLINE. */
  return line > 0 ? dc_import_fail(error, DC_IMPORT_ERROR_MALFORMED,
                                   _("line %u: the %s is damaged"), line, kind)
                  : dc_import_fail(error, DC_IMPORT_ERROR_MALFORMED,
                                   _("an entity of the kind %s is damaged"), kind);
}

gboolean dc_record_refuse(DcRecord record, GError **error) {
  return refuse_at(record, record.tags->line, error);
}

gboolean dc_record_check(DcRecord record, GError **error) {
  for (guint i = 1; i < record.n; i++)
    if (type_of(record.tags[i].code) == TYPE_REAL && isnan(record.tags[i].number))
      return refuse_at(record, record.tags[i].line, error);
  return TRUE;
}
