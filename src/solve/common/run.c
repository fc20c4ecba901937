#include "solve/common/run.h"

/* Longer limits are as good as none, and would overflow the clock. */
#define LONGEST_SECONDS 1e9

DcRun dc_run_start(const DcOptions *options, GCancellable *cancellable, DcIterateFunc callback,
                   gpointer data) {
  gint64 now = g_get_monotonic_time();
  gint64 allowed = (gint64)(MIN(options->time_limit, LONGEST_SECONDS) * G_USEC_PER_SEC);
  return (DcRun){*options, now, now + allowed, cancellable, callback, data, 0};
}

double dc_run_seconds(const DcRun *run) {
  return (double)(g_get_monotonic_time() - run->start) / G_USEC_PER_SEC;
}

gboolean dc_run_is_over(const DcRun *run) {
  return g_cancellable_is_cancelled(run->cancellable) || g_get_monotonic_time() >= run->deadline;
}

guint dc_run_threads(const DcRun *run) {
  return run->options.threads > 0 ? run->options.threads : g_get_num_processors();
}

void dc_run_emit(DcRun *run, DcIterate *iterate) {
  iterate->step = run->steps++;
  iterate->seconds = dc_run_seconds(run);
  if (run->callback)
    run->callback(iterate, run->data);
}
