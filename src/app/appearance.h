/* The desktop's light, dark or high-contrast style, for widgets that draw with Cairo. */
#pragma once

#include <adwaita.h>

#include "draw/palette.h"

#define DC_UI_RESOURCE(name) "/org/diamondcut/Diamondcut/ui/" name

DcPalette dc_appearance_palette(void);

/* Draws the widget again whenever the style changes, for as long as the widget lives. */
void dc_appearance_follow(GtkWidget *widget);
