/* Where a copy of a diamond lies. */
#pragma once

#include "geometry/point.h"

/* A point (x, y), with x negated first if mirrored, is placed at
 * scale * (x cos a - y sin a, x sin a + y cos a) + offset. */
typedef struct {
  double scale;
  double angle; /* degrees */
  DcPoint offset;
  gboolean mirrored;
} DcPose;

#define DC_POSE_IDENTITY ((DcPose){.scale = 1})

DcPoint dc_pose_apply(const DcPose *pose, DcPoint point);
DcPoint dc_pose_unapply(const DcPose *pose, DcPoint placed);

/* The pose that puts the diamond's point `anchor` at `place`. */
DcPose dc_pose_anchored(double scale, double angle, gboolean mirrored, DcPoint anchor,
                        DcPoint place);

/* `inner` first, then `outer`. */
DcPose dc_pose_compose(const DcPose *outer, const DcPose *inner);
