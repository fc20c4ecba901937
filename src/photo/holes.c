#include "photo/holes.h"

#include "photo/shadow.h"
#include "photo/silhouette.h"

#define BRIGHTEST 1.08F
#define HOLE_SHADOW 0.35F
#define PAPER_LIGHT                                                                                \
  0.94 /* some of a hole must be so bright, to be told from the pale grains of a grey stone */
#define LEAST_HOLE 24 /* pixels */
#define SHARP 0.6     /* of the outer edge's steepness */
#define AS_SHARP 0.8
#define BAND 0.2 /* as round as a circle is 1 */
#define MAX_HOLES 500
#define FEW 5 /* more dim spots than this are a pattern */
#define DRILLED 0.6
#define SPECKLED 12 /* such spots */
#define CALM 0.02F
#define DIM 0.75F
#define DRAB 0.045F
#define DARKEST_PIT 0.17F
#define LARGEST_PIT 0.05 /* of the stone */
#define STOUT 0.22       /* of the square of its length */
#define RARE 0.005       /* of the stone */
#define MOST_PITS 32

enum {
  UNMARKED,
  MARK_HOLE,
  MARK_STONE
};

typedef struct {
  int area, core, bright, rim;
  double sharpness, tint;
} Patch;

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
    if (dc_mask_is_rim(ground->raster, grown, i)) {
      patch->sharpness += dc_ground_sharpness(ground, i, &contrast);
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
         patch->tint < 0.75 * dc_ground_tint_limit(ground, DC_SHADOW_TINT) * patch->core;
}

/* The parts of the stone that have the ground's colour, in light or in shadow. */
static guint8 *find_pale(const DcGround *ground, const guint8 *stone, gboolean colourless) {
  DcRaster raster = ground->raster;
  float own = dc_plane_quantile(raster, ground->light, stone, 0.4);
  float darkest = colourless && own < 1 ? MAX(HOLE_SHADOW, (1 + own) / 2) : HOLE_SHADOW;
  guint8 *pale = g_memdup2(stone, (gsize)dc_raster_size(raster));
  dc_mask_grow(raster, pale, -2 * DC_BLEED);
  for (int i = 0; i < dc_raster_size(raster); i++)
    pale[i] = pale[i] && ground->light[i] > darkest &&
              ground->light[i] < BRIGHTEST + 3 * ground->light_noise &&
              dc_ground_tint(ground, i) < dc_ground_tint_limit(ground, DC_SHADOW_TINT);
  dc_mask_grow(raster, pale, -1.5);
  return pale;
}

/* A pale part takes in the shadow that lies in it, up to what is surely stone. */
static guint8 *widen(DcRaster raster, const guint8 *pale, const guint8 *stone, const guint8 *solid,
                     const float *edges) {
  int n = dc_raster_size(raster);
  guint8 *marks = g_memdup2(pale, (gsize)n);
  g_autofree guint8 *inner = g_memdup2(stone, (gsize)n);
  dc_mask_grow(raster, inner, -2 * DC_BLEED);
  if (!solid)
    dc_mask_grow(raster, marks, 1.5 * DC_BLEED);
  for (int i = 0; i < n; i++)
    marks[i] = pale[i]                                       ? MARK_HOLE
               : !inner[i] || (solid ? solid[i] : !marks[i]) ? MARK_STONE
                                                             : UNMARKED;
  dc_mask_flood(raster, marks, edges);
  for (int i = 0; i < n; i++)
    marks[i] = marks[i] == MARK_HOLE;
  return marks;
}

/* A hole shows the ground's very colour, has an edge as sharp as the stone's own, and is no band. A
 * small one may lie wholly in shadow.
 */
static gboolean mark_holes(const DcGround *ground, guint8 *kinds, const guint8 *cores,
                           guint8 *grown, double outer_sharpness, gboolean coloured) {
  DcRaster raster = ground->raster;
  int n = dc_raster_size(raster);
  g_autoptr(GArray) regions = NULL;
  g_autofree int *labels = dc_mask_label(raster, grown, &regions);
  g_autofree Patch *patches =
      measure_patches(ground, cores, grown, labels, regions->len, coloured ? DC_LIT : PAPER_LIGHT);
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
  gboolean speckled = spots > SPECKLED || many > MAX_HOLES;
  double smallest =
      speckled ? fmax(4 * LEAST_HOLE, 4.0 * dc_mask_count(raster, grown) / many) : LEAST_HOLE;
  for (int i = 0; i < n; i++) {
    const Patch *patch = &patches[labels[i]];
    gboolean likely = labels[i] > 0 && patch->area >= smallest;
    gboolean like = likely && is_like_ground(ground, patch, outer_sharpness);
    grown[i] = like && roundness(patch) > least &&
               (is_lit(patch) ||
                ((coloured ||
                  (many <= FEW && patch->sharpness > AS_SHARP * outer_sharpness * patch->rim)) &&
                 spots <= FEW && roundness(patch) > DRILLED));
    doubtful[i] = likely && patch->area >= 4 * LEAST_HOLE &&
                  (roundness(patch) > BAND / 2 || (like && strips <= 2)) &&
                  patch->tint < 0.75 * dc_ground_tint_limit(ground, DC_SHADOW_TINT) * patch->core;
  }
  dc_mask_grow(raster, grown, 1);
  for (int i = 0; i < n; i++)
    kinds[i] = grown[i] ? DC_PIXEL_HOLE : doubtful[i] ? DC_PIXEL_PATCH : kinds[i];
  return !speckled;
}

typedef struct {
  int area;
  gboolean open; /* towards the stone's rim */
  DcTone tone;
} Pit;

static gboolean is_pit(const DcGround *ground, const Pit *pit, const DcRegion *region,
                       int stone_area) {
  DcPoint sides = dc_point_sub(region->bounds.max, region->bounds.min);
  double longest = fmax(sides.x, sides.y) + 1;
  return pit->area >= LEAST_HOLE / 2 && pit->area < LARGEST_PIT * stone_area &&
         pit->area > STOUT * longest * longest && pit->tone.light > DARKEST_PIT &&
         pit->tone.light < DIM && dc_tone_is_dimmed(ground, pit->tone);
}

static gboolean is_calm(const DcGround *ground, const DcStoneMask *stone, int i) {
  return stone->edges[i] < CALM + ground->light_noise &&
         dc_point_length(dc_plane_slope(ground->raster, ground->light, i)) <
             CALM / 2 + CALM * ground->light[i] + ground->light_noise;
}

static gboolean is_drab(const DcGround *ground, const DcStoneMask *stone, int i) {
  return stone->coloured && ground->light[i] < DIM &&
         dc_ground_tint(ground, i) < dc_ground_tint_limit(ground, DRAB);
}

/* A narrow hole in a thick stone is dark, and takes on some of the stone's colour. It is a spot
 * that is calm or drab, and of a tone that the stone has nowhere else. Returns FALSE where there
 * are too many to be sure of. */
static gboolean mark_pits(const DcGround *ground, const DcStoneMask *stone,
                          gboolean (*is_part)(const DcGround *, const DcStoneMask *, int)) {
  DcRaster raster = ground->raster;
  int n = dc_raster_size(raster), area = dc_mask_count(raster, stone->kinds);
  g_autofree float *depth = dc_mask_depth(raster, stone->kinds);
  g_autofree guint8 *mask = g_new0(guint8, n);
  for (int i = 0; i < n; i++)
    mask[i] =
        depth[i] > 4 * DC_BLEED && stone->kinds[i] != DC_PIXEL_HOLE && is_part(ground, stone, i);
  dc_mask_grow(raster, mask, -1);
  g_autoptr(GArray) regions = NULL;
  g_autofree int *labels = dc_mask_label(raster, mask, &regions);
  g_autofree Pit *pits = g_new0(Pit, regions->len);
  for (int i = 0; i < n; i++) {
    Pit *pit = &pits[labels[i]];
    float share = 1.0F / (float)++pit->area;
    pit->tone.light += (ground->light[i] - pit->tone.light) * share;
    for (int k = 0; k < 2; k++)
      pit->tone.tints[k] += (ground->tints[k][i] - pit->tone.tints[k]) * share;
    pit->open |= depth[i] < 5 * DC_BLEED + 1;
  }
  g_autofree guint8 *found = g_new0(guint8, regions->len);
  int allowed = (int)(RARE * area), tried = 0;
  for (guint k = 1; k < regions->len; k++) {
    found[k] =
        !pits[k].open && is_pit(ground, &pits[k], &g_array_index(regions, DcRegion, k), area);
    allowed += found[k] ? 3 * pits[k].area : 0; /* with the rim that was taken off it */
  }
  for (guint k = 1; k < regions->len; k++)
    found[k] = found[k] && tried++ < MOST_PITS &&
               dc_tone_count(ground, pits[k].tone, depth, 2 * DC_BLEED) < allowed;
  int count = dc_mask_count((DcRaster){(int)regions->len, 1}, found);
  for (int i = 0; i < n; i++)
    mask[i] = found[labels[i]];
  dc_mask_grow(raster, mask, 2.5 * DC_BLEED);
  for (int i = 0; i < n; i++)
    stone->kinds[i] = !mask[i] || !stone->kinds[i] || stone->kinds[i] == DC_PIXEL_HOLE
                          ? stone->kinds[i]
                      : count <= FEW ? DC_PIXEL_HOLE
                                     : DC_PIXEL_PATCH;
  return count <= FEW && (count == 0 || tried < MOST_PITS);
}

gboolean dc_holes_mark(const DcGround *ground, const DcStoneMask *stone) {
  g_autofree guint8 *pale = find_pale(ground, stone->kinds, !stone->coloured),
                    *grown = widen(ground->raster, pale, stone->kinds, stone->solid, stone->edges);
  gboolean plain = mark_holes(ground, stone->kinds, pale, grown, stone->sharpness, stone->coloured);
  return plain && mark_pits(ground, stone, is_calm) && mark_pits(ground, stone, is_drab);
}
