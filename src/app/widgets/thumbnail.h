/* A small picture of a diamond shape. */
#pragma once

#include <gtk/gtk.h>

#include "geometry/shape.h"

GtkWidget *dc_thumbnail_new(int size);
/* Takes over the shape, which may be NULL. */
void dc_thumbnail_take(GtkWidget *thumbnail, DcShape *shape);
