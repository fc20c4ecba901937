/* The buttons that play, pause and step a player. */
#pragma once

#include <gtk/gtk.h>

#include "app/teach/player.h"

#define DC_TYPE_TRANSPORT (dc_transport_get_type())
G_DECLARE_FINAL_TYPE(DcTransport, dc_transport, DC, TRANSPORT, GtkBox)

/* `player` may be NULL. */
void dc_transport_set_player(DcTransport *self, DcPlayer *player);

/* Does what a key means to a player: Space, the arrows, Page Up and Down, comma and full stop,
 * Home and End. Returns whether the key is one of those. */
gboolean dc_transport_press_key(DcPlayer *player, guint key);
