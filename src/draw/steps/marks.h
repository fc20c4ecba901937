/* The signs that steps and lessons are drawn with, and the key that explains them. Each differs
 * from the others in form as well as colour. Places are in surface units. */
#pragma once

#include "draw/palette.h"
#include "draw/view.h"

typedef enum {
  /* Points. */
  DC_MARK_VERTEX,   /* a small ring */
  DC_MARK_CROSSING, /* a cross */
  DC_MARK_ADDED,    /* a dot in a ring */
  DC_MARK_CARRIED,  /* a dot */
  DC_MARK_FIT_DOT,  /* a dot in the colour of a fit */
  /* Regions. */
  DC_MARK_RELAXED,
  DC_MARK_MASTER,  /* has a heavy outline */
  DC_MARK_OUTSIDE, /* hatched */
  DC_MARK_BEST,    /* a dashed outline */
  DC_MARK_FIT,
  /* Lines of a chart. */
  DC_MARK_BOUND_LINE, /* dashed */
  DC_MARK_FIT_LINE,
  DC_MARK_GUIDE_LINE, /* dotted */
} DcMark;

/* How a mark is inked. Lengths are in surface units, with the palette's scale applied. */
typedef struct {
  DcColor fill, line;
  double width;
  double dash[2]; /* on and off; zero for a solid line */
  double radius;  /* of a point */
} DcInk;

DcInk dc_mark_ink(DcMark mark, const DcPalette *palette);

void dc_mark_point(cairo_t *cr, const DcPalette *palette, DcMark mark, DcPoint place,
                   double opacity);
/* Inks the current path as a region or a line, and clears it. */
void dc_mark_path(cairo_t *cr, const DcPalette *palette, DcMark mark, double opacity);
void dc_mark_shape(cairo_t *cr, const DcView *view, const DcPalette *palette, DcMark mark,
                   const DcShape *shape);
/* Rings the vertices of an outline, unless it has so many that they would merge. */
void dc_mark_vertices(cairo_t *cr, const DcView *view, const DcPalette *palette,
                      const DcShape *shape);

#define DC_MARK_MAX_VERTICES 24
#define DC_KEY_MAX_ENTRIES 6
/* The text of a key, as a part of the palette's font size. */
#define DC_KEY_TEXT_SIZE 0.9

typedef struct {
  DcMark mark;
  const char *text; /* translated; NULL ends a key */
} DcKeyEntry;

typedef struct {
  DcKeyEntry entries[DC_KEY_MAX_ENTRIES + 1];
} DcKey;

typedef struct {
  DcPalette palette; /* scaled down where the key would not fit otherwise */
  guint n;
  DcBox swatches[DC_KEY_MAX_ENTRIES];
  DcPoint texts[DC_KEY_MAX_ENTRIES]; /* the left end of each, at half its height */
} DcKeyLayout;

/* The height of an area this wide that suits the key. */
double dc_key_height(const DcKey *key, const DcPalette *palette, double width);
/* Sets the entries across the middle of `area`, in as many rows as they need and it has room for.
 * `align` is 0 for left and 1 for right. */
DcKeyLayout dc_key_lay_out(const DcKey *key, cairo_t *cr, const DcPalette *palette, DcBox area,
                           double align);
void dc_key_draw(const DcKey *key, cairo_t *cr, const DcPalette *palette, DcBox area, double align);
