/* Stones built round layouts that are known to come apart under a saw. */
#include "geometry/overlay.h"
#include "model/library.h"
#include "model/verify.h"
#include "support/plans.h"
#include "support/shapes.h"

#define KERF 0.8
#define SPARE 0.25 /* mm round a planted layout */

static void offer(DcProblem *problem, const char *name) {
  DcLibraryShape choice;
  g_assert_true(dc_library_parse(name, &choice, NULL));
  g_autoptr(DcShape) shape = dc_library_build(&choice);
  dc_problem_add_design(problem, name, shape, 1)->size = choice.length;
}

static void set_stone(DcProblem *problem, const GArray *planted) {
  g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  for (guint i = 0; i < planted->len; i++) {
    g_autoptr(DcShape) outline = dc_diamond_outline(&g_array_index(planted, DcDiamond, i), problem);
    g_array_append_vals(points, outline->rings[0].points, outline->rings[0].n);
  }
  g_autoptr(DcShape) all = dc_shape_new_outline((const DcPoint *)points->data, points->len);
  g_autoptr(DcShape) hull = dc_shape_hull(all);
  g_autoptr(GPtrArray) grown = dc_shape_offset(hull, SPARE);
  dc_shape_unref(problem->stone);
  problem->stone = dc_shape_ref(grown->pdata[0]);
}

static DcProblem *start_problem(void) {
  g_autoptr(DcShape) stone = dc_test_rectangle(0, 0, 1, 1);
  DcProblem *problem = dc_problem_new(stone);
  problem->rules.saw = problem->rules.fill = TRUE;
  problem->rules.kerf = KERF;
  return problem;
}

/* Strips of upright diamonds, each strip shifted on its own, and all turned together. */
static void test_strips(gconstpointer data) {
  static const char *const names[] = {"oval:18x13", "round:13x13", "emerald:14x10", "pear:14x10"};
  guint seed = GPOINTER_TO_UINT(data);
  g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
  g_autoptr(DcProblem) problem = start_problem();
  offer(problem, names[seed % G_N_ELEMENTS(names)]);
  const DcDesign *design = dc_problem_design(problem, 0);
  double scale = design->size / DC_LIBRARY_SIZE, angle = g_rand_double_range(rand, 0, 180);
  g_autoptr(GArray) planted = dc_diamond_array_new();
  for (guint row = 0; row < 2 + seed % 2; row++) {
    double shift = g_rand_double_range(rand, 0, 8);
    for (int i = g_rand_int_range(rand, 2, 5); i-- > 0;) {
      DcPoint place = {shift + i * (scale * dc_box_width(design->shape->bounds) + KERF),
                       row * (design->size + KERF)};
      DcDiamond diamond = {
          .pose = {scale, angle,
                   .offset = dc_point_turn(place, dc_point_polar(1, dc_radians(angle)))}};
      g_array_append_val(planted, diamond);
    }
  }
  set_stone(problem, planted);
  g_assert_true(dc_diamonds_verify(planted, problem, NULL));
  DcOptions options = dc_options_default(DC_METHOD_SEARCH);
  options.time_limit = 600;
  options.effort = 0.3;
  g_autoptr(DcPlan) plan = dc_test_solve(problem, &options, 0);
  g_assert_cmpuint(plan->diamonds->len, >=, planted->len);
}

/* A large square beside two small ones, of free sizes. */
static void test_free_sizes(void) {
  g_autoptr(DcProblem) problem = dc_test_problem(dc_test_rectangle(0, 0, 60 + 2 * KERF, 40 + KERF),
                                                 dc_test_rectangle(0, 0, 1, 1));
  problem->rules =
      (DcRules){.angle_max = 360, .count = 3, .saw = TRUE, .kerf = KERF, .value_exponent = 1};
  DcOptions options = dc_options_default(DC_METHOD_SEARCH);
  options.effort = 0.3;
  g_autoptr(DcPlan) plan = dc_test_solve(problem, &options, 0);
  g_assert_cmpfloat(dc_plan_area(plan), >=, (pow(40 + KERF, 2) + 800) * 0.999);
}

/* Four oblongs round a gap fit, but no cut gets between them. */
static void test_pinwheel(void) {
  g_autoptr(DcProblem) problem =
      dc_test_problem(dc_test_rectangle(0, 0, 30, 30), dc_test_rectangle(0, 0, 20, 10));
  problem->rules.fill = TRUE;
  g_array_index(problem->designs, DcDesign, 0).size = 20;
  const DcDiamond wheel[] = {{.pose = {1, 0, .offset = {0, 0}}},
                             {.pose = {1, 90, .offset = {30, 0}}},
                             {.pose = {1, 180, .offset = {30, 30}}},
                             {.pose = {1, 270, .offset = {0, 30}}}};
  g_autoptr(GArray) diamonds = g_array_append_vals(dc_diamond_array_new(), wheel, 4);
  g_assert_true(dc_diamonds_verify(diamonds, problem, NULL));
  problem->rules.saw = TRUE;
  g_assert_false(dc_diamonds_verify(diamonds, problem, NULL));
  g_array_append_vals(problem->pinned, wheel, 3);
  DcOptions options = dc_options_default(DC_METHOD_SEARCH);
  options.effort = 0.1;
  g_autoptr(DcPlan) plan = dc_test_solve(problem, &options, 0);
  g_assert_cmpuint(plan->diamonds->len, ==, 4); /* the last lies the other way */
}

/* Two squares side by side, and an oblong below both. */
static void test_replay_refuses_bad_cuts(void) {
  g_autoptr(DcProblem) problem =
      dc_test_problem(dc_test_rectangle(0, 0, 21, 32), dc_test_rectangle(0, 0, 1, 1));
  problem->rules.saw = TRUE;
  problem->rules.kerf = 1;
  const DcDiamond three[] = {{.pose = {10, .offset = {0, 0}}},
                             {.pose = {10, .offset = {11, 0}}},
                             {.pose = {21, .offset = {0, 11}}}};
  g_autoptr(GArray) diamonds = g_array_append_vals(dc_diamond_array_new(), three, 3);
  for (int fault = 0; fault <= 4; fault++) {
    g_autoptr(DcSawing) sawing = dc_sawing_find(diamonds, problem, TRUE);
    DcSawCut *cuts = (DcSawCut *)sawing->cuts->data, first = cuts[0];
    if (fault == 1) {
      cuts[0].distance += 1e-3;
    } else if (fault == 2) {
      cuts[1].normal = dc_point_scale(cuts[1].normal, -1);
      cuts[1].distance *= -1;
    } else if (fault == 3) {
      cuts[0] = cuts[1];
      cuts[1] = first;
    } else if (fault == 4) {
      g_array_set_size(sawing->cuts, 1);
    }
    g_assert_cmpint(dc_sawing_verify(sawing, diamonds, problem), ==, fault == 0);
  }
}

static void test_fewest_cuts(void) {
  g_autoptr(DcProblem) problem =
      dc_test_problem(dc_test_rectangle(0, 0, 100, 50), dc_test_rectangle(0, 0, 1, 1));
  problem->rules.saw = problem->rules.fill = TRUE;
  problem->rules.min_size = 5;
  DcOptions options = dc_options_default(DC_METHOD_SEARCH);
  g_autoptr(DcPlan) plan = dc_test_solve(problem, &options, 0);
  g_assert_cmpuint(dc_plan_count_cuts(plan), ==, 1);
  g_assert_cmpint(plan->status, ==, DC_STATUS_OPTIMAL);
}

static void test_order_on_any_threads(void) {
  g_autoptr(DcProblem) problem = start_problem();
  dc_shape_unref(problem->stone);
  problem->stone = dc_test_random_stone(5, 14, 0, 1);
  offer(problem, "emerald:30x22");
  offer(problem, "hexagon:25x22");
  g_array_index(problem->designs, DcDesign, 0).most = 2;
  g_array_index(problem->designs, DcDesign, 0).price = 3;
  DcOptions options = dc_options_default(DC_METHOD_SEARCH);
  options.time_limit = 600;
  options.effort = 0.1;
  options.threads = 1;
  g_autoptr(DcPlan) alone = dc_test_solve(problem, &options, 0);
  options.threads = 3;
  g_autoptr(DcPlan) shared = dc_test_solve(problem, &options, 0);
  dc_test_assert_same_diamonds(alone->diamonds, shared->diamonds);
  g_assert_cmpuint(dc_diamonds_count(alone->diamonds, 0), ==, 2);
  g_assert_cmpuint(dc_diamonds_count(alone->diamonds, 1), >, 0);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  for (guint seed = 1; seed <= (g_test_thorough() ? 40 : 4); seed++) {
    g_autofree char *path = g_strdup_printf("/sawing/strips/%u", seed);
    g_test_add_data_func(path, GUINT_TO_POINTER(seed), test_strips);
  }
  g_test_add_func("/sawing/free-sizes", test_free_sizes);
  g_test_add_func("/sawing/pinwheel", test_pinwheel);
  g_test_add_func("/sawing/order-on-any-threads", test_order_on_any_threads);
  g_test_add_func("/sawing/replay-refuses-bad-cuts", test_replay_refuses_bad_cuts);
  g_test_add_func("/sawing/fewest-cuts", test_fewest_cuts);
  return g_test_run();
}
