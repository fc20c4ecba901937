#include "draw/steps/sprites.h"

static void enlist(GArray *sprites, const GArray *diamonds, DcSpriteRole role) {
  for (guint i = 0; i < diamonds->len; i++) {
    DcSprite sprite = {g_array_index(diamonds, DcDiamond, i), role};
    g_array_append_val(sprites, sprite);
  }
}

GArray *dc_sprites_new(const DcStep *step) {
  const DcIterate *iterate = step->iterate;
  GArray *sprites = g_array_new(FALSE, FALSE, sizeof(DcSprite));
  enlist(sprites, iterate->settled, DC_SPRITE_ROLE_SETTLED);
  enlist(sprites, iterate->relaxed, DC_SPRITE_ROLE_RELAXED);
  if (iterate->relaxed->len > 1)
    g_array_index(sprites, DcSprite, iterate->settled->len).role = DC_SPRITE_ROLE_MASTER;
  if (iterate->relaxed->len == 0 && iterate->kind != DC_ITERATE_STAGE)
    enlist(sprites, iterate->best, DC_SPRITE_ROLE_FITTING);
  return sprites;
}

static DcPoint design_centre(const DcDiamond *diamond, const DcProblem *problem) {
  return dc_ring_centroid(dc_problem_design(problem, diamond->design)->shape->rings[0]);
}

DcPoint dc_diamond_centre(const DcDiamond *diamond, const DcProblem *problem) {
  return dc_pose_apply(&diamond->pose, design_centre(diamond, problem));
}

static DcSprite glide(const DcSprite *from, const DcSprite *to, double part,
                      const DcProblem *problem) {
  const DcPose *a = &from->diamond.pose, *b = &to->diamond.pose;
  DcPoint centre = design_centre(&to->diamond, problem);
  DcSprite sprite = part < 0.5 ? *from : *to;
  sprite.diamond.pose =
      dc_pose_anchored(a->scale + (b->scale - a->scale) * part,
                       a->angle + remainder(b->angle - a->angle, 360) * part, b->mirrored, centre,
                       dc_point_lerp(dc_pose_apply(a, centre), dc_pose_apply(b, centre), part));
  return sprite;
}

static DcSprite shrink(const DcSprite *sprite, double factor, const DcProblem *problem) {
  const DcPose *pose = &sprite->diamond.pose;
  DcPoint centre = design_centre(&sprite->diamond, problem);
  DcSprite shrunk = *sprite;
  shrunk.diamond.pose = dc_pose_anchored(pose->scale * factor, pose->angle, pose->mirrored, centre,
                                         dc_pose_apply(pose, centre));
  return shrunk;
}

GArray *dc_sprites_between(const DcStep *from, const DcStep *to, double part,
                           const DcProblem *problem) {
  if (part <= 0 || part >= 1)
    return dc_sprites_new(part <= 0 ? from : to);
  g_autoptr(GArray) before = dc_sprites_new(from);
  g_autoptr(GArray) after = dc_sprites_new(to);
  GArray *sprites = g_array_new(FALSE, FALSE, sizeof(DcSprite));
  guint common = MIN(before->len, after->len);
  for (guint i = 0; i < common; i++) {
    const DcSprite *a = &g_array_index(before, DcSprite, i),
                   *b = &g_array_index(after, DcSprite, i);
    DcSprite sprite = dc_diamond_is_like(&a->diamond, &b->diamond)
                          ? glide(a, b, part, problem)
                          : shrink(part < 0.5 ? a : b, fabs(1 - 2 * part), problem);
    g_array_append_val(sprites, sprite);
  }
  const GArray *longer = before->len > common ? before : after;
  for (guint i = common; i < longer->len; i++) {
    DcSprite sprite =
        shrink(&g_array_index(longer, DcSprite, i), longer == after ? part : 1 - part, problem);
    g_array_append_val(sprites, sprite);
  }
  return sprites;
}
