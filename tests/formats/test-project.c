#include "formats/project.h"
#include "geometry/validity.h"
#include "support/shapes.h"

/* Never edit this file: it stands for every project saved as version 1. */
#define VERSION_1 DC_SOURCE_DIR "/tests/formats/projects/version-1.diamondcut"

static DcProject *save_and_open(const DcProject *project, GPtrArray *warnings) {
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) bytes = dc_project_serialize(project);
  g_assert_true(dc_project_sniff(bytes));
  DcProject *opened = dc_project_parse(bytes, "test", warnings, &error);
  g_assert_no_error(error);
  return opened;
}

static void check_settings(const DcProject *project) {
  const DcRules *r = &project->rules;
  const DcOptions *o = &project->options;
  const DcPhoto *photo = &project->photo;
  g_assert_true(r->mirror && r->angle_min == -45 && r->angle_max == 45 && r->count == 2 && r->fill);
  g_assert_true(r->placement == DC_PLACEMENT_GREEDY && r->equal && r->kerf == 0.8 &&
                r->margin == 1.5);
  g_assert_true(r->min_size == 4 && r->max_size == 50 && r->value_exponent == 1.25);
  g_assert_true(o->method == DC_METHOD_VERTEX_ADDITION && o->gap == 0.01 &&
                o->breakpoint_width == 0.5);
  g_assert_true(o->time_limit == 12 && o->seed == 4000000000U && o->threads == 3 &&
                project->inches);
  g_assert_true(photo->place.offset.x == -3 && photo->place.offset.y == 4.5 &&
                photo->place.scale == 0.125);
  g_assert_true(photo->opacity == 0.5 && g_bytes_get_size(photo->image) == 67);
  g_assert_cmpmem(g_bytes_get_data(photo->image, NULL), 4, "\x89PNG", 4);
}

static void check_whole(const DcProject *project) {
  check_settings(project);
  const DcProjectDesign *designs = (const DcProjectDesign *)project->designs->data;
  g_assert_true(project->designs->len == 2 && designs[0].ratio == 1 && designs[0].sides == 4);
  g_assert_cmpstr(designs[0].library_id, ==, "polygon");
  g_assert_cmpstr(designs[1].name, ==, "Keil „süß“");
  g_assert_true(designs[1].price == 2.5 && designs[1].library_id == NULL);
  g_assert_true(project->pinned->len == 1 && g_array_index(project->pinned, DcDiamond, 0).pinned);
  const DcPlan *plan = project->plan;
  g_assert_nonnull(plan);
  g_assert_true(plan->status == DC_STATUS_FEASIBLE && plan->ending == DC_ENDING_STOPPED);
  g_assert_true(plan->method == DC_METHOD_VERTEX_ADDITION && plan->seconds == 0.25);
  g_assert_true(plan->scale_bound == 60 && plan->value_bound == 5000);
  g_assert_true(plan->z == 230 && plan->z_low == 229.875);
  g_assert_cmpfloat(plan->problem->stone->area, ==, 5980);
  g_assert_cmpfloat(dc_plan_area(plan), ==, 325);
  g_assert_cmpfloat(dc_diamonds_area(plan->greedy, plan->problem), ==, 244);
}

static void test_version_1(void) {
  g_autoptr(GError) error = NULL;
  g_autoptr(DcProject) project = dc_project_load(VERSION_1, NULL, &error);
  g_assert_no_error(error);
  check_whole(project);
  g_autoptr(DcProject) again = save_and_open(project, NULL);
  check_whole(again);
}

static void test_exact_numbers(void) {
  const DcPoint awkward[] = {
      {-0.0, 0.1}, {1e17, -1e21}, {1e22, 4e-324}, {DBL_MAX, -DBL_MIN}, {1e-10, 1e16}};
  g_autoptr(GRand) random = g_rand_new_with_seed(3);
  g_autoptr(DcProject) project = dc_project_new();
  g_array_append_vals(project->stone, awkward, G_N_ELEMENTS(awkward));
  for (int i = 0; i < 1000; i++) {
    DcPoint point = dc_point_polar(exp(g_rand_double_range(random, -50, 50)), i);
    g_array_append_val(project->stone, point);
  }
  g_autoptr(DcProject) opened = save_and_open(project, NULL);
  g_assert_cmpmem(opened->stone->data, opened->stone->len * sizeof(DcPoint), project->stone->data,
                  project->stone->len * sizeof(DcPoint));
}

static void expect_unsolvable(const DcProject *project, GQuark domain, int code) {
  g_autoptr(GError) error = NULL;
  g_autoptr(DcProject) opened = save_and_open(project, NULL);
  g_assert_null(dc_project_to_problem(opened, &error));
  g_assert_error(error, domain, code);
}

static void test_unfinished(void) {
  const DcPoint bow_tie[] = {{0, 0}, {9, 9}, {9, 0}, {0, 9}};
  g_autoptr(DcProject) project = dc_project_new();
  expect_unsolvable(project, DC_PROJECT_ERROR, DC_PROJECT_ERROR_UNFINISHED);
  g_array_append_vals(project->stone, bow_tie, 4);
  dc_project_add_design(project, "a \"b\" \\ 'c' /\n\x01\x1f", (DcRing){bow_tie, 3}, 1);
  expect_unsolvable(project, DC_SHAPE_ERROR, DC_SHAPE_ERROR_CROSSING);
  g_array_set_size(project->stone, 3);
  project->rules.fill = TRUE;
  expect_unsolvable(project, DC_PROBLEM_ERROR, DC_PROBLEM_ERROR_RULES);
  dc_project_add_flaw(project, (DcRing){bow_tie, 1});
  expect_unsolvable(project, DC_SHAPE_ERROR, DC_SHAPE_ERROR_NO_AREA);
}

static DcProject *solved_project(double scale) {
  g_autoptr(DcProblem) problem =
      dc_test_problem(dc_test_rectangle(0, 0, 20, 10), dc_test_rectangle(0, 0, 1, 1));
  g_autoptr(DcPlan) plan = dc_plan_new(problem, DC_METHOD_SEARCH);
  DcOptions options = dc_options_default(DC_METHOD_SEARCH);
  g_array_append_vals(plan->diamonds, &(DcDiamond){.pose.scale = scale}, 1);
  plan->status = DC_STATUS_OPTIMAL;
  return dc_project_from_problem(problem, &options, plan);
}

static void expect_dropped(DcProject *taken, const char *words) {
  g_autoptr(DcProject) project = taken;
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(DcProject) opened = save_and_open(project, warnings);
  g_assert_null(opened->plan);
  g_assert_cmpuint(warnings->len, ==, 1);
  g_assert_nonnull(strstr(warnings->pdata[0], words));
}

static void test_plan_is_verified(void) {
  g_autoptr(DcProject) sound = solved_project(10);
  g_autoptr(DcProject) opened = save_and_open(sound, NULL);
  g_assert_true(opened->plan->status == DC_STATUS_OPTIMAL && isinf(opened->plan->value_bound));
  expect_dropped(solved_project(10.001), "does not fit");
  DcProject *pinned = solved_project(10);
  g_array_append_vals(pinned->pinned, &(DcDiamond){.pose = {5, .offset = {12, 0}}, .pinned = TRUE},
                      1);
  expect_dropped(pinned, "made for other");
}

static void test_plan_that_fits_is_kept(void) {
  g_autoptr(DcProject) project = solved_project(10);
  project->plan->value_bound = 100;
  g_array_index(project->stone, DcPoint, 2).y = 10.25;
  g_autoptr(GBytes) saved = dc_project_serialize(project);
  g_autoptr(GString) text =
      g_string_new_len(g_bytes_get_data(saved, NULL), (gssize)g_bytes_get_size(saved));
  g_assert_cmpuint(g_string_replace(text, "10.25", "30", 0), ==, 1);
  g_autoptr(GBytes) edited = g_bytes_new(text->str, text->len);
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(DcProject) opened = dc_project_parse(edited, "test", warnings, NULL);
  g_assert_cmpfloat(dc_plan_area(opened->plan), ==, 100);
  g_assert_true(opened->plan->status == DC_STATUS_FEASIBLE && isinf(opened->plan->value_bound));
  g_assert_nonnull(strstr(warnings->pdata[0], "a better one may exist"));
}

/* The plan's own stone stands for what another GEOS made of a flaw that crosses the edge. */
static void test_claim_outlasts_geos(void) {
  g_autoptr(DcProject) project = solved_project(10);
  g_autoptr(DcShape) flaw = dc_test_rectangle(18, 2, 3, 3);
  dc_project_add_flaw(project, flaw->rings[0]);
  g_autoptr(DcProject) opened = save_and_open(project, NULL);
  g_assert_cmpint(opened->plan->status, ==, DC_STATUS_OPTIMAL);
}

static void test_overlapping_flaws(void) {
  g_autoptr(DcProject) project = solved_project(1);
  for (int x = 16; x <= 18; x += 2) {
    g_autoptr(DcShape) flaw = dc_test_rectangle(x, 2, 3, 3);
    dc_project_add_flaw(project, flaw->rings[0]);
  }
  g_autoptr(DcProblem) problem = dc_project_to_problem(project, NULL);
  g_assert_cmpfloat(problem->stone->area, ==, 188);
}

static void expect_refusal(const char *from, const char *to, int code, const char *words) {
  g_autofree char *contents = NULL;
  g_assert_true(g_file_get_contents(VERSION_1, &contents, NULL, NULL));
  g_autoptr(GString) text = g_string_new(contents);
  g_assert_cmpuint(g_string_replace(text, from, to, 1), ==, 1);
  g_autoptr(GBytes) bytes = g_bytes_new(text->str, text->len);
  g_autoptr(GError) error = NULL;
  g_assert_null(dc_project_parse(bytes, "test", NULL, &error));
  g_assert_error(error, DC_PROJECT_ERROR, code);
  g_assert_true(g_str_has_prefix(error->message, "test: ") && strstr(error->message, words));
}

static void test_refusals(void) {
  g_autofree char *deep = g_strnfill(100000, '[');
  expect_refusal("\"version\": 1", "\"version\": 4", DC_PROJECT_ERROR_NEWER, "newer");
  expect_refusal("diamondcut-project", "other", DC_PROJECT_ERROR_DAMAGED,
                 "not a Diamondcut project");
  expect_refusal("\"}\n}", "", DC_PROJECT_ERROR_DAMAGED, "truncated");
  expect_refusal("[100.5, 0]", "[100.5]", DC_PROJECT_ERROR_DAMAGED, "“stone”");
  expect_refusal("\"flaws\"", "\"flows\"", DC_PROJECT_ERROR_DAMAGED, "“flaws”");
  expect_refusal("0.8", "\"0.8\"", DC_PROJECT_ERROR_DAMAGED, "“kerf”");
  expect_refusal("\"cut\": 0", "\"cut\": 2", DC_PROJECT_ERROR_DAMAGED, "“pinned”");
  expect_refusal("\"}\n}", "\"}\n}{\"version\": 1}", DC_PROJECT_ERROR_DAMAGED, "plain JSON");
  expect_refusal("[100.5, 0]", deep, DC_PROJECT_ERROR_DAMAGED, "nested");
  const char *escapes[] = {"\\ud800", "\\ud800\\u0041", "\\udc00", "\\u12", "\\1"};
  for (guint i = 0; i < G_N_ELEMENTS(escapes); i++) {
    g_autofree char *hidden = g_strdup_printf("{\"a\":\"%s\"x\",\"b\":%s", escapes[i], deep);
    expect_refusal("{", hidden, DC_PROJECT_ERROR_DAMAGED, "plain JSON");
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/project/version-1", test_version_1);
  g_test_add_func("/project/exact-numbers", test_exact_numbers);
  g_test_add_func("/project/unfinished", test_unfinished);
  g_test_add_func("/project/plan-is-verified", test_plan_is_verified);
  g_test_add_func("/project/plan-that-fits-is-kept", test_plan_that_fits_is_kept);
  g_test_add_func("/project/claim-outlasts-geos", test_claim_outlasts_geos);
  g_test_add_func("/project/overlapping-flaws", test_overlapping_flaws);
  g_test_add_func("/project/refusals", test_refusals);
  return g_test_run();
}
