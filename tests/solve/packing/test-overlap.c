/* The measure of overlap that joint placement minimises. */
#include "model/verify.h"
#include "solve/packing/overlap.h"
#include "solve/several/moves.h"
#include "support/shapes.h"

#define TRIALS 400
#define NUDGE 1e-8

typedef struct {
  DcProblem *problem;
  DcPrepared *prepared;
  DcPacking *packing;
  guint64 work;
  DcMoves moves;
  DcOverlap *overlap;
  GArray *layout;
} Fixture;

static void set_up(Fixture *fixture, gconstpointer spaced) {
  fixture->problem = dc_test_problem(dc_test_random_stone(2, 40, 0.1, 2), dc_test_hook());
  g_autoptr(DcShape) round = dc_test_regular(20, 1), gem = dc_test_gem();
  dc_problem_add_design(fixture->problem, "round", round, 1);
  dc_problem_add_design(fixture->problem, "gem", gem, 1);
  fixture->problem->rules.mirror = TRUE;
  fixture->problem->rules.kerf = spaced ? 4 : 0;
  fixture->problem->rules.margin = spaced ? 3 : 0;
  fixture->prepared = dc_prepared_new(fixture->problem);
  fixture->packing = dc_packing_new(fixture->problem, fixture->prepared);
  fixture->moves = (DcMoves){fixture->packing,
                             g_rand_new_with_seed(1),
                             &fixture->work,
                             NULL,
                             fixture->packing->bounds,
                             TRUE,
                             TRUE};
  fixture->overlap = dc_overlap_new(&fixture->work);
  fixture->layout = dc_layout_new();
  for (guint i = 0; i < 3; i++)
    dc_moves_insert(&fixture->moves, fixture->layout, 2 * i, 0);
}

static void tear_down(Fixture *fixture, gconstpointer spaced) {
  g_array_unref(fixture->layout);
  dc_overlap_free(fixture->overlap);
  g_rand_free(fixture->moves.rand);
  dc_packing_free(fixture->packing);
  dc_prepared_free(fixture->prepared);
  dc_problem_unref(fixture->problem);
}

static double scatter(Fixture *fixture) {
  double depth = 0;
  dc_moves_scatter(&fixture->moves, fixture->layout, 0.2);
  /* Where edges lie exactly parallel, two lines tie and there is no derivative. */
  for (guint i = 0; i < fixture->layout->len; i++)
    dc_layout_body(fixture->layout, i)->angle += 0.01 * (i + 1);
  dc_overlap_watch(fixture->overlap, fixture->packing, fixture->layout, 0, FALSE);
  return dc_overlap_measure(fixture->overlap, &depth);
}

static void test_zero_means_fit(Fixture *fixture, gconstpointer spaced) {
  guint fits = 0, missed = 0;
  for (guint trial = 0; trial < TRIALS; trial++) {
    double total = scatter(fixture);
    g_autoptr(GArray) diamonds = dc_layout_to_diamonds(fixture->layout, fixture->packing);
    gboolean verified = dc_diamonds_verify(diamonds, fixture->problem, NULL);
    g_assert_true(total > 0 || verified);
    fits += verified;
    missed += verified && total > 0;
  }
  g_assert_cmpuint(fits, >, TRIALS / 20);
  g_assert_cmpuint(fits, <, TRIALS - TRIALS / 20);
  g_assert_cmpuint(missed, <=, spaced ? fits / 20 : 0);
}

/* Of half the overlap, by central differences. */
static double slope_along(Fixture *fixture, double *variable) {
  double depth = 0, at = *variable;
  *variable = at + NUDGE;
  double above = dc_overlap_measure(fixture->overlap, &depth);
  *variable = at - NUDGE;
  double below = dc_overlap_measure(fixture->overlap, &depth);
  *variable = at;
  return (above - below) / (4 * NUDGE);
}

static void test_derivatives(Fixture *fixture, gconstpointer spaced) {
  for (guint trial = 0; trial < TRIALS; trial++) {
    scatter(fixture);
    DcBody *body = dc_layout_body(fixture->layout, trial % 3);
    DcGradient gradient = dc_overlap_gradient(fixture->overlap, trial % 3);
    g_assert_cmpfloat_with_epsilon(gradient.shift.x, slope_along(fixture, &body->place.x), 1e-6);
    g_assert_cmpfloat_with_epsilon(gradient.shift.y, slope_along(fixture, &body->place.y), 1e-6);
    g_assert_cmpfloat_with_epsilon(gradient.turn, slope_along(fixture, &body->angle), 1e-6);
    g_assert_cmpfloat_with_epsilon(gradient.grow / body->size, slope_along(fixture, &body->size),
                                   1e-6);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add("/overlap/zero-means-fit", Fixture, NULL, set_up, test_zero_means_fit, tear_down);
  g_test_add("/overlap/zero-means-fit-spaced", Fixture, "", set_up, test_zero_means_fit, tear_down);
  g_test_add("/overlap/derivatives", Fixture, NULL, set_up, test_derivatives, tear_down);
  g_test_add("/overlap/derivatives-spaced", Fixture, "", set_up, test_derivatives, tear_down);
  return g_test_run();
}
