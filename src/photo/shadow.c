/* A tinted shadow is a smooth, dim strip that lies along one side only, behind an edge of the
 * stone's own, and in a colour that the stone has nowhere else. */
#include "photo/shadow.h"

#define SMOOTH 0.022F
#define DIMMED 0.93F
#define RIM 6            /* pixels */
#define SHALLOW 0.55     /* of the stone's depth */
#define LEAST_AREA 0.003 /* of the stone */
#define ONE_SIDED 0.45   /* the length of the mean outward normal */
#define MOST_TINT 0.4    /* for each part of the light that is taken away */
#define SAME_LIGHT 0.1F
#define SAME_TINT 0.04F
#define RARE 0.01 /* of the stone's inner part */
#define BLEED 4
#define MOST_STRIPS 32
#define INNER 0.4  /* of the stone's depth */
#define FENCE 1.5F /* quartile ranges beyond the quartiles */
#define LEAST_FENCE 0.004F
#define GRAINY 0.008F
#define SMOOTHER 0.7F /* than the stone's lower quartile */
#define THREAD 3      /* pixels */
#define VEIN 8
#define BLUR 2          /* of an edge */
#define GRAIN_REACH 1.5 /* grain is sensed so far beyond its end */

typedef struct {
  int area, rim;
  float deepest;
  double light, tints[2];
  DcPoint inward;
} Strip;

static gboolean is_shadow_like(const Strip *strip, float deepest, int stone_area) {
  return strip->area > LEAST_AREA * stone_area && strip->deepest < SHALLOW * deepest &&
         strip->rim > sqrt(strip->area) &&
         dc_point_length(strip->inward) > ONE_SIDED * strip->rim &&
         hypot(strip->tints[0], strip->tints[1]) < MOST_TINT * (strip->area - strip->light);
}

int dc_tone_count(const DcGround *ground, DcTone tone, const float *depth, double least) {
  int alike = 0;
  for (int i = 0; i < dc_raster_size(ground->raster); i++)
    alike += depth[i] > least && fabsf(ground->light[i] - tone.light) < SAME_LIGHT &&
             fabsf(ground->tints[0][i] - tone.tints[0]) < SAME_TINT &&
             fabsf(ground->tints[1][i] - tone.tints[1]) < SAME_TINT;
  return alike;
}

static gboolean is_rare(const DcGround *ground, const Strip *strip, const float *depth) {
  int inner = 0;
  for (int i = 0; i < dc_raster_size(ground->raster); i++)
    inner += depth[i] > strip->deepest + BLEED;
  DcTone mean = {(float)(strip->light / strip->area),
                 {(float)(strip->tints[0] / strip->area), (float)(strip->tints[1] / strip->area)}};
  return dc_tone_count(ground, mean, depth, strip->deepest + BLEED) < RARE * inner;
}

gboolean dc_shadow_peel(const DcGround *ground, const float *edges, guint8 *stone) {
  DcRaster raster = ground->raster;
  int n = dc_raster_size(raster), area = dc_mask_count(raster, stone);
  g_autofree float *depth = dc_mask_depth(raster, stone);
  g_autofree guint8 *mask = g_new0(guint8, n);
  float deepest = 0;
  for (int i = 0; i < n; i++) {
    mask[i] = stone[i] && ground->light[i] < DIMMED && edges[i] < SMOOTH + ground->light_noise;
    deepest = MAX(deepest, depth[i]);
  }
  dc_mask_grow(raster, mask, -1.5);
  g_autoptr(GArray) regions = NULL;
  g_autofree int *labels = dc_mask_label(raster, mask, &regions);
  g_autofree Strip *strips = g_new0(Strip, regions->len);
  for (int i = 0; i < n; i++) {
    Strip *strip = &strips[labels[i]];
    strip->area++;
    strip->deepest = MAX(strip->deepest, depth[i]);
    strip->light += ground->light[i];
    strip->tints[0] += ground->tints[0][i];
    strip->tints[1] += ground->tints[1][i];
    if (labels[i] && depth[i] <= RIM + BLEED) {
      strip->rim++;
      strip->inward = dc_point_add(strip->inward, dc_point_unit(dc_plane_slope(raster, depth, i)));
    }
  }
  g_autofree guint8 *shadows = g_new0(guint8, regions->len);
  gboolean any = FALSE;
  for (guint k = 1, tried = 0; k < regions->len && tried < MOST_STRIPS; k++)
    if (is_shadow_like(&strips[k], deepest, area)) {
      tried++;
      any |= shadows[k] = is_rare(ground, &strips[k], depth);
    }
  if (!any)
    return FALSE;
  for (int i = 0; i < n; i++)
    mask[i] = shadows[labels[i]];
  dc_mask_grow(raster, mask, BLEED);
  for (int i = 0; i < n; i++)
    stone[i] = stone[i] && !mask[i];
  /* The shadow's own outer edge, and its tapering ends, are left as threads. */
  dc_mask_grow(raster, stone, -RIM);
  dc_mask_grow(raster, stone, RIM);
  return TRUE;
}

/* Whether what is not kept, and is lighter than `own`, lies mostly to one side, as a shadow does
 * and a pale rim does not. */
static gboolean is_one_sided(const DcGround *ground, const float *depth, const guint8 *kept,
                             float own) {
  DcRaster raster = ground->raster;
  DcPoint inward = {0, 0};
  int lost = 0;
  for (int i = 0; i < dc_raster_size(raster); i++)
    if (depth[i] > BLUR && !kept[i] && ground->light[i] > own) {
      inward = dc_point_add(inward, dc_point_unit(dc_plane_slope(raster, depth, i)));
      lost++;
    }
  return dc_point_length(inward) > ONE_SIDED * lost;
}

gboolean dc_tone_is_dimmed(const DcGround *ground, DcTone tone) {
  return tone.light < DIMMED && hypotf(tone.tints[0], tone.tints[1]) <
                                    MOST_TINT * (1 - tone.light) + 3 * ground->tint_noise;
}

static gboolean could_be_shadow(const DcGround *ground, int i) {
  float light = ground->light[i];
  return light > DC_DEEPEST_SHADOW && light < 1 &&
         dc_ground_tint(ground, i) < MOST_TINT * (1 - light) + 3 * ground->tint_noise;
}

void dc_shadow_trim(const DcGround *ground, guint8 *stone) {
  DcRaster raster = ground->raster;
  int n = dc_raster_size(raster);
  g_autofree float *depth = dc_mask_depth(raster, stone);
  g_autofree guint8 *kept = g_new0(guint8, n);
  float deepest = dc_plane_quantile(raster, depth, stone, 1);
  if (INNER * deepest < VEIN)
    return;
  for (int i = 0; i < n; i++)
    kept[i] = depth[i] > INNER * deepest;
  float low = dc_plane_quantile(raster, ground->light, kept, 0.25),
        high = dc_plane_quantile(raster, ground->light, kept, 0.75),
        fence = FENCE * (high - low) + LEAST_FENCE,
        grain = dc_plane_quantile(raster, ground->grain, kept, 0.25);
  grain = grain > GRAINY + ground->light_noise / 2 ? SMOOTHER * grain : 0;
  for (int i = 0; i < n; i++) {
    float light = ground->light[i];
    gboolean shadowy = could_be_shadow(ground, i);
    kept[i] |=
        stone[i] &&
        !(shadowy && (light < low - fence || light > high + fence || ground->grain[i] < grain));
  }
  dc_mask_grow(raster, kept, -THREAD);
  dc_mask_grow(raster, kept, THREAD + VEIN);
  dc_mask_grow(raster, kept, -VEIN - (grain > 0 ? GRAIN_REACH : 0));
  if (grain > 0 || is_one_sided(ground, depth, kept, high) || is_one_sided(ground, depth, kept, 0))
    for (int i = 0; i < n; i++)
      stone[i] = stone[i] && kept[i];
}
