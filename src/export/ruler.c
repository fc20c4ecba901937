#include "export/pages.h"

#include <glib/gi18n.h>

#include "draw/label.h"

#define LONG_TICK 3.0
#define TICK_WIDTH 0.12
#define CAPTION_HEIGHT 4.5

/* Divisions are centimetres in tenths, or inches in eighths. */
typedef struct {
  double division; /* mm */
  guint parts, count;
  DcUnit unit;
} Scale;

/* From `start` along the unit vector `along`, with its ticks towards `inward`. */
static void paint_ruler(cairo_t *cr, const DcPalette *palette, const Scale *scale, DcPoint start,
                        DcPoint along, DcPoint inward) {
  DcPoint foot = start;
  for (guint i = 0; i <= scale->count * scale->parts; i++) {
    double distance = i * scale->division / scale->parts;
    double part = i % scale->parts == 0 ? 1 : 2 * i % scale->parts == 0 ? 0.7 : 0.45;
    foot = dc_point_add(start, dc_point_scale(along, distance));
    if (i > 0 && part == 1) {
      g_autofree char *number = g_strdup_printf("%.0f", distance / dc_unit_mm(scale->unit));
      DcLabelStyle style = {.anchor = {(1 - inward.x) / 2, (1 - inward.y) / 2}, .size = 0.65};
      dc_label_paint(cr, palette, number,
                     dc_point_add(foot, dc_point_scale(inward, 1.1 * LONG_TICK)), palette->text,
                     &style);
    }
    cairo_move_to(cr, foot.x, foot.y);
    cairo_rel_line_to(cr, inward.x * part * LONG_TICK, inward.y * part * LONG_TICK);
    cairo_stroke(cr);
  }
  cairo_move_to(cr, start.x, start.y);
  cairo_line_to(cr, foot.x, foot.y);
  cairo_stroke(cr);
}

void dc_rulers_paint(cairo_t *cr, const DcPalette *palette, DcPoint area, DcUnit unit) {
  Scale scale =
      unit == DC_UNIT_INCH ? (Scale){DC_MM_PER_INCH, 8, 4, unit} : (Scale){10, 10, 10, unit};
  if (scale.count * scale.division > MIN(area.x, area.y) - DC_RULER_FOOT)
    scale.count /= 2;
  DcPoint corner = {TICK_WIDTH, area.y - CAPTION_HEIGHT};
  cairo_save(cr);
  cairo_set_line_width(cr, TICK_WIDTH);
  dc_color_set(cr, palette->text);
  paint_ruler(cr, palette, &scale, corner, (DcPoint){1, 0}, (DcPoint){0, -1});
  paint_ruler(cr, palette, &scale, corner, (DcPoint){0, -1}, (DcPoint){1, 0});
  cairo_restore(cr);
  g_autofree char *length = dc_measure_round_label(scale.count * scale.division, unit);
  g_autofree char *caption =
      g_strdup_printf(_("Print at actual size: each ruler must measure %s"), length);
  dc_label_paint(cr, palette, caption, (DcPoint){0, area.y}, palette->text,
                 &(DcLabelStyle){.anchor = {0, 1}, .size = 0.8});
}
