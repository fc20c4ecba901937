#include "export/face.h"

#define MARK_DISTANCE 5.0 /* mm outside the stone's bounds, along each axis */

static DcSawing *mirror_sawing(const DcSawing *front, guint n_diamonds, const DcPose *mirror) {
  DcSawing *back = g_new(DcSawing, 1);
  *back =
      (DcSawing){g_array_copy(front->cuts), g_memdup2(front->diamonds, n_diamonds * sizeof(guint))};
  for (guint i = 0; i < back->cuts->len; i++) {
    DcSawCut *cut = &g_array_index(back->cuts, DcSawCut, i);
    cut->normal.x = -cut->normal.x;
    cut->distance += dc_point_dot(cut->normal, mirror->offset);
    for (int end = 0; end < 2; end++)
      cut->ends[end] = dc_pose_apply(mirror, cut->ends[end]);
  }
  return back;
}

static DcPlan *turn_over(const DcPlan *front, const DcPose *mirror) {
  g_autoptr(DcProblem) problem = dc_problem_copy(front->problem);
  dc_shape_unref(problem->stone);
  problem->stone = dc_shape_place(front->problem->stone, mirror);
  DcPlan *back = dc_plan_new(problem, front->method);
  for (guint i = 0; i < front->diamonds->len; i++) {
    DcDiamond diamond = *dc_plan_diamond(front, i);
    diamond.pose = dc_pose_compose(mirror, &diamond.pose);
    g_array_append_val(back->diamonds, diamond);
  }
  if (dc_plan_sawing(front))
    back->sawing = mirror_sawing(dc_plan_sawing(front), front->diamonds->len, mirror);
  return back;
}

DcFace dc_face_new(const DcPlan *plan, const DcExportOptions *options, gboolean with_marks) {
  DcBox box = plan->problem->stone->bounds;
  DcPose pose = dc_pose_anchored(1, 0, options->back, dc_box_centre(box), dc_box_centre(box));
  DcFace face = {options->back ? turn_over(plan, &pose) : dc_plan_ref(plan), options->photo,
                 .extent = box};
  if (options->back)
    face.photo.place = dc_pose_compose(&pose, &face.photo.place);
  if (!with_marks || !options->marks)
    return face;
  DcBox corners = dc_box_grow(box, MARK_DISTANCE);
  const DcPoint marks[] = {corners.min, {corners.min.x, corners.max.y}, corners.max};
  for (; face.n_marks < DC_N_MARKS; face.n_marks++)
    face.marks[face.n_marks] = dc_pose_apply(&pose, marks[face.n_marks]);
  face.extent = dc_box_grow(corners, 2 * DC_MARK_RADIUS);
  return face;
}

void dc_face_clear(DcFace *face) {
  g_clear_pointer(&face->plan, dc_plan_unref);
}
