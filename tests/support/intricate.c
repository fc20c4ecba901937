#include "support/intricate.h"

#include "support/shapes.h"

static void add(GArray *points, double x, double y) {
  g_array_append_val(points, ((DcPoint){x, y}));
}

/* Its tab and its teeth have edges in line, along which a wall could lie. */
static void add_comb(GArray *points, guint teeth, GRand *random) {
  double width = 10.0 / (2 * teeth - 1), root = g_rand_double_range(random, 0.5, 2);
  for (guint i = 0; i < teeth; i++) {
    double height = g_rand_boolean(random) ? 5 : g_rand_double_range(random, 3, 5);
    add(points, 2 * i * width, i == 0 ? 0 : root);
    add(points, 2 * i * width, height);
    add(points, (2 * i + 1) * width, height);
    add(points, (2 * i + 1) * width, i + 1 == teeth ? 0 : root);
  }
  g_array_append_vals(points, (DcPoint[]){{3, 0}, {3, -0.4}, {2, -0.4}, {2, 0}}, 4);
}

static void add_crescent(GArray *points, guint n, GRand *random) {
  double span = g_rand_double_range(random, 1.2, 2.4),
         thickness = g_rand_double_range(random, 0.5, 2);
  for (guint i = 0; i < 2 * n; i++) {
    double part = 1 - fabs(1 - (double)i / n);
    double radius = 5 - (i > n ? thickness * sin(G_PI * part) : 0);
    DcPoint point = dc_point_polar(radius, span * (2 * part - 1));
    g_array_append_val(points, point);
  }
}

static void add_band(GArray *points, guint n, gboolean spiral, GRand *random) {
  double turns = g_rand_double_range(random, 0.7, n > 24 ? 1.6 : 0.9);
  double width = g_rand_double_range(random, 0.3, 0.9);
  for (guint i = 0; i < 2 * n; i++) {
    double part = (i < n ? i : 2 * n - 1 - i) / (n - 1.0), side = i < n ? 0 : width;
    DcPoint point = spiral ? dc_point_polar(1.5 + 3 * part + side, 2 * G_PI * turns * part)
                           : (DcPoint){10 * part, 2 * sin(2 * G_PI * turns * part) + 2 * side};
    g_array_append_val(points, point);
  }
}

static DcShape *make_letter(GRand *random) {
  switch (g_rand_int_range(random, 0, 3)) {
  case 0: /* F */
    return DC_TEST_SHAPE({0, 0}, {7, 0}, {7, 2}, {2, 2}, {2, 4}, {6, 4}, {6, 6}, {2, 6}, {2, 10},
                         {0, 10});
  case 1: /* G */
    return DC_TEST_SHAPE({0, 0}, {8, 0}, {8, 1}, {1, 1}, {1, 9}, {7, 9}, {7, 6}, {4, 6}, {4, 5},
                         {8, 5}, {8, 10}, {0, 10});
  default: /* N */
    return DC_TEST_SHAPE({0, 0}, {1, 0}, {7, 8}, {7, 0}, {8, 0}, {8, 10}, {7, 10}, {1, 2}, {1, 10},
                         {0, 10});
  }
}

DcShape *dc_test_intricate(guint kind, guint vertices, GRand *random) {
  if (kind == 4)
    return make_letter(random);
  g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  if (kind == 0)
    add_comb(points, vertices / 4, random);
  else if (kind == 1)
    add_crescent(points, vertices / 2, random);
  else
    add_band(points, vertices / 2, kind == 2, random);
  return dc_shape_new_outline((DcPoint *)points->data, points->len);
}
