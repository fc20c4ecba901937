/* What the teaching widgets share of their looks. */
#pragma once

#include "app/appearance.h"
#include "draw/view.h"

/* Loads their style sheet; for a class initialiser. */
void dc_teach_load_style(void);

gboolean dc_teach_is_presenting(GtkWidget *widget);

/* The current palette, scaled with the widget's font: for large text, or a projector. */
DcPalette dc_teach_palette(GtkWidget *widget);

DcBox dc_teach_area(GtkWidget *widget);

/* Gives a drawing area its function, and keeps it in step with the style. */
void dc_teach_set_draw_func(GtkDrawingArea *area, GtkDrawingAreaDrawFunc draw, gpointer data);

/* Calls `pick` with the x of the pointer while it is pressed on the widget. */
void dc_teach_on_pick(GtkWidget *widget, void (*pick)(GtkWidget *owner, double x),
                      GtkWidget *owner);

/* Sets a tooltip, and the same words as the accessible name. */
void dc_teach_name(GtkWidget *widget, const char *name);
