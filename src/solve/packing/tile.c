#include "solve/packing/tile.h"

/* Up to this many vertices, trying all is faster than walking to the deepest. */
#define FEW_VERTICES 8

typedef struct {
  double overlap, depth;
  guint vertex;
} Shortfall;

static inline guint after(const DcTile *tile, guint i) {
  return i + 1 == tile->n ? 0 : i + 1;
}

static inline guint before(const DcTile *tile, guint i) {
  return (i == 0 ? tile->n : i) - 1;
}

void dc_tile_measure(DcTile *tile) {
  tile->centre = dc_ring_centroid((DcRing){tile->points, tile->n});
  tile->radius = 0;
  tile->inradius = INFINITY;
  for (guint i = 0; i < tile->n; i++) {
    DcPoint point = tile->points[i], arm = dc_point_sub(point, tile->centre);
    DcPoint back = dc_point_sub(point, tile->points[after(tile, i)]);
    tile->normals[i] = dc_point_perp(dc_point_unit(back));
    tile->radius = MAX(tile->radius, dc_point_length(arm));
    tile->inradius = MIN(tile->inradius, dc_point_dot(arm, tile->normals[i]));
  }
}

/* How far a point falls short of the line where dot(normal, p) = level. */
static inline double short_of(DcPoint point, DcPoint normal, double level) {
  return level - dc_point_dot(point, normal);
}

static Shortfall walk_shortfall(const DcTile *tile, DcPoint normal, double level, guint start) {
  const DcPoint *points = tile->points;
  guint deepest = start;
  double depth = short_of(points[start], normal, level);
  gboolean forward = short_of(points[after(tile, start)], normal, level) > depth;
  for (;;) {
    guint next = forward ? after(tile, deepest) : before(tile, deepest);
    double next_depth = short_of(points[next], normal, level);
    if (!(next_depth > depth))
      break;
    deepest = next;
    depth = next_depth;
  }
  if (depth <= 0)
    return (Shortfall){0, depth, deepest};
  double overlap = depth * depth;
  guint last = after(tile, deepest);
  for (; last != deepest; last = after(tile, last)) {
    double d = short_of(points[last], normal, level);
    if (d <= 0)
      break;
    overlap += d * d;
  }
  for (guint i = before(tile, deepest); last != deepest && i != last; i = before(tile, i)) {
    double d = short_of(points[i], normal, level);
    if (d <= 0)
      break;
    overlap += d * d;
  }
  return (Shortfall){overlap, depth, deepest};
}

static inline Shortfall shortfall(const DcTile *tile, DcPoint normal, double level, guint start) {
  if (tile->n > FEW_VERTICES)
    return walk_shortfall(tile, normal, level, start);
  Shortfall found = {0, -INFINITY, 0};
  for (guint i = 0; i < tile->n; i++) {
    double d = short_of(tile->points[i], normal, level), twice = d + fabs(d);
    found.overlap += twice * twice;
    found.vertex = d > found.depth ? i : found.vertex;
    found.depth = d > found.depth ? d : found.depth;
  }
  found.overlap /= 4;
  return found;
}

static inline double edge_level(const DcTile *tile, guint edge, double gap) {
  return dc_point_dot(tile->points[edge], tile->normals[edge]) + gap;
}

/* The edge that a point lies furthest beyond. */
static inline guint facing_edge(const DcTile *tile, DcPoint point) {
  guint facing = 0;
  double least = INFINITY;
  for (guint edge = 0; edge < tile->n; edge++) {
    double depth = short_of(point, tile->normals[edge], edge_level(tile, edge, 0));
    facing = depth < least ? edge : facing;
    least = MIN(least, depth);
  }
  return facing;
}

double dc_tile_pair_aim(DcTilePair *pair) {
  double least = INFINITY;
  for (guint side = 0; side < (pair->solid ? 1 : 2); side++) {
    const DcTile *own = pair->tiles[side], *other = pair->tiles[!side];
    guint edge = pair->solid ? 0 : facing_edge(own, other->centre);
    Shortfall found = shortfall(other, own->normals[edge], edge_level(own, edge, pair->gap), 0);
    if (found.depth < least) {
      least = found.depth;
      pair->side = side;
      pair->edge = edge;
      pair->vertex = found.vertex;
    }
  }
  return -least;
}

/* Improves on `best`, the shortfall at the pair's present edge, by trying the others. Most are
 * ruled out by the other tile's inner circle, or by its vertex that was deepest before. */
static inline Shortfall choose_edge(DcTilePair *pair, Shortfall best) {
  guint first_side = pair->side, first_edge = pair->edge;
  guint witnesses[2];
  witnesses[first_side] = best.vertex;
  witnesses[!first_side] = first_edge;
  double limit = sqrt(best.overlap);
  for (guint side = 0; side < 2; side++) {
    const DcTile *own = pair->tiles[side], *other = pair->tiles[!side];
    guint witness = witnesses[side];
    for (guint edge = 0; edge < own->n; edge++) {
      DcPoint normal = own->normals[edge];
      double level = edge_level(own, edge, pair->gap);
      if (short_of(other->centre, normal, level) + other->inradius >= limit ||
          (side == first_side && edge == first_edge) ||
          short_of(other->points[witness], normal, level) >= limit)
        continue;
      Shortfall found = shortfall(other, normal, level, witness);
      witness = found.vertex;
      if (found.overlap < best.overlap) {
        best = found;
        pair->side = side;
        pair->edge = edge;
        if (best.overlap == 0)
          return best;
        limit = sqrt(best.overlap);
      }
    }
  }
  return best;
}

/* The sum of the shortfalls; `moment` gets the sum of the points, weighted by them. */
static inline double weigh(const DcTile *tile, DcPoint normal, double level, DcPoint *moment) {
  double twice_total = 0;
  DcPoint twice_moment = {0, 0};
  for (guint i = 0; i < tile->n; i++) {
    double d = short_of(tile->points[i], normal, level), twice = d + fabs(d);
    twice_total += twice;
    twice_moment = dc_point_add(twice_moment, dc_point_scale(tile->points[i], twice));
  }
  *moment = dc_point_scale(twice_moment, 0.5);
  return twice_total / 2;
}

static inline void push_on_edge(const DcTilePair *pair) {
  const DcTile *own = pair->tiles[pair->side];
  DcPoint normal = own->normals[pair->edge], moment;
  double level = edge_level(own, pair->edge, pair->gap);
  double total = weigh(pair->tiles[!pair->side], normal, level, &moment);
  DcGradient *own_gradient = pair->gradients[pair->side],
             *other_gradient = pair->gradients[!pair->side];
  DcPoint force = dc_point_scale(normal, total);
  double turn = dc_point_cross(moment, normal);
  own_gradient->shift = dc_point_add(own_gradient->shift, force);
  own_gradient->turn += turn;
  own_gradient->grow += total * (level - pair->gap);
  other_gradient->shift = dc_point_sub(other_gradient->shift, force);
  other_gradient->turn -= turn;
  other_gradient->grow -= dc_point_dot(moment, normal);
}

/* Where two corners face each other across a gap, the line halfway between them separates better
 * than any edge. If it does, presses on that line instead, and updates `best`. */
static gboolean push_on_corners(const DcTilePair *pair, Shortfall *best) {
  const DcTile *own = pair->tiles[pair->side], *other = pair->tiles[!pair->side];
  DcPoint a = own->points[pair->edge], b = own->points[after(own, pair->edge)];
  DcPoint along = dc_point_sub(b, a), tip = other->points[best->vertex];
  double place = dc_point_dot(dc_point_sub(tip, a), along);
  if (place >= 0 && place <= dc_point_dot(along, along))
    return FALSE;
  DcPoint corner = place < 0 ? a : b;
  DcPoint rivals[] = {other->points[after(other, best->vertex)],
                      other->points[before(other, best->vertex)]};
  for (guint i = 0; i < G_N_ELEMENTS(rivals); i++)
    if (dc_point_distance(rivals[i], corner) < dc_point_distance(tip, corner))
      tip = rivals[i];

  double distance = dc_point_distance(tip, corner);
  DcPoint ahead = dc_point_unit(dc_point_sub(tip, corner)), behind = dc_point_scale(ahead, -1);
  DcPoint middle = dc_point_lerp(corner, tip, 0.5);
  double level = dc_point_dot(middle, ahead), half = pair->gap / 2;
  Shortfall far = shortfall(other, ahead, half + level, best->vertex);
  Shortfall near = shortfall(own, behind, half - level, pair->edge);
  double overlap = 2 * (far.overlap + near.overlap);
  if (overlap >= best->overlap)
    return FALSE;
  best->overlap = overlap;
  best->depth = far.depth + near.depth;
  if (overlap == 0)
    return TRUE;
  best->depth = MAX(far.depth, 0) + MAX(near.depth, 0);

  DcGradient *own_gradient = pair->gradients[pair->side],
             *other_gradient = pair->gradients[!pair->side];
  DcPoint far_moment, near_moment;
  double far_total = weigh(other, ahead, half + level, &far_moment);
  double near_total = weigh(own, behind, half - level, &near_moment);
  if (far_total > 0)
    dc_gradient_add(other_gradient, dc_point_scale(far_moment, 1 / far_total),
                    dc_point_scale(behind, 2 * far_total));
  if (near_total > 0)
    dc_gradient_add(own_gradient, dc_point_scale(near_moment, 1 / near_total),
                    dc_point_scale(ahead, 2 * near_total));
  /* The line itself moves and turns with the two corners. */
  double excess = far_total - near_total;
  DcPoint lever =
      dc_point_add(dc_point_sub(near_moment, far_moment), dc_point_scale(middle, excess));
  DcPoint slide = dc_point_scale(ahead, excess);
  DcPoint twist = dc_point_scale(dc_point_perp(ahead), 2 * dc_point_cross(ahead, lever) / distance);
  dc_gradient_add(other_gradient, tip, dc_point_add(slide, twist));
  dc_gradient_add(own_gradient, corner, dc_point_sub(slide, twist));
  return TRUE;
}

double dc_tile_pair_overlap(DcTilePair *pair, double *depth) {
  const DcTile *own = pair->tiles[pair->side];
  Shortfall best = shortfall(pair->tiles[!pair->side], own->normals[pair->edge],
                             edge_level(own, pair->edge, pair->gap), pair->vertex);
  if (best.overlap > 0 && !pair->solid)
    best = choose_edge(pair, best);
  pair->vertex = best.vertex;
  if (best.overlap > 0 && (pair->solid || best.depth >= pair->gap || !push_on_corners(pair, &best)))
    push_on_edge(pair);
  *depth = best.depth;
  return best.overlap;
}
