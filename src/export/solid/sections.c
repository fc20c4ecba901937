#include "export/solid/sections.h"

#include <glib/gi18n.h>

#include "draw/label.h"
#include "draw/solid/jewel.h"
#include "export/solid/slices.h"
#include "wording/summary.h"

#define MAX_TITLE_LENGTH 60
#define LEGIBLE 2.2   /* mm: the least height of a caption */
#define ADVANCE 0.58  /* ems a character */
#define BASELINE 0.75 /* of a line's height */
#define STONE_COLOR 0x000000
#define GEM_COLOR 0x005e94
#define SAW_COLOR 0xa23b84
#define INCLUSION_COLOR 0xb33c00

/* Writes to either, or only measures. Exports are made in a locale that has a decimal point. */
typedef struct {
  GString *svg;
  cairo_t *cr;
  double em;    /* of the captions */
  double fine;  /* of what is drawn on a section, which may be far smaller */
  DcPoint size; /* of what has been put down */
} Pen;

/* One of two points is a line, and is not closed. */
static void write_loop(GString *svg, const DcOrbit *orbit, const GArray *loop) {
  DcMatrix turn = dc_turn_matrix(orbit->turn);
  for (guint k = 0; k < loop->len; k++) {
    DcVector seen = dc_orbit_map(orbit, &turn, g_array_index(loop, DcVector, k));
    g_string_append_printf(svg, "%s%.9g %.9g", k == 0 ? "M" : " L", seen.x, seen.y);
  }
  g_string_append(svg, loop->len > 2 ? " Z" : "");
}

static void put_loop(const Pen *pen, const DcOrbit *orbit, const GArray *loop, guint color,
                     gboolean dashed) {
  double width = pen->fine / (color == GEM_COLOR ? 16 : 12), dash = pen->fine / 4;
  if (pen->cr) {
    dc_orbit_add_loops(orbit, pen->cr, &(GPtrArray){(gpointer *)&loop, 1});
    dc_color_set(pen->cr, dc_color_solid(color));
    cairo_set_line_width(pen->cr, width);
    cairo_set_dash(pen->cr, &dash, dashed, 0);
    cairo_stroke(pen->cr);
  }
  if (!pen->svg)
    return;
  g_string_append_printf(pen->svg, "    <path fill=\"none\" stroke=\"#%06x\" stroke-width=\"%.6g\"",
                         color, width);
  if (dashed)
    g_string_append_printf(pen->svg, " stroke-dasharray=\"%.6g\"", dash);
  g_string_append(pen->svg, " d=\"");
  write_loop(pen->svg, orbit, loop);
  g_string_append(pen->svg, "\"/>\n");
}

/* Tinted, and with no line that could be taken for an edge of the stone. */
static void put_inclusions(const Pen *pen, const DcOrbit *orbit, const DcSlice *slice,
                           guint number) {
  if (pen->cr)
    dc_orbit_paint_inclusions(orbit, pen->cr, slice->inclusions, slice->stone,
                              dc_color_solid(INCLUSION_COLOR));
  if (!pen->svg || slice->inclusions->len == 0)
    return;
  g_string_append_printf(pen->svg, "    <clipPath id=\"face-%u\"><path d=\"", number);
  for (guint k = 0; k < slice->stone->len; k++)
    write_loop(pen->svg, orbit, slice->stone->pdata[k]);
  g_string_append_printf(pen->svg,
                         "\"/></clipPath>\n    <path clip-path=\"url(#face-%u)\" fill=\"#%06x\" "
                         "fill-opacity=\"%g\" d=\"",
                         number, INCLUSION_COLOR, DC_INCLUSION_OPACITY);
  for (guint k = 0; k < slice->inclusions->len; k++)
    write_loop(pen->svg, orbit, slice->inclusions->pdata[k]);
  g_string_append(pen->svg, "\"/>\n");
}

static void put_text(Pen *pen, const char *text, DcPoint place, double ems) {
  double size = ems * pen->em;
  pen->size.x = fmax(pen->size.x, place.x + ADVANCE * size * dc_summary_text_width(text));
  if (pen->cr) {
    DcPalette palette = dc_palette_get(DC_THEME_PRINT);
    cairo_save(pen->cr);
    cairo_translate(pen->cr, place.x, place.y);
    cairo_scale(pen->cr, size / palette.font_size, size / palette.font_size);
    dc_label_paint(pen->cr, &palette, text, (DcPoint){0, 0}, dc_color_solid(STONE_COLOR),
                   &(DcLabelStyle){.anchor = {0, BASELINE}});
    cairo_restore(pen->cr);
  }
  g_autofree char *escaped = g_markup_escape_text(text, -1);
  if (pen->svg)
    g_string_append_printf(
        pen->svg,
        "    <text x=\"%.6g\" y=\"%.6g\" font-size=\"%.6g\" font-family=\"sans-serif\">%s</text>\n",
        place.x, place.y, size, escaped);
}

static void put_label(Pen *pen, const DcOrbit *orbit, const char *text, DcVector place) {
  DcMatrix turn = dc_turn_matrix(orbit->turn);
  DcVector seen = dc_orbit_map(orbit, &turn, place);
  put_text(pen, text, (DcPoint){seen.x, seen.y}, 0.8 * fmin(1, 2 * pen->fine / pen->em));
}

static void put_slice(Pen *pen, const DcSlice *slice, guint place) {
  double em = pen->em, top = pen->size.y;
  put_text(pen, slice->title, (DcPoint){em, top + 2.5 * em}, 1);
  put_text(pen, slice->depth, (DcPoint){em, top + 4 * em}, 1);
  if (slice->slant) {
    top += 1.5 * em;
    put_text(pen, slice->slant, (DcPoint){em, top + 4 * em}, 1);
  }
  DcOrbit orbit = slice->orbit;
  orbit.origin = dc_point_add(orbit.origin, (DcPoint){em, top + 5 * em});
  for (guint k = 0; k < slice->stone->len; k++)
    put_loop(pen, &orbit, slice->stone->pdata[k], STONE_COLOR, FALSE);
  put_inclusions(pen, &orbit, slice, place);
  for (guint k = 0; k < slice->gems->len; k++) {
    int number = g_array_index(slice->numbers, int, k);
    g_autofree char *text = g_strdup_printf("%d", ABS(number));
    put_loop(pen, &orbit, slice->gems->pdata[k], GEM_COLOR, number < 0);
    if (slice->gems->len > 1)
      put_label(pen, &orbit, text, dc_slice_label_place(slice, k));
  }
  for (guint k = 0; k < slice->marks->len; k++) {
    const DcSliceMark *mark = &g_array_index(slice->marks, DcSliceMark, k);
    put_loop(pen, &orbit, mark->ends, SAW_COLOR, mark->above);
    put_label(pen, &orbit, mark->label, dc_slice_mark_place(mark));
  }
  pen->size = (DcPoint){fmax(pen->size.x, em + slice->size.x), top + 5 * em + slice->size.y};
}

static DcPoint put_page(Pen pen, const DcPlan *plan, const GArray *slices,
                        const DcExportOptions *options) {
  pen.fine = dc_cuboid_size(plan->problem->rough->bounds) / 20;
  double em = pen.em = fmax(pen.fine, LEGIBLE);
  g_autofree char *title = dc_summary_clean(
      options->title && *options->title ? options->title : _("Cut plan"), MAX_TITLE_LENGTH);
  pen.size.y = 3.5 * em;
  put_text(&pen, title, (DcPoint){em, 2 * em}, 1.3);
  put_text(&pen, _("True size. Gems are seen through the plane; dashed ones lie above it."),
           (DcPoint){em, pen.size.y}, 1);
  for (guint i = 0; i < slices->len; i++) {
    if (pen.svg)
      g_string_append_printf(pen.svg, "  <g id=\"section-%u\">\n", i + 1);
    put_slice(&pen, &g_array_index(slices, DcSlice, i), i + 1);
    if (pen.svg)
      g_string_append(pen.svg, "  </g>\n");
  }
  return dc_point_add(pen.size, (DcPoint){em, em});
}

DcPoint dc_sections_paint(const DcPlan *plan, const GArray *slices, const DcExportOptions *options,
                          cairo_t *cr) {
  return put_page((Pen){.cr = cr}, plan, slices, options);
}

GBytes *dc_sections_write_svg(const DcPlan *plan, const DcExportOptions *options) {
  g_autoptr(GArray) slices = dc_slices_new(plan, options->unit);
  GString *svg = g_string_new(NULL);
  DcPoint size = put_page((Pen){.svg = svg}, plan, slices, options);
  g_autofree char *head =
      g_strdup_printf("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg "
                      "xmlns=\"http://www.w3.org/2000/svg\" version=\"1.1\" "
                      "width=\"%.6fmm\" height=\"%.6fmm\" viewBox=\"0 0 %.6f %.6f\">\n",
                      size.x, size.y, size.x, size.y);
  return g_string_free_to_bytes(g_string_append(g_string_prepend(svg, head), "</svg>\n"));
}
