#include "draw/sawing.h"

#include "draw/label.h"
#include "draw/paint.h"

/* In surface units, at a scale of 1. */
#define BADGE_RADIUS 9.0
#define MIN_BADGE_RADIUS 4.5
#define MIN_CUT_LENGTH 12.0

#define BADGES_ALONG 7.0 /* a cut's length over its number's radius, at least */
#define MOST_COMPARED 200
#define BLADE_OPACITY 0.3
#define VEIL_OPACITY 0.68

static gboolean is_clear(const DcSawLabel *labels, guint index) {
  for (guint i = index - MIN(index, MOST_COMPARED); i < index; i++)
    if (dc_point_distance(labels[i].place, labels[index].place) <
        labels[i].radius + labels[index].radius)
      return FALSE;
  return TRUE;
}

DcSawLabel *dc_sawing_place_labels(const DcSawing *sawing, double radius) {
  DcSawLabel *labels = g_new0(DcSawLabel, sawing->cuts->len);
  for (guint i = 0; i < sawing->cuts->len; i++) {
    const DcPoint *ends = dc_sawing_cut(sawing, i)->ends;
    labels[i].radius = fmin(radius, dc_point_distance(ends[0], ends[1]) / BADGES_ALONG);
    for (int try = 0; try == 0 || (try < 4 && !is_clear(labels, i)); try++) {
      DcPoint inward = dc_point_unit(dc_point_sub(ends[!(try % 2)], ends[try % 2]));
      labels[i].place = dc_point_add(
          ends[try % 2], dc_point_scale(inward, (try < 2 ? 1.3 : 3.3) * labels[i].radius));
    }
  }
  return labels;
}

/* Dims all but a piece. */
static void paint_veil(cairo_t *cr, const DcView *view, const DcPalette *palette,
                       const DcPlan *plan, guint index) {
  g_autoptr(GArray) piece = dc_sawing_piece(dc_plan_sawing(plan), plan->problem, index);
  double left, top, right, bottom;
  cairo_clip_extents(cr, &left, &top, &right, &bottom);
  cairo_rectangle(cr, left, top, right - left, bottom - top);
  dc_view_add_ring(view, cr, dc_ring_of_array(piece));
  cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
  dc_color_set(cr, dc_color_fade(palette->background, VEIL_OPACITY));
  cairo_fill(cr);
}

static void stroke(cairo_t *cr, DcColor color, double width) {
  cairo_set_line_width(cr, width);
  dc_color_set(cr, color);
  if (color.alpha > 0)
    cairo_stroke_preserve(cr);
}

static void paint_cut(cairo_t *cr, const DcView *view, const DcPalette *palette,
                      const DcSawCut *cut, double kerf, double weight) {
  DcPoint from = dc_view_map(view, cut->ends[0]), to = dc_view_map(view, cut->ends[1]);
  double width = weight * palette->line_width * palette->scale;
  if (palette->slack > 0 && weight <= 1 && dc_point_distance(from, to) < MIN_CUT_LENGTH)
    return;
  dc_path_add_line(cr, from, to);
  stroke(cr, palette->casing, fmax(3 * width, kerf * view->zoom));
  if (kerf * view->zoom > 2 * width)
    stroke(cr, dc_color_fade(palette->saw, BLADE_OPACITY), kerf * view->zoom);
  stroke(cr, palette->saw, width);
  cairo_new_path(cr);
}

static void paint_number(cairo_t *cr, const DcView *view, const DcPalette *palette,
                         DcSawLabel label, guint number) {
  double radius = label.radius * view->zoom;
  DcPoint place = dc_view_map(view, label.place);
  DcPath path = dc_path_start(cr);
  if ((palette->slack > 0 && radius < MIN_BADGE_RADIUS) || !dc_path_sees(&path, place))
    return;
  g_autofree char *text = g_strdup_printf("%u", number);
  cairo_arc(cr, place.x, place.y, radius, 0, 2 * G_PI);
  dc_color_set(cr, palette->saw);
  cairo_fill(cr);
  double size = fmin(1.3 * radius, 1.35 * dc_paint_label_size(text, radius));
  dc_label_paint(cr, palette, text, place, palette->background,
                 &(DcLabelStyle){.anchor = {0.5, 0.5},
                                 .size = size / (palette->font_size * palette->scale),
                                 .bold = TRUE});
}

void dc_paint_sawing(cairo_t *cr, const DcView *view, const DcPalette *palette, const DcPlan *plan,
                     guint step) {
  const DcSawing *sawing = dc_plan_sawing(plan);
  if (!sawing || step > sawing->cuts->len)
    return;
  guint plain = step > 0 ? step - 1 : sawing->cuts->len;
  double kerf = plan->problem->rules.kerf;
  g_autofree DcSawLabel *labels =
      dc_sawing_place_labels(sawing, BADGE_RADIUS * palette->scale / view->zoom);
  cairo_save(cr);
  cairo_new_path(cr);
  for (guint i = 0; i < plain; i++)
    paint_cut(cr, view, palette, dc_sawing_cut(sawing, i), kerf, 0.8);
  for (guint i = plain; i-- > 0;)
    paint_number(cr, view, palette, labels[i], i + 1);
  if (step > 0) {
    paint_veil(cr, view, palette, plan, plain);
    paint_cut(cr, view, palette, dc_sawing_cut(sawing, plain), kerf, 2);
    paint_number(cr, view, palette, labels[plain], step);
  }
  cairo_restore(cr);
}
