#include "export/solid/sheets.h"

#include <glib/gi18n.h>

#include "draw/label.h"
#include "draw/solid/diorama.h"
#include "draw/solid/jewel.h"
#include "export/legend.h"
#include "export/pages.h"
#include "export/solid/slices.h"

/* In millimetres. */
#define GAP 8.0
#define LINE 4.2
#define CAPTION 15.0             /* three of those lines */
#define FOOT (DC_RULER_FOOT + 2) /* the rulers, the footnote and the page number */
#define VIEWS 0.56               /* of the first page's height */
#define LEAST_ROW 50.0
#define ASIDE 70.0   /* the width of a view along the blade */
#define FIGURES 17.0 /* the part of that for its lengths */
#define PIXELS 12.0  /* to each */

typedef struct {
  guint slice, page;
  gboolean section, aside;  /* what it shows of the slice */
  double top, height, zoom; /* the zoom is 1 unless it is too large for the paper */
} Row;

struct DcSheets {
  DcPlan *plan;
  DcMesh *rough;
  DcLegend *legend;
  GArray *slices, *rows; /* DcSlice, and one Row or two for each */
  DcPalette palette;
  DcUnit unit;
  DcPoint area;
  double em;
  guint first_lines, lines; /* of the legend, on the first page and on each later one */
  guint legend_pages, n_pages;
};

static void add_row(DcSheets *sheets, Row row, double height) {
  double room = sheets->area.y - FOOT;
  const Row *last =
      sheets->rows->len > 0 ? &g_array_index(sheets->rows, Row, sheets->rows->len - 1) : NULL;
  row.height = CAPTION + fmax(height, fmin(LEAST_ROW, room / 2)) + GAP;
  row.top = last ? last->top + last->height : INFINITY;
  if (row.top + row.height > room) {
    row.top = 0;
    sheets->n_pages++;
  }
  row.page = sheets->n_pages - 1;
  g_array_append_val(sheets->rows, row);
}

/* The view along the blade goes beside its section, or else below it. */
static void lay_rows(DcSheets *sheets) {
  DcPoint room = {sheets->area.x - DC_RULER_SIDE - GAP, sheets->area.y - FOOT};
  for (guint i = 0; i < sheets->slices->len; i++) {
    DcPoint size = g_array_index(sheets->slices, DcSlice, i).size;
    double zoom = fmin(1, fmin(room.x / size.x, (room.y - CAPTION - GAP) / size.y));
    gboolean beside = fmax(size.x * zoom, LEAST_ROW) + ASIDE < room.x;
    add_row(sheets, (Row){i, .section = TRUE, .aside = beside, .zoom = zoom}, size.y * zoom);
    if (!beside)
      add_row(sheets, (Row){i, .aside = TRUE}, 0);
  }
}

DcSheets *dc_sheets_new(const DcPlan *plan, const DcExportOptions *options, DcPoint area) {
  DcSheets *sheets = g_new(DcSheets, 1);
  *sheets = (DcSheets){dc_plan_ref(plan),
                       dc_mesh_coarsen(plan->problem->rough, DC_DIORAMA_FACES),
                       dc_legend_new(plan, options),
                       dc_slices_new(plan, options->unit),
                       g_array_new(FALSE, FALSE, sizeof(Row)),
                       dc_palette_get(DC_THEME_LIGHT),
                       options->unit,
                       .area = area};
  sheets->palette.background = dc_color_solid(0xffffff);
  sheets->palette.scale = 0.25;
  sheets->palette.line_width = 1;
  sheets->em =
      fmin(sheets->palette.font_size * sheets->palette.scale, area.x / sheets->legend->width);
  double line = DC_LEGEND_LINE_HEIGHT * sheets->em;
  sheets->first_lines = (guint)(((1 - VIEWS) * area.y - GAP) / line);
  sheets->lines = (guint)((area.y - GAP) / line);
  guint left = sheets->legend->n_lines - MIN(sheets->legend->n_lines, sheets->first_lines);
  sheets->n_pages = sheets->legend_pages = 1 + (left + sheets->lines - 1) / sheets->lines;
  lay_rows(sheets);
  return sheets;
}

void dc_sheets_free(DcSheets *sheets) {
  dc_plan_unref(sheets->plan);
  dc_mesh_unref(sheets->rough);
  dc_legend_free(sheets->legend);
  g_array_unref(sheets->slices);
  g_array_unref(sheets->rows);
  g_free(sheets);
}

guint dc_sheets_count(const DcSheets *sheets) {
  return sheets->n_pages;
}

static void paint_view(const DcPlan *plan, const DcMesh *rough, cairo_t *cr,
                       const DcPalette *palette, const DcOrbit *orbit, DcBox frame, double pixels) {
  g_autoptr(DcDiorama) diorama = dc_diorama_new();
  dc_diorama_paint(diorama, cr, orbit, palette,
                   &(DcExhibit){rough, plan->problem, plan->diamonds, .planes = plan->planes},
                   frame, pixels);
}

double dc_sheets_paint_picture(const DcPlan *plan, cairo_t *cr, const DcPalette *palette,
                               DcBox frame, double pixels) {
  g_autoptr(DcMesh) rough = dc_mesh_coarsen(plan->problem->rough, DC_DIORAMA_FACES);
  DcOrbit orbit = dc_orbit_fit(
      rough, dc_turn_compose(dc_orbit_usual_turn(), dc_diorama_upright(plan)), frame, FALSE);
  paint_view(plan, rough, cr, palette, &orbit, frame, pixels);
  return orbit.zoom;
}

/* Set smaller where it would leave the page, since no part of an instruction may be lost. */
static void caption(const DcSheets *sheets, cairo_t *cr, const char *text, DcPoint place,
                    double anchor, gboolean bold) {
  DcLabelStyle style = {.anchor = {anchor, 0}, .size = bold ? 1 : 0.85, .bold = bold};
  double room = sheets->area.x - (anchor == 0 ? place.x : DC_RULER_SIDE);
  style.size *= fmin(1, room / dc_label_measure(cr, &sheets->palette, text, &style).x);
  dc_label_paint(cr, &sheets->palette, text, place,
                 bold ? sheets->palette.text : sheets->palette.dim_text, &style);
}

/* From above, the front and the right, all to one scale; and as a picture. */
static void draw_views(const DcSheets *sheets, cairo_t *cr) {
  const char *titles[] = {C_("view", "From above"), C_("view", "At a slant"),
                          C_("view", "From the front"), C_("view", "From the right")};
  DcTurn front = dc_turn_about(dc_vector_axis(0), -G_PI / 2),
         turns[] = {DC_TURN_NONE, dc_orbit_usual_turn(), front,
                    dc_turn_compose(front, dc_turn_about(dc_vector_axis(2), -G_PI / 2))};
  DcPoint cell = {sheets->area.x / 2, (VIEWS * sheets->area.y - GAP) / 2};
  DcTurn upright = dc_diorama_upright(sheets->plan);
  DcOrbit orbits[4];
  DcBox frames[4];
  double zoom = INFINITY;
  for (int i = 0; i < 4; i++) {
    DcPoint corner = {(i & 1) * cell.x, (i >> 1) * cell.y};
    frames[i] = dc_box_grow((DcBox){corner, dc_point_add(corner, cell)}, -GAP * 0.75);
    orbits[i] = dc_orbit_fit(sheets->rough, dc_turn_compose(turns[i], upright), frames[i], FALSE);
    zoom = fmin(zoom, orbits[i].zoom);
  }
  for (int i = 0; i < 4; i++) {
    orbits[i].zoom = zoom;
    paint_view(sheets->plan, sheets->rough, cr, &sheets->palette, &orbits[i], frames[i], PIXELS);
    caption(sheets, cr, titles[i], (DcPoint){orbits[i].origin.x, frames[i].max.y + GAP / 2}, 0.5,
            FALSE);
  }
  dc_label_paint_scale_bar(cr, &(DcView){zoom, {0, 0}}, &sheets->palette,
                           (DcPoint){0, 2 * cell.y + GAP / 2}, cell.x / 3, sheets->unit);
}

static void draw_slice(const DcSheets *sheets, cairo_t *cr, const DcSlice *slice, DcPoint corner,
                       double zoom, gboolean labelled) {
  const DcPalette *palette = &sheets->palette;
  DcOrbit orbit = slice->orbit;
  orbit.origin = dc_point_add(corner, dc_point_scale(orbit.origin, zoom));
  orbit.zoom = zoom;
  DcMatrix turn = dc_turn_matrix(orbit.turn);
  cairo_save(cr);
  cairo_set_line_width(cr, 0.15);
  dc_orbit_add_loops(&orbit, cr, slice->stone);
  dc_color_set(cr, palette->stone_fill);
  cairo_fill_preserve(cr);
  dc_color_set(cr, palette->text);
  cairo_stroke(cr);
  dc_orbit_paint_inclusions(&orbit, cr, slice->inclusions, slice->stone, palette->outside_line);
  for (guint k = 0; k < slice->gems->len; k++) {
    int number = g_array_index(slice->numbers, int, k);
    dc_orbit_add_loops(&orbit, cr, &(GPtrArray){slice->gems->pdata + k, 1});
    cairo_set_dash(cr, (double[]){0.8, 0.5}, number < 0 ? 2 : 0, 0);
    dc_color_set(cr, palette->diamond_line);
    cairo_stroke(cr);
    DcVector seen = dc_orbit_map(&orbit, &turn, dc_slice_label_place(slice, k));
    g_autofree char *text = g_strdup_printf("%d", ABS(number));
    if (labelled && slice->gems->len > 1)
      dc_label_paint(
          cr, palette, text, (DcPoint){seen.x, seen.y}, palette->diamond_line,
          &(DcLabelStyle){.anchor = {0.5, 0.5}, .size = 0.8, .bold = TRUE, .halo = TRUE});
  }
  for (guint k = 0; k < slice->marks->len; k++) {
    DcSliceMark *mark = &g_array_index(slice->marks, DcSliceMark, k);
    dc_orbit_add_loops(&orbit, cr, &(GPtrArray){(gpointer *)&mark->ends, 1});
    cairo_set_dash(cr, (double[]){0.8, 0.5}, mark->above ? 2 : 0, 0);
    dc_color_set(cr, palette->saw);
    cairo_stroke(cr);
    DcVector seen = dc_orbit_map(&orbit, &turn, dc_slice_mark_place(mark));
    if (labelled)
      dc_label_paint(
          cr, palette, mark->label, (DcPoint){seen.x, seen.y}, palette->saw,
          &(DcLabelStyle){.anchor = {0.5, 0.5}, .size = 0.8, .bold = TRUE, .halo = TRUE});
  }
  cairo_restore(cr);
}

/* Fades what earlier cuts have taken off. */
static void veil_offcuts(const DcSheets *sheets, cairo_t *cr, const DcOrbit *orbit,
                         const DcSlice *slice, DcBox frame) {
  DcMatrix turn = dc_turn_matrix(orbit->turn);
  cairo_save(cr);
  cairo_rectangle(cr, frame.min.x, frame.min.y, dc_box_width(frame), dc_box_height(frame));
  cairo_new_sub_path(cr);
  for (int k = 0; k < DC_PIECE_CORNERS; k++) {
    DcVector seen = dc_orbit_map(orbit, &turn, slice->piece[k]);
    cairo_line_to(cr, seen.x, seen.y);
  }
  cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
  dc_color_set(cr, dc_color_fade(sheets->palette.background, 0.7));
  cairo_fill(cr);
  cairo_restore(cr);
}

static void draw_line(cairo_t *cr, DcPoint from, DcPoint to, DcColor color) {
  cairo_save(cr);
  cairo_set_line_width(cr, 0.12);
  cairo_move_to(cr, from.x, from.y);
  cairo_line_to(cr, to.x, to.y);
  dc_color_set(cr, color);
  cairo_stroke(cr);
  cairo_restore(cr);
}

static void draw_level(cairo_t *cr, DcBox frame, double y, DcColor color) {
  draw_line(cr, (DcPoint){frame.min.x, y}, (DcPoint){frame.max.x + GAP / 2 + 1, y}, color);
}

/* From the cut to the end of its piece: `reach` millimetres up, or down if it is negative. */
static void draw_reach(const DcSheets *sheets, cairo_t *cr, DcBox frame, double level, double reach,
                       double zoom) {
  double end = level - reach * zoom, side = frame.max.x + GAP / 2;
  draw_level(cr, frame, end, sheets->palette.dim_text);
  draw_line(cr, (DcPoint){side, end}, (DcPoint){side, level}, sheets->palette.dim_text);
  g_autofree char *text = dc_measure_length(fabs(reach), sheets->unit);
  dc_label_paint(
      cr, &sheets->palette, text,
      (DcPoint){side + 1, level - copysign(fmax(fabs(reach) * zoom / 2, GAP / 4), reach)},
      sheets->palette.text, &(DcLabelStyle){.anchor = {0, 0.5}, .size = 0.8});
}

/* The stone held so that the cut is a level line to mark, and the cut before it a line too. */
static void draw_aside(const DcSheets *sheets, cairo_t *cr, guint index, DcBox frame) {
  const DcSlice *slice = &g_array_index(sheets->slices, DcSlice, index);
  const DcPlan *plan = sheets->plan;
  DcOrbit orbit = dc_orbit_fit(sheets->rough, slice->aside, dc_box_grow(frame, -GAP / 2.5), FALSE);
  double level = orbit.origin.y + dc_plane_height(slice->plane, orbit.centre) * orbit.zoom;
  /* A saw cut draws its own line across the stone, and its number over this one. */
  gboolean sawn = dc_plan_count_cuts(plan) > 0;
  if (sawn)
    draw_level(cr, frame, level, sheets->palette.saw);
  g_autoptr(DcDiorama) diorama = dc_diorama_new();
  dc_diorama_paint(diorama, cr, &orbit, &sheets->palette,
                   &(DcExhibit){sheets->rough, plan->problem, plan->diamonds,
                                .planes = plan->planes, .saw_step = index + 1,
                                .with_earlier = TRUE},
                   frame, PIXELS);
  if (index > 0)
    veil_offcuts(sheets, cr, &orbit, slice, frame);
  if (!sawn || index > 0)
    draw_level(cr, frame, level, sheets->palette.saw);
  draw_reach(sheets, cr, frame, level, slice->above, orbit.zoom);
  draw_reach(sheets, cr, frame, level, -slice->below, orbit.zoom);
  caption(sheets, cr, _("Along the blade: mark the level line"),
          (DcPoint){frame.min.x, frame.max.y + 1}, 0, FALSE);
}

/* A small section is also shown enlarged, and then leaves its labels to that. */
static void draw_row(const DcSheets *sheets, cairo_t *cr, const Row *row) {
  const DcSlice *slice = &g_array_index(sheets->slices, DcSlice, row->slice);
  DcPoint corner = {DC_RULER_SIDE + GAP / 2, row->top};
  caption(sheets, cr, slice->title, corner, 0, TRUE);
  caption(sheets, cr, slice->depth, (DcPoint){corner.x, corner.y + LINE}, 0, FALSE);
  if (slice->slant)
    caption(sheets, cr, slice->slant, (DcPoint){corner.x, corner.y + 2 * LINE}, 0, FALSE);
  corner.y += CAPTION;
  double height = row->height - CAPTION - GAP,
         left = corner.x + fmax(slice->size.x, LEAST_ROW / 3) + GAP,
         right = !row->section ? corner.x : sheets->area.x - (row->aside ? ASIDE : 0);
  if (row->aside)
    draw_aside(sheets, cr, row->slice,
               (DcBox){{right, corner.y},
                       {fmin(right + ASIDE, sheets->area.x) - FIGURES, corner.y + height}});
  if (!row->section)
    return;
  double zoom = fmin(height / slice->size.y, (right - GAP - left) / slice->size.x);
  gboolean enlarged = zoom >= 1.5;
  draw_slice(sheets, cr, slice, corner, row->zoom,
             !enlarged || fmax(slice->size.x, slice->size.y) > LEAST_ROW / 2);
  caption(sheets, cr, row->zoom < 1 ? _("Reduced: not for cutting") : _("True size"),
          (DcPoint){corner.x, corner.y + slice->size.y * row->zoom + 1}, 0, FALSE);
  if (!enlarged)
    return;
  draw_slice(sheets, cr, slice, (DcPoint){left, corner.y}, zoom, TRUE);
  caption(sheets, cr, _("Enlarged: not for cutting"),
          (DcPoint){left, corner.y + slice->size.y * zoom + 1}, 0, FALSE);
}

void dc_sheets_draw(const DcSheets *sheets, cairo_t *cr, guint index) {
  guint end = sheets->first_lines + index * sheets->lines;
  if (index == 0)
    draw_views(sheets, cr);
  if (index < sheets->legend_pages)
    dc_legend_paint(sheets->legend, cr, &sheets->palette,
                    (DcPoint){0, index == 0 ? VIEWS * sheets->area.y : 0}, sheets->em,
                    index == 0 ? 0 : end - sheets->lines, end);
  else
    dc_rulers_paint(cr, &sheets->palette, sheets->area, sheets->unit);
  for (guint i = 0; i < sheets->rows->len; i++)
    if (g_array_index(sheets->rows, Row, i).page == index)
      draw_row(sheets, cr, &g_array_index(sheets->rows, Row, i));
  g_autofree char *number = g_strdup_printf(_("Page %u of %u"), index + 1, sheets->n_pages);
  DcPoint foot = {sheets->area.x, sheets->area.y - FOOT};
  caption(
      sheets, cr, number,
      (DcPoint){foot.x, index < sheets->legend_pages ? sheets->area.y - GAP / 2 : foot.y + LINE}, 1,
      FALSE);
  if (index >= sheets->legend_pages && dc_plan_count_cuts(sheets->plan) > 0)
    caption(sheets, cr, _("Gems are seen through the plane; dashed ones lie above it"), foot, 1,
            FALSE);
}
