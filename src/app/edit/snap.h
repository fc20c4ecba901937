/* Where a vertex lands when the pointer is near something round or something that exists. */
#pragma once

#include "app/edit/vertices.h"

#define DC_SNAP_ANGLE 15 /* degrees */

typedef enum {
  DC_SNAP_NONE = 0,
  DC_SNAP_GRID = 1 << 0,
  DC_SNAP_VERTEX = 1 << 1,
  DC_SNAP_DIRECTION = 1 << 2,
} DcSnapKind;

/* The pointer, or the keyboard's stand-in for it. Lengths are millimetres. */
typedef struct {
  DcPoint at;
  double pixel;     /* the length of one pixel on the screen */
  double grid;      /* the grid's spacing */
  double grain;     /* what a free position is rounded to; under a pixel */
  DcSnapKind snaps; /* those that are on */
  gboolean extend;  /* add to the selection */
  gboolean lock;    /* move along one axis only */
} DcPointer;

typedef struct {
  DcPoint point;
  DcSnapKind kind;
  DcPoint anchor; /* with DC_SNAP_DIRECTION, where the ray starts */
} DcSnap;

/* How near the pointer must be to take hold of something, or to snap to it. */
double dc_pointer_reach(const DcPointer *pointer);

/* A vertex wins over a direction, and a direction over the grid. `moving`, if given, is a selection
 * not to snap to. `anchors` are the neighbours that directions are measured from: where rays from
 * two of them meet nearby, the meeting point is taken. */
DcSnap dc_snap(const DcProject *project, DcSubject subject, const DcPointer *pointer,
               const guint8 *moving, DcRing anchors);
