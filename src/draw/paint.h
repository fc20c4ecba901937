/* Stones, diamonds and plans on a Cairo surface, for the canvas and the exports alike.
 * Each call leaves the context's state as it found it, with an empty path. Safe on any thread that
 * has the context to itself. */
#pragma once

#include "draw/palette.h"
#include "draw/view.h"
#include "model/contacts.h"

typedef enum {
  DC_PAINT_PINNED = 1 << 0,   /* carries a pin */
  DC_PAINT_SELECTED = 1 << 1, /* has a halo */
  DC_PAINT_STALE = 1 << 2,    /* faint and dashed: no longer the answer */
} DcPaintFlags;

/* Like dc_view_add_ring() for every ring, but leaves out detail below the palette's slack or
 * outside the clip, so that a shape of any number of vertices is quick to fill and stroke. */
void dc_path_add_ring(cairo_t *cr, const DcView *view, const DcPalette *palette, DcRing ring);
void dc_path_add_shape(cairo_t *cr, const DcView *view, const DcPalette *palette,
                       const DcShape *shape);

/* Fills and outlines a shape; a colour with no opacity is skipped. */
void dc_paint_shape(cairo_t *cr, const DcView *view, const DcPalette *palette, const DcShape *shape,
                    DcColor fill, DcColor line, gboolean dashed);
/* Hatches the inside of the current path, and clears the path. */
void dc_paint_hatch(cairo_t *cr, const DcPalette *palette, DcColor color);

/* With its flaws hatched. The shape need not be valid. */
void dc_paint_stone(cairo_t *cr, const DcView *view, const DcPalette *palette,
                    const DcShape *stone);

/* A placed outline as a cut gem. `number` is shown unless it is 0. */
void dc_paint_diamond(cairo_t *cr, const DcView *view, const DcPalette *palette,
                      const DcShape *outline, guint number, DcPaintFlags flags);
/* An array of DcDiamond, numbered where there are several, and pinned ones marked. */
void dc_paint_diamonds(cairo_t *cr, const DcView *view, const DcPalette *palette,
                       const GArray *diamonds, const DcProblem *problem, DcPaintFlags flags);

/* An array of DcContact, unless they are too many to be told apart. */
void dc_paint_contacts(cairo_t *cr, const DcView *view, const DcPalette *palette,
                       const GArray *contacts);

/* A point well inside an outline, for its number. `room`, if given, gets its distance from the
 * outline. */
DcPoint dc_paint_label_place(const DcShape *outline, double *room);
/* The largest font size at which a number fits in that room. */
double dc_paint_label_size(const char *number, double room);
