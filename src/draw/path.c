/* Paths with no more vertices than can be seen. */
#include "draw/paint.h"

#define CLIP_PADDING 16  /* keeps the lines along dropped stretches out of sight */
#define FEW_VERTICES 128 /* are all drawn */

/* Joins a run of points into one line while they stay in a strip around its first direction. */
typedef struct {
  cairo_t *cr;
  double slack;
  DcPoint anchor, last;
  DcPoint direction;
  double progress; /* along the direction; 0 until there is one */
} Strip;

static void strip_add(Strip *strip, DcPoint point) {
  DcPoint offset = dc_point_sub(point, strip->anchor);
  if (strip->progress > 0) {
    double along = dc_point_dot(strip->direction, offset);
    if (fabs(dc_point_cross(strip->direction, offset)) <= strip->slack &&
        along >= strip->progress - strip->slack) {
      strip->progress = MAX(strip->progress, along);
      strip->last = point;
      return;
    }
    cairo_line_to(strip->cr, strip->last.x, strip->last.y);
    strip->anchor = strip->last;
    strip->progress = 0;
    offset = dc_point_sub(point, strip->anchor);
  }
  double length = dc_point_length(offset);
  if (length > 2 * strip->slack) {
    strip->direction = dc_point_scale(offset, 1 / length);
    strip->progress = length;
  }
  strip->last = point;
}

/* A bit for each side of the box that the point lies beyond. */
static unsigned sides_beyond(DcBox box, DcPoint point) {
  return (point.x < box.min.x) | (point.x > box.max.x) << 1 | (point.y < box.min.y) << 2 |
         (point.y > box.max.y) << 3;
}

static void path_within(cairo_t *cr, const DcView *view, double slack, DcBox seen, DcRing ring) {
  if (slack <= 0 || ring.n <= FEW_VERTICES) {
    dc_view_add_ring(view, cr, ring);
    return;
  }
  DcPoint point = dc_view_map(view, ring.points[0]);
  Strip strip = {.cr = cr, .slack = slack, .anchor = point, .last = point};
  cairo_move_to(cr, point.x, point.y);
  unsigned kept = sides_beyond(seen, point);
  point = dc_view_map(view, ring.points[1]);
  for (guint i = 1; i < ring.n; i++) {
    DcPoint next = dc_view_map(view, dc_ring_next(ring, i));
    unsigned sides = sides_beyond(seen, point);
    if (!(kept & sides & sides_beyond(seen, next))) {
      strip_add(&strip, point);
      kept = sides;
    }
    point = next;
  }
  cairo_line_to(cr, strip.last.x, strip.last.y);
  cairo_close_path(cr);
}

static DcBox seen_box(cairo_t *cr, const DcPalette *palette) {
  DcBox box;
  cairo_clip_extents(cr, &box.min.x, &box.min.y, &box.max.x, &box.max.y);
  DcPoint padding = {CLIP_PADDING * palette->scale, CLIP_PADDING * palette->scale};
  return (DcBox){dc_point_sub(box.min, padding), dc_point_add(box.max, padding)};
}

void dc_path_add_ring(cairo_t *cr, const DcView *view, const DcPalette *palette, DcRing ring) {
  path_within(cr, view, palette->slack, seen_box(cr, palette), ring);
}

void dc_path_add_shape(cairo_t *cr, const DcView *view, const DcPalette *palette,
                       const DcShape *shape) {
  DcBox seen = seen_box(cr, palette);
  for (guint r = 0; r < shape->n_rings; r++)
    path_within(cr, view, palette->slack, seen, shape->rings[r]);
}
