#include "solve/solid/arrange.h"

#define MOST_TRIES 64 /* places, of which the roomiest is taken */
#define PARTING_STEPS 24

/* The index of the plane that parts just these gems; or the number of planes, for a single gem. */
static guint find_plane(const DcArrangement *arrangement, guint32 gems) {
  guint k = 0;
  while (k + 1 < arrangement->n &&
         (arrangement->planes[k].below | arrangement->planes[k].above) != gems)
    k++;
  return k;
}

static guint find_last_plane(const DcArrangement *arrangement, guint index) {
  guint k = 0;
  while (arrangement->planes[k].below != dc_gem_bit(index) &&
         arrangement->planes[k].above != dc_gem_bit(index))
    k++;
  return k;
}

/* The corner of some gems that lies furthest along a way. */
static DcVector find_furthest(const DcJob *job, const DcArrangement *arrangement, guint32 gems,
                              DcVector way) {
  DcVector furthest = {0};
  double most = -INFINITY;
  for (guint i = 0; i < arrangement->n; i++) {
    const DcPlacing *gem = &arrangement->gems[i];
    if (!(gems & dc_gem_bit(i)))
      continue;
    const DcGem *shape = job->offers[gem->design].gem;
    DcMatrix turn = dc_turn_matrix(gem->motion.turn);
    DcVector own = dc_columns_get(
        &shape->corners, dc_columns_furthest(&shape->corners, dc_matrix_unapply(&turn, way)));
    DcVector corner =
        dc_vector_step(gem->motion.offset, dc_matrix_apply(&turn, own), fmax(gem->scale, 0));
    if (dc_vector_dot(way, corner) > most) {
      most = dc_vector_dot(way, corner);
      furthest = corner;
    }
  }
  return furthest;
}

/* A plane that touches some gems, with a point about as far above it as can be. */
static DcPlane find_parting(const DcJob *job, const DcArrangement *arrangement, guint32 gems,
                            DcVector point) {
  DcVector nearest = arrangement->gems[g_bit_nth_lsf(gems, -1)].motion.offset;
  DcPlane best = {{0, 0, 1}, INFINITY};
  for (int step = 0; step < PARTING_STEPS; step++) {
    DcVector out = dc_vector_sub(point, nearest), way = dc_vector_unit(out),
             corner = find_furthest(job, arrangement, gems, way),
             along = dc_vector_sub(corner, nearest);
    DcPlane plane = {way, dc_vector_dot(way, corner)};
    best = dc_plane_height(plane, point) > dc_plane_height(best, point) ? plane : best;
    if (!(dc_vector_dot(out, along) > 0))
      break;
    nearest = dc_vector_step(nearest, along,
                             fmin(1, dc_vector_dot(out, along) / dc_vector_dot(along, along)));
  }
  return best;
}

/* Roughly how large a ball there would be room for. */
static double find_room(const DcJob *job, const DcArrangement *arrangement, DcVector point,
                        double known) {
  double room = INFINITY;
  for (guint i = 0; i < arrangement->n; i++) {
    const DcPlacing *gem = &arrangement->gems[i];
    const DcGem *shape = job->offers[gem->design].gem;
    DcMatrix turn = dc_turn_matrix(gem->motion.turn);
    DcVector own = dc_matrix_unapply(&turn, dc_vector_sub(point, gem->motion.offset));
    double gauge = dc_gem_gauge(shape, own, 0);
    room = fmin(room, gem->scale > 0 ? (gauge - gem->scale) * shape->inner - 2 * job->half_kerf
                                     : dc_vector_length(own) / 2);
  }
  if (!(room > known) || !dc_stone_contains(job->likeness, point))
    return -INFINITY;
  return dc_tree_nearest(job->likeness->tree, DC_TREE_ROOT, point, room + job->stone->margin, 0.01)
             .distance -
         job->stone->margin;
}

static gboolean find_place(const DcJob *job, const DcArrangement *arrangement, GRand *dice,
                           DcVector *place) {
  const DcMesh *mesh = job->likeness->tree->mesh;
  double most = 0;
  int tries = (int)pow(MOST_TRIES, g_rand_double(dice));
  for (int i = 0; job->depths->len > 0 && (i < tries || (most == 0 && i < 4 * MOST_TRIES)); i++) {
    DcVector deep =
        g_array_index(job->depths, DcBall, g_rand_int_range(dice, 0, (gint32)job->depths->len))
            .centre;
    DcVector edge = mesh->vertices[g_rand_int_range(dice, 0, (gint32)mesh->n_outer)];
    DcVector point = dc_vector_lerp(deep, edge, g_rand_double(dice));
    double room = find_room(job, arrangement, point, most);
    if (room > most) {
      most = room;
      *place = point;
    }
  }
  return most > 0;
}

static gboolean choose_design(const DcJob *job, const DcArrangement *arrangement, GRand *dice,
                              guint *design) {
  guint n = job->problem->designs->len, first = (guint)g_rand_int_range(dice, 0, (gint32)n);
  for (guint k = 0; k < n; k++) {
    guint own = (first + k) % n, most = dc_problem_design(job->problem, own)->most, placed = 0;
    for (guint i = 0; i < arrangement->n; i++)
      placed += arrangement->gems[i].design == own;
    if (most == 0 || placed < most) {
      *design = own;
      return TRUE;
    }
  }
  return FALSE;
}

/* Half the time with its table to the plane that frees it, as cutters lay them. */
static void choose_turn(const DcJob *job, DcArrangement *arrangement, guint index, GRand *dice) {
  DcPlacing *gem = &arrangement->gems[index];
  gem->motion.turn = dc_dice_turn(dice);
  if (arrangement->n == 1 || g_rand_boolean(dice))
    return;
  DcPlane wall;
  dc_saw_plane_face(&arrangement->planes[find_last_plane(arrangement, index)], dc_gem_bit(index),
                    &wall);
  DcMatrix turn = dc_turn_matrix(gem->motion.turn);
  gem->motion.turn = dc_turn_compose(
      dc_turn_between(dc_matrix_apply(&turn, job->offers[gem->design].gem->axis), wall.normal),
      gem->motion.turn);
}

/* Goes down the tree to the piece that the place is in, and may stop at one whose gems it lies
 * beside. */
static gboolean add_plane(const DcJob *job, DcArrangement *arrangement, DcVector place, GRand *dice,
                          double share) {
  guint32 own = dc_gem_bit(arrangement->n);
  for (guint32 gems = dc_gem_bits(arrangement->n);;) {
    guint k = find_plane(arrangement, gems);
    DcSawPlane *cut = &arrangement->planes[k];
    DcPlane plane = find_parting(job, arrangement, gems, place);
    double gap = dc_plane_height(plane, place) - 2 * job->half_kerf;
    if (gap > 0 && (k + 1 == arrangement->n || g_rand_boolean(dice))) {
      memmove(cut + 1, cut, (arrangement->n - 1 - k) * sizeof *cut);
      *cut = (DcSawPlane){{plane.normal, plane.distance + job->half_kerf + share * gap}, gems, own};
      return TRUE;
    }
    if (k + 1 == arrangement->n)
      return FALSE;
    guint32 *side = dc_plane_height(cut->plane, place) < 0 ? &cut->below : &cut->above;
    gems = *side;
    *side |= own;
  }
}

gboolean dc_arrange_insert(const DcJob *job, DcArrangement *arrangement, GRand *dice,
                           double share) {
  DcArrangement grown = *arrangement;
  DcPlacing gem = {0};
  if (grown.n == DC_MAX_GEMS || !choose_design(job, &grown, dice, &gem.design) ||
      !find_place(job, &grown, dice, &gem.motion.offset) ||
      (grown.n > 0 && !add_plane(job, &grown, gem.motion.offset, dice, share)))
    return FALSE;
  grown.gems[grown.n++] = gem;
  choose_turn(job, &grown, grown.n - 1, dice);
  *arrangement = grown;
  return TRUE;
}

static guint32 without_bit(guint32 bits, guint index) {
  guint32 lower = dc_gem_bit(index) - 1;
  return (bits & lower) | (bits >> 1 & ~lower);
}

void dc_arrange_remove(DcArrangement *arrangement, guint index) {
  if (arrangement->n > 1) {
    guint k = find_last_plane(arrangement, index);
    memmove(&arrangement->planes[k], &arrangement->planes[k + 1],
            (arrangement->n - 2 - k) * sizeof(DcSawPlane));
  }
  memmove(arrangement->gems + index, arrangement->gems + index + 1,
          (--arrangement->n - index) * sizeof(DcPlacing));
  for (guint k = 0; k + 1 < arrangement->n; k++) {
    arrangement->planes[k].below = without_bit(arrangement->planes[k].below, index);
    arrangement->planes[k].above = without_bit(arrangement->planes[k].above, index);
  }
}

void dc_arrange_turn(const DcJob *job, DcArrangement *arrangement, guint index, GRand *dice) {
  DcPlacing *gem = &arrangement->gems[index];
  if (g_rand_int_range(dice, 0, 3) == 0) {
    *gem = dc_job_hop(job, dice, *gem);
    return;
  }
  choose_design(job, arrangement, dice, &gem->design);
  choose_turn(job, arrangement, index, dice);
}

void dc_arrange_tilt(DcArrangement *arrangement, guint index, GRand *dice) {
  if (arrangement->n == 1)
    return;
  DcSawPlane *cut = &arrangement->planes[find_last_plane(arrangement, index)];
  DcVector centre = arrangement->gems[index].motion.offset,
           other =
               arrangement->gems[g_bit_nth_lsf((cut->below | cut->above) & ~dc_gem_bit(index), -1)]
                   .motion.offset;
  DcVector normal = dc_vector_unit(dc_vector_step(cut->plane.normal, dc_dice_direction(dice), 0.5));
  cut->plane = (DcPlane){
      normal,
      dc_vector_dot(normal, dc_vector_lerp(centre, other, g_rand_double_range(dice, 0.25, 0.75)))};
}

guint32 dc_arrange_neighbours(const DcArrangement *arrangement, guint index, guint n) {
  guint32 chosen = dc_gem_bit(index);
  for (guint count = 1; count < MIN(n, arrangement->n); count++) {
    guint nearest = 0;
    double least = INFINITY;
    for (guint i = 0; i < arrangement->n; i++) {
      const DcPlacing *gem = &arrangement->gems[i];
      double apart =
          dc_vector_distance(gem->motion.offset, arrangement->gems[index].motion.offset) -
          fmax(gem->scale, 0) / 2;
      if (!(chosen & dc_gem_bit(i)) && apart < least) {
        least = apart;
        nearest = i;
      }
    }
    chosen |= dc_gem_bit(nearest);
  }
  return chosen;
}
