/* What the canvas shows, in layers from the bottom up. */
#pragma once

#include "app/edit/editor.h"
#include "app/edit/session.h"

typedef struct {
  cairo_t *cr;
  DcView view;
  DcPalette palette;
  DcBox area; /* of the surface */
  const DcEditor *editor;
  DcSession *session;
} DcScene;

/* The spacing of the grid's lines at a zoom, in millimetres. */
double dc_scene_grid_step(double zoom, DcUnit unit);
void dc_scene_paint_grid(const DcScene *scene);

/* A design; or the stone with the solve that is playing, the plan, or what stands in for it. */
void dc_scene_paint_subject(const DcScene *scene, DcSubject subject);

/* In marks.c: handles, the pen's line, snap marks, the rubber band and the place of a fault. */
void dc_scene_paint_marks(const DcScene *scene);
/* Contacts are often at vertices, so they go over the handles. */
void dc_scene_paint_contacts(const DcScene *scene);

/* A ring and a cross at a place on the surface where something is wrong. */
void dc_mark_fault(cairo_t *cr, const DcPalette *palette, DcPoint place);
