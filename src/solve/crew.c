#include "solve/crew.h"

struct DcCrew {
  guint size;
  GPtrArray *threads;
  GMutex lock; /* guards all that follows */
  GCond posted, finished;
  guint hands, n, next, done;
  gboolean leaving;
  DcCrewFunc func;
  gpointer data;
};

DcCrew *dc_crew_new(guint size) {
  DcCrew *crew = g_new0(DcCrew, 1);
  crew->size = size;
  crew->threads = g_ptr_array_new();
  g_mutex_init(&crew->lock);
  g_cond_init(&crew->posted);
  g_cond_init(&crew->finished);
  return crew;
}

void dc_crew_free(DcCrew *crew) {
  g_mutex_lock(&crew->lock);
  crew->leaving = TRUE;
  g_cond_broadcast(&crew->posted);
  g_mutex_unlock(&crew->lock);
  for (guint i = 0; i < crew->threads->len; i++)
    g_thread_join(crew->threads->pdata[i]);
  g_ptr_array_unref(crew->threads);
  g_mutex_clear(&crew->lock);
  g_cond_clear(&crew->posted);
  g_cond_clear(&crew->finished);
  g_free(crew);
}

/* Called, and returns, with the lock held. */
static void take_jobs(DcCrew *crew, guint hand) {
  while (crew->next < crew->n) {
    guint job = crew->next++;
    g_mutex_unlock(&crew->lock);
    crew->func(job, hand, crew->data);
    g_mutex_lock(&crew->lock);
    if (++crew->done == crew->n)
      g_cond_signal(&crew->finished);
  }
}

static gpointer serve(gpointer data) {
  DcCrew *crew = data;
  g_mutex_lock(&crew->lock);
  guint hand = ++crew->hands;
  while (!crew->leaving) {
    take_jobs(crew, hand);
    if (!crew->leaving)
      g_cond_wait(&crew->posted, &crew->lock);
  }
  g_mutex_unlock(&crew->lock);
  return NULL;
}

void dc_crew_run(DcCrew *crew, guint n, DcCrewFunc func, gpointer data) {
  while (crew->threads->len + 1 < MIN(crew->size, n)) {
    GThread *thread = g_thread_try_new("solver", serve, crew, NULL);
    if (!thread)
      break;
    g_ptr_array_add(crew->threads, thread);
  }
  g_mutex_lock(&crew->lock);
  crew->func = func;
  crew->data = data;
  crew->n = n;
  crew->next = crew->done = 0;
  if (n > 1)
    g_cond_broadcast(&crew->posted);
  take_jobs(crew, 0);
  while (crew->done < n)
    g_cond_wait(&crew->finished, &crew->lock);
  g_mutex_unlock(&crew->lock);
}
