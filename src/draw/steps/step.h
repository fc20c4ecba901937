/* A step of a recording, or the way between two, drawn over its stone. */
#pragma once

#include "draw/steps/marks.h"
#include "replay/recording.h"

/* `position` counts steps from 0; a fraction lies on the way from one to the next. */
void dc_step_draw(cairo_t *cr, const DcView *view, const DcPalette *palette,
                  const DcRecording *recording, double position);

/* The key to what a step shows; empty for a step that has only settled diamonds. */
DcKey dc_step_key(const DcStep *step);

/* The part of the page that shows the stone and, within reason, all that sticks out of it. */
DcBox dc_steps_bounds(const DcRecording *recording);
