#include "solve/fit/border.h"

/* A chain that strays less than this is one straight edge. */
#define STRAIGHT 1e-13
/* Further behind a line than rounding could put a point of it. */
#define BEHIND 1e-12
#define FURTHEST 16
/* Chains longer than this are split away from their ends, which keeps the tree shallow. */
#define BALANCED_FROM 32

typedef struct {
  DcBorder *border;
  DcBorderRing ring;
} Builder;

static guint add_chord(DcBorder *border, DcPoint a, DcPoint b, double clearance) {
  DcPoint normal = dc_point_perp(dc_point_unit(dc_point_sub(b, a)));
  border->chords[border->n_chords] = (DcChord){.a = a,
                                               .b = b,
                                               .normal = normal,
                                               .middle = dc_point_lerp(a, b, 0.5),
                                               .half = dc_point_distance(a, b) / 2,
                                               .clearance = clearance,
                                               .backing = {-1, -1, -1}};
  return border->n_chords++;
}

/* `last` may be ring.n, which stands for vertex 0. */
static guint build_chain(Builder *builder, guint first, guint last) {
  DcRing ring = builder->ring.ring;
  guint index = add_chord(builder->border, ring.points[first], dc_ring_next(ring, last - 1),
                          builder->ring.clearance);
  DcChord *chord = &builder->border->chords[index];

  guint skirt = last - first > BALANCED_FROM ? (last - first) / 8 : 0, split = first + 1;
  double length = dc_point_distance(chord->a, chord->b), furthest = 0, at_split = -1;
  double inward = 0, outward = 0;
  for (guint i = first + 1; i < last; i++) {
    DcPoint offset = dc_point_sub(ring.points[i], chord->a);
    double across = dc_point_dot(offset, chord->normal);
    double along = dc_point_cross(offset, chord->normal);
    double beyond = MAX(0, MAX(-along, along - length));
    double squared = across * across + beyond * beyond;
    inward = MAX(inward, across);
    outward = MAX(outward, -across);
    furthest = MAX(furthest, squared);
    if (squared > at_split && i >= first + skirt && i + skirt <= last) {
      at_split = squared;
      split = i;
    }
  }
  if (furthest > STRAIGHT * STRAIGHT) {
    chord->radius = sqrt(furthest);
    chord->inward = inward;
    chord->outward = outward;
    chord->child[0] = build_chain(builder, first, split);
    chord->child[1] = build_chain(builder, split, last);
  }
  return index;
}

static guint build_ring(Builder *builder) {
  DcBorder *border = builder->border;
  DcRing ring = builder->ring.ring;
  guint far = dc_ring_furthest(ring, ring.points[0]);
  guint root = add_chord(border, ring.points[0], ring.points[far], builder->ring.clearance);
  DcChord *chord = &border->chords[root];
  chord->group = TRUE;
  chord->child[0] = build_chain(builder, 0, far);
  chord->child[1] = build_chain(builder, far, ring.n);
  chord->radius =
      MAX(border->chords[chord->child[0]].radius, border->chords[chord->child[1]].radius);
  return root;
}

typedef struct {
  const DcChord *chords;
  DcPoint axis;
} Order;

static int compare_along(gconstpointer a, gconstpointer b, gpointer data) {
  const Order *order = data;
  DcPoint apart =
      dc_point_sub(order->chords[*(const guint *)a].a, order->chords[*(const guint *)b].a);
  return dc_compare(dc_point_dot(apart, order->axis), 0);
}

static guint build_group(DcBorder *border, guint *members, guint n) {
  if (n == 1)
    return members[0];
  DcBox box = DC_BOX_EMPTY;
  for (guint i = 0; i < n; i++)
    box = dc_box_add(dc_box_add(box, border->chords[members[i]].a), border->chords[members[i]].b);
  gboolean wide = dc_box_width(box) > dc_box_height(box);
  g_qsort_with_data(members, (int)n, sizeof *members, compare_along,
                    &(Order){border->chords, {wide, !wide}});
  guint index = add_chord(border, dc_box_centre(box), dc_box_centre(box), 0);
  DcChord *group = &border->chords[index];
  group->group = TRUE;
  for (guint i = 0; i < n; i++) {
    const DcChord *member = &border->chords[members[i]];
    double far =
        MAX(dc_point_distance(member->a, group->a), dc_point_distance(member->b, group->a));
    group->radius = MAX(group->radius, far + member->radius);
    group->clearance = MAX(group->clearance, member->clearance);
  }
  group->child[0] = build_group(border, members, n / 2);
  group->child[1] = build_group(border, members + n / 2, n - n / 2);
  return index;
}

DcBorder *dc_border_new(const DcBorderRing *rings, guint n) {
  gsize capacity = n;
  for (guint r = 0; r < n; r++)
    capacity += 2 * (gsize)rings[r].ring.n;
  DcBorder *border = g_new0(DcBorder, 1);
  border->chords = g_new(DcChord, capacity);
  g_autofree guint *roots = g_new0(guint, n);
  Builder builder = {.border = border};
  for (guint r = 0; r < n; r++) {
    builder.ring = rings[r];
    roots[r] = build_ring(&builder);
  }
  border->root = build_group(border, roots, n);
  return border;
}

void dc_border_free(DcBorder *border) {
  g_free(border->chords);
  g_free(border);
}

typedef struct {
  const DcChord *chords;
  DcPoint point;
  gboolean inside;
  double room;
  const DcChord *nearest;
} Query;

/* From inside, the way to the limit is shorter by the clearance; from outside, longer. */
static double least_room(const DcChord *chord, const Query *query) {
  double extra = query->inside ? -chord->clearance : chord->group ? 0 : chord->clearance;
  return dc_segment_distance(chord->a, chord->b, query->point) - chord->radius + extra;
}

static void find_nearest(Query *query, const DcChord *chord, double least) {
  if (least >= query->room)
    return;
  if (dc_chord_is_leaf(chord)) {
    query->room = least;
    query->nearest = chord;
    return;
  }
  const DcChord *child[] = {&query->chords[chord->child[0]], &query->chords[chord->child[1]]};
  double room[] = {least_room(child[0], query), least_room(child[1], query)};
  int first = room[1] < room[0];
  find_nearest(query, child[first], room[first]);
  find_nearest(query, child[!first], room[!first]);
}

/* Whether a chain crosses the ray from `point` towards +x an odd number of times.
 * Seen from outside its radius, a chain does so exactly when its chord does. */
static gboolean crosses_ray(const DcBorder *border, guint index, DcPoint point) {
  const DcChord *chord = &border->chords[index];
  if (!dc_chord_is_leaf(chord) &&
      dc_segment_distance(chord->a, chord->b, point) <= chord->radius + STRAIGHT)
    return crosses_ray(border, chord->child[0], point) !=
           crosses_ray(border, chord->child[1], point);
  DcPoint a = chord->a, b = chord->b;
  return !chord->group && (a.y > point.y) != (b.y > point.y) &&
         point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x);
}

gboolean dc_border_contains(const DcBorder *border, DcPoint point) {
  return crosses_ray(border, border->root, point);
}

static gboolean is_near(const DcBorder *border, guint index, DcPoint point, double distance) {
  const DcChord *chord = &border->chords[index];
  DcPoint apart = dc_point_sub(dc_segment_nearest(chord->a, chord->b, point), point);
  double squared = dc_point_dot(apart, apart), far = distance + chord->radius,
         near = distance - chord->radius;
  if (squared > far * far)
    return FALSE;
  int first =
      dc_point_dot(dc_point_sub(point, chord->middle), dc_point_sub(chord->b, chord->a)) > 0;
  return dc_chord_is_leaf(chord) || (near > 0 && squared < near * near && !chord->group) ||
         is_near(border, chord->child[first], point, distance) ||
         is_near(border, chord->child[!first], point, distance);
}

gboolean dc_border_is_outside(const DcBorder *border, DcPoint point, double distance) {
  return !is_near(border, border->root, point, distance) && !dc_border_contains(border, point);
}

double dc_border_room(const DcBorder *border, DcPoint point, const DcChord **nearest) {
  Query query = {border->chords, point, dc_border_contains(border, point), INFINITY, NULL};
  find_nearest(&query, &border->chords[border->root], -INFINITY);
  if (nearest)
    *nearest = query.nearest;
  if (query.inside)
    return query.room;
  /* Another ring's clearance may reach further past the point than its own ring's. */
  query = (Query){border->chords, point, TRUE, -query.room, NULL};
  if (!nearest && query.room > -border->chords[border->root].clearance)
    find_nearest(&query, &border->chords[border->root], -INFINITY);
  return query.room;
}

/* Lowers `reach` to the nearest part of a chain that lies behind the line through `foot`. */
static void find_behind(const DcBorder *border, guint index, DcPoint foot, DcPoint normal,
                        double *reach) {
  const DcChord *chord = &border->chords[index];
  DcPoint a = chord->a, b = chord->b;
  double depth[] = {dc_point_dot(dc_point_sub(foot, a), normal) - BEHIND,
                    dc_point_dot(dc_point_sub(foot, b), normal) - BEHIND};
  if (MAX(depth[0], depth[1]) + chord->radius <= 0 ||
      dc_segment_distance(a, b, foot) - chord->radius >= *reach)
    return;
  if (!dc_chord_is_leaf(chord)) {
    int first =
        dc_point_dot(dc_point_sub(foot, border->chords[chord->child[1]].a), dc_point_sub(b, a)) > 0;
    find_behind(border, chord->child[first], foot, normal, reach);
    find_behind(border, chord->child[!first], foot, normal, reach);
    return;
  }
  if (MIN(depth[0], depth[1]) < 0)
    *(depth[0] < 0 ? &a : &b) = dc_point_lerp(a, b, depth[0] / (depth[0] - depth[1]));
  *reach = fmin(*reach, dc_segment_distance(a, b, foot));
}

/* Few chords are ever asked, so it is found on first use. Threads that race find the same. */
double dc_border_backing(const DcBorder *border, const DcChord *chord, int place) {
  double reach;
  __atomic_load(&chord->backing[place], &reach, __ATOMIC_RELAXED);
  if (reach >= 0)
    return reach;
  DcPoint foot = dc_point_sub(dc_point_lerp(chord->a, chord->b, place / 2.0),
                              dc_point_scale(chord->normal, chord->outward));
  reach = FURTHEST;
  find_behind(border, border->root, foot, chord->normal, &reach);
  /* Behind a thin ring there may lie another, which asks for less clearance. */
  DcPoint behind = dc_point_sub(foot, dc_point_scale(chord->normal, reach / 2));
  const DcChord *owner = chord;
  if (!dc_chord_is_leaf(chord) && chord->clearance > 0)
    dc_border_room(border, behind, &owner);
  if (reach < 100 * BEHIND || (owner && owner->clearance < chord->clearance) ||
      dc_border_contains(border, behind))
    reach = 0;
  reach = MAX(0, reach - chord->outward);
  __atomic_store(&border->chords[chord - border->chords].backing[place], &reach, __ATOMIC_RELAXED);
  return reach;
}
