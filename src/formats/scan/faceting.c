#include "formats/scan/faceting.h"

#include <glib/gi18n.h>
#include <libxml/xmlreader.h>

#include "formats/import/readers.h"
#include "formats/scan/words.h"
#include "model/gems.h"
#include "solid/hull.h"

#define XML_START 1000 /* bytes within which the root element begins */
#define MAX_XML_BYTES 20000000

static gboolean is_gemcad(GBytes *bytes) {
  DcWords words = dc_words_start(bytes, 0);
  double version;
  return dc_words_seek(&words) && dc_words_is(&words, "GemCad") && dc_words_next(&words) &&
         dc_words_number(&words, &version);
}

gboolean dc_faceting_sniff(GBytes *bytes) {
  gsize size;
  const char *data = g_bytes_get_data(bytes, &size);
  return is_gemcad(bytes) ||
         (size > 0 && memmem(data, MIN(size, XML_START), "<GemCutStudio", strlen("<GemCutStudio")));
}

static gboolean add_facet(GArray *planes, DcPlane plane, GError **error) {
  return g_array_append_val(planes, plane)->len <= DC_GEM_MAX_FACETS ||
         dc_import_fail(error, DC_IMPORT_ERROR_LIMIT, _("a gem may have at most %d facets"),
                        DC_GEM_MAX_FACETS);
}

typedef struct {
  double teeth, offset;   /* of the index gear */
  double angle, distance; /* of the tier; the distance is 0 outside one */
} Machine;

/* From the word last read to the end of the line. */
static gboolean read_indices(DcWords *words, const Machine *machine, GArray *planes,
                             GError **error) {
  for (; *words->word && !g_str_equal(words->word, "G"); dc_words_next(words)) {
    double index;
    if (g_str_equal(words->word, "n")) {
      dc_words_next(words);
      continue;
    }
    if (!dc_words_number(words, &index))
      return dc_words_refuse(words, _("a number"), error);
    double round = 2 * G_PI * (index - machine->offset) / machine->teeth,
           tilt = dc_radians(fabs(machine->angle));
    gboolean below = signbit(machine->angle) || machine->distance < 0;
    DcVector normal = {sin(tilt) * sin(round), sin(tilt) * cos(round),
                       below ? -cos(tilt) : cos(tilt)};
    if (!isfinite(round))
      return dc_import_fail(error, DC_IMPORT_ERROR_MALFORMED,
                            _("line %u: the design has no index gear"), words->line);
    if (!add_facet(planes, (DcPlane){normal, fabs(machine->distance)}, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean read_gemcad(GBytes *bytes, GArray *planes, GError **error) {
  Machine machine = {0};
  for (DcWords words = dc_words_start(bytes, 0); dc_words_seek(&words); dc_words_end_line(&words)) {
    double number;
    if (g_str_equal(words.word, "a")) {
      if (!dc_words_read(&words, &machine.angle, error) ||
          !dc_words_read(&words, &machine.distance, error))
        return FALSE;
      dc_words_next(&words);
    } else if (g_str_equal(words.word, "g")) {
      if (!dc_words_read(&words, &machine.teeth, error))
        return FALSE;
      machine.offset = dc_words_next(&words) && dc_words_number(&words, &number) ? number : 0;
      continue;
    } else if (!g_str_equal(words.word, "n") && !g_str_equal(words.word, "G") &&
               !dc_words_number(&words, &number)) {
      machine.distance = 0;
    }
    if (machine.distance != 0 && !read_indices(&words, &machine, planes, error))
      return FALSE;
  }
  return TRUE;
}

static double read_attribute(xmlTextReader *reader, const char *name) {
  xmlChar *text = xmlTextReaderGetAttribute(reader, BAD_CAST name);
  DcWords words = {0};
  g_strlcpy(words.word, text ? (char *)text : "", sizeof words.word);
  xmlFree(text);
  double number;
  return dc_words_is(&words, "true") ? 1 : dc_words_number(&words, &number) ? number : NAN;
}

static gboolean read_tiers(xmlTextReader *reader, GArray *planes, GError **error) {
  double depth = NAN;
  gboolean guide = FALSE;
  int state;
  while ((state = xmlTextReaderRead(reader)) == 1) {
    if (xmlTextReaderNodeType(reader) != XML_READER_TYPE_ELEMENT)
      continue;
    if (xmlStrEqual(xmlTextReaderConstName(reader), BAD_CAST "tier")) {
      depth = read_attribute(reader, "depth");
      guide = read_attribute(reader, "guide") == 1;
    } else if (xmlStrEqual(xmlTextReaderConstName(reader), BAD_CAST "facet") && !guide) {
      DcVector normal = {read_attribute(reader, "nx"), read_attribute(reader, "ny"),
                         read_attribute(reader, "nz")};
      if (!isnormal(dc_vector_length(normal) * depth))
        return dc_import_fail(error, DC_IMPORT_ERROR_MALFORMED,
                              _("facet %u lacks its normal or its depth"), planes->len + 1);
      if (!add_facet(planes, (DcPlane){dc_vector_unit(normal), fabs(depth)}, error))
        return FALSE;
    }
  }
  return state == 0 ||
         dc_import_fail(error, DC_IMPORT_ERROR_MALFORMED, _("the design is damaged or truncated"));
}

static gboolean read_studio(GBytes *bytes, GArray *planes, GError **error) {
  if (g_bytes_get_size(bytes) > MAX_XML_BYTES)
    return dc_import_fail(error, DC_IMPORT_ERROR_LIMIT, _("a design may take at most %d MB"),
                          MAX_XML_BYTES / 1000000);
  g_autofree char *text = dc_text_decode(bytes, error);
  if (!text)
    return FALSE;
  /* From the root on, so that nothing can be declared. */
  const char *root = strstr(text, "<GemCutStudio");
  root = root ? root : "<";
  xmlTextReader *reader =
      xmlReaderForMemory(root, (int)strlen(root), NULL, "UTF-8",
                         XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING);
  gboolean read = read_tiers(reader, planes, error);
  xmlFreeTextReader(reader);
  return read;
}

DcMesh *dc_faceting_read(GBytes *bytes, GError **error) {
  g_autoptr(GArray) planes = g_array_new(FALSE, FALSE, sizeof(DcPlane));
  if (!(is_gemcad(bytes) ? read_gemcad : read_studio)(bytes, planes, error))
    return NULL;
  DcMesh *gem = dc_hull_of_planes((DcPlane *)planes->data, planes->len);
  if (!gem)
    dc_import_fail(
        error, DC_IMPORT_ERROR_MALFORMED,
        _("the design’s facets do not close round a gem; it may lack a crown or a pavilion"));
  return gem;
}
