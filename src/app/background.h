/* A call on another thread, so that the window never waits for a disk or a parser. */
#pragma once

#include <gio/gio.h>

/* Runs on a worker thread, and has `data` to itself. */
typedef void (*DcBackgroundFunc)(gpointer data, GError **error);
/* Runs afterwards on the main thread, unless the owner is gone. */
typedef void (*DcBackgroundDoneFunc)(gpointer owner, gpointer data, const GError *error);

/* Takes over `data`. `owner` is a GObject, and is not kept alive; the default GApplication is, so
 * a file being written is finished even if its window closes. */
void dc_background_start(gpointer owner, DcBackgroundFunc call, DcBackgroundDoneFunc done,
                         gpointer data, GDestroyNotify free_data);
