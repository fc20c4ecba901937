#include "formats/import/svg/values.h"

#include "formats/import/sketch.h"

#define MAX_ARGUMENTS 16

typedef struct {
  const char *name;
  double factor;
} Unit;

/* In millimetres, and in degrees. */
static const Unit physical_units[] = {{"mm", 1},
                                      {"cm", 10},
                                      {"in", DC_MM_PER_INCH},
                                      {"pt", DC_MM_PER_INCH / 72},
                                      {"pc", DC_MM_PER_INCH / 6},
                                      {"q", 0.25},
                                      {NULL, 0}};
static const Unit angle_units[] = {
    {"deg", 1}, {"grad", 0.9}, {"rad", 180 / G_PI}, {"turn", 360}, {NULL, 0}};

static gboolean is_space(char c) {
  return c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == '\f';
}

const char *dc_svg_skip_space(const char *text) {
  while (is_space(*text))
    text++;
  return text;
}

const char *dc_svg_skip_separator(const char *text) {
  text = dc_svg_skip_space(text);
  return *text == ',' ? dc_svg_skip_space(text + 1) : text;
}

static gboolean scan_word(const char **cursor, const char *word) {
  gsize length = strlen(word);
  if (g_ascii_strncasecmp(*cursor, word, length) != 0 || g_ascii_isalpha((*cursor)[length]))
    return FALSE;
  *cursor += length;
  return TRUE;
}

gboolean dc_svg_is(const char *text, const char *keyword) {
  if (!text)
    return FALSE;
  text = dc_svg_skip_space(text);
  return scan_word(&text, keyword) && *dc_svg_skip_space(text) == '\0';
}

gboolean dc_svg_is_default(const char *text) {
  static const char *const keywords[] = {"", "auto", "none", "initial", "unset", "revert"};
  for (guint i = 0; text && i < G_N_ELEMENTS(keywords); i++)
    if (dc_svg_is(text, keywords[i]))
      return TRUE;
  return text == NULL;
}

gboolean dc_svg_is_screen(const char *media) {
  g_auto(GStrv) queries = g_strsplit(media, ",", -1);
  for (char **query = queries; *query; query++)
    if (dc_svg_is(*query, "all") || dc_svg_is(*query, "screen") || dc_svg_is(*query, "only screen"))
      return TRUE;
  return *dc_svg_skip_space(media) == '\0';
}

gboolean dc_svg_scan_number(const char **cursor, double *number) {
  const char *digits = *cursor + (**cursor == '+' || **cursor == '-');
  /* What else strtod would take is no SVG: infinity, NaN and hexadecimal. */
  if (!g_ascii_isdigit(digits[digits[0] == '.']) ||
      (digits[0] == '0' && g_ascii_tolower(digits[1]) == 'x'))
    return FALSE;
  char *end;
  double value = g_ascii_strtod(*cursor, &end);
  if (!isfinite(value))
    return FALSE;
  *number = value;
  *cursor = end;
  return TRUE;
}

/* The unit's factor, or 0. */
static double scan_unit(const char **cursor, const Unit *units) {
  while (units->name && !scan_word(cursor, units->name))
    units++;
  return units->factor;
}

static gboolean scan_length(const char **cursor, DcSvgScope scope, DcSvgAxis axis, double *length) {
  if (!dc_svg_scan_number(cursor, length))
    return FALSE;
  if (**cursor == '%') {
    double wholes[] = {scope.viewport.x, scope.viewport.y,
                       dc_point_length(scope.viewport) / G_SQRT2};
    *length = *length * wholes[axis] / 100;
    ++*cursor;
  } else if (g_ascii_isalpha(**cursor)) {
    const Unit relative[] = {{"px", 1},
                             {"em", scope.font_size},
                             {"rem", DC_SVG_FONT_SIZE},
                             {"ex", scope.font_size / 2},
                             {"ch", scope.font_size / 2},
                             {"vw", scope.viewport.x / 100},
                             {"vh", scope.viewport.y / 100},
                             {NULL, 1}};
    double mm = scan_unit(cursor, physical_units);
    *length *= mm > 0 ? mm * DC_SVG_DPI / DC_MM_PER_INCH : scan_unit(cursor, relative);
  }
  return TRUE;
}

gboolean dc_svg_parse_length(const char *text, DcSvgScope scope, DcSvgAxis axis, double *length) {
  double value;
  text = dc_svg_skip_space(text);
  if (!scan_length(&text, scope, axis, &value) || *dc_svg_skip_space(text) != '\0')
    return FALSE;
  *length = value;
  return TRUE;
}

gboolean dc_svg_parse_physical(const char *text, double *mm) {
  double number;
  text = dc_svg_skip_space(text);
  if (!dc_svg_scan_number(&text, &number))
    return FALSE;
  double factor = scan_unit(&text, physical_units);
  *mm = number * factor;
  return factor > 0 && *dc_svg_skip_space(text) == '\0';
}

/* Quarter turns are exact, so that upright edges stay upright. */
static DcAffine rotation(double degrees) {
  DcPoint x = dc_point_polar(1, dc_radians(fmod(degrees, 360)));
  if (fmod(degrees, 90) == 0)
    x = (DcPoint){round(x.x), round(x.y)};
  return (DcAffine){x, dc_point_perp(x), {0, 0}};
}

static DcAffine skew(double x_degrees, double y_degrees) {
  return (DcAffine){{1, tan(dc_radians(y_degrees))}, {tan(dc_radians(x_degrees)), 1}, {0, 0}};
}

/* `v` is zero past its `n` values. */
static gboolean make_transform(const char *name, const double *v, guint n, DcAffine *map) {
  const struct {
    const char *name;
    guint fewest, most;
    DcAffine map;
  } plain[] = {
      {"matrix", 6, 6, {{v[0], v[1]}, {v[2], v[3]}, {v[4], v[5]}}},
      {"translate", 1, 2, dc_affine_shift((DcPoint){v[0], v[1]})},
      {"scale", 1, 2, dc_affine_scaling(v[0], v[n > 1])},
      {"translateX", 1, 1, dc_affine_shift((DcPoint){v[0], 0})},
      {"translateY", 1, 1, dc_affine_shift((DcPoint){0, v[0]})},
      {"translateZ", 1, 1, DC_AFFINE_IDENTITY},
      {"scaleX", 1, 1, dc_affine_scaling(v[0], 1)},
      {"scaleY", 1, 1, dc_affine_scaling(1, v[0])},
  };
  for (guint i = 0; i < G_N_ELEMENTS(plain); i++)
    if (scan_word(&name, plain[i].name)) {
      *map = plain[i].map;
      return *name == '3' ? n == 3 && plain[i].most == 2
                          : n >= plain[i].fewest && n <= plain[i].most;
    }
  if (scan_word(&name, "rotate") || scan_word(&name, "rotateZ")) {
    *map = dc_affine_about(rotation(v[0]), (DcPoint){v[1], v[2]});
    return n == 1 || n == 3;
  }
  gboolean down = scan_word(&name, "skewY");
  *map = down ? skew(0, v[0]) : skew(v[0], v[1]);
  return down || scan_word(&name, "skewX") ? n == 1 : scan_word(&name, "skew") && n >= 1 && n <= 2;
}

static gboolean scan_argument(const char **cursor, const char *name, guint index, DcSvgScope scope,
                              double *value) {
  if (g_ascii_tolower(name[0]) == 't') {
    gboolean down = index == 1 || scan_word(&name, "translateY");
    return scan_length(cursor, scope, down ? DC_SVG_DOWN : DC_SVG_ACROSS, value);
  }
  if (!dc_svg_scan_number(cursor, value))
    return FALSE;
  double factor = g_ascii_isalpha(**cursor) ? scan_unit(cursor, angle_units) : 1;
  *value *= factor;
  return factor > 0;
}

gboolean dc_svg_parse_transform(const char *text, DcSvgScope scope, DcAffine *map) {
  *map = DC_AFFINE_IDENTITY;

  for (text = dc_svg_skip_space(text); *text; text = dc_svg_skip_separator(text + 1)) {
    const char *name = text;
    while (g_ascii_isalnum(*text))
      text++;
    text = dc_svg_skip_space(text);
    if (*text != '(')
      return FALSE;
    double values[MAX_ARGUMENTS] = {0};
    guint n = 0;
    for (text = dc_svg_skip_space(text + 1); *text != ')'; text = dc_svg_skip_separator(text), n++)
      if (n == MAX_ARGUMENTS || !scan_argument(&text, name, n, scope, &values[n]))
        return FALSE;
    DcAffine step;
    if (!make_transform(name, values, n, &step))
      return FALSE;
    *map = dc_affine_compose(*map, step);
  }
  return TRUE;
}

gboolean dc_svg_parse_origin(const char *text, DcSvgScope scope, DcPoint *origin) {
  *origin = dc_point_scale(scope.viewport, 0.5);
  text = dc_svg_skip_space(text);
  for (int i = 0; i < 2 && *text; i++, text = dc_svg_skip_separator(text)) {
    if (scan_word(&text, "left"))
      origin->x = 0;
    else if (scan_word(&text, "right"))
      origin->x = scope.viewport.x;
    else if (scan_word(&text, "top"))
      origin->y = 0;
    else if (scan_word(&text, "bottom"))
      origin->y = scope.viewport.y;
    else if (!scan_word(&text, "center") &&
             !scan_length(&text, scope, i ? DC_SVG_DOWN : DC_SVG_ACROSS,
                          i ? &origin->y : &origin->x))
      return FALSE;
  }
  return TRUE;
}

gboolean dc_svg_parse_view_box(const char *text, DcSvgFrame *view) {
  double v[4];
  text = dc_svg_skip_space(text);
  for (guint i = 0; i < G_N_ELEMENTS(v); i++, text = dc_svg_skip_separator(text))
    if (!dc_svg_scan_number(&text, &v[i]))
      return FALSE;
  *view = (DcSvgFrame){{v[0], v[1]}, {v[2], v[3]}};
  return *text == '\0' && v[2] >= 0 && v[3] >= 0;
}

static double alignment(const char *aspect, const char *least, const char *most) {
  if (strstr(aspect, least))
    return 0;
  return strstr(aspect, most) ? 1 : 0.5;
}

DcAffine dc_svg_fit_view_box(DcSvgFrame view, DcSvgFrame viewport, const char *aspect) {
  aspect = aspect ? aspect : "";
  DcPoint scale = {viewport.size.x / view.size.x, viewport.size.y / view.size.y};
  if (!strstr(aspect, "none"))
    scale.x = scale.y = strstr(aspect, "slice") ? MAX(scale.x, scale.y) : MIN(scale.x, scale.y);
  DcAffine map = dc_affine_scaling(scale.x, scale.y);
  DcPoint spare = dc_point_sub(viewport.size, dc_affine_vector(map, view.size));
  map.origin = dc_point_sub(viewport.corner, dc_affine_vector(map, view.corner));
  map.origin.x += spare.x * alignment(aspect, "xMin", "xMax");
  map.origin.y += spare.y * alignment(aspect, "YMin", "YMax");
  return map;
}
