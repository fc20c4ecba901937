/* Where the program's own files are. They are found from the running program's location, so that
 * it works installed under any prefix, and in the build tree, which is laid out alike. */
#pragma once

#include <glib.h>

/* Sets the locale and finds the translations. Call it first in main(). */
void dc_install_start(void);

/* A path below the installation's share folder, such as "glib-2.0/schemas" or
 * "diamondcut/examples". It need not exist. The caller frees it. */
char *dc_install_path(const char *relative);
