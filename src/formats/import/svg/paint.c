#include "formats/import/svg/paint.h"

#define WHITE 0.98
#define PALE 0.89 /* plotting programs shade their panels no darker */

DcPaint dc_paint_initial(void) {
  return (DcPaint){.fill = DC_INK_SOME,
                   .stroke = DC_INK_NONE,
                   .color = DC_INK_SOME,
                   .fill_opaque = TRUE,
                   .stroke_opaque = TRUE,
                   .stroke_wide = TRUE,
                   .visible = TRUE};
}

static gboolean is_inherited(const char *value) {
  return !value || dc_svg_is(value, "inherit") || dc_svg_is(value, "unset");
}

static gboolean is_positive(const char *value, gboolean otherwise) {
  double number;
  if (!value)
    return otherwise;
  value = dc_svg_skip_space(value);
  return dc_svg_scan_number(&value, &number) ? number > 0
                                             : otherwise || dc_svg_is(value, "initial");
}

static gboolean is_transparent(const char *color) {
  if (*color == '#') {
    gsize digits = strspn(color + 1, G_CSET_DIGITS "abcdefABCDEF");
    return (digits == 4 && color[4] == '0') || (digits == 8 && color[7] == '0' && color[8] == '0');
  }
  if (g_ascii_strncasecmp(color, "rgb", 3) != 0 && g_ascii_strncasecmp(color, "hsl", 3) != 0)
    return dc_svg_is(color, "transparent");
  const char *alpha = strchr(color, '/');
  if (!alpha) {
    alpha = color;
    for (int commas = 0; alpha && commas < 3; commas++)
      alpha = strchr(alpha + 1, ',');
  }
  return alpha && !is_positive(alpha + 1, TRUE);
}

/* From 0 to 1; 0 also for a colour that is written in another way. */
static double find_darkest_channel(const char *color) {
  double least = 1;
  if (*color == '#') {
    gsize digits = strspn(color + 1, G_CSET_DIGITS "abcdefABCDEF"), step = digits >= 6 ? 2 : 1;
    for (gsize i = 0; i < 3 && digits >= 3; i++)
      least = fmin(least, (16 * g_ascii_xdigit_value(color[1 + step * i]) +
                           g_ascii_xdigit_value(color[step * (i + 1)])) /
                              255.0);
    return digits >= 3 ? least : 0;
  }
  if (g_ascii_strncasecmp(color, "rgb", 3) != 0)
    return dc_svg_is(color, "white");
  for (int i = 0; i < 3; i++) {
    double number;
    color += strspn(color, "rgbaRGBA(%, ");
    if (!dc_svg_scan_number(&color, &number))
      return 0;
    least = fmin(least, number / (*color == '%' ? 100 : 255));
  }
  return least;
}

static DcSvgInk read_ink(const char *value, DcSvgInk inherited, DcSvgInk initial,
                         const DcSvgTree *tree) {
  if (is_inherited(value))
    return inherited;
  if (g_ascii_strncasecmp(value, "url(", strlen("url(")) == 0) {
    const char *end = strchr(value, ')');
    if (!end || dc_svg_tree_find(tree, value))
      return DC_INK_SOME;
    value = dc_svg_skip_space(end + 1);
  }
  if (dc_svg_is(value, "initial"))
    return initial;
  if (dc_svg_is(value, "currentColor"))
    return DC_INK_CURRENT;
  /* A gradient that is missing, with no fallback, still shows that paint was meant. */
  return dc_svg_is(value, "none") || is_transparent(value) ? DC_INK_NONE : DC_INK_SOME;
}

void dc_paint_update(DcPaint *paint, const DcCssValues *css, const DcSvgTree *tree) {
  const char *const *values = css->values;
  if (!is_inherited(values[DC_CSS_FILL])) {
    double darkest = find_darkest_channel(dc_svg_skip_space(values[DC_CSS_FILL]));
    paint->shade = darkest >= WHITE  ? DC_SHADE_WHITE
                   : darkest >= PALE ? DC_SHADE_PALE
                                     : DC_SHADE_OTHER;
  }
  paint->fill = read_ink(values[DC_CSS_FILL], paint->fill, DC_INK_SOME, tree);
  paint->stroke = read_ink(values[DC_CSS_STROKE], paint->stroke, DC_INK_NONE, tree);
  DcSvgInk color = read_ink(values[DC_CSS_COLOR], paint->color, DC_INK_SOME, tree);
  paint->color = color == DC_INK_CURRENT ? paint->color : color;
  paint->fill_opaque = is_positive(values[DC_CSS_FILL_OPACITY], paint->fill_opaque);
  paint->stroke_opaque = is_positive(values[DC_CSS_STROKE_OPACITY], paint->stroke_opaque);
  paint->stroke_wide = is_positive(values[DC_CSS_STROKE_WIDTH], paint->stroke_wide);
  const char *visibility = values[DC_CSS_VISIBILITY];
  if (!is_inherited(visibility))
    paint->visible = !dc_svg_is(visibility, "hidden") && !dc_svg_is(visibility, "collapse");
  if (!is_inherited(values[DC_CSS_FILL_RULE]))
    paint->even_odd = dc_svg_is(values[DC_CSS_FILL_RULE], "evenodd");
}

static gboolean shows(const DcPaint *paint, DcSvgInk ink) {
  return paint->visible && (ink == DC_INK_CURRENT ? paint->color : ink) == DC_INK_SOME;
}

gboolean dc_paint_fills(const DcPaint *paint) {
  return shows(paint, paint->fill) && paint->fill_opaque;
}

gboolean dc_paint_strokes(const DcPaint *paint) {
  return shows(paint, paint->stroke) && paint->stroke_opaque && paint->stroke_wide;
}

gboolean dc_paint_hides(const DcCssValues *css) {
  return dc_svg_is(css->values[DC_CSS_DISPLAY], "none") ||
         !is_positive(css->values[DC_CSS_OPACITY], TRUE);
}

gboolean dc_paint_admits(const DcSvgNode *node) {
  const char *languages = dc_svg_node_get(node, "systemLanguage");
  if (dc_svg_node_get(node, "requiredExtensions"))
    return FALSE;
  if (!languages)
    return TRUE;
  g_auto(GStrv) tags = g_strsplit(languages, ",", -1);
  for (char **tag = tags; *tag; tag++) {
    (*tag)[strcspn(*tag, "-")] = '\0';
    if (dc_svg_is(*tag, "en"))
      return TRUE;
  }
  return FALSE;
}
