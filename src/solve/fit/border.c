#include "solve/fit/border.h"

/* A chain that strays less than this is one straight edge. */
#define STRAIGHT 1e-13
/* Nearer than this, an edge blocks the run-on of another. */
#define GRAZE 1e-10
/* Chains longer than this are split away from their ends, which keeps the tree shallow. */
#define BALANCED_FROM 32

typedef struct {
  DcBorder *border;
  DcBorderRing ring;
  guint (*span)[2]; /* the ring's vertices at the ends of each chord */
} Builder;

static guint add_chord(DcBorder *border, DcPoint a, DcPoint b, double clearance) {
  DcPoint normal = dc_point_perp(dc_point_unit(dc_point_sub(b, a)));
  border->chords[border->n_chords] =
      (DcChord){.a = a, .b = b, .normal = normal, .start = a, .end = b, .clearance = clearance};
  return border->n_chords++;
}

/* `last` may be ring.n, which stands for vertex 0. */
static guint build_chain(Builder *builder, guint first, guint last) {
  DcRing ring = builder->ring.ring;
  guint index = add_chord(builder->border, ring.points[first], dc_ring_next(ring, last - 1),
                          builder->ring.clearance);
  DcChord *chord = &builder->border->chords[index];
  builder->span[index][0] = first;
  builder->span[index][1] = last;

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

/* Shortens `reach` to where the ray first comes near an edge under `index`, but for two. */
static void shorten_ray(const Builder *builder, guint index, guint own, guint corner, DcPoint from,
                        DcPoint along, double *reach) {
  const DcChord *chord = &builder->border->chords[index];
  DcPoint a = dc_point_unturn(dc_point_sub(chord->start, from), along);
  DcPoint b = dc_point_unturn(dc_point_sub(chord->end, from), along);
  double near = chord->radius + GRAZE;
  if (MIN(a.y, b.y) > near || MAX(a.y, b.y) < -near || MAX(a.x, b.x) < -near ||
      MIN(a.x, b.x) > *reach + near)
    return;
  if (!dc_chord_is_leaf(chord)) {
    shorten_ray(builder, chord->child[0], own, corner, from, along, reach);
    shorten_ray(builder, chord->child[1], own, corner, from, along, reach);
    return;
  }
  const guint *span = builder->span[index];
  if (index == own || span[0] == corner || span[1] % builder->ring.ring.n == corner)
    return;
  double enter = MIN(a.x, b.x), leave = MAX(a.x, b.x);
  if (fabs(a.y - b.y) > GRAZE) {
    double one = a.x + (b.x - a.x) * CLAMP((a.y - GRAZE) / (a.y - b.y), 0, 1);
    double other = a.x + (b.x - a.x) * CLAMP((a.y + GRAZE) / (a.y - b.y), 0, 1);
    enter = MIN(one, other);
    leave = MAX(one, other);
  }
  if (leave >= -GRAZE)
    *reach = CLAMP(enter, 0, *reach);
}

/* How far a leaf may run on past one of its ends: up to its own length. */
static DcPoint run_on(const Builder *builder, guint root, guint leaf, int end) {
  const DcChord *chord = &builder->border->chords[leaf];
  DcRing ring = builder->ring.ring;
  guint corner = builder->span[leaf][end] % ring.n;
  DcPoint from = ring.points[corner];
  DcPoint onward = end ? dc_ring_next(ring, corner) : dc_ring_previous(ring, corner);
  if (dc_point_dot(dc_point_sub(onward, from), chord->normal) <= GRAZE)
    return from;
  DcPoint along = dc_point_scale(dc_point_perp(chord->normal), end ? -1 : 1);
  double reach = dc_point_distance(chord->start, chord->end);
  shorten_ray(builder, root, leaf, corner, from, along, &reach);
  return dc_point_add(from, dc_point_scale(along, reach));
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

  for (guint i = root; i < border->n_chords; i++)
    if (dc_chord_is_leaf(&border->chords[i])) {
      border->chords[i].a = run_on(builder, root, i, 0);
      border->chords[i].b = run_on(builder, root, i, 1);
    }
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
  Builder builder = {.border = border, .span = g_malloc_n(capacity, sizeof *builder.span)};
  for (guint r = 0; r < n; r++) {
    builder.ring = rings[r];
    roots[r] = build_ring(&builder);
  }
  g_free(builder.span);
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
  return dc_segment_distance(chord->start, chord->end, query->point) - chord->radius + extra;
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
  DcPoint a = chord->start, b = chord->end;
  return !chord->group && (a.y > point.y) != (b.y > point.y) &&
         point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x);
}

gboolean dc_border_contains(const DcBorder *border, DcPoint point) {
  return crosses_ray(border, border->root, point);
}

double dc_border_room(const DcBorder *border, DcPoint point, const DcChord **nearest) {
  Query query = {border->chords, point, dc_border_contains(border, point), INFINITY, NULL};
  find_nearest(&query, &border->chords[border->root], -INFINITY);
  if (nearest)
    *nearest = query.nearest;
  return query.inside ? query.room : -query.room;
}
