#include "app/teach/player.h"

#include <gtk/gtk.h>

#include "draw/steps/step.h"
#include "replay/playhead.h"

#define FRAME_MS 16
/* After a stall, play goes on from where it was and does not leap. */
#define LONGEST_FRAME_SECONDS 0.1
#define STEP_SECONDS 0.35
#define WAIT_FOR_WINNER_SECONDS 1.5

typedef enum {
  PAUSED,
  STEPPING, /* gliding to `target` */
  PLAYING,
  FOLLOWING, /* staying with the newest step */
} Mode;

typedef struct {
  DcRecording *winner, *whole;
  gboolean differ, retraced;
  gboolean chosen; /* by the user */
} Accounts;

struct _DcPlayer {
  GObject parent;
  Accounts accounts;
  DcRecording *recording; /* the account that is shown */
  DcPlayhead playhead;
  Mode mode;
  double target;
  double speed;
  guint timer;
  gint64 last_frame;
};

G_DEFINE_FINAL_TYPE(DcPlayer, dc_player, G_TYPE_OBJECT)

static gboolean on_frame(gpointer data);

static double newest(DcPlayer *self) {
  return dc_player_get_recording(self) ? self->recording->steps->len - 1 : 0;
}

static gboolean wants_motion(void) {
  GtkSettings *settings = gtk_settings_get_default();
  gboolean wanted = TRUE;
  if (settings)
    g_object_get(settings, "gtk-enable-animations", &wanted, NULL);
  return wanted;
}

/* Settles the mode and the clock after any change, and announces it. */
static void changed(DcPlayer *self) {
  if (self->mode == FOLLOWING)
    self->playhead = (DcPlayhead){newest(self), 0};
  if (self->mode == STEPPING ? self->playhead.position == self->target : dc_player_is_at_plan(self))
    self->mode = PAUSED;
  if (self->mode != PLAYING && self->mode != STEPPING) {
    g_clear_handle_id(&self->timer, g_source_remove);
  } else if (!self->timer) {
    self->last_frame = g_get_monotonic_time();
    /* Below drawing and idle work, which a slow canvas would otherwise never let run. */
    self->timer = g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, FRAME_MS, on_frame, self, NULL);
  }
  g_signal_emit_by_name(self, "changed");
}

static void glide(DcPlayer *self, double seconds) {
  double way = self->target - self->playhead.position;
  double reach = seconds / STEP_SECONDS * fmax(1, 2 * fabs(way));
  self->playhead.position =
      fabs(way) <= reach ? self->target : self->playhead.position + copysign(reach, way);
}

static gboolean on_frame(gpointer data) {
  DcPlayer *self = data;
  gint64 now = g_get_monotonic_time();
  double seconds = fmin((double)(now - self->last_frame) / G_USEC_PER_SEC, LONGEST_FRAME_SECONDS);
  double before = self->playhead.position;
  self->last_frame = now;
  if (self->mode == STEPPING)
    glide(self, seconds);
  else
    dc_playhead_advance(&self->playhead, self->recording, seconds * self->speed);
  if (self->playhead.position != before)
    changed(self);
  return G_SOURCE_CONTINUE;
}

static void clear_accounts(Accounts *accounts) {
  g_clear_pointer(&accounts->winner, dc_recording_free);
  g_clear_pointer(&accounts->whole, dc_recording_free);
  *accounts = (Accounts){0};
}

static void dc_player_finalize(GObject *object) {
  DcPlayer *self = DC_PLAYER(object);
  g_clear_handle_id(&self->timer, g_source_remove);
  clear_accounts(&self->accounts);
  G_OBJECT_CLASS(dc_player_parent_class)->finalize(object);
}

static void dc_player_class_init(DcPlayerClass *class) {
  G_OBJECT_CLASS(class)->finalize = dc_player_finalize;
  g_signal_new("changed", DC_TYPE_PLAYER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void dc_player_init(DcPlayer *self) {
  self->speed = 1;
}

DcPlayer *dc_player_new(void) {
  return g_object_new(DC_TYPE_PLAYER, NULL);
}

static void show_account(DcPlayer *self, DcRecording *recording) {
  if (recording == self->recording)
    return;
  self->recording = recording;
  self->playhead = (DcPlayhead){0};
  self->target = 0;
}

void dc_player_begin(DcPlayer *self, const DcProblem *problem, const DcOptions *options) {
  self->recording = NULL;
  clear_accounts(&self->accounts);
  self->accounts.winner = dc_recording_new(problem, options);
  self->accounts.whole = dc_recording_new(problem, options);
  show_account(self, self->accounts.winner);
  self->mode = PLAYING;
  changed(self);
}

void dc_player_clear(DcPlayer *self) {
  if (!self->recording)
    return;
  clear_accounts(&self->accounts);
  show_account(self, NULL);
  self->mode = PAUSED;
  changed(self);
}

void dc_player_swap(DcPlayer *self, DcPlayer *other) {
  Accounts accounts = self->accounts;
  DcRecording *shown = self->recording;
  self->accounts = other->accounts;
  show_account(self, other->recording);
  other->accounts = accounts;
  show_account(other, shown);
  dc_player_skip(other);
  dc_player_skip(self);
}

static void choose_account(DcPlayer *self, gboolean waited) {
  Accounts *accounts = &self->accounts;
  if (!accounts->chosen && accounts->differ && (accounts->retraced || waited))
    show_account(self, accounts->retraced ? accounts->winner : accounts->whole);
}

void dc_player_add(DcPlayer *self, GPtrArray *iterates) {
  DcRecording *recording = self->recording;
  Accounts *accounts = &self->accounts;
  g_return_if_fail(recording != NULL);
  guint index = (guint)self->playhead.position;
  guint number = recording->steps->len > 0 ? dc_recording_step(recording, index)->number : 0;
  double seconds = 0;
  for (guint i = 0; i < iterates->len; i++) {
    const DcIterate *iterate = iterates->pdata[i];
    if (iterate->account != DC_ACCOUNT_WHOLE)
      dc_recording_add(accounts->winner, iterate);
    if (iterate->account != DC_ACCOUNT_WINNER)
      dc_recording_add(accounts->whole, iterate);
    accounts->differ |= iterate->account != DC_ACCOUNT_BOTH;
    accounts->retraced |= iterate->account == DC_ACCOUNT_WINNER;
    seconds = iterate->seconds;
  }
  /* Thinning moves steps to lower indices. */
  if (recording->steps->len > 0) {
    guint shift = index - MIN(index, dc_recording_find(recording, number));
    self->playhead.position = fmin(self->playhead.position - shift, newest(self));
    self->target = CLAMP(self->target - shift, 0, newest(self));
  }
  choose_account(self, seconds > WAIT_FOR_WINNER_SECONDS && !recording->options.plain);
  changed(self);
}

void dc_player_finish(DcPlayer *self, const DcPlan *plan) {
  g_return_if_fail(self->recording != NULL);
  dc_recording_finish(self->accounts.winner, plan);
  dc_recording_finish(self->accounts.whole, plan);
  choose_account(self, TRUE);
  changed(self);
}

gboolean dc_player_has_two_accounts(DcPlayer *self) {
  return self->accounts.retraced;
}

gboolean dc_player_shows_whole_run(DcPlayer *self) {
  return self->recording && self->recording == self->accounts.whole;
}

void dc_player_show_whole_run(DcPlayer *self, gboolean whole) {
  if (!self->recording || !whole == !dc_player_shows_whole_run(self))
    return;
  self->accounts.chosen = TRUE;
  show_account(self, whole ? self->accounts.whole : self->accounts.winner);
  self->mode = PLAYING;
  changed(self);
}

const DcRecording *dc_player_get_recording(DcPlayer *self) {
  return self->recording && self->recording->steps->len > 0 ? self->recording : NULL;
}

gboolean dc_player_is_empty(DcPlayer *self) {
  return self->recording == NULL;
}

gboolean dc_player_is_at_plan(DcPlayer *self) {
  return self->recording && self->recording->plan && self->playhead.position >= newest(self);
}

void dc_player_set_playing(DcPlayer *self, gboolean playing) {
  if (!self->recording || !playing == !dc_player_get_playing(self))
    return;
  if (!playing) {
    dc_player_step(self, 0);
    return;
  }
  /* Whoever presses Play has seen the current step, so the rest there is over. */
  self->playhead.rested = INFINITY;
  if (dc_player_is_at_plan(self))
    self->playhead = (DcPlayhead){0};
  self->mode = PLAYING;
  changed(self);
}

gboolean dc_player_get_playing(DcPlayer *self) {
  return self->mode == PLAYING || self->mode == FOLLOWING;
}

void dc_player_step(DcPlayer *self, int steps) {
  double from = self->mode == STEPPING ? self->target : round(self->playhead.position);
  self->target = CLAMP(from + steps, 0, newest(self));
  self->mode = STEPPING;
  changed(self);
}

void dc_player_seek(DcPlayer *self, double position) {
  self->playhead = (DcPlayhead){CLAMP(position, 0, newest(self)), 0};
  self->mode = PAUSED;
  changed(self);
}

double dc_player_get_position(DcPlayer *self) {
  return self->playhead.position;
}

void dc_player_skip(DcPlayer *self) {
  self->mode = self->recording ? FOLLOWING : PAUSED;
  changed(self);
}

void dc_player_set_speed(DcPlayer *self, double speed) {
  g_return_if_fail(speed > 0);
  self->speed = speed;
  changed(self);
}

double dc_player_get_speed(DcPlayer *self) {
  return self->speed;
}

double dc_player_get_shown_position(DcPlayer *self) {
  return wants_motion() ? self->playhead.position : round(self->playhead.position);
}

void dc_player_draw(DcPlayer *self, cairo_t *cr, const DcView *view, const DcPalette *palette) {
  if (dc_player_get_recording(self))
    dc_step_draw(cr, view, palette, self->recording, dc_player_get_shown_position(self));
}
