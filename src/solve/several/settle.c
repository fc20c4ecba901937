#include "solve/several/settle.h"

/* Layouts are compared at the first pressure, and finished at the second. */
#define JUDGING_PRESSURE 2e-3
#define LAST_PRESSURE 2e-9
#define SINKING_PRESSURE 0.02
/* By what factor the pressure falls from stage to stage. */
#define ROUGH_EASING 0.15
#define EXACT_EASING 0.1
#define ROUGH_TOLERANCE 1e-2
#define EXACT_TOLERANCE 1e-3
#define ROUGH_STEPS 150
#define EXACT_STEPS 1000
/* How far from its estimate towards its ceiling a layout is believed able to get. */
#define HOPE 0.5
#define MAX_PADDINGS 4
/* Overlaps that keep this part of their depth, so many stages running, are snagged: a corner has
 * passed through something thinner than they are deep. Only a pad frees them. */
#define STALLED 0.7
#define MAX_STALLS 2
/* Bodies of fixed size are parted by this part of it more than is needed, to end sooner. */
#define PARTING_PAD 1e-4
/* Overlaps below this part of the size may yet vanish when parted exactly. */
#define NEARLY_PARTED 1e-3

static gboolean has_hope(DcRest rest, double least) {
  return rest.sound && rest.estimate + HOPE * (rest.ceiling - rest.estimate) > least;
}

double dc_settle_roughly(DcPress *press, const DcArena *arena, GArray *layout, double pressure,
                         double least) {
  dc_press_load(press, arena, layout, DC_DRIVE_SWELL, 0);
  for (;;) {
    DcRest rest = dc_press_relax(press, pressure, ROUGH_TOLERANCE, ROUGH_STEPS);
    if (!has_hope(rest, least))
      return -INFINITY;
    if (pressure == JUDGING_PRESSURE)
      return rest.estimate;
    pressure *= ROUGH_EASING;
    if (pressure < 2 * JUDGING_PRESSURE)
      pressure = JUDGING_PRESSURE;
  }
}

static gboolean let_off(DcPress *press, const DcArena *arena, GArray *layout, DcDrive drive,
                        double pressure, double least) {
  dc_press_load(press, arena, layout, drive, 0);
  DcRest rest = {.depth = INFINITY};
  for (guint stalls = 0;; pressure *= EXACT_EASING) {
    double depth = rest.depth;
    rest = dc_press_relax(press, pressure, EXACT_TOLERANCE, EXACT_STEPS);
    if (!has_hope(rest, least))
      return FALSE;
    stalls = rest.depth > STALLED * depth ? stalls + 1 : 0;
    if (stalls == MAX_STALLS || pressure < 2 * LAST_PRESSURE) {
      pressure /= pow(EXACT_EASING, stalls);
      break;
    }
  }
  /* What overlap is left goes once every limit is tightened by more than its depth. */
  double pad = 2 * rest.depth;
  for (guint padding = 0; padding < MAX_PADDINGS; padding++, pad *= 8) {
    dc_press_load(press, arena, layout, drive, pad);
    rest = dc_press_relax(press, pressure, EXACT_TOLERANCE, EXACT_STEPS);
    if (!rest.sound)
      return FALSE;
    if (dc_press_harden(press) <= DC_TOUCHING)
      return rest.estimate > least;
  }
  return FALSE;
}

gboolean dc_settle_exactly(DcPress *press, const DcArena *arena, GArray *layout, double least) {
  return let_off(press, arena, layout, DC_DRIVE_SWELL, JUDGING_PRESSURE, least);
}

gboolean dc_settle_aside(DcPress *press, const DcArena *arena, GArray *layout) {
  return let_off(press, arena, layout, DC_DRIVE_SINK, SINKING_PRESSURE, -INFINITY);
}

double dc_part_roughly(DcPress *press, const DcArena *arena, GArray *layout, double least) {
  double size = dc_layout_mean_size(layout);
  dc_press_load(press, arena, layout, DC_DRIVE_NONE, PARTING_PAD * size);
  DcRest rest = dc_press_relax(press, 0, 3 * ROUGH_TOLERANCE, ROUGH_STEPS);
  if (rest.sound && -sqrt(rest.overlap) / size > 1.5 * least)
    rest = dc_press_relax(press, 0, ROUGH_TOLERANCE / 3, 2 * ROUGH_STEPS);
  if (!rest.sound)
    return -INFINITY;
  return rest.depth < (NEARLY_PARTED + arena->blur / 4) * size ? INFINITY
                                                               : -sqrt(rest.overlap) / size;
}

gboolean dc_part_exactly(DcPress *press, const DcArena *arena, GArray *layout) {
  double pad = PARTING_PAD * dc_layout_mean_size(layout);
  for (guint padding = 0; padding < MAX_PADDINGS; padding++, pad /= 100) {
    dc_press_load(press, arena, layout, DC_DRIVE_NONE, pad);
    DcRest rest = dc_press_relax(press, 0, EXACT_TOLERANCE, EXACT_STEPS);
    if (!rest.sound || rest.depth > 10 * pad + DC_TOUCHING)
      return FALSE;
    if (dc_press_harden(press) <= DC_TOUCHING)
      return TRUE;
  }
  return FALSE;
}
