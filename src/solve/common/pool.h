/* A pool of threads that share out numbered items. They start when first needed. */
#pragma once

#include <glib.h>

typedef struct DcPool DcPool;

/* `thread` is below the pool's size, and no two items run with the same one at once. */
typedef void (*DcPoolFunc)(guint item, guint thread, gpointer data);

/* `size` counts the calling thread. */
DcPool *dc_pool_new(guint size);
void dc_pool_free(DcPool *pool);

/* Runs items 0 to n - 1, in any order, and returns when all are done. For one thread at a time. */
void dc_pool_run(DcPool *pool, guint n, DcPoolFunc func, gpointer data);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcPool, dc_pool_free)
