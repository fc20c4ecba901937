#include <glib/gstdio.h>

#include "app/edit/number.h"
#include "app/edit/recovery.h"
#include "desk.h"

static void set_kerf(Desk *desk, double kerf, gconstpointer key) {
  DcProject *draft = dc_document_draft(desk->document);
  draft->rules.kerf = kerf;
  dc_document_commit_merged(desk->document, draft, key);
}

static void test_history(Desk *desk, gconstpointer data) {
  set_kerf(desk, 0, NULL);
  g_assert_false(dc_document_can_undo(desk->document));
  set_kerf(desk, 1, NULL);
  set_kerf(desk, 2, NULL);
  g_assert_true(dc_document_is_modified(desk->document));
  dc_document_undo(desk->document);
  g_assert_cmpfloat(desk_project(desk)->rules.kerf, ==, 1);
  dc_document_undo(desk->document);
  g_assert_false(dc_document_is_modified(desk->document));
  dc_document_redo(desk->document);
  g_assert_cmpfloat(desk_project(desk)->rules.kerf, ==, 1);
  set_kerf(desk, 3, NULL);
  g_assert_false(dc_document_can_redo(desk->document));
}

static void test_gesture(Desk *desk, gconstpointer data) {
  dc_document_begin_gesture(desk->document);
  set_kerf(desk, 1, NULL);
  set_kerf(desk, 2, NULL);
  g_assert_false(dc_document_can_undo(desk->document));
  dc_document_end_gesture(desk->document);

  dc_document_begin_gesture(desk->document);
  set_kerf(desk, 5, NULL);
  dc_document_cancel_gesture(desk->document);
  g_assert_cmpfloat(desk_project(desk)->rules.kerf, ==, 2);
  g_assert_false(dc_document_can_redo(desk->document));
  dc_document_undo(desk->document);
  g_assert_cmpfloat(desk_project(desk)->rules.kerf, ==, 0);
}

static void test_edit_while_saving(Desk *desk, gconstpointer data) {
  set_kerf(desk, 1, NULL);
  guint64 written = dc_document_get_revision(desk->document);
  set_kerf(desk, 2, NULL);
  dc_document_mark_saved(desk->document, written, "a", "/a");
  g_assert_true(dc_document_is_modified(desk->document));
  dc_document_undo(desk->document);
  g_assert_false(dc_document_is_modified(desk->document));

  desk_load(desk, dc_test_notched_stone());
  dc_document_mark_saved(desk->document, written, "a", "/a");
  g_assert_null(dc_document_get_path(desk->document));
}

static void test_plan_follows_problem(Desk *desk, gconstpointer data) {
  desk_set_count(desk, 1);
  const DcPlan *plan = desk_solve(desk);
  DcProject *draft = dc_document_draft(desk->document);
  draft->inches = TRUE;
  dc_document_commit(desk->document, draft);
  g_assert_true(desk_project(desk)->plan == plan);
  set_kerf(desk, 1, NULL);
  g_assert_null(desk_project(desk)->plan);
  dc_document_undo(desk->document);
  g_assert_true(desk_project(desk)->plan == plan);
}

static void test_remove_design(Desk *desk, gconstpointer data) {
  g_autoptr(DcProject) draft = dc_document_draft(desk->document);
  for (guint design = 0; design < 3; design++) {
    dc_draft_set_library_design(draft, design, &(DcLibraryShape){"polygon", .sides = 3 + design});
    DcDiamond diamond = {design, {.scale = design + 1}, .pinned = TRUE};
    g_array_append_val(draft->pinned, diamond);
  }
  dc_draft_remove_design(draft, 1);
  g_assert_cmpuint(draft->pinned->len, ==, 2);
  const DcDiamond *last = &g_array_index(draft->pinned, DcDiamond, 1);
  g_assert_cmpfloat(last->pose.scale, ==, 3);
  g_assert_cmpuint(dc_draft_design(draft, last->design)->sides, ==, 5);
  g_assert_cmpstr(dc_draft_design(desk_project(desk), 0)->library_id, ==, "princess");
}

static guint count_files(const char *folder, const char *suffix) {
  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
  guint n = 0;
  for (const char *name; (name = g_dir_read_name(listing));)
    n += g_str_has_suffix(name, suffix);
  return n;
}

static void test_recovery(Desk *desk, gconstpointer data) {
  g_autofree char *folder = g_dir_make_tmp("diamondcut-XXXXXX", NULL);
  DcRecovery *recovery = dc_recovery_new(folder);
  dc_recovery_follow(recovery, desk->document);
  dc_document_mark_saved(desk->document, dc_document_get_revision(desk->document), "Slab",
                         "/a\nb.diamondcut");
  set_kerf(desk, 1.5, NULL);
  while (count_files(folder, DC_PROJECT_SUFFIX) == 0)
    g_main_context_iteration(NULL, FALSE);

  g_autoptr(GPtrArray) while_alive = dc_recovery_claim_orphans(folder);
  g_assert_cmpuint(while_alive->len, ==, 0);
  dc_recovery_free(recovery);
  GPtrArray *orphans = dc_recovery_claim_orphans(folder);
  g_assert_cmpuint(orphans->len, ==, 1);
  g_assert_cmpstr(dc_recovery_get_name(orphans->pdata[0]), ==, "Slab");
  g_assert_cmpstr(dc_recovery_get_path(orphans->pdata[0]), ==, "/a\nb.diamondcut");
  g_autoptr(DcProject) copy = dc_project_load(dc_recovery_get_copy(orphans->pdata[0]), NULL, NULL);
  g_assert_true(dc_draft_equal(copy, desk_project(desk)));

  dc_recovery_follow(orphans->pdata[0], desk->document);
  dc_document_undo(desk->document);
  g_ptr_array_unref(orphans);
  g_assert_no_errno(g_rmdir(folder));
}

static void test_numbers(void) {
  const struct {
    double value;
    int digits;
    const char *text;
  } shown[] = {{100, 3, "100"}, {100, 0, "100"}, {0.12345, 3, "0.123"}, {-1e-9, 3, "0"}};
  for (guint i = 0; i < G_N_ELEMENTS(shown); i++) {
    g_autofree char *text = dc_number_format(shown[i].value, shown[i].digits);
    g_assert_cmpstr(text, ==, shown[i].text);
  }
  double value;
  g_assert_true(dc_number_parse(" −1,25 ", NULL, &value));
  g_assert_cmpfloat(value, ==, -1.25);
  g_assert_true(dc_number_parse("30 °", "°", &value));
  g_assert_cmpfloat(value, ==, 30);
  const char *refused[] = {"", "1.2.3", "1,234.5", "nan", "1e999", "3 mm", "1/0", "1 2", "0x10"};
  for (guint i = 0; i < G_N_ELEMENTS(refused); i++)
    g_assert_false(dc_number_parse(refused[i], "°", &value));
}

static void test_lengths(void) {
  const struct {
    const char *text;
    DcUnit unit;
    double value;
  } read[] = {{"70 mm", DC_UNIT_MM, 70},      {"3in", DC_UNIT_MM, 76.2},
              {"1/8", DC_UNIT_INCH, 0.125},   {"1/8\"", DC_UNIT_MM, 3.175},
              {"1 1/2 IN", DC_UNIT_MM, 38.1}, {"1-1/2", DC_UNIT_INCH, 1.5},
              {"-2½", DC_UNIT_MM, -2.5},      {"2,54cm", DC_UNIT_INCH, 1}};
  double value;
  for (guint i = 0; i < G_N_ELEMENTS(read); i++) {
    g_assert_true(dc_number_parse_length(read[i].text, read[i].unit, &value));
    g_assert_cmpfloat_with_epsilon(value, read[i].value, 1e-12);
  }
  const char *refused[] = {"mm", "3 miles", "70 mm 5", "18x13", "1/", "1e308 m"};
  for (guint i = 0; i < G_N_ELEMENTS(refused); i++)
    g_assert_false(dc_number_parse_length(refused[i], DC_UNIT_MM, &value));
}

static gboolean is_modified_by_solving_for(Desk *desk, double seconds) {
  g_autoptr(DcProblem) problem = dc_project_to_problem(desk_project(desk), NULL);
  g_autoptr(DcPlan) plan = dc_plan_new(problem, DC_METHOD_SEARCH);
  plan->seconds = seconds;
  dc_document_set_plan(desk->document, plan);
  return dc_document_is_modified(desk->document);
}

static void test_long_solve_is_unsaved_work(Desk *desk, gconstpointer data) {
  g_assert_false(is_modified_by_solving_for(desk, 10));
  g_assert_true(is_modified_by_solving_for(desk, 60));
  dc_document_mark_saved(desk->document, dc_document_get_revision(desk->document), "Job", "job");
  g_assert_false(is_modified_by_solving_for(desk, 1));
  g_assert_true(is_modified_by_solving_for(desk, 10));
}

static void test_undo_takes_back_an_imported_name(Desk *desk, gconstpointer data) {
  g_autoptr(DcShape) stone = DC_TEST_SHAPE({0, 0}, {10, 0}, {0, 10});
  DcProject *draft = dc_document_draft(desk->document);
  dc_draft_set_shape(draft, DC_SUBJECT_STONE, stone, NULL);
  dc_document_commit_import(desk->document, draft, "Other");
  desk_set_count(desk, 2);
  g_assert_cmpstr(dc_document_get_name(desk->document), ==, "Other");
  dc_document_undo(desk->document);
  dc_document_undo(desk->document);
  g_assert_cmpstr(dc_document_get_name(desk->document), ==, "Test");
  dc_document_redo(desk->document);
  g_assert_cmpstr(dc_document_get_name(desk->document), ==, "Other");
}

static void test_stock_sizes(void) {
  g_autoptr(DcProject) draft = dc_draft_new();
  g_autoptr(DcShape) own = dc_shape_new_outline((DcPoint[]){{0, 0}, {4, 0}, {0, 3}}, 3);
  dc_draft_set_shape(draft, 0, own, "wedge");
  dc_draft_set_stock_size(draft, 0, 12);
  DcLibraryShape hexagon = {"polygon", .sides = 6};
  dc_library_set_size(&hexagon, (DcPoint){30, 30});
  dc_draft_set_library_design(draft, 0, &hexagon);
  g_assert_cmpfloat_with_epsilon(dc_draft_library_shape(draft, 0).width, 15 * sqrt(3), 1e-9);
  dc_draft_take_from_shelf(draft, 0, 0);
  g_assert_cmpfloat(dc_draft_design(draft, 0)->size, ==, 12);

  /* Without its stock size, a fill needs a least size. */
  dc_draft_set_outline(draft, DC_SUBJECT_STONE,
                       (DcRing){(DcPoint[]){{0, 0}, {100, 0}, {0, 50}}, 3});
  draft->rules.fill = TRUE;
  dc_draft_set_library_design(draft, 0, &(DcLibraryShape){.id = "round"});
  g_assert_cmpfloat(draft->rules.min_size, ==, 20);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  desk_add_test("/document/history", test_history);
  desk_add_test("/document/gesture", test_gesture);
  desk_add_test("/document/edit-while-saving", test_edit_while_saving);
  desk_add_test("/document/plan-follows-problem", test_plan_follows_problem);
  desk_add_test("/document/remove-design", test_remove_design);
  desk_add_test("/document/recovery", test_recovery);
  g_test_add_func("/document/numbers", test_numbers);
  g_test_add_func("/document/lengths", test_lengths);
  desk_add_test("/document/imported-name", test_undo_takes_back_an_imported_name);
  desk_add_test("/document/long-solve", test_long_solve_is_unsaved_work);
  g_test_add_func("/document/stock-sizes", test_stock_sizes);
  return g_test_run();
}
