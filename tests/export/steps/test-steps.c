#include <gio/gio.h>
#include <libxml/parser.h>
#include <libxml/xpath.h>

#include "export/steps/steps.h"
#include "support/recordings.h"
#include "support/shapes.h"
#include "wording/caption.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlDoc, xmlFreeDoc)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlXPathContext, xmlXPathFreeContext)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlXPathObject, xmlXPathFreeObject)

/* Fontconfig keeps its caches behind offsets, which LeakSanitizer does not follow. */
const char *__lsan_default_suppressions(void) {
  return "leak:libfontconfig\n";
}

static xmlDoc *render_svg(const DcRecording *recording) {
  g_autoptr(GBytes) bytes = dc_steps_render_svg(recording);
  const char *text = g_bytes_get_data(bytes, NULL);
  g_assert_false(g_regex_match_simple("\\b(nan|inf)\\b|<script", text, 0, 0));
  xmlDoc *svg = xmlReadMemory(text, (int)g_bytes_get_size(bytes), NULL, NULL, XML_PARSE_NONET);
  g_assert_nonnull(svg);
  return svg;
}

static xmlXPathObject *evaluate(xmlDoc *svg, const char *path) {
  g_autoptr(xmlXPathContext) context = xmlXPathNewContext(svg);
  return xmlXPathEvalExpression((const xmlChar *)path, context);
}

static GStrv list_of(xmlNode *node, const char *name) {
  xmlChar *value = xmlGetProp(node, (const xmlChar *)name);
  GStrv list = g_strsplit(value ? (char *)value : "", ";", 0);
  xmlFree(value);
  return list;
}

/* A browser drops an animation whose lists disagree, without a word. */
static void check_animations(xmlDoc *svg) {
  g_autoptr(xmlXPathObject) found = evaluate(svg, "//*[@keyTimes]");
  for (int i = 0; i < xmlXPathNodeSetGetLength(found->nodesetval); i++) {
    xmlNode *node = found->nodesetval->nodeTab[i];
    g_auto(GStrv) times = list_of(node, "keyTimes");
    g_auto(GStrv) values = list_of(node, "values");
    g_auto(GStrv) splines = list_of(node, "keySplines");
    guint n = g_strv_length(times);
    g_assert_cmpuint(g_strv_length(values), ==, n);
    g_assert_cmpstr(times[0], ==, "0");
    for (guint k = 1; k < n; k++) {
      g_assert_cmpfloat(g_ascii_strtod(times[k], NULL), >=, g_ascii_strtod(times[k - 1], NULL));
      g_assert_cmpfloat(g_ascii_strtod(times[k], NULL), <=, 1);
    }
    if (splines[0]) {
      g_assert_cmpuint(g_strv_length(splines), ==, n - 1);
      g_assert_cmpstr(times[n - 1], ==, "1");
    }
  }
}

static void check_pdf(const DcRecording *recording) {
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) pdf = dc_steps_render_pdf(recording, &error);
  g_autoptr(GBytes) output = NULL;
  g_assert_no_error(error);
  g_autoptr(GSubprocess) reader =
      g_subprocess_new(G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE, &error,
                       "pdftotext", "-raw", "-", "-", NULL);
  g_assert_no_error(error);
  g_assert_true(g_subprocess_communicate(reader, pdf, NULL, &output, NULL, NULL));
  g_autofree char *text = g_strndup(g_bytes_get_data(output, NULL), g_bytes_get_size(output));
  g_auto(GStrv) pages = g_strsplit(text, "\f", 0);
  g_assert_cmpuint(g_strv_length(pages), ==, recording->steps->len + 1);
  for (guint i = 0; i < recording->steps->len; i++) {
    g_autofree char *counter = dc_caption_counter(recording, i);
    g_assert_nonnull(strstr(pages[i], counter));
  }
}

static void check_both(const DcRecording *recording) {
  g_autoptr(DcRecording) excerpt = dc_recording_excerpt(recording, DC_STEPS_MAX_FRAMES);
  g_autoptr(xmlDoc) svg = render_svg(excerpt);
  g_autoptr(xmlXPathObject) counters = evaluate(svg, "count(//*[starts-with(text(), 'Step ')])");
  g_assert_cmpfloat(counters->floatval, ==, excerpt->steps->len);
  check_animations(svg);
  check_pdf(excerpt);
}

static void test_short_run(void) {
  g_autoptr(DcRecording) recording = dc_test_short_recording();
  g_autoptr(xmlDoc) svg = render_svg(recording);
  g_autoptr(xmlXPathObject) scales = evaluate(svg, "string(//*[@type='scale']/@values)");
  g_autoptr(xmlXPathObject) still =
      evaluate(svg, "string(//*[@opacity='1']/*[starts-with(text(), 'Step ')])");
  g_assert_cmpstr((char *)scales->stringval, ==, "1;1;0.8;0.8");
  g_assert_cmpstr((char *)still->stringval, ==, "Step 1 of 3");
  check_both(recording);
}

static void test_real_runs(void) {
  for (guint seed = 0; seed < 4; seed++) {
    g_autoptr(DcProblem) problem =
        dc_test_problem(dc_test_random_stone(seed, 8, 0, seed / 2), dc_test_gem());
    DcOptions options = dc_options_default(seed % 2 ? DC_METHOD_SEARCH : DC_METHOD_VERTEX_ADDITION);
    options.gap = 0.05;
    problem->rules.count = 1 + seed / 2;
    problem->rules.placement = DC_PLACEMENT_GREEDY;
    g_autoptr(DcRecording) recording = dc_test_record(problem, &options);
    g_assert_cmpuint(recording->steps->len, >, 1);
    check_both(recording);
  }
}

static void test_nothing_fits(void) {
  g_autoptr(DcProblem) problem = dc_test_slotted_problem();
  DcOptions options = dc_options_default(DC_METHOD_VERTEX_ADDITION);
  problem->rules.min_size = 500;
  g_autoptr(DcRecording) recording = dc_test_record(problem, &options);
  check_both(recording);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/steps-export/short-run", test_short_run);
  g_test_add_func("/steps-export/real-runs", test_real_runs);
  g_test_add_func("/steps-export/nothing-fits", test_nothing_fits);
  return g_test_run();
}
