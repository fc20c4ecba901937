/* One call of dc_solve() on a worker thread. Every function here is for the main thread, and every
 * callback comes on it, never from within one of these calls. A worker holds the default
 * GApplication, so closing the last window does not end the program under a running solver. */
#pragma once

#include "solve/solve.h"

typedef struct DcWorker DcWorker;

/* Gets the next DcIterates in order, a few dozen times a second at most. Borrows the array. */
typedef void (*DcWorkerIteratesFunc)(GPtrArray *iterates, gpointer data);
/* Comes once, after the last iterates, with a plan or else an error. Borrows both. */
typedef void (*DcWorkerDoneFunc)(DcPlan *plan, const GError *error, gpointer data);

/* With `iterates` NULL nothing is streamed. The worker is the caller's until dc_worker_drop(). */
DcWorker *dc_worker_start(const DcProblem *problem, const DcOptions *options,
                          DcWorkerIteratesFunc iterates, DcWorkerDoneFunc done, gpointer data);

/* Asks the solver to end; `done` then gets the best plan so far. */
void dc_worker_stop(DcWorker *worker);

/* Stops the worker and lets go of it, without waiting. No callback comes afterwards. Safe at any
 * time, within the worker's own callbacks too. */
void dc_worker_drop(DcWorker *worker);
