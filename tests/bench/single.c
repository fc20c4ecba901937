/* Time, gap and memory for one diamond by both methods, and a round diamond beside GEOS's maximum
 * inscribed circle. Uses the SVG stones in the folder given, or else seeded random ones. */
#include <sys/resource.h>
#include <sys/wait.h>

#include "formats/import.h"
#include "geometry/overlay.h"
#include "model/library.h"
#include "solve/solve.h"
#include "support/shapes.h"

#define TIME_LIMIT 5
#define CIRCLE_TOLERANCE 1e-6

typedef struct {
  char *name;
  guint vertices; /* of a random stone; 0 for a file */
} Stone;

static DcShape *make_stone(const Stone *stone) {
  if (stone->vertices > 0)
    return dc_test_random_stone(stone->vertices, stone->vertices, 1.0 / stone->vertices + 0.002, 3);
  return dc_import_file(stone->name, DC_PURPOSE_STONE, NULL, NULL, NULL, NULL);
}

static DcPlan *solve(const DcShape *stone, const char *diamond, DcMethod method) {
  DcLibraryShape shape;
  dc_library_parse(diamond, &shape, NULL);
  g_autoptr(DcProblem) problem = dc_test_problem(dc_shape_ref(stone), dc_library_build(&shape));
  DcOptions options = dc_options_default(method);
  options.time_limit = TIME_LIMIT;
  return dc_solve(problem, &options, NULL, NULL, NULL, NULL);
}

static void print_solve(const DcShape *stone, const char *diamond, DcMethod method) {
  g_autoptr(DcPlan) plan = solve(stone, diamond, method);
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  g_print(" %9.1f %8.1e %5ld", 1e3 * plan->seconds, dc_plan_gap(plan), usage.ru_maxrss / 1024);
}

static void print_circle(const DcShape *stone, const char *diamond, DcMethod method) {
  g_autoptr(DcPlan) plan = solve(stone, diamond, method);
  DcPoint centre;
  gint64 start = g_get_monotonic_time();
  double radius =
      dc_shape_inscribed_circle(stone, CIRCLE_TOLERANCE * dc_box_size(stone->bounds), &centre);
  g_print(" %9.1f %9.4f %9.1f %9.4f", 1e3 * plan->seconds,
          dc_diamond_size(dc_plan_diamond(plan, 0), plan->problem),
          (double)(g_get_monotonic_time() - start) / 1e3, 2 * radius);
}

/* Each measure has a process to itself, so that the peak memory is its own. */
static void measure(void (*print)(const DcShape *, const char *, DcMethod), const Stone *stone,
                    const char *diamond, DcMethod method) {
  pid_t child = fork();
  if (child == 0) {
    alarm(4 * TIME_LIMIT);
    DcShape *shape = make_stone(stone);
    if (shape)
      print(shape, diamond, method);
    _exit(shape == NULL);
  }
  int status = 0;
  if (waitpid(child, &status, 0) < 0 || status != 0)
    g_print(" %24s", WIFSIGNALED(status) ? "did not finish" : "not read");
}

static int by_name(gconstpointer a, gconstpointer b) {
  return strcmp(((const Stone *)a)->name, ((const Stone *)b)->name);
}

static void clear_stone(gpointer stone) {
  g_free(((Stone *)stone)->name);
}

static GArray *list_stones(const char *folder, GError **error) {
  g_autoptr(GArray) stones = g_array_new(FALSE, FALSE, sizeof(Stone));
  g_array_set_clear_func(stones, clear_stone);
  g_autoptr(GDir) dir = folder ? g_dir_open(folder, 0, error) : NULL;
  if (folder && !dir)
    return NULL;
  for (const char *name; dir && (name = g_dir_read_name(dir));)
    if (g_str_has_suffix(name, ".svg"))
      g_array_append_val(stones, ((Stone){g_build_filename(folder, name, NULL), 0}));
  g_array_sort(stones, by_name);
  for (guint n = 10; !folder && n <= 100000; n *= 10)
    g_array_append_val(stones, ((Stone){g_strdup_printf("%u vertices", n), n}));
  return g_steal_pointer(&stones);
}

static void print_name(const Stone *stone, const char *diamond) {
  g_autofree char *name = g_path_get_basename(stone->name);
  g_print("%-28s %-8s", name, diamond);
}

int main(int argc, char **argv) {
  static const char *const diamonds[] = {"profile", "oval", "star"};
  g_autoptr(GError) error = NULL;
  g_autoptr(GArray) stones = list_stones(argc > 1 ? argv[1] : NULL, &error);
  if (!stones) {
    g_printerr("%s\n", error->message);
    return 1;
  }
  g_print("\nOne diamond, %d s at most\n%37s %24s %24s\n%-28s %-8s", TIME_LIMIT, "", "search",
          "vertex addition", "stone", "diamond");
  g_print(" %9s %8s %5s %9s %8s %5s\n", "ms", "gap", "MB", "ms", "gap", "MB");
  for (const Stone *stone = (Stone *)stones->data; stone < (Stone *)stones->data + stones->len;
       stone++)
    for (gsize i = 0; i < G_N_ELEMENTS(diamonds); i++) {
      print_name(stone, diamonds[i]);
      measure(print_solve, stone, diamonds[i], DC_METHOD_SEARCH);
      measure(print_solve, stone, diamonds[i], DC_METHOD_VERTEX_ADDITION);
      g_print("\n");
    }
  g_print("\nA round diamond by the search, and GEOS's largest circle to %g of the stone's size\n",
          CIRCLE_TOLERANCE);
  g_print("%-37s %9s %9s %9s %9s\n", "stone", "ms", "across", "GEOS ms", "across");
  for (guint i = 0; i < stones->len; i++) {
    print_name(&g_array_index(stones, Stone, i), "");
    measure(print_circle, &g_array_index(stones, Stone, i), "round", DC_METHOD_SEARCH);
    g_print("\n");
  }
  return 0;
}
