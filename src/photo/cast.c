/* A sharp shadow is the stone's own outline, moved aside. So if much of the rim, moved back by one
 * step, crosses an even colour and lands on an edge, that much of the mask is shadow. */
#include "photo/cast.h"

#include "photo/shadow.h"

/* Lengths are pixels. */
#define WAYS 48
#define LONGEST 160
#define SHORTEST 4
#define SHALLOW 0.8 /* of the stone's depth */
#define SPARSE 3    /* one post in so many votes */
#define ALONG 6
#define FACING 0.35 /* the cosine between the rim's normal and the way that the shadow falls */
#define EDGE 0.018
#define TINT_EDGE 2
#define SAME 0.08
#define COLOURED 0.07
#define PALE 0.4
#define FAINT 0.72 /* a fainter grey shadow does not pass for stone, so this may well be a band */
#define PALE_AGREED 0.28 /* where the shadow is pale and grey, as each of two lamps makes it */
#define HUED_AGREED 0.6
#define AGREED 0.4 /* of the rim that faces that way */
#define NEIGHBOURS 12
#define OWN 0.1F  /* a strip so near the stone's own brightness may be stone, up to a vein */
#define SLIM 0.35 /* of the longest: so it must be no wider */
#define RARE 0.02 /* of the stone */
#define THREAD 2.5

typedef struct {
  DcPoint at, inward;
} Post;

/* From a post against the way of the shadow, over an even part, to the first edge. */
typedef struct {
  double facing; /* 0 where the post does not face that way */
  int length;    /* 0 where there is no such part and edge */
  DcTone tone;
} Run;

typedef struct {
  DcPoint way;
  int length, votes, voters;
  DcTone tone;
} Cast;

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

static DcTone tone_at(const DcGround *ground, const Post *post, DcPoint way, double depth) {
  DcPoint at = dc_point_add(post->at, dc_point_scale(way, -depth));
  return (DcTone){(float)dc_plane_sample(ground->raster, ground->light, at),
                  {(float)dc_plane_sample(ground->raster, ground->tints[0], at),
                   (float)dc_plane_sample(ground->raster, ground->tints[1], at)}};
}

static double differ(DcTone a, DcTone b) {
  double light = a.light - b.light, red = a.tints[0] - b.tints[0], green = a.tints[1] - b.tints[1];
  return sqrt(light * light + TINT_EDGE * TINT_EDGE * (red * red + green * green));
}

static Run find_run(const DcGround *ground, const Post *post, DcPoint way, int most) {
  Run run = {.facing = -dc_point_dot(post->inward, way)};
  if (run.facing < FACING)
    return (Run){0};
  double edge = (EDGE + 2 * ground->light_noise) * (1 + run.facing) / 2, before = 0, darkest = 1;
  DcTone tones[LONGEST + 4];
  for (int depth = 0, calm = 0, rising = 0; depth < most + 4; depth++) {
    tones[depth] = tone_at(ground, post, way, depth);
    /* A shadow only deepens from its outer edge. */
    darkest = calm ? darkest : fmin(darkest, tones[depth].light);
    if (depth < 3)
      continue;
    double step = differ(tones[depth], tones[depth - 3]);
    if (rising && step < before) {
      run.tone = tones[(calm + rising - 4) / 2];
      run.length = darkest > run.tone.light - SAME / 2 ? depth - 2 : 0;
      break;
    }
    calm = !calm && step < edge ? depth : calm;
    rising = calm && !rising && step > edge ? depth : rising;
    before = step;
  }
  return run;
}

static gboolean is_as_long(const Run *run, int length) {
  return run->length > 0 && ABS(run->length - length) * run->facing <= 1 + 0.05 * length;
}

static gboolean has_tone(const Run *run, const Cast *cast) {
  return run->length > 0 && differ(run->tone, cast->tone) < SAME;
}

static void count_votes(const Run *runs, guint n, Cast *cast) {
  cast->votes = cast->voters = 0;
  for (guint i = 0; i < n; i++) {
    cast->voters += runs[i].facing > 0;
    cast->votes += is_as_long(&runs[i], cast->length) && has_tone(&runs[i], cast);
  }
}

static Run *find_runs(const DcGround *ground, const GArray *posts, guint step, DcPoint way,
                      int most) {
  Run *runs = g_new0(Run, posts->len / step + 1);
  for (guint i = 0; i < posts->len / step; i++)
    runs[i] = find_run(ground, &g_array_index(posts, Post, (gsize)i * step), way, most);
  return runs;
}

static gboolean is_coloured(DcTone tone) {
  return hypotf(tone.tints[0], tone.tints[1]) > COLOURED;
}

/* A coloured band lies on the far side too, though maybe behind the stone's own side. */
static gboolean is_band(const DcGround *ground, const GArray *posts, const Cast *cast) {
  int facing = 0, banded = 0;
  for (guint i = 0; i < posts->len; i += SPARSE) {
    const Post *post = &g_array_index(posts, Post, i);
    if (dc_point_dot(post->inward, cast->way) < FACING)
      continue;
    int alike = 0, depth = 2;
    for (; depth < (alike ? 3 : 1.5) * cast->length + ALONG; depth++) {
      gboolean same = differ(tone_at(ground, post, post->inward, -depth), cast->tone) < SAME;
      if (!same && 2 * alike > cast->length)
        break;
      alike += same;
    }
    banded += 2 * alike > cast->length && depth < 3 * cast->length + ALONG;
    facing++;
  }
  return is_coloured(cast->tone) && banded > AGREED * facing;
}

/* The stone's side and its bands look much like a shadow. They share its hue, and are seldom paler.
 */
static double find_quorum(DcTone tone, DcTone own) {
  double tint = hypotf(own.tints[0], own.tints[1]),
         shared = tone.tints[0] * own.tints[0] + tone.tints[1] * own.tints[1];
  if (tint > DC_SHADOW_TINT && shared > DC_SHADOW_TINT * tint && tone.light < own.light + OWN)
    return HUED_AGREED;
  return tone.light > PALE && tone.light < FAINT && !is_coloured(tone) ? PALE_AGREED : AGREED;
}

/* Each run proposes its own length and tone. A crust has its like on the far side. */
static Cast find_cast(const DcGround *ground, const GArray *posts, int most, DcTone own) {
  Cast best = {0};
  guint n = posts->len / SPARSE;
  for (int k = 0; k < WAYS / 2; k++) {
    DcPoint way = dc_point_polar(1, 2 * G_PI * k / WAYS), ways[] = {way, dc_point_scale(way, -1)};
    g_autofree Run *near = find_runs(ground, posts, SPARSE, ways[0], most),
                   *far = find_runs(ground, posts, SPARSE, ways[1], most);
    const Run *sides[] = {near, far};
    for (guint i = 0; i < 2 * n; i += 1 + n / 500 * 2) {
      const Run *run = &sides[i % 2][i / 2];
      if (run->length < SHORTEST || !dc_tone_is_dimmed(ground, run->tone) ||
          (fabsf(run->tone.light - own.light) < OWN && run->length > SLIM * most))
        continue;
      Cast cast = {ways[i % 2], run->length, .tone = run->tone}, other = cast;
      count_votes(sides[i % 2], n, &cast);
      if (cast.votes <= best.votes || cast.votes < find_quorum(cast.tone, own) * cast.voters)
        continue;
      count_votes(sides[1 - i % 2], n, &other);
      best = 2 * other.votes < cast.votes ? cast : best;
    }
  }
  return best;
}

/* Part of the shadow may be off the mask already. Its thin ends go with the nearest thick part. */
static gboolean is_shaded(const Run *runs, guint n, guint index, const Cast *cast) {
  int facing = 0, shaded = 0;
  for (guint k = 0; k < n / 2 && facing < 2 * NEIGHBOURS; k++)
    for (guint side = 0; side < 2; side++) {
      const Run *run = &runs[(index + (side ? k : n - k)) % n];
      facing += run->facing > 0;
      shaded += has_tone(run, cast);
    }
  return 4 * shaded > facing;
}

gboolean dc_cast_trim(const DcGround *ground, guint8 *stone) {
  DcRaster raster = ground->raster;
  g_autoptr(GPtrArray) rings = dc_mask_trace(raster, stone, 0);
  if (rings->len == 0)
    return FALSE;
  g_autofree float *depth = dc_mask_depth(raster, stone);
  int most = (int)fmin(LONGEST, SHALLOW * dc_plane_quantile(raster, depth, stone, 1));
  g_autoptr(GArray) posts = place_posts(((const DcShape *)rings->pdata[0])->rings[0]);
  DcTone own = {dc_plane_quantile(raster, ground->light, stone, 0.5),
                {dc_plane_quantile(raster, ground->tints[0], stone, 0.5),
                 dc_plane_quantile(raster, ground->tints[1], stone, 0.5)}};
  Cast cast = find_cast(ground, posts, most, own);
  if (cast.votes == 0 || is_band(ground, posts, &cast))
    return FALSE;
  g_autofree Run *runs = find_runs(ground, posts, 1, cast.way, most);
  g_autofree guint8 *shadow = g_new0(guint8, dc_raster_size(raster));
  for (guint i = 0; i < posts->len; i++) {
    const Post *post = &g_array_index(posts, Post, i);
    if (dc_point_dot(post->inward, cast.way) >= 0 || !is_shaded(runs, posts->len, i, &cast))
      continue;
    for (int step = 0; step < 2 * cast.length; step++)
      shadow[dc_raster_index(raster,
                             dc_point_add(post->at, dc_point_scale(cast.way, -step / 2.0)))] = TRUE;
  }
  dc_mask_grow(raster, shadow, 1);
  /* A straight side leaves the way in doubt, and so a wedge of the shadow at one end. */
  g_autofree guint8 *near = g_memdup2(shadow, (gsize)dc_raster_size(raster));
  if (dc_tone_count(ground, cast.tone, depth, cast.length) < RARE * dc_mask_count(raster, stone))
    dc_mask_grow(raster, near, cast.length);
  for (int i = 0; i < dc_raster_size(raster); i++)
    stone[i] =
        stone[i] && !shadow[i] && !(near[i] && differ(dc_ground_tone(ground, i), cast.tone) < SAME);
  dc_mask_grow(raster, stone, -THREAD);
  dc_mask_grow(raster, stone, THREAD);
  return TRUE;
}
