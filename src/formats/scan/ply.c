#include <glib/gi18n.h>

#include "formats/import/sketch.h"
#include "formats/scan/soup.h"

#define MAX_PROPERTIES 1000

typedef struct {
  const char *names[2];
  guint size;
  char kind; /* signed, unsigned or floating */
} Type;

typedef enum {
  ROLE_X,
  ROLE_Y,
  ROLE_Z,
  ROLE_CORNERS,
  ROLE_NONE,
} Role;

typedef struct {
  const Type *type, *length; /* `length` is NULL unless it is a list */
  Role role;
} Property;

typedef struct {
  guint n, first, end; /* how many there are; and its properties */
  gboolean is_vertex, is_face;
} Element;

typedef struct {
  DcWords words;
  gboolean binary, big_endian;
  GArray *elements, *properties;
} Reader;

gboolean dc_ply_sniff(GBytes *bytes, const char *name) {
  DcWords words = dc_words_start(bytes, 0);
  return dc_words_seek(&words) && dc_words_is(&words, "ply") && !dc_words_next(&words) &&
         (!dc_words_seek(&words) || dc_words_is(&words, "format") ||
          dc_words_is(&words, "comment"));
}

static const Type *find_type(const DcWords *words) {
  static const Type types[] = {{{"char", "int8"}, 1, 's'},     {{"uchar", "uint8"}, 1, 'u'},
                               {{"short", "int16"}, 2, 's'},   {{"ushort", "uint16"}, 2, 'u'},
                               {{"int", "int32"}, 4, 's'},     {{"uint", "uint32"}, 4, 'u'},
                               {{"long", "int64"}, 8, 's'},    {{"ulong", "uint64"}, 8, 'u'},
                               {{"float", "float32"}, 4, 'f'}, {{"double", "float64"}, 8, 'f'}};
  for (guint i = 0; i < G_N_ELEMENTS(types); i++)
    if (dc_words_is(words, types[i].names[0]) || dc_words_is(words, types[i].names[1]))
      return &types[i];
  return NULL;
}

static gboolean read_property(Reader *reader, GError **error) {
  DcWords *words = &reader->words;
  if (reader->elements->len == 0 || reader->properties->len == MAX_PROPERTIES)
    return dc_words_refuse(words, "element", error);
  Element *element = &g_array_index(reader->elements, Element, reader->elements->len - 1);
  Property property = {.role = ROLE_NONE};
  dc_words_next(words);
  if (dc_words_is(words, "list") && dc_words_next(words) && (property.length = find_type(words)))
    dc_words_next(words);
  property.type = find_type(words);
  if (!property.type)
    return dc_words_refuse(words, _("a type of number"), error);
  dc_words_next(words);
  for (Role axis = ROLE_X; element->is_vertex && !property.length && axis <= ROLE_Z; axis++)
    property.role = dc_words_is(words, (char[]){"xyz"[axis], 0}) ? axis : property.role;
  if (element->is_face &&
      (dc_words_is(words, "vertex_indices") || dc_words_is(words, "vertex_index")))
    property.role = ROLE_CORNERS;
  element->end = g_array_append_val(reader->properties, property)->len;
  return TRUE;
}

static gboolean read_element(Reader *reader, GError **error) {
  DcWords *words = &reader->words;
  dc_words_next(words);
  Element element = {0, reader->properties->len, reader->properties->len,
                     dc_words_is(words, "vertex"), dc_words_is(words, "face")};
  double n;
  if (!dc_words_read(words, &n, error))
    return FALSE;
  element.n = (guint)CLAMP(n, 0, G_MAXUINT);
  return (g_array_append_val(reader->elements, element)->len < MAX_PROPERTIES && element.n == n) ||
         dc_words_refuse(words, _("a whole number from 0"), error);
}

static gboolean read_header(Reader *reader, GError **error) {
  DcWords *words = &reader->words;
  gboolean bare_returns = FALSE;
  for (; dc_words_seek(words) && !dc_words_is(words, "end_header"); dc_words_end_line(words)) {
    if (dc_words_is(words, "ply"))
      bare_returns = words->end - words->at > 1 && words->at[0] == '\r' && words->at[1] != '\n';
    if (dc_words_is(words, "format")) {
      dc_words_next(words);
      reader->big_endian = dc_words_is(words, "binary_big_endian");
      reader->binary = reader->big_endian || dc_words_is(words, "binary_little_endian");
      if (!reader->binary && !dc_words_is(words, "ascii"))
        return dc_words_refuse(words, "ascii", error);
    } else if (dc_words_is(words, "element")
                   ? !read_element(reader, error)
                   : dc_words_is(words, "property") && !read_property(reader, error)) {
      return FALSE;
    }
  }
  if (words->at == words->end)
    return dc_import_fail(error, DC_IMPORT_ERROR_MALFORMED, _("the file is truncated"));
  /* The data's first byte may look like a line feed. */
  if (bare_returns)
    words->at++;
  else
    dc_words_end_line(words);
  return TRUE;
}

/* What is not used may be any word, such as "nan". */
static gboolean read_value(Reader *reader, const Type *type, gboolean used, double *value,
                           GError **error) {
  DcWords *words = &reader->words;
  if (!reader->binary)
    return (dc_words_seek(words) && (!used || dc_words_number(words, value))) ||
           dc_words_refuse(words, _("a number"), error);
  if (words->end - words->at < type->size)
    return dc_import_fail(error, DC_IMPORT_ERROR_MALFORMED, _("the file is truncated"));
  guint64 bits = 0;
  for (guint i = 0; i < type->size; i++)
    bits = bits << 8 | (guchar)words->at[reader->big_endian ? i : type->size - 1 - i];
  words->at += type->size;
  float single;
  memcpy(&single, &(guint32){(guint32)bits}, sizeof single);
  memcpy(value, &bits, sizeof *value);
  double range = ldexp(1, 8 * (int)type->size);
  if (type->kind != 'f')
    *value = (double)bits - (type->kind == 's' && (double)bits >= range / 2 ? range : 0);
  else if (type->size == sizeof single)
    *value = single;
  return TRUE;
}

static gboolean read_record(Reader *reader, const Element *element, DcSoup *soup, GError **error) {
  double values[ROLE_NONE + 1] = {NAN, NAN, NAN};
  for (guint k = element->first; k < element->end; k++) {
    const Property *property = &g_array_index(reader->properties, Property, k);
    double n = 1, *value = &values[property->role];
    if (property->length && !read_value(reader, property->length, TRUE, &n, error))
      return FALSE;
    for (guint64 i = 0; (double)i < n; i++)
      if (!read_value(reader, property->type, property->role != ROLE_NONE, value, error) ||
          (property->role == ROLE_CORNERS && !dc_soup_add_corner(soup, *value, error)))
        return FALSE;
  }
  dc_soup_end_polygon(soup);
  return !element->is_vertex ||
         dc_soup_add_vertex(soup, (DcVector){values[ROLE_X], values[ROLE_Y], values[ROLE_Z]},
                            error);
}

gboolean dc_ply_read(GBytes *bytes, DcSoup *soup, GError **error) {
  g_autoptr(GArray) elements = g_array_new(FALSE, FALSE, sizeof(Element)),
                    properties = g_array_new(FALSE, FALSE, sizeof(Property));
  Reader reader = {dc_words_start(bytes, 0), .elements = elements, .properties = properties};
  if (!read_header(&reader, error))
    return FALSE;
  /* What follows the vertices and the faces is of no use, and some writers get it wrong. */
  for (guint k = 0; k < elements->len && (soup->vertices->len == 0 || soup->ends->len == 0); k++) {
    const Element *element = &g_array_index(elements, Element, k);
    for (guint i = 0; i < element->n && element->end > element->first; i++)
      if (!read_record(&reader, element, soup, error))
        return FALSE;
  }
  return TRUE;
}
