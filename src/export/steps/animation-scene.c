/* The scene of an animated SVG. Each diamond is one path that moves along a track; what sticks out
 * is a hatching that the moving path clips, so it is right in every frame. */
#include "export/steps/animation.h"

#include "draw/paint.h"
#include "draw/steps/sprites.h"

#define HATCH_SPACING 6.0

/* One place among the sprites, for as long as it is filled by one design, mirrored or not. */
typedef struct {
  guint slot;
  DcDiamond largest; /* the path has this size, and is scaled down from it */
} Track;

typedef struct {
  DcAnimation *svg;
  const DcProblem *problem;
  GPtrArray *sprites_by_step; /* one for each step */
  GArray *tracks;
} Scene;

static const Track *track_at(const Scene *scene, guint index) {
  return &g_array_index(scene->tracks, Track, index);
}

/* NULL where the track is empty at that step. */
static const DcSprite *sprite_of(const Scene *scene, const Track *track, guint step) {
  const GArray *sprites = scene->sprites_by_step->pdata[step];
  if (track->slot >= sprites->len)
    return NULL;
  const DcSprite *sprite = &g_array_index(sprites, DcSprite, track->slot);
  return dc_diamond_is_like(&sprite->diamond, &track->largest) ? sprite : NULL;
}

static void enter_in_track(GArray *tracks, guint slot, const DcDiamond *diamond) {
  for (guint i = 0; i < tracks->len; i++) {
    Track *track = &g_array_index(tracks, Track, i);
    if (track->slot == slot && dc_diamond_is_like(&track->largest, diamond)) {
      track->largest.pose.scale = fmax(track->largest.pose.scale, diamond->pose.scale);
      return;
    }
  }
  Track track = {slot, *diamond};
  g_array_append_val(tracks, track);
}

/* Places the design as the track's path has it: unturned, about its centroid. */
static DcPose path_pose(const Scene *scene, const Track *track) {
  DcDiamond drawn = {track->largest.design, .pose = DC_POSE_IDENTITY};
  return dc_pose_anchored(track->largest.pose.scale * scene->svg->slide.view.zoom, 0,
                          track->largest.pose.mirrored, dc_diamond_centre(&drawn, scene->problem),
                          (DcPoint){0, 0});
}

/* Ends an element's start tag and makes it follow the track. Where the track is empty, it waits at
 * no size in the place where it was, or will first be. */
static void write_motion(const Scene *scene, const Track *track) {
  g_autoptr(GPtrArray) places = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GPtrArray) angles = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GPtrArray) scales = g_ptr_array_new_with_free_func(g_free);
  const DcDiamond *diamond = &track->largest;
  double angle = 0;
  for (guint step = 0; step < scene->sprites_by_step->len; step++) {
    const DcSprite *sprite = sprite_of(scene, track, step);
    diamond = sprite ? &sprite->diamond : diamond;
    angle += remainder(diamond->pose.angle - angle, 360);
    DcPoint place =
        dc_view_map(&scene->svg->slide.view, dc_diamond_centre(diamond, scene->problem));
    gboolean seen = sprite && diamond->pose.scale > 0;
    dc_animation_add_value(places, "%n %n", place.x, place.y);
    dc_animation_add_value(angles, "%f", angle, 0);
    dc_animation_add_value(scales, "%f", seen ? diamond->pose.scale / track->largest.pose.scale : 0,
                           0);
  }
  dc_animation_write(scene->svg, " transform=\"translate(%s) rotate(%s) scale(%s)\">\n",
                     places->pdata[0], angles->pdata[0], scales->pdata[0]);
  dc_animation_animate(scene->svg, "translate", places);
  dc_animation_animate(scene->svg, "rotate", angles);
  dc_animation_animate(scene->svg, "scale", scales);
}

static void write_hatch(DcAnimation *svg, const char *id, DcColor fill, DcColor line) {
  dc_animation_write(
      svg,
      "<pattern id=\"%s\" width=\"%n\" height=\"%n\" patternUnits=\"userSpaceOnUse\" "
      "patternTransform=\"rotate(45)\"><path d=\"M0 0H9V9H0Z\" fill=\"%c\"/>"
      "<path d=\"M1 0V9\" stroke=\"%c\"/></pattern>\n",
      id, HATCH_SPACING, HATCH_SPACING, fill, line);
}

static void write_definitions(const Scene *scene) {
  DcAnimation *svg = scene->svg;
  const DcPalette *palette = &svg->slide.palette;
  DcBox box = svg->slide.scene;
  dc_animation_write(svg, "<defs>\n");
  write_hatch(svg, "outside", palette->outside_fill, palette->outside_line);
  write_hatch(svg, "flaw", palette->flaw_fill, palette->flaw_line);
  dc_animation_write(svg,
                     "<clipPath id=\"scene\"><path id=\"frame\" d=\"M%pH%nV%nH%nZ\"/></clipPath>\n",
                     box.min, box.max.x, box.max.y, box.min.x);
  dc_animation_write(svg, "<path id=\"beyond\" fill-rule=\"evenodd\" d=\"M%pH%nV%nH%nZ", box.min,
                     box.max.x, box.max.y, box.min.x);
  dc_animation_shape(svg, scene->problem->stone);
  dc_animation_write(svg, "\"/>\n");
  for (guint i = 0; i < scene->tracks->len; i++) {
    const Track *track = track_at(scene, i);
    DcDiamond at_rest = {track->largest.design, .pose = path_pose(scene, track)};
    g_autoptr(DcShape) outline = dc_diamond_outline(&at_rest, scene->problem);
    dc_animation_write(svg, "<path id=\"d%u\" vector-effect=\"non-scaling-stroke\" d=\"", i);
    dc_animation_ring(svg, &(DcView){.zoom = 1}, outline->rings[0]);
    dc_animation_write(svg, "\"");
    write_motion(scene, track);
    dc_animation_write(svg, "</path>\n");
  }
  dc_animation_write(svg, "</defs>\n");
}

static void write_stone(DcAnimation *svg, const DcShape *stone) {
  const DcPalette *palette = &svg->slide.palette;
  dc_animation_write(svg, "<path d=\"");
  dc_animation_ring(svg, &svg->slide.view, stone->rings[0]);
  dc_animation_write(svg, "\"");
  dc_animation_ink(svg,
                   (DcInk){palette->stone_fill, palette->stone_line, .width = palette->line_width});
  dc_animation_write(svg, "/>\n");
  for (guint r = 1; r < stone->n_rings; r++) {
    dc_animation_write(svg, "<path fill=\"url(#flaw)\" stroke=\"%c\" d=\"", palette->flaw_line);
    dc_animation_ring(svg, &svg->slide.view, stone->rings[r]);
    dc_animation_write(svg, "\"/>\n");
  }
}

static void write_excess(const Scene *scene, guint index, guint step) {
  DcAnimation *svg = scene->svg;
  guint slot = track_at(scene, index)->slot;
  dc_animation_write(svg,
                     "<clipPath id=\"c%u-%u\"><use href=\"#d%u\"/></clipPath>"
                     "<g clip-path=\"url(#c%u-%u)\" fill=\"url(#outside)\"><use href=\"#beyond\"/>",
                     index, step, index, index, step);
  if (slot > 0) {
    dc_animation_write(svg, "<clipPath id=\"o%u-%u\">", index, step);
    for (guint other = 0; other < scene->tracks->len; other++)
      if (track_at(scene, other)->slot < slot)
        dc_animation_write(svg, "<use href=\"#d%u\"/>", other);
    dc_animation_write(svg, "</clipPath><use href=\"#frame\" clip-path=\"url(#o%u-%u)\"/>", index,
                       step);
  }
  dc_animation_write(svg, "</g>");
}

/* One group for each run of steps in which the track's diamond keeps its role. */
static void write_diamond(const Scene *scene, guint index) {
  DcAnimation *svg = scene->svg;
  const DcPalette *palette = &svg->slide.palette;
  const Track *track = track_at(scene, index);
  DcInk settled = {palette->diamond_fill, palette->diamond_line, .width = palette->line_width};
  for (guint first = 0, last = 0; first < scene->sprites_by_step->len; first = ++last) {
    const DcSprite *sprite = sprite_of(scene, track, first), *next = NULL;
    if (!sprite)
      continue;
    while (last + 1 < scene->sprites_by_step->len && (next = sprite_of(scene, track, last + 1)) &&
           next->role == sprite->role)
      last++;
    dc_animation_open_steps(svg, first, last);
    dc_animation_write(svg, "<use href=\"#d%u\"", index);
    dc_animation_ink(svg, sprite->role == DC_SPRITE_ROLE_SETTLED
                              ? settled
                              : dc_mark_ink(dc_sprite_role_mark(sprite->role), palette));
    dc_animation_write(svg, "/>");
    if (sprite->role == DC_SPRITE_ROLE_RELAXED || sprite->role == DC_SPRITE_ROLE_MASTER)
      write_excess(scene, index, first);
    dc_animation_write(svg, "</g>\n");
  }
}

static void write_points(DcAnimation *svg, DcMark mark, const DcPoint *points, guint n) {
  for (guint i = 0; i < n; i++)
    dc_animation_point(svg, mark, dc_view_map(&svg->slide.view, points[i]));
}

static void write_best(const Scene *scene, const DcIterate *iterate) {
  if (iterate->best->len == 0)
    return;
  dc_animation_write(scene->svg, "<path d=\"");
  for (guint i = 0; i < iterate->best->len; i++) {
    g_autoptr(DcShape) outline =
        dc_diamond_outline(&g_array_index(iterate->best, DcDiamond, i), scene->problem);
    dc_animation_shape(scene->svg, outline);
  }
  dc_animation_write(scene->svg, "\"");
  dc_animation_ink(scene->svg, dc_mark_ink(DC_MARK_BEST, &scene->svg->slide.palette));
  dc_animation_write(scene->svg, "/>");
}

static void write_marks(const Scene *scene, guint step) {
  DcAnimation *svg = scene->svg;
  const DcIterate *iterate = dc_recording_step(svg->recording, step)->iterate;
  if (iterate->relaxed->len == 0)
    return;
  dc_animation_open_steps(svg, step, step);
  write_best(scene, iterate);
  dc_animation_write(svg, "</g>");
  dc_animation_open_rest(svg, step);
  write_points(svg, DC_MARK_CARRIED, (DcPoint *)iterate->carried->data, iterate->carried->len);
  write_points(svg, DC_MARK_CROSSING, (DcPoint *)iterate->crossings->data, iterate->crossings->len);
  write_points(svg, DC_MARK_ADDED, (DcPoint *)iterate->added->data, iterate->added->len);
  dc_animation_write(svg, "</g>\n");
}

static void write_numbers(const Scene *scene) {
  DcAnimation *svg = scene->svg;
  guint last = scene->sprites_by_step->len - 1;
  const GArray *settled = dc_recording_step(svg->recording, last)->iterate->settled;
  if (settled->len < 2)
    return;
  dc_animation_open_rest(svg, last);
  for (guint i = 0; i < settled->len; i++) {
    g_autoptr(DcShape) outline =
        dc_diamond_outline(&g_array_index(settled, DcDiamond, i), scene->problem);
    g_autofree char *number = g_strdup_printf("%u", i + 1);
    dc_animation_text(svg, number,
                      dc_view_map(&svg->slide.view, dc_paint_label_place(outline, NULL)),
                      svg->slide.palette.text, (DcLabelStyle){{0.5, 0.5}, 1, .bold = TRUE});
  }
  dc_animation_write(svg, "</g>\n");
}

void dc_animation_scene(DcAnimation *svg) {
  g_autoptr(GPtrArray) sprites_by_step =
      g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  g_autoptr(GArray) tracks = g_array_new(FALSE, FALSE, sizeof(Track));
  for (guint step = 0; step < svg->recording->steps->len; step++) {
    GArray *sprites = dc_sprites_new(dc_recording_step(svg->recording, step));
    g_ptr_array_add(sprites_by_step, sprites);
    for (guint slot = 0; slot < sprites->len; slot++)
      enter_in_track(tracks, slot, &g_array_index(sprites, DcSprite, slot).diamond);
  }
  Scene scene = {svg, svg->recording->problem, sprites_by_step, tracks};

  write_definitions(&scene);
  dc_animation_write(svg, "<g clip-path=\"url(#scene)\">\n");
  write_stone(svg, scene.problem->stone);
  for (guint i = 0; i < tracks->len; i++)
    write_diamond(&scene, i);
  for (guint step = 0; step < sprites_by_step->len; step++)
    write_marks(&scene, step);
  write_numbers(&scene);
  dc_animation_write(svg, "</g>\n");
}
