#include "solve/several/vacancy.h"

/* A thin stone fills little of its box: this many draws a sample may miss it. */
#define MISSES 30
#define CLIMBING_STEPS 12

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
  const DcArena *arena = moves->arena;
  *moves->work += obstacles->len;
  for (guint i = 0; i < obstacles->len && room > rival; i++) {
    const Obstacle *obstacle = &g_array_index(obstacles, Obstacle, i);
    double reach = MAX(room + arena->kerf, 0) + obstacle->form->radius * obstacle->size;
    DcPoint apart = dc_point_sub(point, obstacle->place);
    if (dc_point_dot(apart, apart) < reach * reach) {
      room = fmin(room, distance_to(obstacle, point) - arena->kerf);
      *moves->work += 10 + obstacle->form->n_points;
    }
  }
  return room;
}

double dc_vacancy_find(DcMoves *moves, const GArray *layout, guint absent, guint samples,
                       DcPoint *place) {
  const DcArena *arena = moves->arena;
  g_autoptr(GArray) obstacles = g_array_sized_new(FALSE, FALSE, sizeof(Obstacle), layout->len);
  for (guint i = 0; i < layout->len; i++) {
    const DcBody *body = dc_layout_body(layout, i);
    if (i == absent || body->size == 0 ||
        !dc_box_near(moves->region, (DcBox){body->place, body->place},
                     2 * dc_body_radius(body, arena)))
      continue;
    Obstacle obstacle = {&arena->forms[body->form], body->place, dc_point_polar(1, body->angle),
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
    *moves->work += 3 * (guint64)arena->lookup_work;
    double room = dc_border_room(arena->border, point, NULL);
    if (room <= 0)
      continue;
    hits++;
    room = room_among(moves, obstacles, point, room - arena->margin, best);
    if (room > best) {
      best = room;
      *place = point;
    }
  }
  return MAX(best, 0);
}
