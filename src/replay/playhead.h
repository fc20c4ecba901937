/* How fast a recording is played. The first dozen iterates and stages get time to be read; the rest
 * go by ever faster, so that even the longest run takes well under a minute. */
#pragma once

#include "replay/recording.h"

/* A place in a recording. At each step it rests, and then glides to the next. */
typedef struct {
  double position; /* in steps; whole while it rests */
  double rested;   /* seconds spent at rest there */
} DcPlayhead;

/* Plays on for that long, but no further than the newest step. */
void dc_playhead_advance(DcPlayhead *playhead, const DcRecording *recording, double seconds);
