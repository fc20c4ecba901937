/* The desktop's file chooser, over the window that holds `owner`. `chosen` is not called if the
 * user cancels or the owner is gone. */
#pragma once

#include <adwaita.h>

typedef void (*DcChosenFunc)(gpointer owner, const char *path);

/* Takes over `filter`. */
void dc_chooser_open(gpointer owner, const char *title, GtkFileFilter *filter, DcChosenFunc chosen);

/* Suggests `name`, whose extension is added to a chosen name that has none. */
void dc_chooser_save(gpointer owner, const char *title, const char *name, DcChosenFunc chosen);
