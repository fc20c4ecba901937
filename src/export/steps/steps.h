/* The steps of a recording as a file. The recording must have a step; every one of them is written,
 * so take a dc_recording_excerpt() of a long run first. Safe on any thread. */
#pragma once

#include "replay/recording.h"

/* How many steps each kind of file holds well. */
#define DC_STEPS_MAX_PAGES 60
#define DC_STEPS_MAX_FRAMES 40

/* Slides of 16:9, one page a step. Errors are in G_IO_ERROR. */
GBytes *dc_steps_render_pdf(const DcRecording *recording, GError **error);

/* An SVG that plays the steps in a loop. It has no script, so it also plays as an <img>; a program
 * that does not animate shows the first step. */
GBytes *dc_steps_render_svg(const DcRecording *recording);
