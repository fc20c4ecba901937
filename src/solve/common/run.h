/* What every solver shares during one call of dc_solve(): options, clock and stream. */
#pragma once

#include <gio/gio.h>

#include "model/iterate.h"
#include "model/options.h"

typedef struct {
  DcOptions options;
  gint64 start, deadline; /* monotonic microseconds */
  GCancellable *cancellable;
  DcIterateFunc callback; /* NULL where nobody watches */
  gpointer data;
  guint steps;
} DcRun;

DcRun dc_run_start(const DcOptions *options, GCancellable *cancellable, DcIterateFunc callback,
                   gpointer data);

/* These three are safe on any thread. */
double dc_run_seconds(const DcRun *run);
gboolean dc_run_is_over(const DcRun *run);
guint dc_run_threads(const DcRun *run);

/* Numbers and times the iterate, and streams it. For the calling thread of dc_solve() only. */
void dc_run_emit(DcRun *run, DcIterate *iterate);
