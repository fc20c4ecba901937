#include "geometry/pose.h"

/* Exact for quarter turns. */
static DcPoint turn_by(double scale, double degrees) {
  DcPoint turn = dc_point_polar(1, dc_radians(degrees));
  if (fabs(turn.x * turn.y) < 1e-15)
    turn = (DcPoint){round(turn.x), round(turn.y)};
  return dc_point_scale(turn, scale);
}

DcPoint dc_pose_apply(const DcPose *pose, DcPoint point) {
  if (pose->mirrored)
    point.x = -point.x;
  DcPoint turn = turn_by(pose->scale, pose->angle);
  return dc_point_add(dc_point_turn(point, turn), pose->offset);
}

DcPoint dc_pose_unapply(const DcPose *pose, DcPoint placed) {
  DcPoint turn = turn_by(1 / pose->scale, -pose->angle);
  DcPoint point = dc_point_turn(dc_point_sub(placed, pose->offset), turn);
  if (pose->mirrored)
    point.x = -point.x;
  return point;
}

DcPose dc_pose_anchored(double scale, double angle, gboolean mirrored, DcPoint anchor,
                        DcPoint place) {
  DcPose pose = {.scale = scale, .angle = angle, .mirrored = mirrored};
  pose.offset = dc_point_sub(place, dc_pose_apply(&pose, anchor));
  return pose;
}

DcPose dc_pose_compose(const DcPose *outer, const DcPose *inner) {
  double angle = outer->angle + (outer->mirrored ? -inner->angle : inner->angle);
  return (DcPose){inner->scale * outer->scale, angle - 360 * floor(angle / 360),
                  dc_pose_apply(outer, inner->offset), inner->mirrored != outer->mirrored};
}
