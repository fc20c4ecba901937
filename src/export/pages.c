#include "export/pages.h"

#include <glib/gi18n.h>

#include "draw/backdrop.h"
#include "draw/label.h"
#include "draw/paint.h"
#include "draw/sawing.h"
#include "export/face.h"
#include "export/legend.h"
#include "export/solid/sheets.h"

#define MAX_TILES 400
#define MIN_FIRST_LINES 9 /* of the legend: all its facts */

/* In millimetres. */
#define MIN_AREA 80.0
#define OVERLAP 12.0
#define BLEED 1.0 /* around the stone, so that its line is never clipped */
#define GAP 8.0
#define SMALL_STONE 40.0 /* is also shown enlarged */
#define ENLARGED_HEIGHT 80.0
#define MARK_SPACING 60.0
#define FINE_LINE 0.12

typedef enum {
  SHOW_NOTHING,
  SHOW_STONE,    /* all of it, at true size */
  SHOW_OVERVIEW, /* reduced, under the grid of tiles */
  SHOW_TILE,
} Show;

typedef struct {
  Show show;
  guint column, row; /* of a tile */
  double height;     /* of what is shown; the legend's lines follow */
  guint first_line, end_line;
} Page;

struct DcPages {
  DcSheets *solid; /* if set, all that there is */
  DcFace face;
  DcLegend *legend;
  DcPalette palette;
  DcUnit unit;
  DcBackdrop *backdrop; /* or NULL */
  DcPoint area;
  DcBox frame; /* the part of the area that the rulers leave */
  double em;
  DcPoint start, step; /* the first tile's corner on the stone's page, and the way to the next */
  guint columns, rows;
  GArray *pages;
};

static DcPoint box_extent(DcBox box) {
  return (DcPoint){dc_box_width(box), dc_box_height(box)};
}

static double line_height(const DcPages *pages) {
  return DC_LEGEND_LINE_HEIGHT * pages->em;
}

static guint lines_in(const DcPages *pages, double height) {
  return (guint)MAX(0, height / line_height(pages));
}

static gboolean is_enlarged(const DcPages *pages) {
  return dc_box_size(pages->face.extent) < SMALL_STONE &&
         MIN(dc_box_width(pages->frame), dc_box_height(pages->frame)) >= 3 * SMALL_STONE;
}

/* Centres the fewest tiles that cover the stone on it. */
static gboolean lay_tiles(DcPages *pages, GError **error) {
  DcBox stone = pages->face.extent;
  pages->step = dc_point_sub(box_extent(pages->frame), (DcPoint){OVERLAP, OVERLAP});
  double columns = MAX(1, ceil((dc_box_width(stone) + 2 * BLEED - OVERLAP) / pages->step.x));
  double rows = MAX(1, ceil((dc_box_height(stone) + 2 * BLEED - OVERLAP) / pages->step.y));
  if (columns * rows > MAX_TILES) {
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                _("at true size the stone would take over %d sheets; check its size, or choose "
                  "larger paper"),
                MAX_TILES);
    return FALSE;
  }
  pages->columns = (guint)columns;
  pages->rows = (guint)rows;
  DcPoint cover = {columns * pages->step.x + OVERLAP, rows * pages->step.y + OVERLAP};
  pages->start = dc_point_sub(dc_box_centre(stone), dc_point_scale(cover, 0.5));
  return TRUE;
}

static void lay_pages(DcPages *pages) {
  gboolean tiled = pages->columns * pages->rows > 1;
  double full = dc_box_height(pages->frame);
  DcBox stone = pages->face.extent;
  Page page = {.show = SHOW_STONE, .height = dc_box_height(stone) + 2 * BLEED};
  if (tiled)
    page = (Page){.show = SHOW_OVERVIEW, .height = 0.55 * full};
  else if (is_enlarged(pages))
    page.height = ENLARGED_HEIGHT;
  guint total = pages->legend->n_lines, room = lines_in(pages, full - page.height - GAP);
  page.end_line = room >= MIN(total, MIN_FIRST_LINES) ? MIN(total, room) : 0;
  g_array_append_val(pages->pages, page);
  while (page.end_line < total) {
    /* One line is kept for repeating the table's heading. */
    page = (Page){.first_line = page.end_line,
                  .end_line = MIN(total, page.end_line + lines_in(pages, full) - 1)};
    g_array_append_val(pages->pages, page);
  }
  for (guint i = 0; tiled && i < pages->columns * pages->rows; i++) {
    page = (Page){.show = SHOW_TILE, .column = i % pages->columns, .row = i / pages->columns};
    g_array_append_val(pages->pages, page);
  }
}

DcPages *dc_pages_new(const DcPlan *plan, const DcExportOptions *options, DcPoint area,
                      GError **error) {
  if (!(area.x >= MIN_AREA && area.y >= MIN_AREA)) {
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                        _("the paper is too small for a plan"));
    return NULL;
  }
  DcExportOptions chosen = options ? *options : dc_export_options_default();
  g_autoptr(DcPages) pages = g_new0(DcPages, 1);
  if (plan->problem->rough) {
    pages->solid = dc_sheets_new(plan, &chosen, area);
    return g_steal_pointer(&pages);
  }
  pages->face = dc_face_new(plan, &chosen, TRUE);
  pages->legend = dc_legend_new(plan, &chosen);
  pages->palette = dc_palette_get(DC_THEME_PRINT);
  pages->palette.scale = 0.25;
  pages->unit = chosen.unit;
  pages->area = area;
  pages->frame = (DcBox){{DC_RULER_SIDE, 0}, {area.x, area.y - DC_RULER_FOOT}};
  pages->em = MIN(pages->palette.font_size * pages->palette.scale,
                  dc_box_width(pages->frame) / pages->legend->width);
  pages->pages = g_array_new(FALSE, FALSE, sizeof(Page));
  if (!lay_tiles(pages, error))
    return NULL;
  lay_pages(pages);
  pages->backdrop = dc_backdrop_for_paper(&chosen.photo);
  return g_steal_pointer(&pages);
}

void dc_pages_free(DcPages *pages) {
  if (pages->solid) {
    dc_sheets_free(pages->solid);
    g_free(pages);
    return;
  }
  dc_face_clear(&pages->face);
  dc_legend_free(pages->legend);
  g_clear_pointer(&pages->backdrop, dc_backdrop_free);
  g_array_unref(pages->pages);
  g_free(pages);
}

guint dc_pages_count(const DcPages *pages) {
  return pages->solid ? dc_sheets_count(pages->solid) : pages->pages->len;
}

static void add_crosshair(cairo_t *cr, DcPoint at, double radius) {
  cairo_new_sub_path(cr);
  cairo_arc(cr, at.x, at.y, radius / 2, 0, 2 * G_PI);
  cairo_move_to(cr, at.x - radius, at.y);
  cairo_rel_line_to(cr, 2 * radius, 0);
  cairo_move_to(cr, at.x, at.y - radius);
  cairo_rel_line_to(cr, 0, 2 * radius);
}

static void draw_plan(const DcPages *pages, cairo_t *cr, const DcView *view) {
  const DcProblem *problem = pages->face.plan->problem;
  DcPalette palette = pages->backdrop ? dc_palette_over_photo(pages->palette) : pages->palette;
  if (pages->backdrop)
    dc_backdrop_paint_within(pages->backdrop, cr, view, &pages->face.photo,
                             problem->stone->rings[0]);
  dc_paint_stone(cr, view, &palette, problem->stone);
  dc_paint_diamonds(cr, view, &palette, pages->face.plan->diamonds, problem, 0);
  dc_paint_sawing(cr, view, &palette, pages->face.plan, 0);
  for (guint i = 0; i < pages->face.n_marks; i++)
    add_crosshair(cr, dc_view_map(view, pages->face.marks[i]), DC_MARK_RADIUS * view->zoom);
  cairo_stroke(cr);
}

/* Centred below a drawing. */
static void draw_caption(const DcPages *pages, cairo_t *cr, const char *text, DcBox drawing) {
  DcLabelStyle style = {.anchor = {0.5, 0}, .size = 0.85, .width = dc_box_width(drawing)};
  dc_label_paint(cr, &pages->palette, text, (DcPoint){dc_box_centre(drawing).x, drawing.max.y + 1},
                 pages->palette.dim_text, &style);
}

static void draw_stone(const DcPages *pages, cairo_t *cr, DcBox band) {
  DcBox stone = pages->face.extent;
  if (is_enlarged(pages)) {
    DcBox right = {{band.min.x + SMALL_STONE + 2 * GAP, band.min.y + BLEED},
                   {band.max.x - BLEED, band.max.y}};
    DcView view = dc_view_fit(stone, right);
    draw_plan(pages, cr, &view);
    draw_caption(pages, cr, _("Enlarged: not for cutting"), right);
    band.max.x = right.min.x;
    draw_caption(pages, cr, _("True size"), band);
  }
  draw_plan(pages, cr, &(DcView){1, dc_point_sub(dc_box_centre(band), dc_box_centre(stone))});
}

/* A corner of the grid, which runs through the middle of the overlaps. */
static DcPoint grid_point(const DcPages *pages, double column, double row) {
  return (DcPoint){pages->start.x + OVERLAP / 2 + column * pages->step.x,
                   pages->start.y + OVERLAP / 2 + row * pages->step.y};
}

static void draw_overview(const DcPages *pages, cairo_t *cr, DcBox band) {
  DcBox cover = {pages->start, dc_point_add(grid_point(pages, pages->columns, pages->rows),
                                            (DcPoint){OVERLAP / 2, OVERLAP / 2})};
  DcView view = dc_view_fit(cover, band);
  draw_plan(pages, cr, &view);
  for (guint i = 0; i < pages->pages->len; i++) {
    const Page *page = &g_array_index(pages->pages, Page, i);
    if (page->show != SHOW_TILE)
      continue;
    DcPoint corner = dc_view_map(&view, grid_point(pages, page->column, page->row));
    cairo_rectangle(cr, corner.x, corner.y, pages->step.x * view.zoom, pages->step.y * view.zoom);
    cairo_stroke(cr);
    /* Translators: a page number, in the corner of a small rectangle. */
    g_autofree char *number = g_strdup_printf(_("p. %u"), i + 1);
    dc_label_paint(cr, &pages->palette, number, dc_point_add(corner, (DcPoint){0.6, 0.2}),
                   pages->palette.dim_text, &(DcLabelStyle){.size = 0.7});
  }
  draw_caption(pages, cr, _("Overview, not to scale: overlap the pages so that their marks meet"),
               band);
}

/* Crosshairs along a side of a tile's cell, which the neighbour has in the same places. */
static void draw_marks(cairo_t *cr, DcPoint from, DcPoint to) {
  guint gaps = (guint)ceil(dc_point_distance(from, to) / MARK_SPACING);
  for (guint i = 0; i <= gaps; i++)
    add_crosshair(cr, dc_point_lerp(from, to, (double)i / gaps), DC_MARK_RADIUS);
  cairo_stroke(cr);
}

static void draw_tile(const DcPages *pages, cairo_t *cr, const Page *page) {
  DcBox frame = pages->frame;
  DcPoint near = dc_point_add(frame.min, (DcPoint){OVERLAP / 2, OVERLAP / 2});
  DcPoint far = dc_point_add(near, pages->step);
  cairo_save(cr);
  cairo_rectangle(cr, frame.min.x, frame.min.y, dc_box_width(frame), dc_box_height(frame));
  cairo_clip(cr);
  draw_plan(pages, cr,
            &(DcView){1, dc_point_sub(near, grid_point(pages, page->column, page->row))});
  cairo_restore(cr);
  if (page->column > 0)
    draw_marks(cr, near, (DcPoint){near.x, far.y});
  if (page->column + 1 < pages->columns)
    draw_marks(cr, (DcPoint){far.x, near.y}, far);
  if (page->row > 0)
    draw_marks(cr, near, (DcPoint){far.x, near.y});
  if (page->row + 1 < pages->rows)
    draw_marks(cr, (DcPoint){near.x, far.y}, far);
}

static void draw_legend(const DcPages *pages, cairo_t *cr, const Page *page) {
  const DcLegend *legend = pages->legend;
  DcPoint corner = {pages->frame.min.x, page->height > 0 ? page->height + GAP : 0};
  if (page->first_line > legend->heading) {
    dc_legend_paint(legend, cr, &pages->palette, corner, pages->em, legend->heading,
                    legend->heading + 1);
    corner.y += line_height(pages);
  }
  dc_legend_paint(legend, cr, &pages->palette, corner, pages->em, page->first_line, page->end_line);
}

static void draw_page_number(const DcPages *pages, cairo_t *cr, const Page *page, guint index) {
  guint count = dc_pages_count(pages);
  g_autofree char *text = page->show == SHOW_TILE
                              ? g_strdup_printf(_("Row %u, column %u, page %u of %u"),
                                                page->row + 1, page->column + 1, index + 1, count)
                              : g_strdup_printf(_("Page %u of %u"), index + 1, count);
  dc_label_paint(cr, &pages->palette, text, (DcPoint){pages->area.x, pages->frame.max.y + 1},
                 pages->palette.dim_text, &(DcLabelStyle){.anchor = {1, 0}, .size = 0.8});
}

void dc_pages_draw(const DcPages *pages, cairo_t *cr, guint index) {
  if (pages->solid) {
    dc_sheets_draw(pages->solid, cr, index);
    return;
  }
  const Page *page = &g_array_index(pages->pages, Page, index);
  DcBox band = {pages->frame.min, {pages->frame.max.x, page->height}};
  cairo_save(cr);
  cairo_set_line_width(cr, FINE_LINE);
  dc_color_set(cr, pages->palette.dim_text);
  if (page->show == SHOW_STONE)
    draw_stone(pages, cr, band);
  else if (page->show == SHOW_OVERVIEW)
    draw_overview(pages, cr, band);
  else if (page->show == SHOW_TILE)
    draw_tile(pages, cr, page);
  if (page->show == SHOW_STONE || page->show == SHOW_TILE)
    dc_rulers_paint(cr, &pages->palette, pages->area, pages->unit);
  draw_legend(pages, cr, page);
  if (dc_pages_count(pages) > 1)
    draw_page_number(pages, cr, page, index);
  cairo_restore(cr);
}
