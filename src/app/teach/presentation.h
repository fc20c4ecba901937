/* A player's steps on the whole screen, large enough for a projector. */
#pragma once

#include <adwaita.h>

#include "app/teach/player.h"

/* Opens a window over `parent`, which closes with Escape or with its parent. */
void dc_presentation_open(GtkWindow *parent, DcPlayer *player);
