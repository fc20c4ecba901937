#include "draw/view.h"

DcView dc_view_fit(DcBox page, DcBox area) {
  double zoom =
      fmin(dc_box_width(area) / dc_box_width(page), dc_box_height(area) / dc_box_height(page));
  if (!isfinite(zoom) || zoom <= 0)
    zoom = 1;
  return (DcView){zoom,
                  dc_point_sub(dc_box_centre(area), dc_point_scale(dc_box_centre(page), zoom))};
}

void dc_view_add_ring(const DcView *view, cairo_t *cr, DcRing ring) {
  cairo_new_sub_path(cr);
  for (guint i = 0; i < ring.n; i++) {
    DcPoint point = dc_view_map(view, ring.points[i]);
    cairo_line_to(cr, point.x, point.y);
  }
  cairo_close_path(cr);
}
