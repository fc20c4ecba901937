#include "model/problem.h"

#include <glib/gi18n.h>

#include "model/planes.h"

#define MAX_ANGLE 720
/* Further from the origin than this many times its size, rounding alone would break a fit. */
#define MAX_REMOTENESS 1e6
#define LEAST_SIZE 1e-6 /* of the stone's */
#define MAX_VALUE_EXPONENT 10
/* Values must be numbers from this part of the stone's area up. */
#define LEAST_AREA 1e-15
/* No corner of a round stands out further than this part of its radius. */
#define ROUNDNESS 2e-3

G_DEFINE_QUARK(dc - problem - error, dc_problem_error)

DcRules dc_rules_default(void) {
  return (DcRules){.angle_max = 360, .count = 1, .value_exponent = 1};
}

static gboolean refuse(GError **error, const char *message) {
  g_set_error_literal(error, DC_PROBLEM_ERROR, DC_PROBLEM_ERROR_RULES, message);
  return FALSE;
}

static gboolean is_length(double value) {
  return isfinite(value) && value >= 0;
}

gboolean dc_rules_check(const DcRules *rules, GError **error) {
  if (!(rules->angle_min >= -MAX_ANGLE && rules->angle_min <= rules->angle_max &&
        rules->angle_max <= MAX_ANGLE))
    return refuse(error, _("the angle range must run upwards, within -720 to 720 degrees"));
  if (rules->count < 1 || rules->count > DC_MAX_COUNT)
    return refuse(error, _("the number of diamonds must be from 1 to 10000"));
  if (!is_length(rules->kerf) || !is_length(rules->margin))
    return refuse(error, _("kerf and margin must be lengths of zero or more"));
  if (!is_length(rules->min_size) || !is_length(rules->max_size))
    return refuse(error, _("the smallest and largest size must be lengths of zero or more"));
  if (rules->max_size > 0 && rules->min_size > rules->max_size)
    return refuse(error, _("the smallest size is above the largest size"));
  if (!(rules->value_exponent > 0 && rules->value_exponent <= MAX_VALUE_EXPONENT))
    return refuse(error, _("the value exponent must be above 0 and at most 10"));
  return TRUE;
}

double dc_design_size(const DcDesign *design) {
  return design->solid ? dc_cuboid_size(design->solid->bounds) : dc_box_size(design->shape->bounds);
}

gboolean dc_design_is_round(const DcDesign *design) {
  DcRing ring = design->shape->rings[0];
  DcPoint centre = dc_ring_centroid(ring);
  double radius = dc_point_distance(ring.points[dc_ring_furthest(ring, centre)], centre);
  for (guint i = 0; i < ring.n; i++)
    if (dc_segment_distance(ring.points[i], dc_ring_next(ring, i), centre) <
        radius * (1 - ROUNDNESS))
      return FALSE;
  return TRUE;
}

GArray *dc_diamond_array_new(void) {
  return g_array_new(FALSE, TRUE, sizeof(DcDiamond));
}

void dc_diamonds_number(GArray *diamonds, const DcProblem *problem) {
  guint end = diamonds->len;
  for (guint i = problem->pinned->len; i-- > 0;) {
    DcDiamond pin = g_array_index(diamonds, DcDiamond, i);
    pin.number = g_array_index(problem->pinned, DcDiamond, i).number;
    end = CLAMP(pin.number, i + 1, end) - 1;
    g_array_insert_val(g_array_remove_index(diamonds, i), end, pin);
  }
}

static void clear_design(gpointer data) {
  DcDesign *design = data;
  g_free(design->name);
  g_clear_pointer(&design->shape, dc_shape_unref);
  g_clear_pointer(&design->solid, dc_mesh_unref);
}

DcProblem *dc_problem_new(const DcShape *stone) {
  DcProblem *problem = g_atomic_rc_box_new0(DcProblem);
  problem->stone = stone ? dc_shape_ref(stone) : NULL;
  problem->designs = g_array_new(FALSE, TRUE, sizeof(DcDesign));
  g_array_set_clear_func(problem->designs, clear_design);
  problem->pinned = dc_diamond_array_new();
  problem->rules = dc_rules_default();
  return problem;
}

DcProblem *dc_problem_new_solid(const DcMesh *rough, double density) {
  DcProblem *problem = dc_problem_new(NULL);
  problem->rough = dc_mesh_ref(rough);
  problem->density = density;
  return problem;
}

DcProblem *dc_problem_copy(const DcProblem *problem) {
  g_return_val_if_fail(problem->stone != NULL, NULL);
  DcProblem *copy = dc_problem_new(problem->stone);
  for (guint i = 0; i < problem->designs->len; i++) {
    const DcDesign *design = dc_problem_design(problem, i);
    DcDesign *added = dc_problem_add_design(copy, design->name, design->shape, design->price);
    added->size = design->size;
    added->most = design->most;
  }
  g_array_append_vals(copy->pinned, problem->pinned->data, problem->pinned->len);
  copy->rules = problem->rules;
  return copy;
}

DcProblem *dc_problem_ref(const DcProblem *problem) {
  return g_atomic_rc_box_acquire((DcProblem *)problem);
}

static void clear_problem(gpointer data) {
  DcProblem *problem = data;
  g_clear_pointer(&problem->stone, dc_shape_unref);
  g_clear_pointer(&problem->rough, dc_mesh_unref);
  g_array_unref(problem->designs);
  g_array_unref(problem->pinned);
}

void dc_problem_unref(DcProblem *problem) {
  g_atomic_rc_box_release_full(problem, clear_problem);
}

DcDesign *dc_problem_add_design(DcProblem *problem, const char *name, const DcShape *shape,
                                double price) {
  DcDesign design = {g_strdup(name),
                     shape->n_rings == 1 ? dc_shape_ref(shape) : dc_shape_new(shape->rings, 1),
                     .price = price};
  g_array_append_val(problem->designs, design);
  return &g_array_index(problem->designs, DcDesign, problem->designs->len - 1);
}

DcDesign *dc_problem_add_gem(DcProblem *problem, const char *name, const DcMesh *solid,
                             double price) {
  DcDesign design = {g_strdup(name), .price = price, .solid = dc_mesh_ref(solid)};
  g_array_append_val(problem->designs, design);
  return &g_array_index(problem->designs, DcDesign, problem->designs->len - 1);
}

double dc_problem_min_size(const DcProblem *problem, guint design) {
  double own = dc_problem_design(problem, design)->size;
  return own > 0 ? own : problem->rules.min_size;
}

double dc_problem_max_size(const DcProblem *problem, guint design) {
  double own = dc_problem_design(problem, design)->size;
  return own > 0 ? own : problem->rules.max_size > 0 ? problem->rules.max_size : INFINITY;
}

guint dc_diamonds_count(const GArray *diamonds, guint design) {
  guint n = 0;
  for (guint i = 0; i < diamonds->len; i++)
    n += g_array_index(diamonds, DcDiamond, i).design == design;
  return n;
}

guint dc_problem_allowance(const DcProblem *problem, guint design, const GArray *diamonds) {
  guint most = dc_problem_design(problem, design)->most;
  if (!(dc_problem_design(problem, design)->price > 0))
    return 0;
  return most == 0 ? G_MAXUINT : most - (guint)fmin(most, dc_diamonds_count(diamonds, design));
}

gboolean dc_problem_is_order(const DcProblem *problem) {
  for (guint i = 0; i < problem->designs->len; i++)
    if (dc_problem_design(problem, i)->size > 0 || dc_problem_design(problem, i)->most > 0)
      return TRUE;
  return FALSE;
}

gboolean dc_problem_has_fixed_sizes(const DcProblem *problem) {
  for (guint i = 0; i < problem->designs->len; i++)
    if (dc_problem_design(problem, i)->price > 0 &&
        dc_problem_min_size(problem, i) < dc_problem_max_size(problem, i))
      return FALSE;
  return TRUE;
}

static gboolean check_sizes(const DcProblem *problem, GError **error) {
  for (guint i = 0; i < problem->designs->len; i++) {
    const DcDesign *design = dc_problem_design(problem, i);
    if (!is_length(design->size))
      return refuse(error, _("a stock size must be a length above zero"));
    if (problem->rules.fill && dc_problem_min_size(problem, i) == 0 && design->most == 0)
      return refuse(error, _("“as many as fit” needs a smallest size"));
    if (dc_problem_max_size(problem, i) < LEAST_SIZE * (problem->rough
                                                            ? dc_cuboid_size(problem->rough->bounds)
                                                            : dc_box_size(problem->stone->bounds)))
      return refuse(error, _("the largest size must be at least a millionth of the stone’s"));
  }
  return TRUE;
}

static gboolean is_remote(const DcShape *shape, const DcMesh *solid) {
  return solid ? dc_vector_length(dc_cuboid_centre(solid->bounds)) >
                     MAX_REMOTENESS * dc_cuboid_size(solid->bounds)
               : dc_point_length(dc_box_centre(shape->bounds)) >
                     MAX_REMOTENESS * dc_box_size(shape->bounds);
}

static gboolean check_solid(const DcProblem *problem, GError **error) {
  const DcRules *rules = &problem->rules;
  if (!(problem->density >= DC_LEAST_DENSITY && problem->density <= DC_MOST_DENSITY))
    return refuse(error, _("the density must be from 0.1 to 25 grams a cubic centimetre"));
  if (!(problem->rough->volume > 0))
    return refuse(error, _("the inclusions leave nothing of the stone"));
  if (rules->mirror)
    return refuse(
        error, _("a solid gem cannot be mirrored; offer its mirror image as a shape of its own"));
  if (rules->angle_max - rules->angle_min < 360)
    return refuse(error, _("a solid gem turns freely; limits on the angle apply to flat stones"));
  if (problem->pinned->len > 0)
    return refuse(error, _("gems cannot be pinned in a solid stone"));
  if (rules->count > DC_MAX_GEMS && !rules->fill)
    return refuse(error, _("a solid stone can be planned for at most 32 gems"));
  for (guint i = 0; rules->equal && i < problem->designs->len; i++)
    if (dc_problem_design(problem, i)->size > 0)
      return refuse(error,
                    _("in a solid stone, equal sizes and stock sizes cannot be used together"));
  return TRUE;
}

gboolean dc_problem_check(const DcProblem *problem, GError **error) {
  if (problem->designs->len == 0)
    return refuse(error, _("there is no diamond shape"));
  if (problem->rough && !check_solid(problem, error))
    return FALSE;
  gboolean remote = is_remote(problem->stone, problem->rough), out_of_range = FALSE;
  for (guint i = 0; i < problem->designs->len; i++) {
    remote |= is_remote(dc_problem_design(problem, i)->shape, dc_problem_design(problem, i)->solid);
    double price = dc_problem_design(problem, i)->price;
    if (!isfinite(price) || price <= 0)
      return refuse(error, _("a price must be above zero"));
    double area = problem->rough ? dc_carats(problem->rough->volume, problem->density)
                                 : problem->stone->area,
           exponent = problem->rules.value_exponent;
    if (!isfinite(price * pow(area, exponent) * 2 * pow(DC_MAX_COUNT, fmax(0, 1 - exponent))) ||
        price * pow(area * LEAST_AREA, exponent) < DBL_MIN)
      out_of_range = TRUE;
  }
  if (remote)
    return refuse(error, _("an outline lies over a million times its size from the origin, too far "
                           "for an exact plan: move it nearer"));
  if (!dc_rules_check(&problem->rules, error) || !check_sizes(problem, error))
    return FALSE;
  return !out_of_range || refuse(error, _("the price is too large or too small: with this value "
                                          "exponent, a diamond’s value could not be worked out"));
}

DcShape *dc_diamond_outline(const DcDiamond *diamond, const DcProblem *problem) {
  return dc_shape_place(dc_problem_design(problem, diamond->design)->shape, &diamond->pose);
}

DcMesh *dc_diamond_solid(const DcDiamond *diamond, const DcProblem *problem) {
  return dc_mesh_place(dc_problem_design(problem, diamond->design)->solid, diamond->pose.scale,
                       &diamond->motion);
}

double dc_diamond_size(const DcDiamond *diamond, const DcProblem *problem) {
  return dc_design_size(dc_problem_design(problem, diamond->design)) * diamond->pose.scale;
}

double dc_diamond_area(const DcDiamond *diamond, const DcProblem *problem) {
  double scale = diamond->pose.scale;
  return dc_problem_design(problem, diamond->design)->shape->area * scale * scale;
}

DcVector dc_gem_sides(const DcDiamond *diamond, const DcProblem *problem) {
  DcVector sides = dc_cuboid_sides(dc_problem_design(problem, diamond->design)->solid->bounds);
  return dc_vector_scale((DcVector){fmax(sides.x, sides.y), fmin(sides.x, sides.y), sides.z},
                         diamond->pose.scale);
}

double dc_diamond_volume(const DcDiamond *diamond, const DcProblem *problem) {
  return dc_problem_design(problem, diamond->design)->solid->volume * pow(diamond->pose.scale, 3);
}

double dc_problem_most_volume(const DcProblem *problem, double scale) {
  double most = 0;
  for (guint i = 0; i < problem->designs->len; i++)
    most = fmax(most, dc_problem_design(problem, i)->solid->volume * pow(scale, 3));
  return most;
}

double dc_diamond_yield(const DcDiamond *diamond, const DcProblem *problem) {
  return problem->rough ? dc_diamond_volume(diamond, problem) / problem->rough->volume
                        : dc_diamond_area(diamond, problem) / problem->stone->area;
}

double dc_diamond_value(const DcDiamond *diamond, const DcProblem *problem) {
  double amount = problem->rough ? dc_carats(dc_diamond_volume(diamond, problem), problem->density)
                                 : dc_diamond_area(diamond, problem);
  return dc_problem_design(problem, diamond->design)->price *
         pow(amount, problem->rules.value_exponent);
}

double dc_diamonds_area(const GArray *diamonds, const DcProblem *problem) {
  double total = 0;
  for (guint i = 0; i < diamonds->len; i++)
    total += dc_diamond_area(&g_array_index(diamonds, DcDiamond, i), problem);
  return total;
}

double dc_diamonds_yield(const GArray *diamonds, const DcProblem *problem) {
  if (!problem->rough)
    return dc_diamonds_area(diamonds, problem) / problem->stone->area;
  double total = 0;
  for (guint i = 0; i < diamonds->len; i++)
    total += dc_diamond_yield(&g_array_index(diamonds, DcDiamond, i), problem);
  return total;
}

double dc_diamonds_value(const GArray *diamonds, const DcProblem *problem) {
  double total = 0;
  for (guint i = 0; i < diamonds->len; i++)
    total += dc_diamond_value(&g_array_index(diamonds, DcDiamond, i), problem);
  return total;
}

gboolean dc_diamond_equal(const DcDiamond *a, const DcDiamond *b) {
  return a->design == b->design && a->pose.scale == b->pose.scale &&
         a->pose.angle == b->pose.angle && !a->pose.mirrored == !b->pose.mirrored &&
         dc_point_equal(a->pose.offset, b->pose.offset) && a->motion.turn.w == b->motion.turn.w &&
         dc_vector_distance(a->motion.turn.v, b->motion.turn.v) == 0 &&
         dc_vector_distance(a->motion.offset, b->motion.offset) == 0;
}
