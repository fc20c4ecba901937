#include "app/worker.h"
#include "support/shapes.h"

typedef struct {
  DcWorker *worker;
  guint iterates, endings;
  gboolean stop_at_first, drop_at_first;
  DcPlan *plan;
  GError *error;
} Listener;

static void on_iterates(GPtrArray *iterates, gpointer data) {
  Listener *listener = data;
  g_assert_true(g_main_context_is_owner(NULL));
  g_assert_nonnull(listener->worker);
  g_assert_cmpuint(listener->endings, ==, 0);
  for (guint i = 0; i < iterates->len; i++)
    g_assert_cmpuint(((DcIterate *)iterates->pdata[i])->step, ==, listener->iterates++);
  if (listener->stop_at_first)
    dc_worker_stop(listener->worker);
  if (listener->drop_at_first)
    g_clear_pointer(&listener->worker, dc_worker_drop);
}

static void on_done(DcPlan *plan, const GError *error, gpointer data) {
  Listener *listener = data;
  g_assert_nonnull(listener->worker);
  listener->endings++;
  listener->plan = plan ? dc_plan_ref(plan) : NULL;
  listener->error = error ? g_error_copy(error) : NULL;
  g_clear_pointer(&listener->worker, dc_worker_drop);
}

/* GApplication insists on a handler. */
static void on_activate(void) {
}

/* An application runs for as long as a worker holds it, so afterwards nothing more can come. */
static void run(Listener *listener, DcProblem *taken, const DcOptions *options) {
  g_autoptr(DcProblem) problem = taken;
  g_autoptr(GApplication) application = g_application_new(NULL, G_APPLICATION_NON_UNIQUE);
  g_application_set_default(application);
  g_signal_connect(application, "activate", G_CALLBACK(on_activate), NULL);
  listener->worker = dc_worker_start(problem, options, on_iterates, on_done, listener);
  g_application_run(application, 0, NULL);
  g_assert_null(listener->worker);
}

static DcProblem *easy_problem(void) {
  return dc_test_problem(dc_test_notched_stone(), dc_test_gem());
}

/* Vertex addition needs far longer for this than a test takes to stop it. */
static DcProblem *hard_problem(void) {
  DcProblem *problem = dc_test_problem(dc_test_random_stone(1, 60, 0.2, 3), dc_test_gem());
  problem->rules.count = 200;
  problem->rules.placement = DC_PLACEMENT_GREEDY;
  return problem;
}

static void test_streams_in_order(void) {
  Listener listener = {0};
  DcOptions options = dc_options_default(DC_METHOD_VERTEX_ADDITION);
  run(&listener, easy_problem(), &options);
  g_autoptr(DcPlan) plan = listener.plan;
  g_assert_cmpuint(listener.iterates, >, 1);
  g_assert_cmpuint(listener.endings, ==, 1);
  g_assert_cmpint(plan->status, ==, DC_STATUS_OPTIMAL);
}

static void test_stop(void) {
  Listener listener = {.stop_at_first = TRUE};
  DcOptions options = dc_options_default(DC_METHOD_VERTEX_ADDITION);
  run(&listener, hard_problem(), &options);
  g_autoptr(DcPlan) plan = listener.plan;
  g_assert_cmpint(plan->ending, ==, DC_ENDING_STOPPED);
}

static void test_drop(void) {
  Listener listener = {.drop_at_first = TRUE};
  DcOptions options = dc_options_default(DC_METHOD_VERTEX_ADDITION);
  run(&listener, hard_problem(), &options);
  g_assert_cmpuint(listener.endings, ==, 0);
}

static void test_error(void) {
  Listener listener = {0};
  DcOptions options = dc_options_default(DC_METHOD_SEARCH);
  options.gap = -1;
  run(&listener, easy_problem(), &options);
  g_autoptr(GError) error = listener.error;
  g_assert_null(listener.plan);
  g_assert_error(error, DC_PROBLEM_ERROR, DC_PROBLEM_ERROR_RULES);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/worker/streams-in-order", test_streams_in_order);
  g_test_add_func("/worker/stop", test_stop);
  g_test_add_func("/worker/drop", test_drop);
  g_test_add_func("/worker/error", test_error);
  return g_test_run();
}
