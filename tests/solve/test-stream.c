/* The iterates that solvers stream, and runs that end early. */
#include "model/verify.h"
#include "solve/solve.h"
#include "support/plans.h"
#include "support/shapes.h"
#include "support/trials.h"

typedef struct {
  GPtrArray *iterates;
  GCancellable *cancellable;
  guint stop_after; /* 0 for never */
  DcPlan *plan;
} Watch;

static void keep(const DcIterate *iterate, gpointer data) {
  Watch *watch = data;
  g_ptr_array_add(watch->iterates, dc_iterate_ref(iterate));
  if (watch->iterates->len == watch->stop_after)
    g_cancellable_cancel(watch->cancellable);
}

static Watch watch_solve(const DcProblem *problem, DcOptions options, guint stop_after) {
  Watch watch = {g_ptr_array_new_with_free_func((GDestroyNotify)dc_iterate_unref),
                 g_cancellable_new(), stop_after, NULL};
  options.time_limit = 600;
  watch.plan = dc_solve(problem, &options, watch.cancellable, keep, &watch, NULL);
  g_assert_nonnull(watch.plan);
  g_assert_true(dc_diamonds_verify(watch.plan->diamonds, problem, NULL));
  return watch;
}

static void clear_watch(Watch *watch) {
  g_ptr_array_unref(watch->iterates);
  g_object_unref(watch->cancellable);
  dc_plan_unref(watch->plan);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Watch, clear_watch)

static DcProblem *notch_problem(void) {
  return dc_test_problem(dc_test_notched_stone(), dc_test_gem());
}

static double best_scale(const DcProblem *problem) {
  DcOptions options = dc_options_default(DC_METHOD_SEARCH);
  g_autoptr(DcPlan) plan = dc_test_solve(problem, &options, 0);
  return dc_test_scale(plan);
}

static void assert_sound_stream(const Watch *watch, double best) {
  const DcProblem *problem = watch->plan->problem;
  double bound = INFINITY;
  for (guint i = 0; i < watch->iterates->len; i++) {
    const DcIterate *iterate = watch->iterates->pdata[i];
    g_assert_cmpuint(iterate->step, ==, i);
    g_assert_cmpfloat(iterate->bound, <=, bound);
    g_assert_cmpfloat(iterate->bound, >=, best);
    g_assert_true(dc_diamonds_verify(iterate->best, problem, NULL));
    bound = iterate->bound;
  }
}

static void test_vertex_lies_between_crossings(void) {
  g_autoptr(DcProblem) problem = notch_problem();
  g_auto(Watch) watch = watch_solve(problem, dc_options_default(DC_METHOD_VERTEX_ADDITION), 0);
  assert_sound_stream(&watch, best_scale(problem));
  const DcIterate *first = watch.iterates->pdata[0];
  g_assert_cmpint(first->kind, ==, DC_ITERATE_RELAXED);
  g_assert_false(dc_diamonds_verify(first->relaxed, problem, NULL));
  g_assert_cmpuint(first->milp->n_binaries, ==, 10);
  g_assert_cmpuint(first->crossings->len, ==, 2);
  g_assert_cmpuint(first->added->len, ==, 1);
  const DcPoint *crossings = (const DcPoint *)first->crossings->data;
  DcPoint added = g_array_index(first->added, DcPoint, 0);
  g_assert_cmpfloat(dc_point_distance(added, dc_point_lerp(crossings[0], crossings[1], 0.5)), <,
                    1e-9);
  g_assert_false(dc_shape_contains(problem->stone, added));
  g_assert_cmpint(watch.plan->status, ==, DC_STATUS_OPTIMAL);
}

/* Holding the tip of a narrow notch out as a flaw does not take the place of the paper's step. */
static void test_narrow_notch_gains_vertices(void) {
  g_autoptr(DcProblem) problem = dc_test_problem(
      DC_TEST_SHAPE({0, 0}, {38, 0}, {40, 25}, {42, 0}, {80, 0}, {80, 50}, {0, 50}), dc_test_gem());
  g_auto(Watch) watch = watch_solve(problem, dc_options_default(DC_METHOD_VERTEX_ADDITION), 0);
  const DcIterate *first = watch.iterates->pdata[0];
  g_assert_true(first->actions & DC_ACTION_CLEARED_FLAW);
  g_assert_cmpuint(first->added->len, ==, 1);
}

static void test_published_bound(void) {
  g_autoptr(DcProblem) problem = dc_test_problem(dc_test_regular(5, 50), dc_test_gem());
  double best = best_scale(problem), looser = INFINITY;
  for (int halvings = 0; halvings < 3; halvings++) {
    DcOptions options = dc_options_default(DC_METHOD_VERTEX_ADDITION);
    double width = options.breakpoint_width = 4.0 / (1 << halvings);
    g_auto(Watch) watch = watch_solve(problem, options, 0);
    const DcPlan *plan = watch.plan;
    assert_sound_stream(&watch, best);
    g_assert_cmpfloat(plan->z, >=, best * best);
    g_assert_cmpfloat(plan->z_low, <=, best * best);
    g_assert_cmpfloat_with_epsilon(plan->z - plan->z_low, width * width / 2, 1e-3);
    g_assert_cmpfloat(plan->z, <, looser);
    g_assert_cmpint(plan->status, ==, DC_STATUS_FEASIBLE);
    looser = plan->z;
  }
}

static void test_published_notch(void) {
  g_autoptr(DcProblem) problem = notch_problem();
  DcOptions options = dc_options_default(DC_METHOD_VERTEX_ADDITION);
  options.breakpoint_width = 3;
  g_auto(Watch) watch = watch_solve(problem, options, 0);
  double best = best_scale(problem);
  assert_sound_stream(&watch, best);
  g_assert_cmpuint(((const DcIterate *)watch.iterates->pdata[2])->carried->len, ==, 2);
  g_assert_cmpfloat(watch.plan->z_low, <=, best * best);
  g_assert_cmpfloat(watch.plan->z, >=, best * best);
}

static void test_absurd_breakpoints(void) {
  g_autoptr(DcProblem) problem = notch_problem();
  DcOptions options = dc_options_default(DC_METHOD_VERTEX_ADDITION);
  options.breakpoint_width = 1e-9;
  g_autoptr(GError) error = NULL;
  g_assert_null(dc_solve(problem, &options, NULL, NULL, NULL, &error));
  g_assert_error(error, DC_PROBLEM_ERROR, DC_PROBLEM_ERROR_RULES);
}

static void test_stop_keeps_a_plan(void) {
  g_autoptr(DcProblem) problem =
      dc_test_problem(dc_test_random_stone(3, 60, 0.2, 3), dc_test_hook());
  double best = best_scale(problem);
  for (DcMethod method = DC_METHOD_SEARCH; method <= DC_METHOD_VERTEX_ADDITION; method++) {
    g_auto(Watch) watch = watch_solve(problem, dc_options_default(method), 1);
    assert_sound_stream(&watch, best);
    g_assert_cmpint(watch.plan->status, ==, DC_STATUS_FEASIBLE);
    g_assert_cmpint(watch.plan->ending, ==, DC_ENDING_STOPPED);
    g_assert_cmpfloat(watch.plan->scale_bound, >=, best);

    DcOptions options = dc_options_default(method);
    options.time_limit = 1e-9;
    g_autoptr(DcPlan) hurried = dc_test_solve(problem, &options, 0);
    g_assert_cmpint(hurried->status, ==, DC_STATUS_FEASIBLE);
    g_assert_cmpint(hurried->ending, ==, DC_ENDING_TIME_LIMIT);
    g_assert_cmpfloat(hurried->scale_bound, >=, best);
  }
}

static gpointer solve_notch(gpointer data) {
  g_autoptr(DcProblem) problem = notch_problem();
  DcOptions options = dc_options_default(DC_METHOD_VERTEX_ADDITION);
  return dc_test_solve(problem, &options, 0);
}

static void test_cbc_on_two_threads(void) {
  GThread *other = g_thread_new("other", solve_notch, NULL);
  g_autoptr(DcPlan) mine = solve_notch(NULL);
  g_autoptr(DcPlan) theirs = g_thread_join(other);
  g_assert_cmpint(mine->status, ==, DC_STATUS_OPTIMAL);
  g_assert_cmpfloat(mine->scale_bound, ==, theirs->scale_bound);
}

/* Greedy takes the widest part of the barrel, and leaves no room for a second square of 40. */
static void test_pair(void) {
  g_autoptr(DcProblem) problem =
      dc_test_problem(DC_TEST_SHAPE({5, 7}, {45, 5}, {85, 7}, {85, 47}, {45, 49}, {5, 47}),
                      dc_test_rectangle(0, 0, 1, 1));
  problem->rules.count = 2;
  g_auto(Watch) watch = watch_solve(problem, dc_options_default(DC_METHOD_VERTEX_ADDITION), 0);
  g_assert_cmpfloat(dc_diamonds_area(watch.plan->greedy, problem), <, 2200);
  g_assert_cmpfloat(dc_plan_area(watch.plan), >, 3199.99);
  guint parted = 0;
  for (guint i = 0; i < watch.iterates->len; i++) {
    const DcIterate *iterate = watch.iterates->pdata[i];
    if (iterate->actions & DC_ACTION_PARTED_PAIR) {
      g_assert_cmpuint(iterate->relaxed->len, ==, 2);
      g_assert_false(dc_diamonds_verify(iterate->relaxed, problem, NULL));
      parted++;
    }
  }
  g_assert_cmpuint(parted, >, 0);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/stream/vertex-lies-between-crossings", test_vertex_lies_between_crossings);
  g_test_add_func("/stream/narrow-notch-gains-vertices", test_narrow_notch_gains_vertices);
  g_test_add_func("/stream/published-bound", test_published_bound);
  g_test_add_func("/stream/published-notch", test_published_notch);
  g_test_add_func("/stream/absurd-breakpoints", test_absurd_breakpoints);
  g_test_add_func("/stream/stop-keeps-a-plan", test_stop_keeps_a_plan);
  g_test_add_func("/stream/cbc-on-two-threads", test_cbc_on_two_threads);
  g_test_add_func("/stream/pair", test_pair);
  return g_test_run();
}
