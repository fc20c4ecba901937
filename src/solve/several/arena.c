#include "solve/several/arena.h"

#include "geometry/convex.h"
#include "geometry/overlay.h"
#include "geometry/simplify.h"

/* Rough outlines stray by at most this part of a diamond's size. */
#define ROUGHNESS 0.006
/* Diamonds stay above this part of the stone's size, where the rules set no smallest size. */
#define SMALLEST_SIZE 2e-4
/* Sizes that differ by a smaller part than this count as one. */
#define SAME_SIZE 1e-7
/* A vertex whose neighbours' chord passes nearer than this, at size 1, is no corner. */
#define STRAIGHT 1e-12
/* Finding solid walls takes quadratic time, and gains little where walls are short. */
#define MAX_SOLID_WALLS 512

/* Takes a convex shape that is already at size 1. */
static DcPiece make_piece(const DcShape *shape) {
  DcRing ring = shape->rings[0];
  DcPiece piece = {.points = g_new(DcPoint, 2 * (gsize)ring.n)};
  piece.normals = piece.points + ring.n;
  for (guint i = 0; i < ring.n; i++) {
    DcPoint last = piece.n > 0 ? piece.points[piece.n - 1] : dc_ring_previous(ring, i);
    if (piece.n + ring.n - i <= 3 ||
        dc_segment_distance(last, dc_ring_next(ring, i), ring.points[i]) > STRAIGHT)
      piece.points[piece.n++] = ring.points[i];
  }
  dc_piece_measure(&piece);
  return piece;
}

/* The centroid, unless the cut curls round it. */
static DcPoint find_anchor(const DcShape *shape) {
  DcPoint anchor = dc_ring_centroid(shape->rings[0]);
  if (!dc_shape_contains(shape, anchor))
    dc_shape_inscribed_circle(shape, dc_box_size(shape->bounds) * ROUGHNESS, &anchor);
  return anchor;
}

static gboolean make_form(DcArena *arena, guint index, gboolean rough) {
  const DcCut *cut = dc_problem_cut(arena->problem, index / 2);
  DcForm *form = &arena->forms[index];
  form->anchor = find_anchor(cut->shape);
  DcPose to_unit =
      dc_pose_anchored(1 / dc_cut_size(cut), 0, index % 2 == 1, form->anchor, (DcPoint){0, 0});
  g_autoptr(DcShape) exact = dc_shape_place(cut->shape, &to_unit);
  double girth = sqrt(exact->area);
  g_autoptr(DcShape) shape =
      rough ? dc_shape_simplify(exact, ROUGHNESS * girth) : dc_shape_ref(exact);
  if (shape->n_points < exact->n_points)
    arena->blur = 2 * ROUGHNESS;
  g_autoptr(GPtrArray) pieces = dc_shape_convex_pieces(shape);
  g_autoptr(DcShape) hull = dc_shape_hull(shape);
  if (!hull || pieces->len == 0)
    return FALSE;

  form->hull = make_piece(hull);
  form->n_pieces = pieces->len;
  form->pieces = g_new(DcPiece, pieces->len);
  for (guint i = 0; i < pieces->len; i++) {
    form->pieces[i] = make_piece(pieces->pdata[i]);
    form->n_points += form->pieces[i].n;
  }
  DcRing ring = shape->rings[0];
  form->inradius = INFINITY;
  for (guint i = 0; i < ring.n; i++) {
    form->radius = MAX(form->radius, dc_point_length(ring.points[i]));
    form->inradius = fmin(form->inradius, dc_segment_distance(ring.points[i], dc_ring_next(ring, i),
                                                              (DcPoint){0, 0}));
  }
  form->area = exact->area;
  form->worth = cut->price * pow(exact->area, arena->power / 2);
  return TRUE;
}

static gboolean is_solid(const DcArena *arena, const DcWall *wall) {
  for (guint i = 0; i < arena->n_walls; i++)
    if (dc_point_dot(dc_point_sub(arena->walls[i].points[0], wall->points[0]), wall->normals[0]) <
        -STRAIGHT)
      return FALSE;
  return TRUE;
}

static void make_walls(DcArena *arena, double typical_size) {
  const DcShape *exact = arena->problem->stone;
  g_autoptr(DcShape) stone =
      typical_size > 0 ? dc_shape_simplify(exact, ROUGHNESS * typical_size) : dc_shape_ref(exact);
  if (stone->n_points < exact->n_points)
    arena->blur = 2 * ROUGHNESS;
  arena->walls = g_new0(DcWall, stone->n_points);
  arena->runs = g_new(DcBox, stone->n_points / DC_WALL_RUN + 1);
  arena->bounds = DC_BOX_EMPTY;
  for (guint r = 0; r < stone->n_rings; r++)
    for (guint i = 0; i < stone->rings[r].n; i++) {
      DcBox *run = &arena->runs[arena->n_walls / DC_WALL_RUN];
      if (arena->n_walls % DC_WALL_RUN == 0)
        *run = DC_BOX_EMPTY;
      DcWall *wall = &arena->walls[arena->n_walls++];
      DcPoint ends[] = {dc_ring_next(stone->rings[r], i), stone->rings[r].points[i]};
      for (guint end = 0; end < 2; end++) {
        wall->points[end] = dc_point_scale(dc_point_sub(ends[end], arena->origin), 1 / arena->unit);
        *run = dc_box_add(*run, wall->points[end]);
      }
      arena->bounds = dc_box_add(arena->bounds, wall->points[0]);
      wall->piece = (DcPiece){.points = wall->points, .normals = wall->normals, .n = 2};
      dc_piece_measure(&wall->piece);
    }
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
  make_walls(arena, typical_size);
  arena->n_forms = 2 * problem->cuts->len;
  arena->forms = g_new0(DcForm, arena->n_forms);
  for (guint i = 0; i < arena->n_forms; i++)
    if (!make_form(arena, i, typical_size > 0))
      return NULL;
  return g_steal_pointer(&arena);
}

void dc_arena_free(DcArena *arena) {
  for (guint i = 0; i < arena->n_forms; i++) {
    DcForm *form = &arena->forms[i];
    for (guint j = 0; j < form->n_pieces; j++)
      g_free(form->pieces[j].points);
    g_free(form->pieces);
    g_free(form->hull.points);
  }
  g_free(arena->forms);
  g_free(arena->walls);
  g_free(arena->runs);
  g_free(arena);
}

gboolean dc_arena_contains(const DcArena *arena, DcPoint point) {
  gboolean inside = FALSE;
  for (guint first = 0; first < arena->n_walls; first += DC_WALL_RUN) {
    const DcBox *run = &arena->runs[first / DC_WALL_RUN];
    if (point.y < run->min.y || point.y > run->max.y || point.x > run->max.x)
      continue;
    for (guint i = first; i < MIN(first + DC_WALL_RUN, arena->n_walls); i++) {
      DcPoint a = arena->walls[i].points[0], b = arena->walls[i].points[1];
      if ((a.y > point.y) != (b.y > point.y) &&
          point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x))
        inside = !inside;
    }
  }
  return inside;
}

static inline double squared_distance(const DcWall *wall, DcPoint point) {
  DcPoint arm = dc_point_sub(point, wall->piece.centre);
  double across = dc_point_dot(arm, wall->normals[0]);
  double beyond = fabs(dc_point_cross(arm, wall->normals[0])) - wall->piece.radius;
  return across * across + (beyond > 0 ? beyond * beyond : 0);
}

guint dc_arena_next_wall(const DcArena *arena, DcPoint point, double reach, guint from) {
  for (guint i = from; i < arena->n_walls; i++)
    if (i % DC_WALL_RUN == 0 &&
        !dc_box_near(arena->runs[i / DC_WALL_RUN], (DcBox){point, point}, reach))
      i += DC_WALL_RUN - 1;
    else if (squared_distance(&arena->walls[i], point) < reach * reach)
      return i;
  return arena->n_walls;
}

double dc_arena_distance(const DcArena *arena, DcPoint point, double limit) {
  for (guint i = 0; (i = dc_arena_next_wall(arena, point, limit, i)) < arena->n_walls; i++)
    limit = sqrt(squared_distance(&arena->walls[i], point));
  return limit;
}

double dc_arena_allow_angle(const DcArena *arena, double angle) {
  if (isinf(arena->angle_span))
    return angle;
  double half = arena->angle_span / 2, middle = arena->angle_min + half;
  double off = remainder(angle - middle, 2 * G_PI);
  return middle + CLAMP(off, -half, half);
}
