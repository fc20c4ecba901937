#include "model/library.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/library-outlines.h"

G_DEFINE_QUARK(dc - library - error, dc_library_error)

typedef struct {
  DcLibraryShape usual;
  const char *title;
  DcHalfFunc half;
} Entry;

static const Entry entries[] = {
    {{"round", 0, 0}, NC_("gem shape", "Round"), dc_half_ellipse},
    {{"oval", 1.4, 0}, NC_("gem shape", "Oval"), dc_half_ellipse},
    {{"pear", 1.55, 0}, NC_("gem shape", "Pear"), dc_half_pear},
    {{"marquise", 2, 0}, NC_("gem shape", "Marquise"), dc_half_marquise},
    {{"heart", 1, 0}, NC_("gem shape", "Heart"), dc_half_heart},
    {{"princess", 1, 0}, NC_("gem shape", "Princess"), dc_half_rectangle},
    {{"emerald", 1.4, 0}, NC_("gem shape", "Emerald"), dc_half_emerald},
    {{"cushion", 1.1, 0}, NC_("gem shape", "Cushion"), dc_half_cushion},
    {{"trillion", 0, 0}, NC_("gem shape", "Trillion"), dc_half_trillion},
    {{"baguette", 2.5, 0}, NC_("gem shape", "Baguette"), dc_half_rectangle},
    {{"star", 0, 5}, NC_("gem shape", "Star"), dc_half_star},
    {{"profile", 0, 0}, NC_("gem shape", "Side Profile"), dc_half_profile},
    {{"polygon", 0, 6}, NC_("gem shape", "Polygon"), dc_half_polygon},
};

/* The polygons with a name of their own, from DC_LIBRARY_MIN_SIDES up. */
static const struct {
  const char *name, *title;
} polygons[] = {
    {"triangle", NC_("gem shape", "Triangle")}, {"square", NC_("gem shape", "Square")},
    {"pentagon", NC_("gem shape", "Pentagon")}, {"hexagon", NC_("gem shape", "Hexagon")},
    {"heptagon", NC_("gem shape", "Heptagon")}, {"octagon", NC_("gem shape", "Octagon")},
};

static const Entry *find_entry(const char *id) {
  for (guint i = 0; id && i < G_N_ELEMENTS(entries); i++)
    if (g_ascii_strcasecmp(id, entries[i].usual.id) == 0)
      return &entries[i];
  return NULL;
}

/* The shape with each parameter that it takes in range, and the other 0. */
static DcLibraryShape settle(const Entry *entry, const DcLibraryShape *shape) {
  DcLibraryShape settled = entry->usual;
  if (settled.ratio > 0 && shape->ratio > 0)
    settled.ratio = CLAMP(shape->ratio, DC_LIBRARY_MIN_RATIO, DC_LIBRARY_MAX_RATIO);
  if (settled.sides > 0 && shape->sides > 0)
    settled.sides = CLAMP(shape->sides, DC_LIBRARY_MIN_SIDES, DC_LIBRARY_MAX_SIDES);
  return settled;
}

/* An index into `polygons`, or -1. */
static int find_polygon(const DcLibraryShape *shape) {
  guint index = shape->sides - DC_LIBRARY_MIN_SIDES;
  return g_str_equal(shape->id, "polygon") && index < G_N_ELEMENTS(polygons) ? (int)index : -1;
}

guint dc_library_count(void) {
  return G_N_ELEMENTS(entries);
}

DcLibraryShape dc_library_get(guint index) {
  return entries[index].usual;
}

static gboolean parse_parameter(const char *id, const char *text, gboolean fixed,
                                DcLibraryShape *shape, GError **error) {
  char *end;
  double value = g_ascii_strtod(text, &end);
  if (fixed || (shape->ratio == 0 && shape->sides == 0)) {
    g_set_error(error, DC_LIBRARY_ERROR, DC_LIBRARY_ERROR_PARAMETER,
                _("the shape “%s” takes no number"), id);
  } else if (shape->ratio > 0) {
    shape->ratio = value;
    if (!*end && value >= DC_LIBRARY_MIN_RATIO && value <= DC_LIBRARY_MAX_RATIO)
      return TRUE;
    g_set_error(error, DC_LIBRARY_ERROR, DC_LIBRARY_ERROR_PARAMETER,
                _("the shape “%s” takes a length-to-width ratio from 1 to 10, such as 1.5"), id);
  } else if (!*end && value >= DC_LIBRARY_MIN_SIDES && value <= DC_LIBRARY_MAX_SIDES &&
             value == floor(value)) {
    shape->sides = (guint)value;
    return TRUE;
  } else {
    g_set_error(error, DC_LIBRARY_ERROR, DC_LIBRARY_ERROR_PARAMETER,
                _("the shape “%s” takes a whole number from %d to %d"), id, DC_LIBRARY_MIN_SIDES,
                DC_LIBRARY_MAX_SIDES);
  }
  return FALSE;
}

gboolean dc_library_parse(const char *name, DcLibraryShape *shape, GError **error) {
  const char *colon = strchr(name, ':');
  g_autofree char *id = g_strndup(name, strcspn(name, ":"));
  const Entry *entry = find_entry(id);
  DcLibraryShape found = entry ? entry->usual : (DcLibraryShape){0};
  for (guint i = 0; i < G_N_ELEMENTS(polygons); i++)
    if (g_ascii_strcasecmp(id, polygons[i].name) == 0)
      found = (DcLibraryShape){"polygon", 0, DC_LIBRARY_MIN_SIDES + i};
  if (!found.id) {
    g_set_error(error, DC_LIBRARY_ERROR, DC_LIBRARY_ERROR_UNKNOWN, _("no shape is named “%s”"), id);
    return FALSE;
  }
  if (colon && !parse_parameter(id, colon + 1, entry == NULL, &found, error))
    return FALSE;
  *shape = found;
  return TRUE;
}

char *dc_library_name(const DcLibraryShape *shape) {
  const Entry *entry = find_entry(shape->id);
  if (!entry)
    return g_strdup(shape->id);
  DcLibraryShape settled = settle(entry, shape);
  int polygon = find_polygon(&settled);
  if (polygon >= 0)
    return g_strdup(polygons[polygon].name);
  if (settled.sides != entry->usual.sides)
    return g_strdup_printf("%s:%u", settled.id, settled.sides);
  if (settled.ratio == entry->usual.ratio)
    return g_strdup(settled.id);
  char ratio[G_ASCII_DTOSTR_BUF_SIZE];
  return g_strconcat(settled.id, ":", g_ascii_formatd(ratio, sizeof ratio, "%.12g", settled.ratio),
                     NULL);
}

const char *dc_library_title(const char *id) {
  const Entry *entry = find_entry(id);
  return entry ? g_dpgettext2(NULL, "gem shape", entry->title) : NULL;
}

char *dc_library_label(const char *name) {
  DcLibraryShape shape;
  if (!dc_library_parse(name, &shape, NULL))
    return g_strdup(name);
  int polygon = find_polygon(&shape);
  if (polygon >= 0)
    return g_strdup(g_dpgettext2(NULL, "gem shape", polygons[polygon].title));
  const DcLibraryShape *usual = &find_entry(shape.id)->usual;
  const char *title = dc_library_title(shape.id);
  if (shape.sides != usual->sides)
    return g_strdup_printf("%s (%u)", title, shape.sides);
  if (shape.ratio != usual->ratio)
    return g_strdup_printf("%s %g:1", title, shape.ratio);
  return g_strdup(title);
}

DcShape *dc_library_build(const DcLibraryShape *shape) {
  const Entry *entry = find_entry(shape->id);
  if (!entry)
    return NULL;
  DcLibraryShape settled = settle(entry, shape);
  g_autoptr(GArray) half = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  entry->half(half, &settled);
  return dc_half_complete(half, settled.ratio);
}
