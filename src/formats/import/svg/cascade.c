#include "formats/import/svg/cascade.h"

#include <glib/gi18n.h>

#include "formats/import/limits.h"
#include "formats/import/svg/selector.h"
#include "formats/import/svg/values.h"

#define STRING_BLOCK 4096

/* A declaration's rank is its importance, then its specificity, then its place in the file. */
#define RANK_IMPORTANT ((guint64)1 << 63)
#define RANK_INLINE ((guint64)1 << 62)
#define SPECIFICITY_SHIFT 32

/* In the order of DcCssProperty, which is that of the alphabet. */
static const char *const property_names[DC_CSS_N_PROPERTIES] = {"clip-path",
                                                                "color",
                                                                "cx",
                                                                "cy",
                                                                "d",
                                                                "display",
                                                                "fill",
                                                                "fill-opacity",
                                                                "fill-rule",
                                                                "font-size",
                                                                "height",
                                                                "mask",
                                                                "opacity",
                                                                "r",
                                                                "rx",
                                                                "ry",
                                                                "stroke",
                                                                "stroke-opacity",
                                                                "stroke-width",
                                                                "transform",
                                                                "transform-box",
                                                                "transform-origin",
                                                                "visibility",
                                                                "width",
                                                                "x",
                                                                "y"};

typedef struct {
  DcCssProperty property;
  gboolean important;
  const char *value;
} Declaration;

/* A run of the cascade's declarations. */
typedef struct {
  guint first, end;
} Block;

typedef struct {
  const DcSelector *selector;
  Block block;
} Rule;

struct DcCascade {
  DcSketch *sketch;
  GStringChunk *strings;
  GArray *declarations; /* Declaration, in the order of the file */
  GPtrArray *selectors; /* owns the lists */
  GHashTable *rules;    /* from dc_selector_key() to a GArray of Rule */
  Block *inline_blocks; /* for each node; {0, 0} until its style attribute is read */
  GString *key;
  guint64 steps;
};

static int compare_names(const void *name, const void *entry) {
  return g_ascii_strcasecmp(name, *(const char *const *)entry);
}

/* -1 for a property that does not matter here. */
static int find_property(const char *name) {
  const char *const *found =
      bsearch(name, property_names, DC_CSS_N_PROPERTIES, sizeof(char *), compare_names);
  return found ? (int)(found - property_names) : -1;
}

/* The end of the string that starts at `text`: its closing quote, or else the last character. */
static char *skip_string(char *text) {
  char quote = *text;
  while (text[1] && text[1] != '\n' && *++text != quote)
    text += *text == '\\' && text[1];
  return text;
}

static void blank_comments(char *text) {
  for (; *text; text++) {
    if (*text == '"' || *text == '\'') {
      text = skip_string(text);
    } else if (text[0] == '/' && text[1] == '*') {
      char *end = text + 2;
      while (*end && !(end[0] == '*' && end[1] == '/'))
        end++;
      memset(text, ' ', end - text + (*end ? 2 : 0));
    }
  }
}

/* The first of `stops` outside strings and brackets, or the end of the text. */
static char *find_stop(char *text, const char *stops) {
  for (guint depth = 0; *text && (depth > 0 || !strchr(stops, *text)); text++) {
    if (*text == '"' || *text == '\'')
      text = skip_string(text);
    else if (*text == '\\' && text[1])
      text++;
    else if (*text == '(' || *text == '[' || *text == '{')
      depth++;
    else if (depth > 0 && (*text == ')' || *text == ']' || *text == '}'))
      depth--;
  }
  return text;
}

/* Ends the text at `stop`, and returns what follows. */
static char *split_at(char *stop) {
  if (*stop)
    *stop++ = '\0';
  return stop;
}

/* Cuts the text up in place, and keeps pointers into it. */
static Block read_declarations(DcCascade *cascade, char *text) {
  guint first = cascade->declarations->len;
  while (*text) {
    char *name = text;
    text = split_at(find_stop(text, ";"));
    char *value = split_at(name + strcspn(name, ":")), *mark = strrchr(value, '!');
    int property = find_property(g_strstrip(name));
    gboolean important = mark && dc_svg_is(mark + 1, "important");
    if (important)
      *mark = '\0';
    if (property >= 0 && *g_strstrip(value))
      g_array_append_vals(cascade->declarations, &(Declaration){property, important, value}, 1);
  }
  return (Block){first, cascade->declarations->len};
}

static void add_rules(DcCascade *cascade, char *prelude, Block block) {
  if (block.first == block.end)
    return;
  GPtrArray *selectors = dc_selector_parse_list(prelude);
  if (!selectors) {
    g_autofree char *excerpt = dc_import_excerpt(g_strstrip(prelude));
    dc_sketch_note(cascade->sketch, _("the style rule for “%s” is not understood, and was skipped"),
                   excerpt);
    return;
  }
  g_ptr_array_add(cascade->selectors, selectors);
  for (guint i = 0; i < selectors->len; i++) {
    g_autofree char *key = dc_selector_key(selectors->pdata[i]);
    GArray *rules = g_hash_table_lookup(cascade->rules, key);
    if (!rules) {
      rules = g_array_new(FALSE, FALSE, sizeof(Rule));
      g_hash_table_insert(cascade->rules, g_steal_pointer(&key), rules);
    }
    g_array_append_vals(rules, &(Rule){selectors->pdata[i], block}, 1);
  }
}

static gboolean starts_with(const char *text, const char *word) {
  return g_ascii_strncasecmp(text, word, strlen(word)) == 0;
}

/* An at-rule that applies is entered by just reading on, and passing over its closing brace. */
static void read_sheet(DcCascade *cascade, char *text) {
  blank_comments(text);
  while (*(text += strspn(text, DC_SVG_SPACE "}"))) {
    if (starts_with(text, "<!--") || starts_with(text, "-->")) {
      text += strlen(*text == '<' ? "<!--" : "-->");
      continue;
    }
    char *prelude = text, *stop = find_stop(text, *text == '@' ? "{;" : "{");
    gboolean has_body = *stop == '{';
    char *body = text = split_at(stop);
    if (starts_with(prelude, "@import"))
      dc_sketch_note(cascade->sketch, _("a style sheet in another file was not read"));
    if (!has_body || starts_with(prelude, "@layer") ||
        (starts_with(prelude, "@media") && dc_svg_is_screen(prelude + strlen("@media"))))
      continue;
    text = split_at(find_stop(body, "}"));
    if (*prelude != '@')
      add_rules(cascade, prelude, read_declarations(cascade, body));
  }
}

DcCascade *dc_cascade_new(const DcSvgTree *tree, DcSketch *sketch) {
  DcCascade *cascade = g_new0(DcCascade, 1);
  cascade->sketch = sketch;
  cascade->strings = g_string_chunk_new(STRING_BLOCK);
  cascade->declarations = g_array_new(FALSE, FALSE, sizeof(Declaration));
  cascade->selectors = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
  cascade->rules =
      g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_array_unref);
  cascade->inline_blocks = g_new0(Block, tree->nodes->len);
  cascade->key = g_string_new(NULL);
  for (guint i = 0; i < tree->style_sheets->len; i++) {
    const GString *sheet = tree->style_sheets->pdata[i];
    read_sheet(cascade, g_string_chunk_insert(cascade->strings, sheet->str));
  }
  return cascade;
}

void dc_cascade_free(DcCascade *cascade) {
  g_string_chunk_free(cascade->strings);
  g_array_unref(cascade->declarations);
  g_ptr_array_unref(cascade->selectors);
  g_hash_table_unref(cascade->rules);
  g_free(cascade->inline_blocks);
  g_string_free(cascade->key, TRUE);
  g_free(cascade);
}

/* The values of one element so far. A presentation attribute has rank 0. */
typedef struct {
  const DcSvgNode *node;
  DcCssValues *values;
  guint64 ranks[DC_CSS_N_PROPERTIES];
} Contest;

static void apply_block(DcCascade *cascade, Contest *contest, Block block, guint64 weight) {
  for (guint i = block.first; i < block.end; i++, cascade->steps++) {
    const Declaration *declaration = &g_array_index(cascade->declarations, Declaration, i);
    guint64 rank = (declaration->important ? RANK_IMPORTANT : 0) | weight | (i + 1);
    if (rank > contest->ranks[declaration->property]) {
      contest->ranks[declaration->property] = rank;
      contest->values->values[declaration->property] = declaration->value;
    }
  }
}

static void apply_rules(DcCascade *cascade, Contest *contest, const char *prefix, const char *name,
                        gssize length) {
  g_string_append_len(g_string_assign(cascade->key, prefix), name, length);
  const GArray *rules = g_hash_table_lookup(cascade->rules, cascade->key->str);
  for (guint i = 0; rules && i < rules->len && cascade->steps <= DC_LIMIT_STYLE_STEPS; i++) {
    const Rule *rule = &g_array_index(rules, Rule, i);
    if (dc_selector_matches(rule->selector, contest->node, &cascade->steps))
      apply_block(cascade, contest, rule->block,
                  (guint64)dc_selector_specificity(rule->selector) << SPECIFICITY_SHIFT);
  }
}

static void apply_sheets(DcCascade *cascade, Contest *contest) {
  const char *id = dc_svg_node_get(contest->node, "id");
  const char *classes = dc_svg_node_get(contest->node, "class");
  apply_rules(cascade, contest, "", "*", -1);
  apply_rules(cascade, contest, "", contest->node->name, -1);
  if (id)
    apply_rules(cascade, contest, "#", id, -1);
  for (gsize n; classes && *(classes = dc_svg_skip_space(classes)); classes += n) {
    n = strcspn(classes, DC_SVG_SPACE);
    apply_rules(cascade, contest, ".", classes, (gssize)n);
  }
  for (int i = 0; i < DC_CSS_N_PROPERTIES; i++)
    if (contest->ranks[i] > 0)
      contest->values->bytes += strlen(contest->values->values[i]);
}

gboolean dc_cascade_resolve(DcCascade *cascade, const DcSvgNode *node, DcCssValues *values,
                            GError **error) {
  Contest contest = {.node = node, .values = values};
  *values = (DcCssValues){0};
  for (guint i = 0; i < node->n_attributes; i++) {
    const DcSvgAttribute *attribute = &node->attributes[i];
    int property = find_property(attribute->name);
    if (property >= 0 && *dc_svg_skip_space(attribute->value))
      values->values[property] = dc_svg_skip_space(attribute->value);
  }
  if (cascade->selectors->len > 0)
    apply_sheets(cascade, &contest);
  const char *style = dc_svg_node_get(node, "style");
  Block *block = &cascade->inline_blocks[node->index];
  if (style && block->first == 0 && block->end == 0) {
    char *text = g_string_chunk_insert(cascade->strings, style);
    blank_comments(text);
    *block = read_declarations(cascade, text);
    if (block->end == 0)
      *block = (Block){1, 1};
  }
  apply_block(cascade, &contest, *block, RANK_INLINE);
  if (cascade->steps > DC_LIMIT_STYLE_STEPS)
    return dc_import_fail(error, DC_IMPORT_ERROR_LIMIT,
                          _("applying the styles takes more than the limit of %d steps"),
                          DC_LIMIT_STYLE_STEPS);
  return TRUE;
}
