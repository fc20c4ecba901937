#include "solve/search/tie.h"

#include "solve/fit/polish.h"
#include "solve/search/search.h"

#define ROUGH_SYMMETRY 1e-9
/* In degrees. */
#define NEARLY_UPRIGHT 1e-3
#define UPRIGHT_WORK 3e6
/* Far up the page and a little to the left, so that diamonds gather in rows. */
#define CORNER ((DcPoint){-28, -96})

/* Otherwise only chance could make a pose at another angle as large. */
static gboolean may_tie(const DcSpace *space, const DcUnitPose *pose, DcSymmetry stone) {
  return pose->at[DC_SCALE] >= space->max_scale - DC_TOUCH ||
         fabs(remainder(dc_degrees(pose->at[DC_ANGLE]), 90)) < NEARLY_UPRIGHT || stone.order > 1 ||
         stone.mirror;
}

/* Of the pose's images under the stone's turns, takes the most nearly upright. */
static void turn_with_stone(const DcSpace *space, DcPose *pose, guint order) {
  DcPoint centre = dc_ring_centroid(space->subproblem.problem->stone->rings[0]);
  double turn = -360.0 / order * round(pose->angle * order / 360);
  DcPose about = dc_pose_anchored(1, turn, FALSE, centre, centre), image = *pose;
  image.offset = dc_pose_apply(&about, pose->offset);
  image.angle += turn - 360 * floor((pose->angle + turn - space->angle_min) / 360);
  if (image.angle <= space->angle_max && dc_space_verify(space, image))
    *pose = image;
}

/* Returns the angle that it turned the pose to, in degrees; or NAN. */
static double turn_upright(const DcSpace *space, DcUnitPose *pose, const DcRun *run) {
  static const double angles[] = {0, 90, 270, 180};
  DcSpace upright = *space;
  upright.low[DC_SCALE] = upright.high[DC_SCALE] = upright.max_scale = pose->at[DC_SCALE];
  upright.n_sides = pose->side + 1;
  for (gsize i = 0; i < G_N_ELEMENTS(angles); i++) {
    double angle = angles[i] - 360 * floor((angles[i] - space->angle_min) / 360);
    if (angle > space->angle_max)
      continue;
    dc_space_set_angles(&upright, angle, angle);
    DcUnitPose found = dc_search_quick_fit(&upright, UPRIGHT_WORK, run);
    if (found.at[DC_SCALE] > 0) {
      *pose = found;
      return angle;
    }
  }
  return NAN;
}

/* Where the pose's centre lies when the box round the diamond has its middle at the stone's
 * centroid. */
static DcPoint find_middle(const DcSpace *space, const DcUnitPose *pose) {
  DcPose turned = {pose->at[DC_SCALE], .angle = dc_degrees(pose->at[DC_ANGLE])};
  g_autoptr(DcShape) outline = dc_shape_place(space->covers[pose->side]->outline, &turned);
  const DcShape *stone = space->rings->pdata[0];
  return dc_point_sub(dc_ring_centroid(stone->rings[0]), dc_box_centre(outline->bounds));
}

void dc_tie_break(const DcSpace *space, DcFit *fit, const DcRun *run) {
  DcTie tie = space->subproblem.tie;
  if (!fit->found)
    return;
  DcSymmetry stone =
      dc_symmetry_find(((const DcShape *)space->rings->pdata[0])->rings[0], ROUGH_SYMMETRY);
  if (stone.order > 1 && tie == DC_TIE_MIDDLE)
    turn_with_stone(space, &fit->pose, stone.order);
  DcUnitPose pose = dc_space_unit_pose(space, &fit->pose);
  double angle = may_tie(space, &pose, stone) ? turn_upright(space, &pose, run) : NAN;
  dc_polish_slide(space, &pose, tie == DC_TIE_MIDDLE ? find_middle(space, &pose) : CORNER);
  DcPose chosen = dc_space_pose(space, &pose);
  chosen.scale = fit->pose.scale;
  chosen.angle = isnan(angle) ? fit->pose.angle : angle;
  if (dc_space_verify(space, chosen))
    fit->pose = chosen;
}
