#include "photo/ground.h"

#define THUMBNAIL 220
#define RIM 2    /* pixels of it along the edge, which may show the table */
#define DIM 0.3F /* differences are measured against a ground of at least this brightness */
#define SMOOTH_STEP 0.03F /* between neighbours on the ground */
#define GROUND_TINT 0.1F
#define EDGE_SHARE 0.06 /* of the picture's edge, that a part of the ground must have */
#define RELAXATIONS 150
#define LEAST_CONTRAST 0.05
#define LEAST_PIXELS 6
#define EDGE_WEIGHT 0.25 /* of a thing that runs off the picture */
#define RIVAL 0.3
#define MARGIN 4
#define EXPOSED 0.5F /* the brightest part of a picture that needs no gain */
#define MOST_GAIN 8
#define UNDEREXPOSED 2
#define MOST_BLURS 8
#define GRAIN_BLURS 12

typedef struct {
  DcRaster raster;
  float *colours[3];
} Colours;

static Colours read_colours(const GdkPixbuf *pixels, float gain) {
  Colours self = {.raster = dc_raster_of(pixels)};
  for (int c = 0; c < 3; c++) {
    self.colours[c] = dc_plane_new(pixels, c);
    for (int i = 0; i < dc_raster_size(self.raster); i++)
      self.colours[c][i] *= gain;
  }
  return self;
}

static void clear_colours(Colours *self) {
  for (int c = 0; c < 3; c++)
    g_free(self->colours[c]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Colours, clear_colours)

static DcTone compare(const float colour[3], const float ground[3]) {
  float ratios[3];
  for (int c = 0; c < 3; c++)
    ratios[c] = 1 + (colour[c] - ground[c]) / MAX(ground[c], DIM);
  return (DcTone){(ratios[0] + ratios[1] + ratios[2]) / 3,
                  {(ratios[0] - ratios[2]) / 2, (2 * ratios[1] - ratios[0] - ratios[2]) / 3.46F}};
}

static DcTone compare_at(const Colours *self, int i, const Colours *other, int k) {
  return compare((float[]){self->colours[0][i], self->colours[1][i], self->colours[2][i]},
                 (float[]){other->colours[0][k], other->colours[1][k], other->colours[2][k]});
}

static float strength(DcTone tone) {
  return fabsf(tone.light - 1) + 2 * hypotf(tone.tints[0], tone.tints[1]);
}

static gboolean is_on_ring(DcRaster raster, int i, int depth) {
  int x = i % raster.width, y = i / raster.width;
  return MIN(MIN(x, raster.width - 1 - x), MIN(y, raster.height - 1 - y)) <= depth;
}

/* Smooth regions of about the edge's hue that hold a fair part of that edge. */
static guint8 *find_ground(const Colours *small) {
  DcRaster raster = small->raster;
  int n = dc_raster_size(raster), around[4];
  guint8 *mask = g_new0(guint8, n);
  g_autofree float *steps = g_new0(float, n);
  for (int i = 0; i < n; i++) {
    mask[i] = is_on_ring(raster, i, 2 * RIM);
    dc_raster_neighbours(raster, i, around);
    for (int k = 0; k < 4; k++)
      steps[i] = MAX(steps[i], strength(compare_at(small, around[k], small, i)));
  }
  float usual[3], smooth = MAX(SMOOTH_STEP, 2.5F * dc_plane_quantile(raster, steps, mask, 0.4));
  for (int c = 0; c < 3; c++)
    usual[c] = dc_plane_quantile(raster, small->colours[c], mask, 0.5);
  int ring = dc_mask_count(raster, mask);
  for (int i = 0; i < n; i++) {
    DcTone tone =
        compare((float[]){small->colours[0][i], small->colours[1][i], small->colours[2][i]}, usual);
    mask[i] = steps[i] < smooth &&
              hypotf(tone.tints[0], tone.tints[1]) < GROUND_TINT * MAX(1, tone.light);
  }
  g_autoptr(GArray) regions = NULL;
  g_autofree int *labels = dc_mask_label(raster, mask, &regions);
  g_autofree int *shares = g_new0(int, regions->len);
  for (int i = 0; i < n; i++)
    shares[labels[i]] += is_on_ring(raster, i, 2 * RIM);
  for (int i = 0; i < n; i++)
    mask[i] = labels[i] > 0 && shares[labels[i]] > EDGE_SHARE * ring;
  return mask;
}

/* Carries the ground's colour under whatever hides it, as a soap film would. */
static void paint_over(Colours *small, const guint8 *known) {
  DcRaster raster = small->raster;
  int n = dc_raster_size(raster), around[4];
  for (int c = 0; c < 3; c++) {
    float *plane = small->colours[c], usual = dc_plane_quantile(raster, plane, known, 0.5);
    for (int i = 0; i < n; i++)
      plane[i] = known[i] ? plane[i] : usual;
    for (int round = 0; round < RELAXATIONS; round++)
      for (int i = 0; i < n; i++)
        if (!known[i]) {
          dc_raster_neighbours(raster, i, around);
          plane[i] +=
              1.8F *
              ((plane[around[0]] + plane[around[1]] + plane[around[2]] + plane[around[3]]) / 4 -
               plane[i]);
        }
    dc_plane_blur(raster, plane, 2);
  }
}

/* Leaves only the chosen thing in the mask, and returns its bounds; empty where there is none. */
static DcBox choose_thing(const Colours *small, const Colours *bare, guint8 *mask,
                          const DcPoint *seed, gboolean *crowded) {
  DcRaster raster = small->raster;
  int n = dc_raster_size(raster);
  for (int i = 0; i < n; i++)
    mask[i] = !mask[i] && !is_on_ring(raster, i, RIM - 1) &&
              strength(compare_at(small, i, bare, i)) > LEAST_CONTRAST;
  dc_mask_fill_holes(raster, mask);
  g_autoptr(GArray) regions = NULL;
  g_autofree int *labels = dc_mask_label(raster, mask, &regions);
  g_autofree float *depth = dc_mask_depth(raster, mask);
  g_autofree double *weights = g_new0(double, regions->len);
  for (int i = 0; i < n; i++)
    weights[labels[i]] += depth[i] > 1 ? MIN(0.5F, strength(compare_at(small, i, bare, i))) : 0;
  guint best = 0, second = 0;
  for (guint k = 1; k < regions->len; k++) {
    DcBox box = g_array_index(regions, DcRegion, k).bounds;
    if (MIN(MIN(box.min.x, raster.width - box.max.x), MIN(box.min.y, raster.height - box.max.y)) <
        RIM + 1)
      weights[k] *= EDGE_WEIGHT;
    second = weights[k] > weights[best] ? best : weights[k] > weights[second] ? k : second;
    best = weights[k] > weights[best] ? k : best;
  }
  int picked = seed ? labels[(int)CLAMP(seed->y, 0, raster.height - 1) * raster.width +
                             (int)CLAMP(seed->x, 0, raster.width - 1)]
                    : 0;
  *crowded = !picked && second > 0 && weights[second] > RIVAL * weights[best];
  best = picked ? (guint)picked : best;
  for (int i = 0; i < n; i++)
    mask[i] = labels[i] == (int)best;
  return best > 0 && (picked || weights[best] > LEAST_PIXELS * 0.5)
             ? g_array_index(regions, DcRegion, best).bounds
             : DC_BOX_EMPTY;
}

static void measure(DcGround *ground, const GdkPixbuf *pixels, const Colours *bare,
                    const guint8 *thing, DcPoint shrink, float gain) {
  DcRaster raster = ground->raster, small = bare->raster;
  int n = dc_raster_size(raster);
  g_autoptr(GdkPixbuf) part =
      gdk_pixbuf_new_subpixbuf((GdkPixbuf *)pixels, (int)ground->origin.x, (int)ground->origin.y,
                               raster.width, raster.height);
  g_auto(Colours) window = read_colours(part, gain);
  ground->near = g_new0(guint8, n);
  for (int i = 0; i < n; i++) {
    int y = i / raster.width;
    DcPoint at = {(ground->origin.x + i % raster.width + 0.5) * shrink.x,
                  (ground->origin.y + y + 0.5) * shrink.y};
    float colour[3], under[3];
    for (int c = 0; c < 3; c++) {
      colour[c] = window.colours[c][i];
      under[c] = (float)dc_plane_sample(small, bare->colours[c], at);
    }
    DcTone tone = compare(colour, under);
    window.colours[0][i] = tone.light;
    window.colours[1][i] = tone.tints[0];
    window.colours[2][i] = tone.tints[1];
    ground->near[i] =
        thing[MIN((int)at.y, small.height - 1) * small.width + MIN((int)at.x, small.width - 1)];
  }
  ground->light = g_steal_pointer(&window.colours[0]);
  dc_plane_blur(raster, ground->light, 1);
  for (int k = 0; k < 2; k++)
    dc_plane_blur(raster, ground->tints[k] = g_steal_pointer(&window.colours[k + 1]), 2);
}

static void measure_noise(DcGround *ground) {
  int n = dc_raster_size(ground->raster);
  g_autofree guint8 *far = g_new0(guint8, n);
  g_autofree float *lights = g_new0(float, n), *tints = g_new0(float, n);
  for (int i = 0; i < n; i++) {
    far[i] = !ground->near[i];
    lights[i] = fabsf(ground->light[i] - 1);
    tints[i] = dc_ground_tint(ground, i);
  }
  ground->light_noise = dc_plane_quantile(ground->raster, lights, far, 0.7);
  ground->tint_noise = dc_plane_quantile(ground->raster, tints, far, 0.7);
}

/* Noise is traded for sharpness until the ground is calm. */
static void calm(DcGround *ground) {
  measure_noise(ground);
  ground->noise = ground->light_noise + ground->tint_noise;
  for (int blurs = 1;
       blurs <= MOST_BLURS && ground->light_noise + ground->tint_noise > DC_GROUND_NOISY;
       blurs *= 2) {
    dc_plane_blur(ground->raster, ground->light, (blurs + 1) / 2);
    for (int k = 0; k < 2; k++)
      dc_plane_blur(ground->raster, ground->tints[k], 2 * blurs);
    measure_noise(ground);
  }
}

/* The lesser eigenvalue of the structure tensor. */
static void measure_grain(DcGround *ground) {
  DcRaster raster = ground->raster;
  int n = dc_raster_size(raster);
  g_autofree float *xx = g_new0(float, n), *xy = g_new0(float, n), *yy = g_new0(float, n);
  for (int i = 0; i < n; i++) {
    DcPoint slope = dc_plane_slope(raster, ground->light, i);
    xx[i] = (float)(slope.x * slope.x);
    xy[i] = (float)(slope.x * slope.y);
    yy[i] = (float)(slope.y * slope.y);
  }
  dc_plane_blur(raster, xx, GRAIN_BLURS);
  dc_plane_blur(raster, xy, GRAIN_BLURS);
  dc_plane_blur(raster, yy, GRAIN_BLURS);
  ground->grain = g_new0(float, n);
  for (int i = 0; i < n; i++)
    ground->grain[i] = sqrtf(fmaxf(0, (xx[i] + yy[i]) / 2 - hypotf((xx[i] - yy[i]) / 2, xy[i])));
}

/* What a picture that is too dark must be multiplied by. */
static float find_gain(const GdkPixbuf *thumbnail) {
  g_auto(Colours) small = read_colours(thumbnail, 1);
  float brightest = 0;
  for (int c = 0; c < 3; c++)
    brightest = MAX(brightest, dc_plane_quantile(small.raster, small.colours[c], NULL, 0.99));
  return EXPOSED / CLAMP(brightest, EXPOSED / MOST_GAIN, EXPOSED);
}

gboolean dc_ground_survey(const GdkPixbuf *pixels, const DcPoint *seed, DcGround *ground) {
  g_autoptr(GdkPixbuf) thumbnail = dc_pixels_shrink(pixels, THUMBNAIL);
  float gain = find_gain(thumbnail);
  ground->underexposed = gain > UNDEREXPOSED;
  g_auto(Colours) small = read_colours(thumbnail, gain), bare = read_colours(thumbnail, gain);
  DcRaster whole = dc_raster_of(pixels);
  DcPoint shrink = {(double)small.raster.width / whole.width,
                    (double)small.raster.height / whole.height};
  g_autofree guint8 *mask = find_ground(&small);
  g_autofree guint8 *sure = g_memdup2(mask, (gsize)dc_raster_size(small.raster));
  dc_mask_grow(small.raster, sure, -2);
  if (dc_mask_count(small.raster, sure) == 0)
    return FALSE;
  paint_over(&bare, sure);
  DcBox box = choose_thing(&small, &bare, mask,
                           seed ? &(DcPoint){seed->x * shrink.x, seed->y * shrink.y} : NULL,
                           &ground->crowded);
  if (dc_box_size(box) < 0)
    return FALSE;
  dc_mask_grow(small.raster, mask, 2);
  ground->origin = (DcPoint){floor(fmax(0, (box.min.x - MARGIN) / shrink.x)),
                             floor(fmax(0, (box.min.y - MARGIN) / shrink.y))};
  ground->raster = (DcRaster){
      (int)(fmin(whole.width, ceil((box.max.x + MARGIN) / shrink.x)) - ground->origin.x),
      (int)(fmin(whole.height, ceil((box.max.y + MARGIN) / shrink.y)) - ground->origin.y)};
  ground->dark = dc_plane_quantile(small.raster, bare.colours[1], NULL, 0.5) < DIM / 2;
  measure(ground, pixels, &bare, mask, shrink, gain);
  calm(ground);
  measure_grain(ground);
  return TRUE;
}

void dc_ground_clear(DcGround *ground) {
  g_free(ground->light);
  g_free(ground->tints[0]);
  g_free(ground->tints[1]);
  g_free(ground->grain);
  g_free(ground->near);
}

double dc_ground_sharpness(const DcGround *ground, int i, double *contrast) {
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
