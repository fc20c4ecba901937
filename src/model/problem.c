#include "model/problem.h"

#include <glib/gi18n.h>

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
  return dc_box_size(design->shape->bounds);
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
  dc_shape_unref(design->shape);
}

DcProblem *dc_problem_new(const DcShape *stone) {
  DcProblem *problem = g_atomic_rc_box_new0(DcProblem);
  problem->stone = dc_shape_ref(stone);
  problem->designs = g_array_new(FALSE, TRUE, sizeof(DcDesign));
  g_array_set_clear_func(problem->designs, clear_design);
  problem->pinned = dc_diamond_array_new();
  problem->rules = dc_rules_default();
  return problem;
}

DcProblem *dc_problem_copy(const DcProblem *problem) {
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
  dc_shape_unref(problem->stone);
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
    if (dc_problem_max_size(problem, i) < LEAST_SIZE * dc_box_size(problem->stone->bounds))
      return refuse(error, _("the largest size must be at least a millionth of the stone’s"));
  }
  return TRUE;
}

static gboolean is_remote(const DcShape *shape) {
  return dc_point_length(dc_box_centre(shape->bounds)) >
         MAX_REMOTENESS * dc_box_size(shape->bounds);
}

gboolean dc_problem_check(const DcProblem *problem, GError **error) {
  if (problem->designs->len == 0)
    return refuse(error, _("there is no diamond shape"));
  gboolean remote = is_remote(problem->stone), out_of_range = FALSE;
  for (guint i = 0; i < problem->designs->len; i++) {
    remote |= is_remote(dc_problem_design(problem, i)->shape);
    double price = dc_problem_design(problem, i)->price;
    if (!isfinite(price) || price <= 0)
      return refuse(error, _("a price must be above zero"));
    double area = problem->stone->area, exponent = problem->rules.value_exponent;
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

double dc_diamond_size(const DcDiamond *diamond, const DcProblem *problem) {
  return dc_design_size(dc_problem_design(problem, diamond->design)) * diamond->pose.scale;
}

double dc_diamond_area(const DcDiamond *diamond, const DcProblem *problem) {
  double scale = diamond->pose.scale;
  return dc_problem_design(problem, diamond->design)->shape->area * scale * scale;
}

double dc_diamond_value(const DcDiamond *diamond, const DcProblem *problem) {
  return dc_problem_design(problem, diamond->design)->price *
         pow(dc_diamond_area(diamond, problem), problem->rules.value_exponent);
}

double dc_diamonds_area(const GArray *diamonds, const DcProblem *problem) {
  double total = 0;
  for (guint i = 0; i < diamonds->len; i++)
    total += dc_diamond_area(&g_array_index(diamonds, DcDiamond, i), problem);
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
         dc_point_equal(a->pose.offset, b->pose.offset);
}
