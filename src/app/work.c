#include "app/work.h"

typedef struct {
  GWeakRef owner;
  DcWorkFunc work;
  DcWorkDoneFunc done;
  gpointer data;
  GDestroyNotify free_data;
  GError *error;
} Work;

static void run(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  Work *work = data;
  work->work(work->data, &work->error);
  g_task_return_boolean(task, TRUE);
}

static void finish(GObject *application, GAsyncResult *result, gpointer data) {
  g_autofree Work *work = data;
  g_autoptr(GObject) owner = g_weak_ref_get(&work->owner);
  if (owner)
    work->done(owner, work->data, work->error);
  else if (work->error)
    g_message("%s", work->error->message);
  g_weak_ref_clear(&work->owner);
  g_clear_error(&work->error);
  work->free_data(work->data);
  if (application)
    g_application_release(G_APPLICATION(application));
}

void dc_work_start(gpointer owner, DcWorkFunc work, DcWorkDoneFunc done, gpointer data,
                   GDestroyNotify free_data) {
  Work *record = g_new(Work, 1);
  *record = (Work){.work = work, .done = done, .data = data, .free_data = free_data};
  g_weak_ref_init(&record->owner, owner);
  GApplication *application = g_application_get_default();
  if (application)
    g_application_hold(application);
  g_autoptr(GTask) task = g_task_new(application, NULL, finish, record);
  g_task_set_task_data(task, record, NULL);
  g_task_run_in_thread(task, run);
}
