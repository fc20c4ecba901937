#include "geometry/clearance.h"
#include "geometry/convex.h"
#include "geometry/grow.h"
#include "support/shapes.h"

#define ALL_ROUND ((DcBox){{-4, -4}, {4, 4}})

static DcShape *small_stone(guint32 seed) {
  g_autoptr(DcShape) stone = dc_test_random_stone(seed, 8 + seed, 0.4, seed % 3);
  return dc_shape_place(stone, &(DcPose){.scale = 0.02, .offset = {-1, -1}});
}

static void test_pieces_tile(void) {
  for (guint32 seed = 0; seed < 30; seed++) {
    g_autoptr(DcShape) shape = small_stone(seed);
    g_autoptr(GPtrArray) pieces = dc_shape_convex_pieces(shape, NULL);
    double area = 0;
    for (guint i = 0; i < pieces->len; i++) {
      const DcShape *piece = pieces->pdata[i];
      g_assert_true(dc_ring_is_convex(piece->rings[0]));
      area += piece->area;
    }
    g_assert_cmpfloat_with_epsilon(area, shape->area, 1e-12);
    g_assert_cmpuint(pieces->len, <, shape->n_points);
  }
}

static void assert_within(const DcShape *inner, const DcShape *outer) {
  g_autoptr(GArray) array = dc_ring_trees_new();
  dc_ring_trees_add(array, inner->rings[0]);
  for (guint r = 0; r < outer->n_rings; r++)
    dc_ring_trees_add(array, outer->rings[r]);
  const DcRingTree *trees = (const DcRingTree *)array->data;
  for (guint i = 1; i < array->len; i++)
    g_assert_true((i == 1 ? dc_ring_lies_within : dc_rings_keep_apart)(trees, &trees[i], 0, 1e-9));
}

static void test_grown_pieces_stay_inside(void) {
  for (guint32 seed = 0; seed < 30; seed++) {
    g_autoptr(DcShape) shape = small_stone(seed);
    g_autoptr(GPtrArray) pieces = dc_shape_convex_pieces(shape, NULL);
    for (guint i = 0; i < pieces->len; i++) {
      const DcShape *piece = pieces->pdata[i];
      g_autoptr(GArray) points = dc_convex_grow(piece->rings[0], shape, TRUE, ALL_ROUND);
      g_autoptr(DcShape) grown = dc_shape_new_outline((DcPoint *)points->data, points->len);
      assert_within(grown, shape);
      assert_within(piece, grown);
    }
  }
}

static void test_point_grows_into_the_notch(void) {
  g_autoptr(DcShape) ell = DC_TEST_SHAPE({0, 0}, {2, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 2});
  g_autoptr(GArray) notch =
      dc_convex_grow((DcRing){&(DcPoint){1.3, 1.4}, 1}, ell, FALSE, ALL_ROUND);
  g_assert_cmpfloat_with_epsilon(dc_ring_signed_area(dc_ring_of_array(notch)), 9, 1e-12);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/convex/pieces-tile", test_pieces_tile);
  g_test_add_func("/convex/grown-pieces-stay-inside", test_grown_pieces_stay_inside);
  g_test_add_func("/convex/point-grows-into-the-notch", test_point_grows_into_the_notch);
  return g_test_run();
}
