/* The user's preferences: see data/org.diamondcut.Diamondcut.gschema.xml. */
#pragma once

#include <gio/gio.h>

/* Whether the schema is there. Nothing may call dc_settings_new() if it is not. */
gboolean dc_settings_are_installed(void);
/* The caller owns it. All instances see the same values. */
GSettings *dc_settings_new(void);
