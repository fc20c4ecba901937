/* Small things that many widgets need. */
#pragma once

#include <adwaita.h>

#include "draw/view.h"

/* Gives a control the name that screen readers say. */
void dc_widget_set_name(gpointer widget, const char *name);
/* Names each button below `root` that shows no text after its tooltip, and each row's switch after
 * the row. */
void dc_widget_name_controls(GtkWidget *root);

/* `style` is one CSS class, or NULL. */
GtkWidget *dc_label_new(const char *text, float xalign, const char *style);
/* Takes over `text`. NULL shows a dash. */
void dc_label_take(GtkLabel *label, char *text);

/* The view that shows `page` in a widget of this size, `padding` clear of its sides. */
DcView dc_view_padded(DcBox page, double width, double height, double padding);
