/* The colours and weights that everything is drawn with. A plain value.
 * Hues come from Okabe and Ito's set, which stays distinct under colour blindness. */
#pragma once

#include <cairo.h>

typedef struct {
  double red, green, blue, alpha;
} DcColor;

typedef enum {
  DC_THEME_LIGHT,
  DC_THEME_DARK,
  DC_THEME_CONTRAST_LIGHT,
  DC_THEME_CONTRAST_DARK,
  DC_THEME_PRINT,
} DcTheme;

typedef struct {
  DcColor background, grid, grid_major;
  DcColor text, dim_text;
  DcColor stone_fill, stone_line;
  DcColor flaw_fill, flaw_line;
  DcColor diamond_fill, diamond_line, facet;
  DcColor relaxed_fill, relaxed_line; /* a diamond that need not fit; the bound in a plot */
  DcColor outside_fill, outside_line; /* what sticks out, crossings, and errors */
  DcColor added;                      /* added vertices */
  DcColor best_fill, best_line;       /* the best fit so far */
  DcColor contact, saw;
  DcColor selection;
  DcColor casing; /* along both sides of each outline; clear except over a photo */

  /* Sizes in surface units, at a scale of 1. */
  double line_width; /* of outlines */
  double font_size;
  double slack; /* how far a drawn outline may stray, to save time; 0 draws every vertex */
  /* Multiplies lines, marks and text: 1 on a desk, about 2 on a projector. */
  double scale;
} DcPalette;

DcPalette dc_palette_get(DcTheme theme);
/* The same for drawing over a photo: fills let it through, and lines show on any colour. */
DcPalette dc_palette_over_photo(DcPalette palette);

/* From 0xRRGGBB. */
static inline DcColor dc_color_solid(unsigned rgb) {
  return (DcColor){(rgb >> 16) / 255.0, (rgb >> 8 & 0xff) / 255.0, (rgb & 0xff) / 255.0, 1};
}

static inline void dc_color_set(cairo_t *cr, DcColor color) {
  cairo_set_source_rgba(cr, color.red, color.green, color.blue, color.alpha);
}

/* The colour with its opacity multiplied. */
static inline DcColor dc_color_fade(DcColor color, double opacity) {
  color.alpha *= opacity;
  return color;
}

static inline DcColor dc_color_mix(DcColor a, DcColor b, double t) {
  return (DcColor){a.red + (b.red - a.red) * t, a.green + (b.green - a.green) * t,
                   a.blue + (b.blue - a.blue) * t, a.alpha + (b.alpha - a.alpha) * t};
}
