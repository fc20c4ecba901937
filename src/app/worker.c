#include "app/worker.h"

#include "app/background.h"

#define BATCH_INTERVAL_MS 30
/* A solver that is this far ahead of the main loop waits for it, so the queue cannot grow. */
#define MAX_WAITING 4096

struct DcWorker {
  /* Set once. */
  DcProblem *problem;
  DcOptions options;
  GCancellable *cancellable;
  DcWorkerIteratesFunc iterates;
  DcWorkerDoneFunc done;
  gpointer data;

  DcPlan *plan; /* the result */

  /* The main thread's. */
  guint timer;
  gboolean dropped;

  GMutex lock;
  GCond drained;
  GPtrArray *waiting; /* DcIterate, under the lock */
};

static GPtrArray *iterate_array_new(void) {
  return g_ptr_array_new_with_free_func((GDestroyNotify)dc_iterate_unref);
}

static void clear_worker(gpointer data) {
  DcWorker *worker = data;
  dc_problem_unref(worker->problem);
  g_clear_pointer(&worker->plan, dc_plan_unref);
  g_object_unref(worker->cancellable);
  g_ptr_array_unref(worker->waiting);
  g_mutex_clear(&worker->lock);
  g_cond_clear(&worker->drained);
}

static void release_worker(gpointer worker) {
  g_atomic_rc_box_release_full(worker, clear_worker);
}

static void queue_iterate(const DcIterate *iterate, gpointer data) {
  DcWorker *worker = data;
  g_mutex_lock(&worker->lock);
  while (worker->waiting->len >= MAX_WAITING && !g_cancellable_is_cancelled(worker->cancellable))
    g_cond_wait(&worker->drained, &worker->lock);
  g_ptr_array_add(worker->waiting, dc_iterate_ref(iterate));
  g_mutex_unlock(&worker->lock);
}

static gboolean deliver_iterates(gpointer data) {
  DcWorker *worker = data;
  g_mutex_lock(&worker->lock);
  g_autoptr(GPtrArray) batch = worker->waiting;
  worker->waiting = iterate_array_new();
  g_cond_signal(&worker->drained);
  g_mutex_unlock(&worker->lock);
  if (batch->len > 0 && !worker->dropped)
    worker->iterates(batch, worker->data);
  return G_SOURCE_CONTINUE;
}

static void solve(gpointer data, GError **error) {
  DcWorker *worker = data;
  worker->plan = dc_solve(worker->problem, &worker->options, worker->cancellable,
                          worker->iterates ? queue_iterate : NULL, worker, error);
}

static void finish(gpointer owner, gpointer data, const GError *error) {
  DcWorker *worker = data;
  g_clear_handle_id(&worker->timer, g_source_remove);
  deliver_iterates(worker);
  if (!worker->dropped)
    worker->done(worker->plan, error, worker->data);
}

DcWorker *dc_worker_start(const DcProblem *problem, const DcOptions *options,
                          DcWorkerIteratesFunc iterates, DcWorkerDoneFunc done, gpointer data) {
  DcWorker *worker = g_atomic_rc_box_new0(DcWorker);
  worker->problem = dc_problem_ref(problem);
  worker->options = *options;
  worker->cancellable = g_cancellable_new();
  worker->iterates = iterates;
  worker->done = done;
  worker->data = data;
  g_mutex_init(&worker->lock);
  g_cond_init(&worker->drained);
  worker->waiting = iterate_array_new();
  if (iterates)
    worker->timer = g_timeout_add(BATCH_INTERVAL_MS, deliver_iterates, worker);
  dc_background_start(worker->cancellable, solve, finish, g_atomic_rc_box_acquire(worker),
                      release_worker);
  return worker;
}

void dc_worker_stop(DcWorker *worker) {
  g_cancellable_cancel(worker->cancellable);
  g_mutex_lock(&worker->lock);
  g_cond_signal(&worker->drained);
  g_mutex_unlock(&worker->lock);
}

void dc_worker_drop(DcWorker *worker) {
  worker->dropped = TRUE;
  g_clear_handle_id(&worker->timer, g_source_remove);
  dc_worker_stop(worker);
  release_worker(worker);
}
