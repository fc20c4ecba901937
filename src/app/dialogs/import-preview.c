#include "app/dialogs/dialogs.h"

#include <glib/gi18n.h>

#include "app/canvas/scene.h"
#include "app/widgets/parts.h"
#include "draw/label.h"
#include "draw/paint.h"

/* In pixels. */
#define PADDING 36
#define REACH 6
#define END_RADIUS 4.5
#define NOTE_OFFSET 18

#define MAX_LABELLED 40 /* outlines; more would bury the drawing */

DcView dc_import_preview_view(const DcImporter *importer, int width, int height) {
  return dc_view_padded(importer->drawing->bounds, width, height, PADDING);
}

static void paint_line(cairo_t *cr, const DcView *view, const DcPalette *palette,
                       const DcOutline *outline, gboolean used) {
  if (outline->closed)
    dc_path_add_ring(cr, view, palette, outline->ring);
  for (guint i = 0; !outline->closed && i < outline->ring.n; i++) {
    DcPoint point = dc_view_map(view, outline->ring.points[i]);
    cairo_line_to(cr, point.x, point.y);
  }
  cairo_set_dash(cr, (double[]){2, 3}, used ? 0 : 2, 0);
  cairo_set_line_width(cr, used ? palette->line_width : 1);
  dc_color_set(cr, used ? palette->stone_line : palette->dim_text);
  cairo_stroke(cr);
}

static void paint_gap(cairo_t *cr, const DcView *view, const DcPalette *palette,
                      const DcOutline *outline) {
  DcPoint ends[] = {dc_view_map(view, outline->ring.points[0]),
                    dc_view_map(view, outline->ring.points[outline->ring.n - 1])};
  dc_color_set(cr, palette->outside_line);
  cairo_set_dash(cr, (double[]){4, 3}, 2, 0);
  cairo_set_line_width(cr, 2);
  cairo_move_to(cr, ends[0].x, ends[0].y);
  cairo_line_to(cr, ends[1].x, ends[1].y);
  cairo_stroke(cr);
  for (guint i = 0; i < G_N_ELEMENTS(ends); i++) {
    cairo_arc(cr, ends[i].x, ends[i].y, END_RADIUS, 0, 2 * G_PI);
    cairo_fill(cr);
  }
  DcPoint place = dc_view_map(view, outline->place);
  /* Translators: marks the opening in an outline that is not closed. */
  dc_label_paint(cr, palette, C_("outline", "Gap"), (DcPoint){place.x, place.y - NOTE_OFFSET},
                 palette->outside_line,
                 &(DcLabelStyle){.anchor = {0.5, 0.5}, .bold = TRUE, .halo = TRUE});
}

static void paint_notes(cairo_t *cr, const DcView *view, const DcPalette *palette,
                        const DcImporter *importer, guint index) {
  const DcOutline *outline = &importer->drawing->outlines[index];
  gboolean used = dc_importer_role(importer, index) != DC_ROLE_LEFT_OUT;
  if (!outline->closed && outline->ring.n > 2 && !(used && importer->shape) &&
      !dc_importer_is_crack(importer, index))
    paint_gap(cr, view, palette, outline);
  else if (outline->crosses && used && !importer->shape)
    dc_mark_fault(cr, palette, dc_view_map(view, outline->place));
  if (importer->drawing->n_outlines == 1 || outline->ring.n == 0)
    return;
  g_autofree char *number = g_strdup_printf("%u", index + 1);
  dc_label_paint(cr, palette, number, dc_view_map(view, outline->ring.points[0]),
                 used ? palette->text : palette->dim_text,
                 &(DcLabelStyle){.anchor = {0.5, 0.5}, .bold = TRUE, .halo = TRUE});
}

void dc_import_preview_paint(const DcImporter *importer, cairo_t *cr, const DcView *view) {
  DcPalette palette = dc_appearance_palette();
  DcView true_size = {view->zoom / importer->factor, view->origin};
  if (importer->shape && importer->purpose == DC_PURPOSE_STONE)
    dc_paint_stone(cr, &true_size, &palette, importer->shape);
  else if (importer->shape)
    dc_paint_diamond(cr, &true_size, &palette, importer->shape, 0, 0);
  for (guint i = 0; i < importer->drawing->n_outlines; i++) {
    gboolean used = dc_importer_role(importer, i) != DC_ROLE_LEFT_OUT;
    if (!used || !importer->shape || dc_importer_is_crack(importer, i))
      paint_line(cr, view, &palette, &importer->drawing->outlines[i],
                 used || importer->drawing->stone < 0);
  }
  for (guint i = 0; i < MIN(importer->drawing->n_outlines, MAX_LABELLED); i++)
    paint_notes(cr, view, &palette, importer, i);
}

int dc_import_preview_pick(const DcImporter *importer, const DcView *view, DcPoint place) {
  DcPoint at = dc_view_unmap(view, place);
  double reach = REACH / view->zoom;
  int on_line = -1, around = -1;
  for (guint k = 0; k < importer->drawing->n_outlines; k++) {
    const DcOutline *outline = &importer->drawing->outlines[k];
    DcRing ring = outline->ring;
    if (!dc_box_near(outline->bounds, (DcBox){at, at}, reach))
      continue;
    if (outline->closed && dc_ring_contains(ring, at))
      around = (int)k;
    for (guint i = 0; i + !outline->closed < ring.n; i++) {
      double distance = dc_segment_distance(ring.points[i], dc_ring_next(ring, i), at);
      if (distance < reach) {
        reach = distance;
        on_line = (int)k;
      }
    }
  }
  return on_line >= 0 ? on_line : around;
}
