/* Small things that many widgets need. */
#pragma once

#include <adwaita.h>

#include "app/appearance.h"
#include "draw/view.h"
#include "geometry/shape.h"

/* Gives a control the name that screen readers say. */
void dc_widget_set_name(gpointer widget, const char *name);
/* Names each button below `root` that shows no text after its tooltip. */
void dc_widget_name_controls(GtkWidget *root);

/* `style` is one CSS class, or NULL. */
GtkWidget *dc_label_new(const char *text, float xalign, const char *style);
/* A box of two labels, the second a caption. It expands if it is aligned to the left. */
GtkWidget *dc_two_lines_new(float xalign);
/* Takes over `text`. NULL shows a dash. */
void dc_label_take(GtkLabel *label, char *text);

/* The view that shows `page` in a widget of this size, `padding` clear of its sides. */
DcView dc_view_padded(DcBox page, double width, double height, double padding);

/* For the class_init() of a widget with a template: `class` must be its parameter. */
#define DC_BIND_CHILD(Type, field)                                                                 \
  gtk_widget_class_bind_template_child(GTK_WIDGET_CLASS(class), Type, field)
#define DC_BIND_CALLBACK(function)                                                                 \
  gtk_widget_class_bind_template_callback(GTK_WIDGET_CLASS(class), function)
#define DC_SET_TEMPLATE(file)                                                                      \
  gtk_widget_class_set_template_from_resource(GTK_WIDGET_CLASS(class), DC_UI_RESOURCE(file))

/* A small picture of a diamond shape. */
GtkWidget *dc_thumbnail_new(int size);
/* Takes over the shape, which may be NULL. */
void dc_thumbnail_take(GtkWidget *thumbnail, DcShape *shape);
