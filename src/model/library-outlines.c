#include "model/library-outlines.h"

#define QUARTER_STEPS 18 /* edges in a quarter of a curved outline */
#define TRILLION_STEPS 8 /* edges in half a side */

static void add(GArray *half, double x, double y) {
  DcPoint point = {x, y};
  g_array_append_val(half, point);
}

/* Adds the mirror image of the points above the x axis. */
static void reflect_downward(GArray *half) {
  for (guint i = half->len; i-- > 0;) {
    DcPoint point = g_array_index(half, DcPoint, i);
    if (point.y < 0)
      add(half, point.x, -point.y);
  }
}

/* The polygon's edges touch the curve from outside, so the true curve fits wherever it does. */
void dc_half_ellipse(GArray *half, const DcLibraryShape *shape) {
  double step = G_PI_2 / QUARTER_STEPS;
  for (guint i = 0; i < QUARTER_STEPS; i++)
    add(half, sin((i + 0.5) * step), -sin((QUARTER_STEPS - i - 0.5) * step));
  reflect_downward(half);
}

/* The circular arc from a tip at (0, -height) to (1, 0), where it runs upright. */
static void add_wing(GArray *half, double height) {
  double radius = (height * height + 1) / 2, sweep = atan2(height, radius - 1);
  add(half, 0, -height);
  for (guint i = QUARTER_STEPS; i-- > 0;) {
    DcPoint along = dc_point_polar(radius, sweep * i / QUARTER_STEPS);
    add(half, 1 + (along.x - radius), 0 - along.y);
  }
}

void dc_half_pear(GArray *half, const DcLibraryShape *shape) {
  add_wing(half, 2 * shape->ratio - 1);
  for (guint i = 1; i < QUARTER_STEPS; i++)
    add(half, cos(G_PI_2 * i / QUARTER_STEPS), sin(G_PI_2 * i / QUARTER_STEPS));
  add(half, 0, 1);
}

void dc_half_marquise(GArray *half, const DcLibraryShape *shape) {
  add_wing(half, shape->ratio);
  reflect_downward(half);
}

/* A round lobe from the cleft to the widest place, then a cubic curve to the tip. */
void dc_half_heart(GArray *half, const DcLibraryShape *shape) {
  const double radius = 0.53, centre = 1 - radius, cleft = acos(-centre / radius);
  add(half, 0, -radius * sin(cleft));
  for (guint i = QUARTER_STEPS; i-- > 0;) {
    DcPoint along = dc_point_polar(radius, cleft * i / QUARTER_STEPS);
    add(half, centre + along.x, -along.y);
  }
  const DcPoint curve[] = {{1, 0}, {1, 0.58}, {0.5, 1.1}, {0, 2 - radius}};
  for (guint i = 1; i < QUARTER_STEPS; i++) {
    double t = (double)i / QUARTER_STEPS;
    DcPoint middle = dc_point_lerp(curve[1], curve[2], t);
    DcPoint point =
        dc_point_lerp(dc_point_lerp(dc_point_lerp(curve[0], curve[1], t), middle, t),
                      dc_point_lerp(middle, dc_point_lerp(curve[2], curve[3], t), t), t);
    add(half, point.x, point.y);
  }
  add(half, 0, curve[3].y);
}

void dc_half_rectangle(GArray *half, const DcLibraryShape *shape) {
  add(half, 1, -1);
  reflect_downward(half);
}

/* Corners are cut at 45 degrees, by 16% of the width. */
void dc_half_emerald(GArray *half, const DcLibraryShape *shape) {
  const double corner = 0.32;
  add(half, 1 - corner, -shape->ratio);
  add(half, 1, corner - shape->ratio);
  reflect_downward(half);
}

/* A superellipse. */
void dc_half_cushion(GArray *half, const DcLibraryShape *shape) {
  const double power = 4;
  for (guint i = 0; i <= QUARTER_STEPS; i++) {
    double x = sin(G_PI_2 * i / QUARTER_STEPS);
    double y = sin(G_PI_2 * (QUARTER_STEPS - i) / QUARTER_STEPS);
    double norm = pow(pow(x, power) + pow(y, power), 1 / power);
    add(half, x / norm, 0 - y / norm);
  }
  reflect_downward(half);
}

/* An equilateral triangle with its corners on the unit circle, whose sides bow outward. */
void dc_half_trillion(GArray *half, const DcLibraryShape *shape) {
  const double sweep = dc_radians(20), radius = sqrt(3) / 2 / sin(sweep);
  const double centre = 0.5 - radius * cos(sweep);
  add(half, 0, -1);
  for (int i = 1; i < 3 * TRILLION_STEPS; i++) {
    int side = i / (2 * TRILLION_STEPS), from_middle = i % (2 * TRILLION_STEPS) - TRILLION_STEPS;
    DcPoint point = dc_point_polar(radius, sweep * from_middle / TRILLION_STEPS);
    point.x += centre;
    point = dc_point_turn(point, dc_point_polar(1, dc_radians(120 * side - 30)));
    add(half, point.x, point.y);
  }
  add(half, 0, centre + radius);
}

/* Adds the point `step` steps of `steps` down the right half of a circle. */
static void add_radial(GArray *half, double radius, guint step, guint steps) {
  double angle = G_PI * step / steps;
  add(half, step == steps ? 0 : radius * sin(angle), -radius * cos(angle));
}

void dc_half_star(GArray *half, const DcLibraryShape *shape) {
  double inner = MIN(0.5, 0.6 * cos(G_PI / shape->sides));
  for (guint i = 0; i <= shape->sides; i++)
    add_radial(half, i % 2 ? inner : 1, i, shape->sides);
}

/* A round brilliant from the side, in parts of its diameter: a table of 56%, a crown at 34.5
 * degrees, a girdle of 3% and a pavilion at 40.75 degrees. */
void dc_half_profile(GArray *half, const DcLibraryShape *shape) {
  const double table = 0.28, girdle = 0.03;
  add(half, table, -(0.5 - table) * tan(dc_radians(34.5)));
  add(half, 0.5, 0);
  add(half, 0.5, girdle);
  add(half, 0, girdle + 0.5 * tan(dc_radians(40.75)));
}

/* Stands on an edge. */
void dc_half_polygon(GArray *half, const DcLibraryShape *shape) {
  gboolean even = shape->sides % 2 == 0;
  for (guint i = even; i < (even ? shape->sides / 2 : shape->sides); i += 2)
    add_radial(half, 1, i, shape->sides);
  if (shape->sides % 4 == 2)
    add(half, 1, 0);
  if (even)
    reflect_downward(half);
}

DcShape *dc_half_complete(const GArray *half, double ratio) {
  DcBox box = dc_ring_bounds(dc_ring_of_array(half));
  double middle = dc_box_centre(box).y;
  double length = DC_LIBRARY_SIZE / 2, width = length;
  double proportion = ratio > 0 ? ratio : dc_box_height(box) / (2 * box.max.x);
  if (proportion >= 1)
    width /= proportion;
  else
    length *= proportion;

  g_autoptr(GArray) whole = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  for (guint i = 0; i < half->len; i++) {
    DcPoint point = g_array_index(half, DcPoint, i);
    /* Dividing by the reach on the point's own side puts the extremes exactly on the size. */
    double reach = point.y < middle ? middle - box.min.y : box.max.y - middle;
    add(whole, point.x / box.max.x * width, (point.y - middle) / reach * length);
  }
  for (guint i = half->len; i-- > 0;) {
    DcPoint point = g_array_index(whole, DcPoint, i);
    if (point.x > 0)
      add(whole, -point.x, point.y);
  }
  return dc_shape_new_outline((const DcPoint *)whole->data, whole->len);
}
