/* Walks the document as a renderer would. */
#include "formats/import/readers.h"

#include <glib/gi18n.h>

#include "formats/import/limits.h"
#include "formats/import/svg/clip.h"
#include "formats/import/svg/viewport.h"

#define SEGMENT_COST 8 /* in bytes of path data */

typedef struct {
  const DcSvgTree *tree;
  DcCascade *cascade;
  DcSketch *sketch;
  gboolean *active; /* for each node: it is being drawn, so a <use> of it would never end */
  gboolean is_plan; /* the file has the layers of an exported plan */
  gboolean has_text, has_image;
  gsize n_drawn, drawn_bytes;
} Walker;

static gboolean draw_node(Walker *walker, const DcSvgNode *node, const DcSvgElement *parent,
                          GError **error);

/* Counts the work of going over the subpaths from `first` on once more. */
static void charge_since(Walker *walker, guint first) {
  for (guint i = first; i < walker->sketch->subpaths->len; i++)
    walker->drawn_bytes += SEGMENT_COST * (gsize)dc_sketch_subpath(walker->sketch, i)->n;
}

static gboolean is_one_of(const DcSvgNode *node, const char *const *names) {
  return g_strv_contains(names, node->name);
}

static gboolean is_container(const DcSvgNode *node) {
  return is_one_of(node, (const char *const[]){"g", "svg", "a", "switch", "use", NULL});
}

static gboolean is_text(const DcSvgNode *node) {
  return is_one_of(node, (const char *const[]){"text", "flowRoot", "foreignObject", NULL});
}

static gboolean is_drawable(const DcSvgNode *node) {
  return dc_svg_node_is_shape(node) || is_container(node) || is_text(node) ||
         dc_svg_node_is(node, "image");
}

static gboolean draw_children(Walker *walker, const DcSvgNode *node, const DcSvgElement *parent,
                              GError **error) {
  for (const DcSvgNode *child = node->first_child; child; child = child->next) {
    walker->drawn_bytes += 1 + child->n_attributes;
    if (!is_drawable(child) || !dc_paint_admits(child))
      continue;
    if (!draw_node(walker, child, parent, error))
      return FALSE;
    if (dc_svg_node_is(node, "switch"))
      break;
  }
  return TRUE;
}

static gboolean draw_use(Walker *walker, DcSvgElement *use, GError **error) {
  const char *reference = dc_svg_node_get(use->node, "href");
  const DcSvgNode *target = reference ? dc_svg_tree_find(walker->tree, reference) : NULL;
  if (!target || walker->active[target->index]) {
    dc_sketch_note(walker->sketch,
                   target ? _("line %d: a <use> that refers to itself was skipped")
                          : _("line %d: a <use> of something that is not in the file was skipped"),
                   use->node->line);
    return TRUE;
  }
  DcPoint shift = {0, 0};
  if (!dc_svg_element_pair(use, DC_CSS_X, DC_CSS_Y, &shift, error))
    return FALSE;
  use->map = dc_affine_compose(use->map, dc_affine_shift(shift));
  if (!(is_drawable(target) || dc_svg_node_is(target, "symbol")) || !dc_paint_admits(target))
    return TRUE;
  return draw_node(walker, target, use, error);
}

/* Draws an element whose own transform is already in its map. */
static gboolean draw_content(Walker *walker, DcSvgElement element, const DcSvgElement *parent,
                             GError **error) {
  const DcSvgNode *node = element.node;
  if (dc_svg_node_is_shape(node))
    return dc_svg_element_draw_shape(&element, walker->sketch, error);
  if (dc_svg_node_is(node, "use"))
    return draw_use(walker, &element, error);
  if (is_text(node) || dc_svg_node_is(node, "image")) {
    if (element.paint.visible && !element.measuring && element.layer != DC_SKETCH_PLAN)
      *(is_text(node) ? &walker->has_text : &walker->has_image) = TRUE;
    return TRUE;
  }
  if (parent->node && (dc_svg_node_is(node, "svg") || dc_svg_node_is(node, "symbol")) &&
      !dc_svg_enter_viewport(&element, dc_svg_node_is(parent->node, "use") ? parent : NULL, error))
    return FALSE;
  return draw_children(walker, node, &element, error);
}

/* The box that percentages in a transform and its origin refer to. */
static gboolean find_transform_box(Walker *walker, const DcSvgElement *element,
                                   const DcSvgElement *parent, DcSvgFrame *frame, GError **error) {
  const char *kind = element->css.values[DC_CSS_TRANSFORM_BOX];
  *frame = (DcSvgFrame){.size = element->scope.viewport};
  if (dc_svg_is_default(kind) || dc_svg_is(kind, "view-box"))
    return TRUE;
  guint first = walker->sketch->subpaths->len;
  DcSvgElement plain = *element;
  plain.map = DC_AFFINE_IDENTITY;
  plain.measuring = TRUE;
  if (!draw_content(walker, plain, parent, error))
    return FALSE;
  if (walker->sketch->subpaths->len == first)
    return TRUE;
  g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  g_autofree DcRing *rings = dc_sketch_flatten(walker->sketch, first, 0, points, error);
  g_array_set_size(walker->sketch->subpaths, first);
  walker->drawn_bytes += points->len;
  DcBox box = dc_ring_bounds(dc_points_ring(points, 0));
  *frame = (DcSvgFrame){box.min, dc_point_sub(box.max, box.min)};
  return rings != NULL;
}

static gboolean apply_transform(Walker *walker, DcSvgElement *element, const DcSvgElement *parent,
                                GError **error) {
  const char *text = element->css.values[DC_CSS_TRANSFORM];
  const char *origin_text = element->css.values[DC_CSS_TRANSFORM_ORIGIN];
  DcSvgFrame frame;
  if (dc_svg_is_default(text))
    return TRUE;
  if (!find_transform_box(walker, element, parent, &frame, error))
    return FALSE;
  DcSvgScope scope = {frame.size, element->scope.font_size};
  DcAffine map;
  DcPoint origin = {0, 0};
  if (!dc_svg_parse_transform(text, scope, &map))
    return dc_svg_element_refuse(element, text, error);
  if (!dc_svg_is_default(origin_text) && !dc_svg_parse_origin(origin_text, scope, &origin))
    return dc_svg_element_refuse(element, origin_text, error);
  element->map =
      dc_affine_compose(element->map, dc_affine_about(map, dc_point_add(frame.corner, origin)));
  return TRUE;
}

static gboolean apply_clip(Walker *walker, const DcSvgElement *element, guint first,
                           GError **error) {
  const DcSvgNode *clip = dc_svg_tree_find(walker->tree, element->css.values[DC_CSS_CLIP_PATH]);
  gboolean exact = FALSE;
  if (clip && dc_svg_node_is(clip, "clipPath") && !dc_svg_node_get(clip, "clip-path") &&
      !dc_svg_is(dc_svg_node_get(clip, "clipPathUnits"), "objectBoundingBox")) {
    guint first_of_clip = walker->sketch->subpaths->len;
    DcSvgElement parent = *element;
    parent.paint = dc_paint_initial();
    parent.measuring = TRUE;
    charge_since(walker, first);
    if (!draw_node(walker, clip, &parent, error) ||
        !dc_svg_clip(walker->sketch, first, first_of_clip, &exact, error))
      return FALSE;
  }
  if (!exact)
    dc_sketch_note(walker->sketch,
                   _("line %d: a clip was not applied, so outlines may be larger than they look"),
                   element->node->line);
  return TRUE;
}

static gboolean draw_element(Walker *walker, DcSvgElement *element, const DcSvgElement *parent,
                             GError **error) {
  guint first = walker->sketch->subpaths->len;
  if (!apply_transform(walker, element, parent, error))
    return FALSE;
  if (dc_point_cross(element->map.x, element->map.y) == 0)
    return TRUE;
  if (!draw_content(walker, *element, parent, error))
    return FALSE;
  if (element->measuring || walker->sketch->subpaths->len == first)
    return TRUE;
  if (!dc_svg_is_default(element->css.values[DC_CSS_MASK]))
    dc_sketch_note(walker->sketch,
                   _("line %d: a mask was not applied, so outlines may be larger than they look"),
                   element->node->line);
  return dc_svg_is_default(element->css.values[DC_CSS_CLIP_PATH]) ||
         apply_clip(walker, element, first, error);
}

static gboolean is_layer(const DcSvgNode *node, const char *name) {
  return node && dc_svg_node_is(node, "g") && g_strcmp0(dc_svg_node_get(node, "id"), name) == 0;
}

static gboolean has_layer(const DcSvgTree *tree, const char *name) {
  return is_layer(g_hash_table_lookup(tree->ids, name), name);
}

static void inherit(const Walker *walker, DcSvgElement *element) {
  const char *font_size = element->css.values[DC_CSS_FONT_SIZE];
  double inherited = element->scope.font_size;
  if (font_size)
    dc_svg_parse_length(font_size, (DcSvgScope){{inherited, inherited}, inherited}, DC_SVG_ACROSS,
                        &element->scope.font_size);
  dc_paint_update(&element->paint, &element->css, walker->tree);
  if (walker->is_plan && is_layer(element->node, "stone"))
    element->layer = DC_SKETCH_STONE;
  if (walker->is_plan && (is_layer(element->node, "diamonds") || is_layer(element->node, "saw") ||
                          is_layer(element->node, "annotations")))
    element->layer = DC_SKETCH_PLAN;
}

static gboolean check_limits(Walker *walker, const DcSvgElement *element, GError **error) {
  walker->drawn_bytes += element->node->bytes + element->css.bytes;
  if (element->depth > DC_LIMIT_DEPTH)
    return dc_import_fail(error, DC_IMPORT_ERROR_LIMIT,
                          _("elements are nested deeper than the limit of %d"), DC_LIMIT_DEPTH);
  if (++walker->n_drawn > DC_LIMIT_ELEMENTS || walker->drawn_bytes > DC_LIMIT_DRAWN_BYTES)
    return dc_import_fail(error, DC_IMPORT_ERROR_LIMIT,
                          _("with each <use> expanded, the drawing is past the limit of %d "
                            "elements or %g MB"),
                          DC_LIMIT_ELEMENTS, DC_LIMIT_DRAWN_BYTES / 1e6);
  return TRUE;
}

static gboolean draw_node(Walker *walker, const DcSvgNode *node, const DcSvgElement *parent,
                          GError **error) {
  DcSvgElement element = *parent;
  element.node = node;
  element.depth++;
  if (!dc_cascade_resolve(walker->cascade, node, &element.css, error) ||
      !check_limits(walker, &element, error))
    return FALSE;
  if (dc_svg_node_is(node, "symbol"))
    element.css.values[DC_CSS_DISPLAY] = NULL;
  if (dc_paint_hides(&element.css))
    return TRUE;
  inherit(walker, &element);
  if (!node->parent && !dc_svg_enter_page(&element, walker->tree, walker->sketch, error))
    return FALSE;
  gboolean was_active = walker->active[node->index];
  walker->active[node->index] = TRUE;
  gboolean drawn = draw_element(walker, &element, parent, error);
  walker->active[node->index] = was_active;
  return drawn;
}

static gboolean report_others(const Walker *walker, GError **error) {
  gboolean empty = walker->sketch->subpaths->len == 0;
  if (empty && walker->has_image)
    return dc_import_fail(
        error, DC_IMPORT_ERROR_NOTHING,
        _("the drawing has a bitmap image but no outline; trace the image first"));
  if (empty && walker->has_text)
    return dc_import_fail(
        error, DC_IMPORT_ERROR_NOTHING,
        _("the drawing has text but no outline; convert the text to paths first"));
  if (walker->has_image)
    dc_sketch_note(walker->sketch, _("bitmap images were left out"));
  walker->sketch->has_text = walker->has_text;
  if (walker->has_text)
    dc_sketch_note(walker->sketch, _("text was left out"));
  return TRUE;
}

gboolean dc_svg_read(const char *text, DcSketch *sketch, GError **error) {
  g_autoptr(DcSvgTree) tree = dc_svg_tree_parse(text, sketch, error);
  if (!tree)
    return FALSE;
  g_autoptr(DcCascade) cascade = dc_cascade_new(tree, sketch);
  g_autofree gboolean *active = g_new0(gboolean, tree->nodes->len);
  Walker walker = {tree, cascade, sketch, active,
                   .is_plan = has_layer(tree, "stone") &&
                              (has_layer(tree, "flaws") || has_layer(tree, "diamonds"))};
  DcSvgElement outside = {
      .map = DC_AFFINE_IDENTITY, .scope.font_size = DC_SVG_FONT_SIZE, .paint = dc_paint_initial()};
  return draw_node(&walker, tree->nodes->pdata[0], &outside, error) &&
         report_others(&walker, error);
}
