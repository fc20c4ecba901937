/* Endless rows of one form, each row dropped as far as it goes into the one before. With every
 * other row turned half round, these include the double lattices of G. and W. Kuperberg. Lengths
 * are in the form's sizes. */
#pragma once

#include "solve/packing/packing.h"

/* Where one copy of a form keeps another from lying: its no-fit polygons, as convex regions. */
typedef struct DcNoFit DcNoFit;

/* With `dents`, copies may nest in each other, and the result is NULL where that gains nothing.
 * Adds what each use costs to `work`. */
DcNoFit *dc_no_fit_new(const DcForm *form, const DcCover *cover, gboolean dents, guint64 *work);
void dc_no_fit_free(DcNoFit *self);

/* Offsets are along the rows, then across them. */
typedef struct {
  DcPoint row;     /* the rows' direction, in the form's own frame */
  gboolean paired; /* a second row, turned half round, lies at `second` from each first */
  gboolean
      aligned;  /* each period lies straight above the one before, which may suit a narrow stone */
  double gap;   /* between copies */
  double pitch; /* along a row */
  DcPoint second, period;
  double low, high; /* how far a copy in a first row reaches across */
  gboolean slides;  /* one period is clear of the next however they are shifted */
} DcPattern;

/* Fills in the rest from the members up to `gap`, with the pitch `stretch` times the least. */
void dc_pattern_solve(DcPattern *pattern, const DcNoFit *no_fit, double stretch);

/* How many rows fit between two lines `width` apart. */
guint dc_pattern_count_rows(const DcPattern *pattern, double width);

/* The least width that holds so many rows, which must be 1 or more. */
static inline double dc_pattern_width(const DcPattern *pattern, guint rows) {
  double first = pattern->high - pattern->low;
  guint periods = (rows - 1) / (pattern->paired ? 2 : 1);
  gboolean second_on_top = pattern->paired && rows % 2 == 0;
  return periods * pattern->period.y +
         (second_on_top ? pattern->second.y - 2 * pattern->low : first);
}

/* Widens the pitch until one more row fits between two lines `width` apart. FALSE if none does. */
gboolean dc_pattern_squeeze(DcPattern *pattern, const DcNoFit *no_fit, double width);

static inline double dc_pattern_area(const DcPattern *pattern) {
  return pattern->pitch * pattern->period.y / (pattern->paired ? 2 : 1);
}

/* The points p with normal · p < reach. */
typedef struct {
  DcPoint normal;
  double reach;
} DcLimit;

/* Narrows `range` to the t for which a point lies within a limit, if at t it is `over` + t `rate`
 * beyond it. */
static inline void dc_limit_clip(double over, double rate, double range[2]) {
  if (rate > 1e-12)
    range[1] = MIN(range[1], -over / rate);
  else if (rate < -1e-12)
    range[0] = MAX(range[0], -over / rate);
  else if (over >= 0)
    range[1] = -INFINITY;
}
