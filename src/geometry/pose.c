#include "geometry/pose.h"

DcPoint dc_pose_apply(const DcPose *pose, DcPoint point) {
  if (pose->mirrored)
    point.x = -point.x;
  DcPoint turn = dc_point_polar(pose->scale, dc_radians(pose->angle));
  return dc_point_add(dc_point_turn(point, turn), pose->offset);
}

DcPoint dc_pose_unapply(const DcPose *pose, DcPoint placed) {
  DcPoint turn = dc_point_polar(1 / pose->scale, -dc_radians(pose->angle));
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
