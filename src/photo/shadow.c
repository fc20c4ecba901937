/* Such a shadow is a smooth, dim strip that lies along one side only, behind an edge of the stone's
 * own, and in a colour that the stone has nowhere else. */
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

static gboolean is_rare(const DcGround *ground, const Strip *strip, const float *depth) {
  int inner = 0, alike = 0;
  for (int i = 0; i < dc_raster_size(ground->raster); i++) {
    if (depth[i] <= strip->deepest + BLEED)
      continue;
    inner++;
    alike += fabs(ground->light[i] - strip->light / strip->area) < SAME_LIGHT &&
             fabs(ground->tints[0][i] - strip->tints[0] / strip->area) < SAME_TINT &&
             fabs(ground->tints[1][i] - strip->tints[1] / strip->area) < SAME_TINT;
  }
  return alike < RARE * inner;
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
