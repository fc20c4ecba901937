/* How many bodies of a pattern lie in the stone. Each row is a line, of which every wall blocks one
 * stretch, so the cost grows with the rows and not with the bodies. For one thread at a time. */
#pragma once

#include "solve/packing/layout.h"
#include "solve/several/pattern.h"

/* Bodies in a lattice may cross each other, or a wall, by this much. */
#define DC_LATTICE_TOUCH 2e-11

/* A pattern placed in the stone. */
typedef struct {
  DcPattern pattern;
  DcBody body;           /* gives form, size and the first rows' angle */
  double level;          /* of some first row, across the rows */
  double floor, ceiling; /* only rows whose centres lie between these levels are used */
  double left, right;    /* and only centres between these, along the rows */
} DcRows;

/* Shifts the rows along themselves to where most bodies fit, and returns how many do, up to
 * `wanted`. Appends those to `layout`, unless that is NULL. `walls` holds pointers to DcChord. */
guint dc_rows_fill(const DcRows *rows, const DcPacking *exact, const GPtrArray *walls, guint wanted,
                   GArray *layout, guint64 *work);

/* The rows' direction in the stone. */
static inline DcPoint dc_rows_along(const DcRows *rows) {
  return dc_point_turn(rows->pattern.row, dc_point_polar(1, rows->body.angle));
}
