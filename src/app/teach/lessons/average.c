/* The lesson on turning a diamond by a weighted average of two fixed ones. */
#include "app/teach/lessons/all.h"

#define CURVE_POINTS 50
#define LABEL_DISTANCE 18 /* pixels, at a scale of 1 */

enum {
  ALPHA,
  PHI,
};

/* Equation (8) multiplies every vertex by this complex number: its angle is the turn, and its
 * length is the factor f of (13). */
static DcPoint blend(double alpha, double phi) {
  return dc_point_lerp(dc_point_polar(1, dc_radians(phi)), (DcPoint){1, 0}, alpha);
}

static DcPose pose_of(DcPoint factor) {
  return (DcPose){dc_point_length(factor), .angle = dc_degrees(atan2(factor.y, factor.x))};
}

static DcPoint outermost(DcRing ring) {
  DcPoint tip = ring.points[0];
  for (guint i = 1; i < ring.n; i++)
    if (dc_point_length(ring.points[i]) > dc_point_length(tip))
      tip = ring.points[i];
  return tip;
}

static void draw_fixed(const DcPane *pane, const DcShape *diamond, DcPoint factor,
                       const char *label) {
  DcPose pose = pose_of(factor);
  g_autoptr(DcShape) outline = dc_shape_place(diamond, &pose);
  DcPoint tip = dc_point_turn(outermost(diamond->rings[0]), factor);
  dc_pane_draw_line(pane, (DcPoint){0, 0}, tip, DC_MARK_GUIDE_LINE);
  dc_mark_shape(pane->cr, &pane->view, pane->palette, DC_MARK_RELAXED, outline);
  dc_pane_draw_label(pane, label, dc_view_map(&pane->view, dc_ring_centroid(outline->rings[0])),
                     pane->palette->text);
}

static void draw_arc(const DcPane *pane, double radius, double from, double degrees, DcMark mark) {
  cairo_new_path(pane->cr);
  cairo_arc(pane->cr, pane->view.origin.x, pane->view.origin.y, radius, from,
            from + dc_radians(degrees));
  dc_mark_path(pane->cr, pane->palette, mark, 1);
}

static void draw_angle(const DcPane *pane, double radius, double from, double degrees,
                       const char *name) {
  double scale = pane->palette->scale;
  DcPoint place =
      dc_point_polar(radius + 0.6 * LABEL_DISTANCE * scale, from + dc_radians(degrees / 2));
  draw_arc(pane, radius, from, degrees, DC_MARK_GUIDE_LINE);
  dc_pane_draw_label(pane, name, dc_point_add(pane->view.origin, place), pane->palette->text);
}

static void draw(const DcLessonScene *scene, const DcPane *pane) {
  const DcShape *diamond = dc_scene_diamond(scene);
  DcRing ring = diamond->rings[0];
  double phi = scene->dials[PHI], scale = pane->palette->scale;
  DcPoint turned = blend(0, phi), factor = blend(scene->dials[ALPHA], phi), tip = outermost(ring);
  DcPose pose = pose_of(factor);
  double start = atan2(tip.y, tip.x);
  g_autoptr(DcShape) average = dc_shape_place(diamond, &pose);

  draw_arc(pane, dc_point_length(tip) * pane->view.zoom, start, phi, DC_MARK_BEST);
  draw_fixed(pane, diamond, blend(1, phi), "α = 1");
  draw_fixed(pane, diamond, turned, "α = 0");
  dc_paint_diamond(pane->cr, &pane->view, pane->palette, average, 0, 0);
  dc_pane_draw_line(pane, (DcPoint){0, 0}, dc_point_turn(tip, factor), DC_MARK_GUIDE_LINE);
  for (guint i = 0; i < ring.n; i++) {
    DcPoint vertex = ring.points[i];
    dc_pane_draw_line(pane, vertex, dc_point_turn(vertex, turned), DC_MARK_GUIDE_LINE);
    dc_mark_point(pane->cr, pane->palette, DC_MARK_CARRIED,
                  dc_view_map(&pane->view, dc_point_turn(vertex, factor)), 1);
  }
  draw_angle(pane, 1.2 * LABEL_DISTANCE * scale, start, phi, "φ");
  draw_angle(pane, 3 * LABEL_DISTANCE * scale, start, pose.angle, "θ");
  dc_mark_point(pane->cr, pane->palette, DC_MARK_VERTEX, pane->view.origin, 1);
}

static DcChart make_chart(const DcPalette *palette, DcBox area) {
  return dc_chart_make((DcBox){{0, 0.3}, {1, 1.04}}, area, palette);
}

static void plot(const DcLessonScene *scene, cairo_t *cr, const DcPalette *palette, DcBox area) {
  DcChart chart = make_chart(palette, area);
  double alpha = scene->dials[ALPHA], phi = scene->dials[PHI];
  g_autoptr(GArray) series = dc_series_new();
  for (int i = 0; i <= CURVE_POINTS; i++) {
    double weight = (double)i / CURVE_POINTS;
    dc_series_add(series, weight, dc_point_length(blend(weight, phi)));
  }
  dc_chart_draw_axes(&chart, cr, palette, _("Size f against the weight α"), NULL);
  for (int quarter = 0; quarter <= 4; quarter++) {
    g_autofree char *text = g_strdup_printf("%g", quarter / 4.0);
    dc_chart_draw_x_label(&chart, cr, palette, quarter / 4.0, text);
  }
  dc_chart_draw_line(&chart, cr, palette, DC_MARK_FIT_LINE, series, 1);
  dc_chart_draw_cursor(&chart, cr, palette, alpha);
  dc_mark_point(cr, palette, DC_MARK_FIT_DOT,
                dc_chart_map(&chart, (DcPoint){alpha, dc_point_length(blend(alpha, phi))}), 1);
}

static double pick(const DcLessonScene *scene, const DcPalette *palette, DcBox area, double x) {
  DcChart chart = make_chart(palette, area);
  return dc_chart_unmap_x(&chart, x);
}

static char *describe(const DcLessonScene *scene) {
  DcPose pose = pose_of(blend(scene->dials[ALPHA], scene->dials[PHI]));
  return g_strdup_printf(_("With α = %.2f and φ = %.0f°, the average is the same shape turned by "
                           "θ = %.1f°, at f = %.3f times the size."),
                         scene->dials[ALPHA], scene->dials[PHI], pose.angle, pose.scale);
}

static const DcPoint diamond[] = {{-21, 0}, {-15, -5}, {-12.8, -3}, {-12.8, 3}, {-15, 5}};

const DcLesson dc_lesson_average = {
    .title = N_("The Weighted Average"),
    .source = N_("Section 2.1, figure 4"),
    .text = N_("Sines and cosines make turning non-linear. So take two fixed diamonds, <i>φ</i> "
               "apart, and mix them:\n\n"
               "<i>α</i> · first + (1 − <i>α</i>) · second.\n\n"
               "Each vertex slides along a straight line, and the mix keeps the shape. It only "
               "shrinks, by a known factor <i>f</i>. The constraints are now linear, and the curve "
               "has moved into the objective.\n\n"
               "At <i>φ</i> = 90°, tan <i>θ</i> = (1 − <i>α</i>) / <i>α</i>. The paper prints this "
               "fraction upside down."),
    .task = N_("Slide α from end to end, then widen φ and do it again. Drag the first diamond into "
               "any shape: it still works."),
    .stone = DC_LESSON_RING(dc_lesson_notched_stone),
    .diamond = DC_LESSON_RING(diamond),
    .edits_diamond = TRUE,
    .page = {{-22, -21.5}, {17, 5.5}},
    .dials = {{N_("Weight α"), 0, 1, 0.01, 0.45, .decimals = 2},
              {N_("Spread φ"), 15, 140, 1, 90, .unit = "°"}},
    .key = {{{DC_MARK_RELAXED, N_("Fixed diamonds")},
             {DC_MARK_CARRIED, N_("Averaged vertex")},
             {DC_MARK_BEST, N_("A true turn")}}},
    .stops = {1, 0.8, 0.6, 0.4, 0.2, 0},
    .n_stops = 6,
    .draw = draw,
    .caption = describe,
    .plot = plot,
    .pick = pick,
};
