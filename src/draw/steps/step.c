#include "draw/steps/step.h"

#include <glib/gi18n.h>

#include "draw/crowd.h"
#include "draw/paint.h"
#include "draw/steps/sprites.h"

/* The part of a glide in which the marks of a step fade out, or in. */
#define FADE 0.2
/* With more diamonds, a step gives way to the next at once. */
#define MOST_GLIDING 400
/* A view reaches past the stone by at most this part of its size. */
#define MAX_OVERHANG 0.12

typedef struct {
  cairo_t *cr;
  const DcView *view;
  const DcPalette *palette;
  const DcProblem *problem;
  const GArray *sprites;
  DcCrowd *crowd;
} Stage;

static const DcSprite *sprite_at(const Stage *stage, guint index) {
  return &g_array_index(stage->sprites, DcSprite, index);
}

static void path_diamond(const Stage *stage, const DcDiamond *diamond) {
  g_autoptr(DcShape) outline = dc_diamond_outline(diamond, stage->problem);
  dc_path_add_shape(stage->cr, stage->view, stage->palette, outline);
}

/* The diamond that a greedy stage has just settled stands out. */
static void draw_settled(const Stage *stage, const DcStep *step, gboolean several) {
  gboolean is_stage = step->iterate->kind == DC_ITERATE_STAGE && !step->is_plan;
  for (guint i = 0; i < stage->sprites->len; i++) {
    const DcSprite *sprite = sprite_at(stage, i);
    if (sprite->role != DC_SPRITE_ROLE_SETTLED ||
        dc_crowd_paint(stage->crowd, &sprite->diamond, stage->palette->diamond_line))
      continue;
    g_autoptr(DcShape) outline = dc_diamond_outline(&sprite->diamond, stage->problem);
    DcPaintFlags flags = sprite->diamond.pinned ? DC_PAINT_PINNED : 0;
    if (is_stage && i + 1 == step->iterate->settled->len)
      flags |= DC_PAINT_SELECTED;
    dc_paint_diamond(stage->cr, stage->view, stage->palette, outline, several ? i + 1 : 0, flags);
  }
}

static void draw_best(const Stage *stage, const DcIterate *iterate) {
  if (iterate->relaxed->len == 0)
    return;
  for (guint i = 0; i < iterate->best->len; i++)
    path_diamond(stage, &g_array_index(iterate->best, DcDiamond, i));
  dc_mark_path(stage->cr, stage->palette, DC_MARK_BEST, 1);
}

/* Hatches what lies outside the stone, or in a diamond that comes earlier among the sprites. */
static void draw_excess(const Stage *stage, guint index) {
  cairo_t *cr = stage->cr;
  double left, top, right, bottom;
  cairo_save(cr);
  path_diamond(stage, &sprite_at(stage, index)->diamond);
  cairo_clip(cr);
  cairo_clip_extents(cr, &left, &top, &right, &bottom);

  cairo_save(cr);
  cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
  cairo_rectangle(cr, left, top, right - left, bottom - top);
  dc_path_add_shape(cr, stage->view, stage->palette, stage->problem->stone);
  cairo_clip(cr);
  cairo_rectangle(cr, left, top, right - left, bottom - top);
  dc_mark_path(cr, stage->palette, DC_MARK_OUTSIDE, 1);
  cairo_restore(cr);

  for (guint other = 0; other < index; other++)
    path_diamond(stage, &sprite_at(stage, other)->diamond);
  if (index > 0)
    dc_mark_path(cr, stage->palette, DC_MARK_OUTSIDE, 1);
  cairo_restore(cr);
}

static void draw_moving(const Stage *stage, guint index) {
  const DcSprite *sprite = sprite_at(stage, index);
  if (sprite->role == DC_SPRITE_ROLE_SETTLED ||
      (sprite->role == DC_SPRITE_ROLE_FITTING &&
       dc_crowd_paint(stage->crowd, &sprite->diamond, stage->palette->best_line)))
    return;
  g_autoptr(DcShape) outline = dc_diamond_outline(&sprite->diamond, stage->problem);
  dc_mark_shape(stage->cr, stage->view, stage->palette, dc_sprite_role_mark(sprite->role), outline);
  if (sprite->role == DC_SPRITE_ROLE_FITTING)
    return;
  draw_excess(stage, index);
  dc_mark_vertices(stage->cr, stage->view, stage->palette, outline);
}

static double distance_to_outline(const DcDiamond *diamond, const DcProblem *problem, DcPoint p) {
  DcRing ring = dc_problem_design(problem, diamond->design)->shape->rings[0];
  DcPoint own = dc_pose_unapply(&diamond->pose, p);
  double least = INFINITY;
  for (guint i = 0; i < ring.n; i++)
    least = fmin(least, dc_segment_distance(ring.points[i], dc_ring_next(ring, i), own));
  return least * diamond->pose.scale;
}

/* Where a point on one of an iterate's relaxed diamonds is, now that the diamond has moved. */
static DcPoint ride(const Stage *stage, const DcIterate *iterate, DcPoint point) {
  if (iterate->relaxed->len == 0)
    return point;
  const DcDiamond *relaxed = &g_array_index(iterate->relaxed, DcDiamond, 0);
  guint owner = iterate->relaxed->len - 1;
  if (owner > 0 && distance_to_outline(&relaxed[0], stage->problem, point) <
                       distance_to_outline(&relaxed[owner], stage->problem, point) / 2)
    owner = 0;
  const DcDiamond *now = &sprite_at(stage, iterate->settled->len + owner)->diamond;
  if (!dc_diamond_is_like(now, &relaxed[owner]) || relaxed[owner].pose.scale <= 0)
    return point;
  return dc_pose_apply(&now->pose, dc_pose_unapply(&relaxed[owner].pose, point));
}

static void draw_points(const Stage *stage, const DcIterate *iterate, const GArray *points,
                        DcMark mark, double opacity) {
  for (guint i = 0; i < points->len && opacity > 0; i++) {
    DcPoint point = g_array_index(points, DcPoint, i);
    if (mark != DC_MARK_CROSSING)
      point = ride(stage, iterate, point);
    dc_mark_point(stage->cr, stage->palette, mark, dc_view_map(stage->view, point), opacity);
  }
}

/* Added vertices ride along as the diamond glides: so one sees them pushed inside. */
static void draw_marks(const Stage *stage, const DcIterate *from, const DcIterate *to,
                       double part) {
  double leaving = fmax(0, 1 - part / FADE), coming = fmax(0, 1 - (1 - part) / FADE);
  double riding = to->relaxed->len > 0 ? 1 - coming : leaving;
  draw_points(stage, from, from->carried, DC_MARK_CARRIED, riding);
  draw_points(stage, from, from->added, DC_MARK_CARRIED, riding);
  draw_points(stage, to, to->carried, DC_MARK_CARRIED, coming);
  draw_points(stage, from, from->crossings, DC_MARK_CROSSING, leaving);
  draw_points(stage, to, to->crossings, DC_MARK_CROSSING, coming);
  draw_points(stage, from, from->added, DC_MARK_ADDED, leaving);
  draw_points(stage, to, to->added, DC_MARK_ADDED, coming);
}

void dc_step_draw(cairo_t *cr, const DcView *view, const DcPalette *palette,
                  const DcRecording *recording, double position) {
  guint index = dc_recording_nearest(recording, floor(position));
  const DcStep *from = dc_recording_step(recording, index);
  const DcStep *to = dc_recording_step(recording, dc_recording_nearest(recording, index + 1));
  double part = CLAMP(position - index, 0, 1);
  if (to->iterate->settled->len + to->iterate->best->len > MOST_GLIDING)
    part = round(part);
  double eased = part * part * (3 - 2 * part);
  g_autoptr(GArray) sprites = dc_sprites_between(from, to, eased, recording->problem);
  g_auto(DcCrowd) crowd = dc_crowd_start(cr, view, palette, recording->problem);
  dc_crowd_count(&crowd, from->iterate->settled);
  dc_crowd_count(&crowd, from->iterate->best);
  if (part > 0) {
    dc_crowd_count(&crowd, to->iterate->settled);
    dc_crowd_count(&crowd, to->iterate->best);
  }
  Stage stage = {cr, view, palette, recording->problem, sprites, &crowd};

  draw_settled(&stage, part < 0.5 ? from : to, dc_recording_has_several(recording));
  for (guint i = 0; i < sprites->len; i++)
    draw_moving(&stage, i);
  draw_best(&stage, (part < 0.5 ? from : to)->iterate);
  if (part < 1)
    draw_marks(&stage, from->iterate, part > 0 ? to->iterate : from->iterate, part);
}

DcKey dc_step_key(const DcStep *step) {
  const DcIterate *iterate = step->iterate;
  if (iterate->kind == DC_ITERATE_STAGE)
    return (DcKey){0};
  if (iterate->kind == DC_ITERATE_PROGRESS)
    return (DcKey){{{DC_MARK_FIT, _("Best fit so far")}}};
  if (iterate->relaxed->len > 1)
    return (DcKey){{{DC_MARK_MASTER, _("Master")},
                    {DC_MARK_RELAXED, _("Slave")},
                    {DC_MARK_OUTSIDE, _("Overlap")},
                    {DC_MARK_CROSSING, _("Crossing")},
                    {DC_MARK_ADDED, _("Added vertex")},
                    {DC_MARK_BEST, _("Best fit so far")}}};
  return (DcKey){{{DC_MARK_RELAXED, _("Relaxed diamond")},
                  {DC_MARK_OUTSIDE, _("Sticks out")},
                  {DC_MARK_CROSSING, _("Crossing")},
                  {DC_MARK_ADDED, _("Added vertex")},
                  {DC_MARK_BEST, _("Best fit so far")}}};
}

DcBox dc_steps_bounds(const DcRecording *recording) {
  DcBox stone = recording->problem->stone->bounds, bounds = stone;
  double reach = MAX_OVERHANG * dc_box_size(stone);
  for (guint i = 0; i < MIN(recording->steps->len, DC_RECORDING_HEAD); i++) {
    const GArray *relaxed = dc_recording_step(recording, i)->iterate->relaxed;
    for (guint k = 0; k < relaxed->len; k++) {
      g_autoptr(DcShape) outline =
          dc_diamond_outline(&g_array_index(relaxed, DcDiamond, k), recording->problem);
      bounds = dc_box_add(dc_box_add(bounds, outline->bounds.min), outline->bounds.max);
    }
  }
  return (DcBox){
      {fmax(bounds.min.x, stone.min.x - reach), fmax(bounds.min.y, stone.min.y - reach)},
      {fmin(bounds.max.x, stone.max.x + reach), fmin(bounds.max.y, stone.max.y + reach)}};
}
