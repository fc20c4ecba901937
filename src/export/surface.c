#include "export/surface.h"

#include <glib/gi18n.h>

#include "draw/backdrop.h"
#include "draw/label.h"
#include "draw/paint.h"
#include "draw/sawing.h"
#include "export/encode.h"
#include "export/face.h"
#include "export/legend.h"
#include "export/pages.h"
#include "export/solid/sections.h"
#include "export/solid/sheets.h"
#include "export/solid/slices.h"

#define POINTS_PER_MM (72 / DC_MM_PER_INCH)
#define PAPER_MARGIN 10.0 /* mm that printers may not reach */

/* A picture is laid out at this width, and then scaled to its pixels. */
#define PICTURE_WIDTH 900.0
#define PICTURE_PADDING 36.0
#define PICTURE_EM 15.0
#define MAX_PICTURE_LINES 80

#define PREVIEW_PADDING 0.03 /* of the page */
#define MIN_PREVIEW_TEXT 3.0 /* pixels */

static DcPages *fit_paper(const DcPlan *plan, const DcExportOptions *options, DcPoint paper,
                          GError **error) {
  return dc_pages_new(plan, options,
                      (DcPoint){paper.x - 2 * PAPER_MARGIN, paper.y - 2 * PAPER_MARGIN}, error);
}

/* Turns the paper where that saves sheets. */
static DcPages *choose_pages(const DcPlan *plan, const DcExportOptions *options, DcPoint *paper,
                             GError **error) {
  DcPoint sideways = {paper->y, paper->x};
  g_autoptr(DcPages) turned =
      plan->problem->rough ? NULL : fit_paper(plan, options, sideways, NULL);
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

/* On white. */
static cairo_t *start_picture(DcPoint pixels) {
  cairo_surface_t *surface =
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)pixels.x, (int)ceil(pixels.y));
  cairo_t *cr = cairo_create(surface);
  cairo_surface_destroy(surface);
  cairo_set_source_rgb(cr, 1, 1, 1);
  cairo_paint(cr);
  return cr;
}

static GBytes *finish_picture(cairo_t *cr, GError **error) {
  GBytes *bytes = dc_encode_png(cr, error);
  cairo_destroy(cr);
  return bytes;
}

GBytes *dc_preview_pdf(const DcPlan *plan, const DcExportOptions *options, GError **error) {
  DcPoint paper = options->paper;
  g_autoptr(DcPages) pages = choose_pages(plan, options, &paper, error);
  if (!pages)
    return NULL;
  double factor = options->pixels / fmax(paper.x, paper.y);
  cairo_t *cr = start_picture(dc_point_scale(paper, factor));
  cairo_scale(cr, factor / POINTS_PER_MM, factor / POINTS_PER_MM);
  draw_page(cr, 0, pages);
  return finish_picture(cr, error);
}

GBytes *dc_preview_sections(const DcPlan *plan, const DcExportOptions *options, GError **error) {
  g_autoptr(GArray) slices = dc_slices_new(plan, options->unit);
  DcPoint size = dc_sections_paint(plan, slices, options, NULL);
  double factor = options->pixels / fmax(size.x, size.y);
  cairo_t *cr = start_picture((DcPoint){round(size.x * factor), round(size.y * factor)});
  cairo_scale(cr, factor, factor);
  dc_sections_paint(plan, slices, options, cr);
  return finish_picture(cr, error);
}

GBytes *dc_preview_linework(const DcLinework *linework, guint pixels, GError **error) {
  DcBox page = dc_box_grow(linework->page, PREVIEW_PADDING * dc_box_size(linework->page));
  DcPoint size = dc_point_scale(dc_point_sub(page.max, page.min), pixels / dc_box_size(page));
  DcView view = dc_view_fit(page, (DcBox){{0, 0}, size});
  DcPalette palette = dc_palette_get(DC_THEME_PRINT);
  cairo_t *cr = start_picture(size);
  for (DcLayer layer = 0; layer < DC_N_LAYERS; layer++) {
    dc_color_set(cr, dc_color_solid(dc_linework_color(linework, layer)));
    for (guint i = 0; i < linework->paths[layer]->len; i++) {
      DcLineworkPath path = g_array_index(linework->paths[layer], DcLineworkPath, i);
      g_autoptr(GArray) points = dc_contour_flatten(path.arcs);
      DcPath line = dc_view_add_chain(&view, cr, dc_ring_of_array(points));
      if (!path.open)
        dc_path_close(&line);
      cairo_stroke(cr);
    }
  }
  for (guint i = 0; i < linework->texts->len; i++) {
    const DcLineworkText *text = &g_array_index(linework->texts, DcLineworkText, i);
    DcLabelStyle style = {.anchor = {text->align / 2.0, 0.75},
                          .size = text->size * view.zoom / palette.font_size,
                          .bold = text->bold};
    if (text->size * view.zoom >= MIN_PREVIEW_TEXT)
      dc_label_paint(cr, &palette, text->text, dc_view_map(&view, text->place),
                     dc_color_solid(dc_linework_color(linework, text->layer)), &style);
  }
  return finish_picture(cr, error);
}

/* Returns the surface units to a millimetre. */
static double paint_flat(const DcPlan *plan, const DcExportOptions *options, cairo_t *cr,
                         DcPalette *palette, DcBox frame) {
  g_auto(DcFace) face = dc_face_new(plan, options, FALSE);
  const DcShape *stone = face.plan->problem->stone;
  DcView view = dc_view_fit(stone->bounds, frame);
  g_autoptr(DcBackdrop) backdrop = dc_backdrop_for_paper(&options->photo);
  if (backdrop) {
    dc_backdrop_paint_within(backdrop, cr, &view, &face.photo, stone->rings[0]);
    *palette = dc_palette_over_photo(*palette);
  }
  dc_paint_stone(cr, &view, palette, stone);
  dc_paint_diamonds(cr, &view, palette, face.plan->diamonds, face.plan->problem, 0);
  dc_paint_sawing(cr, &view, palette, face.plan, 0);
  return view.zoom;
}

GBytes *dc_export_png(const DcPlan *plan, const DcExportOptions *options, GError **error) {
  const DcShape *stone = plan->problem->stone;
  g_autoptr(DcLegend) legend = dc_legend_new(plan, options);
  double inner = PICTURE_WIDTH - 2 * PICTURE_PADDING;
  double em = MIN(PICTURE_EM, inner / legend->width), line = DC_LEGEND_LINE_HEIGHT * em;
  guint lines = MIN(legend->n_lines, MAX_PICTURE_LINES);
  double tall =
      inner * (stone ? MIN(0.8, dc_box_height(stone->bounds) / dc_box_width(stone->bounds)) : 0.7);
  DcBox frame = {{PICTURE_PADDING, PICTURE_PADDING},
                 {PICTURE_PADDING + inner, PICTURE_PADDING + tall}};
  DcPoint bar = {PICTURE_PADDING, frame.max.y + PICTURE_PADDING};
  DcPoint corner = {PICTURE_PADDING, bar.y + line};
  double factor = options->pixels / PICTURE_WIDTH;
  double height = corner.y + lines * line + PICTURE_PADDING;

  cairo_t *cr = start_picture((DcPoint){options->pixels, height * factor});
  cairo_scale(cr, factor, factor);
  DcPalette palette = dc_palette_get(DC_THEME_LIGHT);
  palette.background = (DcColor){1, 1, 1, 1};
  palette.slack /= factor;
  DcView view = {stone ? paint_flat(plan, options, cr, &palette, frame)
                       : dc_sheets_paint_picture(plan, cr, &palette, frame, 2 * factor),
                 {0, 0}};
  dc_label_paint_scale_bar(cr, &view, &palette, bar, inner / 3, options->unit);
  dc_legend_paint(legend, cr, &palette, corner, em, 0, lines);
  if (lines < legend->n_lines)
    dc_label_paint(cr, &palette, _("The PDF and SVG exports list the rest"),
                   (DcPoint){corner.x, corner.y + lines * line}, palette.dim_text, NULL);

  return finish_picture(cr, error);
}
