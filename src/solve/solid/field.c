/* A linear function is greatest, on what a ball holds of a solid, either on the solid's surface or
 * at the ball's pole. So if the pole is outside the stone, the surface within the ball gives the
 * plane. */
#include "solve/solid/field.h"

#include <stdatomic.h>

#define SLOT_BITS 20
#define CELLS 4.0 /* across the radius of a cell's ball */
#define LEVELS_AN_OCTAVE 2
#define LEVELS 27 /* so that the cells of the finest can be numbered */
#define LARGEST_RADIUS 2.0
#define CELL_BITS 19
#define SMALL_PATCH 0.15 /* of the ball's radius: it is not looked into */
#define FLAT_PATCH 0.01
#define ROUNDING 1e-6

/* A slot is read without a lock. `check` is the key mixed with the two words, so one that is half
 * written matches no key. */
typedef struct {
  _Atomic guint64 check, words[2];
} Slot;

struct DcFieldCache {
  const DcStone *stone;
  double radii[LEVELS], inverses[LEVELS]; /* of each level's balls, and of its cells' width */
  Slot *slots;
};

DcFieldCache *dc_field_new(const DcStone *stone) {
  DcFieldCache *field = g_new(DcFieldCache, 1);
  field->stone = stone;
  field->slots = g_new0(Slot, (gsize)1 << SLOT_BITS);
  for (int level = 0; level < LEVELS; level++) {
    field->radii[level] = LARGEST_RADIUS * exp2(-(double)level / LEVELS_AN_OCTAVE);
    field->inverses[level] = CELLS / field->radii[level];
  }
  return field;
}

void dc_field_free(DcFieldCache *field) {
  g_free(field->slots);
  g_free(field);
}

static gboolean meets(const DcPatch *patch, const DcBall *ball) {
  DcVector out = dc_vector_sub(ball->centre, patch->centre);
  double reach = patch->radius + ball->radius;
  return dc_vector_dot(out, out) <= reach * reach &&
         fabs(dc_vector_dot(out, patch->normal)) <= patch->thickness + ball->radius;
}

static double face_reach(const DcTriangle *face, const DcBall *ball, DcVector way, double known) {
  double reach = -INFINITY;
  for (int k = 0; k < 3; k++)
    reach = MAX(reach, dc_vector_dot(way, face->corners[k]));
  if (reach <= known ||
      dc_vector_distance(dc_triangle_nearest(face, ball->centre), ball->centre) > ball->radius)
    return known;
  /* The face's plane meets the ball in a disc. */
  DcVector normal = dc_triangle_normal(face);
  if (!(dc_vector_length(normal) > ROUNDING * ROUNDING))
    return reach;
  normal = dc_vector_unit(normal);
  double height = dc_vector_dot(normal, dc_vector_sub(face->corners[0], ball->centre));
  DcPatch disc = {dc_vector_step(ball->centre, normal, height), normal,
                  .radius = sqrt(fabs(ball->radius * ball->radius - height * height))};
  return MAX(known, MIN(reach, dc_patch_reach(&disc, way)));
}

/* No point of the patch within the ball has a greater way · p; or `known`, if that is more. */
static double find_reach(const DcTree *tree, const DcPatch *patch, const DcBall *ball, DcVector way,
                         double known) {
  if (!meets(patch, ball))
    return known;
  double reach = dc_patch_reach(patch, way);
  if (reach <= known || patch->radius < SMALL_PATCH * ball->radius ||
      reach - dc_vector_dot(way, patch->centre) < FLAT_PATCH * ball->radius * (patch->n == 0))
    return MAX(known, reach);
  for (guint i = 0; i < patch->n; i++) {
    DcTriangle face = dc_tree_triangle(tree, patch->first + i);
    known = face_reach(&face, ball, way, known);
  }
  if (patch->n > 0)
    return known;
  const DcPatch *children = &tree->patches[patch->first];
  int first = dc_vector_dot(way, children[1].centre) > dc_vector_dot(way, children[0].centre);
  return find_reach(tree, children + !first, ball, way,
                    find_reach(tree, children + first, ball, way, known));
}

static DcVector sum_normals(const DcTree *tree, const DcPatch *patch, const DcBall *ball) {
  if (!meets(patch, ball))
    return (DcVector){0};
  if (patch->n == 0 && patch->radius > ball->radius / 2)
    return dc_vector_add(sum_normals(tree, &tree->patches[patch->first], ball),
                         sum_normals(tree, &tree->patches[patch->first + 1], ball));
  double overlap =
      (ball->radius + patch->radius - dc_vector_distance(ball->centre, patch->centre)) /
      (2 * patch->radius);
  return dc_vector_scale(patch->normal,
                         MIN(patch->area, ball->radius * ball->radius) * MIN(1, overlap));
}

/* A point that keeps the margin is still in the stone when it is moved that far, any way. The
 * normal is rounded as it will be stored. */
static DcPlane try_normal(const DcStone *stone, guint root, DcBall ball, DcVector normal) {
  normal = dc_vector_unit(normal);
  normal = (DcVector){(float)normal.x, (float)normal.y, (float)normal.z};
  DcVector way = dc_vector_unit(normal);
  ball.centre = dc_vector_step(ball.centre, way, stone->margin);
  double reach =
      find_reach(stone->tree, &stone->tree->patches[root], &ball, way, -INFINITY) + ROUNDING;
  return (DcPlane){normal, reach < dc_vector_dot(way, ball.centre) + ball.radius
                               ? reach - stone->margin
                               : INFINITY};
}

/* By the outside alone, or by the inclusions alone: the stone lies within what either leaves. */
static gboolean is_stone(const DcTree *tree, guint root, DcVector point) {
  return dc_tree_winding(tree, root, point) > (root == tree->outside ? 0 : -1);
}

static DcPlane find_plane(const DcStone *stone, guint root, DcBall ball) {
  const DcTree *tree = stone->tree;
  DcPlane none = {{0, 0, 1}, INFINITY}, all = {{0, 0, 1}, -INFINITY};
  DcNearest nearest =
      dc_tree_nearest(tree, root, ball.centre, ball.radius + stone->margin, ball.radius / 50);
  if (nearest.face == G_MAXUINT)
    return is_stone(tree, root, ball.centre) ? none : all;
  if (nearest.distance + ball.radius < stone->margin - ROUNDING)
    return all;
  DcTriangle face = dc_mesh_triangle(tree->mesh, nearest.face);
  DcVector out = dc_vector_sub(nearest.point, ball.centre), normal = dc_triangle_normal(&face);
  if (nearest.distance > ROUNDING)
    normal = dc_vector_scale(out, copysign(1, dc_vector_dot(out, normal)));
  DcPlane own = try_normal(stone, root, ball, normal);
  DcPlane mean = try_normal(
      stone, root, ball,
      sum_normals(tree, &tree->patches[root], &(DcBall){nearest.point, 0.8 * ball.radius}));
  DcPlane best =
      dc_plane_height(mean, ball.centre) > dc_plane_height(own, ball.centre) ? mean : own;
  DcVector pole =
      dc_vector_step(ball.centre, dc_vector_unit(best.normal), stone->margin + ball.radius);
  return best.distance == INFINITY || is_stone(tree, root, pole) ? none : best;
}

static guint64 mix(guint64 bits) {
  bits = (bits ^ bits >> 31) * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
  return (bits ^ bits >> 29) * G_GUINT64_CONSTANT(0xbf58476d1ce4e5b9);
}

static void fill_slot(const DcStone *stone, DcBall ball, guint64 words[2]) {
  DcPlane plane = find_plane(stone, stone->tree->outside, ball);
  if (plane.distance == INFINITY && stone->tree->inclusions)
    plane = find_plane(stone, stone->tree->inclusions, ball);
  float numbers[] = {(float)plane.normal.x, (float)plane.normal.y, (float)plane.normal.z,
                     (float)(plane.distance + ROUNDING)};
  memcpy(words, numbers, sizeof numbers);
}

DcPlane dc_field_plane(DcFieldCache *field, DcVector centre, double radius) {
  /* The finest level whose ball holds this one. */
  int level = LEVELS - 1, exponent;
  frexp(LARGEST_RADIUS / radius, &exponent);
  level = MIN(level, exponent * LEVELS_AN_OCTAVE - 1);
  gint64 cell[3];
  DcBall ball = {0};
  for (; level >= 0; level--) {
    ball.radius = field->radii[level];
    if (ball.radius < radius)
      continue;
    double width = ball.radius / CELLS, inverse = field->inverses[level];
    for (int k = 0; k < 3; k++)
      cell[k] = (gint64)(dc_vector_at(centre, k) * inverse + (1 << 30)) - (1 << 30);
    ball.centre = dc_vector_scale(
        (DcVector){(double)cell[0] + 0.5, (double)cell[1] + 0.5, (double)cell[2] + 0.5}, width);
    DcVector aside = dc_vector_sub(centre, ball.centre);
    if (dc_vector_dot(aside, aside) < (ball.radius - radius) * (ball.radius - radius))
      break;
  }
  if (level < 0)
    return (DcPlane){{0, 0, 1}, INFINITY};
  guint64 key = (guint64)level + 1;
  for (int k = 0; k < 3; k++)
    key = key << CELL_BITS ^ ((guint64)cell[k] & ((1u << CELL_BITS) - 1));
  /* The eight cells of a block lie together. */
  guint64 lowest = 1 | (guint64)1 << CELL_BITS | (guint64)1 << 2 * CELL_BITS;
  Slot *slot = &field->slots[mix(key & ~lowest) >> (64 - SLOT_BITS) ^
                             (guint64)((cell[0] & 1) | (cell[1] & 1) << 1 | (cell[2] & 1) << 2)];
  guint64 words[] = {atomic_load_explicit(&slot->words[0], memory_order_relaxed),
                     atomic_load_explicit(&slot->words[1], memory_order_relaxed)};
  if (atomic_load_explicit(&slot->check, memory_order_relaxed) !=
      (key ^ mix(words[0] ^ mix(words[1])))) {
    fill_slot(field->stone, ball, words);
    atomic_store_explicit(&slot->words[0], words[0], memory_order_relaxed);
    atomic_store_explicit(&slot->words[1], words[1], memory_order_relaxed);
    atomic_store_explicit(&slot->check, key ^ mix(words[0] ^ mix(words[1])), memory_order_relaxed);
  }
  float numbers[4];
  memcpy(numbers, words, sizeof numbers);
  return (DcPlane){{numbers[0], numbers[1], numbers[2]}, numbers[3]};
}
