#include "solve/fit/prepared.h"

#include "geometry/overlay.h"

DcPrepared *dc_prepared_new(const DcProblem *problem) {
  DcPrepared *prepared = g_new(DcPrepared, 1);
  *prepared =
      (DcPrepared){problem, dc_verifier_new(problem), g_new0(DcCover *, 4 * problem->designs->len)};
  return prepared;
}

void dc_prepared_free(DcPrepared *prepared) {
  for (guint i = 0; i < 4 * prepared->problem->designs->len; i++)
    g_clear_pointer(&prepared->covers[i], dc_cover_free);
  g_free(prepared->covers);
  dc_verifier_free(prepared->verifier);
  g_free(prepared);
}

const DcCover *dc_prepared_cover(DcPrepared *prepared, guint design, gboolean hull, guint side) {
  DcCover **cover = &prepared->covers[4 * design + (hull ? 2 : 0) + side];
  if (*cover)
    return *cover;
  if (side == 1)
    return *cover = dc_cover_mirror(dc_prepared_cover(prepared, design, hull, 0));
  const DcShape *shape = dc_problem_design(prepared->problem, design)->shape;
  g_autoptr(DcShape) outline = hull ? dc_shape_hull(shape) : NULL;
  return *cover = dc_cover_new(outline ? outline : shape);
}

DcBorder *dc_border_of_remainder(const DcProblem *problem, const GArray *settled,
                                 const DcPose *to_unit, GPtrArray *shapes) {
  g_ptr_array_add(shapes, dc_shape_place(problem->stone, to_unit));
  for (guint i = 0; i < settled->len; i++) {
    g_autoptr(DcShape) outline = dc_diamond_outline(&g_array_index(settled, DcDiamond, i), problem);
    g_ptr_array_add(shapes, dc_shape_place(outline, to_unit));
  }

  g_autoptr(GArray) rings = g_array_new(FALSE, FALSE, sizeof(DcBorderRing));
  g_autoptr(GPtrArray) reversed = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < shapes->len; i++) {
    const DcShape *shape = shapes->pdata[i];
    for (guint r = 0; r < shape->n_rings; r++) {
      DcBorderRing ring = {shape->rings[r],
                           (i == 0 ? problem->rules.margin : problem->rules.kerf) * to_unit->scale};
      if (i > 0) {
        DcPoint *points = g_new(DcPoint, ring.ring.n);
        for (guint k = 0; k < ring.ring.n; k++)
          points[k] = ring.ring.points[ring.ring.n - 1 - k];
        g_ptr_array_add(reversed, points);
        ring.ring.points = points;
      }
      if (ring.ring.n >= 2)
        g_array_append_val(rings, ring);
    }
  }
  return dc_border_new((DcBorderRing *)rings->data, rings->len);
}
