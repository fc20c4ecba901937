/* The lesson on scale against angle. */
#include "app/teach/lessons/all.h"

#define N_ANGLES 360 /* one a degree */
/* Peaks that differ by less than this part of their scale count as equally high. */
#define TIE 1e-4

static void compute(DcFindings *findings, const DcOptions *options, GCancellable *cancellable) {
  findings->poses = dc_solve_angle_profile(findings->problem, options, N_ANGLES, cancellable, NULL);
  if (findings->poses && findings->poses->len < N_ANGLES)
    g_clear_pointer(&findings->poses, g_array_unref);
}

static const DcPose *pose_at(const DcLessonScene *scene, int degrees) {
  return &g_array_index(scene->findings->poses, DcPose, (degrees + N_ANGLES) % N_ANGLES);
}

static double scale_at(const DcLessonScene *scene, int degrees) {
  return pose_at(scene, degrees)->scale;
}

static int chosen_angle(const DcLessonScene *scene) {
  return (int)lround(scene->dials[0]);
}

static gboolean is_peak(const DcLessonScene *scene, int degrees) {
  return scale_at(scene, degrees) > scale_at(scene, degrees - 1) &&
         scale_at(scene, degrees) >= scale_at(scene, degrees + 1);
}

static int best_angle(const DcLessonScene *scene) {
  int best = 0;
  for (int degrees = 1; degrees < N_ANGLES; degrees++)
    if (scale_at(scene, degrees) > scale_at(scene, best))
      best = degrees;
  return best;
}

/* Where one ends by always turning the way in which the diamond grows. */
static int climb(const DcLessonScene *scene, int degrees) {
  int way = scale_at(scene, degrees + 1) > scale_at(scene, degrees - 1) ? 1 : -1;
  while (scale_at(scene, degrees + way) > scale_at(scene, degrees))
    degrees = (degrees + way + N_ANGLES) % N_ANGLES;
  return degrees;
}

/* The highest peaks, from the lowest of them up to the best. */
static guint find_stops(const DcLessonScene *scene, double stops[DC_LESSON_MAX_STOPS]) {
  g_autoptr(GArray) peaks = dc_series_new();
  for (int degrees = 0; scene->findings->poses && degrees < N_ANGLES; degrees++)
    if (is_peak(scene, degrees))
      dc_series_add(peaks, degrees, scale_at(scene, degrees));
  DC_SORT_BY(peaks, DcPoint, y);
  guint n = MIN(peaks->len, DC_LESSON_MAX_STOPS);
  for (guint i = 0; i < n; i++)
    stops[i] = g_array_index(peaks, DcPoint, peaks->len - n + i).x;
  return n;
}

static DcShape *outline_at(const DcLessonScene *scene, int degrees) {
  return dc_shape_place(dc_problem_design(scene->findings->problem, 0)->shape,
                        pose_at(scene, degrees));
}

static void draw(const DcLessonScene *scene, const DcPane *pane) {
  dc_pane_draw_stone(pane, scene);
  if (!scene->findings || !scene->findings->poses)
    return;
  g_autoptr(DcShape) chosen = outline_at(scene, chosen_angle(scene));
  g_autoptr(DcShape) best = outline_at(scene, best_angle(scene));
  dc_paint_diamond(pane->cr, &pane->view, pane->palette, chosen, 0, 0);
  dc_mark_shape(pane->cr, &pane->view, pane->palette, DC_MARK_BEST, best);
}

static void plot(const DcLessonScene *scene, cairo_t *cr, const DcPalette *palette, DcBox area) {
  if (!scene->findings->poses)
    return;
  g_autoptr(GArray) series = dc_series_new();
  for (int degrees = 0; degrees <= N_ANGLES; degrees++)
    dc_series_add(series, degrees, scale_at(scene, degrees));
  DcBox range = dc_ring_bounds((DcRing){(DcPoint *)series->data, series->len});
  double padding = 0.1 * dc_box_height(range), top = range.max.y;
  range = (DcBox){{0, range.min.y - padding}, {N_ANGLES, top + padding}};
  DcChart chart = dc_chart_make(range, area, palette);
  DcKey key = {{{DC_MARK_VERTEX, _("Local optimum")}, {DC_MARK_ADDED, _("Global optimum")}}};

  dc_chart_draw_axes(&chart, cr, palette, _("Scale against angle"), &key);
  for (int degrees = 0; degrees <= N_ANGLES; degrees += 45) {
    g_autofree char *text = g_strdup_printf("%d°", degrees);
    dc_chart_draw_x_label(&chart, cr, palette, degrees, text);
  }
  dc_chart_draw_level(&chart, cr, palette, top);
  dc_chart_draw_line(&chart, cr, palette, DC_MARK_FIT_LINE, series, 1);
  dc_chart_draw_cursor(&chart, cr, palette, chosen_angle(scene));
  for (int degrees = 0; degrees < N_ANGLES; degrees++) {
    DcPoint point = g_array_index(series, DcPoint, degrees);
    if (is_peak(scene, degrees))
      dc_mark_point(cr, palette, point.y >= top * (1 - TIE) ? DC_MARK_ADDED : DC_MARK_VERTEX,
                    dc_chart_map(&chart, point), 1);
  }
  dc_mark_point(cr, palette, DC_MARK_FIT_DOT,
                dc_chart_map(&chart, g_array_index(series, DcPoint, chosen_angle(scene))), 1);
}

static double pick(const DcLessonScene *scene, const DcPalette *palette, DcBox area, double x) {
  DcChart chart = dc_chart_make((DcBox){{0, 0}, {N_ANGLES, 1}}, area, palette);
  return dc_chart_unmap_x(&chart, x);
}

static char *describe(const DcLessonScene *scene) {
  if (!scene->findings->poses)
    return g_strdup(_("This scene takes too long to compute."));
  int degrees = chosen_angle(scene), best = best_angle(scene), peak = climb(scene, degrees);
  double loss = 1 - scale_at(scene, peak) / scale_at(scene, best);
  DcNumeral angle = dc_numeral_angle(degrees), scale = dc_numeral(scale_at(scene, degrees));
  if (peak == degrees && loss <= TIE)
    return g_strdup_printf(_("At %s the scale is %s: no other whole degree does better."),
                           angle.text, scale.text);
  if (peak == degrees)
    return g_strdup_printf(
        _("At %s the scale is %s, a trap: turning either way shrinks the diamond, "
          "yet it is %s smaller than the best, at %s."),
        angle.text, scale.text, dc_numeral_percent(loss).text, dc_numeral_angle(best).text);
  if (loss <= TIE)
    return g_strdup_printf(
        _("At %s the scale is %s, and turning uphill from here reaches the best, "
          "at %s."),
        angle.text, scale.text, dc_numeral_angle(peak).text);
  return g_strdup_printf(_("At %s the scale is %s, and turning uphill from here gets stuck at %s, "
                           "%s short of the best."),
                         angle.text, scale.text, dc_numeral_angle(peak).text,
                         dc_numeral_percent(loss).text);
}

static const DcPoint stone[] = {{10, 14}, {88, 4}, {108, 30}, {62, 74}, {20, 52}};

const DcLesson dc_lesson_angle = {
    .title = N_("Scale Against Angle"),
    .source = N_("Section 1.3, figure 3"),
    .text =
        N_("Fix the angle <i>θ</i>, and the largest diamond in a convex stone is the answer to a "
           "linear program.\n\n"
           "Let it turn, and the best scale rises and falls as edges line up with edges. The "
           "curve has many peaks. A method that only climbs stops on the nearest, and cannot "
           "know that a higher one exists."),
    .task = N_("Drag along the plot to turn the diamond. Then move one corner of the stone until "
               "another peak becomes the highest."),
    .stone = DC_LESSON_RING(stone),
    .diamond = DC_LESSON_RING(dc_lesson_gem),
    .page = {{4, 0}, {114, 78}},
    .dials = {{N_("Angle θ"), 0, N_ANGLES - 1, 1, 122, .unit = "°"}},
    .key = {{{DC_MARK_BEST, N_("The true best")}}},
    .stops = {0, 90, 180, 270},
    .n_stops = 4,
    .find_stops = find_stops,
    .compute = compute,
    .draw = draw,
    .caption = describe,
    .plot = plot,
    .pick = pick,
};
