/* Records the iterates of a solve and plays them back at a pace that a person can follow. The last
 * step is the plan. Main thread only.
 *
 * Signal "changed": the recording, the position or the state of play changed; draw again. */
#pragma once

#include <glib-object.h>

#include "draw/palette.h"
#include "draw/view.h"
#include "replay/recording.h"

#define DC_TYPE_PLAYER (dc_player_get_type())
G_DECLARE_FINAL_TYPE(DcPlayer, dc_player, DC, PLAYER, GObject)

DcPlayer *dc_player_new(void);

/* Forgets the last solve, and plays this one as it comes in. */
void dc_player_begin(DcPlayer *self, const DcProblem *problem, const DcOptions *options);
/* Takes what a DcWorkerIteratesFunc gets. Long runs are thinned, so memory is bounded. */
void dc_player_add(DcPlayer *self, GPtrArray *iterates);
/* Play goes on until it gets to the plan. */
void dc_player_finish(DcPlayer *self, const DcPlan *plan);
void dc_player_clear(DcPlayer *self);
/* Exchanges what two players hold. Each then rests at its newest step. */
void dc_player_swap(DcPlayer *self, DcPlayer *other);

/* A solve that retraces its winner has two accounts. The winner's own steps are shown by default,
 * unless they are slow to come. */
gboolean dc_player_has_two_accounts(DcPlayer *self);
gboolean dc_player_shows_whole_run(DcPlayer *self);
/* Plays that account from its start. */
void dc_player_show_whole_run(DcPlayer *self, gboolean whole);

/* NULL where no step has come yet. Borrowed until the next "changed". */
const DcRecording *dc_player_get_recording(DcPlayer *self);
/* Whether nothing was begun. */
gboolean dc_player_is_empty(DcPlayer *self);
/* Whether the solve is over and the step shown is its plan. */
gboolean dc_player_is_at_plan(DcPlayer *self);

/* Playing from the plan starts again at the first step. */
void dc_player_set_playing(DcPlayer *self, gboolean playing);
gboolean dc_player_get_playing(DcPlayer *self);
/* Pauses, and glides this many steps on or back. */
void dc_player_step(DcPlayer *self, int steps);
/* Pauses, and jumps. Steps count from 0; a fraction lies between two of them. */
void dc_player_seek(DcPlayer *self, double position);
double dc_player_get_position(DcPlayer *self);
/* The position to draw: a whole step, where the user has turned animations off. */
double dc_player_get_shown_position(DcPlayer *self);
/* Jumps to the newest step and stays with the solve from there. */
void dc_player_skip(DcPlayer *self);
/* 1 is the normal pace. */
void dc_player_set_speed(DcPlayer *self, double speed);
double dc_player_get_speed(DcPlayer *self);

/* Draws the step shown, over a stone that the caller has drawn. */
void dc_player_draw(DcPlayer *self, cairo_t *cr, const DcView *view, const DcPalette *palette);
