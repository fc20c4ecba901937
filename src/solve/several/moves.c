#include "solve/several/moves.h"

#include "solve/several/vacancy.h"

/* Random walls are drawn this many times at most, in the search for a long one. */
#define WALL_DRAWS 32
/* Times the root of the number of bodies. Fewer samples find smaller vacancies, for variety. */
#define MOST_SAMPLES 30.0
#define ALIGN_CHANCE 0.5
/* The chance of each kind of disturbance, once those before it have been passed over. */
#define TRADE_CHANCE 0.1
#define RELOCATE_CHANCE 0.3
#define TURN_CHANCE 0.3
#define WHIRL_CHANCE 0.2
#define SHAKE_ALL_CHANCE 0.5
/* In radii and radians. */
#define WEAK_SHAKE 0.15
#define STRONG_SHAKE 0.8

gboolean dc_moves_chance(DcMoves *moves, double probability) {
  return g_rand_int(moves->rand) < probability * G_MAXUINT32;
}

static double pick_between(DcMoves *moves, double low, double high) {
  return low + (high - low) * (g_rand_int(moves->rand) / (double)G_MAXUINT32);
}

guint dc_moves_pick_below(DcMoves *moves, guint n) {
  return g_rand_int(moves->rand) % n;
}

double dc_moves_pick_scale(DcMoves *moves, double low, double high) {
  return low * pow(high / low, pick_between(moves, 0, 1));
}

DcPoint dc_moves_pick_point(DcMoves *moves, DcBox box) {
  double x = pick_between(moves, box.min.x, box.max.x);
  return (DcPoint){x, pick_between(moves, box.min.y, box.max.y)};
}

const DcWall *dc_moves_pick_wall(DcMoves *moves) {
  const DcArena *arena = moves->arena;
  const DcWall *wall = NULL;
  double total = 0;
  for (guint i = 0; i < MIN(WALL_DRAWS, arena->n_walls); i++) {
    const DcWall *drawn = &arena->walls[dc_moves_pick_below(moves, arena->n_walls)];
    total += drawn->tile.radius;
    if (!wall || dc_moves_chance(moves, drawn->tile.radius / total))
      wall = drawn;
  }
  return wall;
}

double dc_moves_pick_angle(DcMoves *moves) {
  return moves->arena->angle_min + pick_between(moves, 0, MIN(moves->arena->angle_span, 2 * G_PI));
}

guint dc_moves_pick_form(DcMoves *moves, guint cut) {
  return 2 * cut + (moves->arena->problem->rules.mirror ? dc_moves_pick_below(moves, 2) : 0);
}

guint dc_moves_pick_mover(DcMoves *moves, const GArray *layout) {
  for (;;) {
    guint index = dc_moves_pick_below(moves, layout->len);
    if (!dc_layout_body(layout, index)->still)
      return index;
  }
}

/* The direction in which a random edge of the form's hull faces, longer edges more often. */
static double pick_facing(DcMoves *moves, guint form) {
  const DcTile *hull = &moves->arena->forms[form].hull;
  guint edge = 0;
  double longest = -1;
  for (guint i = 0; i < 2 + hull->n / 4; i++) {
    guint drawn = dc_moves_pick_below(moves, hull->n);
    double length = pick_between(moves, 0, 1) *
                    dc_point_distance(hull->points[drawn], hull->points[(drawn + 1) % hull->n]);
    if (length > longest) {
      longest = length;
      edge = drawn;
    }
  }
  return atan2(hull->normals[edge].y, hull->normals[edge].x);
}

/* Turns a body at random; or to lay an edge against a wall, or against an edge of another body. */
static void orient(DcMoves *moves, const GArray *layout, DcBody *body, double aligned) {
  double angle = dc_moves_pick_angle(moves);
  if (dc_moves_chance(moves, aligned)) {
    if (dc_moves_chance(moves, 0.6)) {
      DcPoint outward = dc_moves_pick_wall(moves)->normals[1];
      angle = atan2(outward.y, outward.x);
    } else {
      const DcBody *other = dc_layout_body(layout, dc_moves_pick_below(moves, layout->len));
      angle = other->angle + pick_facing(moves, other->form) + G_PI;
    }
    angle -= pick_facing(moves, body->form);
  }
  body->angle = dc_arena_allow_angle(moves->arena, angle);
}

static void reform(DcMoves *moves, DcBody *body) {
  guint cut = body->form / 2;
  if (moves->recut && dc_moves_chance(moves, 0.5))
    cut = dc_moves_pick_below(moves, moves->arena->n_forms / 2);
  body->form = dc_moves_pick_form(moves, cut);
}

static void resize(const DcMoves *moves, DcBody *body, double size) {
  if (moves->resize)
    body->size = CLAMP(size, moves->arena->min_size, moves->arena->max_size);
}

/* Returns the size that suits the body there. */
static double move_to_vacancy(DcMoves *moves, GArray *layout, guint index) {
  DcBody *body = dc_layout_body(layout, index);
  guint samples = (guint)(dc_moves_pick_scale(moves, 3, MOST_SAMPLES) * sqrt(layout->len));
  double room = dc_vacancy_find(moves, layout, index, samples, &body->place);
  orient(moves, layout, body, ALIGN_CHANCE);
  const DcForm *form = &moves->arena->forms[body->form];
  return 2 * room / (form->radius + form->inradius);
}

void dc_moves_insert(DcMoves *moves, GArray *layout, guint form, double size) {
  const DcArena *arena = moves->arena;
  DcBody body = {.place = dc_moves_pick_point(moves, moves->region), .form = form};
  g_array_append_val(layout, body);
  double suits = move_to_vacancy(moves, layout, layout->len - 1);
  dc_layout_body(layout, layout->len - 1)->size =
      size > 0 ? size : CLAMP(suits, arena->min_size, arena->max_size);
}

static int ascending(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

void dc_moves_focus(DcMoves *moves, GArray *layout, guint index, guint count) {
  const DcArena *arena = moves->arena;
  guint n = layout->len - arena->n_pinned;
  DcBody *bodies = dc_layout_body(layout, arena->n_pinned);
  DcPoint centre = dc_layout_body(layout, index)->place;
  g_autofree double *distances = g_new(double, n);
  for (guint i = 0; i < n; i++)
    distances[i] = dc_point_distance(bodies[i].place, centre) -
                   dc_body_radius(&bodies[i], arena) * pick_between(moves, 0.6, 1);
  distances[index - arena->n_pinned] = -INFINITY;
  g_autofree double *sorted = g_memdup2(distances, n * sizeof(double));
  qsort(sorted, n, sizeof(double), ascending);
  moves->region = DC_BOX_EMPTY;
  for (guint i = 0; i < n; i++) {
    bodies[i].still = distances[i] > sorted[MIN(count, n) - 1];
    if (bodies[i].still)
      continue;
    double reach = 1.5 * dc_body_radius(&bodies[i], arena);
    moves->region =
        dc_box_add(moves->region, dc_point_add(bodies[i].place, (DcPoint){reach, reach}));
    moves->region =
        dc_box_add(moves->region, dc_point_sub(bodies[i].place, (DcPoint){reach, reach}));
  }
  *moves->work += 100 * (guint64)n;
}

void dc_moves_scatter(DcMoves *moves, GArray *layout, double size) {
  for (guint i = 0; i < layout->len; i++)
    if (!dc_layout_body(layout, i)->still)
      dc_layout_body(layout, i)->size = 0;
  double aligned = dc_moves_chance(moves, 0.5) ? 1 : 0;
  guint samples = (guint)dc_moves_pick_scale(moves, 1, 30);
  for (guint i = 0; i < layout->len; i++) {
    DcBody *body = dc_layout_body(layout, i);
    if (body->still)
      continue;
    reform(moves, body);
    double room = dc_vacancy_find(moves, layout, i, samples, &body->place);
    orient(moves, layout, body, aligned);
    body->size = size;
    resize(moves, body, CLAMP(2 * room, size / 3, 1.5 * size));
  }
}

/* Small bodies gain most by moving. */
static void relocate(DcMoves *moves, GArray *layout) {
  guint index = dc_moves_pick_mover(moves, layout), rival = dc_moves_pick_mover(moves, layout);
  if (dc_layout_body(layout, rival)->size < dc_layout_body(layout, index)->size)
    index = rival;
  DcBody *body = dc_layout_body(layout, index);
  reform(moves, body);
  double suits = move_to_vacancy(moves, layout, index);
  resize(moves, body, suits * pick_between(moves, 1, 1.5));
}

static void turn_one(DcMoves *moves, GArray *layout) {
  DcBody *body = dc_layout_body(layout, dc_moves_pick_mover(moves, layout));
  reform(moves, body);
  orient(moves, layout, body, ALIGN_CHANCE);
  resize(moves, body, body->size * pick_between(moves, 0.7, 1));
}

/* Shakes the bodies within `reach` of a point. */
static void shake(DcMoves *moves, GArray *layout, DcPoint centre, double reach, double strength) {
  for (guint i = 0; i < layout->len; i++) {
    DcBody *body = dc_layout_body(layout, i);
    if (body->still || dc_point_distance(body->place, centre) > reach)
      continue;
    double most = strength * dc_body_radius(body, moves->arena);
    DcPoint place = dc_point_add(body->place,
                                 dc_moves_pick_point(moves, (DcBox){{-most, -most}, {most, most}}));
    if (dc_border_contains(moves->arena->border, place))
      body->place = place;
    body->angle =
        dc_arena_allow_angle(moves->arena, body->angle + strength * pick_between(moves, -1, 1));
    resize(moves, body, body->size * (1 - strength * pick_between(moves, 0, 0.5)));
  }
}

/* Turns the bodies within `reach` of a point about their middle, as one. */
static void whirl(DcMoves *moves, GArray *layout, DcPoint centre, double reach) {
  DcPoint middle = {0, 0};
  guint count = 0;
  for (guint i = 0; i < layout->len; i++) {
    const DcBody *body = dc_layout_body(layout, i);
    if (!body->still && dc_point_distance(body->place, centre) <= reach)
      middle = dc_point_lerp(middle, body->place, 1.0 / ++count);
  }
  double angle = pick_between(moves, -G_PI, G_PI);
  for (guint i = 0; i < layout->len; i++) {
    DcBody *body = dc_layout_body(layout, i);
    if (body->still || dc_point_distance(body->place, centre) > reach)
      continue;
    DcPoint arm = dc_point_turn(dc_point_sub(body->place, middle), dc_point_polar(1, angle));
    if (dc_border_contains(moves->arena->border, dc_point_add(middle, arm)))
      body->place = dc_point_add(middle, arm);
    body->angle = dc_arena_allow_angle(moves->arena, body->angle + angle);
  }
}

/* Two bodies exchange their forms, and share out their sizes anew. */
static void trade(DcMoves *moves, GArray *layout) {
  DcBody *a = dc_layout_body(layout, dc_moves_pick_mover(moves, layout));
  DcBody *b = dc_layout_body(layout, dc_moves_pick_mover(moves, layout));
  guint form = a->form;
  a->form = b->form;
  b->form = form;
  double share = pick_between(moves, 0.3, 0.7), total = a->size + b->size;
  resize(moves, a, total * share);
  resize(moves, b, total * (1 - share));
}

void dc_moves_disturb(DcMoves *moves, GArray *layout) {
  const DcBody *body = dc_layout_body(layout, dc_moves_pick_mover(moves, layout));
  double reach = dc_body_radius(body, moves->arena) * pick_between(moves, 1.5, 3);
  if ((moves->resize || moves->arena->n_forms > 2) && dc_moves_chance(moves, TRADE_CHANCE))
    trade(moves, layout);
  else if (dc_moves_chance(moves, RELOCATE_CHANCE))
    relocate(moves, layout);
  else if (dc_moves_chance(moves, TURN_CHANCE))
    turn_one(moves, layout);
  else if (dc_moves_chance(moves, WHIRL_CHANCE))
    whirl(moves, layout, body->place, reach);
  else if (dc_moves_chance(moves, SHAKE_ALL_CHANCE))
    shake(moves, layout, body->place, INFINITY,
          dc_moves_pick_scale(moves, WEAK_SHAKE, STRONG_SHAKE));
  else
    shake(moves, layout, body->place, reach, dc_moves_pick_scale(moves, 0.4, 1.2));
  *moves->work += 500 + 30 * layout->len;
}
