#include "draw/steps/cast.h"

static void enlist(GArray *cast, const GArray *diamonds, DcRole role) {
  for (guint i = 0; i < diamonds->len; i++) {
    DcActor actor = {g_array_index(diamonds, DcDiamond, i), role};
    g_array_append_val(cast, actor);
  }
}

GArray *dc_cast_new(const DcStep *step) {
  const DcIterate *iterate = step->iterate;
  GArray *cast = g_array_new(FALSE, FALSE, sizeof(DcActor));
  enlist(cast, iterate->settled, DC_ROLE_SETTLED);
  enlist(cast, iterate->relaxed, DC_ROLE_RELAXED);
  if (iterate->relaxed->len > 1)
    g_array_index(cast, DcActor, iterate->settled->len).role = DC_ROLE_MASTER;
  if (iterate->relaxed->len == 0 && iterate->kind != DC_ITERATE_STAGE)
    enlist(cast, iterate->best, DC_ROLE_FITTING);
  return cast;
}

static DcPoint cut_centre(const DcDiamond *diamond, const DcProblem *problem) {
  return dc_ring_centroid(dc_problem_cut(problem, diamond->cut)->shape->rings[0]);
}

DcPoint dc_diamond_centre(const DcDiamond *diamond, const DcProblem *problem) {
  return dc_pose_apply(&diamond->pose, cut_centre(diamond, problem));
}

static DcActor glide(const DcActor *from, const DcActor *to, double part,
                     const DcProblem *problem) {
  const DcPose *a = &from->diamond.pose, *b = &to->diamond.pose;
  DcPoint centre = cut_centre(&to->diamond, problem);
  DcActor actor = part < 0.5 ? *from : *to;
  actor.diamond.pose =
      dc_pose_anchored(a->scale + (b->scale - a->scale) * part,
                       a->angle + remainder(b->angle - a->angle, 360) * part, b->mirrored, centre,
                       dc_point_lerp(dc_pose_apply(a, centre), dc_pose_apply(b, centre), part));
  return actor;
}

static DcActor shrink(const DcActor *actor, double factor, const DcProblem *problem) {
  const DcPose *pose = &actor->diamond.pose;
  DcPoint centre = cut_centre(&actor->diamond, problem);
  DcActor shrunk = *actor;
  shrunk.diamond.pose = dc_pose_anchored(pose->scale * factor, pose->angle, pose->mirrored, centre,
                                         dc_pose_apply(pose, centre));
  return shrunk;
}

GArray *dc_cast_new_between(const DcStep *from, const DcStep *to, double part,
                            const DcProblem *problem) {
  if (part <= 0 || part >= 1)
    return dc_cast_new(part <= 0 ? from : to);
  g_autoptr(GArray) before = dc_cast_new(from);
  g_autoptr(GArray) after = dc_cast_new(to);
  GArray *cast = g_array_new(FALSE, FALSE, sizeof(DcActor));
  guint common = MIN(before->len, after->len);
  for (guint i = 0; i < common; i++) {
    const DcActor *a = &g_array_index(before, DcActor, i), *b = &g_array_index(after, DcActor, i);
    DcActor actor = dc_diamond_is_like(&a->diamond, &b->diamond)
                        ? glide(a, b, part, problem)
                        : shrink(part < 0.5 ? a : b, fabs(1 - 2 * part), problem);
    g_array_append_val(cast, actor);
  }
  const GArray *longer = before->len > common ? before : after;
  for (guint i = common; i < longer->len; i++) {
    DcActor actor =
        shrink(&g_array_index(longer, DcActor, i), longer == after ? part : 1 - part, problem);
    g_array_append_val(cast, actor);
  }
  return cast;
}
