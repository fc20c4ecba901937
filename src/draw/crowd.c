#include "draw/crowd.h"

#include "geometry/overlay.h"

#define DENSE_FROM 400 /* diamonds in sight */
/* In surface units. */
#define SMALL 50.0
#define COARSENESS 0.25
#define SEAM 0.8 /* between two that touch */
#define OPACITY 0.6

DcCrowd dc_crowd_start(cairo_t *cr, const DcView *view, const DcPalette *palette,
                       const DcProblem *problem) {
  return (DcCrowd){cr, view, palette, problem, .seen = dc_path_start(cr).seen};
}

void dc_crowd_clear(DcCrowd *crowd) {
  g_clear_pointer(&crowd->coarse, dc_shape_unref);
}

static DcBox design_bounds(const DcCrowd *crowd, const DcDiamond *diamond) {
  return dc_problem_design(crowd->problem, diamond->design)->shape->bounds;
}

static double size_of(const DcCrowd *crowd, const DcDiamond *diamond) {
  return dc_diamond_size(diamond, crowd->problem) * crowd->view->zoom;
}

static DcPoint middle_of(const DcCrowd *crowd, const DcDiamond *diamond) {
  return dc_view_map(crowd->view,
                     dc_pose_apply(&diamond->pose, dc_box_centre(design_bounds(crowd, diamond))));
}

static gboolean is_seen(const DcCrowd *crowd, const DcDiamond *diamond) {
  DcPoint middle = middle_of(crowd, diamond);
  return dc_box_near(crowd->seen, (DcBox){middle, middle}, size_of(crowd, diamond));
}

void dc_crowd_count(DcCrowd *crowd, const GArray *diamonds) {
  guint seen = 0;
  for (guint i = 0; i < diamonds->len && seen < DENSE_FROM; i++)
    seen += is_seen(crowd, &g_array_index(diamonds, DcDiamond, i));
  crowd->dense |= seen == DENSE_FROM && crowd->palette->slack > 0;
}

gboolean dc_crowd_paint(DcCrowd *crowd, const DcDiamond *diamond, DcColor color) {
  double size = size_of(crowd, diamond);
  if (!is_seen(crowd, diamond))
    return TRUE;
  if (!crowd->dense || size > SMALL || diamond->pinned)
    return FALSE;
  if (!(size > 0))
    return TRUE;
  if (!crowd->coarse || diamond->design != crowd->last.design ||
      fabs(log2(diamond->pose.scale / crowd->last.pose.scale)) > 1) {
    dc_crowd_clear(crowd);
    crowd->last = *diamond;
    crowd->coarse = dc_shape_simplify(dc_problem_design(crowd->problem, diamond->design)->shape,
                                      COARSENESS / (diamond->pose.scale * crowd->view->zoom));
  }
  DcPose pose =
      dc_pose_anchored(diamond->pose.scale * crowd->view->zoom * fmax(1 - SEAM / size, 0.8),
                       diamond->pose.angle, diamond->pose.mirrored,
                       dc_box_centre(design_bounds(crowd, diamond)), middle_of(crowd, diamond));
  g_autoptr(DcShape) outline = dc_shape_place(crowd->coarse, &pose);
  dc_view_add_ring(&(DcView){.zoom = 1}, crowd->cr, outline->rings[0]);
  dc_color_set(crowd->cr, dc_color_fade(color, OPACITY));
  cairo_fill(crowd->cr);
  return TRUE;
}
