#include "draw/steps/chart.h"

#include "draw/label.h"

/* Room round the frame, and between lines of the grid, at a scale of 1. */
#define LEFT 38
#define RIGHT 14
#define TOP 26
#define BOTTOM 19
#define LEAST_GRID_SPACING 18

DcChart dc_chart_make(DcBox range, DcBox area, const DcPalette *palette) {
  double scale = palette->scale;
  DcBox frame = {{area.min.x + LEFT * scale, area.min.y + TOP * scale},
                 {area.max.x - RIGHT * scale, area.max.y - BOTTOM * scale}};
  frame.max = (DcPoint){fmax(frame.max.x, frame.min.x + 1), fmax(frame.max.y, frame.min.y + 1)};
  if (!(dc_box_width(range) > 0))
    range.max.x = range.min.x + 1;
  if (!(dc_box_height(range) > 0))
    range.max.y = range.min.y + 1;
  return (DcChart){range, frame, area};
}

DcPoint dc_chart_map(const DcChart *chart, DcPoint data) {
  double x = (data.x - chart->range.min.x) / dc_box_width(chart->range);
  double y = (data.y - chart->range.min.y) / dc_box_height(chart->range);
  return (DcPoint){chart->frame.min.x + x * dc_box_width(chart->frame),
                   chart->frame.max.y - y * dc_box_height(chart->frame)};
}

double dc_chart_unmap_x(const DcChart *chart, double x) {
  double part = (x - chart->frame.min.x) / dc_box_width(chart->frame);
  return chart->range.min.x + CLAMP(part, 0, 1) * dc_box_width(chart->range);
}

static double grid_spacing(const DcChart *chart, const DcPalette *palette) {
  double room = dc_box_height(chart->frame) / (LEAST_GRID_SPACING * palette->scale);
  double least = dc_box_height(chart->range) / CLAMP(room, 3, DC_CHART_MAX_GRID - 1);
  double power = pow(10, floor(log10(least)));
  if (least <= 2 * power)
    return 2 * power;
  return least <= 5 * power ? 5 * power : 10 * power;
}

guint dc_chart_grid(const DcChart *chart, const DcPalette *palette,
                    DcGridLine lines[DC_CHART_MAX_GRID]) {
  double spacing = grid_spacing(chart, palette), first = ceil(chart->range.min.y / spacing);
  guint n = 0;
  for (; n < DC_CHART_MAX_GRID && (first + n) * spacing <= chart->range.max.y; n++) {
    lines[n].y = dc_chart_map(chart, (DcPoint){0, (first + n) * spacing}).y;
    g_snprintf(lines[n].label, sizeof lines[n].label, "%g", (first + n) * spacing);
  }
  return n;
}

DcPoint dc_chart_title_place(const DcChart *chart, const DcPalette *palette) {
  return dc_point_add(chart->area.min, dc_point_scale((DcPoint){6, 0.5 * TOP}, palette->scale));
}

static void stroke_rule(cairo_t *cr, const DcPalette *palette, DcPoint from, DcPoint to,
                        DcColor color) {
  cairo_save(cr);
  cairo_move_to(cr, from.x, from.y);
  cairo_line_to(cr, to.x, to.y);
  cairo_set_line_width(cr, palette->scale);
  dc_color_set(cr, color);
  cairo_stroke(cr);
  cairo_restore(cr);
}

void dc_chart_draw_axes(const DcChart *chart, cairo_t *cr, const DcPalette *palette,
                        const char *title, const DcKey *key) {
  DcBox frame = chart->frame;
  DcGridLine lines[DC_CHART_MAX_GRID];
  for (guint i = 0, n = dc_chart_grid(chart, palette, lines); i < n; i++) {
    double y = lines[i].y;
    stroke_rule(cr, palette, (DcPoint){frame.min.x, y}, (DcPoint){frame.max.x, y},
                palette->grid_major);
    dc_label_paint(cr, palette, lines[i].label, (DcPoint){frame.min.x - 5 * palette->scale, y},
                   palette->dim_text, &(DcLabelStyle){{1, 0.5}, .size = DC_CHART_TEXT_SIZE});
  }
  stroke_rule(cr, palette, (DcPoint){frame.min.x, frame.max.y}, frame.max, palette->dim_text);

  DcPoint place = dc_chart_title_place(chart, palette);
  DcBox heading = dc_label_paint(cr, palette, title, place, palette->text,
                                 &(DcLabelStyle){{0, 0.5}, DC_KEY_TEXT_SIZE, .bold = TRUE});
  if (key)
    dc_key_draw(key, cr, palette,
                (DcBox){{heading.max.x + 12 * palette->scale, chart->area.min.y},
                        {chart->area.max.x, frame.min.y}},
                1);
}

void dc_chart_draw_x_label(const DcChart *chart, cairo_t *cr, const DcPalette *palette, double x,
                           const char *text) {
  DcPoint foot = dc_chart_map(chart, (DcPoint){x, chart->range.min.y});
  DcPoint below = {foot.x, foot.y + 3 * palette->scale};
  stroke_rule(cr, palette, foot, below, palette->dim_text);
  dc_label_paint(cr, palette, text, below, palette->dim_text,
                 &(DcLabelStyle){{0.5, 0}, .size = DC_CHART_TEXT_SIZE});
}

void dc_chart_draw_line(const DcChart *chart, cairo_t *cr, const DcPalette *palette, DcMark mark,
                        const GArray *points, double opacity) {
  double rim = 3 * palette->scale;
  cairo_save(cr);
  cairo_rectangle(cr, chart->frame.min.x - rim, chart->frame.min.y - rim,
                  dc_box_width(chart->frame) + 2 * rim, dc_box_height(chart->frame) + 2 * rim);
  cairo_clip(cr);
  for (guint i = 0; i < points->len; i++) {
    DcPoint place = dc_chart_map(chart, g_array_index(points, DcPoint, i));
    /* Far outside the surface, Cairo's coordinates overflow. */
    if (isfinite(place.y))
      cairo_line_to(cr, place.x, fmax(place.y, chart->frame.min.y - 8 * dc_box_size(chart->frame)));
    else
      cairo_new_sub_path(cr);
  }
  dc_mark_path(cr, palette, mark, opacity);
  cairo_restore(cr);
}

void dc_chart_draw_level(const DcChart *chart, cairo_t *cr, const DcPalette *palette, double y) {
  g_autoptr(GArray) level = dc_series_new();
  dc_series_add(level, chart->range.min.x, y);
  dc_series_add(level, chart->range.max.x, y);
  dc_chart_draw_line(chart, cr, palette, DC_MARK_GUIDE_LINE, level, 1);
}

void dc_chart_draw_cursor(const DcChart *chart, cairo_t *cr, const DcPalette *palette, double x) {
  stroke_rule(cr, palette, dc_chart_map(chart, (DcPoint){x, chart->range.min.y}),
              dc_chart_map(chart, (DcPoint){x, chart->range.max.y}),
              dc_color_fade(palette->text, 0.7));
}

GArray *dc_series_new(void) {
  return g_array_new(FALSE, FALSE, sizeof(DcPoint));
}

void dc_series_add(GArray *series, double x, double y) {
  DcPoint point = {x, y};
  g_array_append_val(series, point);
}
