/* What must be true of one diamond in any stone, tried on seeded problems. */
#include "geometry/validity.h"
#include "model/verify.h"
#include "solve/fit/polish.h"
#include "solve/method.h"
#include "solve/proof/proof.h"
#include "support/trials.h"

#define ROUNDING 1e-9

static DcFit solve(const DcProblem *problem, DcMethod method, guint threads) {
  DcOptions options = dc_options_default(method);
  options.threads = threads;
  options.time_limit = 600;
  DcRun run = dc_run_start(&options, NULL, NULL, NULL);
  g_autoptr(DcPrepared) prepared = dc_prepared_new(problem);
  DcSubproblem subproblem = dc_subproblem_make(problem, prepared, 0, problem->pinned, &run);
  return dc_method_solve(&subproblem, &run);
}

static gboolean fits(const DcProblem *problem, DcPose pose) {
  g_autoptr(GArray) diamonds = g_array_copy(problem->pinned);
  g_array_append_val(diamonds, (DcDiamond){.pose = pose});
  return dc_diamonds_verify(diamonds, problem, NULL);
}

static DcFit prove(const DcProblem *problem, DcMethod method) {
  DcFit fit = solve(problem, method, 1);
  g_assert_true(fit.found && fit.closed);
  g_assert_true(fits(problem, fit.pose));
  return fit;
}

static void assert_overlap(DcFit a, DcFit b, double b_factor) {
  g_assert_cmpfloat(a.pose.scale, <=, b.bound * b_factor * (1 + ROUNDING));
  g_assert_cmpfloat(b.pose.scale * b_factor, <=, a.bound * (1 + ROUNDING));
}

static void test_methods_agree(void) {
  for (guint32 seed = 0; seed < 24; seed++) {
    g_autoptr(DcProblem) problem = dc_test_trial(seed);
    assert_overlap(prove(problem, DC_METHOD_SEARCH), prove(problem, DC_METHOD_VERTEX_ADDITION), 1);
  }
}

/* Placed, wound the other way from another start, and with each edge split in `parts`. */
static DcShape *disguise(const DcShape *shape, const DcPose *pose, guint parts) {
  g_autofree DcPoint *points = g_new(DcPoint, shape->n_points * parts);
  g_autofree DcRing *rings = g_new(DcRing, shape->n_rings);
  DcPoint *next = points;
  for (guint r = 0; r < shape->n_rings; r++) {
    DcRing ring = shape->rings[r];
    rings[r] = (DcRing){next, ring.n * parts};
    for (guint k = ring.n * parts; k-- > 0;)
      *next++ =
          dc_pose_apply(pose, dc_point_lerp(ring.points[k / parts], dc_ring_next(ring, k / parts),
                                            (double)(k % parts) / parts));
  }
  return dc_shape_new(rings, shape->n_rings);
}

static void test_disguises_change_nothing(void) {
  for (guint32 seed = 100; seed < 200; seed++) {
    g_autoptr(DcProblem) problem = dc_test_trial(seed);
    g_array_set_size(problem->pinned, 0);
    double size = pow(10, (double)(seed % 10) - 3), turn = 7.3 * (seed % 20);
    DcPose stone_pose = {size, turn, {-700 * size, 90 * size}, FALSE};
    DcPose diamond_pose = {pow(10, (double)(seed % 7) - 3), 0, {0.5, 0}, FALSE};
    g_autoptr(DcShape) stone = disguise(problem->stone, &stone_pose, 1 + seed % 3);
    g_autoptr(DcShape) diamond =
        disguise(dc_problem_design(problem, 0)->shape, &diamond_pose, 1 + seed % 2);
    g_autoptr(DcProblem) other = dc_problem_new(stone);
    dc_problem_add_design(other, "", diamond, 1);
    other->rules = problem->rules;
    other->rules.margin *= size;
    other->rules.angle_min += turn;
    other->rules.angle_max += turn;
    assert_overlap(prove(problem, DC_METHOD_SEARCH), prove(other, DC_METHOD_SEARCH),
                   diamond_pose.scale / size);
  }
}

/* Poses just above the bound, near the best and anywhere, are put to the independent check. */
static void test_no_sample_beats_the_bound(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  guint smaller_fits = 0;
  for (guint32 seed = 200; seed < 230; seed++) {
    g_autoptr(DcProblem) problem = dc_test_trial(seed);
    DcFit fit = prove(problem, DC_METHOD_SEARCH);
    DcPoint anchor = dc_ring_centroid(dc_problem_design(problem, 0)->shape->rings[0]);
    for (int i = 0; i < 60; i++) {
      double reach = pow(10, g_rand_double_range(random, -4, 2));
      DcPoint step = dc_point_polar(reach / 3, g_rand_double_range(random, 0, 2 * G_PI));
      DcPoint place = dc_point_add(dc_pose_apply(&fit.pose, anchor), step);
      double angle = fit.pose.angle + reach * g_rand_double_range(random, -2, 2);
      gboolean mirrored = fit.pose.mirrored;
      g_assert_false(fits(problem, dc_pose_anchored(fit.bound, angle, mirrored, anchor, place)));
      smaller_fits +=
          fits(problem, dc_pose_anchored(fit.bound * 0.95, angle, mirrored, anchor, place));
    }
  }
  g_assert_cmpuint(smaller_fits, >, 200);
}

static gboolean batch_holds(const DcBatch *batch, const DcUnitPose *pose) {
  for (guint i = 0; i < batch->boxes->len; i++) {
    const DcPoseBox *box = dc_batch_box(batch, i);
    gboolean inside = box->max_scale >= pose->at[DC_SCALE];
    for (int k = 0; k < DC_AXES; k++)
      inside &= box->low[k] <= pose->at[k] && pose->at[k] <= box->high[k];
    if (inside)
      return TRUE;
  }
  return FALSE;
}

/* The heart of every proof. A wedged diamond has no room to spare, so any constraint that is too
 * deep, in any box round it, loses it. */
static void test_boxes_keep_what_fits(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(2);
  guint tried = 0;
  for (guint32 seed = 300; seed < 500; seed++) {
    g_autoptr(DcProblem) problem = dc_test_trial(seed);
    g_autoptr(DcPrepared) prepared = dc_prepared_new(problem);
    DcSubproblem subproblem =
        dc_subproblem_make(problem, prepared, 0, problem->pinned, &(DcRun){0});
    g_autoptr(DcSpace) space = dc_space_new(&subproblem);
    DcUnitPose start = {{0.05, space->low[DC_ANGLE], 0, 0}, space->n_sides - 1};
    for (int k = DC_ANGLE; k < DC_AXES; k++)
      start.at[k] = space->low[k] + (space->high[k] - space->low[k]) * g_rand_double(random);
    DcUnitPose pose = dc_polish(space, &start, 0.01, 0, NULL).pose;
    for (int i = 0; i < 20 && pose.at[DC_SCALE] > 0.01; i++, tried++) {
      double low[DC_AXES], high[DC_AXES], size = pow(10, g_rand_double_range(random, -6, 0));
      for (int k = 0; k < DC_AXES; k++) {
        double width = size * pow(10, g_rand_double_range(random, -2, 0));
        low[k] = pose.at[k] - width * g_rand_double(random) * (k == DC_SCALE ? pose.at[k] / 2 : 1);
        high[k] = pose.at[k] + width * g_rand_double(random);
      }
      g_autoptr(DcProof) proof = dc_proof_new(space, 1);
      DcPoseBox box = dc_pose_box_make(low, high, pose.side);
      dc_proof_add(proof, &box);
      double target = space->covers[0]->star ? pose.at[DC_SCALE] : low[DC_SCALE];
      for (int round = 0; round < 4; round++)
        g_assert_true(batch_holds(dc_proof_step(proof, target, NULL), &pose));
    }
  }
  g_assert_cmpuint(tried, >, 1000);
}

static void test_threads_change_nothing(void) {
  for (guint32 seed = 600; seed < 630; seed++) {
    g_autoptr(DcProblem) problem = dc_test_trial(seed);
    DcFit one = solve(problem, DC_METHOD_SEARCH, 1), many = solve(problem, DC_METHOD_SEARCH, 5);
    g_assert_cmpfloat(one.pose.scale, ==, many.pose.scale);
    g_assert_cmpfloat(one.pose.angle, ==, many.pose.angle);
    g_assert_true(dc_point_equal(one.pose.offset, many.pose.offset));
    g_assert_cmpfloat(one.bound, ==, many.bound);
  }
}

/* In these, constraints shrink a box to a single point, which must be tested, not given up on. */
static void test_boxes_shrunk_to_a_point(void) {
  static const guint32 seeds[] = {235, 349, 399, 574, 936, 1138};
  for (gsize i = 0; i < G_N_ELEMENTS(seeds); i++) {
    g_autoptr(DcProblem) problem = dc_test_trial(seeds[i]);
    prove(problem, DC_METHOD_SEARCH);
  }
}

/* Any shape fits its own outline at scale 1, also with one of its vertices all but doubled. */
static void test_doubled_vertices(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(3);
  for (guint32 seed = 700; seed < 1000; seed++) {
    g_autoptr(DcProblem) trial = dc_test_trial(seed);
    g_autoptr(DcShape) turned =
        dc_shape_place(dc_problem_design(trial, 0)->shape, &(DcPose){.scale = 1, .angle = seed});
    DcRing ring = turned->rings[0];
    g_autoptr(GArray) points =
        g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(DcPoint)), ring.points, ring.n);
    double apart = dc_box_size(turned->bounds) * pow(10, g_rand_double_range(random, -13, -9));
    DcPoint twin = dc_point_add(ring.points[seed % ring.n],
                                dc_point_polar(apart, g_rand_double(random) * 2 * G_PI));
    g_array_insert_val(points, seed % ring.n, twin);
    g_autoptr(DcShape) shape = dc_shape_new_outline((DcPoint *)points->data, points->len);
    if (!dc_shape_validate(shape, NULL, NULL))
      continue;
    g_autoptr(DcProblem) problem = dc_problem_new(shape);
    dc_problem_add_design(problem, "", shape, 1);
    g_assert_cmpfloat(solve(problem, DC_METHOD_SEARCH, 1).bound, >=, 1 - ROUNDING);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/properties/methods-agree", test_methods_agree);
  g_test_add_func("/properties/disguises-change-nothing", test_disguises_change_nothing);
  g_test_add_func("/properties/no-sample-beats-the-bound", test_no_sample_beats_the_bound);
  g_test_add_func("/properties/boxes-keep-what-fits", test_boxes_keep_what_fits);
  g_test_add_func("/properties/threads-change-nothing", test_threads_change_nothing);
  g_test_add_func("/properties/boxes-shrunk-to-a-point", test_boxes_shrunk_to_a_point);
  g_test_add_func("/properties/doubled-vertices", test_doubled_vertices);
  return g_test_run();
}
