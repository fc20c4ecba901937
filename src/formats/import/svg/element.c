#include "formats/import/svg/element.h"

#include <glib/gi18n.h>

#include "formats/import/svg/path.h"

typedef gboolean (*Drawer)(const DcSvgElement *element, DcPen *pen, GError **error);

gboolean dc_svg_element_refuse(const DcSvgElement *element, const char *text, GError **error) {
  g_autofree char *excerpt = dc_import_excerpt(text);
  return dc_import_fail(error, DC_IMPORT_ERROR_MALFORMED,
                        /* Translators: the first %s is an element, such as "path". */
                        _("line %d: the <%s> has a malformed value at “%s”"), element->node->line,
                        element->node->name, excerpt);
}

gboolean dc_svg_element_length(const DcSvgElement *element, const char *text, DcSvgAxis axis,
                               double *length, GError **error) {
  return !text || dc_svg_parse_length(text, element->scope, axis, length) ||
         dc_svg_is_default(text) || dc_svg_element_refuse(element, text, error);
}

gboolean dc_svg_element_pair(const DcSvgElement *element, DcCssProperty across, DcCssProperty down,
                             DcPoint *pair, GError **error) {
  const char *const *values = element->css.values;
  return dc_svg_element_length(element, values[across], DC_SVG_ACROSS, &pair->x, error) &&
         dc_svg_element_length(element, values[down], DC_SVG_DOWN, &pair->y, error);
}

/* A radius that is missing or negative follows the other. */
static gboolean read_radii(const DcSvgElement *element, DcPoint *radii, GError **error) {
  DcPoint given = {-1, -1};
  if (!dc_svg_element_pair(element, DC_CSS_RX, DC_CSS_RY, &given, error))
    return FALSE;
  *radii = (DcPoint){given.x < 0 ? given.y : given.x, given.y < 0 ? given.x : given.y};
  return TRUE;
}

static gboolean draw_rect(const DcSvgElement *element, DcPen *pen, GError **error) {
  DcPoint corner = {0, 0}, size = {0, 0}, radii;
  if (!dc_svg_element_pair(element, DC_CSS_X, DC_CSS_Y, &corner, error) ||
      !dc_svg_element_pair(element, DC_CSS_WIDTH, DC_CSS_HEIGHT, &size, error) ||
      !read_radii(element, &radii, error))
    return FALSE;
  if (size.x <= 0 || size.y <= 0)
    return TRUE;
  /* In a file that states no size, this is the only sign of a background. */
  if (dc_box_width(pen->sketch->page) < 0 && !element->measuring &&
      dc_svg_is(element->css.values[DC_CSS_WIDTH], "100%") &&
      dc_svg_is(element->css.values[DC_CSS_HEIGHT], "100%"))
    pen->sketch->page = (DcBox){dc_affine_point(pen->map, corner),
                                dc_affine_point(pen->map, dc_point_add(corner, size))};
  gboolean rounded = radii.x > 0 && radii.y > 0;
  double rx = rounded ? MIN(radii.x, size.x / 2) : 0, ry = rounded ? MIN(radii.y, size.y / 2) : 0;
  DcPoint far = dc_point_add(corner, size);
  DcPoint inner = {corner.x + rx, corner.y + ry};
  DcPoint outer = {corner.x + (size.x - rx), corner.y + (size.y - ry)};
  const DcPoint ends[] = {
      {outer.x, corner.y}, {far.x, outer.y}, {inner.x, far.y}, {corner.x, inner.y}};
  const DcPoint starts[] = {
      {far.x, inner.y}, {outer.x, far.y}, {corner.x, outer.y}, {inner.x, corner.y}};
  const DcPoint spokes[] = {{0, -ry}, {rx, 0}, {0, ry}, {-rx, 0}};
  dc_pen_move(pen, starts[3]);
  for (int side = 0; side < 4; side++) {
    dc_pen_line(pen, ends[side]);
    if (rounded)
      dc_pen_arc(pen, spokes[side], spokes[(side + 1) % 4], G_PI_2, starts[side]);
  }
  dc_pen_close(pen);
  return TRUE;
}

static gboolean draw_oval(const DcSvgElement *element, DcPen *pen, DcPoint radii, GError **error) {
  DcPoint start = {0, 0};
  if (!dc_svg_element_pair(element, DC_CSS_CX, DC_CSS_CY, &start, error))
    return FALSE;
  if (radii.x > 0 && radii.y > 0) {
    start.x += radii.x;
    dc_pen_move(pen, start);
    dc_pen_arc(pen, (DcPoint){radii.x, 0}, (DcPoint){0, radii.y}, 2 * G_PI, start);
    dc_pen_close(pen);
  }
  return TRUE;
}

static gboolean draw_circle(const DcSvgElement *element, DcPen *pen, GError **error) {
  double r = 0;
  return dc_svg_element_length(element, element->css.values[DC_CSS_R], DC_SVG_DIAGONAL, &r,
                               error) &&
         draw_oval(element, pen, (DcPoint){r, r}, error);
}

static gboolean draw_ellipse(const DcSvgElement *element, DcPen *pen, GError **error) {
  DcPoint radii;
  return read_radii(element, &radii, error) && draw_oval(element, pen, radii, error);
}

static gboolean draw_line(const DcSvgElement *element, DcPen *pen, GError **error) {
  static const char *const names[] = {"x1", "y1", "x2", "y2"};
  double v[G_N_ELEMENTS(names)] = {0};
  for (guint i = 0; i < G_N_ELEMENTS(names); i++)
    if (!dc_svg_element_length(element, dc_svg_node_get(element->node, names[i]),
                               i % 2 ? DC_SVG_DOWN : DC_SVG_ACROSS, &v[i], error))
      return FALSE;
  dc_pen_move(pen, (DcPoint){v[0], v[1]});
  dc_pen_line(pen, (DcPoint){v[2], v[3]});
  return TRUE;
}

static gboolean draw_points(const DcSvgElement *element, DcPen *pen, GError **error) {
  const char *points = dc_svg_node_get(element->node, "points");
  const char *fault = points ? dc_pen_draw_points(pen, points) : NULL;
  if (dc_svg_node_is(element->node, "polygon"))
    dc_pen_close(pen);
  return !fault || dc_svg_element_refuse(element, fault, error);
}

static gboolean draw_path(const DcSvgElement *element, DcPen *pen, GError **error) {
  const char *data = element->css.values[DC_CSS_D];
  if (dc_svg_is_default(data))
    return TRUE;
  const char *quote = g_str_has_prefix(data, "path(") ? strpbrk(data, "\"'") : NULL;
  g_autofree char *quoted = quote ? g_strndup(quote + 1, strcspn(quote + 1, "\"'")) : NULL;
  const char *fault = dc_pen_draw_path(pen, quoted ? quoted : data);
  return !fault || dc_svg_element_refuse(element, fault, error);
}

static Drawer find_drawer(const DcSvgNode *node) {
  static const struct {
    const char *name;
    Drawer draw;
  } shapes[] = {{"path", draw_path},      {"line", draw_line},       {"rect", draw_rect},
                {"circle", draw_circle},  {"ellipse", draw_ellipse}, {"polygon", draw_points},
                {"polyline", draw_points}};
  for (guint i = 0; i < G_N_ELEMENTS(shapes); i++)
    if (dc_svg_node_is(node, shapes[i].name))
      return shapes[i].draw;
  return NULL;
}

gboolean dc_svg_node_is_shape(const DcSvgNode *node) {
  return find_drawer(node) != NULL;
}

/* A straight line shows no fill, so it stays a loose segment. */
static gboolean shows_fill(DcChain chain) {
  if (chain.n == 2 && chain.segments[1].kind == DC_SEGMENT_LINE)
    return FALSE;
  g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  return !dc_chain_flatten(chain, INFINITY, 0, points, NULL) ||
         !dc_points_are_flat(dc_points_ring(points, 0));
}

static const char *keep_name(const DcSvgNode *node, DcSketch *sketch) {
  const char *label = dc_svg_node_get(node, "inkscape:label");
  const char *name = label ? label : dc_svg_node_get(node, "id");
  g_autofree char *excerpt = name ? dc_import_excerpt(name) : NULL;
  return excerpt ? g_string_chunk_insert(sketch->strings, excerpt) : NULL;
}

gboolean dc_svg_element_draw_shape(const DcSvgElement *element, DcSketch *sketch, GError **error) {
  gboolean fills = dc_paint_fills(&element->paint);
  gboolean strokes = dc_paint_strokes(&element->paint) || element->measuring;
  guint first = sketch->subpaths->len, first_segment = sketch->segments->len, n_kept = first;
  if (!fills && !strokes)
    return TRUE;
  DcPen pen = {.sketch = sketch, .map = element->map};
  if (!find_drawer(element->node)(element, &pen, error) ||
      !dc_sketch_check(sketch, first_segment, error))
    return FALSE;
  const char *name = keep_name(element->node, sketch);
  for (guint i = first; i < sketch->subpaths->len; i++) {
    DcSubpath subpath = *dc_sketch_subpath(sketch, i);
    subpath.closed = subpath.closed || (fills && shows_fill(dc_sketch_chain(sketch, i)));
    subpath.filled = fills;
    subpath.stroked = strokes;
    subpath.shade = fills ? element->paint.shade : DC_SHADE_OTHER;
    subpath.element = first_segment + 1;
    subpath.even_odd = element->paint.even_odd;
    subpath.layer = element->layer;
    subpath.name = name;
    if (subpath.closed || strokes)
      *dc_sketch_subpath(sketch, n_kept++) = subpath;
  }
  g_array_set_size(sketch->subpaths, n_kept);
  return TRUE;
}
