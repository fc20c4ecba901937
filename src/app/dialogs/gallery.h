/* The installed examples, with a picture of each. Choosing one activates the parent's action
 * "win.open-example" with its index. */
#pragma once

#include <adwaita.h>

void dc_gallery_open(GtkWindow *parent);
