/* Whole solves in solid stones whose answers are known. */
#include "model/verify-solid.h"
#include "model/verify.h"
#include "solid/hull.h"
#include "solve/solid/grid.h"
#include "solve/solid/single.h"
#include "solve/solve.h"
#include "support/solids.h"

static DcMesh *box(double x, double y, double z) {
  return dc_test_box((DcVector){0, 0, 0}, (DcVector){x, y, z});
}

static DcPlan *solve_with(const DcProblem *problem, double gap, guint threads) {
  DcOptions options = {.gap = gap, .time_limit = 1e6, .effort = 0.5, .seed = 1, .threads = threads};
  DcPlan *plan = dc_solve(problem, &options, NULL, NULL, NULL, NULL);
  g_assert_true(dc_diamonds_verify(plan->diamonds, problem, NULL));
  g_assert_true(dc_planes_verify(plan->planes, plan->diamonds, problem));
  for (guint i = 1; i < plan->diamonds->len; i++)
    g_assert_cmpfloat(dc_plan_diamond(plan, i)->pose.scale, <,
                      1.001 * dc_plan_diamond(plan, i - 1)->pose.scale);
  return plan;
}

static void expect_scale(const DcProblem *problem, double scale) {
  g_autoptr(DcPlan) plan = solve_with(problem, 0, 0);
  g_assert_cmpint(plan->status, ==, DC_STATUS_OPTIMAL);
  g_assert_cmpfloat_with_epsilon(dc_plan_diamond(plan, 0)->pose.scale / scale, 1, 1e-4);
  g_assert_cmpfloat(plan->scale_bound, >=, scale * (1 - 1e-9));
  g_assert_cmpfloat(plan->scale_bound, <=, scale * (1 + DC_SOLID_GAP));
}

/* The stone is the hull of a gem and of a few points a little outside it. */
static void test_planted(void) {
  static const char *const names[] = {"princess", "emerald", "pentagon"};
  g_autoptr(GRand) dice = g_rand_new_with_seed(3);
  for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autoptr(DcMesh) gem = dc_test_cut(names[i]),
                      placed = dc_mesh_place(gem, 0.7,
                                             &(DcMotion){dc_dice_turn(dice), {100.0 * i, -3, 8}});
    g_autoptr(GArray) points = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(DcVector)),
                                                   placed->vertices, placed->n_vertices);
    for (int k = 0; k < 4; k++)
      g_array_append_vals(
          points, (DcVector[]){dc_vector_step(placed->centroid, dc_dice_direction(dice), 2.8)}, 1);
    g_autoptr(DcMesh) stone = dc_hull_of_points((DcVector *)points->data, points->len);
    g_autoptr(DcProblem) problem = dc_test_solid_problem(stone, gem);
    expect_scale(problem, 0.7);
  }
}

static void test_thin_crack(void) {
  g_autoptr(DcMesh) whole = box(10, 6.05, 6.05), cube = box(1, 1, 1),
                    crack = dc_test_box((DcVector){6, -1, -1}, (DcVector){6.00001, 11, 11}),
                    stone = dc_test_include(whole, crack);
  g_autoptr(DcProblem) problem = dc_test_solid_problem(stone, cube);
  expect_scale(problem, 6);
  problem->rules.margin = 0.5;
  expect_scale(problem, 5);
}

static void test_speck_within(void) {
  g_autoptr(DcMesh) whole = box(12, 4, 4), bar = box(3, 1, 1),
                    speck = dc_test_box((DcVector){9, 2, 2}, (DcVector){9.001, 2.001, 2.001}),
                    stone = dc_test_include(whole, speck);
  g_autoptr(DcProblem) problem = dc_test_solid_problem(stone, bar);
  g_assert_false(dc_gem_fits(&(DcDiamond){.pose.scale = 4, .motion.turn = DC_TURN_NONE}, problem));
  g_autoptr(DcPlan) plan = solve_with(problem, 0, 0);
  g_assert_cmpint(plan->status, ==, DC_STATUS_OPTIMAL);
  g_assert_cmpfloat(dc_plan_diamond(plan, 0)->pose.scale, >=, 3 - 1e-6);
  g_assert_cmpfloat(plan->scale_bound, <, 3.1);
}

static void test_plate(void) {
  g_autoptr(DcMesh) stone = box(300, 300, 0.3), gem = dc_test_cut("round");
  g_autoptr(DcProblem) problem = dc_test_solid_problem(stone, gem);
  expect_scale(problem, 0.3 / dc_cuboid_sides(gem->bounds).z);
}

static void test_needle(void) {
  g_autoptr(DcMesh) needle = box(500, 1, 1), cube = box(1, 1, 1),
                    stone = dc_mesh_place(
                        needle, 1,
                        &(DcMotion){dc_turn_about(dc_vector_unit((DcVector){1, 2, 3}), 1),
                                    {0, 0, 0}});
  g_autoptr(DcProblem) problem = dc_test_solid_problem(stone, cube);
  DcOptions options = dc_options_default(DC_METHOD_SEARCH);
  options.time_limit = 1e6;
  DcRun run = dc_run_start(&options, NULL, NULL, NULL);
  g_autoptr(DcJob) job = dc_job_new(problem, &run);
  dc_single_find(job, FALSE);
  g_assert_true(dc_single_prove(job, 1e-3, 20000));
  g_assert_cmpfloat(dc_job_scale_bound(job), >=, 1);
  g_assert_cmpfloat(dc_job_scale_bound(job), <, 1.0011);
}

static void test_check(void) {
  g_autoptr(DcMesh) whole = box(10, 10, 10), cube = box(1, 1, 1),
                    cavity = dc_test_box((DcVector){5, 5, 5}, (DcVector){9, 9, 9}),
                    stone = dc_test_include(whole, cavity);
  g_autoptr(DcProblem) problem = dc_test_solid_problem(stone, cube);
  const struct {
    double at, margin;
    gboolean fits;
  } cases[] = {{0, 0, TRUE},  {-1e-6, 0, FALSE}, {20, 0, FALSE},
               {6, 0, FALSE}, {3, 1.732, TRUE},  {3, 1.733, FALSE}};
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    problem->rules.margin = cases[i].margin;
    DcDiamond gem = {.pose.scale = 1,
                     .motion = {DC_TURN_NONE, {cases[i].at, cases[i].at, cases[i].at}}};
    g_assert_cmpint(dc_gem_fits(&gem, problem), ==, cases[i].fits);
  }
}

static void test_size_limits(void) {
  g_autoptr(DcMesh) stone = box(9, 5, 4), cube = box(1, 1, 1);
  g_autoptr(DcProblem) problem = dc_test_solid_problem(stone, cube);
  problem->rules.max_size = 3;
  expect_scale(problem, 3);
  problem->rules.min_size = problem->rules.max_size = 4.1;
  g_autoptr(DcPlan) plan = solve_with(problem, 0, 0);
  g_assert_cmpint(plan->status, ==, DC_STATUS_NO_FIT);
  g_assert_cmpint(plan->ending, ==, DC_ENDING_FINISHED);
}

static void test_fill(void) {
  g_autoptr(DcMesh) stone = box(6.7, 6.7, 3.2), cube = box(1, 1, 1);
  g_autoptr(DcProblem) problem = dc_test_solid_problem(stone, cube);
  problem->rules.min_size = problem->rules.max_size = 3;
  problem->rules.kerf = 0.4;
  problem->rules.fill = TRUE;
  g_autoptr(DcPlan) plan = solve_with(problem, 0, 0);
  g_assert_cmpuint(plan->diamonds->len, ==, 4);
}

static void test_grid(void) {
  g_autoptr(DcMesh) stone = box(20.1, 10.1, 3.2), gem = dc_test_cut("round");
  g_autoptr(DcProblem) problem = dc_test_solid_problem(stone, gem);
  problem->rules.min_size = problem->rules.max_size = 5;
  problem->rules.count = 8;
  DcOptions options = dc_options_default(DC_METHOD_SEARCH);
  options.time_limit = 1e6;
  DcRun run = dc_run_start(&options, NULL, NULL, NULL);
  g_autoptr(DcJob) job = dc_job_new(problem, &run);
  DcArrangement grid = dc_grid_find(job, 8);
  g_assert_cmpuint(grid.n, ==, 8);
  g_assert_true(dc_job_offer(job, &grid));
}

static void test_equal(void) {
  g_autoptr(DcMesh) stone = box(9, 5, 5), cube = box(1, 1, 1);
  g_autoptr(DcProblem) problem = dc_test_solid_problem(stone, cube);
  problem->rules.count = 2;
  problem->rules.kerf = 1;
  g_autoptr(DcPlan) unequal = solve_with(problem, 0, 0);
  g_assert_cmpfloat_with_epsilon(dc_plan_volume(unequal), 125 + 27, 1e-3);
  problem->rules.equal = TRUE;
  g_autoptr(DcPlan) plan = solve_with(problem, 0, 0);
  g_assert_cmpfloat_with_epsilon(dc_plan_volume(plan), 2 * 64, 1e-3);
}

static void test_table_to_table(void) {
  const DcVector corners[] = {{6, 0, 0}, {-6, 0, 0}, {0, 6, 0}, {0, -6, 0}, {0, 0, 6}, {0, 0, -6}};
  g_autoptr(DcMesh) stone = dc_hull_of_points(corners, 6), gem = dc_test_cut("round");
  g_autoptr(DcProblem) problem = dc_test_solid_problem(stone, gem);
  problem->rules.count = 2;
  problem->rules.kerf = 0.1;
  g_autoptr(DcPlan) plan = solve_with(problem, 0, 0);
  DcSawPlane cut = g_array_index(plan->planes, DcSawPlane, 0);
  for (guint i = 0; i < 2; i++) {
    DcMatrix turn = dc_turn_matrix(dc_plan_diamond(plan, i)->motion.turn);
    DcPlane wall;
    dc_saw_plane_face(&cut, dc_gem_bit(i), &wall);
    g_assert_cmpfloat(dc_vector_dot(dc_matrix_apply(&turn, dc_vector_axis(2)), wall.normal), >,
                      0.99);
  }
}

static void test_threads(void) {
  g_autoptr(GRand) dice = g_rand_new_with_seed(5);
  g_autoptr(DcMesh) stone = dc_test_pebble(dice, 6, 0.15), gem = dc_test_cut("square");
  g_autoptr(DcProblem) problem = dc_test_solid_problem(stone, gem);
  for (problem->rules.count = 1; problem->rules.count <= 2; problem->rules.count++) {
    g_autoptr(DcPlan) one = solve_with(problem, 0.05, 1), three = solve_with(problem, 0.05, 3);
    g_assert_cmpfloat(one->scale_bound, ==, three->scale_bound);
    for (guint i = 0; i < problem->rules.count; i++)
      g_assert_true(dc_diamond_equal(dc_plan_diamond(one, i), dc_plan_diamond(three, i)));
  }
}

static void stop(const DcIterate *iterate, gpointer cancellable) {
  g_cancellable_cancel(cancellable);
}

static void test_stop(void) {
  g_autoptr(DcMesh) stone = box(9, 5, 4), cube = box(1, 1, 1);
  g_autoptr(DcProblem) problem = dc_test_solid_problem(stone, cube);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  DcOptions options = dc_options_default(DC_METHOD_SEARCH);
  g_autoptr(DcPlan) plan = dc_solve(problem, &options, cancellable, stop, cancellable, NULL);
  g_assert_cmpint(plan->ending, ==, DC_ENDING_STOPPED);
  g_assert_cmpint(plan->status, ==, DC_STATUS_FEASIBLE);
  g_assert_cmpfloat(plan->scale_bound, >, 4.1);
  problem->rules.count = 3;
  g_autoptr(DcPlan) several = dc_solve(problem, &options, cancellable, NULL, NULL, NULL);
  g_assert_cmpuint(several->diamonds->len, ==, 3);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/solid/planted", test_planted);
  g_test_add_func("/solid/thin-crack", test_thin_crack);
  g_test_add_func("/solid/speck-within", test_speck_within);
  g_test_add_func("/solid/plate", test_plate);
  g_test_add_func("/solid/needle", test_needle);
  g_test_add_func("/solid/check", test_check);
  g_test_add_func("/solid/size-limits", test_size_limits);
  g_test_add_func("/solid/fill", test_fill);
  g_test_add_func("/solid/grid", test_grid);
  g_test_add_func("/solid/equal", test_equal);
  g_test_add_func("/solid/table-to-table", test_table_to_table);
  g_test_add_func("/solid/threads", test_threads);
  g_test_add_func("/solid/stop", test_stop);
  return g_test_run();
}
