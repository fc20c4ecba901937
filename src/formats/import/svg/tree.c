#include "formats/import/svg/tree.h"

#include <glib/gi18n.h>
#include <libxml/SAX2.h>
#include <libxml/parserInternals.h>

#include "formats/import/limits.h"
#include "formats/import/svg/values.h"

#define SVG_NAMESPACE "http://www.w3.org/2000/svg"
#define STRING_BLOCK 65536
#define RESOURCE_LIMIT 114 /* XML_ERR_RESOURCE_LIMIT, from libxml2 2.13 on */
#define ENTITY_COST 100    /* in bytes, for each reference: even an empty entity takes time */
#define ATTRIBUTE_FIELDS 5

typedef struct {
  DcSvgTree *tree;
  DcSketch *sketch;
  xmlParserCtxt *context;
  xmlDoc *entities; /* holds the internal ones alone */
  gsize entity_bytes;
  DcSvgNode *open, *closed; /* the innermost open element, and its last child so far */
  guint depth, foreign_depth;
  GString *style_sheet; /* being read */
  GError *error;
} Parser;

static int current_line(const Parser *parser) {
  return parser->context->inputNr > 0 ? parser->context->inputTab[0]->line : 0;
}

static void charge_expansion(Parser *parser, gsize bytes) {
  parser->entity_bytes += bytes;
  if (parser->entity_bytes > DC_LIMIT_ENTITY_BYTES)
    dc_import_fail(&parser->error, DC_IMPORT_ERROR_LIMIT,
                   _("XML entities expand to more than the limit of %g MB"),
                   DC_LIMIT_ENTITY_BYTES / 1e6);
}

static const char *attribute_name(Parser *parser, const xmlChar **fields) {
  const char *name = (const char *)fields[0],
             *space = (const char *)(fields[2] ? fields[2] : fields[1]);
  if (!space || (strstr(space, "xlink") && strcmp(name, "href") == 0))
    return g_string_chunk_insert_const(parser->tree->strings, name);
  if (strstr(space, "inkscape") && strcmp(name, "label") == 0)
    return "inkscape:label";
  return strstr(space, "inkscape") && strcmp(name, "version") == 0 ? "inkscape:version" : NULL;
}

static DcSvgNode *make_node(Parser *parser, const char *name, int n, const xmlChar **attributes) {
  GStringChunk *strings = parser->tree->strings;
  DcSvgNode *node = g_malloc(sizeof(DcSvgNode) + n * sizeof(DcSvgAttribute));
  *node = (DcSvgNode){.name = g_string_chunk_insert_const(strings, name),
                      .parent = parser->open,
                      .previous = parser->closed,
                      .index = parser->tree->nodes->len,
                      .place = parser->closed ? parser->closed->place + 1 : 1,
                      .line = current_line(parser)};
  /* A plain href outranks xlink:href, so attributes without a prefix come first. */
  for (int prefixed = FALSE; prefixed <= TRUE; prefixed++)
    for (int i = 0; i < n; i++) {
      const xmlChar **fields = attributes + i * ATTRIBUTE_FIELDS;
      const char *key = (fields[1] != NULL) == prefixed ? attribute_name(parser, fields) : NULL;
      gssize length = fields[4] - fields[3];
      if (!key)
        continue;
      node->attributes[node->n_attributes++] = (DcSvgAttribute){
          key, g_string_chunk_insert_len(strings, (const char *)fields[3], length)};
      node->bytes += length + strlen(key);
    }
  return node;
}

static gboolean is_screen_css(const DcSvgNode *node) {
  const char *type = dc_svg_node_get(node, "type"), *media = dc_svg_node_get(node, "media");
  return (!type || !*type || dc_svg_is(type, "text/css")) && (!media || dc_svg_is_screen(media));
}

static void add_node(Parser *parser, DcSvgNode *node) {
  DcSvgTree *tree = parser->tree;
  g_ptr_array_add(tree->nodes, node);
  if (node->previous)
    node->previous->next = node;
  else if (node->parent)
    node->parent->first_child = node;
  parser->open = node;
  parser->closed = NULL;
  const char *id = dc_svg_node_get(node, "id");
  if (id && !g_hash_table_contains(tree->ids, id))
    g_hash_table_insert(tree->ids, (gpointer)id, node);
  parser->style_sheet =
      dc_svg_node_is(node, "style") && is_screen_css(node) ? g_string_new(NULL) : NULL;
  if (parser->style_sheet)
    g_ptr_array_add(tree->style_sheets, parser->style_sheet);
}

static void on_start(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *space,
                     int n_spaces, const xmlChar **spaces, int n_attributes, int n_defaulted,
                     const xmlChar **attributes) {
  Parser *parser = data;
  gboolean is_svg = space ? xmlStrEqual(space, BAD_CAST SVG_NAMESPACE) : prefix == NULL;
  if (parser->error)
    return;
  if (++parser->depth > DC_LIMIT_DEPTH)
    dc_import_fail(&parser->error, DC_IMPORT_ERROR_LIMIT,
                   _("elements are nested deeper than the limit of %d"), DC_LIMIT_DEPTH);
  else if (parser->tree->nodes->len == DC_LIMIT_ELEMENTS)
    dc_import_fail(&parser->error, DC_IMPORT_ERROR_LIMIT,
                   _("the file has more than the limit of %d elements"), DC_LIMIT_ELEMENTS);
  else if (parser->depth == 1 && !(is_svg && xmlStrEqual(name, BAD_CAST "svg")))
    dc_import_fail(&parser->error, DC_IMPORT_ERROR_MALFORMED,
                   _("the file is XML or HTML, but not an SVG"));
  else if (!is_svg || parser->foreign_depth > 0)
    parser->foreign_depth++;
  else
    add_node(parser, make_node(parser, (const char *)name, n_attributes, attributes));
  /* Declared defaults are copied to every element, so they can multiply as entities do. */
  if (n_defaulted > 0 && parser->open && !parser->error)
    charge_expansion(parser, parser->open->bytes);
  if (parser->error)
    xmlStopParser(parser->context);
}

static void on_end(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *space) {
  Parser *parser = data;
  if (parser->error)
    return;
  parser->depth--;
  parser->style_sheet = NULL;
  if (parser->foreign_depth > 0) {
    parser->foreign_depth--;
  } else if (parser->open) {
    parser->closed = parser->open;
    parser->open = parser->open->parent;
  }
}

static void on_text(void *data, const xmlChar *text, int length) {
  Parser *parser = data;
  if (parser->style_sheet)
    g_string_append_len(parser->style_sheet, (const char *)text, length);
}

static void on_comment(void *data, const xmlChar *text) {
  Parser *parser = data;
  parser->tree->by_illustrator |= strstr((const char *)text, "Adobe Illustrator") != NULL;
}

static void on_instruction(void *data, const xmlChar *target, const xmlChar *text) {
  if (xmlStrEqual(target, BAD_CAST "xml-stylesheet"))
    dc_sketch_note(((Parser *)data)->sketch, _("a style sheet in another file was not read"));
}

static void on_entity_declared(void *data, const xmlChar *name, int type, const xmlChar *public_id,
                               const xmlChar *system_id, xmlChar *content) {
  Parser *parser = data;
  if (type == XML_INTERNAL_GENERAL_ENTITY && !xmlGetDocEntity(parser->entities, name))
    xmlAddDocEntity(parser->entities, name, type, NULL, NULL, content);
}

/* Every expansion passes through here, which is what makes XML_PARSE_HUGE safe. */
static xmlEntity *on_entity_wanted(void *data, const xmlChar *name) {
  Parser *parser = data;
  xmlEntity *entity = parser->error ? NULL : xmlGetDocEntity(parser->entities, name);
  if (entity)
    charge_expansion(parser, entity->length + ENTITY_COST);
  else if (!parser->error && parser->depth > 0) {
    g_autofree char *excerpt = dc_import_excerpt((const char *)name);
    dc_sketch_note(parser->sketch, _("the entity “%s” is not defined in the file, and was skipped"),
                   excerpt);
  }
  return parser->error ? NULL : entity;
}

#if LIBXML_VERSION >= 21200
static void on_error(void *data, const xmlError *fault) {
#else
static void on_error(void *data, xmlError *fault) {
#endif
  Parser *parser = data;
  /* From 2.11 on, libxml2's own limit on entities may come before ours. */
  if (!parser->error && (fault->code == XML_ERR_ENTITY_LOOP || fault->code == RESOURCE_LIMIT))
    dc_import_fail(
        &parser->error, DC_IMPORT_ERROR_LIMIT,
        _("XML entities expand without end, or the file passes another limit of the XML parser"));
  if (fault->level != XML_ERR_FATAL || parser->error)
    return;
  g_autofree char *message = g_utf8_make_valid(fault->message ? fault->message : "", -1);
  message[strcspn(message, "\n")] = '\0';
  dc_import_fail(&parser->error, DC_IMPORT_ERROR_MALFORMED,
                 _("line %d: the XML is damaged or truncated (%s)"), current_line(parser), message);
}

/* libxml2 takes quadratic time over the attributes of one element. */
static gboolean check_attribute_count(const char *text, GError **error) {
  int count = 0;
  for (; (text = strpbrk(text, "<=")); text++) {
    char next = *text == '=' ? *dc_svg_skip_space(text + 1) : '\0';
    count = *text == '<' ? 0 : count + (next == '"' || next == '\'');
    if (count > DC_LIMIT_ATTRIBUTES)
      return dc_import_fail(error, DC_IMPORT_ERROR_LIMIT,
                            _("an element has more than the limit of %d attributes"),
                            DC_LIMIT_ATTRIBUTES);
  }
  return TRUE;
}

static void run_parser(Parser *parser, const char *text) {
  xmlInitParser();
  parser->entities = xmlNewDoc(NULL);
  xmlCreateIntSubset(parser->entities, BAD_CAST "svg", NULL, NULL);
  xmlParserCtxt *context = parser->context = xmlCreateMemoryParserCtxt(text, (int)strlen(text));
  xmlCtxtUseOptions(context,
                    XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC);
  /* With no handler that resolves entities or subsets, nothing outside the text can be reached. */
  *context->sax = (xmlSAXHandler){.initialized = XML_SAX2_MAGIC,
                                  .startElementNs = on_start,
                                  .endElementNs = on_end,
                                  .characters = on_text,
                                  .ignorableWhitespace = on_text,
                                  .cdataBlock = on_text,
                                  .comment = on_comment,
                                  .processingInstruction = on_instruction,
                                  .entityDecl = on_entity_declared,
                                  .getEntity = on_entity_wanted,
                                  .serror = on_error};
  context->userData = parser;
  xmlParseDocument(context);
  if (!parser->error && (!context->wellFormed || parser->tree->nodes->len == 0))
    on_error(parser, &(xmlError){.level = XML_ERR_FATAL});
  xmlFreeDoc(context->myDoc);
  xmlFreeParserCtxt(context);
  xmlFreeDoc(parser->entities);
}

static void free_string(gpointer string) {
  g_string_free(string, TRUE);
}

DcSvgTree *dc_svg_tree_parse(const char *text, DcSketch *sketch, GError **error) {
  if (!check_attribute_count(text, error))
    return NULL;
  g_autoptr(DcSvgTree) tree = g_new0(DcSvgTree, 1);
  tree->nodes = g_ptr_array_new_with_free_func(g_free);
  tree->ids = g_hash_table_new(g_str_hash, g_str_equal);
  tree->style_sheets = g_ptr_array_new_with_free_func(free_string);
  tree->strings = g_string_chunk_new(STRING_BLOCK);
  Parser parser = {.tree = tree, .sketch = sketch};
  /* Pasted text often has space before its declaration, which XML forbids. */
  const char *start = dc_svg_skip_space(text);
  run_parser(&parser, g_str_has_prefix(start, "<?xml") ? start : text);
  if (!parser.error)
    return g_steal_pointer(&tree);
  g_propagate_error(error, parser.error);
  return NULL;
}

void dc_svg_tree_free(DcSvgTree *tree) {
  g_ptr_array_unref(tree->nodes);
  g_hash_table_unref(tree->ids);
  g_ptr_array_unref(tree->style_sheets);
  g_string_chunk_free(tree->strings);
  g_free(tree);
}

const DcSvgNode *dc_svg_tree_find(const DcSvgTree *tree, const char *reference) {
  reference = dc_svg_skip_space(reference);
  gboolean is_url = g_ascii_strncasecmp(reference, "url(", strlen("url(")) == 0;
  if (is_url)
    reference += strlen("url(") + strspn(reference + strlen("url("), DC_SVG_SPACE "\"'");
  if (*reference++ != '#')
    return NULL;
  g_autofree char *id = g_strchomp(g_strndup(reference, strcspn(reference, is_url ? "\"')" : "")));
  const DcSvgNode *node = g_hash_table_lookup(tree->ids, id);
  g_autofree char *unescaped = node ? NULL : g_uri_unescape_string(id, NULL);
  return unescaped ? g_hash_table_lookup(tree->ids, unescaped) : node;
}

const char *dc_svg_node_get(const DcSvgNode *node, const char *attribute) {
  for (guint i = 0; i < node->n_attributes; i++)
    if (strcmp(node->attributes[i].name, attribute) == 0)
      return node->attributes[i].value;
  return NULL;
}
