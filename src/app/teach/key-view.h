/* A key to the marks of a drawing, which takes more rows where it is narrow. */
#pragma once

#include <gtk/gtk.h>

#include "draw/steps/marks.h"

#define DC_TYPE_KEY_VIEW (dc_key_view_get_type())
G_DECLARE_FINAL_TYPE(DcKeyView, dc_key_view, DC, KEY_VIEW, GtkDrawingArea)

/* `align` is 0 for left and 0.5 for the middle. It keeps the room that an earlier key took, unless
 * this one is `fresh`. */
void dc_key_view_show(DcKeyView *self, DcKey key, double align, gboolean fresh);
