/* The scene of an animated SVG. Each diamond is one path that moves along a track; what sticks out
 * is a hatching that the moving path clips, so it is right in every frame. */
#include "draw/steps/film.h"

#include "draw/paint.h"
#include "draw/steps/cast.h"

#define HATCH_SPACING 6.0

/* One place in the cast, for as long as it is filled by one cut, mirrored or not. */
typedef struct {
  guint slot;
  DcDiamond largest; /* the path has this size, and is scaled down from it */
} Track;

typedef struct {
  DcFilm *film;
  const DcProblem *problem;
  GPtrArray *casts; /* one for each step */
  GArray *tracks;
} Scene;

static const Track *track_at(const Scene *scene, guint index) {
  return &g_array_index(scene->tracks, Track, index);
}

/* NULL where the track is empty at that step. */
static const DcActor *actor_of(const Scene *scene, const Track *track, guint step) {
  const GArray *cast = scene->casts->pdata[step];
  if (track->slot >= cast->len)
    return NULL;
  const DcActor *actor = &g_array_index(cast, DcActor, track->slot);
  return dc_diamond_is_like(&actor->diamond, &track->largest) ? actor : NULL;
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

/* Places the cut as the track's path has it: unturned, about its centroid. */
static DcPose path_pose(const Scene *scene, const Track *track) {
  DcDiamond drawn = {track->largest.cut, DC_POSE_IDENTITY, FALSE};
  return dc_pose_anchored(track->largest.pose.scale * scene->film->slide.view.zoom, 0,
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
  for (guint step = 0; step < scene->casts->len; step++) {
    const DcActor *actor = actor_of(scene, track, step);
    diamond = actor ? &actor->diamond : diamond;
    angle += remainder(diamond->pose.angle - angle, 360);
    DcPoint place =
        dc_view_map(&scene->film->slide.view, dc_diamond_centre(diamond, scene->problem));
    gboolean seen = actor && diamond->pose.scale > 0;
    dc_film_add_value(places, "%n %n", place.x, place.y);
    dc_film_add_value(angles, "%f", angle, 0);
    dc_film_add_value(scales, "%f", seen ? diamond->pose.scale / track->largest.pose.scale : 0, 0);
  }
  dc_film_write(scene->film, " transform=\"translate(%s) rotate(%s) scale(%s)\">\n",
                places->pdata[0], angles->pdata[0], scales->pdata[0]);
  dc_film_animate(scene->film, "translate", places);
  dc_film_animate(scene->film, "rotate", angles);
  dc_film_animate(scene->film, "scale", scales);
}

static void write_hatch(DcFilm *film, const char *id, DcColor fill, DcColor line) {
  dc_film_write(film,
                "<pattern id=\"%s\" width=\"%n\" height=\"%n\" patternUnits=\"userSpaceOnUse\" "
                "patternTransform=\"rotate(45)\"><path d=\"M0 0H9V9H0Z\" fill=\"%c\"/>"
                "<path d=\"M1 0V9\" stroke=\"%c\"/></pattern>\n",
                id, HATCH_SPACING, HATCH_SPACING, fill, line);
}

static void write_definitions(const Scene *scene) {
  DcFilm *film = scene->film;
  const DcPalette *palette = &film->slide.palette;
  DcBox box = film->slide.scene;
  dc_film_write(film, "<defs>\n");
  write_hatch(film, "outside", palette->outside_fill, palette->outside_line);
  write_hatch(film, "flaw", palette->flaw_fill, palette->flaw_line);
  dc_film_write(film,
                "<clipPath id=\"scene\"><path id=\"frame\" d=\"M%pH%nV%nH%nZ\"/></clipPath>\n",
                box.min, box.max.x, box.max.y, box.min.x);
  dc_film_write(film, "<path id=\"beyond\" fill-rule=\"evenodd\" d=\"M%pH%nV%nH%nZ", box.min,
                box.max.x, box.max.y, box.min.x);
  dc_film_shape(film, scene->problem->stone);
  dc_film_write(film, "\"/>\n");
  for (guint i = 0; i < scene->tracks->len; i++) {
    const Track *track = track_at(scene, i);
    DcDiamond at_rest = {track->largest.cut, path_pose(scene, track), FALSE};
    g_autoptr(DcShape) outline = dc_diamond_outline(&at_rest, scene->problem);
    dc_film_write(film, "<path id=\"d%u\" vector-effect=\"non-scaling-stroke\" d=\"", i);
    dc_film_ring(film, &(DcView){.zoom = 1}, outline->rings[0]);
    dc_film_write(film, "\"");
    write_motion(scene, track);
    dc_film_write(film, "</path>\n");
  }
  dc_film_write(film, "</defs>\n");
}

static void write_stone(DcFilm *film, const DcShape *stone) {
  const DcPalette *palette = &film->slide.palette;
  dc_film_write(film, "<path d=\"");
  dc_film_ring(film, &film->slide.view, stone->rings[0]);
  dc_film_write(film, "\"");
  dc_film_ink(film,
              (DcInk){palette->stone_fill, palette->stone_line, .width = palette->line_width});
  dc_film_write(film, "/>\n");
  for (guint r = 1; r < stone->n_rings; r++) {
    dc_film_write(film, "<path fill=\"url(#flaw)\" stroke=\"%c\" d=\"", palette->flaw_line);
    dc_film_ring(film, &film->slide.view, stone->rings[r]);
    dc_film_write(film, "\"/>\n");
  }
}

static void write_excess(const Scene *scene, guint index, guint step) {
  DcFilm *film = scene->film;
  guint slot = track_at(scene, index)->slot;
  dc_film_write(film,
                "<clipPath id=\"c%u-%u\"><use href=\"#d%u\"/></clipPath>"
                "<g clip-path=\"url(#c%u-%u)\" fill=\"url(#outside)\"><use href=\"#beyond\"/>",
                index, step, index, index, step);
  if (slot > 0) {
    dc_film_write(film, "<clipPath id=\"o%u-%u\">", index, step);
    for (guint other = 0; other < scene->tracks->len; other++)
      if (track_at(scene, other)->slot < slot)
        dc_film_write(film, "<use href=\"#d%u\"/>", other);
    dc_film_write(film, "</clipPath><use href=\"#frame\" clip-path=\"url(#o%u-%u)\"/>", index,
                  step);
  }
  dc_film_write(film, "</g>");
}

/* One group for each run of steps in which the track's diamond keeps its role. */
static void write_diamond(const Scene *scene, guint index) {
  DcFilm *film = scene->film;
  const DcPalette *palette = &film->slide.palette;
  const Track *track = track_at(scene, index);
  DcInk settled = {palette->diamond_fill, palette->diamond_line, .width = palette->line_width};
  for (guint first = 0, last = 0; first < scene->casts->len; first = ++last) {
    const DcActor *actor = actor_of(scene, track, first), *next = NULL;
    if (!actor)
      continue;
    while (last + 1 < scene->casts->len && (next = actor_of(scene, track, last + 1)) &&
           next->role == actor->role)
      last++;
    dc_film_open_steps(film, first, last);
    dc_film_write(film, "<use href=\"#d%u\"", index);
    dc_film_ink(film, actor->role == DC_ROLE_SETTLED
                          ? settled
                          : dc_mark_ink(dc_role_mark(actor->role), palette));
    dc_film_write(film, "/>");
    if (actor->role == DC_ROLE_RELAXED || actor->role == DC_ROLE_MASTER)
      write_excess(scene, index, first);
    dc_film_write(film, "</g>\n");
  }
}

static void write_points(DcFilm *film, DcMark mark, const DcPoint *points, guint n) {
  for (guint i = 0; i < n; i++)
    dc_film_point(film, mark, dc_view_map(&film->slide.view, points[i]));
}

static void write_best(const Scene *scene, const DcIterate *iterate) {
  if (iterate->best->len == 0)
    return;
  dc_film_write(scene->film, "<path d=\"");
  for (guint i = 0; i < iterate->best->len; i++) {
    g_autoptr(DcShape) outline =
        dc_diamond_outline(&g_array_index(iterate->best, DcDiamond, i), scene->problem);
    dc_film_shape(scene->film, outline);
  }
  dc_film_write(scene->film, "\"");
  dc_film_ink(scene->film, dc_mark_ink(DC_MARK_BEST, &scene->film->slide.palette));
  dc_film_write(scene->film, "/>");
}

static void write_marks(const Scene *scene, guint step) {
  DcFilm *film = scene->film;
  const DcIterate *iterate = dc_recording_step(film->recording, step)->iterate;
  if (iterate->relaxed->len == 0)
    return;
  dc_film_open_steps(film, step, step);
  write_best(scene, iterate);
  dc_film_write(film, "</g>");
  dc_film_open_rest(film, step);
  write_points(film, DC_MARK_CARRIED, (DcPoint *)iterate->carried->data, iterate->carried->len);
  write_points(film, DC_MARK_CROSSING, (DcPoint *)iterate->crossings->data,
               iterate->crossings->len);
  write_points(film, DC_MARK_ADDED, (DcPoint *)iterate->added->data, iterate->added->len);
  dc_film_write(film, "</g>\n");
}

static void write_numbers(const Scene *scene) {
  DcFilm *film = scene->film;
  guint last = scene->casts->len - 1;
  const GArray *settled = dc_recording_step(film->recording, last)->iterate->settled;
  if (settled->len < 2)
    return;
  dc_film_open_rest(film, last);
  for (guint i = 0; i < settled->len; i++) {
    g_autoptr(DcShape) outline =
        dc_diamond_outline(&g_array_index(settled, DcDiamond, i), scene->problem);
    g_autofree char *number = g_strdup_printf("%u", i + 1);
    dc_film_text(film, number, dc_view_map(&film->slide.view, dc_paint_label_place(outline, NULL)),
                 film->slide.palette.text, (DcLabelStyle){{0.5, 0.5}, 1, .bold = TRUE});
  }
  dc_film_write(film, "</g>\n");
}

void dc_film_scene(DcFilm *film) {
  g_autoptr(GPtrArray) casts = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  g_autoptr(GArray) tracks = g_array_new(FALSE, FALSE, sizeof(Track));
  for (guint step = 0; step < film->recording->steps->len; step++) {
    GArray *cast = dc_cast_new(dc_recording_step(film->recording, step));
    g_ptr_array_add(casts, cast);
    for (guint slot = 0; slot < cast->len; slot++)
      enter_in_track(tracks, slot, &g_array_index(cast, DcActor, slot).diamond);
  }
  Scene scene = {film, film->recording->problem, casts, tracks};

  write_definitions(&scene);
  dc_film_write(film, "<g clip-path=\"url(#scene)\">\n");
  write_stone(film, scene.problem->stone);
  for (guint i = 0; i < tracks->len; i++)
    write_diamond(&scene, i);
  for (guint step = 0; step < casts->len; step++)
    write_marks(&scene, step);
  write_numbers(&scene);
  dc_film_write(film, "</g>\n");
}
