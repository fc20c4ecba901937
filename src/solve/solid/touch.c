/* The algorithm of Gilbert, Johnson and Keerthi finds the shortest way from the gem to the
 * triangle. Each direction that it tries is the normal of a plane up to which the gem may grow, so
 * the scale rises as it goes, and stays safe whatever rounding does. */
#include "solve/solid/touch.h"

#include "solid/tree.h"

#define TOUCHING 1e-11
#define MAX_STEPS 40

/* Differences of a corner of the triangle and one of the gem. */
typedef struct {
  guint n, of_triangle[4], of_gem[4];
  DcVector points[4];
} Simplex;

typedef struct {
  double square;     /* of the distance from the origin */
  DcVector way;      /* towards the nearest point */
  double weights[4]; /* of that point */
} Nearest;

static inline void try_edge(const Simplex *simplex, guint a, guint b, Nearest *nearest) {
  DcVector from = simplex->points[a], along = dc_vector_sub(simplex->points[b], from);
  double ahead = -dc_vector_dot(from, along), length = dc_vector_dot(along, along);
  double t = ahead <= 0 ? 0 : ahead >= length ? 1 : ahead / length;
  DcVector point = dc_vector_step(from, along, t);
  if (dc_vector_dot(point, point) < nearest->square) {
    *nearest = (Nearest){.square = dc_vector_dot(point, point), .way = point};
    nearest->weights[b] = t;
    nearest->weights[a] = 1 - t;
  }
}

static inline void try_face(const Simplex *simplex, guint a, guint b, guint c, Nearest *nearest) {
  const guint of[] = {a, b, c};
  DcTriangle face = {{simplex->points[a], simplex->points[b], simplex->points[c]}};
  DcVector normal = dc_triangle_normal(&face);
  double parts[3], square = dc_vector_dot(normal, normal);
  gboolean within = TRUE;
  for (int k = 0; k < 3; k++) {
    parts[k] = dc_vector_dot(dc_vector_cross(face.corners[(k + 1) % 3], face.corners[(k + 2) % 3]),
                             normal);
    if (parts[k] <= 0)
      try_edge(simplex, of[(k + 1) % 3], of[(k + 2) % 3], nearest);
    within &= parts[k] > 0;
  }
  double height = dc_vector_dot(normal, face.corners[0]);
  if (!within || !(height * height < nearest->square * square))
    return;
  *nearest = (Nearest){.square = height * height / square,
                       .way = dc_vector_scale(normal, height / square)};
  for (int k = 0; k < 3; k++)
    nearest->weights[of[k]] = parts[k] / (parts[0] + parts[1] + parts[2]);
}

static inline Nearest find_nearest(const Simplex *simplex) {
  Nearest nearest = {.square = INFINITY};
  if (simplex->n <= 2)
    try_edge(simplex, 0, simplex->n - 1, &nearest);
  else
    try_face(simplex, 0, 1, 2, &nearest);
  for (guint k = 0; simplex->n == 4 && k < 3; k++)
    try_face(simplex, k, (k + 1) % 3, 3, &nearest);
  return nearest;
}

/* Drops the points that have no part in the nearest. */
static inline void reduce(Simplex *simplex, const Nearest *nearest, const DcTriangle *triangle,
                          DcTouch *touch) {
  guint n = 0;
  touch->point = (DcVector){0};
  touch->corners = 0;
  for (guint i = 0; i < simplex->n; i++)
    if (nearest->weights[i] > 0) {
      touch->point = dc_vector_step(touch->point, triangle->corners[simplex->of_triangle[i]],
                                    nearest->weights[i]);
      touch->corners |= 1u << simplex->of_triangle[i];
      simplex->of_triangle[n] = simplex->of_triangle[i];
      simplex->of_gem[n++] = simplex->of_gem[i];
    }
  simplex->n = n;
}

DC_VECTORISED DcTouch dc_touch_find(const DcGem *gem, const DcTriangle *triangle, double margin,
                                    double limit) {
  DcTouch touch = {
      .scale = -INFINITY, .point = dc_triangle_nearest(triangle, (DcVector){0}), .corners = 7};
  DcVector way = touch.point;
  Simplex simplex = {0};
  for (int step = 0; step < MAX_STEPS; step++) {
    way = dc_vector_unit(way);
    guint own = dc_columns_furthest(&gem->corners, way), corner = 0;
    for (guint k = 1; k < 3; k++)
      corner =
          dc_vector_dot(way, triangle->corners[k]) < dc_vector_dot(way, triangle->corners[corner])
              ? k
              : corner;
    double scale = (dc_vector_dot(way, triangle->corners[corner]) - margin) /
                   dc_vector_dot(way, dc_columns_get(&gem->corners, own));
    gboolean grew = scale > touch.scale, known = FALSE;
    if (grew) {
      touch.scale = scale;
      touch.normal = way;
    }
    for (guint i = 0; i < simplex.n; i++)
      known |= simplex.of_triangle[i] == corner && simplex.of_gem[i] == own;
    if (touch.scale >= limit || touch.scale <= 0 || (known && !grew))
      break;
    simplex.of_triangle[simplex.n] = corner;
    simplex.of_gem[simplex.n] = own;
    simplex.n += !known;
    for (guint i = 0; i < simplex.n; i++)
      simplex.points[i] =
          dc_vector_step(triangle->corners[simplex.of_triangle[i]],
                         dc_columns_get(&gem->corners, simplex.of_gem[i]), -touch.scale);
    Nearest nearest = find_nearest(&simplex);
    reduce(&simplex, &nearest, triangle, &touch);
    if (nearest.square <= (margin + TOUCHING) * (margin + TOUCHING) || simplex.n == 0)
      break;
    way = nearest.way;
  }
  return touch;
}
