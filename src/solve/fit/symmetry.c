#include "solve/fit/cover.h"

/* Each test returns its error, and gives up once that is above `limit`. */

static double turn_error(const DcPoint *points, guint n, guint order, double limit) {
  guint period = n / order;
  double error = 0;
  for (guint k = 1; k < order && error <= limit; k++) {
    DcPoint turn = dc_point_polar(1, 2 * G_PI * k / order);
    for (guint i = 0; i < period && error <= limit; i++)
      error = MAX(error, dc_point_distance(dc_point_turn(points[i], turn), points[k * period + i]));
  }
  return error;
}

/* For the reflection that takes vertex `far` to vertex `image`. */
static double mirror_error(const DcPoint *points, guint n, guint far, guint image, double limit) {
  DcPoint turn = dc_point_turn(dc_point_unit(points[far]), dc_point_unit(points[image]));
  double error = 0;
  for (guint i = 0; i < n && error <= limit; i++) {
    DcPoint from = points[(far + i) % n], to = points[(image + n - i) % n];
    error = MAX(error, dc_point_distance(dc_point_turn((DcPoint){from.x, -from.y}, turn), to));
  }
  return error;
}

DcSymmetry dc_symmetry_find(DcRing ring, double tolerance) {
  g_autofree DcPoint *points = g_new0(DcPoint, ring.n);
  DcPoint centre = dc_ring_centroid(ring);
  guint far = dc_ring_furthest(ring, centre);
  for (guint i = 0; i < ring.n; i++)
    points[i] = dc_point_sub(ring.points[i], centre);
  /* Two vertices can each miss the ideal shape, and a reflection can follow the turn. */
  double limit = tolerance / 3;
  DcSymmetry symmetry = {.order = 1};
  for (guint order = ring.n; order > 1 && symmetry.order == 1; order--) {
    double error = ring.n % order == 0 ? turn_error(points, ring.n, order, limit) : INFINITY;
    if (error <= limit)
      symmetry = (DcSymmetry){.order = order, .error = 2 * error};
  }
  for (guint image = 0; image < ring.n && !symmetry.mirror; image++) {
    double error = mirror_error(points, ring.n, far, image, limit);
    symmetry.mirror = error <= limit;
    symmetry.error += symmetry.mirror ? error : 0;
  }
  return symmetry;
}
