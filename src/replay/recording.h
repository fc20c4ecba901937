/* The steps of one solve: its iterates and then its plan. A long run is thinned as it comes in, so
 * that memory stays bounded. For one thread at a time. */
#pragma once

#include "model/iterate.h"
#include "model/plan.h"

/* This many steps at the start are never thinned: they are the ones that people follow. */
#define DC_RECORDING_HEAD 32
#define DC_RECORDING_MAX_STEPS 2000
#define DC_RECORDING_MAX_BYTES ((gsize)48 << 20)

typedef struct {
  /* For the plan: a DC_ITERATE_STAGE in which every diamond is settled. */
  DcIterate *iterate;
  guint number; /* counts the steps from 1, those thinned away included */
  guint rank;   /* how many iterates of its kind came before it */
  gboolean is_plan;
} DcStep;

typedef struct {
  DcProblem *problem;
  DcOptions options;
  GArray *steps; /* DcStep; always holds the first ones and the newest */
  DcPlan *plan;  /* NULL while the solve runs */

  /*< private >*/
  guint seen[DC_ITERATE_STAGE + 1];
  guint stride;
  gsize bytes;
} DcRecording;

DcRecording *dc_recording_new(const DcProblem *problem, const DcOptions *options);
void dc_recording_free(DcRecording *recording);

/* The stage that ends the solve of a single diamond is left out: the plan says the same. */
void dc_recording_add(DcRecording *recording, const DcIterate *iterate);
/* Nothing may be added afterwards. */
void dc_recording_finish(DcRecording *recording, const DcPlan *plan);

/* A copy of at most `limit` steps (4 or more): the first ones, the last, and the most telling of
 * those between. It may go to another thread. */
DcRecording *dc_recording_excerpt(const DcRecording *recording, guint limit);

static inline const DcStep *dc_recording_step(const DcRecording *recording, guint index) {
  return &g_array_index(recording->steps, DcStep, index);
}

static inline gboolean dc_recording_has_several(const DcRecording *recording) {
  return recording->problem->rules.count > 1 || recording->problem->rules.fill;
}

/* These two need a recording with a step. */

/* The index of the step nearest to a position, which may have a fraction or be out of range. */
guint dc_recording_nearest(const DcRecording *recording, double position);
/* The index of the last step that is numbered `number` or lower. */
guint dc_recording_find(const DcRecording *recording, guint number);

/* How many steps the solve has had, those thinned away included. */
guint dc_recording_total(const DcRecording *recording);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcRecording, dc_recording_free)
