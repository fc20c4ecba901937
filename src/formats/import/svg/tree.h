/* The SVG elements of a document, read by libxml2. No other file is ever opened. */
#pragma once

#include "formats/import/sketch.h"

typedef struct {
  const char *name; /* "href", "inkscape:label" and "inkscape:version" whatever the file's prefix */
  const char *value;
} DcSvgAttribute;

typedef struct DcSvgNode DcSvgNode;
struct DcSvgNode {
  const char *name;
  DcSvgNode *parent, *first_child, *previous, *next;
  guint index; /* in the document, from 0 */
  guint place; /* among its siblings, from 1 */
  int line;
  gsize bytes; /* in its attributes */
  guint n_attributes;
  DcSvgAttribute attributes[];
};

typedef struct {
  GPtrArray *nodes; /* DcSvgNode; the first is the root, an <svg> */
  GHashTable *ids;
  GPtrArray *style_sheets; /* GString */
  GStringChunk *strings;
  gboolean by_illustrator;
} DcSvgTree;

/* `text` is UTF-8, whatever it declares. Warnings go to the sketch. */
DcSvgTree *dc_svg_tree_parse(const char *text, DcSketch *sketch, GError **error);
void dc_svg_tree_free(DcSvgTree *tree);

/* The element that "#id" or "url(#id)" refers to, or NULL. */
const DcSvgNode *dc_svg_tree_find(const DcSvgTree *tree, const char *reference);

const char *dc_svg_node_get(const DcSvgNode *node, const char *attribute);

static inline gboolean dc_svg_node_is(const DcSvgNode *node, const char *name) {
  return strcmp(node->name, name) == 0;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcSvgTree, dc_svg_tree_free)
