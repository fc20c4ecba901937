/* Shared by the files that make up DcCanvas. */
#pragma once

#include "app/canvas/canvas.h"
#include "draw/backdrop.h"

struct _DcCanvas {
  GtkDrawingArea parent;
  DcEditor *editor;
  DcSession *session;
  GSettings *settings;

  DcView view;
  DcPoint size;      /* in pixels */
  DcSubject subject; /* the one that the view was made for */
  gboolean fitted;   /* the user has not zoomed or panned since the last fit */
  gboolean edited;   /* the user has edited since then */

  GBytes *image;     /* the file that `photo` is, or is being, decoded from */
  DcBackdrop *photo; /* or NULL */

  DcPoint cursor; /* in pixels: the pointer, or where the arrow keys have moved it */
  gboolean has_cursor;
  gboolean aimed;  /* with the keys, so that the cursor is not the pointer */
  DcPoint pointer; /* where that was last seen */
  DcPoint panned;  /* by the drag under way */
  double pinched;  /* by the pinch under way */
  gboolean nudging;
};

/* The cursor as the editor takes it, with what these modifier keys mean. */
DcPointer dc_canvas_pointer(DcCanvas *self, GdkModifierType modifiers);

void dc_canvas_add_pointer_input(DcCanvas *self);
void dc_canvas_add_key_input(DcCanvas *self);
