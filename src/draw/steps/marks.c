#include "draw/steps/marks.h"

#include "draw/label.h"
#include "draw/paint.h"

#define SWATCH_WIDTH 18
#define SWATCH_HEIGHT 11
#define SWATCH_GAP 4
#define ENTRY_GAP 12
#define ROW_HEIGHT 19
#define LEAST_ROW_HEIGHT 13
#define ROW_PADDING 6
#define LEAST_SHRUNK 0.4

static DcInk ink_at_unit_scale(DcMark mark, const DcPalette *palette) {
  double width = palette->line_width;
  DcColor none = {0};
  switch (mark) {
  case DC_MARK_VERTEX:
    return (DcInk){palette->background, palette->relaxed_line, width, {0}, 3.2};
  case DC_MARK_CROSSING:
    return (DcInk){none, palette->outside_line, width * 1.5, {0}, 4.5};
  case DC_MARK_ADDED:
    return (DcInk){dc_color_fade(palette->background, 0.7), palette->added, width * 1.2, {0}, 8};
  case DC_MARK_CARRIED:
    return (DcInk){palette->added, palette->background, 1, {0}, 4.2};
  case DC_MARK_FIT_DOT:
    return (DcInk){palette->best_line, palette->background, 1, {0}, 4.5};
  case DC_MARK_RELAXED:
    return (DcInk){palette->relaxed_fill, palette->relaxed_line, width * 1.2, {0}, 0};
  case DC_MARK_MASTER:
    return (DcInk){
        dc_color_fade(palette->diamond_fill, 0.6), palette->diamond_line, width * 2.2, {0}, 0};
  case DC_MARK_OUTSIDE:
    return (DcInk){palette->outside_fill, none, 0, {0}, 0};
  case DC_MARK_BEST:
    return (DcInk){none, palette->best_line, width * 1.1, {6, 4}, 0};
  case DC_MARK_FIT:
    return (DcInk){palette->best_fill, palette->best_line, width * 1.2, {0}, 0};
  case DC_MARK_BOUND_LINE:
    return (DcInk){none, palette->relaxed_line, width * 1.3, {5, 3}, 0};
  case DC_MARK_FIT_LINE:
    return (DcInk){none, palette->best_line, width * 1.3, {0}, 0};
  default:
    return (DcInk){none, palette->dim_text, width * 0.8, {1.5, 3}, 0};
  }
}

DcInk dc_mark_ink(DcMark mark, const DcPalette *palette) {
  DcInk ink = ink_at_unit_scale(mark, palette);
  ink.width *= palette->scale;
  ink.dash[0] *= palette->scale;
  ink.dash[1] *= palette->scale;
  ink.radius *= palette->scale;
  return ink;
}

static void apply_ink(cairo_t *cr, const DcInk *ink, double opacity) {
  cairo_save(cr);
  if (ink->fill.alpha > 0) {
    dc_color_set(cr, dc_color_fade(ink->fill, opacity));
    cairo_fill_preserve(cr);
  }
  if (ink->line.alpha > 0) {
    dc_color_set(cr, dc_color_fade(ink->line, opacity));
    cairo_set_line_width(cr, ink->width);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_set_dash(cr, ink->dash, ink->dash[0] > 0 ? 2 : 0, 0);
    cairo_stroke_preserve(cr);
  }
  cairo_restore(cr);
}

static void path_point(cairo_t *cr, DcMark mark, DcPoint place, double radius) {
  cairo_new_path(cr);
  if (mark != DC_MARK_CROSSING) {
    cairo_arc(cr, place.x, place.y, radius, 0, 2 * G_PI);
    return;
  }
  for (int side = -1; side <= 1; side += 2) {
    cairo_move_to(cr, place.x - radius, place.y - side * radius);
    cairo_line_to(cr, place.x + radius, place.y + side * radius);
  }
}

void dc_mark_point(cairo_t *cr, const DcPalette *palette, DcMark mark, DcPoint place,
                   double opacity) {
  DcInk ink = dc_mark_ink(mark, palette);
  DcPath frame = dc_path_start(cr);
  if (!dc_path_sees(&frame, place))
    return;
  path_point(cr, mark, place, ink.radius);
  if (mark == DC_MARK_CROSSING)
    apply_ink(cr, &(DcInk){.line = palette->background, .width = ink.width * 2}, opacity);
  if (mark == DC_MARK_ADDED) {
    apply_ink(cr, &ink, opacity);
    ink = dc_mark_ink(DC_MARK_CARRIED, palette);
    path_point(cr, DC_MARK_CARRIED, place, ink.radius);
  }
  apply_ink(cr, &ink, opacity);
  cairo_new_path(cr);
}

void dc_mark_path(cairo_t *cr, const DcPalette *palette, DcMark mark, double opacity) {
  DcInk ink = dc_mark_ink(mark, palette);
  apply_ink(cr, &ink, opacity);
  if (mark == DC_MARK_OUTSIDE)
    dc_paint_hatch(cr, palette, dc_color_fade(palette->outside_line, opacity));
  cairo_new_path(cr);
}

void dc_mark_shape(cairo_t *cr, const DcView *view, const DcPalette *palette, DcMark mark,
                   const DcShape *shape) {
  dc_path_add_shape(cr, view, palette, shape);
  dc_mark_path(cr, palette, mark, 1);
}

void dc_mark_vertices(cairo_t *cr, const DcView *view, const DcPalette *palette,
                      const DcShape *shape) {
  DcRing ring = shape->rings[0];
  if (ring.n > DC_MARK_MAX_VERTICES)
    return;
  for (guint i = 0; i < ring.n; i++)
    dc_mark_point(cr, palette, DC_MARK_VERTEX, dc_view_map(view, ring.points[i]), 1);
}

typedef struct {
  guint n, rows;
  guint row[DC_KEY_MAX_ENTRIES];
  double start[DC_KEY_MAX_ENTRIES], row_width[DC_KEY_MAX_ENTRIES], widest;
} Wrapping;

static Wrapping wrap(const DcKey *key, const DcPalette *palette, double room) {
  Wrapping lines = {.rows = 1};
  for (; key->entries[lines.n].text; lines.n++) {
    double width = (SWATCH_WIDTH + SWATCH_GAP) * palette->scale +
                   dc_label_measure(NULL, palette, key->entries[lines.n].text,
                                    &(DcLabelStyle){.size = DC_KEY_TEXT_SIZE})
                       .x;
    double start = lines.n > 0 ? lines.row_width[lines.rows - 1] + ENTRY_GAP * palette->scale : 0;
    if (start > 0 && start + width > room) {
      start = 0;
      lines.rows++;
    }
    lines.row[lines.n] = lines.rows - 1;
    lines.start[lines.n] = start;
    lines.row_width[lines.rows - 1] = start + width;
    lines.widest = fmax(lines.widest, start + width);
  }
  return lines;
}

double dc_key_height(const DcKey *key, const DcPalette *palette, double width) {
  return (wrap(key, palette, width).rows * ROW_HEIGHT + ROW_PADDING) * palette->scale;
}

DcKeyLayout dc_key_lay_out(const DcKey *key, cairo_t *cr, const DcPalette *palette, DcBox area,
                           double align) {
  DcKeyLayout layout = {.palette = *palette};
  double room = fmax(dc_box_width(area), 1), height = dc_box_height(area);
  Wrapping lines = wrap(key, palette, room);
  while (layout.palette.scale > palette->scale * LEAST_SHRUNK &&
         (lines.widest > room ||
          (lines.rows > 1 && lines.rows * LEAST_ROW_HEIGHT * layout.palette.scale > height))) {
    layout.palette.scale *= 0.95;
    lines = wrap(key, &layout.palette, room);
  }
  double scale = layout.palette.scale, half = SWATCH_HEIGHT * scale / 2;
  double pitch = fmin(ROW_HEIGHT * scale, height / lines.rows);
  for (; layout.n < lines.n; layout.n++) {
    guint i = layout.n, row = lines.row[i];
    double x = area.min.x + (room - lines.row_width[row]) * align + lines.start[i];
    double middle = dc_box_centre(area).y + (row - (lines.rows - 1) / 2.0) * pitch;
    layout.swatches[i] = (DcBox){{x, middle - half}, {x + SWATCH_WIDTH * scale, middle + half}};
    layout.texts[i] = (DcPoint){x + (SWATCH_WIDTH + SWATCH_GAP) * scale, middle};
  }
  return layout;
}

static void draw_swatch(cairo_t *cr, const DcPalette *palette, DcMark mark, DcBox box) {
  DcPoint centre = dc_box_centre(box);
  if (mark < DC_MARK_RELAXED) {
    dc_mark_point(cr, palette, mark, centre, 1);
    return;
  }
  if (mark < DC_MARK_BOUND_LINE) {
    cairo_rectangle(cr, box.min.x, box.min.y, dc_box_width(box), dc_box_height(box));
  } else {
    cairo_move_to(cr, box.min.x, centre.y);
    cairo_line_to(cr, box.max.x, centre.y);
  }
  dc_mark_path(cr, palette, mark, 1);
}

void dc_key_draw(const DcKey *key, cairo_t *cr, const DcPalette *palette, DcBox area,
                 double align) {
  DcKeyLayout layout = dc_key_lay_out(key, cr, palette, area, align);
  for (guint i = 0; i < layout.n; i++) {
    draw_swatch(cr, &layout.palette, key->entries[i].mark, layout.swatches[i]);
    dc_label_paint(cr, &layout.palette, key->entries[i].text, layout.texts[i], palette->dim_text,
                   &(DcLabelStyle){{0, 0.5}, .size = DC_KEY_TEXT_SIZE});
  }
}
