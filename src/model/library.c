#include "model/library.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/library-outlines.h"

G_DEFINE_QUARK(dc - library - error, dc_library_error)

typedef struct {
  DcLibraryShape usual;
  const char *title;
  DcHalfFunc half;
  gboolean curved;
} Entry;

static const Entry entries[] = {
    {{.id = "round"}, NC_("gem shape", "Round"), dc_half_ellipse, TRUE},
    {{.id = "oval", .ratio = 1.4}, NC_("gem shape", "Oval"), dc_half_ellipse, TRUE},
    {{.id = "pear", .ratio = 1.55}, NC_("gem shape", "Pear"), dc_half_pear, TRUE},
    {{.id = "marquise", .ratio = 2}, NC_("gem shape", "Marquise"), dc_half_marquise, TRUE},
    {{.id = "heart", .ratio = 1}, NC_("gem shape", "Heart"), dc_half_heart, TRUE},
    {{.id = "princess", .ratio = 1}, NC_("gem shape", "Princess"), dc_half_rectangle, FALSE},
    {{.id = "emerald", .ratio = 1.4}, NC_("gem shape", "Emerald"), dc_half_emerald, FALSE},
    {{.id = "cushion", .ratio = 1.1}, NC_("gem shape", "Cushion"), dc_half_cushion, TRUE},
    {{.id = "trillion"}, NC_("gem shape", "Trillion"), dc_half_trillion, TRUE},
    {{.id = "baguette", .ratio = 2.5}, NC_("gem shape", "Baguette"), dc_half_rectangle, FALSE},
    {{.id = "star", .sides = 5}, NC_("gem shape", "Star"), dc_half_star, FALSE},
    {{.id = "profile"}, NC_("gem shape", "Side Profile"), dc_half_profile, FALSE},
    {{.id = "polygon", .sides = 6}, NC_("gem shape", "Polygon"), dc_half_polygon, FALSE},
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
  if (shape->length > 0 && shape->width > 0) {
    settled.length = shape->length;
    settled.width = CLAMP(shape->width, shape->length / DC_LIBRARY_MAX_RATIO, shape->length);
    settled.ratio = settled.ratio > 0 ? settled.length / settled.width : 0;
  }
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

/* Settings are sold as 18x13 and as 13x18. */
static gboolean parse_size(const char *text, DcLibraryShape *shape, GError **error) {
  g_autoptr(GMatchInfo) match = NULL;
  g_autoptr(GRegex) pattern =
      g_regex_new("^(\\d*\\.?\\d+)(?:mm(?!.*in)|in(?=.*in))? ?[x×] ?(\\d*\\.?\\d+) ?(mm|in)?$",
                  G_REGEX_CASELESS, 0, NULL);
  double sides[2] = {0, 0};
  if (g_utf8_validate(text, -1, NULL) && g_regex_match(pattern, text, 0, &match))
    for (int i = 0; i < 2; i++) {
      g_autofree char *number = g_match_info_fetch(match, i + 1);
      sides[i] = g_ascii_strtod(number, NULL) *
                 (g_ascii_tolower(text[strlen(text) - 1]) == 'n' ? DC_MM_PER_INCH : 1);
    }
  shape->length = fmax(sides[0], sides[1]);
  shape->width = fmin(sides[0], sides[1]);
  gboolean round = g_str_equal(shape->id, "round");
  if (shape->width > 0 && shape->length <= shape->width * (round ? 1 : DC_LIBRARY_MAX_RATIO) &&
      isfinite(shape->length)) {
    *shape = settle(find_entry(shape->id), shape);
    return TRUE;
  }
  g_set_error(
      error, DC_LIBRARY_ERROR, DC_LIBRARY_ERROR_PARAMETER,
      round
          ? _("“%s” is no size for a round: write its diameter twice, as in round:6x6")
          : _("“%s” is no stock size: write length by width, at most ten to one, as in oval:18x13"),
      text);
  return FALSE;
}

gboolean dc_library_parse(const char *name, DcLibraryShape *shape, GError **error) {
  const char *colon = strchr(name, ':');
  g_autofree char *id = g_strndup(name, strcspn(name, ":"));
  const Entry *entry = find_entry(id);
  DcLibraryShape found = entry ? entry->usual : (DcLibraryShape){0};
  for (guint i = 0; i < G_N_ELEMENTS(polygons); i++)
    if (g_ascii_strcasecmp(id, polygons[i].name) == 0)
      found = (DcLibraryShape){"polygon", .sides = DC_LIBRARY_MIN_SIDES + i};
  if (!found.id) {
    g_set_error(error, DC_LIBRARY_ERROR, DC_LIBRARY_ERROR_UNKNOWN, _("no shape is named “%s”"), id);
    return FALSE;
  }
  const char *last = strrchr(name, ':');
  gboolean sized = last && (strpbrk(last, "xX") || strstr(last, "×"));
  g_autofree char *parameter =
      colon && !(sized && last == colon)
          ? g_strndup(colon + 1, sized ? (gsize)(last - colon - 1) : strlen(colon + 1))
          : NULL;
  if ((parameter && !parse_parameter(id, parameter, entry == NULL || (sized && found.ratio > 0),
                                     &found, error)) ||
      (sized && !parse_size(last + 1, &found, error)))
    return FALSE;
  *shape = found;
  return TRUE;
}

static void append_number(GString *name, char before, double number) {
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  g_string_append_printf(name, "%c%s", before, g_ascii_formatd(text, sizeof text, "%.12g", number));
}

char *dc_library_name(const DcLibraryShape *shape) {
  const Entry *entry = find_entry(shape->id);
  if (!entry)
    return g_strdup(shape->id);
  DcLibraryShape settled = settle(entry, shape);
  int polygon = find_polygon(&settled);
  GString *name = g_string_new(polygon >= 0 ? polygons[polygon].name : settled.id);
  if (polygon < 0 && settled.sides != entry->usual.sides)
    append_number(name, ':', settled.sides);
  if (settled.length > 0) {
    append_number(name, ':', settled.length);
    append_number(name, 'x', settled.width);
  } else if (settled.ratio != entry->usual.ratio) {
    append_number(name, ':', settled.ratio);
  }
  return g_string_free(name, FALSE);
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
  const DcLibraryShape *usual = &find_entry(shape.id)->usual;
  GString *label =
      g_string_new(polygon >= 0 ? g_dpgettext2(NULL, "gem shape", polygons[polygon].title)
                                : dc_library_title(shape.id));
  if (polygon < 0 && shape.sides != usual->sides)
    g_string_append_printf(label, " (%u)", shape.sides);
  if (shape.length > 0 && g_str_equal(shape.id, "round"))
    g_string_append_printf(label, " ⌀%g", shape.length);
  else if (shape.length > 0)
    g_string_append_printf(label, " %g×%g", shape.length, shape.width);
  else if (shape.ratio != usual->ratio)
    g_string_append_printf(label, " %g:1", shape.ratio);
  return g_string_free(label, FALSE);
}

const DcPoint *dc_library_stock_sizes(const char *id) {
  static const DcPoint oblong[] = {{8, 6},   {10, 8},  {14, 10}, {18, 13},
                                   {25, 18}, {30, 22}, {40, 30}, {0, 0}};
  static const DcPoint even[] = {{6, 6},   {8, 8},   {10, 10}, {13, 13}, {18, 18},
                                 {20, 20}, {25, 25}, {30, 30}, {0, 0}};
  static const DcPoint slender[] = {{6, 3}, {8, 4}, {10, 5}, {12, 6}, {14, 7}, {20, 10}, {0, 0}};
  const Entry *entry = find_entry(id);
  double ratio = entry ? entry->usual.ratio : 0;
  return ratio >= 2 ? slender : ratio > 1.2 ? oblong : even;
}

void dc_library_set_size(DcLibraryShape *shape, DcPoint size) {
  shape->length = size.x;
  shape->width = shape->ratio > 0 ? CLAMP(size.y, size.x / DC_LIBRARY_MAX_RATIO, size.x)
                 : g_strcmp0(shape->id, "round") == 0 ? size.x
                                                      : 0;
  if (shape->ratio > 0 && size.x > 0)
    shape->ratio = shape->length / shape->width;
}

DcShape *dc_library_build(const DcLibraryShape *shape) {
  const Entry *entry = find_entry(shape->id);
  if (!entry)
    return NULL;
  DcLibraryShape settled = settle(entry, shape);
  g_autoptr(GArray) half = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  entry->half(half, &settled);
  if (settled.length == 0 || settled.ratio > 0)
    return dc_half_complete(half, settled.ratio);
  /* Some shapes lie on their longer side. */
  DcBox box = dc_ring_bounds(dc_ring_of_array(half));
  return dc_half_complete(half, dc_box_height(box) >= 2 * box.max.x * (1 - 1e-9)
                                    ? settled.length / settled.width
                                    : settled.width / settled.length);
}

gboolean dc_library_is_curved(const char *name, const DcShape *outline) {
  DcLibraryShape shape;
  if (!dc_library_parse(name, &shape, NULL) || !find_entry(shape.id)->curved)
    return FALSE;
  g_autoptr(DcShape) own = dc_library_build(&shape);
  DcRing a = own->rings[0], b = outline->rings[0];
  /* A name holds only twelve digits of a ratio. */
  for (guint i = 0; a.n == b.n && i < a.n; i++)
    if (dc_point_distance(a.points[i], b.points[i]) > 1e-9 * DC_LIBRARY_SIZE)
      return FALSE;
  return a.n == b.n;
}
