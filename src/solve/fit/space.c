#include "solve/fit/space.h"

#include "geometry/convex.h"

#include "solve/fit/cover.h"

/* Diamonds smaller than this part of the stone do not count as fitting. */
#define LEAST_SCALE 1e-7
/* An error of symmetry that DC_PAD absorbs. */
#define EXACT_SYMMETRY 3e-12

static DcPoint to_unit(const DcSpace *space, DcPoint page) {
  return dc_point_scale(dc_point_sub(page, space->origin), 1 / space->unit);
}

static void set_ranges(DcSpace *space) {
  const DcShape *stone = space->rings->pdata[0];
  const DcCover *cover = space->covers[0];
  double area = stone->area;
  for (guint i = 1; i < space->rings->len; i++)
    area -= ((const DcShape *)space->rings->pdata[i])->area;
  /* The diamond holds its centre and a point at distance 1 from it. */
  double largest = MIN(sqrt(MAX(area, 0) / cover->outline->area),
                       dc_point_distance(stone->bounds.min, stone->bounds.max));
  largest = fmin(largest, space->subproblem.bound / dc_space_scale(space, 1));
  space->max_scale = space->subproblem.max_scale / dc_space_scale(space, 1);
  space->low[DC_SCALE] = MAX(space->subproblem.min_scale / dc_space_scale(space, 1), LEAST_SCALE);
  space->high[DC_SCALE] = MIN(space->max_scale, largest + DC_TOUCH);
  DcPoint low = to_unit(space, space->subproblem.region.min),
          high = to_unit(space, space->subproblem.region.max);
  space->low[DC_X] = low.x;
  space->low[DC_Y] = low.y;
  space->high[DC_X] = high.x;
  space->high[DC_Y] = high.y;
}

static void set_rounding(DcSpace *space) {
  const DcCover *cover = space->covers[0];
  double remoteness = dc_point_length(space->origin) / space->unit +
                      dc_point_length(cover->centre) / cover->radius * space->high[DC_SCALE];
  double rounding = 4 * DBL_EPSILON * remoteness;
  space->rounding = rounding > DC_TOUCH / 2 ? rounding : 0;
}

void dc_space_set_angles(DcSpace *space, double low, double high) {
  space->angle_min = low;
  space->angle_max = high;
  space->turns_freely = high - low >= 360;
  space->low[DC_ANGLE] = dc_radians(low);
  space->high[DC_ANGLE] = dc_radians(MIN(high, low + 360));
  space->symmetry_loss = 1;
}

/* A convex diamond that misses its match by e still holds the match shrunk by e / inradius, so for
 * those a rough symmetry is good enough. */
static void use_symmetry(DcSpace *space) {
  const DcCover *cover = space->covers[0];
  gboolean rough =
      cover->convex && space->subproblem.min_scale == 0 && isinf(space->subproblem.max_scale);
  double allowed = rough ? MIN(space->subproblem.gap, 1e-3) * cover->inradius / 4 : 0;
  DcSymmetry symmetry = dc_symmetry_find(cover->outline->rings[0], MAX(allowed, EXACT_SYMMETRY));
  space->high[DC_ANGLE] =
      MIN(space->high[DC_ANGLE], space->low[DC_ANGLE] + 2 * G_PI / symmetry.order);
  if (symmetry.error > EXACT_SYMMETRY)
    space->symmetry_loss = 1 / (1 - symmetry.error / cover->inradius);
  space->n_sides =
      space->subproblem.problem->rules.mirror && !(symmetry.mirror && space->turns_freely) ? 2 : 1;
}

DcSpace *dc_space_new(const DcSubproblem *subproblem) {
  const DcRules *rules = &subproblem->problem->rules;
  const DcShape *diamond = dc_problem_design(subproblem->problem, subproblem->design)->shape;
  DcSpace *space = g_new0(DcSpace, 1);
  space->subproblem = *subproblem;
  space->origin = dc_box_centre(subproblem->problem->stone->bounds);
  space->unit = dc_box_size(subproblem->problem->stone->bounds) / 2;
  space->margin = rules->margin / space->unit;
  space->kerf = rules->kerf / space->unit;
  DcPose to_space = dc_pose_anchored(1 / space->unit, 0, FALSE, space->origin, (DcPoint){0, 0});
  space->rings = dc_shape_array_new();
  space->border =
      dc_border_of_remainder(subproblem->problem, subproblem->settled, &to_space, space->rings);
  /* A convex stone holds a diamond exactly where it holds its hull. */
  const DcShape *stone = subproblem->problem->stone;
  gboolean hull = subproblem->settled->len == 0 && !subproblem->has_others && stone->n_rings == 1 &&
                  dc_ring_is_convex(stone->rings[0]) && !dc_ring_is_convex(diamond->rings[0]);
  space->covers[0] = dc_prepared_cover(subproblem->prepared, subproblem->design, hull, 0);
  set_ranges(space);
  set_rounding(space);
  dc_space_set_angles(space, rules->angle_min, rules->angle_max);
  use_symmetry(space);
  if (space->n_sides == 2)
    space->covers[1] = dc_prepared_cover(subproblem->prepared, subproblem->design, hull, 1);
  return space;
}

void dc_space_free(DcSpace *space) {
  dc_border_free(space->border);
  g_ptr_array_unref(space->rings);
  g_free(space);
}

DcPoint dc_unit_pose_apply(const DcUnitPose *pose, DcPoint point) {
  DcPoint turn = dc_point_polar(pose->at[DC_SCALE], pose->at[DC_ANGLE]);
  return dc_point_add(dc_point_turn(point, turn), (DcPoint){pose->at[DC_X], pose->at[DC_Y]});
}

DcPoint dc_unit_pose_unapply(const DcUnitPose *pose, DcPoint placed) {
  DcPoint back = dc_point_polar(1 / pose->at[DC_SCALE], -pose->at[DC_ANGLE]);
  return dc_point_turn(dc_point_sub(placed, (DcPoint){pose->at[DC_X], pose->at[DC_Y]}), back);
}

DcPoint dc_space_point(const DcSpace *space, DcPoint point) {
  return dc_point_add(dc_point_scale(point, space->unit), space->origin);
}

double dc_space_scale(const DcSpace *space, double scale) {
  return scale * space->unit / space->covers[0]->radius;
}

DcPose dc_space_pose(const DcSpace *space, const DcUnitPose *pose) {
  double angle = dc_degrees(pose->at[DC_ANGLE]);
  if (space->turns_freely)
    angle -= 360 * floor((angle - space->angle_min) / 360);
  else
    angle = CLAMP(angle, space->angle_min, space->angle_max);
  return dc_pose_anchored(dc_space_scale(space, pose->at[DC_SCALE]), angle, pose->side == 1,
                          space->covers[0]->centre,
                          dc_space_point(space, (DcPoint){pose->at[DC_X], pose->at[DC_Y]}));
}

DcUnitPose dc_space_unit_pose(const DcSpace *space, const DcPose *pose) {
  DcPoint place = to_unit(space, dc_pose_apply(pose, space->covers[0]->centre));
  return (DcUnitPose){
      {pose->scale / dc_space_scale(space, 1), dc_radians(pose->angle), place.x, place.y},
      pose->mirrored};
}

gboolean dc_space_verify(const DcSpace *space, DcPose pose) {
  const DcSubproblem *subproblem = &space->subproblem;
  g_autoptr(GArray) diamonds = g_array_copy((GArray *)subproblem->settled);
  DcDiamond diamond = {subproblem->design, .pose = pose};
  g_array_append_val(diamonds, diamond);
  return dc_verifier_check(subproblem->prepared->verifier, diamonds, diamonds->len - 1, NULL);
}

DcFit dc_space_fit(const DcSpace *space, const DcUnitPose *best, double bound) {
  DcFit fit = {.found = best->at[DC_SCALE] > 0};
  bound = MIN(bound * space->symmetry_loss, space->high[DC_SCALE]);
  fit.bound = dc_space_scale(space, MAX(bound, best->at[DC_SCALE]));
  fit.closed = bound == 0;
  if (fit.found) {
    fit.pose = dc_space_pose(space, best);
    fit.closed = fit.bound <= fit.pose.scale * (1 + space->subproblem.gap);
  }
  return fit;
}
