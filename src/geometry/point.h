/* Points, vectors and upright boxes. Page coordinates are millimetres, x right and y down. */
#pragma once

#include <glib.h>
#include <math.h>

typedef struct {
  double x, y;
} DcPoint;

typedef struct {
  DcPoint min, max;
} DcBox;

#define DC_MM_PER_INCH 25.4
#define DC_BOX_EMPTY ((DcBox){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})

static inline int dc_compare(double a, double b) {
  return (a > b) - (a < b);
}

static inline int dc_compare_at(gconstpointer a, gconstpointer b, gpointer offset) {
  return dc_compare(G_STRUCT_MEMBER(double, a, GPOINTER_TO_SIZE(offset)),
                    G_STRUCT_MEMBER(double, b, GPOINTER_TO_SIZE(offset)));
}

/* Sorts a GArray of structs, least first, by a member that is a double. Ties keep their order. */
#define DC_SORT_BY(array, Type, member)                                                            \
  g_array_sort_with_data(array, dc_compare_at, GSIZE_TO_POINTER(offsetof(Type, member)))

static inline double dc_radians(double degrees) {
  return degrees * (G_PI / 180);
}

static inline double dc_degrees(double radians) {
  return radians * (180 / G_PI);
}

static inline DcPoint dc_point_add(DcPoint a, DcPoint b) {
  return (DcPoint){a.x + b.x, a.y + b.y};
}

static inline DcPoint dc_point_sub(DcPoint a, DcPoint b) {
  return (DcPoint){a.x - b.x, a.y - b.y};
}

static inline DcPoint dc_point_scale(DcPoint a, double factor) {
  return (DcPoint){a.x * factor, a.y * factor};
}

static inline double dc_point_dot(DcPoint a, DcPoint b) {
  return a.x * b.x + a.y * b.y;
}

static inline double dc_point_cross(DcPoint a, DcPoint b) {
  return a.x * b.y - a.y * b.x;
}

static inline double dc_point_length(DcPoint a) {
  return sqrt(dc_point_dot(a, a));
}

static inline double dc_point_distance(DcPoint a, DcPoint b) {
  return dc_point_length(dc_point_sub(a, b));
}

static inline gboolean dc_point_equal(DcPoint a, DcPoint b) {
  return a.x == b.x && a.y == b.y;
}

/* The unit vector along a, or along x where a is zero. */
static inline DcPoint dc_point_unit(DcPoint a) {
  double length = dc_point_length(a);
  return length > 0 ? dc_point_scale(a, 1 / length) : (DcPoint){1, 0};
}

/* a turned a quarter from +x towards +y: the inner side of an edge of a DcShape. */
static inline DcPoint dc_point_perp(DcPoint a) {
  return (DcPoint){-a.y, a.x};
}

static inline DcPoint dc_point_polar(double length, double radians) {
  return (DcPoint){length * cos(radians), length * sin(radians)};
}

/* The complex product: a turned by the angle of `by` and scaled by its length. */
static inline DcPoint dc_point_turn(DcPoint a, DcPoint by) {
  return (DcPoint){by.x * a.x - by.y * a.y, by.y * a.x + by.x * a.y};
}

/* Undoes dc_point_turn() for a unit vector. */
static inline DcPoint dc_point_unturn(DcPoint a, DcPoint by) {
  return (DcPoint){by.x * a.x + by.y * a.y, by.x * a.y - by.y * a.x};
}

static inline DcPoint dc_point_lerp(DcPoint a, DcPoint b, double t) {
  return (DcPoint){a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t};
}

/* The point of the segment ab that is nearest to p. */
static inline DcPoint dc_segment_nearest(DcPoint a, DcPoint b, DcPoint p) {
  DcPoint along = dc_point_sub(b, a);
  double reach = dc_point_dot(dc_point_sub(p, a), along);
  double full = dc_point_dot(along, along);
  if (reach <= 0)
    return a;
  return reach >= full ? b : dc_point_lerp(a, b, reach / full);
}

static inline double dc_segment_distance(DcPoint a, DcPoint b, DcPoint p) {
  return dc_point_distance(dc_segment_nearest(a, b, p), p);
}

/* Whether cd crosses ab, and how far along ab (0 to 1). An end that lies on the other's line counts
 * as on its outer side, so a chain through that end crosses once. */
static inline gboolean dc_segment_cross(DcPoint a, DcPoint b, DcPoint c, DcPoint d, double *along) {
  DcPoint ab = dc_point_sub(b, a), cd = dc_point_sub(d, c);
  double side_a = dc_point_cross(cd, dc_point_sub(a, c));
  double side_b = dc_point_cross(cd, dc_point_sub(b, c));
  if ((side_a > 0) == (side_b > 0) ||
      (dc_point_cross(ab, dc_point_sub(c, a)) > 0) == (dc_point_cross(ab, dc_point_sub(d, a)) > 0))
    return FALSE;
  *along = side_a / (side_a - side_b);
  return TRUE;
}

static inline DcBox dc_box_add(DcBox box, DcPoint p) {
  return (DcBox){{MIN(box.min.x, p.x), MIN(box.min.y, p.y)},
                 {MAX(box.max.x, p.x), MAX(box.max.y, p.y)}};
}

static inline DcBox dc_box_grow(DcBox box, double by) {
  return (DcBox){{box.min.x - by, box.min.y - by}, {box.max.x + by, box.max.y + by}};
}

static inline double dc_box_width(DcBox box) {
  return box.max.x - box.min.x;
}

static inline double dc_box_height(DcBox box) {
  return box.max.y - box.min.y;
}

/* The longer side. */
static inline double dc_box_size(DcBox box) {
  return MAX(dc_box_width(box), dc_box_height(box));
}

static inline DcPoint dc_box_centre(DcBox box) {
  return dc_point_lerp(box.min, box.max, 0.5);
}

/* Whether two boxes come within `reach` of each other along both axes. */
static inline gboolean dc_box_near(DcBox a, DcBox b, double reach) {
  return a.min.x <= b.max.x + reach && b.min.x <= a.max.x + reach && a.min.y <= b.max.y + reach &&
         b.min.y <= a.max.y + reach;
}
