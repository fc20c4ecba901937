#include "solve/several/arena.h"

#include "geometry/overlay.h"
#include "solve/search/figure.h"

/* Rough outlines stray by at most this part of a diamond's size. */
#define STONE_ROUGHNESS 0.008
#define CUT_ROUGHNESS 0.012
#define BLUR 0.012
/* Diamonds stay above this part of the stone's size, where the rules set no smallest size. */
#define SMALLEST_SIZE 2e-4
/* Sizes that differ by a smaller part than this count as one. */
#define SAME_SIZE 1e-7
/* A wall is still solid with a vertex this far behind it. */
#define STRAIGHT 1e-12
/* Finding solid walls takes quadratic time, and gains little where walls are short. */
#define MAX_SOLID_WALLS 512

/* The caller fills in the points, and measures it. */
static DcTile blank_tile(guint n) {
  DcPoint *points = g_new(DcPoint, 2 * (gsize)n);
  return (DcTile){.points = points, .normals = points + n, .n = n};
}

/* The figure's pieces, less whatever adds no more than `tolerance` to them. */
static void make_tiles(DcArena *arena, DcForm *form, const DcFigure *figure, double tolerance) {
  form->tiles = g_new(DcTile, figure->n_pieces);
  for (guint i = 0; i < figure->n_pieces; i++) {
    const DcPiece *piece = &figure->pieces[i];
    const DcHull *hull = dc_piece_hull(piece, tolerance);
    if (piece->novelty <= tolerance || hull->error > 0)
      arena->blur = BLUR;
    if (piece->novelty <= tolerance)
      continue;
    DcTile *tile = &form->tiles[form->n_tiles++];
    *tile = blank_tile(hull->n);
    for (guint j = 0; j < hull->n; j++)
      tile->points[j] = dc_point_scale(dc_hull_vertex(hull, j), form->radius);
    dc_tile_measure(tile);
    form->n_points += hull->n;
  }
}

static gboolean make_form(DcArena *arena, guint index, const DcFigure *figure, gboolean rough) {
  const DcCut *cut = dc_problem_cut(arena->problem, index / 2);
  DcForm *form = &arena->forms[index];
  g_autoptr(DcShape) hull = dc_shape_hull(figure->outline);
  if (!hull || figure->n_pieces == 0)
    return FALSE;
  form->anchor = figure->centre;
  form->radius = figure->radius / dc_cut_size(cut);
  form->inradius = figure->inradius * form->radius;
  form->worth = cut->price * pow(sqrt(cut->shape->area) / dc_cut_size(cut), arena->power);
  form->hull = blank_tile(hull->n_points);
  for (guint i = 0; i < hull->n_points; i++)
    form->hull.points[i] = dc_point_scale(hull->rings[0].points[i], form->radius);
  dc_tile_measure(&form->hull);
  make_tiles(arena, form, figure, rough ? CUT_ROUGHNESS * sqrt(figure->outline->area) : 0);
  return TRUE;
}

static gboolean is_solid(const DcArena *arena, const DcWall *wall) {
  for (guint i = 0; i < arena->n_walls; i++)
    if (dc_point_dot(dc_point_sub(arena->walls[i].points[0], wall->points[0]), wall->normals[0]) <
        -STRAIGHT)
      return FALSE;
  return TRUE;
}

/* Walls are the coarsest chords that stray by at most `tolerance`. */
static void add_walls(DcArena *arena, guint index, double tolerance) {
  const DcChord *chord = &arena->border->chords[index];
  if (chord->group || chord->radius > tolerance) {
    add_walls(arena, chord->child[0], tolerance);
    add_walls(arena, chord->child[1], tolerance);
    return;
  }
  if (chord->radius > 0)
    arena->blur = BLUR;
  DcWall *wall = &arena->walls[arena->n_walls++];
  *wall = (DcWall){.tile = {.points = wall->points, .normals = wall->normals, .n = 2},
                   .points = {chord->end, chord->start}};
  dc_tile_measure(&wall->tile);
  arena->chord_walls[index] = wall;
}

static void make_walls(DcArena *arena, double tolerance) {
  DcPose to_arena = dc_pose_anchored(1 / arena->unit, 0, FALSE, arena->origin, (DcPoint){0, 0});
  g_autoptr(DcShape) stone = dc_shape_place(arena->problem->stone, &to_arena);
  g_autofree DcBorderRing *rings = g_new(DcBorderRing, stone->n_rings);
  for (guint r = 0; r < stone->n_rings; r++)
    rings[r] = (DcBorderRing){stone->rings[r], 0};
  arena->bounds = stone->bounds;
  arena->border = dc_border_new(rings, stone->n_rings);
  arena->walls = g_new(DcWall, stone->n_points);
  arena->chord_walls = g_new0(const DcWall *, arena->border->n_chords);
  arena->lookup_work = 15 * g_bit_storage(arena->border->n_chords);
  add_walls(arena, arena->border->root, tolerance);
  for (guint i = 0; arena->n_walls <= MAX_SOLID_WALLS && i < arena->n_walls; i++)
    arena->walls[i].solid = is_solid(arena, &arena->walls[i]);
}

static void take_rules(DcArena *arena, const DcRules *rules) {
  arena->kerf = rules->kerf / arena->unit;
  arena->margin = rules->margin / arena->unit;
  arena->max_size = rules->max_size > 0 ? MIN(rules->max_size / arena->unit, G_SQRT2) : G_SQRT2;
  arena->min_size =
      rules->min_size > 0 ? rules->min_size / arena->unit : MIN(SMALLEST_SIZE, arena->max_size / 2);
  if (arena->max_size < arena->min_size * (1 + SAME_SIZE))
    arena->max_size = arena->min_size;
  double span = rules->angle_max - rules->angle_min;
  arena->angle_min = dc_radians(rules->angle_min);
  arena->angle_span = span >= 360 ? INFINITY : dc_radians(span);
  arena->power = 2 * rules->value_exponent;
}

DcArena *dc_arena_new(const DcProblem *problem, double typical_size) {
  g_autoptr(DcArena) arena = g_new0(DcArena, 1);
  arena->problem = problem;
  arena->origin = dc_box_centre(problem->stone->bounds);
  arena->unit = dc_box_size(problem->stone->bounds);
  arena->n_pinned = problem->pinned->len;
  take_rules(arena, &problem->rules);
  make_walls(arena, STONE_ROUGHNESS * typical_size / arena->unit);
  arena->n_forms = 2 * problem->cuts->len;
  arena->forms = g_new0(DcForm, arena->n_forms);
  for (guint cut = 0; cut < problem->cuts->len; cut++) {
    g_autoptr(DcFigure) figure = dc_figure_new(dc_problem_cut(problem, cut)->shape);
    g_autoptr(DcFigure) image = dc_figure_mirror(figure);
    if (!make_form(arena, 2 * cut, figure, typical_size > 0) ||
        !make_form(arena, 2 * cut + 1, image, typical_size > 0))
      return NULL;
  }
  return g_steal_pointer(&arena);
}

void dc_arena_free(DcArena *arena) {
  for (guint i = 0; i < arena->n_forms; i++) {
    DcForm *form = &arena->forms[i];
    for (guint j = 0; j < form->n_tiles; j++)
      g_free(form->tiles[j].points);
    g_free(form->tiles);
    g_free(form->hull.points);
  }
  g_free(arena->forms);
  g_free(arena->walls);
  g_free(arena->chord_walls);
  dc_border_free(arena->border);
  g_free(arena);
}

static void find_walls(const DcArena *arena, guint index, DcPoint point, double reach,
                       GPtrArray *walls) {
  const DcChord *chord = &arena->border->chords[index];
  const DcWall *wall = arena->chord_walls[index];
  DcPoint apart = dc_point_sub(dc_segment_nearest(chord->start, chord->end, point), point);
  double far = wall ? reach : reach + chord->radius;
  if (dc_point_dot(apart, apart) >= far * far)
    return;
  if (wall) {
    g_ptr_array_add(walls, (DcWall *)wall);
  } else {
    find_walls(arena, chord->child[0], point, reach, walls);
    find_walls(arena, chord->child[1], point, reach, walls);
  }
}

void dc_arena_find_walls(const DcArena *arena, DcPoint point, double reach, GPtrArray *walls) {
  find_walls(arena, arena->border->root, point, reach, walls);
}

double dc_arena_allow_angle(const DcArena *arena, double angle) {
  if (isinf(arena->angle_span))
    return angle;
  double half = arena->angle_span / 2, middle = arena->angle_min + half;
  double off = remainder(angle - middle, 2 * G_PI);
  return middle + CLAMP(off, -half, half);
}
