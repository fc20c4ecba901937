#include "support/plans.h"

#include "geometry/overlay.h"
#include "model/verify.h"

/* As parts of the stone's size, and of its area. */
#define LENGTH_SLACK 1e-9
#define AREA_SLACK 1e-8

static double total_area(GPtrArray *shapes) {
  double area = 0;
  for (guint i = 0; i < shapes->len; i++)
    area += ((const DcShape *)shapes->pdata[i])->area;
  g_ptr_array_unref(shapes);
  return area;
}

static double vertices_to_edges(DcRing vertices, DcRing edges) {
  double least = INFINITY;
  for (guint i = 0; i < vertices.n; i++)
    for (guint j = 0; j < edges.n; j++)
      least = fmin(
          least, dc_segment_distance(edges.points[j], dc_ring_next(edges, j), vertices.points[i]));
  return least;
}

/* For rings that do not cross. */
static double ring_distance(DcRing a, DcRing b) {
  return fmin(vertices_to_edges(a, b), vertices_to_edges(b, a));
}

static void assert_fit(const GArray *diamonds, const DcProblem *problem) {
  const DcShape *stone = problem->stone;
  double slack = LENGTH_SLACK * dc_box_size(stone->bounds);
  g_autoptr(GPtrArray) earlier = dc_shape_array_new();
  for (guint i = 0; i < diamonds->len; i++) {
    DcShape *outline = dc_diamond_outline(&g_array_index(diamonds, DcDiamond, i), problem);
    g_assert_cmpfloat(total_area(dc_shape_difference(outline, stone)), <, AREA_SLACK * stone->area);
    for (guint r = 0; r < stone->n_rings; r++)
      g_assert_cmpfloat(ring_distance(outline->rings[0], stone->rings[r]), >=,
                        problem->rules.margin - slack);
    for (guint j = 0; j < earlier->len; j++) {
      const DcShape *other = earlier->pdata[j];
      if (!dc_box_near(outline->bounds, other->bounds, problem->rules.kerf))
        continue;
      g_assert_cmpfloat(outline->area - total_area(dc_shape_difference(outline, other)), <,
                        AREA_SLACK * stone->area);
      g_assert_cmpfloat(ring_distance(outline->rings[0], other->rings[0]), >=,
                        problem->rules.kerf - slack);
    }
    g_ptr_array_add(earlier, outline);
  }
}

static void assert_same_pose(const DcDiamond *a, const DcDiamond *b) {
  g_assert_cmpuint(a->design, ==, b->design);
  g_assert_cmpfloat(a->pose.scale, ==, b->pose.scale);
  g_assert_cmpfloat(a->pose.angle, ==, b->pose.angle);
  g_assert_true(dc_point_equal(a->pose.offset, b->pose.offset));
  g_assert_cmpint(a->pose.mirrored, ==, b->pose.mirrored);
}

void dc_test_assert_same_diamonds(const GArray *a, const GArray *b) {
  g_assert_cmpuint(a->len, ==, b->len);
  for (guint i = 0; i < a->len; i++)
    assert_same_pose(&g_array_index(a, DcDiamond, i), &g_array_index(b, DcDiamond, i));
}

/* Each cut parts just the diamonds of one piece, until all are alone. */
static void assert_sawn(const DcPlan *plan) {
  const DcSawing *sawing = dc_plan_sawing(plan);
  guint n = plan->diamonds->len;
  g_assert_cmpuint(sawing->cuts->len, ==, MAX(n, 1) - 1);
  g_autofree guint *piece = g_new0(guint, n);
  double room =
      plan->problem->rules.kerf / 2 - 2 * LENGTH_SLACK * dc_box_size(plan->problem->stone->bounds);
  for (guint k = 0; k < sawing->cuts->len; k++) {
    const DcSawCut *cut = dc_sawing_cut(sawing, k);
    guint own = piece[sawing->diamonds[cut->first]], sides[2] = {0, 0};
    for (guint i = 0; i < n; i++) {
      if (piece[i] != own)
        continue;
      g_autoptr(DcShape) outline = dc_diamond_outline(dc_plan_diamond(plan, i), plan->problem);
      gboolean above = dc_ring_beyond(outline->rings[0], cut->normal, cut->distance) > -room;
      double sign = above ? -1 : 1;
      g_assert_cmpfloat(dc_ring_beyond(outline->rings[0], dc_point_scale(cut->normal, sign),
                                       cut->distance * sign),
                        <=, -room);
      piece[i] = above ? k + 1 : own;
      sides[above]++;
    }
    g_assert_true(sides[0] > 0 && sides[1] > 0);
  }
}

void dc_test_assert_sound(const DcPlan *plan) {
  const DcProblem *problem = plan->problem;
  assert_fit(plan->diamonds, problem);
  g_assert_true(dc_diamonds_verify(plan->diamonds, problem, NULL));
  if (problem->rules.saw)
    assert_sawn(plan);
  for (guint i = 0; i < problem->designs->len; i++)
    if (dc_problem_design(problem, i)->most > 0)
      g_assert_cmpuint(dc_diamonds_count(plan->diamonds, i), <=,
                       dc_problem_design(problem, i)->most);
  g_assert_cmpuint(plan->diamonds->len, >=, problem->pinned->len);
  if (!problem->rules.fill)
    g_assert_cmpuint(plan->diamonds->len, <=, MAX(problem->rules.count, problem->pinned->len));
  for (guint i = 0; i < plan->diamonds->len; i++) {
    const DcDiamond *diamond = dc_plan_diamond(plan, i);
    g_assert_cmpint(diamond->pinned, ==, i < problem->pinned->len);
    g_assert_cmpfloat(diamond->pose.scale, <=, plan->scale_bound * (1 + LENGTH_SLACK));
    double stock = dc_problem_design(problem, diamond->design)->size;
    if (diamond->pinned)
      assert_same_pose(diamond, &g_array_index(problem->pinned, DcDiamond, i));
    else if (stock > 0)
      g_assert_cmpfloat_with_epsilon(dc_diamond_size(diamond, problem), stock, 1e-8 * stock);
  }
  double value = dc_diamonds_value(plan->diamonds, problem);
  g_assert_cmpfloat(value, <=, plan->value_bound);
  if (plan->greedy)
    g_assert_cmpfloat(value, >=, dc_diamonds_value(plan->greedy, problem));
  g_assert_cmpint(plan->status == DC_STATUS_NO_FIT, ==, plan->diamonds->len == 0);
}

typedef struct {
  const DcProblem *problem;
  GCancellable *cancellable;
  guint improvements_left;
  guint steps;
  guint count;
  double value;
} Watch;

static void watch_iterate(const DcIterate *iterate, gpointer data) {
  Watch *watch = data;
  g_assert_cmpuint(iterate->step, ==, watch->steps++);
  if (iterate->kind != DC_ITERATE_PROGRESS || iterate->best->len < 2)
    return;
  g_autoptr(GArray) diamonds = g_array_copy(iterate->settled);
  g_array_append_vals(diamonds, iterate->best->data, iterate->best->len);
  assert_fit(diamonds, watch->problem);
  double value = dc_diamonds_value(diamonds, watch->problem);
  g_assert_true(diamonds->len > watch->count || value >= watch->value);
  watch->count = diamonds->len;
  watch->value = value;
  if (--watch->improvements_left == 0)
    g_cancellable_cancel(watch->cancellable);
}

DcPlan *dc_test_solve(const DcProblem *problem, const DcOptions *options, guint improvements) {
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(GError) error = NULL;
  Watch watch = {problem, cancellable, improvements > 0 ? improvements : G_MAXUINT, 0, 0, 0};
  DcPlan *plan = dc_solve(problem, options, cancellable, watch_iterate, &watch, &error);
  g_assert_no_error(error);
  dc_test_assert_sound(plan);
  return plan;
}
