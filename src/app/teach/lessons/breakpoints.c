/* The lesson on the piecewise-linear objective, and the bound (16) that its breakpoints give. */
#include "app/teach/lessons/all.h"

#define WIDTH_STEP 0.5
#define N_WIDTHS 8
#define CURVE_POINTS 64
#define PLAN_EXACT 0 /* the plan at index i has breakpoints i steps apart */

static void prepare(DcRules *rules, DcOptions *options, const double *dials) {
  options->method = DC_METHOD_VERTEX_ADDITION;
  options->breakpoint_width = dials[0];
}

static void compute(DcFindings *findings, const DcOptions *options, GCancellable *cancellable) {
  for (guint i = 0; i <= N_WIDTHS; i++) {
    DcOptions each = *options;
    each.method = i == PLAN_EXACT ? DC_METHOD_SEARCH : DC_METHOD_VERTEX_ADDITION;
    each.breakpoint_width = i * WIDTH_STEP;
    each.time_limit /= N_WIDTHS;
    dc_findings_solve(findings, findings->problem, &each, cancellable);
  }
}

static guint chosen_index(const DcLessonScene *scene) {
  return (guint)lround(scene->dials[0] / WIDTH_STEP);
}

/* NULL where the run gave no bound. */
static const DcPlan *bounded_plan(const DcLessonScene *scene, guint index) {
  const DcPlan *plan = dc_scene_plan(scene, index);
  return plan && plan->z > 0 ? plan : NULL;
}

static double squared_scale(const DcPlan *plan) {
  return pow(dc_plan_diamond(plan, 0)->pose.scale, 2);
}

static void draw(const DcLessonScene *scene, const DcPane *pane) {
  const DcPlan *exact = dc_scene_plan(scene, PLAN_EXACT);
  dc_pane_draw_stone(pane, scene);
  dc_pane_draw_plan(pane, dc_scene_plan(scene, chosen_index(scene)));
  if (exact) {
    g_autoptr(DcShape) outline = dc_diamond_outline(dc_plan_diamond(exact, 0), exact->problem);
    dc_mark_shape(pane->cr, &pane->view, pane->palette, DC_MARK_BEST, outline);
  }
}

static DcBox half_of(DcBox area, int half) {
  double width = dc_box_width(area) / 2;
  return (DcBox){{area.min.x + half * width, area.min.y},
                 {area.min.x + (half + 1) * width, area.max.y}};
}

static void label_wholes(const DcChart *chart, cairo_t *cr, const DcPalette *palette) {
  for (int x = (int)ceil(chart->range.min.x); x <= chart->range.max.x; x++) {
    g_autofree char *text = g_strdup_printf("%d", x);
    dc_chart_draw_x_label(chart, cr, palette, x, text);
  }
}

static void plot_chords(double width, cairo_t *cr, const DcPalette *palette, DcBox area) {
  double end = N_WIDTHS * WIDTH_STEP;
  DcChart chart = dc_chart_make((DcBox){{0, 0}, {end, end * end}}, area, palette);
  DcKey key = {{{DC_MARK_FIT_LINE, _("Exact")}, {DC_MARK_BOUND_LINE, _("Chords")}}};
  g_autoptr(GArray) curve = dc_series_new();
  g_autoptr(GArray) chords = dc_series_new();
  for (int i = 0; i <= CURVE_POINTS; i++)
    dc_series_add(curve, end * i / CURVE_POINTS, pow(end * i / CURVE_POINTS, 2));
  for (int i = 0; (i - 1) * width < end; i++)
    dc_series_add(chords, i * width, pow(i * width, 2));

  dc_chart_draw_axes(&chart, cr, palette, _("β² against β"), &key);
  label_wholes(&chart, cr, palette);
  dc_chart_draw_line(&chart, cr, palette, DC_MARK_FIT_LINE, curve, 1);
  dc_chart_draw_line(&chart, cr, palette, DC_MARK_BOUND_LINE, chords, 1);
  for (int i = 0; i * width <= end; i++)
    dc_mark_point(cr, palette, DC_MARK_VERTEX,
                  dc_chart_map(&chart, g_array_index(chords, DcPoint, i)), 1);
}

static DcChart make_bounds_chart(const DcLessonScene *scene, const DcPalette *palette, DcBox area) {
  DcBox range = DC_BOX_EMPTY;
  for (guint i = 1; i <= N_WIDTHS; i++) {
    const DcPlan *plan = bounded_plan(scene, i);
    if (plan)
      range = dc_box_add(dc_box_add(range, (DcPoint){0, plan->z_low}), (DcPoint){0, plan->z});
  }
  if (!isfinite(range.min.y))
    range = (DcBox){{0, 0}, {0, 1}};
  double padding = 0.06 * dc_box_height(range);
  range = (DcBox){{WIDTH_STEP / 2, range.min.y - padding},
                  {(N_WIDTHS + 0.5) * WIDTH_STEP, range.max.y + padding}};
  return dc_chart_make(range, half_of(area, 1), palette);
}

static void plot(const DcLessonScene *scene, cairo_t *cr, const DcPalette *palette, DcBox area) {
  const DcPlan *exact = dc_scene_plan(scene, PLAN_EXACT);
  DcChart chart = make_bounds_chart(scene, palette, area);
  DcKey key = {{{DC_MARK_GUIDE_LINE, "z*"}}};
  plot_chords(scene->dials[0], cr, palette, half_of(area, 0));
  dc_chart_draw_axes(&chart, cr, palette, _("Bounds against b"), &key);
  label_wholes(&chart, cr, palette);
  for (guint i = 1; i <= N_WIDTHS; i++) {
    const DcPlan *plan = bounded_plan(scene, i);
    if (!plan)
      continue;
    DcPoint top = dc_chart_map(&chart, (DcPoint){(i - 0.25) * WIDTH_STEP, plan->z});
    DcPoint bottom = dc_chart_map(&chart, (DcPoint){(i + 0.25) * WIDTH_STEP, plan->z_low});
    cairo_rectangle(cr, top.x, top.y, bottom.x - top.x, bottom.y - top.y);
    dc_mark_path(cr, palette, DC_MARK_RELAXED, i == chosen_index(scene) ? 1 : 0.45);
  }
  dc_chart_draw_cursor(&chart, cr, palette, scene->dials[0]);
  if (exact)
    dc_chart_draw_level(&chart, cr, palette, squared_scale(exact));
}

static double pick(const DcLessonScene *scene, const DcPalette *palette, DcBox area, double x) {
  DcChart chart = make_bounds_chart(scene, palette, area);
  return x < chart.area.min.x ? NAN : dc_chart_unmap_x(&chart, x);
}

static char *describe(const DcLessonScene *scene) {
  const DcPlan *plan = bounded_plan(scene, chosen_index(scene));
  const DcPlan *exact = dc_scene_plan(scene, PLAN_EXACT);
  if (!plan || !exact)
    return g_strdup(_("This scene takes too long to compute."));
  return g_strdup_printf(
      _("With b = %.1f the model proves %s ≤ z* ≤ %s; the true z* is %s, and the "
        "diamond found has s² = %s."),
      scene->dials[0], dc_numeral(plan->z_low).text, dc_numeral(plan->z).text,
      dc_numeral(squared_scale(exact)).text, dc_numeral(squared_scale(plan)).text);
}

static const DcPoint stone[] = {{6, 8}, {38, 2}, {50, 16}, {34, 36}, {10, 30}};

const DcLesson dc_lesson_breakpoints = {
    .title = N_("Breakpoints and the Bound"),
    .source = N_("Section 2.3, equation 16"),
    .text = N_("The objective is the squared scale, <i>β</i>² + (<i>ŝ</i> − <i>β</i>)². To make it "
               "linear, each "
               "square is replaced by chords between breakpoints <i>b</i> apart.\n\n"
               "A chord lies above its parabola, by <i>b</i>²/4 at most. So the model’s value "
               "<i>z</i> traps the true optimum:\n\n"
               "<i>z</i> − <i>b</i>²/2 ≤ <i>z</i>* ≤ <i>z</i>.\n\n"
               "This bounds the <i>square</i> of the scale. Halving <i>b</i> quarters the doubt, "
               "and doubles the number of chords."),
    .task =
        N_("Narrow b and watch the bounds close on z*. Find a width at which the model picks the "
           "wrong diamond."),
    .stone = DC_LESSON_RING(stone),
    .diamond = DC_LESSON_RING(dc_lesson_gem),
    .page = {{3, 0}, {53, 38}},
    .dials = {{N_("Breakpoint width b"), WIDTH_STEP, N_WIDTHS *WIDTH_STEP, WIDTH_STEP, 2,
               .decimals = 1}},
    .key = {{{DC_MARK_BEST, N_("The true best")}}},
    .stops = {4, 2, 1, 0.5},
    .n_stops = 4,
    .prepare = prepare,
    .compute = compute,
    .draw = draw,
    .caption = describe,
    .plot = plot,
    .pick = pick,
};
