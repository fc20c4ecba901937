#include "support/trials.h"

#include "model/verify.h"
#include "support/shapes.h"

/* Columns of whole heights side by side, which is full of ties. */
static DcShape *make_skyline(GRand *random) {
  g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  int columns = g_rand_int_range(random, 2, 8);
  for (int i = 0; i < columns; i++) {
    double height = 10.0 * g_rand_int_range(random, 1, 8);
    g_array_append_vals(points, (DcPoint[]){{15.0 * i, height}, {15.0 * i + 15, height}}, 2);
  }
  g_array_append_vals(points, (DcPoint[]){{15.0 * columns, 0}, {0, 0}}, 2);
  return dc_shape_new_outline((DcPoint *)points->data, points->len);
}

static DcShape *make_stone(GRand *random) {
  guint32 seed = g_rand_int(random);
  guint few = g_rand_int_range(random, 5, 20), flaws = g_rand_int_range(random, 0, 5);
  switch (g_rand_int_range(random, 0, 6)) {
  case 0:
    return dc_test_random_stone(seed, few, 0.4, flaws);
  case 1:
    return dc_test_random_stone(seed, 10 * few, 0, flaws);
  case 2:
    return dc_test_random_stone(seed, 5 * few, 0.15, 0);
  case 3:
    return make_skyline(random);
  case 4:
    return dc_test_star(few / 2 + 1, 50, 30);
  default:
    return dc_test_regular(few - 2, 50);
  }
}

static DcShape *make_diamond(GRand *random) {
  guint few = g_rand_int_range(random, 3, 9);
  switch (g_rand_int_range(random, 0, 7)) {
  case 0:
    return dc_test_gem();
  case 1:
    return dc_test_rectangle(3, 4, few, 3);
  case 2:
    return dc_test_regular(few * (few > 6 ? 4 : 1), 5);
  case 3:
    return dc_test_star(few, 5, 2.2);
  case 4:
    return dc_test_hook();
  case 5:
    return make_skyline(random);
  default:
    return dc_test_random_stone(g_rand_int(random), few + 1, 0.5, 0);
  }
}

/* A small diamond somewhere in the stone, if a few tries find room for it. */
static void pin_one(DcProblem *problem, GRand *random) {
  DcBox box = problem->stone->bounds;
  const DcDesign *design = dc_problem_design(problem, 0);
  for (int attempt = 0; attempt < 20 && problem->pinned->len == 0; attempt++) {
    DcPoint place = {g_rand_double_range(random, box.min.x, box.max.x), 0};
    place.y = g_rand_double_range(random, box.min.y, box.max.y);
    DcDiamond diamond = {.pinned = TRUE};
    diamond.pose = dc_pose_anchored(12 / dc_design_size(design), 30.0 * attempt, FALSE,
                                    dc_box_centre(design->shape->bounds), place);
    g_array_append_val(problem->pinned, diamond);
    g_array_set_size(problem->pinned, dc_diamonds_verify(problem->pinned, problem, NULL));
  }
  problem->rules.count += problem->pinned->len;
}

DcProblem *dc_test_trial(guint32 seed) {
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  DcShape *stone = make_stone(random);
  DcProblem *problem = dc_test_problem(stone, make_diamond(random));
  DcRules *rules = &problem->rules;
  rules->mirror = g_rand_int_range(random, 0, 4) == 0;
  if (g_rand_int_range(random, 0, 4) == 0) {
    rules->angle_min = g_rand_double_range(random, -200, 200);
    rules->angle_max = rules->angle_min + 40.0 * g_rand_int_range(random, 0, 6);
  }
  if (g_rand_int_range(random, 0, 3) == 0)
    rules->margin = g_rand_double_range(random, 0.05, 3);
  if (g_rand_int_range(random, 0, 4) == 0) {
    rules->kerf = 0.7 * g_rand_int_range(random, 0, 3);
    pin_one(problem, random);
  }
  return problem;
}

double dc_test_scale(const DcPlan *plan) {
  g_assert_cmpuint(plan->diamonds->len, >, plan->problem->pinned->len);
  return dc_plan_diamond(plan, plan->diamonds->len - 1)->pose.scale;
}
