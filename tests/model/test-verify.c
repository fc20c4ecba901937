#include "model/verify.h"
#include "support/shapes.h"

/* Unit squares in a stone of 100 by 50, where the tolerance is 1e-7. */
static DcProblem *make_problem(void) {
  return dc_test_problem(dc_test_rectangle(0, 0, 100, 50), dc_test_rectangle(0, 0, 1, 1));
}

#define FITS(problem, ...)                                                                         \
  fits(problem, (DcPose[]){__VA_ARGS__}, G_N_ELEMENTS(((DcPose[]){__VA_ARGS__})))
#define SQUARE(side, x, y) ((DcPose){.scale = (side), .offset = {(x), (y)}})

static gboolean fits(const DcProblem *problem, const DcPose *poses, guint n) {
  g_autoptr(GArray) diamonds = dc_diamond_array_new();
  for (guint i = 0; i < n; i++)
    g_array_append_val(diamonds, (DcDiamond){.pose = poses[i]});
  return dc_diamonds_verify(diamonds, problem, NULL);
}

static void test_touching_and_crossing(void) {
  g_autoptr(DcProblem) problem = make_problem();
  g_assert_true(FITS(problem, SQUARE(50, 0, 0), SQUARE(50, 50, 0)));
  g_assert_true(FITS(problem, SQUARE(50, -2e-8, 0)));
  g_assert_false(FITS(problem, SQUARE(50, -2e-7, 0)));
  g_assert_false(FITS(problem, SQUARE(50, 0, 0), SQUARE(50, 50 - 2e-7, 0)));
  g_assert_false(FITS(problem, SQUARE(10, 200, 0)));
  g_assert_false(FITS(problem, SQUARE(10, 5, 5), SQUARE(10, 5, 5)));
  g_assert_false(FITS(problem, SQUARE(40, 5, 5), SQUARE(2, 20, 20)));
  g_assert_false(FITS(problem, SQUARE(NAN, 5, 5)));
}

static void test_sharp_tip(void) {
  g_autoptr(DcProblem) problem = dc_test_problem(dc_test_rectangle(0, 0, 100, 50),
                                                 DC_TEST_SHAPE({0, 0}, {90, -0.01}, {90, 0.01}));
  g_assert_true(FITS(problem, SQUARE(1, 0, 20)));
  g_assert_false(FITS(problem, SQUARE(1, -1e-5, 20)));
}

static void test_enclosed_flaw(void) {
  g_autoptr(DcShape) stone = dc_test_rectangle(0, 0, 100, 50);
  g_autoptr(DcShape) speck = dc_test_rectangle(20, 20, 1e-4, 1e-4);
  g_autoptr(DcProblem) problem =
      dc_test_problem(dc_test_pierce(stone, speck), dc_test_rectangle(0, 0, 1, 1));
  g_assert_false(FITS(problem, SQUARE(30, 5, 5)));
  g_assert_false(FITS(problem, SQUARE(50, 0, 0)));
  g_assert_true(FITS(problem, SQUARE(50, 50, 0)));
}

static void test_spacing(void) {
  g_autoptr(DcProblem) problem = make_problem();
  problem->rules.margin = 2;
  problem->rules.kerf = 5;
  g_assert_true(FITS(problem, SQUARE(10, 2, 2), SQUARE(10, 15, 16)));
  g_assert_false(FITS(problem, SQUARE(10, 2, 2), SQUARE(10, 15, 15.999)));
  g_assert_false(FITS(problem, SQUARE(10, 1.999, 2)));
}

static void test_rules(void) {
  g_autoptr(DcProblem) problem = make_problem();
  problem->rules.angle_min = -10;
  problem->rules.angle_max = 10;
  problem->rules.min_size = 2;
  problem->rules.max_size = 4;
  g_assert_true(FITS(problem, {3, 355, {20, 20}, FALSE}));
  g_assert_false(FITS(problem, {3, 11, {20, 20}, FALSE}));
  g_assert_false(FITS(problem, {3, 0, {20, 20}, TRUE}));
  g_assert_false(FITS(problem, SQUARE(1.9, 20, 20)));
  g_assert_false(FITS(problem, SQUARE(4.1, 20, 20)));
  g_assert_true(FITS(problem, SQUARE(2, 20, 20), SQUARE(4, 30, 20)));
  problem->rules.equal = TRUE;
  g_assert_false(FITS(problem, SQUARE(2, 20, 20), SQUARE(4, 30, 20)));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/verify/touching-and-crossing", test_touching_and_crossing);
  g_test_add_func("/verify/sharp-tip", test_sharp_tip);
  g_test_add_func("/verify/enclosed-flaw", test_enclosed_flaw);
  g_test_add_func("/verify/spacing", test_spacing);
  g_test_add_func("/verify/rules", test_rules);
  return g_test_run();
}
