/* The two lessons on a stone as half-planes: where that works, and where a notch defeats it. */
#include "app/teach/lessons/all.h"

#include "geometry/convex.h"
#include "geometry/validity.h"

#define CLIP_TOLERANCE 1e-9
#define LEAST_LOSS 5e-4
/* In pixels, at a scale of 1. */
#define BAND_WIDTH 9
#define NUMBER_DISTANCE 24

enum {
  PLAN_IN_HALF_PLANES,
  PLAN_IN_STONE,
};

/* normal · p <= limit */
typedef struct {
  DcPoint normal;
  double limit;
} HalfPlane;

static HalfPlane half_plane(DcRing ring, guint edge) {
  DcPoint backwards = dc_point_sub(ring.points[edge], dc_ring_next(ring, edge));
  DcPoint normal = dc_point_unit(dc_point_perp(backwards));
  return (HalfPlane){normal, dc_point_dot(normal, ring.points[edge])};
}

/* What the first `n` edges leave of a box; NULL where they leave nothing. */
static DcShape *intersect(DcRing ring, guint n, DcBox box) {
  g_autoptr(GArray) polygon = dc_convex_new_box(box);
  for (guint i = 0; i < n && polygon->len >= 3; i++) {
    HalfPlane side = half_plane(ring, i);
    dc_convex_clip(polygon, side.normal, side.limit, CLIP_TOLERANCE);
  }
  if (polygon->len < 3)
    return NULL;
  g_autoptr(DcShape) region = dc_shape_new_outline((DcPoint *)polygon->data, polygon->len);
  return dc_shape_validate(region, NULL, NULL) ? g_steal_pointer(&region) : NULL;
}

static DcShape *allowed_region(const DcShape *stone) {
  return intersect(stone->rings[0], stone->rings[0].n, stone->bounds);
}

static void compute(DcFindings *findings, const DcOptions *options, GCancellable *cancellable) {
  g_autoptr(DcShape) region = allowed_region(findings->problem->stone);
  if (!region)
    return;
  g_autoptr(DcProblem) problem = dc_problem_copy(findings->problem);
  dc_shape_unref(problem->stone);
  problem->stone = g_steal_pointer(&region);
  dc_findings_solve(findings, problem, options, cancellable);
  dc_findings_solve(findings, findings->problem, options, cancellable);
}

static DcBox visible_page(const DcPane *pane, double overhang) {
  DcPoint more = {overhang, overhang};
  return (DcBox){dc_view_unmap(&pane->view, dc_point_sub(pane->area.min, more)),
                 dc_view_unmap(&pane->view, dc_point_add(pane->area.max, more))};
}

/* The edge's whole line, hatched on the side that it forbids. */
static void draw_boundary(const DcPane *pane, DcRing ring, guint edge, gboolean stressed) {
  const DcPalette *palette = pane->palette;
  DcPoint normal = half_plane(ring, edge).normal;
  DcPoint reach = dc_point_scale(dc_point_perp(normal), 2 * dc_box_size(visible_page(pane, 0)));
  DcPoint band = dc_point_scale(normal, BAND_WIDTH * palette->scale / pane->view.zoom);
  DcPoint from = dc_point_sub(ring.points[edge], reach),
          to = dc_point_add(ring.points[edge], reach);
  DcPoint corners[] = {from, to, dc_point_add(to, band), dc_point_add(from, band)};
  dc_view_add_ring(&pane->view, pane->cr, (DcRing){corners, G_N_ELEMENTS(corners)});
  dc_mark_path(pane->cr, palette, DC_MARK_OUTSIDE, stressed ? 0.7 : 0.3);
  dc_pane_draw_line(pane, from, to, DC_MARK_GUIDE_LINE);
}

static void draw_region(const DcPane *pane, DcRing ring, guint n) {
  g_autoptr(DcShape) region = intersect(ring, n, visible_page(pane, BAND_WIDTH));
  if (region)
    dc_mark_shape(pane->cr, &pane->view, pane->palette, DC_MARK_FIT, region);
}

static guint edges_shown(const DcLessonScene *scene) {
  return (guint)lround(scene->dials[0]);
}

static void draw_convex(const DcLessonScene *scene, const DcPane *pane) {
  DcRing ring = scene->problem->stone->rings[0];
  guint n = edges_shown(scene);
  dc_pane_draw_stone(pane, scene);
  for (guint i = 0; i < n; i++)
    draw_boundary(pane, ring, i, i + 1 == n && n < ring.n);
  draw_region(pane, ring, n);
  if (n == ring.n)
    dc_pane_draw_plan(pane, dc_scene_plan(scene, PLAN_IN_HALF_PLANES));
  for (guint i = 0; i < n; i++) {
    DcPoint middle =
        dc_view_map(&pane->view, dc_point_lerp(ring.points[i], dc_ring_next(ring, i), 0.5));
    DcPoint away =
        dc_point_scale(half_plane(ring, i).normal, NUMBER_DISTANCE * pane->palette->scale);
    g_autofree char *number = g_strdup_printf("%u", i + 1);
    dc_pane_draw_label(pane, number, dc_point_add(middle, away), pane->palette->text);
  }
}

static gboolean is_reflex(DcRing ring, guint vertex) {
  return dc_point_cross(dc_point_sub(ring.points[vertex], dc_ring_previous(ring, vertex)),
                        dc_point_sub(dc_ring_next(ring, vertex), ring.points[vertex])) < 0;
}

static void draw_notched(const DcLessonScene *scene, const DcPane *pane) {
  DcRing ring = scene->problem->stone->rings[0];
  const DcPlan *best = dc_scene_plan(scene, PLAN_IN_STONE);
  dc_pane_draw_stone(pane, scene);
  for (guint i = 0; i < ring.n; i++)
    if (is_reflex(ring, i) || is_reflex(ring, (i + 1) % ring.n))
      draw_boundary(pane, ring, i, TRUE);
  draw_region(pane, ring, ring.n);
  dc_pane_draw_plan(pane, dc_scene_plan(scene, PLAN_IN_HALF_PLANES));
  if (best) {
    g_autoptr(DcShape) outline = dc_diamond_outline(dc_plan_diamond(best, 0), best->problem);
    dc_mark_shape(pane->cr, &pane->view, pane->palette, DC_MARK_BEST, outline);
  }
}

static char *describe_loss(const DcLessonScene *scene) {
  const DcPlan *cramped = dc_scene_plan(scene, PLAN_IN_HALF_PLANES);
  const DcPlan *best = dc_scene_plan(scene, PLAN_IN_STONE);
  if (!cramped || !best)
    return g_strdup(_("No point lies in every half-plane, so the model finds no diamond at all."));
  double kept = cramped->problem->stone->area / best->problem->stone->area;
  DcNumeral scale = dc_numeral(dc_plan_diamond(cramped, 0)->pose.scale);
  if (kept > 1 - LEAST_LOSS)
    return g_strdup_printf(_("The stone is convex, so its half-planes describe it exactly, and the "
                             "largest diamond in them has scale %s."),
                           scale.text);
  return g_strdup_printf(_("The half-planes keep only %s of the stone: the largest diamond in them "
                           "has scale %s, while the stone holds one of scale %s."),
                         dc_numeral_percent(kept).text, scale.text,
                         dc_numeral(dc_plan_diamond(best, 0)->pose.scale).text);
}

static char *describe_edge(const DcLessonScene *scene) {
  DcRing ring = scene->problem->stone->rings[0];
  guint n = edges_shown(scene);
  if (n == ring.n)
    return describe_loss(scene);
  HalfPlane side = half_plane(ring, n - 1);
  g_autofree char *inequality =
      g_strdup_printf("%s%.2f x %s %.2f y ≤ %s%.1f", side.normal.x < 0 ? "−" : "",
                      fabs(side.normal.x), side.normal.y < 0 ? "−" : "+", fabs(side.normal.y),
                      side.limit < 0 ? "−" : "", fabs(side.limit));
  /* Translators: the second %s is an inequality, such as 0.60 x + 0.80 y ≤ 52.0 */
  return g_strdup_printf(_("Edge %u asks of every vertex of the diamond that %s."), n, inequality);
}

static const DcPoint hexagon[] = {{28, 8}, {74, 4}, {102, 34}, {84, 68}, {34, 74}, {8, 42}};

const DcLesson dc_lesson_half_planes = {
    .title = N_("A Stone as Half-Planes"),
    .source = N_("Section 1.3, figure 2"),
    .text =
        N_("Each edge of a convex stone splits the plane in two. The stone is what lies on the "
           "inner side of them all:\n\n"
           "<i>a</i><sub>j</sub> <i>x</i> + <i>b</i><sub>j</sub> <i>y</i> ≤ <i>c</i><sub>j</sub> "
           "for every edge j.\n\n"
           "A diamond fits just when each of its vertices does. So “fits” becomes a short list "
           "of linear constraints, one for each vertex and edge."),
    .task = N_("Take the half-planes away and bring them back one by one. Then drag a corner "
               "inwards until the stone has a dent."),
    .stone = DC_LESSON_RING(hexagon),
    .diamond = DC_LESSON_RING(dc_lesson_gem),
    .dials = {{N_("Half-planes"), 1, G_N_ELEMENTS(hexagon), 1, .initial = G_N_ELEMENTS(hexagon)}},
    .key = {{{DC_MARK_FIT, N_("Inside every half-plane")},
             {DC_MARK_OUTSIDE, N_("Forbidden side")}}},
    .stops = {1, 2, 3, 4, 5, 6},
    .n_stops = 6,
    .compute = compute,
    .draw = draw_convex,
    .caption = describe_edge,
};

const DcLesson dc_lesson_notch = {
    .title = N_("Why a Notch Breaks It"),
    .source = N_("Section 3, figure 5"),
    .text =
        N_("Real stones have dents. A half-plane does not end where its edge does, so the two "
           "edges of a notch slice on through good stone.\n\n"
           "Asking for <i>every</i> half-plane leaves a small convex core, and a diamond that is "
           "too small. What we mean is weaker: each point must be inside <i>one or the other</i> "
           "edge of the notch. That choice takes a binary variable."),
    .task = N_("Drag the tip of the notch deeper, and then out until the stone is convex."),
    .stone = DC_LESSON_RING(dc_lesson_notched_stone),
    .diamond = DC_LESSON_RING(dc_lesson_gem),
    .key = {{{DC_MARK_FIT, N_("Inside every half-plane")},
             {DC_MARK_OUTSIDE, N_("Forbidden side")},
             {DC_MARK_BEST, N_("The true best")}}},
    .compute = compute,
    .draw = draw_notched,
    .caption = describe_loss,
};
