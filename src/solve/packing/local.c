#include "solve/packing/local.h"

/* Layouts are compared at the first pressure, and finished at the second. */
#define JUDGING_PRESSURE 2e-3
#define LAST_PRESSURE 2e-9
/* By what factor the pressure falls from stage to stage. */
#define ROUGH_EASING 0.15
#define EXACT_EASING 0.1
#define ROUGH_TOLERANCE 1e-2
#define EXACT_TOLERANCE 1e-3
#define ROUGH_STEPS 150
#define EXACT_STEPS 1000
/* How far from its estimate towards its bound a layout is believed able to get. */
#define HOPE 0.5
#define MAX_PADDINGS 4
/* Overlaps that keep this part of their depth, so many stages running, are snagged: a corner has
 * passed through something thinner than they are deep. Only a pad frees them. */
#define STALLED 0.7
#define MAX_STALLS 2
/* Bodies of fixed size are separated by this part of it more than is needed, to end sooner. */
#define SEPARATING_PAD 1e-4
/* Overlaps below this part of the size may yet vanish when separated exactly. */
#define NEARLY_SEPARATED 1e-3

/* Saw cuts first try to bite this part of the bodies' size for each unit of pressure; and where
 * there is none, so much. */
#define BITE 0.3
#define SEPARATING_BITE 0.004

static gboolean has_hope(DcMinimum minimum, double least) {
  return minimum.sound && minimum.estimate + HOPE * (minimum.bound - minimum.estimate) > least;
}

static void load_growing(DcPenalty *penalty, const DcPacking *packing, GArray *layout,
                         double pressure) {
  dc_penalty_load(penalty, packing, layout, DC_DRIVE_GROW, 0,
                  BITE * pressure * dc_layout_mean_size(layout));
}

gboolean dc_settle_unsawn(DcPenalty *penalty, const DcPacking *packing, GArray *layout,
                          double pressure, double least) {
  dc_penalty_load(penalty, packing, layout, pressure > 0 ? DC_DRIVE_GROW : DC_DRIVE_NONE, 0, 0);
  DcMinimum minimum = dc_penalty_minimise(penalty, pressure, 3 * ROUGH_TOLERANCE, ROUGH_STEPS);
  return pressure > 0
             ? has_hope(minimum, least)
             : minimum.sound && -sqrt(minimum.overlap) / dc_layout_mean_size(layout) > 1.5 * least;
}

double dc_grow_roughly(DcPenalty *penalty, const DcPacking *packing, GArray *layout,
                       double pressure, double least) {
  for (gboolean first = TRUE;; first = FALSE) {
    /* As the bodies harden, other cuts may suit them better. */
    if (first || packing->problem->rules.saw)
      load_growing(penalty, packing, layout, pressure);
    DcMinimum minimum = dc_penalty_minimise(penalty, pressure, ROUGH_TOLERANCE, ROUGH_STEPS);
    if (!has_hope(minimum, least))
      return -INFINITY;
    if (pressure == JUDGING_PRESSURE)
      return minimum.estimate;
    pressure *= ROUGH_EASING;
    if (pressure < 2 * JUDGING_PRESSURE)
      pressure = JUDGING_PRESSURE;
  }
}

gboolean dc_grow_exactly(DcPenalty *penalty, const DcPacking *packing, GArray *layout,
                         double least) {
  double pressure = JUDGING_PRESSURE;
  load_growing(penalty, packing, layout, pressure);
  DcMinimum minimum = {.depth = INFINITY};
  for (guint stalls = 0;; pressure *= EXACT_EASING) {
    double depth = minimum.depth;
    minimum = dc_penalty_minimise(penalty, pressure, EXACT_TOLERANCE, EXACT_STEPS);
    if (!has_hope(minimum, least))
      return FALSE;
    stalls = minimum.depth > STALLED * depth ? stalls + 1 : 0;
    if (stalls == MAX_STALLS || pressure < 2 * LAST_PRESSURE) {
      pressure /= pow(EXACT_EASING, stalls);
      break;
    }
  }
  /* What overlap is left goes once every limit is tightened by more than its depth. */
  double pad = 2 * minimum.depth;
  for (guint padding = 0; padding < MAX_PADDINGS; padding++, pad *= 8) {
    dc_penalty_load(penalty, packing, layout, DC_DRIVE_GROW, pad, pad + DC_TOUCHING);
    minimum = dc_penalty_minimise(penalty, pressure, EXACT_TOLERANCE, EXACT_STEPS);
    if (!minimum.sound)
      return FALSE;
    if (dc_penalty_clamp(penalty) <= DC_TOUCHING)
      return minimum.estimate > least;
  }
  return FALSE;
}

double dc_separate_roughly(DcPenalty *penalty, const DcPacking *packing, GArray *layout,
                           double least) {
  double size = dc_layout_mean_size(layout);
  dc_penalty_load(penalty, packing, layout, DC_DRIVE_NONE, SEPARATING_PAD * size,
                  SEPARATING_BITE * size);
  DcMinimum minimum = dc_penalty_minimise(penalty, 0, 3 * ROUGH_TOLERANCE, ROUGH_STEPS);
  if (minimum.sound && -sqrt(minimum.overlap) / size > 1.5 * least) {
    if (packing->problem->rules.saw)
      dc_penalty_load(penalty, packing, layout, DC_DRIVE_NONE, SEPARATING_PAD * size,
                      SEPARATING_BITE * size);
    minimum = dc_penalty_minimise(penalty, 0, ROUGH_TOLERANCE / 3, 2 * ROUGH_STEPS);
  }
  if (!minimum.sound)
    return -INFINITY;
  return minimum.depth < (NEARLY_SEPARATED + packing->coarseness / 4) * size
             ? INFINITY
             : -sqrt(minimum.overlap) / size;
}

gboolean dc_separate_exactly(DcPenalty *penalty, const DcPacking *packing, GArray *layout) {
  double pad = SEPARATING_PAD * dc_layout_mean_size(layout);
  for (guint padding = 0; padding < MAX_PADDINGS; padding++, pad /= 100) {
    dc_penalty_load(penalty, packing, layout, DC_DRIVE_NONE, pad, pad);
    DcMinimum minimum = dc_penalty_minimise(penalty, 0, EXACT_TOLERANCE, EXACT_STEPS);
    if (!minimum.sound || minimum.depth > 10 * pad + DC_TOUCHING)
      return FALSE;
    if (dc_penalty_clamp(penalty) <= DC_TOUCHING)
      return TRUE;
  }
  return FALSE;
}
