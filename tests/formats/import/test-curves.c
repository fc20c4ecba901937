/* Flattening errs to the safe side, and within its tolerance. The true curves are sampled here from
 * their textbook formulas. */
#include "formats/import/curve.h"
#include "support/import.h"

#define SAMPLES 200
#define ROUNDING 1e-8

typedef struct {
  GString *markup;
  GArray *points; /* on the true curve */
} Curve;

static double distance_to_edge(const DcShape *shape, DcPoint point) {
  double least = INFINITY;
  for (guint r = 0; r < shape->n_rings; r++)
    for (guint i = 0; i < shape->rings[r].n; i++)
      least = fmin(least, dc_segment_distance(shape->rings[r].points[i],
                                              dc_ring_next(shape->rings[r], i), point));
  return least;
}

/* The true curve must run inside a diamond, and outside a stone's material. Returns FALSE if the
 * curve crosses itself. */
static gboolean check(const Curve *curve, const char *around, DcPurpose purpose) {
  g_autofree char *text = g_strconcat(DC_TEST_PAGE, around, curve->markup->str, "</svg>", NULL);
  g_auto(DcTestImport) import = dc_test_import_with(text, purpose, NULL, NULL);
  if (g_error_matches(import.error, DC_IMPORT_ERROR, DC_IMPORT_ERROR_CROSSING))
    return FALSE;
  g_assert_no_error(import.error);
  double tolerance = DC_FLATTEN_TOLERANCE * dc_box_size(import.shape->bounds);
  guint far = 0;
  for (guint i = 0; i < curve->points->len; i++) {
    DcPoint point = g_array_index(curve->points, DcPoint, i);
    double distance = distance_to_edge(import.shape, point);
    gboolean safe = dc_shape_contains(import.shape, point) == (purpose == DC_PURPOSE_DIAMOND);
    if (!safe && distance > ROUNDING && !strstr(import.warnings, "mended"))
      g_error("%s: crossed by %g at %g, %g", text, distance, point.x, point.y);
    far += distance > tolerance;
  }
  /* Only the tip of a horn thinner than the tolerance may be lost. */
  g_assert_cmpuint(far, <=, curve->points->len / 50);
  return TRUE;
}

static gboolean check_all_uses(Curve curve) {
  gboolean simple = check(&curve, "", DC_PURPOSE_STONE) && check(&curve, "", DC_PURPOSE_DIAMOND) &&
                    check(&curve, "<circle r='150'/>", DC_PURPOSE_STONE);
  g_string_free(curve.markup, TRUE);
  g_array_unref(curve.points);
  return simple;
}

static Curve start_curve(void) {
  return (Curve){g_string_new(NULL), g_array_new(FALSE, FALSE, sizeof(DcPoint))};
}

/* Cubics with inflections and sharp corners, wound either way and sometimes mirrored. */
static Curve random_cubics(GRand *random) {
  Curve curve = start_curve();
  int n = g_rand_int_range(random, 2, 7), mirror = g_rand_boolean(random) ? 1 : -1;
  double step = (g_rand_boolean(random) ? 2 : -2) * G_PI / (3 * n);
  DcPoint start = {40, 0}, p[4] = {[3] = start};
  g_string_printf(curve.markup, "<path transform='scale(%d 1)' d='M40 0C", mirror);
  for (int k = 0; k < n; k++) {
    p[0] = p[3];
    for (int i = 1; i < 4; i++) {
      p[i] = dc_point_polar(g_rand_double_range(random, 5, 80),
                            step * (3 * k + i + g_rand_double_range(random, -1, 1)));
      p[i] = g_rand_int_range(random, 0, 10) == 0 ? p[i - 1] : p[i];
      p[i] = k == n - 1 && i == 3 ? start : p[i];
      g_string_append_printf(curve.markup, " %.17g %.17g", p[i].x, p[i].y);
    }
    for (int i = 0; i < SAMPLES; i++) {
      double t = (i + 0.5) / SAMPLES, s = 1 - t;
      double weights[] = {s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t};
      DcPoint point = {0, 0};
      for (int j = 0; j < 4; j++)
        point = dc_point_add(point, dc_point_scale((DcPoint){mirror * p[j].x, p[j].y}, weights[j]));
      g_array_append_val(curve.points, point);
    }
  }
  g_string_append(curve.markup, "z'/>");
  return curve;
}

/* A crescent of a convex and a concave arc, under any linear map. */
static Curve random_crescent(GRand *random) {
  Curve curve = start_curve();
  DcPoint x =
      dc_point_polar(g_rand_double_range(random, 20, 60), g_rand_double_range(random, 0, 7));
  DcPoint y =
      dc_point_turn(x, (DcPoint){g_rand_double(random), g_rand_boolean(random) ? 0.7 : -0.7});
  g_string_printf(curve.markup,
                  "<path transform='matrix(%.17g %.17g %.17g %.17g 0 0)' "
                  "d='M1 0A1 1 0 0 1-1 0A1.25 1.25 0 0 0 1 0'/>",
                  x.x, x.y, y.x, y.y);
  for (int i = 0; i < 2 * SAMPLES; i++) {
    double t = (i + 0.5) / SAMPLES - 1;
    DcPoint p =
        i % 2 ? dc_point_polar(1, G_PI_2 * (1 + t))
              : dc_point_add((DcPoint){0, -0.75}, dc_point_polar(1.25, G_PI_2 + t * asin(0.8)));
    p = dc_point_add(dc_point_scale(x, p.x), dc_point_scale(y, p.y));
    g_array_append_val(curve.points, p);
  }
  return curve;
}

static void test_safe_side(void) {
  enum {
    TRIALS = 80
  };
  g_autoptr(GRand) random = g_rand_new_with_seed(7);
  int checked = 0;
  for (int i = 0; i < TRIALS; i++)
    checked += check_all_uses(random_cubics(random));
  g_assert_cmpint(checked, >, TRIALS / 4);
  for (int i = 0; i < TRIALS / 4; i++)
    g_assert_true(check_all_uses(random_crescent(random)));
}

static void check_regular(const char *text, DcPurpose purpose) {
  g_auto(DcTestImport) import = dc_test_import_with(text, purpose, NULL, NULL);
  DcRing ring = import.shape->rings[0];
  g_assert_cmpuint(ring.n % 4, ==, 0);
  g_assert_cmpuint(ring.n, <=, 128);
  for (guint i = 0; i < ring.n; i++) {
    DcPoint turned = dc_point_turn(ring.points[i], dc_point_polar(1, 2 * G_PI / ring.n));
    g_assert_cmpfloat(dc_point_distance(turned, dc_ring_next(ring, i)), <, 1e-12);
  }
  g_assert_cmpfloat_with_epsilon(dc_box_width(import.shape->bounds), 14, 1e-12);
}

static void test_symmetry(void) {
  for (DcPurpose purpose = DC_PURPOSE_STONE; purpose <= DC_PURPOSE_DIAMOND; purpose++) {
    check_regular(DC_TEST_SVG("<circle r='7'/>"), purpose);
    check_regular(DC_TEST_SVG("<path d='M7 0A7 7 0 0 0-7 0A7 7 0 0 0 7 0z'/>"), purpose);
  }
}

static void test_thin_wall(void) {
  g_auto(DcTestImport) ring =
      dc_test_import_with(DC_TEST_SVG("<circle r='8'/><circle r='7.75'/>"), DC_PURPOSE_STONE, NULL,
                          &(DcImportChoices){.stone = 1});
  g_assert_cmpuint(ring.shape->n_rings, ==, 2);
  g_assert_cmpfloat_with_epsilon(ring.shape->area / (G_PI * (64 - 7.75 * 7.75)), 1, 1e-3);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/curves/safe-side", test_safe_side);
  g_test_add_func("/curves/symmetry", test_symmetry);
  g_test_add_func("/curves/thin-wall", test_thin_wall);
  return g_test_run();
}
