/* Greedy placement's speed and memory, a large fill, and the paper's comparison of two diamonds
 * placed greedily and simultaneously. The stones are seeded random ones; a folder on the command
 * line is not used.
 */
#include <sys/resource.h>

#include "model/library.h"
#include "solve/solve.h"
#include "support/shapes.h"

#define MANY_DIAMONDS 50
#define MANY_VERTICES 1000
#define FILL_STOPS 6
#define SEARCH_STONES 30
#define ADDITION_STONES 8
#define ROUGHNESS 0.15
/* The paper does not describe its stones, and the gain depends much on how long they are. */
#define LONG_STONE 1.75

static DcPlan *solve_gems(DcShape *stone, guint count, DcPlacement placement, DcMethod method) {
  g_autoptr(DcProblem) problem = dc_test_problem(stone, dc_test_gem());
  problem->rules.count = count;
  problem->rules.placement = placement;
  DcOptions options = dc_options_default(method);
  g_autoptr(GError) error = NULL;
  DcPlan *plan = dc_solve(problem, &options, NULL, NULL, NULL, &error);
  g_assert_no_error(error);
  return plan;
}

static void time_greedy(void) {
  g_autoptr(DcPlan) plan = solve_gems(dc_test_random_stone(1, MANY_VERTICES, 0.01, 0),
                                      MANY_DIAMONDS, DC_PLACEMENT_GREEDY, DC_METHOD_SEARCH);
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  g_print("Greedy: %u gems in a stone of %d vertices in %.2f s%s, yield %.1f%%, peak %ld MB\n",
          plan->diamonds->len, MANY_VERTICES, plan->seconds,
          plan->ending == DC_ENDING_FINISHED ? "" : " (cut short)", 100 * dc_plan_yield(plan),
          usage.ru_maxrss / 1024);
}

static void note_first_plan(const DcIterate *iterate, gpointer seconds) {
  if (*(double *)seconds == 0 && iterate->settled->len + iterate->best->len > MANY_DIAMONDS)
    *(double *)seconds = iterate->seconds;
}

/* The time limit is noticed where Stop is. */
static void time_fill(void) {
  g_autoptr(DcProblem) problem = dc_test_problem(
      dc_test_rectangle(0, 0, 300, 300), dc_library_build(&(DcLibraryShape){.id = "round"}));
  problem->rules.fill = TRUE;
  problem->rules.min_size = problem->rules.max_size = 3;
  problem->rules.kerf = 0.3;
  DcOptions options = dc_options_default(DC_METHOD_SEARCH);
  double first = 0, late = 0;
  guint count = 0;
  for (int limit = 1; limit <= FILL_STOPS; limit++) {
    options.time_limit = 0.37 * limit;
    g_autoptr(DcPlan) plan = dc_solve(problem, &options, NULL, note_first_plan, &first, NULL);
    late = MAX(late, plan->seconds - options.time_limit);
    count = plan->diamonds->len;
  }
  g_print("Fill: %u rounds; the first plan after %.2f s; at most %.0f ms past a time limit\n",
          count, first, 1000 * late);
}

static DcShape *make_stone(guint seed, double stretch) {
  g_autoptr(DcShape) round = dc_test_random_stone(seed, 6 + seed % 7, ROUGHNESS, 0);
  g_autofree DcPoint *points = g_memdup2(round->rings[0].points, round->n_points * sizeof(DcPoint));
  for (guint i = 0; i < round->n_points; i++)
    points[i].x *= stretch;
  return dc_shape_new_outline(points, round->n_points);
}

static void compare_pairs(DcMethod method, guint n_stones, double stretch) {
  guint gained = 0;
  double total = 0, most = 0, seconds = 0;
  for (guint seed = 1; seed <= n_stones; seed++) {
    g_autoptr(DcPlan) plan =
        solve_gems(make_stone(seed, stretch), 2, DC_PLACEMENT_SIMULTANEOUS, method);
    double gain = dc_plan_area(plan) / dc_diamonds_area(plan->greedy, plan->problem) - 1;
    gained += gain > 0.01;
    total += gain;
    most = MAX(most, gain);
    seconds += plan->seconds;
  }
  g_print("%-16s %8.2f %6u %13.0f%% %9.1f%% %9.1f%% %9.2f\n", dc_method_name(method), stretch,
          n_stones, 100.0 * gained / n_stones, 100 * total / n_stones, 100 * most,
          seconds / n_stones);
}

int main(int argc, char **argv) {
  time_greedy();
  time_fill();
  g_print("\nTwo gems in stones of 6 to 12 vertices: simultaneous placement's gain in area\n");
  g_print("%-16s %8s %6s %14s %10s %10s %9s\n", "method", "stretch", "stones", "gain over 1%",
          "mean", "most", "mean s");
  compare_pairs(DC_METHOD_SEARCH, SEARCH_STONES, 1);
  compare_pairs(DC_METHOD_SEARCH, SEARCH_STONES, LONG_STONE);
  compare_pairs(DC_METHOD_VERTEX_ADDITION, ADDITION_STONES, 1);
  compare_pairs(DC_METHOD_VERTEX_ADDITION, ADDITION_STONES, LONG_STONE);
  return 0;
}
