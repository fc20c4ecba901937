#include "cli/watch.h"

#include <glib/gi18n.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "wording/summary.h"

#define TICK_NANOSECONDS 200000000
#define QUIET_SECONDS 0.7 /* a shorter run shows no progress */
#define ECHO_SECONDS 1.0  /* timeout(1) and shells may deliver one signal twice */
#define WAKE_SIGNAL SIGUSR1

struct DcWatch {
  GCancellable *cancellable;
  GTimer *timer;
  sigset_t signals;
  pthread_t thread;

  GMutex lock; /* guards the rest */
  gboolean showing, shown, ending;
  guint placed;
  double yield, gap;
};

static void erase(DcWatch *watch) {
  if (watch->shown)
    g_printerr("\r\033[K");
  watch->shown = FALSE;
}

static char *describe(const DcWatch *watch, double seconds) {
  if (watch->placed == 0)
    return g_strdup_printf(_("%.0f s: solving; Ctrl-C stops"), seconds);
  g_autofree char *yield = dc_measure_percent(watch->yield);
  if (isfinite(watch->gap)) {
    g_autofree char *gap = dc_measure_gap(watch->gap);
    return g_strdup_printf(_("%.0f s: yield %s, within %s of the best; Ctrl-C keeps this"), seconds,
                           yield, gap);
  }
  return g_strdup_printf(ngettext("%.0f s: yield %s from %u diamond; Ctrl-C keeps this",
                                  "%.0f s: yield %s from %u diamonds; Ctrl-C keeps this",
                                  watch->placed),
                         seconds, yield, watch->placed);
}

static void show(DcWatch *watch, double seconds) {
  struct winsize size = {0};
  ioctl(STDERR_FILENO, TIOCGWINSZ, &size);
  g_autofree char *text = describe(watch, seconds);
  g_autofree char *line = dc_summary_clean(text, size.ws_col > 1 ? size.ws_col - 1 : 79);
  g_printerr("\r%s\033[K", line);
  watch->shown = TRUE;
}

static void *keep_watch(void *data) {
  DcWatch *watch = data;
  double interrupted = INFINITY;
  for (;;) {
    int signal = sigtimedwait(&watch->signals, NULL, &(struct timespec){0, TICK_NANOSECONDS});
    double seconds = g_timer_elapsed(watch->timer, NULL);
    if (signal == SIGINT || signal == SIGTERM) {
      if (seconds > interrupted + ECHO_SECONDS)
        _exit(128 + signal);
      interrupted = MIN(interrupted, seconds);
      g_cancellable_cancel(watch->cancellable);
    }
    g_mutex_lock(&watch->lock);
    gboolean ending = watch->ending;
    if (watch->showing && seconds >= QUIET_SECONDS)
      show(watch, seconds);
    g_mutex_unlock(&watch->lock);
    if (ending)
      return NULL;
  }
}

DcWatch *dc_watch_start(void) {
  DcWatch *watch = g_new0(DcWatch, 1);
  watch->cancellable = g_cancellable_new();
  watch->timer = g_timer_new();
  watch->showing = isatty(STDERR_FILENO) && g_strcmp0(g_getenv("TERM"), "dumb") != 0;
  g_mutex_init(&watch->lock);
  sigemptyset(&watch->signals);
  sigaddset(&watch->signals, SIGINT);
  sigaddset(&watch->signals, SIGTERM);
  sigaddset(&watch->signals, WAKE_SIGNAL);
  pthread_sigmask(SIG_BLOCK, &watch->signals, NULL);
  /* A GThread has no handle to send the waking signal to. */
  int fault = pthread_create(&watch->thread, NULL, keep_watch, watch);
  if (fault)
    g_error("cannot start a thread: %s", g_strerror(fault));
  return watch;
}

void dc_watch_free(DcWatch *watch) {
  dc_watch_hush(watch);
  g_mutex_lock(&watch->lock);
  watch->ending = TRUE;
  pthread_kill(watch->thread, WAKE_SIGNAL);
  g_mutex_unlock(&watch->lock);
  pthread_join(watch->thread, NULL);
  g_mutex_clear(&watch->lock);
  g_timer_destroy(watch->timer);
  g_object_unref(watch->cancellable);
  g_free(watch);
}

GCancellable *dc_watch_cancellable(DcWatch *watch) {
  return watch->cancellable;
}

void dc_watch_note(DcWatch *watch, const DcIterate *iterate, const DcProblem *problem) {
  /* A stage's diamond is among the settled ones already. */
  const GArray *best = iterate->kind == DC_ITERATE_STAGE ? NULL : iterate->best;
  double yield =
      dc_diamonds_yield(iterate->settled, problem) + (best ? dc_diamonds_yield(best, problem) : 0);
  gboolean single = problem->rules.count == 1 && !problem->rules.fill && problem->designs->len == 1;
  g_mutex_lock(&watch->lock);
  watch->placed = iterate->settled->len + (best ? best->len : 0);
  watch->yield = yield;
  watch->gap = single && best && best->len == 1
                   ? iterate->bound / g_array_index(best, DcDiamond, 0).pose.scale - 1
                   : INFINITY;
  g_mutex_unlock(&watch->lock);
}

void dc_watch_hush(DcWatch *watch) {
  g_mutex_lock(&watch->lock);
  watch->showing = FALSE;
  erase(watch);
  g_mutex_unlock(&watch->lock);
}
