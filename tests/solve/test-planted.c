/* A plan is planted and the stone built round it, so the least that a solver must reach is known.
 * DC_SEEDS multiplies how many are tried. */
#include "geometry/overlay.h"
#include "geometry/validity.h"
#include "model/verify.h"
#include "support/intricate.h"
#include "support/plans.h"
#include "support/shapes.h"

static guint seeds(guint usual) {
  const char *factor = g_getenv("DC_SEEDS");
  return usual * (factor ? (guint)g_ascii_strtoull(factor, NULL, 10) : 1);
}

static DcPlan *solve(const DcProblem *problem, DcMethod method) {
  DcOptions options = dc_options_default(method);
  options.time_limit = 1e6;
  options.effort = 0.3;
  return dc_test_solve(problem, &options, 0);
}

/* The outline grown by at least `distance`, with any pockets that this closes filled in. */
static DcShape *grown(const DcShape *shape, double distance) {
  if (distance == 0)
    return dc_shape_ref(shape);
  g_autoptr(GPtrArray) pieces = dc_shape_offset(shape, distance);
  return dc_shape_new(((const DcShape *)pieces->pdata[0])->rings, 1);
}

/* One diamond, in a stone that it fits exactly or with little to spare, under random rules. */
static DcProblem *plant_one(guint32 seed, guint vertices, DcDiamond *planted) {
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  DcShape *design = dc_test_intricate(seed % DC_TEST_INTRICATE_KINDS, vertices, random);
  g_assert_true(dc_shape_validate(design, NULL, NULL));
  DcRules rules = dc_rules_default();
  rules.mirror = g_rand_int_range(random, 0, 3) == 0;
  rules.margin = g_rand_int_range(random, 0, 3) == 0 ? 0.15 : 0;
  DcPose pose = {g_rand_double_range(random, 3, 8), .mirrored = rules.mirror};
  pose.angle = g_rand_boolean(random) ? 90 * (seed % 4) : g_rand_double_range(random, 0, 360);
  pose.offset = dc_point_polar(50, seed);
  if (g_rand_int_range(random, 0, 3) == 0) {
    rules.angle_min = pose.angle - 20 * g_rand_int_range(random, 0, 3);
    rules.angle_max = pose.angle + 35 * g_rand_int_range(random, 0, 3);
  }
  double size = pose.scale * dc_box_size(design->bounds);
  rules.min_size = g_rand_int_range(random, 0, 4) == 0 ? size : 0;
  rules.max_size = g_rand_int_range(random, 0, 4) == 0 ? size : 0;
  g_autoptr(DcShape) placed = dc_shape_place(design, &pose);
  double spare = rules.margin > 0 || g_rand_boolean(random) ? 0.02 : 0;
  DcProblem *problem = dc_test_problem(grown(placed, rules.margin + spare), design);
  problem->rules = rules;
  *planted = (DcDiamond){.pose = pose};
  return problem;
}

static void find_planted(guint32 seed, guint vertices, DcMethod method) {
  g_test_message("seed %u with %u vertices", seed, vertices);
  DcDiamond planted;
  g_autoptr(DcProblem) problem = plant_one(seed, vertices, &planted);
  g_autoptr(GArray) diamonds = g_array_append_val(dc_diamond_array_new(), planted);
  g_assert_true(dc_diamonds_verify(diamonds, problem, NULL));
  g_autoptr(DcPlan) plan = solve(problem, method);
  g_assert_cmpint(plan->status, ==, DC_STATUS_OPTIMAL);
  g_assert_cmpfloat(plan->scale_bound, >=, planted.pose.scale * (1 - 1e-9));
  double gap = method == DC_METHOD_SEARCH ? 1e-6 : 1e-3;
  g_assert_cmpfloat(dc_plan_diamond(plan, 0)->pose.scale * (1 + gap), >=, planted.pose.scale);
}

static void test_one_by_the_search(void) {
  for (guint32 seed = 0; seed < seeds(40); seed++)
    find_planted(seed, seed % 8 == 7 ? 240 : 24 + 8 * (seed % 7), DC_METHOD_SEARCH);
}

static void test_one_by_vertex_addition(void) {
  for (guint32 seed = 1000; seed < 1000 + seeds(5); seed++)
    find_planted(seed, 20, DC_METHOD_VERTEX_ADDITION);
}

static double largest_scale(const DcShape *stone, const DcShape *design, DcMethod method) {
  g_autoptr(DcProblem) problem = dc_test_problem(dc_shape_ref(stone), dc_shape_ref(design));
  g_autoptr(DcPlan) plan = solve(problem, method);
  g_assert_cmpint(plan->status, ==, DC_STATUS_OPTIMAL);
  return dc_plan_diamond(plan, 0)->pose.scale;
}

/* With a speck of a flaw in one corner the stone is not convex, so the dents are worked through. */
static void test_as_well_as_the_hull(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (guint seed = 0; seed < seeds(10); seed++) {
    g_autoptr(DcShape) design = dc_test_intricate(seed % DC_TEST_INTRICATE_KINDS, 64, random);
    g_autoptr(DcShape) hull = dc_shape_hull(design);
    double height = g_rand_double_range(random, 10, 60);
    g_autoptr(DcShape) stone = dc_test_rectangle(0, 0, 200, height);
    g_autoptr(DcShape) speck = dc_test_rectangle(0.01, 0.01, 0.01, 0.01);
    g_autoptr(DcShape) flawed = dc_test_pierce(stone, speck);
    double scale = largest_scale(stone, hull, DC_METHOD_SEARCH);
    g_assert_cmpfloat_with_epsilon(largest_scale(stone, design, DC_METHOD_SEARCH), scale,
                                   1e-6 * scale);
    g_assert_cmpfloat_with_epsilon(largest_scale(stone, design, DC_METHOD_VERTEX_ADDITION), scale,
                                   1e-3 * scale);
    g_assert_cmpfloat_with_epsilon(largest_scale(flawed, design, DC_METHOD_SEARCH), scale,
                                   1e-6 * scale);
  }
}

/* Rows and columns of bounding boxes, a kerf apart, in a turned rectangle with no room to spare. */
static DcProblem *plant_grid(guint32 seed, guint columns, guint rows, double *value) {
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  DcShape *design = seed % 3 == 0 ? dc_test_regular(3 + seed % 5, 5)
                                  : dc_test_intricate(seed % DC_TEST_INTRICATE_KINDS, 20, random);
  double kerf = 0.4 * g_rand_int_range(random, 0, 2), margin = g_rand_int_range(random, 0, 2);
  double width = columns * (dc_box_width(design->bounds) + kerf) - kerf + 2 * margin;
  double height = rows * (dc_box_height(design->bounds) + kerf) - kerf + 2 * margin;
  g_autoptr(DcShape) upright = dc_test_rectangle(0, 0, width, height);
  double angle = g_rand_double_range(random, 0, 360);
  DcProblem *problem =
      dc_test_problem(dc_shape_place(upright, &(DcPose){1, .angle = angle}), design);
  problem->rules.kerf = kerf;
  problem->rules.margin = margin;
  problem->rules.count = columns * rows;
  if (g_rand_int_range(random, 0, 3) == 0)
    problem->rules.angle_min = problem->rules.angle_max = angle;
  *value = columns * rows * design->area;
  return problem;
}

static void assert_reaches(const DcProblem *problem, double value) {
  g_autoptr(DcPlan) plan = solve(problem, DC_METHOD_SEARCH);
  g_assert_cmpint(plan->ending, ==, DC_ENDING_FINISHED);
  g_assert_cmpfloat(dc_diamonds_value(plan->diamonds, problem), >=, value * (1 - 1e-5));
}

static void test_grids(void) {
  for (guint32 seed = 0; seed < seeds(10); seed++) {
    g_test_message("seed %u", seed);
    double value;
    g_autoptr(DcProblem) problem = plant_grid(seed, 2 + seed % 9, 1 + seed % 4, &value);
    DcRules *rules = &problem->rules;
    rules->placement = DC_PLACEMENT_GREEDY;
    rules->equal = TRUE;
    assert_reaches(problem, value);
    rules->fill = TRUE;
    rules->min_size = rules->max_size = dc_design_size(dc_problem_design(problem, 0));
    assert_reaches(problem, value);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/planted/one-by-the-search", test_one_by_the_search);
  g_test_add_func("/planted/one-by-vertex-addition", test_one_by_vertex_addition);
  g_test_add_func("/planted/as-well-as-the-hull", test_as_well_as_the_hull);
  g_test_add_func("/planted/grids", test_grids);
  return g_test_run();
}
