#include "app/background.h"

typedef struct {
  GWeakRef owner;
  DcBackgroundFunc call;
  DcBackgroundDoneFunc done;
  gpointer data;
  GDestroyNotify free_data;
  GError *error;
} Call;

static void run(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  Call *call = data;
  call->call(call->data, &call->error);
  g_task_return_boolean(task, TRUE);
}

static void finish(GObject *application, GAsyncResult *result, gpointer data) {
  g_autofree Call *call = data;
  g_autoptr(GObject) owner = g_weak_ref_get(&call->owner);
  if (owner)
    call->done(owner, call->data, call->error);
  else if (call->error)
    g_message("%s", call->error->message);
  g_weak_ref_clear(&call->owner);
  g_clear_error(&call->error);
  call->free_data(call->data);
  if (application)
    g_application_release(G_APPLICATION(application));
}

void dc_background_start(gpointer owner, DcBackgroundFunc call, DcBackgroundDoneFunc done,
                         gpointer data, GDestroyNotify free_data) {
  Call *record = g_new(Call, 1);
  *record = (Call){.call = call, .done = done, .data = data, .free_data = free_data};
  g_weak_ref_init(&record->owner, owner);
  GApplication *application = g_application_get_default();
  if (application)
    g_application_hold(application);
  g_autoptr(GTask) task = g_task_new(application, NULL, finish, record);
  g_task_set_task_data(task, record, NULL);
  g_task_run_in_thread(task, run);
}
