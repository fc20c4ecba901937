#include "replay/playhead.h"

#define LINGER_STEPS 12
#define HASTE 0.75 /* each step after those takes this part of the time of the one before */
#define GLIDE_SECONDS 0.55

typedef struct {
  double linger; /* seconds for each of the first dozen */
  double most;   /* seconds for any later one, once the lingering has worn off */
  double all;    /* seconds for all of those together */
} Pace;

static const Pace paces[] = {
    [DC_ITERATE_RELAXED] = {1.5, 0.3, 6},
    [DC_ITERATE_PROGRESS] = {0, 0.15, 1.5},
    [DC_ITERATE_STAGE] = {1.1, 0.3, 6},
};

/* How long the way from one step to the next takes at the normal pace, rest and glide together. */
static double pace_seconds(const DcRecording *recording, guint index) {
  const DcStep *step = dc_recording_step(recording, index);
  const Pace *pace = &paces[step->iterate->kind];
  double late = fmax(0, (double)step->rank + 1 - LINGER_STEPS);
  return fmax(pace->linger * pow(HASTE, late), fmin(pace->most, pace->all / recording->steps->len));
}

void dc_playhead_advance(DcPlayhead *playhead, const DcRecording *recording, double seconds) {
  while (playhead->position + 1 <= recording->steps->len && seconds > 0) {
    guint index = (guint)playhead->position;
    double whole = pace_seconds(recording, index);
    double glide = fmin(GLIDE_SECONDS, whole), rest = whole - glide;
    if (playhead->position == index) {
      double pause = fmin(seconds, fmax(0, rest - playhead->rested));
      playhead->rested += pause;
      seconds -= pause;
    }
    if (index + 1 == recording->steps->len)
      return;
    double left = (index + 1 - playhead->position) * glide;
    if (seconds < left) {
      playhead->position += seconds / glide;
      return;
    }
    seconds -= left;
    *playhead = (DcPlayhead){index + 1, 0};
  }
}
