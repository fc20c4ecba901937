/* The plot of the bound and the best fit closing in. It shows scale for one diamond and yield, in
 * percent, for several or in a solid stone. The first steps of a long run get more of its width
 * than the later ones. */
#pragma once

#include "draw/steps/chart.h"
#include "replay/recording.h"

/* How much is seen of the steps to come. */
#define DC_PROGRESS_FUTURE_OPACITY 0.25

typedef struct {
  DcChart chart;
  const char *title;
  DcKey key;
  GArray *bound, *best; /* a DcPoint for each step; y is NAN where it has none */
  GArray *numbered;     /* guint: the indices of the steps whose numbers stand on the axis */
  double greedy;        /* the yield that simultaneous placement began from, or NAN */
} DcProgress;

/* The recording must have a step. */
DcProgress dc_progress_make(const DcRecording *recording, DcBox area, const DcPalette *palette);
void dc_progress_clear(DcProgress *progress);

/* Steps after `position` are faint. */
void dc_progress_draw(const DcRecording *recording, cairo_t *cr, const DcPalette *palette,
                      DcBox area, double position);

/* The position in the recording that a surface's x stands for. */
double dc_progress_position_at(const DcRecording *recording, const DcPalette *palette, DcBox area,
                               double x);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DcProgress, dc_progress_clear)
