#include "draw/label.h"

#include <pango/pangocairo.h>

/* Text is laid out at this size and then scaled, so that it measures alike on every surface and
 * keeps its spacing where a unit is as large as a millimetre. */
#define LAYOUT_SIZE 32.0

#define NO_BREAK_SPACE "\u00a0"
#define WORD_JOINER "\u2060"

#define HALO_WIDTH (LAYOUT_SIZE / 4)

static const DcLabelStyle plain = {0};

static double shrink(const DcPalette *palette, const DcLabelStyle *style) {
  return palette->font_size * palette->scale * (style->size > 0 ? style->size : 1) / LAYOUT_SIZE;
}

static PangoLayout *lay_out(const DcPalette *palette, const char *text, const DcLabelStyle *style,
                            DcPoint *size) {
  PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
  cairo_font_options_t *options = cairo_font_options_create();
  cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options(context, options);
  cairo_font_options_destroy(options);
  pango_context_set_round_glyph_positions(context, FALSE);

  PangoLayout *layout = pango_layout_new(context);
  g_object_unref(context);
  PangoFontDescription *font = pango_font_description_from_string("Cantarell, Sans");
  pango_font_description_set_absolute_size(font, LAYOUT_SIZE * PANGO_SCALE);
  pango_font_description_set_weight(font, style->bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_layout_set_font_description(layout, font);
  pango_font_description_free(font);
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  (style->markup ? pango_layout_set_markup : pango_layout_set_text)(layout, valid, -1);
  double factor = shrink(palette, style);
  if (style->width > 0) {
    pango_layout_set_width(layout, pango_units_from_double(style->width / factor));
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    if (style->ellipsize)
      pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
  }
  int width, height;
  pango_layout_get_size(layout, &width, &height);
  *size = dc_point_scale((DcPoint){width, height}, factor / PANGO_SCALE);
  return layout;
}

DcPoint dc_label_measure(cairo_t *cr, const DcPalette *palette, const char *text,
                         const DcLabelStyle *style) {
  DcPoint size;
  g_object_unref(lay_out(palette, text, style ? style : &plain, &size));
  return size;
}

DcBox dc_label_paint(cairo_t *cr, const DcPalette *palette, const char *text, DcPoint place,
                     DcColor color, const DcLabelStyle *style) {
  style = style ? style : &plain;
  DcPoint size;
  g_autoptr(PangoLayout) layout = lay_out(palette, text, style, &size);
  DcPoint corner = {place.x - style->anchor.x * size.x, place.y - style->anchor.y * size.y};
  cairo_save(cr);
  cairo_new_path(cr);
  cairo_translate(cr, corner.x, corner.y);
  cairo_scale(cr, shrink(palette, style), shrink(palette, style));
  if (style->halo) {
    pango_cairo_layout_path(cr, layout);
    dc_color_set(cr, dc_color_fade(palette->background, 0.85));
    cairo_set_dash(cr, NULL, 0, 0);
    cairo_set_line_width(cr, HALO_WIDTH);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_stroke(cr);
  }
  dc_color_set(cr, color);
  pango_cairo_show_layout(cr, layout);
  cairo_new_path(cr);
  cairo_restore(cr);
  return (DcBox){corner, dc_point_add(corner, size)};
}

char *dc_label_typeset(const char *text, gboolean markup) {
  static const char *const operators[] = {"=", "≤", "+", "−", "·", "/"};
  GString *set = g_string_new(text);
  for (guint i = 0; i < G_N_ELEMENTS(operators); i++) {
    g_autofree char *loose = g_strconcat(" ", operators[i], " ", NULL);
    g_autofree char *bound = g_strconcat(NO_BREAK_SPACE, operators[i], NO_BREAK_SPACE, NULL);
    g_string_replace(set, loose, bound, 0);
  }
  g_string_replace(set, "²/", "²/" WORD_JOINER, 0);
  if (markup)
    g_string_replace(set, "\n\n", "\n<span size=\"45%\">" NO_BREAK_SPACE "\n</span>", 0);
  return g_string_free(set, FALSE);
}

void dc_label_paint_scale_bar(cairo_t *cr, const DcView *view, const DcPalette *palette,
                              DcPoint place, double max_width, DcUnit unit) {
  double length = dc_measure_round_length(max_width / view->zoom, unit);
  double width = length * view->zoom, tick = 5 * palette->scale;
  cairo_save(cr);
  cairo_new_path(cr);
  cairo_move_to(cr, place.x, place.y - tick);
  cairo_rel_line_to(cr, 0, tick);
  cairo_rel_line_to(cr, width, 0);
  cairo_rel_line_to(cr, 0, -tick);
  cairo_set_line_width(cr, palette->line_width * palette->scale);
  dc_color_set(cr, palette->text);
  cairo_stroke(cr);
  cairo_restore(cr);
  g_autofree char *text = dc_measure_round_label(length, unit);
  dc_label_paint(cr, palette, text, (DcPoint){place.x + width / 2, place.y - tick}, palette->text,
                 &(DcLabelStyle){.anchor = {0.5, 1}, .size = 0.9, .halo = TRUE});
}
