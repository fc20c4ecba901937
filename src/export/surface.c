#include "export/surface.h"

#include <glib/gi18n.h>

#include "draw/backdrop.h"
#include "draw/label.h"
#include "draw/paint.h"
#include "export/encode.h"
#include "export/legend.h"
#include "export/pages.h"

#define POINTS_PER_MM (72 / DC_MM_PER_INCH)
#define PAPER_MARGIN 10.0 /* mm that printers may not reach */

/* A picture is laid out at this width, and then scaled to its pixels. */
#define PICTURE_WIDTH 900.0
#define PICTURE_PADDING 36.0
#define PICTURE_EM 15.0
#define MAX_PICTURE_LINES 80

static DcPages *fit_paper(const DcPlan *plan, const DcExportOptions *options, DcPoint paper,
                          GError **error) {
  return dc_pages_new(plan, options,
                      (DcPoint){paper.x - 2 * PAPER_MARGIN, paper.y - 2 * PAPER_MARGIN}, error);
}

/* Turns the paper where that saves sheets. */
static DcPages *choose_pages(const DcPlan *plan, const DcExportOptions *options, DcPoint *paper,
                             GError **error) {
  DcPoint sideways = {paper->y, paper->x};
  g_autoptr(DcPages) turned = fit_paper(plan, options, sideways, NULL);
  g_autoptr(DcPages) upright = fit_paper(plan, options, *paper, turned ? NULL : error);
  if (!turned || (upright && dc_pages_count(upright) <= dc_pages_count(turned)))
    return g_steal_pointer(&upright);
  *paper = sideways;
  return g_steal_pointer(&turned);
}

static void draw_page(cairo_t *cr, guint index, gconstpointer pages) {
  cairo_scale(cr, POINTS_PER_MM, POINTS_PER_MM);
  cairo_translate(cr, PAPER_MARGIN, PAPER_MARGIN);
  dc_pages_draw(pages, cr, index);
}

GBytes *dc_export_pdf(const DcPlan *plan, const DcExportOptions *options, GError **error) {
  DcPoint paper = options->paper;
  g_autoptr(DcPages) pages = choose_pages(plan, options, &paper, error);
  if (!pages)
    return NULL;
  return dc_encode_pdf(dc_point_scale(paper, POINTS_PER_MM), options->title, dc_pages_count(pages),
                       draw_page, pages, error);
}

GBytes *dc_export_png(const DcPlan *plan, const DcExportOptions *options, GError **error) {
  const DcShape *stone = plan->problem->stone;
  g_autoptr(DcLegend) legend = dc_legend_new(plan, options);
  double inner = PICTURE_WIDTH - 2 * PICTURE_PADDING;
  double em = MIN(PICTURE_EM, inner / legend->width), line = DC_LEGEND_LINE_HEIGHT * em;
  guint lines = MIN(legend->n_lines, MAX_PICTURE_LINES);
  double tall = inner * MIN(0.8, dc_box_height(stone->bounds) / dc_box_width(stone->bounds));
  DcBox frame = {{PICTURE_PADDING, PICTURE_PADDING},
                 {PICTURE_PADDING + inner, PICTURE_PADDING + tall}};
  DcPoint bar = {PICTURE_PADDING, frame.max.y + PICTURE_PADDING};
  DcPoint corner = {PICTURE_PADDING, bar.y + line};
  double factor = options->pixels / PICTURE_WIDTH;
  double height = corner.y + lines * line + PICTURE_PADDING;

  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)options->pixels,
                                                        (int)ceil(height * factor));
  cairo_t *cr = cairo_create(surface);
  cairo_scale(cr, factor, factor);
  DcPalette palette = dc_palette_get(DC_THEME_LIGHT);
  palette.background = (DcColor){1, 1, 1, 1};
  palette.slack /= factor;
  dc_color_set(cr, palette.background);
  cairo_paint(cr);
  DcView view = dc_view_fit(stone->bounds, frame);
  g_autoptr(DcBackdrop) backdrop = dc_backdrop_for_paper(&options->photo);
  if (backdrop) {
    dc_backdrop_paint_within(backdrop, cr, &view, &options->photo, stone->rings[0]);
    palette = dc_palette_over_photo(palette);
  }
  dc_paint_stone(cr, &view, &palette, stone);
  dc_paint_diamonds(cr, &view, &palette, plan->diamonds, plan->problem, 0);
  dc_label_paint_scale_bar(cr, &view, &palette, bar, inner / 3, options->unit);
  dc_legend_paint(legend, cr, &palette, corner, em, 0, lines);
  if (lines < legend->n_lines)
    dc_label_paint(cr, &palette, _("The PDF and SVG exports list the rest"),
                   (DcPoint){corner.x, corner.y + lines * line}, palette.dim_text, NULL);

  GBytes *bytes = dc_encode_png(cr, error);
  cairo_destroy(cr);
  cairo_surface_destroy(surface);
  return bytes;
}
