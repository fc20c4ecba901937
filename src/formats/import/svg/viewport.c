#include "formats/import/svg/viewport.h"

#include <glib/gi18n.h>

#define MM_PER_PIXEL (DC_MM_PER_INCH / DC_SVG_DPI)
#define ILLUSTRATOR_DPI 72
#define OLD_INKSCAPE_DPI 90
#define FIRST_INKSCAPE_AT_96 0.92

/* What a browser gives an image that states no size, in pixels. */
#define DEFAULT_VIEWPORT ((DcPoint){300, 150})

/* The size is negative where there is no viewBox. */
static gboolean read_view_box(const DcSvgElement *element, DcSvgFrame *view, GError **error) {
  const char *text = dc_svg_node_get(element->node, "viewBox");
  *view = (DcSvgFrame){.size = {-1, -1}};
  return dc_svg_is_default(text) || dc_svg_parse_view_box(text, view) ||
         dc_svg_element_refuse(element, text, error);
}

static DcAffine fit(const DcSvgElement *element, DcSvgFrame view, DcSvgFrame viewport) {
  return dc_svg_fit_view_box(view, viewport, dc_svg_node_get(element->node, "preserveAspectRatio"));
}

/* One side of the page in millimetres; 0 where it depends on a window. A style such as
 * "width: 100%" is there for a web page, and leaves the attribute to tell the size. */
static gboolean read_side(const DcSvgElement *root, DcCssProperty property, const char *attribute,
                          double *mm, gboolean *physical, GError **error) {
  const char *texts[] = {root->css.values[property], dc_svg_node_get(root->node, attribute)};
  *mm = 0;
  for (guint i = 0; i < G_N_ELEMENTS(texts) && *mm <= 0; i++) {
    double pixels = 0;
    if (texts[i] && dc_svg_parse_physical(texts[i], mm)) {
      *physical = TRUE;
    } else {
      gboolean valid =
          dc_svg_element_length(root, texts[i], DC_SVG_ACROSS, &pixels, i ? error : NULL);
      if (!valid && i > 0)
        return FALSE;
      *mm = pixels * MM_PER_PIXEL;
    }
  }
  *mm = MAX(*mm, 0);
  return TRUE;
}

static void guess_size(const DcSvgTree *tree, gboolean physical, DcSketch *sketch) {
  const DcSvgNode *root = tree->nodes->pdata[0];
  const char *inkscape = dc_svg_node_get(root, "inkscape:version");
  sketch->dpi = DC_SVG_DPI;
  if (inkscape && g_ascii_strtod(inkscape, NULL) < FIRST_INKSCAPE_AT_96) {
    sketch->likely_dpi = OLD_INKSCAPE_DPI;
    sketch->size_guess = _("the size is a guess: 96 pixels an inch were assumed, but Inkscape "
                           "before 0.92 meant 90");
  } else if (!physical && !inkscape &&
             (tree->by_illustrator || dc_svg_node_get(root, "data-name"))) {
    sketch->likely_dpi = ILLUSTRATOR_DPI;
    sketch->size_guess =
        _("the size is a guess: 96 pixels an inch were assumed, but Illustrator means 72");
  } else if (!physical) {
    sketch->size_guess =
        _("the size is a guess: the file has no physical unit, so 96 pixels an inch were assumed");
  }
}

gboolean dc_svg_enter_page(DcSvgElement *root, const DcSvgTree *tree, DcSketch *sketch,
                           GError **error) {
  DcSvgFrame view, page = {0};
  gboolean physical = FALSE;
  if (!read_view_box(root, &view, error) ||
      !read_side(root, DC_CSS_WIDTH, "width", &page.size.x, &physical, error) ||
      !read_side(root, DC_CSS_HEIGHT, "height", &page.size.y, &physical, error))
    return FALSE;
  gboolean has_view = view.size.x > 0 && view.size.y > 0;
  if (!physical || !has_view)
    guess_size(tree, physical, sketch);
  if (!has_view) {
    root->map = dc_affine_scaling(MM_PER_PIXEL, MM_PER_PIXEL);
    root->scope.viewport = DEFAULT_VIEWPORT;
    if (page.size.x > 0 && page.size.y > 0) {
      root->scope.viewport = dc_point_scale(page.size, 1 / MM_PER_PIXEL);
      sketch->page = (DcBox){{0, 0}, page.size};
    }
    return TRUE;
  }
  if (page.size.x == 0 || page.size.y == 0) {
    double scale = page.size.x / view.size.x + page.size.y / view.size.y;
    page.size = dc_point_scale(view.size, scale > 0 ? scale : MM_PER_PIXEL);
  }
  root->map = fit(root, view, page);
  root->scope.viewport = view.size;
  DcPoint min = dc_affine_point(root->map, view.corner);
  DcPoint max = dc_affine_point(root->map, dc_point_add(view.corner, view.size));
  sketch->page =
      (DcBox){{MAX(min.x, 0), MAX(min.y, 0)}, {MIN(max.x, page.size.x), MIN(max.y, page.size.y)}};
  return TRUE;
}

gboolean dc_svg_enter_viewport(DcSvgElement *element, const DcSvgElement *use, GError **error) {
  DcSvgFrame view, viewport = {.size = element->scope.viewport};
  if (!read_view_box(element, &view, error) ||
      !dc_svg_element_pair(element, DC_CSS_X, DC_CSS_Y, &viewport.corner, error) ||
      !dc_svg_element_pair(element, DC_CSS_WIDTH, DC_CSS_HEIGHT, &viewport.size, error) ||
      (use && !dc_svg_element_pair(use, DC_CSS_WIDTH, DC_CSS_HEIGHT, &viewport.size, error)))
    return FALSE;
  DcAffine inner = dc_affine_shift(viewport.corner);
  if (viewport.size.x <= 0 || viewport.size.y <= 0 || view.size.x == 0 || view.size.y == 0)
    inner = dc_affine_scaling(0, 0);
  else if (view.size.x > 0)
    inner = fit(element, view, viewport);
  element->map = dc_affine_compose(element->map, inner);
  element->scope.viewport = view.size.x > 0 ? view.size : viewport.size;
  return TRUE;
}
