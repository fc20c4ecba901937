/* Paths with no more vertices than can be seen. */
#include "draw/paint.h"

#define FEW_VERTICES 128 /* are all drawn */

/* Joins a run of points into one line while they stay in a strip around its first direction. */
typedef struct {
  DcPath path;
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
    dc_path_add(&strip->path, strip->last);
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

void dc_path_add_ring(cairo_t *cr, const DcView *view, const DcPalette *palette, DcRing ring) {
  if (palette->slack <= 0 || ring.n <= FEW_VERTICES) {
    dc_view_add_ring(view, cr, ring);
    return;
  }
  DcPoint point = dc_view_map(view, ring.points[0]);
  Strip strip = {dc_path_start(cr), palette->slack, .anchor = point, .last = point};
  DcBox seen = strip.path.seen;
  dc_path_add(&strip.path, point);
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
  dc_path_add(&strip.path, strip.last);
  dc_path_close(&strip.path);
}

void dc_path_add_shape(cairo_t *cr, const DcView *view, const DcPalette *palette,
                       const DcShape *shape) {
  for (guint r = 0; r < shape->n_rings; r++)
    dc_path_add_ring(cr, view, palette, shape->rings[r]);
}
