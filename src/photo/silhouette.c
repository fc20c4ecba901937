/* Pixels that are surely ground and surely stone are marked, and the marks flood towards each other
 * until they meet on the steepest edge between them. A shadow only dims the ground, and softly, so
 * it gets no mark of its own and falls to the ground. */
#include "photo/silhouette.h"

#include "photo/cast.h"
#include "photo/holes.h"
#include "photo/shadow.h"

/* Relative to the ground's brightness; each rises with the ground's own noise. */
#define GROUND_LIGHT 0.04F
#define GROUND_TINT 0.02F
#define STONE_TINT 0.055F
#define BRIGHTER 1.15F
#define GRAIN 0.012F
#define SHADOW_EDGE 0.35F /* what an edge that a shadow could make counts for */
#define TINT_EDGE 3

#define COLOURED 0.35 /* of the thing: less sure stone than this, and it is grey */
#define WIDE 0.6      /* of the thing's depth */
#define CORE 0.5      /* of the thing's depth */
#define EVEN_SLOPE 0.005
#define EVEN_GRAIN 0.001   /* so that the calmer parts of a mottled stone are not taken for one */
#define LEAST_SHADOW 0.002 /* of the thing */
#define LARGE_SHADOW 0.25
#define FAINT_EDGE 0.02
#define FAINT_PART 0.1
#define LEAST_PART 0.02 /* of the stone */
#define BAND 16         /* pixels: half the width of a pale band that is bridged */
#define VEIN 7          /* and of one without colour */
#define BAND_LIGHT 0.8
#define VEIN_LIGHT 0.6 /* will do where the stone was whole until its shadow was taken off */
#define SEED_RADIUS 5
#define TOO_NOISY 0.045F /* to trace without being shown the stone */

enum {
  UNMARKED,
  MARK_GROUND,
  MARK_STONE
};

static guint8 *find_thing(const DcGround *ground) {
  int n = dc_raster_size(ground->raster);
  guint8 *thing = g_new0(guint8, n);
  for (int i = 0; i < n; i++)
    thing[i] = ground->near[i] &&
               (fabsf(ground->light[i] - 1) > GROUND_LIGHT + 2.5F * ground->light_noise ||
                dc_ground_tint(ground, i) > dc_ground_tint_limit(ground, GROUND_TINT));
  dc_mask_grow(ground->raster, thing, DC_BLEED);
  dc_mask_fill_holes(ground->raster, thing);
  return thing;
}

static guint8 *find_grain(const DcGround *ground) {
  DcRaster raster = ground->raster;
  int n = dc_raster_size(raster);
  guint8 *grain = g_new0(guint8, n);
  float least = GRAIN + ground->light_noise / 2;
  for (int i = 0; i < n; i++)
    grain[i] = ground->grain[i] > least;
  dc_mask_grow(raster, grain, DC_BLEED);
  dc_mask_grow(raster, grain, -5 * DC_BLEED);
  return grain;
}

static float find_deepest(DcRaster raster, const guint8 *mask) {
  g_autofree float *depth = dc_mask_depth(raster, mask);
  return dc_mask_count(raster, mask) > 0 ? dc_plane_quantile(raster, depth, mask, 1) : 0;
}

/* Whether a part is too little of the thing to be the stone. A hand's shadow may be much larger
 * than the stone, but is seldom much wider. */
static gboolean is_slight(DcRaster raster, const guint8 *part, const guint8 *thing) {
  return dc_mask_count(raster, part) < COLOURED * dc_mask_count(raster, thing) &&
         find_deepest(raster, part) < WIDE * find_deepest(raster, thing);
}

/* What no shadow could look like. `colourless` gets whether that is little but grain. */
static guint8 *find_sure(const DcGround *ground, const guint8 *thing, gboolean *colourless) {
  int n = dc_raster_size(ground->raster);
  guint8 *sure = g_new0(guint8, n);
  for (int i = 0; i < n; i++) {
    float light = ground->light[i];
    sure[i] = thing[i] && (dc_ground_tint(ground, i) > dc_ground_tint_limit(ground, STONE_TINT) ||
                           light < DC_DEEPEST_SHADOW || light > BRIGHTER + 3 * ground->light_noise);
  }
  g_autofree guint8 *grain = find_grain(ground), *filled = g_memdup2(sure, (gsize)n);
  dc_mask_fill_holes(ground->raster, filled);
  *colourless = is_slight(ground->raster, filled, thing);
  dc_mask_grow(ground->raster, sure, -1.5 * DC_BLEED);
  for (int i = 0; i < n; i++)
    sure[i] |= grain[i] && thing[i];
  return sure;
}

static void add_core(DcRaster raster, const guint8 *thing, guint8 *sure) {
  g_autofree float *depth = dc_mask_depth(raster, thing);
  float deepest = dc_plane_quantile(raster, depth, thing, 1);
  for (int i = 0; i < dc_raster_size(raster); i++)
    sure[i] |= depth[i] > CORE * deepest;
}

/* A hard shadow has a sharp edge of its own. It is an even grey strip near the rim, with no mark.
 */
static void mark_hard_shadows(const DcGround *ground, const guint8 *thing, gboolean grey,
                              guint8 *marks) {
  DcRaster raster = ground->raster;
  int n = dc_raster_size(raster);
  g_autofree guint8 *even = g_new0(guint8, n);
  g_autofree float *depth = dc_mask_depth(raster, thing),
                   *light = g_memdup2(ground->light, (gsize)n * sizeof(float));
  dc_plane_blur(raster, light, 2);
  float deepest = dc_plane_quantile(raster, depth, thing, 1);
  for (int i = 0; i < n; i++)
    even[i] =
        thing[i] && light[i] > DC_DEEPEST_SHADOW && light[i] < DC_LIT &&
        dc_ground_tint(ground, i) < dc_ground_tint_limit(ground, DC_SHADOW_TINT) &&
        dc_point_length(dc_plane_slope(raster, light, i)) < EVEN_SLOPE + ground->light_noise / 3;
  dc_mask_grow(raster, even, -1);
  g_autoptr(GArray) regions = NULL;
  g_autofree int *labels = dc_mask_label(raster, even, &regions);
  g_autofree guint8 *inward = g_new0(guint8, regions->len);
  g_autofree double *grains = g_new0(double, regions->len);
  for (int i = 0; i < n; i++) {
    inward[labels[i]] |= marks[i] == MARK_STONE || (grey && depth[i] > CORE * deepest);
    grains[labels[i]] += ground->grain[i] - EVEN_GRAIN - ground->light_noise / 2;
  }
  double least = LEAST_SHADOW * dc_mask_count(raster, thing);
  for (int i = 0; i < n; i++)
    if (labels[i] && !inward[labels[i]] && !(grey && grains[labels[i]] > 0) &&
        g_array_index(regions, DcRegion, labels[i]).area > least)
      marks[i] = MARK_GROUND;
}

static float *find_edges(const DcGround *ground, gboolean grey) {
  float *edges = g_new0(float, dc_raster_size(ground->raster));
  for (int i = 0; i < dc_raster_size(ground->raster); i++) {
    float light = ground->light[i];
    gboolean shadowy = !grey && light > DC_DEEPEST_SHADOW && light < 1 &&
                       dc_ground_tint(ground, i) < dc_ground_tint_limit(ground, GROUND_TINT);
    double dimming = dc_point_length(dc_plane_slope(ground->raster, ground->light, i)) *
                     (shadowy ? SHADOW_EDGE : 1);
    double tinting = hypot(dc_point_length(dc_plane_slope(ground->raster, ground->tints[0], i)),
                           dc_point_length(dc_plane_slope(ground->raster, ground->tints[1], i)));
    edges[i] = (float)(hypot(dimming, TINT_EDGE * tinting) / (1 + CLAMP(light, 0, 1)));
  }
  return edges;
}

/* Leaves the region at `seed`, or else the largest, with its holes filled. */
static void keep_one(DcRaster raster, guint8 *mask, int seed) {
  g_autoptr(GArray) regions = NULL;
  g_autofree int *labels = dc_mask_label(raster, mask, &regions);
  int best = 0;
  for (int k = 1; k < (int)regions->len; k++)
    best = g_array_index(regions, DcRegion, k).area > g_array_index(regions, DcRegion, best).area
               ? k
               : best;
  best = seed >= 0 && labels[seed] ? labels[seed] : best;
  for (int i = 0; i < dc_raster_size(raster); i++)
    mask[i] = best > 0 && labels[i] == best;
  dc_mask_fill_holes(raster, mask);
}

typedef struct {
  int area, part; /* the first part of the stone that it touches */
  gboolean joins;
  double light, tint, deepest;
} Gap;

/* A narrow gap between two stones would be dark. So one that is bright, and tinted or very narrow,
 * is a band or a vein. */
static gboolean bridge_bands(const DcGround *ground, guint8 *stone, double least_light) {
  DcRaster raster = ground->raster;
  int n = dc_raster_size(raster), around[4];
  g_autoptr(GArray) parts = NULL, regions = NULL;
  g_autofree int *owners = dc_mask_label(raster, stone, &parts);
  g_autofree guint8 *between = g_new0(guint8, n);
  if (parts->len <= 2)
    return FALSE;
  int least = (int)(LEAST_PART * dc_mask_count(raster, stone));
  for (int i = 0; i < n; i++)
    between[i] = (owners[i] *= g_array_index(parts, DcRegion, owners[i]).area > least) > 0;
  dc_mask_grow(raster, between, BAND);
  dc_mask_grow(raster, between, -BAND - 1);
  for (int i = 0; i < n; i++)
    between[i] = between[i] && !stone[i];
  g_autofree int *labels = dc_mask_label(raster, between, &regions);
  g_autofree float *depth = dc_mask_depth(raster, between);
  g_autofree Gap *gaps = g_new0(Gap, regions->len);
  for (int i = 0; i < n; i++) {
    Gap *gap = &gaps[labels[i]];
    gap->area++;
    gap->light += ground->light[i];
    gap->tint += dc_ground_tint(ground, i);
    gap->deepest += depth[i];
    dc_raster_neighbours(raster, i, around);
    for (int k = 0; labels[i] && k < 4; k++) {
      gap->part = gap->part ? gap->part : owners[around[k]];
      gap->joins |= owners[around[k]] && owners[around[k]] != gap->part;
    }
  }
  gboolean any = FALSE;
  for (int i = 0; i < n; i++) {
    const Gap *gap = &gaps[labels[i]];
    if (gap->joins && gap->light > least_light * gap->area &&
        (2 * gap->deepest < VEIN * gap->area ||
         gap->tint > dc_ground_tint_limit(ground, GROUND_TINT) * gap->area))
      any = stone[i] = TRUE;
  }
  return any;
}

static void keep_stone(const DcGround *ground, guint8 *stone, int seed, double least_light,
                       DcDoubt *doubts) {
  *doubts |= bridge_bands(ground, stone, least_light) ? DC_DOUBT_BRIDGED : 0;
  keep_one(ground->raster, stone, seed);
}

/* Returns the edge's mean sharpness. */
static double inspect_edge(const DcGround *ground, const guint8 *stone, const float *edges,
                           DcDoubt *doubts) {
  double sharpness = 0, contrast;
  int rim = 0, faint = 0;
  for (int i = 0; i < dc_raster_size(ground->raster); i++)
    if (dc_mask_is_rim(ground->raster, stone, i)) {
      sharpness += dc_ground_sharpness(ground, i, &contrast);
      faint += edges[i] < FAINT_EDGE / 2 && contrast < 5 * FAINT_EDGE;
      rim++;
    }
  *doubts |= faint > FAINT_PART * rim ? DC_DOUBT_FAINT : 0;
  return sharpness / MAX(rim, 1);
}

static guint8 *find_stone(const DcGround *ground, int seed, DcDoubt *doubts) {
  DcRaster raster = ground->raster;
  int n = dc_raster_size(raster);
  gboolean colourless;
  g_autofree guint8 *thing = find_thing(ground), *sure = find_sure(ground, thing, &colourless);
  g_autofree guint8 *solid = g_memdup2(sure, (gsize)n);
  dc_mask_fill_holes(raster, sure);
  gboolean grey = is_slight(raster, sure, thing);
  /* A click on what has no colour says that the stone has none there. */
  grey = grey || (seed >= 0 && !sure[seed] && thing[seed]);
  if (grey)
    add_core(raster, thing, sure);
  for (int k = -SEED_RADIUS; seed >= 0 && k <= SEED_RADIUS; k++)
    sure[CLAMP(seed + k, 0, n - 1)] = sure[CLAMP(seed + k * raster.width, 0, n - 1)] = TRUE;
  guint8 *marks = g_new0(guint8, n);
  for (int i = 0; i < n; i++)
    marks[i] = !thing[i] ? MARK_GROUND : sure[i] ? MARK_STONE : UNMARKED;
  mark_hard_shadows(ground, thing, grey || colourless, marks);
  g_autofree float *edges = find_edges(ground, grey);
  dc_mask_flood(raster, marks, edges);
  for (int i = 0; i < n; i++)
    marks[i] = marks[i] == MARK_STONE;
  keep_stone(ground, marks, seed, BAND_LIGHT, doubts);
  double sharpness = inspect_edge(ground, marks, edges, doubts);
  if (!ground->dark && dc_cast_trim(ground, marks)) {
    keep_stone(ground, marks, seed, VEIN_LIGHT, doubts);
    *doubts |= DC_DOUBT_RIM;
  }
  if (dc_shadow_peel(ground, edges, marks)) {
    keep_stone(ground, marks, seed, VEIN_LIGHT, doubts);
    *doubts |= DC_DOUBT_RIM;
  }
  if ((grey || colourless) && !ground->dark)
    dc_shadow_trim(ground, marks);
  keep_stone(ground, marks, seed, VEIN_LIGHT, doubts);
  if (ground->noise > DC_GROUND_NOISY) {
    dc_mask_grow(raster, marks, -DC_BLEED);
    *doubts |= DC_DOUBT_NOISY;
  }
  for (int i = 0; i < n; i++)
    thing[i] = thing[i] && !marks[i] && ground->light[i] < DC_LIT;
  dc_mask_grow(raster, thing, -2 * DC_BLEED);
  *doubts |=
      ((grey || colourless) && !ground->dark ? DC_DOUBT_GREY : 0) |
      (ground->crowded ? DC_DOUBT_CROWDED : 0) |
      (dc_mask_count(raster, thing) > LARGE_SHADOW * dc_mask_count(raster, marks) ? DC_DOUBT_SHADOW
                                                                                  : 0);
  sharpness = fmax(sharpness, inspect_edge(ground, marks, edges, &(DcDoubt){0}));
  DcStoneMask found = {marks, grey ? NULL : solid, edges, sharpness, !grey && !colourless};
  *doubts |= dc_holes_mark(ground, &found) ? 0 : DC_DOUBT_SPECKLED;
  return marks;
}

guint8 *dc_silhouette_find(const GdkPixbuf *pixels, const DcPoint *seed, DcDoubt *doubts) {
  DcRaster whole = dc_raster_of(pixels);
  guint8 *kinds = g_new0(guint8, dc_raster_size(whole));
  g_auto(DcGround) ground = {0};
  *doubts = 0;
  if (!dc_ground_survey(pixels, seed, &ground) ||
      (ground.noise > TOO_NOISY && !ground.dark && !seed)) {
    *doubts = ground.underexposed || ground.noise > TOO_NOISY ? DC_DOUBT_NOISY : 0;
    return kinds;
  }
  DcRaster raster = ground.raster;
  DcPoint at = seed ? dc_point_sub(*seed, ground.origin) : (DcPoint){-1, -1};
  gboolean seeded = at.x >= 0 && at.y >= 0 && at.x < raster.width && at.y < raster.height;
  g_autofree guint8 *stone =
      find_stone(&ground, seeded ? (int)at.y * raster.width + (int)at.x : -1, doubts);
  int reach = 1 + MAX(whole.width, whole.height) / 200;
  for (int i = 0; i < dc_raster_size(raster); i++) {
    int x = (int)ground.origin.x + i % raster.width, y = (int)ground.origin.y + i / raster.width;
    kinds[y * whole.width + x] = stone[i];
    if (stone[i] && MIN(MIN(x, whole.width - 1 - x), MIN(y, whole.height - 1 - y)) < reach)
      *doubts |= DC_DOUBT_CUT_OFF;
  }
  return kinds;
}
