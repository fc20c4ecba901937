/* Seeded random problems, for every method and rule: the plan is sound however the run ends. */
#include "support/plans.h"
#include "support/shapes.h"

#define N_SEARCH_CASES 24
#define N_ADDITION_CASES 6

static DcShape *pick_design(GRand *rand) {
  switch (g_rand_int_range(rand, 0, 5)) {
  case 0:
    return dc_test_hook();
  case 1:
    return dc_test_star(4, 5, 2.5);
  case 2:
    return dc_test_regular(24, 3);
  case 3:
    return dc_test_rectangle(7, -3, 2, 1);
  default:
    return dc_test_gem();
  }
}

static gboolean one_in(GRand *rand, int n) {
  return g_rand_int_range(rand, 0, n) == 0;
}

static void pick_sizes(GRand *rand, DcRules *rules) {
  if (rules->fill || one_in(rand, 3))
    rules->min_size = g_rand_double_range(rand, 16, 26);
  if (one_in(rand, 3))
    rules->max_size = g_rand_double_range(rand, 26, 40);
  else if (one_in(rand, 2))
    rules->max_size = rules->min_size;
}

/* Pins a diamond of a size, and at a turn, that the rules need not allow. */
static void pin_one(DcProblem *problem) {
  g_autoptr(DcProblem) single = dc_problem_copy(problem);
  single->rules = dc_rules_default();
  single->rules.margin = problem->rules.margin;
  single->rules.max_size = 14;
  DcOptions options = dc_options_default(DC_METHOD_SEARCH);
  g_autoptr(DcPlan) plan = dc_test_solve(single, &options, 0);
  g_assert_cmpuint(plan->diamonds->len, ==, 1);
  g_array_append_vals(problem->pinned, dc_plan_diamond(plan, 0), 1);
  problem->rules.count++;
}

static DcProblem *pick_problem(guint seed, DcMethod method) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
  gboolean search = method == DC_METHOD_SEARCH;
  DcProblem *problem = dc_test_problem(
      dc_test_random_stone(seed, search ? 12 + 5 * seed : 10, 0.05, seed % 3), pick_design(rand));
  if (one_in(rand, 3)) {
    g_autoptr(DcShape) second = pick_design(rand);
    dc_problem_add_design(problem, "second", second, g_rand_double_range(rand, 0.7, 1.4));
  }
  DcRules *rules = &problem->rules;
  rules->placement = seed % 4 == 3 ? DC_PLACEMENT_GREEDY : DC_PLACEMENT_SIMULTANEOUS;
  rules->count = search ? g_rand_int_range(rand, 2, 7) : 2;
  rules->fill = search && one_in(rand, 4);
  rules->equal = one_in(rand, 3);
  rules->mirror = one_in(rand, 2);
  rules->kerf = one_in(rand, 3) ? 0 : g_rand_double_range(rand, 0.1, 3);
  rules->margin = one_in(rand, 3) ? 0 : g_rand_double_range(rand, 0.1, 3);
  rules->value_exponent = one_in(rand, 2) ? 1 : g_rand_double_range(rand, 0.5, 2);
  if (one_in(rand, 3)) {
    rules->angle_min = g_rand_double_range(rand, -400, 400);
    rules->angle_max = rules->angle_min + (one_in(rand, 3) ? 0 : g_rand_double_range(rand, 5, 250));
  }
  pick_sizes(rand, rules);
  if (one_in(rand, 3))
    pin_one(problem);
  return problem;
}

static void add_workshop_rules(DcProblem *problem, guint seed) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(~seed);
  problem->rules.saw = !one_in(rand, 4);
  for (guint i = 0; i < problem->designs->len; i++) {
    DcDesign *design = &g_array_index(problem->designs, DcDesign, i);
    design->size = one_in(rand, 2) ? g_rand_double_range(rand, 12, 22) : 0;
    design->most = one_in(rand, 3) ? g_rand_int_range(rand, 2, 6) : 0;
  }
}

static void check_case(guint seed, DcMethod method, gboolean workshop) {
  g_autoptr(DcProblem) problem = pick_problem(seed, method);
  if (workshop)
    add_workshop_rules(problem, seed);
  DcOptions options = dc_options_default(method);
  options.seed = seed;
  options.time_limit = 1;
  g_autoptr(DcPlan) plan = dc_test_solve(problem, &options, 2);
  g_assert_cmpuint(plan->diamonds->len, >, problem->pinned->len);
  g_assert_cmpint(plan->greedy != NULL, ==, problem->rules.placement == DC_PLACEMENT_SIMULTANEOUS);
  if (plan->status == DC_STATUS_OPTIMAL)
    g_assert_cmpfloat(dc_plan_gap(plan), <=, dc_options_gap(&options) * 1.001);
}

static void test_search(gconstpointer seed) {
  check_case(GPOINTER_TO_UINT(seed), DC_METHOD_SEARCH, FALSE);
  check_case(GPOINTER_TO_UINT(seed), DC_METHOD_SEARCH, TRUE);
}

static void test_addition(gconstpointer seed) {
  check_case(GPOINTER_TO_UINT(seed), DC_METHOD_VERTEX_ADDITION, FALSE);
  check_case(GPOINTER_TO_UINT(seed), DC_METHOD_VERTEX_ADDITION, TRUE);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  guint rounds = g_test_thorough() ? 10 : 1;
  for (guint seed = 1; seed <= rounds * N_SEARCH_CASES; seed++) {
    g_autofree char *path = g_strdup_printf("/several/search/%u", seed);
    g_test_add_data_func(path, GUINT_TO_POINTER(seed), test_search);
  }
  for (guint seed = 1; seed <= rounds * N_ADDITION_CASES; seed++) {
    g_autofree char *path = g_strdup_printf("/several/vertex-addition/%u", seed);
    g_test_add_data_func(path, GUINT_TO_POINTER(seed), test_addition);
  }
  return g_test_run();
}
