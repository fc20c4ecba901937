/* Damage inside a JPEG, which GdkPixbuf passes over in silence. */
#pragma once

#include <glib.h>

/* Whether its scans decode to their ends, and no further. The format has no checksum, so not all
 * damage shows. */
gboolean dc_jpeg_is_sound(GBytes *bytes);
/* Then a decoder must hold all of it at full size. */
gboolean dc_jpeg_is_progressive(GBytes *bytes);
