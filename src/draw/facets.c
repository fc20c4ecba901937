#include "draw/facets.h"

#define MAX_CORNERS 24    /* an outline with more vertices is taken for a curve */
#define TABLE 0.56        /* the table's size as a part of the outline's */
#define SHARP_COSINE 0.85 /* of the turn at a corner */
#define SYMMETRY_TOLERANCE 1e-3
#define MIN_SIDE_RATIO 1.15 /* width over depth; a regular pentagon has 1.05 */
#define LIGHT ((DcPoint){-0.6, -0.8})

/* Points on the outline where facets meet, in surface units. */
typedef struct {
  DcPoint points[MAX_CORNERS];
  guint n;
  DcPoint centre;
} Girdle;

static gboolean sees_all(DcRing ring, DcPoint centre) {
  for (guint i = 0; i < ring.n; i++)
    if (dc_point_cross(dc_point_sub(ring.points[i], centre),
                       dc_point_sub(dc_ring_next(ring, i), centre)) <= 0)
      return FALSE;
  return TRUE;
}

/* Evenly spaced along a curved outline; their number suits its corners. */
static void sample_curve(DcRing ring, Girdle *girdle) {
  double length = 0;
  guint corners = 0;
  for (guint i = 0; i < ring.n; i++) {
    DcPoint in = dc_point_sub(ring.points[i], dc_ring_previous(ring, i));
    DcPoint out = dc_point_sub(dc_ring_next(ring, i), ring.points[i]);
    length += dc_point_length(out);
    corners += dc_point_dot(dc_point_unit(in), dc_point_unit(out)) < SHARP_COSINE;
  }
  guint count = corners == 3 ? 12 : 16;
  /* Without corners, start in the middle of the closing edge, which a symmetric outline's axis
   * crosses when no vertex lies on it. */
  DcPoint from = dc_ring_previous(ring, 0);
  double closing = dc_point_distance(from, ring.points[0]);
  double ahead = corners > 0 ? closing : closing / 2;
  for (guint i = 0; i < ring.n && girdle->n < count; from = ring.points[i++]) {
    double edge = dc_point_distance(from, ring.points[i]);
    while (ahead <= edge && girdle->n < count) {
      girdle->points[girdle->n++] = dc_point_lerp(from, ring.points[i], ahead / edge);
      ahead += length / count;
    }
    ahead -= edge;
  }
}

static DcPoint on_girdle(const Girdle *girdle, guint i) {
  return girdle->points[i % girdle->n];
}

static DcPoint inward(const Girdle *girdle, guint i, double part) {
  return dc_point_lerp(girdle->centre, on_girdle(girdle, i), part);
}

/* Shines by how squarely it faces the light. */
static void paint_facet(cairo_t *cr, const DcPalette *palette, const Girdle *girdle,
                        const DcPoint corners[4], double shine) {
  DcPoint facing = dc_point_sub(dc_point_lerp(corners[0], corners[2], 0.5), girdle->centre);
  dc_view_add_ring(&(DcView){.zoom = 1}, cr, (DcRing){corners, 4});
  double lit = (1 + dc_point_dot(dc_point_unit(facing), LIGHT)) / 2;
  dc_color_set(cr, dc_color_fade(palette->facet, shine * lit));
  cairo_fill_preserve(cr);
  dc_color_set(cr, dc_color_fade(palette->facet, 0.7));
  cairo_stroke(cr);
}

static void paint_step_cut(cairo_t *cr, const DcPalette *palette, const Girdle *girdle) {
  for (guint i = 0; i < girdle->n; i++) {
    DcPoint side[] = {on_girdle(girdle, i), on_girdle(girdle, i + 1), inward(girdle, i + 1, TABLE),
                      inward(girdle, i, TABLE)};
    paint_facet(cr, palette, girdle, side, 0.6);
  }
}

/* Whether the outline is a gem seen from the side, with its culet at this point: symmetric, wide,
 * and with a table, a crown, perhaps a girdle, and a pavilion. */
static gboolean is_side_view(const Girdle *girdle, guint culet) {
  guint n = girdle->n;
  if (n != 5 && n != 7)
    return FALSE;
  DcPoint tip = on_girdle(girdle, culet);
  DcPoint table =
      dc_point_lerp(on_girdle(girdle, culet + n / 2), on_girdle(girdle, culet + n / 2 + 1), 0.5);
  DcPoint axis = dc_point_unit(dc_point_sub(table, tip));
  double depth = dc_point_distance(table, tip), widest = 0;
  for (guint i = 1; i <= n / 2; i++) {
    DcPoint right = dc_point_unturn(dc_point_sub(on_girdle(girdle, culet + i), tip), axis);
    DcPoint left = dc_point_unturn(dc_point_sub(on_girdle(girdle, culet + n - i), tip), axis);
    if (dc_point_distance(right, (DcPoint){left.x, -left.y}) > SYMMETRY_TOLERANCE * depth ||
        right.x < depth / 2 || right.x > depth * (1 + SYMMETRY_TOLERANCE) ||
        (i > 1 && fabs(right.y) > widest * (1 + SYMMETRY_TOLERANCE)))
      return FALSE;
    widest = MAX(widest, fabs(right.y));
  }
  return 2 * widest > MIN_SIDE_RATIO * depth;
}

/* The point that far across a side view, between the two `level` vertices from its culet. */
static DcPoint across(const Girdle *girdle, guint culet, guint level, double part) {
  return dc_point_lerp(on_girdle(girdle, culet + level),
                       on_girdle(girdle, culet + girdle->n - level), part);
}

static void paint_side_view(cairo_t *cr, const DcPalette *palette, const Girdle *girdle,
                            guint culet) {
  static const double seams[] = {0, 0.2, 0.5, 0.8, 1}, peaks[] = {0, 0.3, 0.7, 1};
  guint table = girdle->n / 2;
  DcPoint tip = on_girdle(girdle, culet);
  for (guint i = 0; i < G_N_ELEMENTS(peaks); i++) {
    DcPoint peak = across(girdle, culet, table, peaks[i]);
    DcPoint pavilion[] = {tip, across(girdle, culet, 1, seams[i]),
                          across(girdle, culet, 1, seams[i + 1]), tip};
    DcPoint crown[] = {peak, across(girdle, culet, table - 1, seams[i]),
                       across(girdle, culet, table - 1, seams[i + 1]), peak};
    paint_facet(cr, palette, girdle, pavilion, i % 2 ? 0.55 : 0.2);
    paint_facet(cr, palette, girdle, crown, 0.65);
  }
}

/* A kite from each corner of the table to the outline, and a star facet between each two. */
static void paint_brilliant(cairo_t *cr, const DcPalette *palette, const Girdle *girdle) {
  const double star = 0.76;
  for (guint i = 0; i < girdle->n; i += 2) {
    DcPoint corner = inward(girdle, i, TABLE), next = inward(girdle, i + 2, TABLE);
    DcPoint tip = inward(girdle, i + 1, star), edge = on_girdle(girdle, i + 1);
    DcPoint kite[] = {corner, inward(girdle, i + girdle->n - 1, star), on_girdle(girdle, i), tip};
    paint_facet(cr, palette, girdle, kite, 0.65);
    paint_facet(cr, palette, girdle, (DcPoint[]){corner, tip, next, corner}, 0.2);
    dc_path_add_line(cr, tip, edge);
    cairo_stroke(cr);
  }
}

void dc_facets_paint(cairo_t *cr, const DcView *view, const DcPalette *palette, DcRing outline) {
  DcPoint centre = dc_ring_centroid(outline);
  if (outline.n < 3 || !sees_all(outline, centre))
    return;
  Girdle girdle = {.centre = dc_view_map(view, centre)};
  gboolean curved = outline.n > MAX_CORNERS;
  if (curved)
    sample_curve(outline, &girdle);
  else
    for (; girdle.n < outline.n; girdle.n++)
      girdle.points[girdle.n] = outline.points[girdle.n];
  for (guint i = 0; i < girdle.n; i++)
    girdle.points[i] = dc_view_map(view, girdle.points[i]);

  cairo_save(cr);
  cairo_set_line_width(cr, 0.8 * palette->scale);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
  guint culet = 0;
  while (culet < girdle.n && !is_side_view(&girdle, culet))
    culet++;
  if (culet < girdle.n)
    paint_side_view(cr, palette, &girdle, culet);
  else
    (curved ? paint_brilliant : paint_step_cut)(cr, palette, &girdle);
  cairo_restore(cr);
}
