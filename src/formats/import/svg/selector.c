#include "formats/import/svg/selector.h"

#include "formats/import/limits.h"
#include "formats/import/svg/values.h"

#define MAX_TESTS 256
#define MAX_NESTING 8
#define MAX_ESCAPE_DIGITS 6
#define BYTES_PER_STEP 16

/* Specificities; MAX_TESTS keeps the three counts apart. */
#define TYPE_WEIGHT 1U
#define CLASS_WEIGHT (1U << 10)
#define ID_WEIGHT (1U << 20)

typedef enum {
  TEST_TYPE,      /* of any name where `name` is NULL */
  TEST_ATTRIBUTE, /* `relation` is the character before "=", "=" itself, or 0 for presence */
  TEST_NTH,
  TEST_ROOT,
  TEST_ANY_OF,
  TEST_NONE_OF,
  TEST_NEVER,      /* :hover and its like, and pseudo-elements */
  TEST_COMBINATOR, /* `relation` is " ", ">", "+" or "~" */
} TestKind;

typedef struct {
  TestKind kind;
  char relation;
  char *name, *value;
  double step, offset; /* the places step * n + offset */
  gboolean from_end, of_type;
  gboolean only; /* counted from both ends */
  GPtrArray *selectors;
} Test;

struct DcSelector {
  GArray *tests; /* Test, from left to right */
  guint specificity;
};

static GPtrArray *scan_list(const char **cursor, int depth);

static void clear_test(gpointer data) {
  Test *test = data;
  g_free(test->name);
  g_free(test->value);
  g_clear_pointer(&test->selectors, g_ptr_array_unref);
}

static void free_selector(gpointer data) {
  DcSelector *selector = data;
  g_array_unref(selector->tests);
  g_free(selector);
}

static const char *scan_escape(const char *text, GString *name) {
  gunichar code = 0;
  int n = 0;
  for (; n < MAX_ESCAPE_DIGITS && g_ascii_isxdigit(text[n]); n++)
    code = code * 16 + g_ascii_xdigit_value(text[n]);
  if (n == 0) {
    g_string_append_c(name, *text);
    return text + 1;
  }
  g_string_append_unichar(name, code && g_unichar_validate(code) ? code : 0xFFFD);
  return text + n + (text[n] == ' ');
}

static char *scan_name(const char **cursor) {
  GString *name = g_string_new(NULL);
  for (char c; (c = **cursor);) {
    if (c == '\\' && (*cursor)[1])
      *cursor = scan_escape(*cursor + 1, name);
    else if (g_ascii_isalnum(c) || c == '-' || c == '_' || (guchar)c >= 0x80)
      g_string_append_c(name, *(*cursor)++);
    else
      break;
  }
  return g_string_free(name, name->len == 0);
}

static gboolean scan_symbol(const char **cursor, char symbol) {
  const char *next = dc_svg_skip_space(*cursor);
  if (*next == symbol)
    *cursor = next + 1;
  return *next == symbol;
}

static gboolean scan_attribute(const char **cursor, Test *test) {
  *cursor = dc_svg_skip_space(*cursor);
  *test = (Test){TEST_ATTRIBUTE, .name = scan_name(cursor)};
  if (!test->name || scan_symbol(cursor, ']'))
    return test->name != NULL;
  const char *text = dc_svg_skip_space(*cursor);
  test->relation = *text;
  text += *text && strchr("~|^$*", *text);
  if (*text != '=')
    return FALSE;
  text = dc_svg_skip_space(text + 1);
  const char *end = *text == '"' || *text == '\'' ? strchr(text + 1, *text) : NULL;
  test->value = end ? g_strndup(text + 1, end - text - 1) : scan_name(&text);
  *cursor = end ? end + 1 : text;
  return test->value && scan_symbol(cursor, ']');
}

static gboolean scan_places(const char **cursor, Test *test) {
  g_autoptr(GString) packed = g_string_new(NULL);
  for (; **cursor && **cursor != ')'; ++*cursor)
    if (!g_ascii_isspace(**cursor))
      g_string_append_c(packed, g_ascii_tolower(**cursor));
  const char *text = packed->str;
  if (g_str_equal(text, "odd") || g_str_equal(text, "even"))
    text = *text == 'o' ? "2n+1" : "2n";
  if (strchr(text, 'n')) {
    if (!dc_svg_scan_number(&text, &test->step)) {
      test->step = *text == '-' ? -1 : 1;
      text += *text == '-' || *text == '+';
    }
    if (*text++ != 'n')
      return FALSE;
  }
  test->offset = 0;
  dc_svg_scan_number(&text, &test->offset);
  return *text == '\0' && scan_symbol(cursor, ')');
}

static gboolean scan_pseudo_class(const char **cursor, Test *test, guint *weight, int depth) {
  static const char *const states[] = {"hover",  "active",  "focus",  "focus-visible", "link",
                                       "target", "visited", "before", "after",         NULL};
  gboolean is_element = scan_symbol(cursor, ':');
  g_autofree char *name = scan_name(cursor);
  test->kind = TEST_NEVER;
  if (!name || is_element || g_strv_contains(states, name))
    return name != NULL;
  if (g_str_equal(name, "root")) {
    test->kind = TEST_ROOT;
    return TRUE;
  }
  if (g_str_equal(name, "not") || g_str_equal(name, "is") || g_str_equal(name, "where")) {
    test->kind = *name == 'n' ? TEST_NONE_OF : TEST_ANY_OF;
    test->selectors = scan_symbol(cursor, '(') ? scan_list(cursor, depth + 1) : NULL;
    *weight = 0;
    for (guint i = 0; test->selectors && *name != 'w' && i < test->selectors->len; i++)
      *weight = MAX(*weight, dc_selector_specificity(test->selectors->pdata[i]));
    return test->selectors && scan_symbol(cursor, ')');
  }
  *test = (Test){TEST_NTH, .offset = 1, .from_end = strstr(name, "last-") != NULL,
                 .of_type = g_str_has_suffix(name, "-of-type")};
  if (!test->of_type && !g_str_has_suffix(name, "-child"))
    return FALSE;
  if (g_str_has_prefix(name, "nth-"))
    return scan_symbol(cursor, '(') && scan_places(cursor, test);
  test->only = g_str_has_prefix(name, "only-");
  return test->only || test->from_end || g_str_has_prefix(name, "first-");
}

static gboolean scan_test(const char **cursor, Test *test, guint *weight, int depth) {
  char first = **cursor;
  const char *next = dc_svg_skip_space(*cursor);
  *weight = CLASS_WEIGHT;
  if (next != *cursor || strchr(">+~", first)) {
    *test = (Test){TEST_COMBINATOR, .relation = strchr(">+~", *next) ? *next : ' '};
    *cursor = dc_svg_skip_space(next + (test->relation != ' '));
    *weight = 0;
    return TRUE;
  }
  *cursor += strchr("#.[:*", first) != NULL;
  if (first == '[')
    return scan_attribute(cursor, test);
  if (first == ':')
    return scan_pseudo_class(cursor, test, weight, depth);
  if (first == '#' || first == '.') {
    *test = (Test){TEST_ATTRIBUTE, first == '#' ? '=' : '~',
                   g_strdup(first == '#' ? "id" : "class"), .value = scan_name(cursor)};
    *weight = first == '#' ? ID_WEIGHT : CLASS_WEIGHT;
    return test->value != NULL;
  }
  *test = (Test){TEST_TYPE, .name = first == '*' ? NULL : scan_name(cursor)};
  *weight = first == '*' ? 0 : TYPE_WEIGHT;
  return first == '*' || test->name;
}

static gboolean scan_selector(const char **cursor, DcSelector *selector, int depth) {
  gboolean complete = FALSE;
  *cursor = dc_svg_skip_space(*cursor);
  while (!strchr(",)", *dc_svg_skip_space(*cursor))) {
    Test test = {0};
    guint weight;
    gboolean valid = scan_test(cursor, &test, &weight, depth);
    g_array_append_val(selector->tests, test);
    if (!valid || selector->tests->len > MAX_TESTS || (test.kind == TEST_COMBINATOR && !complete))
      return FALSE;
    complete = test.kind != TEST_COMBINATOR;
    selector->specificity = MIN(selector->specificity + weight, MAX_TESTS * ID_WEIGHT);
  }
  return complete;
}

static GPtrArray *scan_list(const char **cursor, int depth) {
  g_autoptr(GPtrArray) selectors = g_ptr_array_new_with_free_func(free_selector);
  do {
    DcSelector *selector = g_new0(DcSelector, 1);
    selector->tests = g_array_new(FALSE, FALSE, sizeof(Test));
    g_array_set_clear_func(selector->tests, clear_test);
    g_ptr_array_add(selectors, selector);
    if (depth > MAX_NESTING || !scan_selector(cursor, selector, depth))
      return NULL;
  } while (scan_symbol(cursor, ','));
  return g_steal_pointer(&selectors);
}

GPtrArray *dc_selector_parse_list(const char *text) {
  g_autoptr(GPtrArray) selectors = scan_list(&text, 0);
  return *dc_svg_skip_space(text) == '\0' ? g_steal_pointer(&selectors) : NULL;
}

guint dc_selector_specificity(const DcSelector *selector) {
  return selector->specificity;
}

char *dc_selector_key(const DcSelector *selector) {
  for (guint i = selector->tests->len; i-- > 0;) {
    const Test *test = &g_array_index(selector->tests, Test, i);
    if (test->kind == TEST_COMBINATOR)
      break;
    if (test->kind == TEST_TYPE && test->name)
      return g_strdup(test->name);
    if (test->kind == TEST_ATTRIBUTE && test->relation == '=' && g_str_equal(test->name, "id"))
      return g_strconcat("#", test->value, NULL);
    if (test->kind == TEST_ATTRIBUTE && test->relation == '~' && g_str_equal(test->name, "class"))
      return g_strconcat(".", test->value, NULL);
  }
  return g_strdup("*");
}

static gboolean has_word(const char *list, const char *word) {
  for (gsize n; *(list = dc_svg_skip_space(list)); list += n) {
    n = strcspn(list, DC_SVG_SPACE);
    if (strncmp(list, word, n) == 0 && word[n] == '\0')
      return TRUE;
  }
  return FALSE;
}

static gboolean has_attribute(const Test *test, const DcSvgNode *node, guint64 *steps) {
  const char *value = dc_svg_node_get(node, test->name);
  *steps += node->n_attributes / BYTES_PER_STEP + (value ? strlen(value) / BYTES_PER_STEP : 0);
  if (!value || !test->relation)
    return value != NULL;
  switch (test->relation) {
  case '~':
    return has_word(value, test->value);
  case '^':
    return *test->value && g_str_has_prefix(value, test->value);
  case '$':
    return *test->value && g_str_has_suffix(value, test->value);
  case '*':
    return *test->value && strstr(value, test->value);
  case '|':
    return g_str_has_prefix(value, test->value) && strchr("-", value[strlen(test->value)]);
  default:
    return g_str_equal(value, test->value);
  }
}

static gboolean is_nth(const Test *test, gboolean from_end, const DcSvgNode *node, guint64 *steps) {
  double place = node->place;
  if (from_end || test->of_type) {
    place = 0;
    for (const DcSvgNode *each = node; each && (test->step != 0 || place <= test->offset);
         each = from_end ? each->next : each->previous, ++*steps)
      place += !test->of_type || each->name == node->name;
  }
  double n = test->step != 0 ? (place - test->offset) / test->step : -1;
  return place == test->offset || (n >= 0 && n == floor(n));
}

static gboolean passes(const Test *test, const DcSvgNode *node, guint64 *steps) {
  switch (test->kind) {
  case TEST_TYPE:
    return !test->name || dc_svg_node_is(node, test->name);
  case TEST_ATTRIBUTE:
    return has_attribute(test, node, steps);
  case TEST_NTH:
    return is_nth(test, test->from_end, node, steps) &&
           (!test->only || is_nth(test, TRUE, node, steps));
  case TEST_ROOT:
    return node->parent == NULL;
  case TEST_ANY_OF:
  case TEST_NONE_OF:
    for (guint i = 0; i < test->selectors->len; i++)
      if (dc_selector_matches(test->selectors->pdata[i], node, steps))
        return test->kind == TEST_ANY_OF;
    return test->kind == TEST_NONE_OF;
  default:
    return FALSE;
  }
}

static gboolean passes_all(const Test *tests, guint n, const DcSvgNode *node, guint64 *steps) {
  for (; n > 0 && tests[n - 1].kind != TEST_COMBINATOR; n--)
    if (++*steps > DC_LIMIT_STYLE_STEPS || !passes(&tests[n - 1], node, steps))
      return FALSE;
  if (n == 0)
    return TRUE;
  char relation = tests[n - 1].relation;
  do {
    node = relation == ' ' || relation == '>' ? node->parent : node->previous;
    if (node && passes_all(tests, n - 1, node, steps))
      return TRUE;
  } while (node && (relation == ' ' || relation == '~') && *steps <= DC_LIMIT_STYLE_STEPS);
  return FALSE;
}

gboolean dc_selector_matches(const DcSelector *selector, const DcSvgNode *node, guint64 *steps) {
  return passes_all((const Test *)selector->tests->data, selector->tests->len, node, steps);
}
