#include "formats/project.h"

#include <glib/gi18n.h>

#include "formats/file.h"
#include "formats/project/fields.h"
#include "geometry/pierce.h"
#include "geometry/validity.h"
#include "solid/hull.h"

#define LEAST_LENGTH 1e-6 /* of a solid stone, in millimetres */
#define MOST_LENGTH 1e9
#define LEAST_BALL 1e-5 /* of that */

G_DEFINE_QUARK(DcProjectError, dc_project_error)

static GArray *copy_points(DcRing ring) {
  return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(DcPoint)), ring.points, ring.n);
}

static void clear_design(gpointer data) {
  DcProjectDesign *design = data;
  g_free(design->name);
  g_array_unref(design->outline);
  g_free(design->library_id);
  g_clear_pointer(&design->unfinished, g_array_unref);
  g_clear_pointer(&design->solid, dc_mesh_unref);
}

DcProject *dc_project_new(void) {
  DcProject *project = g_new(DcProject, 1);
  *project = (DcProject){.stone = copy_points((DcRing){0}),
                         .flaws = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref),
                         .designs = g_array_new(FALSE, TRUE, sizeof(DcProjectDesign)),
                         .shelf = g_array_new(FALSE, TRUE, sizeof(DcProjectDesign)),
                         .pinned = dc_diamond_array_new(),
                         .rules = dc_rules_default(),
                         .options = dc_options_default(DC_METHOD_SEARCH),
                         .photo = {.place.scale = 1, .opacity = 1},
                         .scan = {.unit = 1,
                                  .density = DC_DIAMOND_DENSITY,
                                  .balls = g_array_new(FALSE, TRUE, sizeof(DcBall))}};
  g_array_set_clear_func(project->designs, clear_design);
  g_array_set_clear_func(project->shelf, clear_design);
  return project;
}

DcProject *dc_project_from_problem(const DcProblem *problem, const DcOptions *options,
                                   const DcPlan *plan) {
  DcProject *project = dc_project_new();
  const DcShape *stone = problem->stone;
  g_array_append_vals(project->stone, stone->rings[0].points, stone->rings[0].n);
  for (guint r = 1; r < stone->n_rings; r++)
    dc_project_add_flaw(project, stone->rings[r]);
  for (guint i = 0; i < problem->designs->len; i++) {
    const DcDesign *design = dc_problem_design(problem, i);
    DcProjectDesign *added =
        dc_project_add_design(project, design->name, design->shape->rings[0], design->price);
    added->size = design->size;
    added->most = design->most;
  }
  g_array_append_vals(project->pinned, problem->pinned->data, problem->pinned->len);
  project->rules = problem->rules;
  project->options = *options;
  project->plan = plan ? dc_plan_ref(plan) : NULL;
  return project;
}

void dc_project_free(DcProject *project) {
  g_array_unref(project->stone);
  g_ptr_array_unref(project->flaws);
  g_array_unref(project->designs);
  g_array_unref(project->shelf);
  g_array_unref(project->pinned);
  g_clear_pointer(&project->unfinished_stone, g_array_unref);
  g_clear_pointer(&project->unfinished_flaw, g_array_unref);
  g_clear_pointer(&project->photo.image, g_bytes_unref);
  g_clear_pointer(&project->scan.mesh, dc_mesh_unref);
  g_array_unref(project->scan.balls);
  g_clear_pointer(&project->plan, dc_plan_unref);
  g_free(project);
}

void dc_project_add_flaw(DcProject *project, DcRing outline) {
  g_ptr_array_add(project->flaws, copy_points(outline));
}

DcProjectDesign *dc_project_add_design(DcProject *project, const char *name, DcRing outline,
                                       double price) {
  DcProjectDesign design = {
      .name = g_strdup(name), .outline = copy_points(outline), .price = price};
  g_array_append_val(project->designs, design);
  return &g_array_index(project->designs, DcProjectDesign, project->designs->len - 1);
}

void dc_project_designs_append(GArray *designs, const DcProjectDesign *design) {
  DcProjectDesign copy = *design;
  copy.name = g_strdup(design->name);
  copy.library_id = g_strdup(design->library_id);
  g_array_ref(copy.outline);
  if (copy.unfinished)
    g_array_ref(copy.unfinished);
  if (copy.solid)
    dc_mesh_ref(copy.solid);
  g_array_append_val(designs, copy);
}

void dc_project_set_scan(DcProject *project, const DcMesh *mesh) {
  DcProjectScan *scan = &project->scan;
  g_clear_pointer(&scan->mesh, dc_mesh_unref);
  *scan = (DcProjectScan){dc_mesh_ref(mesh),
                          dc_mesh_length(mesh),
                          1,
                          FALSE,
                          FALSE,
                          scan->density,
                          g_array_set_size(scan->balls, 0)};
}

void dc_project_set_density(DcProjectScan *scan, double density) {
  scan->unit *= scan->weighed ? cbrt(scan->density / density) : 1;
  scan->density = density;
}

gboolean dc_project_check_scan(const DcProjectScan *scan, GError **error) {
  const char *fault = NULL;
  if (!(scan->length * scan->unit >= LEAST_LENGTH && scan->length * scan->unit <= MOST_LENGTH))
    fault = _("the stone must be from a nanometre to a thousand kilometres long");
  else if (scan->balls->len > DC_MAX_BALLS)
    fault = _("at most 200 inclusions can be placed by hand");
  for (guint i = 0; !fault && i < scan->balls->len; i++) {
    DcBall ball = g_array_index(scan->balls, DcBall, i);
    if (!(ball.radius >= LEAST_BALL * scan->length && ball.radius <= scan->length / 2 &&
          dc_vector_distance(ball.centre, scan->mesh->centroid) <= scan->length))
      fault = _("an inclusion must lie in the stone, and be neither larger than it nor a speck too "
                "small to work with");
  }
  if (fault)
    g_set_error_literal(error, DC_PROBLEM_ERROR, DC_PROBLEM_ERROR_RULES, fault);
  return fault == NULL;
}

DcMesh *dc_project_rough(const DcProjectScan *scan, const DcMesh *mesh) {
  g_autoptr(DcMesh) ball = scan->balls->len > 0 ? dc_hull_of_ball() : NULL;
  g_autoptr(DcMesh) flawed =
      ball ? dc_mesh_add_balls(mesh, ball, (DcBall *)scan->balls->data, scan->balls->len)
           : dc_mesh_ref(mesh);
  return scan->unit == 1 ? g_steal_pointer(&flawed) : dc_mesh_place(flawed, scan->unit, NULL);
}

gboolean dc_project_cut_gem(DcProjectDesign *design, GError **error) {
  DcLibraryShape shape;
  DcMesh *solid = dc_library_parse(design->name, &shape, error)
                      ? dc_gem_build(&shape, design->proportions, error)
                      : NULL;
  if (solid) {
    g_clear_pointer(&design->solid, dc_mesh_unref);
    design->solid = solid;
  }
  return solid != NULL;
}

/* `what` starts the error's message. */
static DcShape *make_valid(const GArray *points, const char *what, GError **error) {
  DcRing ring = dc_ring_of_array(points);
  g_autoptr(DcShape) shape = dc_shape_new(&ring, 1);
  if (dc_shape_validate(shape, NULL, error))
    return g_steal_pointer(&shape);
  g_prefix_error(error, "%s: ", what);
  return NULL;
}

/* For flaws that overlap each other or the edge, and to tell which outline is at fault. */
static DcShape *subtract_flaws(const DcProject *project, GError **error) {
  g_autoptr(DcShape) outline = make_valid(project->stone, _("stone"), error);
  g_autoptr(GPtrArray) flaws = dc_shape_array_new();
  if (!outline)
    return NULL;
  for (guint i = 0; i < project->flaws->len; i++) {
    g_autofree char *what = g_strdup_printf(_("flaw %u"), i + 1);
    DcShape *flaw = make_valid(project->flaws->pdata[i], what, error);
    if (!flaw)
      return NULL;
    g_ptr_array_add(flaws, flaw);
  }
  guint n_pieces;
  g_autoptr(DcShape) stone = dc_shape_pierce(outline, flaws, &n_pieces);
  if (n_pieces == 1)
    return dc_shape_validate(stone, NULL, error) ? g_steal_pointer(&stone) : NULL;
  g_set_error_literal(error, DC_SHAPE_ERROR, DC_SHAPE_ERROR_HOLE,
                      _("the flaws cover the stone or cut it apart"));
  return NULL;
}

DcShape *dc_project_drawn_stone(const DcProject *project) {
  g_autofree DcRing *rings = g_new(DcRing, project->flaws->len + 1);
  rings[0] = dc_ring_of_array(project->stone);
  for (guint i = 0; i < project->flaws->len; i++)
    rings[i + 1] = dc_ring_of_array(project->flaws->pdata[i]);
  return dc_shape_new(rings, project->flaws->len + 1);
}

static DcShape *make_stone(const DcProject *project, GError **error) {
  g_autoptr(DcShape) stone = dc_project_drawn_stone(project);
  return dc_shape_validate(stone, NULL, NULL) ? g_steal_pointer(&stone)
                                              : subtract_flaws(project, error);
}

static gpointer refuse_unfinished(const char *why, GError **error) {
  g_set_error_literal(error, DC_PROJECT_ERROR, DC_PROJECT_ERROR_UNFINISHED, why);
  return NULL;
}

/* With its stone alone. */
static DcProblem *start_problem(const DcProject *project, GError **error) {
  const DcProjectScan *scan = &project->scan;
  if (scan->mesh) {
    g_autoptr(DcMesh) rough =
        dc_project_check_scan(scan, error) ? dc_project_rough(scan, scan->mesh) : NULL;
    return rough ? dc_problem_new_solid(rough, scan->density) : NULL;
  }
  if (project->stone->len == 0 || project->designs->len == 0)
    return refuse_unfinished(project->stone->len == 0 ? _("there is no stone yet")
                                                      : _("there is no diamond shape"),
                             error);
  g_autoptr(DcShape) stone = make_stone(project, error);
  return stone ? dc_problem_new(stone) : NULL;
}

static DcDesign *offer_design(DcProblem *problem, const DcProjectDesign *design, GError **error) {
  if (problem->rough)
    return design->solid ? dc_problem_add_gem(problem, design->name, design->solid, design->price)
                         : refuse_unfinished(_("there is no diamond shape"), error);
  g_autofree char *what = g_strdup_printf(_("diamond shape %u"), problem->designs->len + 1);
  g_autoptr(DcShape) shape = make_valid(design->outline, what, error);
  return shape ? dc_problem_add_design(problem, design->name, shape, design->price) : NULL;
}

DcProblem *dc_project_to_problem(const DcProject *project, GError **error) {
  g_autoptr(DcProblem) problem = start_problem(project, error);
  if (!problem)
    return NULL;
  for (guint i = 0; i < project->designs->len; i++) {
    const DcProjectDesign *design = &g_array_index(project->designs, DcProjectDesign, i);
    DcDesign *added = offer_design(problem, design, error);
    if (!added)
      return NULL;
    added->size = design->size;
    added->most = design->most;
  }
  g_array_append_vals(problem->pinned, project->pinned->data, project->pinned->len);
  problem->rules = project->rules;
  return dc_problem_check(problem, error) ? g_steal_pointer(&problem) : NULL;
}

DcProject *dc_project_load(const char *path, GPtrArray *warnings, GError **error) {
  g_autoptr(GBytes) bytes = dc_file_read(path, DC_PROJECT_MAX_BYTES, error);
  g_autofree char *name = g_filename_display_name(path);
  return bytes ? dc_project_parse(bytes, name, warnings, error) : NULL;
}

gboolean dc_project_save(const DcProject *project, const char *path, GError **error) {
  g_autoptr(GBytes) bytes = dc_project_serialize(project);
  gsize size;
  const char *text = g_bytes_get_data(bytes, &size);
  if (dc_project_check_size(text, size, error))
    return dc_file_write(path, text, size, error);
  g_autofree char *name = g_filename_display_name(path);
  g_prefix_error(error, "%s: ", name);
  return FALSE;
}
