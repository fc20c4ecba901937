#include "photo/rim.h"

#include "photo/shadow.h"

/* Lengths are pixels. */
#define MOST_WIDTH 100
#define SHALLOW 0.45 /* of the stone's depth */
#define ALONG 6      /* an edge is averaged so far either way */
#define SHARP 3      /* so far behind an edge, most of its slope is gone */
#define LEAST_RISE 0.004
#define STANDS_OUT 2.2 /* times the slope in the strip */
#define TINT_EDGE 3
#define LEAST_LENGTH 16 /* either way */
#define TAPER 14        /* either way: a shadow's thin ends cannot be seen */
#define PEG 0.9         /* of the widest strip */
#define DIFFERS 0.02    /* from the stone's own brightness */
#define DARKEST 0.4     /* a darker strip is taken for the stone's side */
#define MOSTLY 0.7
#define DULL 0.12F /* the tint of a stone that is all but grey */

typedef struct {
  DcPoint at, inward;
  double width;
} Post;

static GArray *place_posts(DcRing ring) {
  GArray *posts = g_array_new(FALSE, FALSE, sizeof(Post));
  double ahead = 0;
  for (guint i = 0; i < ring.n; i++) {
    double length = dc_point_distance(ring.points[i], dc_ring_next(ring, i));
    int n = (int)ceil(length - ahead);
    for (int k = 0; k < n; k++)
      g_array_append_vals(
          posts,
          &(Post){.at = dc_point_lerp(ring.points[i], dc_ring_next(ring, i), (ahead + k) / length)},
          1);
    ahead += n - length;
  }
  Post *all = (Post *)posts->data;
  for (guint i = 0, n = posts->len; i < n; i++)
    all[i].inward =
        dc_point_scale(dc_point_perp(dc_point_unit(dc_point_sub(
                           all[(i + ALONG) % n].at, all[(i + n * ALONG - ALONG) % n].at))),
                       copysign(1, dc_ring_signed_area(ring)));
  return posts;
}

static double sample(const DcGround *ground, const float *plane, const Post *post, double depth) {
  return dc_plane_sample(ground->raster, plane,
                         dc_point_add(post->at, dc_point_scale(post->inward, depth)));
}

static double slope_at(const DcGround *ground, const Post *post, int depth) {
  const float *planes[] = {ground->light, ground->tints[0], ground->tints[1]};
  double sums[3] = {0};
  for (int k = -ALONG; k <= ALONG; k += 2) {
    Post beside = {dc_point_add(post->at, dc_point_scale(dc_point_perp(post->inward), k)),
                   post->inward, 0};
    for (int c = 0; c < 3; c++)
      sums[c] += sample(ground, planes[c], &beside, depth + 1) -
                 sample(ground, planes[c], &beside, depth - 1);
  }
  return hypot(sums[0], TINT_EDGE * hypot(sums[1], sums[2])) / (2 * (ALONG + 1));
}

static int pixel_at(DcRaster raster, const Post *post, double depth) {
  DcPoint at = dc_point_add(post->at, dc_point_scale(post->inward, depth));
  return (int)CLAMP(at.y, 0, raster.height - 1) * raster.width +
         (int)CLAMP(at.x, 0, raster.width - 1);
}

/* Up to the first sharp edge behind a calm part; 0 where that is no shadow. */
static double find_width(const DcGround *ground, const Post *post, int most, double own) {
  double slopes[MOST_WIDTH + SHARP + 1] = {0};
  for (int depth = 0; depth <= SHARP; depth++)
    slopes[depth] = slope_at(ground, post, depth);
  for (int depth = 1, calm = 1; depth <= most; depth++) {
    slopes[depth + SHARP] = slope_at(ground, post, depth + SHARP);
    calm = slopes[depth] < slopes[calm] ? depth : calm;
    if (slopes[depth] < slopes[depth + 1] || slopes[depth] < STANDS_OUT * slopes[calm] ||
        slopes[depth] < slopes[calm] + LEAST_RISE + ground->light_noise / 2)
      continue;
    int pixel = pixel_at(ground->raster, post, calm);
    return slopes[depth + SHARP] < 0.6 * slopes[depth] &&
                   slopes[MAX(depth - SHARP, calm)] < 0.6 * slopes[depth] &&
                   dc_shadow_could_be(ground, pixel) &&
                   fabs(ground->light[pixel] - own) > DIFFERS && ground->light[pixel] > DARKEST
               ? depth
               : 0;
  }
  return 0;
}

/* The width that most posts round this one agree on; or 0. */
static double find_agreed(const Post *posts, guint n, guint index) {
  int alike = 0;
  for (int k = -LEAST_LENGTH; posts[index].width > 0 && k <= LEAST_LENGTH; k++) {
    double other = posts[(index + (guint)k + n * LEAST_LENGTH) % n].width;
    alike += other > 0 && fabs(other - posts[index].width) <= 1 + ABS(k) / 4.0;
  }
  return alike > 1.3 * LEAST_LENGTH ? posts[index].width : 0;
}

gboolean dc_rim_trim(const DcGround *ground, guint8 *stone) {
  DcRaster raster = ground->raster;
  int alike = 0;
  for (int i = 0; i < dc_raster_size(raster); i++)
    alike += stone[i] && dc_shadow_could_be(ground, i) && dc_ground_tint(ground, i) < DULL;
  if (alike < MOSTLY * dc_mask_count(raster, stone))
    return FALSE;
  g_autoptr(GPtrArray) rings = dc_mask_trace(raster, stone, 0);
  if (rings->len == 0)
    return FALSE;
  g_autofree float *depth = dc_mask_depth(raster, stone);
  int most = (int)fmin(MOST_WIDTH, SHALLOW * dc_plane_quantile(raster, depth, stone, 1));
  double own = dc_plane_quantile(raster, ground->light, stone, 0.5);
  g_autoptr(GArray) array = place_posts(((const DcShape *)rings->pdata[0])->rings[0]);
  Post *posts = (Post *)array->data;
  guint n = array->len;
  for (guint i = 0; i < n; i++)
    posts[i].width = find_width(ground, &posts[i], most, own);
  double widest = 0;
  g_autofree guint8 *shadow = g_new0(guint8, dc_raster_size(raster));
  for (guint i = 0; i < n; i++) {
    double width = find_agreed(posts, n, i);
    widest = fmax(widest, width);
    for (int k = -TAPER; width > 0 && k <= TAPER; k++)
      for (int step = 0; step < width; step++)
        shadow[pixel_at(raster, &posts[(i + (guint)k + n * TAPER) % n], step)] = TRUE;
  }
  if (widest == 0)
    return FALSE;
  dc_mask_grow(raster, shadow, 1);
  for (int i = 0; i < dc_raster_size(raster); i++)
    stone[i] = stone[i] && !shadow[i];
  /* Pegs are left at corners, and where the edge behind the strip fades. */
  double peg = fmin(PEG * widest, most / 3.0);
  dc_mask_grow(raster, stone, -peg);
  dc_mask_grow(raster, stone, peg);
  return TRUE;
}
