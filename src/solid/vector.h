/* Vectors, planes and turns in three dimensions. Axes are right-handed. */
#pragma once

#include "geometry/point.h"

typedef struct {
  double x, y, z;
} DcVector;

/* The points where normal · p = distance. What it bounds lies below it. */
typedef struct {
  DcVector normal;
  double distance;
} DcPlane;

typedef struct {
  DcVector min, max;
} DcCuboid;

#define DC_CUBOID_EMPTY                                                                            \
  ((DcCuboid){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}})

static inline DcVector dc_vector_add(DcVector a, DcVector b) {
  return (DcVector){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline DcVector dc_vector_sub(DcVector a, DcVector b) {
  return (DcVector){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline DcVector dc_vector_scale(DcVector a, double factor) {
  return (DcVector){a.x * factor, a.y * factor, a.z * factor};
}

/* a + factor * way */
static inline DcVector dc_vector_step(DcVector a, DcVector way, double factor) {
  return dc_vector_add(a, dc_vector_scale(way, factor));
}

static inline DcVector dc_vector_lerp(DcVector a, DcVector b, double t) {
  return dc_vector_step(a, dc_vector_sub(b, a), t);
}

static inline double dc_vector_dot(DcVector a, DcVector b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline DcVector dc_vector_cross(DcVector a, DcVector b) {
  return (DcVector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double dc_vector_length(DcVector a) {
  return sqrt(dc_vector_dot(a, a));
}

static inline double dc_vector_distance(DcVector a, DcVector b) {
  return dc_vector_length(dc_vector_sub(a, b));
}

/* The z axis, for a vector of no length. */
static inline DcVector dc_vector_unit(DcVector a) {
  double length = dc_vector_length(a);
  return length > 0 ? dc_vector_scale(a, 1 / length) : (DcVector){0, 0, 1};
}

static inline double dc_vector_at(DcVector a, int axis) {
  return axis == 0 ? a.x : axis == 1 ? a.y : a.z;
}

static inline DcVector dc_vector_axis(int axis) {
  return (DcVector){axis == 0, axis == 1, axis == 2};
}

/* A unit vector at right angles to `a`. */
static inline DcVector dc_vector_across(DcVector a) {
  return dc_vector_unit(fabs(a.z) > fabs(a.x) + fabs(a.y) ? (DcVector){a.z, 0, -a.x}
                                                          : (DcVector){-a.y, a.x, 0});
}

static inline double dc_plane_height(DcPlane plane, DcVector p) {
  return dc_vector_dot(plane.normal, p) - plane.distance;
}

static inline DcCuboid dc_cuboid_add(DcCuboid box, DcVector p) {
  return (DcCuboid){{MIN(box.min.x, p.x), MIN(box.min.y, p.y), MIN(box.min.z, p.z)},
                    {MAX(box.max.x, p.x), MAX(box.max.y, p.y), MAX(box.max.z, p.z)}};
}

static inline DcCuboid dc_cuboid_of(const DcVector *points, guint n) {
  DcCuboid box = DC_CUBOID_EMPTY;
  for (guint i = 0; i < n; i++)
    box = dc_cuboid_add(box, points[i]);
  return box;
}

static inline DcVector dc_cuboid_sides(DcCuboid box) {
  return dc_vector_sub(box.max, box.min);
}

/* Its longest side. */
static inline double dc_cuboid_size(DcCuboid box) {
  DcVector sides = dc_cuboid_sides(box);
  return MAX(sides.x, MAX(sides.y, sides.z));
}

static inline DcVector dc_cuboid_centre(DcCuboid box) {
  return dc_vector_lerp(box.min, box.max, 0.5);
}

/* A rotation as a quaternion, which need not have length 1. */
typedef struct {
  double w;
  DcVector v;
} DcTurn;

typedef struct {
  DcVector rows[3];
} DcMatrix;

#define DC_TURN_NONE ((DcTurn){1, {0, 0, 0}})

static inline double dc_turn_dot(DcTurn a, DcTurn b) {
  return a.w * b.w + dc_vector_dot(a.v, b.v);
}

/* `inner` first, then `outer`. The result has length 1. */
static inline DcTurn dc_turn_compose(DcTurn outer, DcTurn inner) {
  DcTurn both = {outer.w * inner.w - dc_vector_dot(outer.v, inner.v),
                 dc_vector_step(dc_vector_step(dc_vector_cross(outer.v, inner.v), inner.v, outer.w),
                                outer.v, inner.w)};
  double shrink = 1 / sqrt(dc_turn_dot(both, both));
  return (DcTurn){both.w * shrink, dc_vector_scale(both.v, shrink)};
}

static inline DcTurn dc_turn_about(DcVector axis, double radians) {
  return (DcTurn){cos(radians / 2), dc_vector_scale(dc_vector_unit(axis), sin(radians / 2))};
}

/* The least turn that takes one unit vector to another. */
static inline DcTurn dc_turn_between(DcVector from, DcVector to) {
  double w = 1 + dc_vector_dot(from, to);
  return dc_turn_compose(DC_TURN_NONE, w > 1e-12 ? (DcTurn){w, dc_vector_cross(from, to)}
                                                 : (DcTurn){0, dc_vector_across(from)});
}

static inline DcMatrix dc_turn_matrix(DcTurn turn) {
  double w = turn.w, x = turn.v.x, y = turn.v.y, z = turn.v.z, k = 2 / dc_turn_dot(turn, turn);
  return (DcMatrix){{{1 - k * (y * y + z * z), k * (x * y - w * z), k * (x * z + w * y)},
                     {k * (x * y + w * z), 1 - k * (x * x + z * z), k * (y * z - w * x)},
                     {k * (x * z - w * y), k * (y * z + w * x), 1 - k * (x * x + y * y)}}};
}

static inline DcVector dc_matrix_apply(const DcMatrix *m, DcVector p) {
  return (DcVector){dc_vector_dot(m->rows[0], p), dc_vector_dot(m->rows[1], p),
                    dc_vector_dot(m->rows[2], p)};
}

/* Applies the transpose, which undoes a rotation. */
static inline DcVector dc_matrix_unapply(const DcMatrix *m, DcVector p) {
  return dc_vector_step(dc_vector_step(dc_vector_scale(m->rows[0], p.x), m->rows[1], p.y),
                        m->rows[2], p.z);
}

/* A point p is taken to turn(p) + offset. */
typedef struct {
  DcTurn turn;
  DcVector offset;
} DcMotion;

typedef struct {
  DcVector corners[3]; /* anticlockwise, seen from outside */
} DcTriangle;

/* Points outwards, and is twice as long as the area. */
static inline DcVector dc_triangle_normal(const DcTriangle *triangle) {
  const DcVector *c = triangle->corners;
  return dc_vector_cross(dc_vector_sub(c[1], c[0]), dc_vector_sub(c[2], c[0]));
}

static inline DcVector dc_triangle_centre(const DcTriangle *triangle) {
  const DcVector *c = triangle->corners;
  return dc_vector_scale(dc_vector_add(dc_vector_add(c[0], c[1]), c[2]), 1.0 / 3);
}
