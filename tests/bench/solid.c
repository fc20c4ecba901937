/* Solid stones: one gem to two gaps, several gems, a large file, and drawing. */
#include <sys/resource.h>

#include "draw/solid/diorama.h"
#include "formats/scan.h"
#include "solve/solve.h"
#include "support/solids.h"

#define STONES 3
#define FRAMES 30

static void note_first(const DcIterate *iterate, gpointer first) {
  if (iterate->best->len > 0)
    *(double *)first = fmin(*(double *)first, iterate->seconds);
}

static DcPlan *solve(guint seed, const char *name, guint count, double gap, double *first) {
  g_autoptr(GRand) dice = g_rand_new_with_seed(seed);
  g_autoptr(DcMesh) stone = dc_test_pebble(dice, 70, 0.12), gem = dc_test_cut(name);
  g_autoptr(DcProblem) problem = dc_test_solid_problem(stone, gem);
  DcOptions options = dc_options_default(DC_METHOD_SEARCH);
  options.gap = gap;
  problem->rules.count = count;
  problem->rules.kerf = 0.1;
  *first = INFINITY;
  return dc_solve(problem, &options, NULL, note_first, first, NULL);
}

static void measure_one(const char *name) {
  double means[3] = {0}, first;
  for (guint i = 0; i < 2 * STONES; i++) {
    g_autoptr(DcPlan) plan = solve(i / 2, name, 1, i % 2 ? 1e-3 : 1e-2, &first);
    g_assert_cmpint(plan->status, ==, DC_STATUS_OPTIMAL);
    means[0] += first / (2 * STONES);
    means[1 + i % 2] += plan->seconds / STONES;
  }
  g_print("%-10s first fit %5.2f s, 1%% %5.2f s, 0.1%% %5.2f s\n", name, means[0], means[1],
          means[2]);
}

static void measure_drawing(const DcPlan *plan) {
  g_autoptr(GRand) dice = g_rand_new_with_seed(0);
  g_autoptr(DcMesh) stone = dc_test_pebble(dice, 159, 0.12);
  g_autoptr(DcDiorama) diorama = dc_diorama_new();
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 900, 700);
  cairo_t *cr = cairo_create(surface);
  DcBox area = {{0, 0}, {900, 700}};
  DcPalette palette = dc_palette_get(DC_THEME_LIGHT);
  DcOrbit orbit = dc_orbit_fit(stone, dc_orbit_usual_turn(), area, TRUE);
  g_autoptr(GTimer) timer = g_timer_new();
  for (int frame = 0; frame < FRAMES; frame++) {
    orbit.turn = dc_turn_compose(dc_turn_about(dc_vector_axis(1), 0.1), orbit.turn);
    dc_diorama_draft(diorama, cr, &orbit, &palette,
                     &(DcExhibit){stone, plan->problem, plan->diamonds, .planes = plan->planes},
                     area);
  }
  g_print("turning %u triangles and %u gems at 900x700: %.1f ms a frame\n", stone->n_faces,
          plan->diamonds->len, 1e3 * g_timer_elapsed(timer, NULL) / FRAMES);
  cairo_destroy(cr);
  cairo_surface_destroy(surface);
}

static GBytes *write_stl(const DcMesh *mesh) {
  GByteArray *stl = g_byte_array_append(g_byte_array_new(), (guint8[80]){0}, 80);
  g_byte_array_append(stl, (const guint8 *)&mesh->n_faces, 4);
  for (guint i = 0; i < mesh->n_faces; i++) {
    float record[13] = {0};
    for (int k = 0; k < 9; k++)
      record[3 + k] = (float)dc_vector_at(dc_mesh_triangle(mesh, i).corners[k / 3], k % 3);
    g_byte_array_append(stl, (const guint8 *)record, 50);
  }
  return g_byte_array_free_to_bytes(stl);
}

static void measure_million(void) {
  g_autoptr(GRand) dice = g_rand_new_with_seed(0);
  g_autoptr(DcMesh) stone = dc_test_pebble(dice, 501, 0.12), gem = dc_test_cut("round");
  g_autoptr(GBytes) bytes = write_stl(stone);
  g_autoptr(GTimer) timer = g_timer_new();
  g_autoptr(DcScan) scan = dc_scan_parse(bytes, "stone.stl", NULL);
  double reading = g_timer_elapsed(timer, NULL), first = INFINITY;
  g_autoptr(DcProblem) problem = dc_test_solid_problem(scan->mesh, gem);
  DcOptions options = dc_options_default(DC_METHOD_SEARCH);
  g_autoptr(DcPlan) plan = dc_solve(problem, &options, NULL, note_first, &first, NULL);
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  g_print("%u triangles: read in %.2f s; round: first fit %.2f s, 1%% %.2f s; %ld MB at most\n",
          scan->mesh->n_faces, reading, first, plan->seconds, usage.ru_maxrss / 1024);
}

int main(void) {
  g_print("\nOne gem in a solid pebble of 19,320 triangles, mean of %d\n", STONES);
  static const char *const names[] = {"round", "emerald", "pear", "princess"};
  for (guint i = 0; i < G_N_ELEMENTS(names); i++)
    measure_one(names[i]);
  double first;
  g_autoptr(DcPlan) plan = solve(0, "round", 2, 0, &first);
  g_print("two rounds: %.1f s, %.1f%% over greedy\n", plan->seconds,
          100 * (dc_plan_yield(plan) / dc_diamonds_yield(plan->greedy, plan->problem) - 1));
  measure_drawing(plan);
  measure_million();
  return 0;
}
