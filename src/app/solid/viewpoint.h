/* How the user looks at a solid stone, and the pointer and keys that change it. */
#pragma once

#include <gtk/gtk.h>

#include "draw/solid/orbit.h"

/* It is kept apart from the stone's size and the widget's, so it outlasts changes to either. */
typedef struct {
  DcTurn turn;
  DcPoint pan;    /* in parts of the widget's shorter side */
  double zoom;    /* 1 shows all */
  gint64 changed; /* when it last did, by the monotonic clock */

  /*< private >*/
  GtkWidget *widget;
  DcPoint pointer, dragged;
  double pinched;
} DcViewpoint;

/* Lets a widget's input steer it, and has the widget drawn again on each change. It must live as
 * long. */
void dc_viewpoint_attach(DcViewpoint *self, GtkWidget *widget);

void dc_viewpoint_reset(DcViewpoint *self, DcTurn turn);
/* About the widget's middle. */
void dc_viewpoint_zoom(DcViewpoint *self, double factor);
/* Notes a change. */
void dc_viewpoint_touch(DcViewpoint *self);

/* For a stone that lies within `ball`. */
DcOrbit dc_viewpoint_orbit(const DcViewpoint *self, DcBall ball);
