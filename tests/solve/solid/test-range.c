/* The proof must never rule out a pose that fits. A whole solve would seldom show that fault, since
 * its climbs find the best gem anyway. */
#include "model/verify-solid.h"
#include "solid/hull.h"
#include "solve/solid/climb.h"
#include "solve/solid/crack.h"
#include "solve/solid/range.h"
#include "solve/solid/walls.h"
#include "support/solids.h"

#define STONES 16
#define POSES 10
#define HALVINGS 90

/* Halves the whole range down towards a pose. */
static gboolean survives(DcTrial *trial, DcMotion pose) {
  double parts[] = {pose.turn.w, pose.turn.v.x, pose.turn.v.y, pose.turn.v.z},
         at[6] = {0, 0, 0, pose.offset.x, pose.offset.y, pose.offset.z};
  guint face = 0;
  for (guint k = 0; k < 4; k++)
    face = fabs(parts[k]) > fabs(parts[face]) ? k : face;
  for (guint k = 0; k < 3; k++)
    at[k] = parts[k + (k >= face)] / parts[face];
  DcRange range = dc_range_whole(trial->stone, face);
  for (int depth = 0; depth < HALVINGS; depth++) {
    int axis = dc_range_test(&range, trial);
    if (axis < 0)
      return FALSE;
    range.half[axis] /= 2;
    range.centre[axis] += copysign(range.half[axis], at[axis] - range.centre[axis]);
  }
  return TRUE;
}

static gboolean survives_somehow(DcTrial *trial, DcMotion pose) {
  const GArray *symmetries = trial->gem->symmetries;
  gboolean survived = survives(trial, pose);
  for (guint i = 0; i < symmetries->len && !survived; i++)
    survived =
        survives(trial, (DcMotion){dc_turn_compose(pose.turn, g_array_index(symmetries, DcTurn, i)),
                                   pose.offset});
  return survived;
}

/* A wavy leaf, far thinner than any range, that lies aslant in the stone. */
static DcMesh *make_crack(GRand *dice) {
  g_autoptr(DcMesh) leaf = dc_test_pebble(dice, 8, 0);
  GArray *vertices = g_array_new(FALSE, FALSE, sizeof(DcVector));
  for (guint i = 0; i < leaf->n_vertices; i++) {
    DcVector p = leaf->vertices[i];
    g_array_append_vals(vertices, &(DcVector){p.x, p.y, 1e-4 * p.z + 0.3 * sin(p.x) * cos(p.y)}, 1);
  }
  g_autoptr(DcMesh) flat =
      dc_mesh_new_take(vertices,
                       g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(DcMeshFace)),
                                           leaf->faces, leaf->n_faces),
                       NULL);
  return dc_mesh_place(flat, 0.8, &(DcMotion){dc_dice_turn(dice), {0.5, 0, 0}});
}

static DcProblem *make_problem(guint seed) {
  static const char *const gems[] = {"round", "emerald", "pear", "princess", "triangle"};
  g_autoptr(GRand) dice = g_rand_new_with_seed(seed);
  g_autoptr(DcMesh) outside = dc_test_pebble(dice, seed % 3 == 0 ? 4 : 14, 0.1 * (seed % 4)),
                    ball = dc_hull_of_ball(), gem = dc_test_cut(gems[seed % G_N_ELEMENTS(gems)]);
  DcBall balls[] = {{{1.5, 0.5, 0}, 0.03}, {{-2, -1, 1}, 0.9}};
  g_autoptr(DcMesh) crack = make_crack(dice),
                    stone = seed < 10 ? dc_mesh_add_balls(outside, ball, balls, seed % 3)
                                      : dc_test_include(outside, crack);
  DcProblem *problem = dc_test_solid_problem(stone, gem);
  problem->rules.margin = seed % 2 ? 0.05 * (seed % 10) : 0;
  return problem;
}

static void test_fits_survive(void) {
  guint tried = 0, ruled_out = 0;
  for (guint seed = 0; seed < STONES; seed++) {
    g_autoptr(DcProblem) problem = make_problem(seed);
    DcOptions options = dc_options_default(DC_METHOD_SEARCH);
    options.time_limit = 1e6;
    DcRun run = dc_run_start(&options, NULL, NULL, NULL);
    g_autoptr(DcJob) job = dc_job_new(problem, &run);
    g_autoptr(DcFieldCache) field = dc_field_new(job->stone);
    g_autoptr(GArray) walls =
        dc_walls_find(job->stone->tree->mesh, job->likeness->tree->mesh, job->stone->margin);
    g_autoptr(GRand) dice = g_rand_new_with_seed(seed);
    for (guint i = 0; i < POSES; i++) {
      DcArrangement one = {.n = 1};
      one.gems[0].motion =
          (DcMotion){dc_dice_turn(dice), g_array_index(job->depths, DcBall, 7 * i).centre};
      DcClimb climb = dc_climb_fine(job, 0, 1);
      climb.stride = 0.1;
      double scale = dc_climb(&climb, &one);
      job->best.n = 0;
      g_assert_true(dc_job_offer(job, &one));
      const DcGem *gem = job->offers[0].gem;
      DcTrial trial = {job->stone,    field,          walls, FALSE, gem, scale * (1 - gem->blur),
                       climb.program, .lead_scale = 0};
      g_assert_true(survives_somehow(&trial, one.gems[0].motion));
      trial.by_walls = TRUE;
      g_assert_true(survives_somehow(&trial, one.gems[0].motion));
      trial.by_walls = FALSE;
      trial.scale = 1.001 * scale;
      ruled_out += !survives_somehow(&trial, one.gems[0].motion);
      tried++;
    }
  }
  g_assert_cmpuint(ruled_out, ==, tried);
}

/* A corner that lay by a dent at one scale may lie past it at the next. */
static void test_cuts_of_another_scale(void) {
  g_autoptr(DcMesh) mesh = dc_test_box((DcVector){-1, -1, -1}, (DcVector){1, 1, 1});
  DcStone *stone = dc_stone_new(mesh, 0);
  DcGem *gem = dc_gem_new(mesh);
  g_autoptr(DcFieldCache) field = dc_field_new(stone);
  g_autoptr(DcProgram) program = dc_program_new();
  DcVector corner = dc_columns_get(&gem->corners, 0);
  for (int raised = 0; raised < 2; raised++) {
    DcRange range = {.half = {0.01, 0.01, 0.01, 0.01, 0.01, 0.01},
                     .n_cuts = 1,
                     .cuts_scale = 0.5,
                     .cuts = {{{corner, 0.4}, 0, FALSE}}};
    DcTrial trial = {stone, field, .gem = gem, .scale = 0.5 + 0.2 * raised, .program = program};
    g_assert_cmpint(dc_range_test(&range, &trial) >= 0, ==, raised);
  }
  dc_gem_free(gem);
  dc_stone_free(stone);
}

/* A flake that only just cuts a corner, in a range so small that only a thorough survey finds it.
 */
static void test_shallow_flakes(void) {
  g_autoptr(DcMesh) whole = dc_test_box((DcVector){-2, -2, -2}, (DcVector){2, 2, 2}),
                    design = dc_test_cut("round"),
                    flake = dc_test_box((DcVector){-0.1, -0.1, 0}, (DcVector){0.1, 0.1, 1e-5});
  DcGem *gem = dc_gem_new(design);
  g_autoptr(DcProgram) program = dc_program_new();
  g_autoptr(GRand) dice = g_rand_new_with_seed(1);
  for (int i = 0; i < 60; i++) {
    DcVector way = dc_dice_direction(dice);
    DcVector corner = dc_columns_get(&gem->corners, dc_columns_furthest(&gem->corners, way));
    DcMotion motion = {dc_turn_between(dc_vector_axis(2), way), dc_vector_step(corner, way, -1e-4)};
    g_autoptr(DcMesh) placed = dc_mesh_place(flake, 1, &motion),
                      mesh = dc_test_include(whole, placed);
    DcStone *stone = dc_stone_new(mesh, 0);
    g_autoptr(DcFieldCache) field = dc_field_new(stone);
    DcTrial trial = {stone, field, .gem = gem, .scale = 1, .program = program};
    g_assert_cmpint(dc_range_test(&(DcRange){.half = {1e-6, 1e-6, 1e-6, 1e-6, 1e-6, 1e-6}}, &trial),
                    ==, -1);
    dc_stone_free(stone);
  }
  dc_gem_free(gem);
}

static void test_crack_plane(void) {
  g_autoptr(DcMesh) whole = dc_test_box((DcVector){0, 0, 0}, (DcVector){10, 10, 10}),
                    crack = dc_test_box((DcVector){2, 2, 5}, (DcVector){8, 8, 5.001}),
                    mesh = dc_test_include(whole, crack);
  DcStone *stone = dc_stone_new(mesh, 0);
  const struct {
    DcBall start, end;
    double height; /* of the plane, along the way from start to end */
  } cases[] = {{{{5, 5, 2}, 1}, {{5.5, 5, 5.2}, 1}, 5},
               {{{5, 5, 8}, 1}, {{5, 5, 5.5}, 1}, -5.001},
               {{{7.5, 5, 2}, 0.1}, {{7.5, 5, 6}, 0.4}, 5},
               {{{7.5, 5, 2}, 0.1}, {{7.5, 5, 6}, 0.6}, INFINITY}, /* round the rim */
               {{{5, 5, 4.5}, 1}, {{5, 5, 8}, 1}, INFINITY}};      /* from either side */
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    DcPlane plane = dc_crack_plane(stone, cases[i].start, cases[i].end);
    g_assert_cmpfloat(plane.distance, >=, cases[i].height);
    g_assert_cmpfloat(plane.distance, <=, cases[i].height + 1e-6);
  }
  dc_stone_free(stone);
}

static void test_symmetries(void) {
  const struct {
    const char *name;
    guint order;
  } gems[] = {{"round", 8}, {"oval", 2}, {"pear", 1}, {"princess", 4}, {"hexagon", 6}};
  for (guint i = 0; i < G_N_ELEMENTS(gems); i++) {
    g_autoptr(DcMesh) design = dc_test_cut(gems[i].name);
    DcGem *gem = dc_gem_new(design);
    g_assert_cmpuint(gem->symmetries->len + 1, ==, gems[i].order);
    dc_gem_free(gem);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/range/fits-survive", test_fits_survive);
  g_test_add_func("/range/cuts-of-another-scale", test_cuts_of_another_scale);
  g_test_add_func("/range/shallow-flakes", test_shallow_flakes);
  g_test_add_func("/range/crack-plane", test_crack_plane);
  g_test_add_func("/range/symmetries", test_symmetries);
  return g_test_run();
}
