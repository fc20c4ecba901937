#include "draw/paint.h"

#include "draw/crowd.h"
#include "draw/facets.h"
#include "draw/label.h"
#include "geometry/overlay.h"

/* In surface units, at a scale of 1. */
#define HATCH_SPACING 6.0
#define MIN_FACETED_SIZE 22.0
#define CONTACT_RADIUS 3.2
#define PIN_RADIUS 4.0
#define MIN_NUMBER_SIZE 6.0

#define MAX_CONTACTS 250 /* in sight; more would hide the diamonds */
#define CASING 2.6       /* times a line's width */
#define STALE_OPACITY 0.35
#define JAGGED_SEGMENTS 1500

static void stroke(cairo_t *cr, const DcPalette *palette, DcColor color, double weight,
                   gboolean dashed) {
  const double dashes[] = {6 * palette->scale, 4 * palette->scale};
  cairo_set_dash(cr, dashes, dashed ? G_N_ELEMENTS(dashes) : 0, 0);
  cairo_set_line_width(cr, weight * palette->line_width * palette->scale);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_MITER);
  cairo_set_miter_limit(cr, 2);
  dc_color_set(cr, color);
  cairo_stroke(cr);
}

/* Whether the path is still long after thinning. Coarser antialiasing then saves over half the
 * time, and does not show among the zigzags. */
static gboolean is_jagged(cairo_t *cr) {
  cairo_path_t *path = cairo_copy_path(cr);
  gboolean jagged = path->num_data / 2 > JAGGED_SEGMENTS;
  cairo_path_destroy(path);
  return jagged;
}

void dc_paint_shape(cairo_t *cr, const DcView *view, const DcPalette *palette, const DcShape *shape,
                    DcColor fill, DcColor line, gboolean dashed) {
  cairo_save(cr);
  cairo_new_path(cr);
  dc_path_add_shape(cr, view, palette, shape);
  if (palette->slack > 0 && shape->n_points > JAGGED_SEGMENTS && is_jagged(cr))
    cairo_set_antialias(cr, CAIRO_ANTIALIAS_FAST);
  if (fill.alpha > 0) {
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
    dc_color_set(cr, fill);
    cairo_fill_preserve(cr);
  }
  if (line.alpha > 0 && palette->casing.alpha > 0) {
    cairo_set_line_width(cr, CASING * palette->line_width * palette->scale);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
    dc_color_set(cr, palette->casing);
    cairo_stroke_preserve(cr);
  }
  if (line.alpha > 0)
    stroke(cr, palette, line, 1, dashed);
  cairo_new_path(cr);
  cairo_restore(cr);
}

void dc_paint_hatch(cairo_t *cr, const DcPalette *palette, DcColor color) {
  cairo_save(cr);
  cairo_clip(cr);
  double left, top, right, bottom, spacing = HATCH_SPACING * palette->scale * G_SQRT2;
  cairo_clip_extents(cr, &left, &top, &right, &bottom);
  /* Lines of constant x + y. */
  for (gint64 i = (gint64)floor((left + top) / spacing); i * spacing < right + bottom; i++) {
    cairo_move_to(cr, i * spacing - top, top);
    cairo_line_to(cr, i * spacing - bottom, bottom);
  }
  stroke(cr, palette, color, 0.55, FALSE);
  cairo_restore(cr);
}

void dc_paint_stone(cairo_t *cr, const DcView *view, const DcPalette *palette,
                    const DcShape *stone) {
  if (stone->n_rings > 1) {
    cairo_save(cr);
    cairo_new_path(cr);
    for (guint r = 1; r < stone->n_rings; r++)
      dc_path_add_ring(cr, view, palette, stone->rings[r]);
    dc_color_set(cr, palette->flaw_fill);
    cairo_fill_preserve(cr);
    dc_paint_hatch(cr, palette, dc_color_fade(palette->flaw_line, 0.75));
    cairo_restore(cr);
  }
  dc_paint_shape(cr, view, palette, stone, palette->stone_fill, palette->stone_line, FALSE);
}

DcPoint dc_paint_label_place(const DcShape *outline, double *room) {
  DcRing ring = outline->rings[0];
  DcPoint place = dc_ring_centroid(ring);
  double clear = dc_ring_contains(ring, place) ? INFINITY : 0;
  for (guint i = 0; i < ring.n; i++)
    clear = MIN(clear, dc_segment_distance(ring.points[i], dc_ring_next(ring, i), place));
  /* A convex outline keeps its centroid at least this far inside. */
  double size = dc_box_size(outline->bounds);
  if (clear < outline->area / size / 5)
    clear = dc_shape_inscribed_circle(outline, size / 100, &place);
  if (room)
    *room = clear;
  return place;
}

double dc_paint_label_size(const char *number, double room) {
  return 2.6 * room / (double)(strlen(number) + 1);
}

/* A map pin with its point at `tip`. */
static void paint_pin(cairo_t *cr, const DcPalette *palette, DcPoint tip) {
  double radius = PIN_RADIUS * palette->scale;
  cairo_move_to(cr, tip.x, tip.y);
  cairo_arc(cr, tip.x, tip.y - 2 * radius, radius, dc_radians(150), dc_radians(30));
  cairo_close_path(cr);
  cairo_new_sub_path(cr);
  cairo_arc_negative(cr, tip.x, tip.y - 2 * radius, 0.4 * radius, 2 * G_PI, 0);
  dc_color_set(cr, palette->text);
  cairo_fill(cr);
}

static void paint_marks(cairo_t *cr, const DcView *view, const DcPalette *palette,
                        const DcShape *outline, guint number, gboolean pinned) {
  double room;
  DcPoint place = dc_view_map(view, dc_paint_label_place(outline, &room));
  g_autofree char *text = g_strdup_printf("%u", number);
  double usual = palette->font_size * palette->scale;
  double size = MIN(1.15 * usual, dc_paint_label_size(text, room * view->zoom));
  gboolean numbered = number > 0 && (palette->slack == 0 || size >= MIN_NUMBER_SIZE);
  if (numbered)
    dc_label_paint(cr, palette, text, place, palette->text,
                   &(DcLabelStyle){.anchor = {0.5, 0.5},
                                   .size = size / usual,
                                   .bold = TRUE,
                                   .halo = palette->casing.alpha > 0});
  if (pinned) {
    place.y += numbered ? -0.6 * size : 1.5 * PIN_RADIUS * palette->scale;
    paint_pin(cr, palette, place);
  }
}

void dc_paint_diamond(cairo_t *cr, const DcView *view, const DcPalette *palette,
                      const DcShape *outline, guint number, DcPaintFlags flags) {
  const DcColor none = {0};
  gboolean stale = (flags & DC_PAINT_STALE) != 0;
  cairo_save(cr);
  cairo_new_path(cr);
  if (flags & DC_PAINT_SELECTED) {
    dc_path_add_shape(cr, view, palette, outline);
    stroke(cr, palette, dc_color_fade(palette->selection, 0.55), 5, FALSE);
  }
  dc_paint_shape(cr, view, palette, outline,
                 dc_color_fade(palette->diamond_fill, stale ? STALE_OPACITY : 1), none, FALSE);
  /* On paper every line could be taken for a cut. */
  if (!stale && palette->slack > 0 && palette->casing.alpha == 0 &&
      sqrt(outline->area) * view->zoom >= MIN_FACETED_SIZE * palette->scale)
    dc_facets_paint(cr, view, palette, outline->rings[0]);
  dc_paint_shape(cr, view, palette, outline, none,
                 dc_color_fade(palette->diamond_line, stale ? 2 * STALE_OPACITY : 1), stale);
  if (number > 0 || flags & DC_PAINT_PINNED)
    paint_marks(cr, view, palette, outline, number, (flags & DC_PAINT_PINNED) != 0);
  cairo_restore(cr);
}

void dc_paint_diamonds(cairo_t *cr, const DcView *view, const DcPalette *palette,
                       const GArray *diamonds, const DcProblem *problem, DcPaintFlags flags) {
  g_auto(DcCrowd) crowd = dc_crowd_start(cr, view, palette, problem);
  dc_crowd_count(&crowd, diamonds);
  for (guint i = 0; i < diamonds->len; i++) {
    const DcDiamond *diamond = &g_array_index(diamonds, DcDiamond, i);
    if (dc_crowd_paint(&crowd, diamond, palette->diamond_line))
      continue;
    g_autoptr(DcShape) outline = dc_diamond_outline(diamond, problem);
    dc_paint_diamond(cr, view, palette, outline, diamonds->len > 1 ? i + 1 : 0,
                     flags | (diamond->pinned ? DC_PAINT_PINNED : 0));
  }
}

void dc_paint_contacts(cairo_t *cr, const DcView *view, const DcPalette *palette,
                       const GArray *contacts) {
  DcPath frame = dc_path_start(cr);
  guint seen = 0;
  for (guint i = 0; i < contacts->len; i++)
    seen += dc_path_sees(&frame, dc_view_map(view, g_array_index(contacts, DcContact, i).point));
  if (seen > MAX_CONTACTS)
    return;
  cairo_save(cr);
  cairo_new_path(cr);
  for (guint i = 0; i < contacts->len; i++) {
    const DcContact *contact = &g_array_index(contacts, DcContact, i);
    DcPoint point = dc_view_map(view, contact->point);
    DcPoint opposite = dc_view_map(view, contact->opposite);
    DcPath path = dc_path_start(cr);
    dc_path_add(&path, point);
    dc_path_add(&path, opposite);
    stroke(cr, palette, palette->contact, 0.8, FALSE);
    if (!dc_path_sees(&path, point))
      continue;
    cairo_arc(cr, point.x, point.y, CONTACT_RADIUS * palette->scale, 0, 2 * G_PI);
    dc_color_set(cr, palette->contact);
    cairo_fill_preserve(cr);
    stroke(cr, palette, palette->background, 0.7, FALSE);
  }
  cairo_restore(cr);
}
