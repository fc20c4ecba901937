/* Pixels that are surely ground and surely stone are marked, and the marks flood towards each other
 * until they meet on the steepest edge between them. A shadow only dims the ground, and softly, so
 * it gets no mark of its own and falls to the ground. */
#include "photo/silhouette.h"

#include "photo/rim.h"
#include "photo/shadow.h"

/* Relative to the ground's brightness; each rises with the ground's own noise. */
#define GROUND_LIGHT 0.04F
#define GROUND_TINT 0.02F
#define STONE_TINT 0.055F
#define BRIGHTER 1.15F
#define GRAIN 0.012F
#define SHADOW_EDGE 0.35F /* what an edge that a shadow could make counts for */
#define TINT_EDGE 3

#define BLEED 2.0     /* pixels over which a camera smears an edge */
#define COLOURED 0.35 /* of the thing: less sure stone than this, and it is grey */
#define WIDE 0.6      /* of the thing's depth */
#define CORE 0.5      /* of the thing's depth */
#define EVEN_SLOPE 0.005
#define EVEN_GRAIN 0.001   /* so that the calmer parts of a mottled stone are not taken for one */
#define LEAST_SHADOW 0.002 /* of the thing */
#define LARGE_SHADOW 0.25
#define FAINT_EDGE 0.02
#define FAINT_PART 0.1
#define SEED_RADIUS 5
#define TOO_NOISY 0.045F /* to trace without being shown the stone */

#define HOLE_TINT 0.03F
#define HOLE_SHADOW 0.35F
#define HOLE_LIGHT 0.85  /* some of a hole is at least this bright */
#define PAPER_LIGHT 0.94 /* and this bright, to be told from the pale grains of a grey stone */
#define LEAST_HOLE 24    /* pixels */
#define SHARP 0.6        /* of the outer edge's steepness */
#define BAND 0.2         /* as round as a circle is 1 */
#define MAX_HOLES 500
#define FEW 5 /* more dim spots than this are a pattern */
#define DRILLED 0.6

enum {
  UNMARKED,
  MARK_GROUND,
  MARK_STONE
};

static float tint_limit(const DcGround *ground, float least) {
  return least + 2.5F * ground->tint_noise;
}

static guint8 *find_thing(const DcGround *ground) {
  int n = dc_raster_size(ground->raster);
  guint8 *thing = g_new0(guint8, n);
  for (int i = 0; i < n; i++)
    thing[i] = ground->near[i] &&
               (fabsf(ground->light[i] - 1) > GROUND_LIGHT + 2.5F * ground->light_noise ||
                dc_ground_tint(ground, i) > tint_limit(ground, GROUND_TINT));
  dc_mask_grow(ground->raster, thing, BLEED);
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
  dc_mask_grow(raster, grain, BLEED);
  dc_mask_grow(raster, grain, -5 * BLEED);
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
    sure[i] = thing[i] && (dc_ground_tint(ground, i) > tint_limit(ground, STONE_TINT) ||
                           light < DC_DEEPEST_SHADOW || light > BRIGHTER + 3 * ground->light_noise);
  }
  g_autofree guint8 *grain = find_grain(ground), *filled = g_memdup2(sure, (gsize)n);
  dc_mask_fill_holes(ground->raster, filled);
  *colourless = is_slight(ground->raster, filled, thing);
  dc_mask_grow(ground->raster, sure, -1.5 * BLEED);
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
        thing[i] && light[i] > DC_DEEPEST_SHADOW && light[i] < HOLE_LIGHT &&
        dc_ground_tint(ground, i) < tint_limit(ground, HOLE_TINT) &&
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
                       dc_ground_tint(ground, i) < tint_limit(ground, GROUND_TINT);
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

/* How abruptly the picture changes at a pixel: 1 for a step, and less for a ramp. `contrast` gets
 * by how much. */
static double find_sharpness(const DcGround *ground, int i, double *contrast) {
  DcRaster raster = ground->raster;
  int y = i / raster.width;
  DcPoint at = {i % raster.width + 0.5, y + 0.5},
          across = dc_point_unit(dc_plane_slope(raster, ground->light, i));
  double before = 0, steepest = 0;
  *contrast = 0;
  for (int step = -6; step <= 6; step++) {
    double light =
        dc_plane_sample(raster, ground->light, dc_point_add(at, dc_point_scale(across, step)));
    double rise = step > -6 ? fabs(light - before) : 0;
    steepest = fmax(steepest, rise);
    *contrast += rise;
    before = light;
  }
  return *contrast > 0 ? steepest / *contrast : 0;
}

typedef struct {
  int area, core, bright, rim;
  double sharpness, tint;
} Patch;

static gboolean is_rim(DcRaster raster, const guint8 *mask, int i) {
  int around[4];
  dc_raster_neighbours(raster, i, around);
  return mask[i] && !(mask[around[0]] && mask[around[1]] && mask[around[2]] && mask[around[3]]);
}

/* `cores` are the pale pixels that the patches grew from. */
static Patch *measure_patches(const DcGround *ground, const guint8 *cores, const guint8 *grown,
                              const int *labels, guint n, double lit) {
  Patch *patches = g_new0(Patch, n);
  for (int i = 0; i < dc_raster_size(ground->raster); i++) {
    Patch *patch = &patches[labels[i]];
    double contrast;
    patch->area++;
    patch->core += cores[i];
    patch->bright += cores[i] && ground->light[i] > lit;
    patch->tint += cores[i] ? dc_ground_tint(ground, i) : 0;
    if (is_rim(ground->raster, grown, i)) {
      patch->sharpness += find_sharpness(ground, i, &contrast);
      patch->rim++;
    }
  }
  return patches;
}

static double roundness(const Patch *patch) {
  return 10.0 * patch->area / patch->rim / patch->rim;
}

static gboolean is_lit(const Patch *patch) {
  return patch->bright > 0.1 * patch->core;
}

static gboolean is_like_ground(const DcGround *ground, const Patch *patch, double outer_sharpness) {
  return patch->sharpness > SHARP * outer_sharpness * patch->rim &&
         patch->tint < 0.75 * tint_limit(ground, HOLE_TINT) * patch->core;
}

/* The parts of the stone that have the ground's colour, in light or in shadow. */
static guint8 *find_pale(const DcGround *ground, const guint8 *stone, gboolean colourless) {
  DcRaster raster = ground->raster;
  float own = dc_plane_quantile(raster, ground->light, stone, 0.4);
  float darkest = colourless && own < 1 ? MAX(HOLE_SHADOW, (1 + own) / 2) : HOLE_SHADOW;
  guint8 *pale = g_memdup2(stone, (gsize)dc_raster_size(raster));
  dc_mask_grow(raster, pale, -2 * BLEED);
  for (int i = 0; i < dc_raster_size(raster); i++)
    pale[i] = pale[i] && ground->light[i] > darkest &&
              ground->light[i] < 1 + 2 * GROUND_LIGHT + 3 * ground->light_noise &&
              dc_ground_tint(ground, i) < tint_limit(ground, HOLE_TINT);
  dc_mask_grow(raster, pale, -1.5);
  return pale;
}

/* A pale part takes in the shadow that lies in it, up to what is surely stone. */
static guint8 *widen(DcRaster raster, const guint8 *pale, const guint8 *stone, const guint8 *solid,
                     const float *edges) {
  int n = dc_raster_size(raster);
  guint8 *marks = g_memdup2(pale, (gsize)n);
  g_autofree guint8 *inner = g_memdup2(stone, (gsize)n);
  dc_mask_grow(raster, inner, -2 * BLEED);
  if (!solid)
    dc_mask_grow(raster, marks, 1.5 * BLEED);
  for (int i = 0; i < n; i++)
    marks[i] = pale[i]                                       ? MARK_GROUND
               : !inner[i] || (solid ? solid[i] : !marks[i]) ? MARK_STONE
                                                             : UNMARKED;
  dc_mask_flood(raster, marks, edges);
  for (int i = 0; i < n; i++)
    marks[i] = marks[i] == MARK_GROUND;
  return marks;
}

/* A hole shows the ground's very colour, has an edge as sharp as the stone's own, and is no band. A
 * small one may lie wholly in shadow.
 */
static void mark_holes(const DcGround *ground, guint8 *kinds, const guint8 *cores, guint8 *grown,
                       double outer_sharpness, gboolean coloured) {
  DcRaster raster = ground->raster;
  int n = dc_raster_size(raster);
  g_autoptr(GArray) regions = NULL;
  g_autofree int *labels = dc_mask_label(raster, grown, &regions);
  g_autofree Patch *patches = measure_patches(ground, cores, grown, labels, regions->len,
                                              coloured ? HOLE_LIGHT : PAPER_LIGHT);
  g_autofree guint8 *doubtful = g_new0(guint8, n);
  /* Where the stone has bands of that colour, only what is nearly round can be told from them. */
  double least = BAND;
  guint strips = 0, spots = 0, many = 0;
  for (guint k = 1; k < regions->len; k++) {
    const Patch *patch = &patches[k];
    gboolean like = patch->area >= LEAST_HOLE && is_like_ground(ground, patch, outer_sharpness);
    many += patch->area >= LEAST_HOLE;
    spots += like && !is_lit(patch);
    strips += like && is_lit(patch) && patch->area > 20 * LEAST_HOLE && roundness(patch) < BAND / 2;
  }
  least *= strips > 0 ? 3 : 1;
  /* Among specks, only what is much larger can be a hole. */
  double smallest = many > MAX_HOLES
                        ? fmax(4 * LEAST_HOLE, 4.0 * dc_mask_count(raster, grown) / many)
                        : LEAST_HOLE;
  for (int i = 0; i < n; i++) {
    const Patch *patch = &patches[labels[i]];
    gboolean likely = labels[i] > 0 && patch->area >= smallest;
    gboolean like = likely && is_like_ground(ground, patch, outer_sharpness);
    grown[i] = like && roundness(patch) > least &&
               (is_lit(patch) || (coloured && spots <= FEW && roundness(patch) > DRILLED));
    doubtful[i] = likely && patch->area >= 4 * LEAST_HOLE &&
                  (roundness(patch) > BAND / 2 || (like && strips <= 2)) &&
                  patch->tint < 0.75 * tint_limit(ground, HOLE_TINT) * patch->core;
  }
  dc_mask_grow(raster, grown, 1);
  for (int i = 0; i < n; i++)
    kinds[i] = grown[i] ? DC_PIXEL_HOLE : doubtful[i] ? DC_PIXEL_PATCH : kinds[i];
}

/* Returns the edge's mean sharpness. */
static double inspect_edge(const DcGround *ground, const guint8 *stone, const float *edges,
                           DcDoubt *doubts) {
  double sharpness = 0, contrast;
  int rim = 0, faint = 0;
  for (int i = 0; i < dc_raster_size(ground->raster); i++)
    if (is_rim(ground->raster, stone, i)) {
      sharpness += find_sharpness(ground, i, &contrast);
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
  keep_one(raster, marks, seed);
  if (dc_shadow_peel(ground, edges, marks)) {
    keep_one(raster, marks, seed);
    *doubts |= DC_DOUBT_RIM;
  }
  if (!ground->dark && dc_rim_trim(ground, marks))
    *doubts |= DC_DOUBT_RIM;
  if ((grey || colourless) && !ground->dark)
    dc_shadow_trim(ground, marks);
  keep_one(raster, marks, seed);
  if (ground->noise > DC_GROUND_NOISY) {
    dc_mask_grow(raster, marks, -BLEED);
    *doubts |= DC_DOUBT_NOISY;
  }
  for (int i = 0; i < n; i++)
    thing[i] = thing[i] && !marks[i] && ground->light[i] < HOLE_LIGHT;
  dc_mask_grow(raster, thing, -2 * BLEED);
  *doubts |=
      ((grey || colourless) && !ground->dark ? DC_DOUBT_GREY : 0) |
      (ground->crowded ? DC_DOUBT_CROWDED : 0) |
      (dc_mask_count(raster, thing) > LARGE_SHADOW * dc_mask_count(raster, marks) ? DC_DOUBT_SHADOW
                                                                                  : 0);
  g_autofree guint8 *pale = find_pale(ground, marks, grey || colourless);
  g_autofree guint8 *grown = widen(raster, pale, marks, grey ? NULL : solid, edges);
  mark_holes(ground, marks, pale, grown, inspect_edge(ground, marks, edges, doubts),
             !grey && !colourless);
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
