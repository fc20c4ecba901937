/* Asks how far apart the ruler's two points truly are, and scales the photo to match. */
#pragma once

#include <adwaita.h>

#include "app/edit/editor.h"

/* The editor's pen must hold the two points. */
void dc_ruler_dialog_open(GtkWindow *parent, DcEditor *editor);
