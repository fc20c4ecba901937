/* The strip under a canvas that controls a player: transport, scrubber, speed, caption, the plot of
 * bound and best fit, and a menu that saves the step's model, exports the steps and presents them.
 * It reports failed saves itself, and leaves showing and hiding to its owner. */
#pragma once

#include <adwaita.h>

#include "app/teach/lessons/lesson.h"
#include "app/teach/player.h"

#define DC_TYPE_TIMELINE (dc_timeline_get_type())
G_DECLARE_FINAL_TYPE(DcTimeline, dc_timeline, DC, TIMELINE, AdwBin)

/* For a GtkBuilder file, g_type_ensure(DC_TYPE_TIMELINE) first. `lesson` is the one that is played,
 * or NULL. */
void dc_timeline_set_player(DcTimeline *self, DcPlayer *player, const DcLesson *lesson);
