/* A thread that watches over a solve: it turns Ctrl-C and SIGTERM into cancelling, and shows
 * progress where standard error is a terminal. */
#pragma once

#include <gio/gio.h>

#include "model/iterate.h"

typedef struct DcWatch DcWatch;

/* Call it before any solver thread exists: they must inherit the blocked signals, because Cbc
 * replaces the handler of SIGINT. */
DcWatch *dc_watch_start(void);
/* The signals stay blocked, so that a late one cannot cut off the result. */
void dc_watch_free(DcWatch *watch);

GCancellable *dc_watch_cancellable(DcWatch *watch);
void dc_watch_note(DcWatch *watch, const DcIterate *iterate, const DcProblem *problem);
/* Erases the progress for good. A second Ctrl-C still ends the program. */
void dc_watch_hush(DcWatch *watch);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcWatch, dc_watch_free)
