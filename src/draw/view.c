#include "draw/view.h"

#define CLIP_PADDING 64 /* keeps what runs along the box out of sight */

DcView dc_view_fit(DcBox page, DcBox area) {
  double zoom =
      fmin(dc_box_width(area) / dc_box_width(page), dc_box_height(area) / dc_box_height(page));
  if (!isfinite(zoom) || zoom <= 0)
    zoom = 1;
  return (DcView){zoom,
                  dc_point_sub(dc_box_centre(area), dc_point_scale(dc_box_centre(page), zoom))};
}

DcPath dc_path_start(cairo_t *cr) {
  DcPath path = {.cr = cr};
  DcBox *seen = &path.seen;
  cairo_clip_extents(cr, &seen->min.x, &seen->min.y, &seen->max.x, &seen->max.y);
  *seen = dc_box_grow(*seen, CLIP_PADDING);
  cairo_new_sub_path(cr);
  return path;
}

static void add_held(const DcPath *path, DcPoint place) {
  cairo_line_to(path->cr, CLAMP(place.x, path->seen.min.x, path->seen.max.x),
                CLAMP(place.y, path->seen.min.y, path->seen.max.y));
}

static int compare_parts(const void *a, const void *b) {
  return dc_compare(*(const double *)a, *(const double *)b);
}

/* Between two places where it passes the line of one of the box's sides, a line that is pressed
 * onto the box stays straight. */
static void add_bends(const DcPath *path, DcPoint from, DcPoint to) {
  DcPoint along = dc_point_sub(to, from), low = dc_point_sub(path->seen.min, from),
          high = dc_point_sub(path->seen.max, from);
  const double passes[] = {low.x / along.x, high.x / along.x, low.y / along.y, high.y / along.y};
  double parts[G_N_ELEMENTS(passes)];
  guint n = 0;
  for (guint i = 0; i < G_N_ELEMENTS(passes); i++)
    if (passes[i] > 0 && passes[i] < 1)
      parts[n++] = passes[i];
  qsort(parts, n, sizeof *parts, compare_parts);
  for (guint i = 0; i < n; i++)
    add_held(path, dc_point_lerp(from, to, parts[i]));
}

void dc_path_add(DcPath *path, DcPoint place) {
  if (path->n++ == 0)
    path->first = place;
  else if (!dc_path_sees(path, path->last) || !dc_path_sees(path, place))
    add_bends(path, path->last, place);
  add_held(path, place);
  path->last = place;
}

void dc_path_close(DcPath *path) {
  if (path->n == 0)
    return;
  add_bends(path, path->last, path->first);
  cairo_close_path(path->cr);
}

void dc_path_add_line(cairo_t *cr, DcPoint from, DcPoint to) {
  DcPath path = dc_path_start(cr);
  dc_path_add(&path, from);
  dc_path_add(&path, to);
}

DcPath dc_view_add_chain(const DcView *view, cairo_t *cr, DcRing chain) {
  DcPath path = dc_path_start(cr);
  for (guint i = 0; i < chain.n; i++)
    dc_path_add(&path, dc_view_map(view, chain.points[i]));
  return path;
}

void dc_view_add_ring(const DcView *view, cairo_t *cr, DcRing ring) {
  DcPath path = dc_view_add_chain(view, cr, ring);
  dc_path_close(&path);
}
