/* Which pixels of a straight picture are the stone. */
#pragma once

#include "photo/raster.h"

typedef enum {
  DC_PIXEL_GROUND,
  DC_PIXEL_STONE,
  DC_PIXEL_HOLE,
  DC_PIXEL_PATCH, /* in the stone, and somewhat like a hole */
} DcPixelKind;

typedef enum {
  DC_DOUBT_GREY = 1 << 0,     /* the stone has no colour to tell it from a shadow */
  DC_DOUBT_SHADOW = 1 << 1,   /* a large grey area beside it was left out */
  DC_DOUBT_FAINT = 1 << 2,    /* part of its edge hardly shows */
  DC_DOUBT_CROWDED = 1 << 3,  /* something else might be the stone */
  DC_DOUBT_CUT_OFF = 1 << 4,  /* it runs to the picture's edge */
  DC_DOUBT_RIM = 1 << 5,      /* a coloured or black strip along it was taken for a shadow */
  DC_DOUBT_NOISY = 1 << 6,    /* the picture is so grainy that its edges are unsure */
  DC_DOUBT_BRIDGED = 1 << 7,  /* its parts were joined over pale bands */
  DC_DOUBT_SPECKLED = 1 << 8, /* it has so many specks like the ground that a hole may be missed */
} DcDoubt;

/* A DcPixelKind for each pixel, which the caller frees. `seed` may be NULL, or is on the stone. */
guint8 *dc_silhouette_find(const GdkPixbuf *pixels, const DcPoint *seed, DcDoubt *doubts);
