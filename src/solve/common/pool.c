#include "solve/common/pool.h"

struct DcPool {
  guint size;
  GPtrArray *threads;
  GMutex lock; /* guards all that follows */
  GCond posted, finished;
  guint started, n, next, done;
  gboolean leaving;
  DcPoolFunc func;
  gpointer data;
};

DcPool *dc_pool_new(guint size) {
  DcPool *pool = g_new0(DcPool, 1);
  pool->size = size;
  pool->threads = g_ptr_array_new();
  g_mutex_init(&pool->lock);
  g_cond_init(&pool->posted);
  g_cond_init(&pool->finished);
  return pool;
}

void dc_pool_free(DcPool *pool) {
  g_mutex_lock(&pool->lock);
  pool->leaving = TRUE;
  g_cond_broadcast(&pool->posted);
  g_mutex_unlock(&pool->lock);
  for (guint i = 0; i < pool->threads->len; i++)
    g_thread_join(pool->threads->pdata[i]);
  g_ptr_array_unref(pool->threads);
  g_mutex_clear(&pool->lock);
  g_cond_clear(&pool->posted);
  g_cond_clear(&pool->finished);
  g_free(pool);
}

/* Called, and returns, with the lock held. */
static void take_items(DcPool *pool, guint thread) {
  while (pool->next < pool->n) {
    guint item = pool->next++;
    g_mutex_unlock(&pool->lock);
    pool->func(item, thread, pool->data);
    g_mutex_lock(&pool->lock);
    if (++pool->done == pool->n)
      g_cond_signal(&pool->finished);
  }
}

static gpointer serve(gpointer data) {
  DcPool *pool = data;
  g_mutex_lock(&pool->lock);
  guint thread = ++pool->started;
  while (!pool->leaving) {
    take_items(pool, thread);
    if (!pool->leaving)
      g_cond_wait(&pool->posted, &pool->lock);
  }
  g_mutex_unlock(&pool->lock);
  return NULL;
}

void dc_pool_run(DcPool *pool, guint n, DcPoolFunc func, gpointer data) {
  while (pool->threads->len + 1 < MIN(pool->size, n)) {
    GThread *thread = g_thread_try_new("solver", serve, pool, NULL);
    if (!thread)
      break;
    g_ptr_array_add(pool->threads, thread);
  }
  g_mutex_lock(&pool->lock);
  pool->func = func;
  pool->data = data;
  pool->n = n;
  pool->next = pool->done = 0;
  if (n > 1)
    g_cond_broadcast(&pool->posted);
  take_items(pool, 0);
  while (pool->done < n)
    g_cond_wait(&pool->finished, &pool->lock);
  g_mutex_unlock(&pool->lock);
}
