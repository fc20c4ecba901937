#include "solve/several/arena.h"

#include "geometry/overlay.h"
#include "geometry/simplify.h"
#include "solve/search/figure.h"

/* The part of the blur by which walls may stray. */
#define WALL_SHARE 0.6
/* A figure of more pieces than this has a concave curve, and is better simplified as a whole. */
#define MANY_PIECES 12
/* The cosine of the bluntest tip; and the number of walls from which tips need watching. */
#define SHARP 0.25
#define MANY_WALLS 24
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
static void make_tiles(DcForm *form, const DcFigure *figure, double tolerance) {
  DcPose to_form = {.scale = form->radius};
  g_autoptr(DcFigure) simpler = NULL;
  if (tolerance > 0 && figure->n_pieces > MANY_PIECES) {
    g_autoptr(DcShape) outline = dc_shape_simplify(figure->outline, tolerance / 2);
    simpler = dc_figure_new(outline);
    figure = simpler;
    to_form = (DcPose){.scale = form->radius * figure->radius,
                       .offset = dc_point_scale(figure->centre, form->radius)};
  }
  form->tiles = g_new(DcTile, figure->n_pieces);
  for (guint i = 0; i < figure->n_pieces; i++) {
    const DcPiece *piece = &figure->pieces[i];
    const DcHull *hull = dc_piece_hull(piece, tolerance);
    if (piece->novelty <= tolerance)
      continue;
    DcTile *tile = &form->tiles[form->n_tiles++];
    *tile = blank_tile(hull->n);
    for (guint j = 0; j < hull->n; j++)
      tile->points[j] = dc_pose_apply(&to_form, dc_hull_vertex(hull, j));
    dc_tile_measure(tile);
    form->n_points += hull->n;
  }
}

static void find_tips(DcForm *form, DcRing ring) {
  for (guint i = 0; i < ring.n && form->n_tips < DC_MAX_TIPS; i++) {
    DcPoint back = dc_point_unit(dc_point_sub(dc_ring_previous(ring, i), ring.points[i]));
    DcPoint ahead = dc_point_unit(dc_point_sub(dc_ring_next(ring, i), ring.points[i]));
    if (dc_point_dot(back, ahead) > SHARP && dc_point_cross(ahead, back) >= 0)
      form->tips[form->n_tips++] = dc_point_scale(ring.points[i], form->radius);
  }
}

static void make_form(DcArena *arena, guint index, double blur) {
  const DcCut *cut = dc_problem_cut(arena->problem, index / 2);
  const DcFigure *figure = arena->figures->pdata[index];
  DcForm *form = &arena->forms[index];
  form->anchor = figure->centre;
  form->radius = figure->radius / dc_cut_size(cut);
  form->inradius = figure->inradius * form->radius;
  form->worth = cut->price * pow(sqrt(cut->shape->area) / dc_cut_size(cut), arena->power);
  g_autoptr(DcShape) hull = dc_shape_hull(figure->outline);
  DcRing ring = (hull ? hull : figure->outline)->rings[0];
  form->hull = blank_tile(ring.n);
  for (guint i = 0; i < ring.n; i++)
    form->hull.points[i] = dc_point_scale(ring.points[i], form->radius);
  dc_tile_measure(&form->hull);
  if (arena->n_walls > MANY_WALLS)
    find_tips(form, figure->outline->rings[0]);
  make_tiles(form, figure, blur * sqrt(figure->outline->area));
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
  DcWall *wall = &arena->walls[arena->n_walls++];
  *wall = (DcWall){.tile = {.points = wall->points, .normals = wall->normals, .n = 2},
                   .points = {chord->end, chord->start}};
  dc_tile_measure(&wall->tile);
  arena->chord_walls[index] = wall;
}

static void make_border(DcArena *arena) {
  DcPose to_arena = dc_pose_anchored(1 / arena->unit, 0, FALSE, arena->origin, (DcPoint){0, 0});
  g_autoptr(DcShape) stone = dc_shape_place(arena->problem->stone, &to_arena);
  g_autofree DcBorderRing *rings = g_new(DcBorderRing, stone->n_rings);
  for (guint r = 0; r < stone->n_rings; r++)
    rings[r] = (DcBorderRing){stone->rings[r], 0};
  arena->bounds = stone->bounds;
  arena->border = dc_border_new(rings, stone->n_rings);
  arena->lookup_work = 15 * g_bit_storage(arena->border->n_chords);
}

static void make_walls_and_forms(DcArena *arena, double size, double blur) {
  arena->n_walls = 0;
  arena->walls = g_new(DcWall, arena->problem->stone->n_points);
  arena->chord_walls = g_new0(const DcWall *, arena->border->n_chords);
  add_walls(arena, arena->border->root, size * blur * WALL_SHARE);
  for (guint i = 0; arena->n_walls <= MAX_SOLID_WALLS && i < arena->n_walls; i++)
    arena->walls[i].solid = is_solid(arena, &arena->walls[i]);
  arena->intricacy = arena->n_walls;
  arena->n_forms = arena->figures->len;
  arena->forms = g_new0(DcForm, arena->n_forms);
  for (guint i = 0; i < arena->n_forms; i++) {
    if (arena->figures->pdata[i])
      make_form(arena, i, blur);
    arena->intricacy += arena->forms[i].n_points;
  }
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

static void free_figure(gpointer figure) {
  if (figure)
    dc_figure_free(figure);
}

DcArena *dc_arena_new(const DcProblem *problem) {
  gboolean mirror = problem->rules.mirror;
  for (guint i = 0; i < problem->pinned->len; i++)
    mirror |= g_array_index(problem->pinned, DcDiamond, i).pose.mirrored;
  g_autoptr(GPtrArray) figures = g_ptr_array_new_with_free_func(free_figure);
  for (guint cut = 0; cut < problem->cuts->len; cut++) {
    DcFigure *figure = dc_figure_new(dc_problem_cut(problem, cut)->shape);
    g_ptr_array_add(figures, figure);
    g_ptr_array_add(figures, mirror ? dc_figure_mirror(figure) : NULL);
    if (figure->n_pieces == 0)
      return NULL;
  }
  DcArena *arena = g_new0(DcArena, 1);
  arena->problem = problem;
  arena->origin = dc_box_centre(problem->stone->bounds);
  arena->unit = dc_box_size(problem->stone->bounds);
  arena->n_pinned = problem->pinned->len;
  arena->figures = g_steal_pointer(&figures);
  take_rules(arena, &problem->rules);
  make_border(arena);
  make_walls_and_forms(arena, 0, 0);
  return arena;
}

DcArena *dc_arena_coarsen(const DcArena *exact, double size, double blur) {
  DcArena *arena = g_memdup2(exact, sizeof *exact);
  arena->borrows = TRUE;
  make_walls_and_forms(arena, size, blur);
  arena->blur = arena->intricacy < exact->intricacy ? blur : 0;
  return arena;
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
  if (!arena->borrows) {
    g_ptr_array_unref(arena->figures);
    dc_border_free(arena->border);
  }
  g_free(arena);
}

static gboolean is_beyond(const DcTile *tile, const DcChord *chord, double distance) {
  for (guint i = 0; i < tile->n; i++) {
    double level = dc_point_dot(tile->points[i], tile->normals[i]) + distance;
    if (dc_point_dot(chord->start, tile->normals[i]) > level &&
        dc_point_dot(chord->end, tile->normals[i]) > level)
      return TRUE;
  }
  return FALSE;
}

static void find_walls(const DcArena *arena, guint index, const DcTile *tile, double reach,
                       GPtrArray *walls) {
  const DcChord *chord = &arena->border->chords[index];
  const DcWall *wall = arena->chord_walls[index];
  DcPoint apart =
      dc_point_sub(dc_segment_nearest(chord->start, chord->end, tile->centre), tile->centre);
  double far = tile->radius + reach + (wall ? 0 : chord->radius);
  if (dc_point_dot(apart, apart) >= far * far)
    return;
  if (wall) {
    g_ptr_array_add(walls, (DcWall *)wall);
  } else if (chord->radius > tile->radius || !is_beyond(tile, chord, reach + chord->radius)) {
    find_walls(arena, chord->child[0], tile, reach, walls);
    find_walls(arena, chord->child[1], tile, reach, walls);
  }
}

void dc_arena_find_walls(const DcArena *arena, const DcTile *tile, double reach, GPtrArray *walls) {
  find_walls(arena, arena->border->root, tile, reach, walls);
}

double dc_arena_allow_angle(const DcArena *arena, double angle) {
  if (isinf(arena->angle_span))
    return angle;
  double half = arena->angle_span / 2, middle = arena->angle_min + half;
  double off = remainder(angle - middle, 2 * G_PI);
  return middle + CLAMP(off, -half, half);
}
