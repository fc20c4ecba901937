#include "app/job.h"

#define BATCH_INTERVAL_MS 30
/* A solver that is this far ahead of the main loop waits for it, so the queue cannot grow. */
#define MAX_WAITING 4096

struct DcJob {
  /* Set once. */
  DcProblem *problem;
  DcOptions options;
  GCancellable *cancellable;
  DcJobIteratesFunc iterates;
  DcJobDoneFunc done;
  gpointer data;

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

static void clear_job(gpointer data) {
  DcJob *job = data;
  dc_problem_unref(job->problem);
  g_object_unref(job->cancellable);
  g_ptr_array_unref(job->waiting);
  g_mutex_clear(&job->lock);
  g_cond_clear(&job->drained);
}

static void release_job(gpointer job) {
  g_atomic_rc_box_release_full(job, clear_job);
}

static void queue_iterate(const DcIterate *iterate, gpointer data) {
  DcJob *job = data;
  g_mutex_lock(&job->lock);
  while (job->waiting->len >= MAX_WAITING && !g_cancellable_is_cancelled(job->cancellable))
    g_cond_wait(&job->drained, &job->lock);
  g_ptr_array_add(job->waiting, dc_iterate_ref(iterate));
  g_mutex_unlock(&job->lock);
}

static gboolean deliver_iterates(gpointer data) {
  DcJob *job = data;
  g_mutex_lock(&job->lock);
  g_autoptr(GPtrArray) batch = job->waiting;
  job->waiting = iterate_array_new();
  g_cond_signal(&job->drained);
  g_mutex_unlock(&job->lock);
  if (batch->len > 0 && !job->dropped)
    job->iterates(batch, job->data);
  return G_SOURCE_CONTINUE;
}

static void work(GTask *task, gpointer source, gpointer data, GCancellable *unused) {
  DcJob *job = data;
  GError *error = NULL;
  DcPlan *plan = dc_solve(job->problem, &job->options, job->cancellable,
                          job->iterates ? queue_iterate : NULL, job, &error);
  if (plan)
    g_task_return_pointer(task, plan, (GDestroyNotify)dc_plan_unref);
  else
    g_task_return_error(task, error);
}

static void finish(GObject *source, GAsyncResult *result, gpointer data) {
  DcJob *job = data;
  g_autoptr(GError) error = NULL;
  g_autoptr(DcPlan) plan = g_task_propagate_pointer(G_TASK(result), &error);
  g_clear_handle_id(&job->timer, g_source_remove);
  deliver_iterates(job);
  if (!job->dropped)
    job->done(plan, error, job->data);
  if (source)
    g_application_release(G_APPLICATION(source));
}

DcJob *dc_job_start(const DcProblem *problem, const DcOptions *options, DcJobIteratesFunc iterates,
                    DcJobDoneFunc done, gpointer data) {
  DcJob *job = g_atomic_rc_box_new0(DcJob);
  job->problem = dc_problem_ref(problem);
  job->options = *options;
  job->cancellable = g_cancellable_new();
  job->iterates = iterates;
  job->done = done;
  job->data = data;
  g_mutex_init(&job->lock);
  g_cond_init(&job->drained);
  job->waiting = iterate_array_new();
  if (iterates)
    job->timer = g_timeout_add(BATCH_INTERVAL_MS, deliver_iterates, job);

  GApplication *application = g_application_get_default();
  if (application)
    g_application_hold(application);
  g_autoptr(GTask) task = g_task_new(application, NULL, finish, job);
  g_task_set_task_data(task, g_atomic_rc_box_acquire(job), release_job);
  g_task_run_in_thread(task, work);
  return job;
}

void dc_job_stop(DcJob *job) {
  g_cancellable_cancel(job->cancellable);
  g_mutex_lock(&job->lock);
  g_cond_signal(&job->drained);
  g_mutex_unlock(&job->lock);
}

void dc_job_drop(DcJob *job) {
  job->dropped = TRUE;
  g_clear_handle_id(&job->timer, g_source_remove);
  dc_job_stop(job);
  release_job(job);
}
