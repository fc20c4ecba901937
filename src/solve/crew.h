/* Threads that share out numbered jobs. They start when first needed. */
#pragma once

#include <glib.h>

typedef struct DcCrew DcCrew;

/* `hand` is below the crew's size, and no two jobs run with the same one at once. */
typedef void (*DcCrewFunc)(guint job, guint hand, gpointer data);

/* `size` counts the calling thread. */
DcCrew *dc_crew_new(guint size);
void dc_crew_free(DcCrew *crew);

/* Runs jobs 0 to n - 1, in any order, and returns when all are done. For one thread at a time. */
void dc_crew_run(DcCrew *crew, guint n, DcCrewFunc func, gpointer data);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcCrew, dc_crew_free)
