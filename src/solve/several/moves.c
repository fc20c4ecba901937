#include "solve/several/moves.h"

/* Random walls are drawn this many times at most, in the search for a long one. */
#define WALL_DRAWS 32
#define DESIGN_DRAWS 3
/* Times the root of the number of bodies. Fewer samples find smaller vacancies, for variety. */
#define MOST_SAMPLES 30.0
#define ALIGN_CHANCE 0.5
/* The chance of each kind of disturbance, once those before it have been passed over. */
#define TRADE_CHANCE 0.1
#define RELOCATE_CHANCE 0.3
#define TURN_CHANCE 0.3
#define TURN_GROUP_CHANCE 0.2
#define SHAKE_ALL_CHANCE 0.5
/* In radii and radians. */
#define WEAK_SHAKE 0.15
#define STRONG_SHAKE 0.8
/* A thin stone fills little of its box: this many draws a sample may miss it. */
#define MISSES 30
#define CLIMBING_STEPS 12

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
  const DcPacking *packing = moves->packing;
  const DcWall *wall = NULL;
  double total = 0;
  for (guint i = 0; i < MIN(WALL_DRAWS, packing->n_walls); i++) {
    const DcWall *drawn = &packing->walls[dc_moves_pick_below(moves, packing->n_walls)];
    total += drawn->tile.radius;
    if (!wall || dc_moves_chance(moves, drawn->tile.radius / total))
      wall = drawn;
  }
  return wall;
}

double dc_moves_pick_angle(DcMoves *moves) {
  return moves->packing->angle_min +
         pick_between(moves, 0, MIN(moves->packing->angle_span, 2 * G_PI));
}

guint dc_moves_pick_design(DcMoves *moves, const GArray *layout) {
  const DcProblem *problem = moves->packing->problem;
  for (guint draws = 0;; draws++) {
    guint design = dc_moves_pick_below(moves, problem->designs->len);
    if (dc_problem_design(problem, design)->price > 0 &&
        (draws > DESIGN_DRAWS * problem->designs->len ||
         dc_layout_allowance(layout, moves->packing, design) > 0))
      return design;
  }
}

guint dc_moves_pick_form(DcMoves *moves, guint design) {
  return 2 * design + (moves->packing->problem->rules.mirror ? dc_moves_pick_below(moves, 2) : 0);
}

guint dc_moves_pick_mover(DcMoves *moves, const GArray *layout) {
  for (;;) {
    guint index = dc_moves_pick_below(moves, layout->len);
    if (!dc_layout_body(layout, index)->fixed)
      return index;
  }
}

/* The direction in which a random edge of the form's hull faces, longer edges more often. */
static double pick_facing(DcMoves *moves, guint form) {
  const DcTile *hull = &moves->packing->forms[form].hull;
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
  body->angle = dc_packing_allow_angle(moves->packing, angle);
}

/* A body keeps its size where it can, but a stock size comes with the form. */
static void give_form(const DcMoves *moves, DcBody *body, guint form) {
  gboolean other = form / 2 != body->form / 2;
  body->form = form;
  if (other && body->size > 0)
    body->size = dc_form_allow_size(&moves->packing->forms[form], body->size);
}

static void reform(DcMoves *moves, const GArray *layout, DcBody *body) {
  guint design = body->form / 2;
  if (moves->redesign && dc_moves_chance(moves, 0.5))
    design = dc_moves_pick_design(moves, layout);
  give_form(moves, body, dc_moves_pick_form(moves, design));
}

static void resize(const DcMoves *moves, DcBody *body, double size) {
  if (moves->resize)
    body->size = dc_form_allow_size(&moves->packing->forms[body->form], size);
}

typedef struct {
  const DcForm *form;
  DcPoint place, turn;
  double size;
} Obstacle;

/* The distance to the body, with its corners mitred; negative within it. */
static double distance_to(const Obstacle *obstacle, DcPoint point) {
  DcPoint own = dc_point_scale(
      dc_point_unturn(dc_point_sub(point, obstacle->place), obstacle->turn), 1 / obstacle->size);
  double least = INFINITY;
  for (guint i = 0; i < obstacle->form->n_tiles; i++) {
    const DcTile *tile = &obstacle->form->tiles[i];
    double most = -INFINITY;
    for (guint j = 0; j < tile->n; j++)
      most = MAX(most, dc_point_dot(dc_point_sub(own, tile->points[j]), tile->normals[j]));
    least = MIN(least, most);
  }
  return least * obstacle->size;
}

/* Lessens the room that the walls leave at a point; but not further once it is below `rival`. */
static double room_among(DcMoves *moves, const GArray *obstacles, DcPoint point, double room,
                         double rival) {
  const DcPacking *packing = moves->packing;
  *moves->work += obstacles->len;
  for (guint i = 0; i < obstacles->len && room > rival; i++) {
    const Obstacle *obstacle = &g_array_index(obstacles, Obstacle, i);
    double reach = MAX(room + packing->kerf, 0) + obstacle->form->radius * obstacle->size;
    DcPoint apart = dc_point_sub(point, obstacle->place);
    if (dc_point_dot(apart, apart) < reach * reach) {
      room = fmin(room, distance_to(obstacle, point) - packing->kerf);
      *moves->work += 10 + obstacle->form->n_points;
    }
  }
  return room;
}

/* Draws about `samples` points of the stone within the moves' region, and improves on the one that
 * lies furthest from walls and bodies. Returns that distance, less margin or kerf. The body at
 * `absent`, and any of size 0, do not count. `place` stays as it is if no point is in the stone. */
static double find_vacancy(DcMoves *moves, const GArray *layout, guint absent, guint samples,
                           DcPoint *place) {
  const DcPacking *packing = moves->packing;
  g_autoptr(GArray) obstacles = g_array_sized_new(FALSE, FALSE, sizeof(Obstacle), layout->len);
  for (guint i = 0; i < layout->len; i++) {
    const DcBody *body = dc_layout_body(layout, i);
    if (i == absent || body->size == 0 ||
        !dc_box_near(moves->region, (DcBox){body->place, body->place},
                     2 * dc_body_radius(body, packing)))
      continue;
    Obstacle obstacle = {&packing->forms[body->form], body->place, dc_point_polar(1, body->angle),
                         body->size};
    g_array_append_val(obstacles, obstacle);
  }
  double best = -INFINITY;
  guint hits = 0, steps = samples > CLIMBING_STEPS ? CLIMBING_STEPS : 0;
  for (guint draws = 0; hits < samples + steps && draws < MISSES * samples; draws++) {
    DcBox box = moves->region;
    if (hits >= samples) {
      DcPoint corner = {fabs(best) / 2, fabs(best) / 2};
      box = (DcBox){dc_point_sub(*place, corner), dc_point_add(*place, corner)};
    }
    DcPoint point = dc_moves_pick_point(moves, box);
    *moves->work += 3 * (guint64)packing->lookup_work;
    double room = dc_border_room(packing->border, point, NULL);
    if (room <= 0)
      continue;
    hits++;
    room = room_among(moves, obstacles, point, room - packing->margin, best);
    if (room > best) {
      best = room;
      *place = point;
    }
  }
  return MAX(best, 0);
}

/* Returns the size that suits the body there. */
static double move_to_vacancy(DcMoves *moves, GArray *layout, guint index) {
  DcBody *body = dc_layout_body(layout, index);
  guint samples = (guint)(dc_moves_pick_scale(moves, 3, MOST_SAMPLES) * sqrt(layout->len));
  double room = find_vacancy(moves, layout, index, samples, &body->place);
  orient(moves, layout, body, ALIGN_CHANCE);
  const DcForm *form = &moves->packing->forms[body->form];
  return 2 * room / (form->radius + form->inradius);
}

void dc_moves_insert(DcMoves *moves, GArray *layout, guint form, double size) {
  const DcPacking *packing = moves->packing;
  DcBody body = {.place = dc_moves_pick_point(moves, moves->region), .form = form};
  g_array_append_val(layout, body);
  double suits = move_to_vacancy(moves, layout, layout->len - 1);
  dc_layout_body(layout, layout->len - 1)->size =
      dc_form_allow_size(&packing->forms[form], size > 0 ? size : suits);
}

void dc_moves_focus(DcMoves *moves, GArray *layout, guint index, guint count) {
  const DcPacking *packing = moves->packing;
  guint n = layout->len - packing->n_pinned;
  DcBody *bodies = dc_layout_body(layout, packing->n_pinned);
  DcPoint centre = dc_layout_body(layout, index)->place;
  g_autofree double *distances = g_new(double, n);
  for (guint i = 0; i < n; i++)
    distances[i] = dc_point_distance(bodies[i].place, centre) -
                   dc_body_radius(&bodies[i], packing) * pick_between(moves, 0.6, 1);
  distances[index - packing->n_pinned] = -INFINITY;
  g_autofree double *sorted = g_memdup2(distances, n * sizeof(double));
  g_qsort_with_data(sorted, (int)n, sizeof(double), dc_compare_at, NULL);
  moves->region = DC_BOX_EMPTY;
  for (guint i = 0; i < n; i++) {
    bodies[i].fixed = distances[i] > sorted[MIN(count, n) - 1];
    if (bodies[i].fixed)
      continue;
    double reach = 1.5 * dc_body_radius(&bodies[i], packing);
    moves->region =
        dc_box_add(moves->region, dc_point_add(bodies[i].place, (DcPoint){reach, reach}));
    moves->region =
        dc_box_add(moves->region, dc_point_sub(bodies[i].place, (DcPoint){reach, reach}));
  }
  *moves->work += 100 * (guint64)n;
}

void dc_moves_scatter(DcMoves *moves, GArray *layout, double size) {
  for (guint i = 0; i < layout->len; i++)
    if (!dc_layout_body(layout, i)->fixed)
      dc_layout_body(layout, i)->size = 0;
  double aligned = dc_moves_chance(moves, 0.5) ? 1 : 0;
  guint samples = (guint)dc_moves_pick_scale(moves, 1, 30);
  for (guint i = 0; i < layout->len; i++) {
    DcBody *body = dc_layout_body(layout, i);
    if (body->fixed)
      continue;
    reform(moves, layout, body);
    double room = find_vacancy(moves, layout, i, samples, &body->place);
    orient(moves, layout, body, aligned);
    body->size = dc_form_allow_size(&moves->packing->forms[body->form], size);
    resize(moves, body, CLAMP(2 * room, size / 3, 1.5 * size));
  }
}

/* Small bodies gain most by moving. */
static void relocate(DcMoves *moves, GArray *layout) {
  guint index = dc_moves_pick_mover(moves, layout), rival = dc_moves_pick_mover(moves, layout);
  if (dc_layout_body(layout, rival)->size < dc_layout_body(layout, index)->size)
    index = rival;
  DcBody *body = dc_layout_body(layout, index);
  reform(moves, layout, body);
  double suits = move_to_vacancy(moves, layout, index);
  resize(moves, body, suits * pick_between(moves, 1, 1.5));
}

static void turn_one(DcMoves *moves, GArray *layout) {
  DcBody *body = dc_layout_body(layout, dc_moves_pick_mover(moves, layout));
  reform(moves, layout, body);
  orient(moves, layout, body, ALIGN_CHANCE);
  resize(moves, body, body->size * pick_between(moves, 0.7, 1));
}

/* Shakes the bodies within `reach` of a point. */
static void shake(DcMoves *moves, GArray *layout, DcPoint centre, double reach, double strength) {
  for (guint i = 0; i < layout->len; i++) {
    DcBody *body = dc_layout_body(layout, i);
    if (body->fixed || dc_point_distance(body->place, centre) > reach)
      continue;
    double most = strength * dc_body_radius(body, moves->packing);
    DcPoint place = dc_point_add(body->place,
                                 dc_moves_pick_point(moves, (DcBox){{-most, -most}, {most, most}}));
    if (dc_border_contains(moves->packing->border, place))
      body->place = place;
    body->angle =
        dc_packing_allow_angle(moves->packing, body->angle + strength * pick_between(moves, -1, 1));
    resize(moves, body, body->size * (1 - strength * pick_between(moves, 0, 0.5)));
  }
}

/* Turns the bodies within `reach` of a point about their middle, as one. */
static void turn_group(DcMoves *moves, GArray *layout, DcPoint centre, double reach) {
  DcPoint middle = {0, 0};
  guint count = 0;
  for (guint i = 0; i < layout->len; i++) {
    const DcBody *body = dc_layout_body(layout, i);
    if (!body->fixed && dc_point_distance(body->place, centre) <= reach)
      middle = dc_point_lerp(middle, body->place, 1.0 / ++count);
  }
  double angle = pick_between(moves, -G_PI, G_PI);
  for (guint i = 0; i < layout->len; i++) {
    DcBody *body = dc_layout_body(layout, i);
    if (body->fixed || dc_point_distance(body->place, centre) > reach)
      continue;
    DcPoint arm = dc_point_turn(dc_point_sub(body->place, middle), dc_point_polar(1, angle));
    if (dc_border_contains(moves->packing->border, dc_point_add(middle, arm)))
      body->place = dc_point_add(middle, arm);
    body->angle = dc_packing_allow_angle(moves->packing, body->angle + angle);
  }
}

/* Two bodies exchange their forms, and share out their sizes anew. */
static void trade(DcMoves *moves, GArray *layout) {
  DcBody *a = dc_layout_body(layout, dc_moves_pick_mover(moves, layout));
  DcBody *b = dc_layout_body(layout, dc_moves_pick_mover(moves, layout));
  guint form = a->form;
  give_form(moves, a, b->form);
  give_form(moves, b, form);
  double share = pick_between(moves, 0.3, 0.7), total = a->size + b->size;
  resize(moves, a, total * share);
  resize(moves, b, total * (1 - share));
}

void dc_moves_disturb(DcMoves *moves, GArray *layout) {
  const DcBody *body = dc_layout_body(layout, dc_moves_pick_mover(moves, layout));
  double reach = dc_body_radius(body, moves->packing) * pick_between(moves, 1.5, 3);
  if ((moves->resize || moves->packing->n_forms > 2) && dc_moves_chance(moves, TRADE_CHANCE))
    trade(moves, layout);
  else if (dc_moves_chance(moves, RELOCATE_CHANCE))
    relocate(moves, layout);
  else if (dc_moves_chance(moves, TURN_CHANCE))
    turn_one(moves, layout);
  else if (dc_moves_chance(moves, TURN_GROUP_CHANCE))
    turn_group(moves, layout, body->place, reach);
  else if (dc_moves_chance(moves, SHAKE_ALL_CHANCE))
    shake(moves, layout, body->place, INFINITY,
          dc_moves_pick_scale(moves, WEAK_SHAKE, STRONG_SHAKE));
  else
    shake(moves, layout, body->place, reach, dc_moves_pick_scale(moves, 0.4, 1.2));
  *moves->work += 500 + 30 * layout->len;
}
