/* The ground that a stone lies on, and how the pixels round the stone differ from it. */
#pragma once

#include "photo/raster.h"

#define DC_GROUND_NOISY 0.028F
#define DC_BLEED 2.0         /* pixels over which a camera smears an edge */
#define DC_LIT 0.85          /* of its brightness: ground that is in no shadow to speak of */
#define DC_SHADOW_TINT 0.03F /* that a plain shadow may have */

/* A colour, relative to the ground. */
typedef struct {
  float light, tints[2];
} DcTone;

typedef struct {
  DcRaster raster; /* a window of the picture, round the stone */
  DcPoint origin;  /* of that window */
  /* For each pixel, relative to the ground as it would look there. */
  float *light;    /* 1 for the ground, and less in a shadow */
  float *tints[2]; /* 0 for the ground, in light and in shadow */
  float *grain;    /* the slope of the light where it is least: 0 along any shadow's edge */
  guint8 *near;    /* whether it is part of the thing that was chosen, or close to it */
  float light_noise, tint_noise;
  float noise;   /* their sum before the planes were blurred to lessen it */
  gboolean dark; /* too dark for a shadow to show */
  gboolean underexposed;
  gboolean crowded; /* something else of a like size lies on it */
} DcGround;

/* The ground is what reaches in smoothly from the picture's edge. Looks at the thing at `seed`, if
 * given; or else at the one that stands out most. FALSE where there is nothing. */
gboolean dc_ground_survey(const GdkPixbuf *pixels, const DcPoint *seed, DcGround *ground);
void dc_ground_clear(DcGround *ground);

static inline float dc_ground_tint(const DcGround *ground, int i) {
  return sqrtf(ground->tints[0][i] * ground->tints[0][i] +
               ground->tints[1][i] * ground->tints[1][i]);
}

static inline DcTone dc_ground_tone(const DcGround *ground, int i) {
  return (DcTone){ground->light[i], {ground->tints[0][i], ground->tints[1][i]}};
}

/* A limit on a tint, raised by the ground's own noise. */
static inline float dc_ground_tint_limit(const DcGround *ground, float least) {
  return least + 2.5F * ground->tint_noise;
}

/* How abruptly the picture changes at a pixel: 1 for a step, and less for a ramp. `contrast` gets
 * by how much. */
double dc_ground_sharpness(const DcGround *ground, int i, double *contrast);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DcGround, dc_ground_clear)
