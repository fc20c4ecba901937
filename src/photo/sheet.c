/* Straight edges vote for lines, by Hough's transform. Of the quadrilaterals that the strongest
 * lines make, the one whose sides are best seen wins, and is then fitted to the full picture. */
#include "photo/sheet.h"

#include "photo/camera.h"
#include "photo/raster.h"

#define COARSE_SIDE 600
#define ANGLES 360
#define ANGLE_SPREAD 3 /* degrees to either side that an edge votes for */
#define MAX_LINES 48
#define LEAST_SLOPE 0.006
#define FULL_SLOPE 0.03 /* a steeper edge counts no more */
#define ALIGNED 0.96    /* the cosine between an edge's slope and its line's normal */
#define SKEW 0.64       /* the sine of how far a corner may be from square */
#define CALM_FROM 4     /* pixels */
#define LEAST_SEEN 0.55
#define LEAST_AREA 0.04 /* of the picture */
#define OVERHANG 0.05   /* how far beyond the picture a corner may lie */
#define ASPECT_SLACK 0.2
#define PROFILE 96 /* samples across it */
#define STEEP_RISE 0.45
#define STATIONS 64 /* along a side, in fitting */

typedef struct {
  DcPoint normal; /* towards the paper */
  double distance;
  float *seen; /* summed along the line, from `reach` before the point nearest to the centre */
} Line;

typedef struct {
  DcRaster raster;
  DcPoint centre, *slopes;
  int reach;
  Line lines[MAX_LINES];
  int n_lines;
} Edges;

/* Paper is light, and bluer than most tables. */
static float *find_paperness(const GdkPixbuf *pixels, gboolean dark) {
  g_autofree float *red = dc_plane_new(pixels, 0), *green = dc_plane_new(pixels, 1);
  float *plane = dc_plane_new(pixels, 2);
  for (int i = 0; i < dc_raster_size(dc_raster_of(pixels)); i++)
    plane[i] = (dark ? -0.25F : 0.25F) *
               (MIN(MIN(red[i], green[i]), plane[i]) + red[i] / 2 + green[i] + 1.5F * plane[i]);
  return plane;
}

static DcPoint place_of(const Edges *edges, int i) {
  int y = i / edges->raster.width;
  return dc_point_sub((DcPoint){i % edges->raster.width + 0.5, y + 0.5}, edges->centre);
}

static DcPoint slope_at(const Edges *edges, DcPoint place) {
  DcPoint at = dc_point_add(place, edges->centre);
  gboolean within =
      at.x >= 0 && at.y >= 0 && at.x < edges->raster.width && at.y < edges->raster.height;
  return within ? edges->slopes[(int)at.y * edges->raster.width + (int)at.x] : (DcPoint){0, 0};
}

/* Up to 1. Paper is calm behind its edge, which grain and print are not. */
static double find_calm(const Edges *edges, DcPoint place, DcPoint across, double steepness) {
  double unrest = 0;
  for (int step = CALM_FROM; step <= 2 * CALM_FROM; step++)
    unrest =
        fmax(unrest,
             dc_point_length(slope_at(edges, dc_point_add(place, dc_point_scale(across, step)))));
  return fmax(0.05, 1 - 2 * unrest / steepness);
}

static float *vote(const Edges *edges, DcRaster table) {
  float *votes = g_new0(float, dc_raster_size(table));
  for (int i = 0; i < dc_raster_size(edges->raster); i++) {
    double steepness = dc_point_length(edges->slopes[i]);
    DcPoint place = place_of(edges, i), across = dc_point_unit(edges->slopes[i]);
    if (steepness < LEAST_SLOPE ||
        dc_point_dot(slope_at(edges, dc_point_add(place, across)), across) > steepness ||
        dc_point_dot(slope_at(edges, dc_point_sub(place, across)), across) > steepness)
      continue;
    double weight =
        sqrt(fmin(steepness / FULL_SLOPE, 4)) * find_calm(edges, place, across, steepness);
    int nearest = (int)lround(dc_degrees(atan2(across.y, across.x)));
    for (int angle = nearest - ANGLE_SPREAD; angle <= nearest + ANGLE_SPREAD; angle++) {
      long column =
          lround(dc_point_dot(place, dc_point_polar(1, dc_radians(angle)))) + edges->reach;
      votes[(long)((angle + ANGLES) % ANGLES) * table.width + column] += (float)weight;
    }
  }
  dc_plane_blur(table, votes, 1);
  return votes;
}

static void measure_line(const Edges *edges, Line *line) {
  line->seen = g_new0(float, 2 * (gsize)edges->reach + 1);
  for (int t = 0; t < 2 * edges->reach; t++) {
    double best = 0;
    for (int aside = -3; aside <= 3; aside++) {
      DcPoint place =
          dc_point_turn((DcPoint){line->distance + aside, t - edges->reach}, line->normal);
      DcPoint slope = slope_at(edges, place);
      double rise = dc_point_dot(slope, line->normal);
      if (rise > LEAST_SLOPE && rise > ALIGNED * dc_point_length(slope))
        best = fmax(best, 0.55 + 0.15 * fmin(1, rise / FULL_SLOPE) +
                              0.3 * find_calm(edges, place, line->normal, rise));
    }
    line->seen[t + 1] = line->seen[t] + (float)best;
  }
}

static void find_lines(Edges *edges) {
  DcRaster table = {2 * edges->reach + 1, ANGLES};
  g_autofree float *votes = vote(edges, table);
  for (; edges->n_lines < MAX_LINES; edges->n_lines++) {
    int best = 0;
    for (int i = 0; i < dc_raster_size(table); i++)
      best = votes[i] > votes[best] ? i : best;
    if (votes[best] == 0)
      return;
    int angle = best / table.width, column = best % table.width;
    Line *line = &edges->lines[edges->n_lines];
    *line = (Line){dc_point_polar(1, dc_radians(angle)), column - edges->reach, NULL};
    measure_line(edges, line);
    for (int turn = -ANGLE_SPREAD; turn <= ANGLE_SPREAD; turn++)
      for (int c = MAX(0, column - 5 - 2 * abs(turn));
           c <= MIN(table.width - 1, column + 5 + 2 * abs(turn)); c++)
        votes[(angle + turn + ANGLES) % ANGLES * table.width + c] = 0;
  }
}

static DcPoint meet(const Line *a, const Line *b) {
  double sine = dc_point_cross(a->normal, b->normal);
  return dc_point_turn(
      (DcPoint){a->distance,
                (b->distance - a->distance * dc_point_dot(a->normal, b->normal)) / sine},
      a->normal);
}

/* How much of its sides is seen, less what is not; 0 for no sheet. Side i runs from corner i. */
static double rate(const Edges *edges, const Line *const sides[4], DcSheet *sheet) {
  double score = 0, beyond = OVERHANG * edges->reach;
  for (int i = 0; i < 4; i++) {
    DcPoint corner = sheet->corners[i] = meet(sides[(i + 3) % 4], sides[i]);
    if (fabs(corner.x) > edges->centre.x + beyond || fabs(corner.y) > edges->centre.y + beyond)
      return 0;
  }
  if (!dc_corners_are_convex(sheet->corners) ||
      dc_ring_signed_area((DcRing){sheet->corners, 4}) < LEAST_AREA * dc_raster_size(edges->raster))
    return 0;
  sheet->seen = 1;
  for (int i = 0; i < 4; i++) {
    int ends[2];
    for (int k = 0; k < 2; k++)
      ends[k] =
          (int)CLAMP(dc_point_cross(sides[i]->normal, sheet->corners[(i + k) % 4]) + edges->reach,
                     0, 2 * edges->reach);
    double seen = sides[i]->seen[ends[0]] - sides[i]->seen[ends[1]],
           length = MAX(1, ends[0] - ends[1]);
    sheet->seen = fmin(sheet->seen, seen / length);
    score += seen - 2 * (length - seen);
  }
  return sheet->seen >= LEAST_SEEN ? score : 0;
}

typedef struct {
  const DcPicture *picture;
  const Edges *edges;
  double aspect, best;
  const Line *sides[4];
  DcSheet *sheet;
} Choice;

static void try_sides(Choice *choice) {
  DcSheet sheet = {0};
  double score = rate(choice->edges, choice->sides, &sheet);
  if (score <= choice->best)
    return;
  for (int i = 0; i < 4; i++)
    sheet.corners[i] = dc_point_scale(dc_point_add(sheet.corners[i], choice->edges->centre),
                                      choice->picture->size.x / choice->edges->raster.width);
  double misfit =
      fabs(fabs(log(dc_camera_aspect(choice->picture, sheet.corners))) - log(choice->aspect));
  if (misfit < ASPECT_SLACK && score * (1 - 2 * misfit) > choice->best) {
    choice->best = score * (1 - 2 * misfit);
    *choice->sheet = sheet;
  }
}

/* The top side comes first, and each next one is about a quarter turn on. */
static void choose_side(Choice *choice, int side) {
  for (const Line *line = choice->edges->lines;
       line < choice->edges->lines + choice->edges->n_lines; line++) {
    DcPoint before = side > 0 ? choice->sides[side - 1]->normal : (DcPoint){1, 0};
    if (dc_point_cross(before, line->normal) < SKEW ||
        (side == 3 && dc_point_cross(line->normal, choice->sides[0]->normal) < SKEW))
      continue;
    choice->sides[side] = line;
    if (side < 3)
      choose_side(choice, side + 1);
    else
      try_sides(choice);
  }
}

/* How far along the normal the last steep rise lies, after which there is only paper. */
static double find_edge(DcRaster raster, const float *plane, DcPoint at, DcPoint normal,
                        double reach) {
  double rises[PROFILE] = {0}, steepest = 0, step = 3 * reach / PROFILE;
  for (int i = 0; i < PROFILE; i++) {
    for (int along = -3; along <= 3; along++)
      for (int way = -1; way <= 1; way += 2)
        rises[i] +=
            way *
            dc_plane_sample(
                raster, plane,
                dc_point_add(
                    at, dc_point_turn((DcPoint){i * step - reach + way * fmax(1, 2 * step), along},
                                      normal)));
    steepest = fmax(steepest, rises[i]);
  }
  int last = PROFILE - 1;
  while (last > 0 && (rises[last] < STEEP_RISE * steepest || rises[last - 1] > rises[last]))
    last--;
  return last * step - reach;
}

/* The line through the edge near a side, by repeated medians; and how far the edge strays from it.
 */
static Line fit_side(DcRaster raster, const float *plane, DcPoint from, DcPoint to, double reach,
                     double *stray) {
  DcPoint normal = dc_point_perp(dc_point_unit(dc_point_sub(to, from)));
  float offsets[STATIONS], values[STATIONS];
  for (int i = 0; i < STATIONS; i++)
    offsets[i] = (float)find_edge(
        raster, plane, dc_point_lerp(from, to, (i + 1.0) / (STATIONS + 1)), normal, reach);
  int half = STATIONS / 2;
  for (int i = 0; i < half; i++)
    values[i] = (offsets[i + half] - offsets[i]) / (float)half;
  float slope = dc_plane_quantile((DcRaster){half, 1}, values, NULL, 0.5);
  for (int i = 0; i < STATIONS; i++)
    values[i] = offsets[i] - slope * (float)(i + 1);
  float start = dc_plane_quantile((DcRaster){STATIONS, 1}, values, NULL, 0.5);
  for (int i = 0; i < STATIONS; i++)
    values[i] = fabsf(values[i] - start);
  *stray =
      dc_plane_quantile((DcRaster){STATIONS, 1}, values, NULL, 0.6) / dc_point_distance(from, to);
  from = dc_point_add(from, dc_point_scale(normal, start));
  to = dc_point_add(to, dc_point_scale(normal, start + slope * (STATIONS + 1)));
  normal = dc_point_perp(dc_point_unit(dc_point_sub(to, from)));
  return (Line){normal, dc_point_dot(normal, from), NULL};
}

static void refine(const DcPicture *picture, gboolean dark, DcSheet *sheet) {
  DcRaster raster = dc_raster_of(picture->pixels);
  g_autofree float *plane = find_paperness(picture->pixels, dark);
  double scale = raster.width / picture->size.x,
         coarse = fmax(1, (double)MAX(raster.width, raster.height) / COARSE_SIDE);
  for (int round = 0; round < 2; round++) {
    Line sides[4];
    sheet->bend = 0;
    for (int i = 0; i < 4; i++) {
      double stray;
      sides[i] = fit_side(raster, plane, dc_point_scale(sheet->corners[i], scale),
                          dc_point_scale(sheet->corners[(i + 1) % 4], scale),
                          (round ? 2 : 6) * coarse, &stray);
      sheet->bend = fmax(sheet->bend, stray);
    }
    for (int i = 0; i < 4; i++)
      sheet->corners[i] = dc_point_scale(meet(&sides[(i + 3) % 4], &sides[i]), 1 / scale);
  }
}

gboolean dc_sheet_find(const DcPicture *picture, double aspect, gboolean dark, DcSheet *sheet) {
  g_autoptr(GdkPixbuf) small = dc_pixels_shrink(picture->pixels, COARSE_SIDE);
  DcRaster raster = dc_raster_of(small);
  g_autofree float *plane = find_paperness(small, dark);
  dc_plane_blur(raster, plane, 2);
  g_autofree DcPoint *slopes = g_new0(DcPoint, dc_raster_size(raster));
  for (int i = 0; i < dc_raster_size(raster); i++)
    slopes[i] = dc_plane_slope(raster, plane, i);
  DcPoint centre = {raster.width / 2.0, raster.height / 2.0};
  Edges edges = {raster, centre, slopes, .reach = (int)dc_point_length(centre) + 2};
  find_lines(&edges);
  Choice choice = {picture, &edges, aspect, .sheet = sheet};
  choose_side(&choice, 0);
  for (int i = 0; i < edges.n_lines; i++)
    g_free(edges.lines[i].seen);
  if (choice.best > 0)
    refine(picture, dark, sheet);
  return choice.best > 0 && dc_corners_are_convex(sheet->corners);
}
