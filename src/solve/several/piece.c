#include "solve/several/piece.h"

/* Up to this many vertices, trying all is faster than walking to the deepest. */
#define FEW_VERTICES 8

typedef struct {
  double overlap, depth;
  guint vertex;
} Shortfall;

static inline guint after(const DcPiece *piece, guint i) {
  return i + 1 == piece->n ? 0 : i + 1;
}

static inline guint before(const DcPiece *piece, guint i) {
  return (i == 0 ? piece->n : i) - 1;
}

void dc_piece_measure(DcPiece *piece) {
  piece->centre = dc_ring_centroid((DcRing){piece->points, piece->n});
  piece->radius = 0;
  piece->inradius = INFINITY;
  for (guint i = 0; i < piece->n; i++) {
    DcPoint point = piece->points[i], arm = dc_point_sub(point, piece->centre);
    DcPoint back = dc_point_sub(point, piece->points[after(piece, i)]);
    piece->normals[i] = dc_point_perp(dc_point_unit(back));
    piece->radius = MAX(piece->radius, dc_point_length(arm));
    piece->inradius = MIN(piece->inradius, dc_point_dot(arm, piece->normals[i]));
  }
}

double dc_piece_reach(const DcPiece *piece, DcPoint direction) {
  double reach = -INFINITY;
  for (guint i = 0; i < piece->n; i++)
    reach = MAX(reach, dc_point_dot(piece->points[i], direction));
  return reach;
}

/* How far a point falls short of the line where dot(normal, p) = level. */
static inline double short_of(DcPoint point, DcPoint normal, double level) {
  return level - dc_point_dot(point, normal);
}

static Shortfall walk_shortfall(const DcPiece *piece, DcPoint normal, double level, guint start) {
  const DcPoint *points = piece->points;
  guint deepest = start;
  double depth = short_of(points[start], normal, level);
  gboolean forward = short_of(points[after(piece, start)], normal, level) > depth;
  for (;;) {
    guint next = forward ? after(piece, deepest) : before(piece, deepest);
    double next_depth = short_of(points[next], normal, level);
    if (!(next_depth > depth))
      break;
    deepest = next;
    depth = next_depth;
  }
  if (depth <= 0)
    return (Shortfall){0, depth, deepest};
  double overlap = depth * depth;
  guint last = after(piece, deepest);
  for (; last != deepest; last = after(piece, last)) {
    double d = short_of(points[last], normal, level);
    if (d <= 0)
      break;
    overlap += d * d;
  }
  for (guint i = before(piece, deepest); last != deepest && i != last; i = before(piece, i)) {
    double d = short_of(points[i], normal, level);
    if (d <= 0)
      break;
    overlap += d * d;
  }
  return (Shortfall){overlap, depth, deepest};
}

static inline Shortfall shortfall(const DcPiece *piece, DcPoint normal, double level, guint start) {
  if (piece->n > FEW_VERTICES)
    return walk_shortfall(piece, normal, level, start);
  Shortfall found = {0, -INFINITY, 0};
  for (guint i = 0; i < piece->n; i++) {
    double d = short_of(piece->points[i], normal, level), twice = d + fabs(d);
    found.overlap += twice * twice;
    found.vertex = d > found.depth ? i : found.vertex;
    found.depth = d > found.depth ? d : found.depth;
  }
  found.overlap /= 4;
  return found;
}

static inline double edge_level(const DcPiece *piece, guint edge, double gap) {
  return dc_point_dot(piece->points[edge], piece->normals[edge]) + gap;
}

void dc_pair_aim(DcPair *pair) {
  pair->side = pair->edge = pair->vertex = 0;
  double least = INFINITY;
  for (guint edge = 0; !pair->solid && edge < pair->pieces[0]->n; edge++) {
    double depth = short_of(pair->pieces[1]->centre, pair->pieces[0]->normals[edge],
                            edge_level(pair->pieces[0], edge, 0));
    if (depth < least) {
      least = depth;
      pair->edge = edge;
    }
  }
}

/* Improves on `best`, the shortfall at the pair's present edge, by trying the others. Most are
 * ruled out by the other piece's inner circle, or by its vertex that was deepest before. */
static inline Shortfall choose_edge(DcPair *pair, Shortfall best) {
  guint first_side = pair->side, first_edge = pair->edge;
  guint witnesses[2];
  witnesses[first_side] = best.vertex;
  witnesses[!first_side] = first_edge;
  double limit = sqrt(best.overlap);
  for (guint side = 0; side < 2; side++) {
    const DcPiece *own = pair->pieces[side], *other = pair->pieces[!side];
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

static inline void load_at(DcLoad *load, DcPoint point, DcPoint force) {
  load->shift = dc_point_add(load->shift, force);
  load->turn += dc_point_cross(point, force);
  load->swell += dc_point_dot(point, force);
}

/* The sum of the shortfalls; `moment` gets the sum of the points, weighted by them. */
static inline double weigh(const DcPiece *piece, DcPoint normal, double level, DcPoint *moment) {
  double twice_total = 0;
  DcPoint twice_moment = {0, 0};
  for (guint i = 0; i < piece->n; i++) {
    double d = short_of(piece->points[i], normal, level), twice = d + fabs(d);
    twice_total += twice;
    twice_moment = dc_point_add(twice_moment, dc_point_scale(piece->points[i], twice));
  }
  *moment = dc_point_scale(twice_moment, 0.5);
  return twice_total / 2;
}

static inline void press_on_edge(const DcPair *pair) {
  const DcPiece *own = pair->pieces[pair->side];
  DcPoint normal = own->normals[pair->edge], moment;
  double level = edge_level(own, pair->edge, pair->gap);
  double total = weigh(pair->pieces[!pair->side], normal, level, &moment);
  DcLoad *own_load = pair->loads[pair->side], *other_load = pair->loads[!pair->side];
  DcPoint force = dc_point_scale(normal, total);
  double turn = dc_point_cross(moment, normal);
  own_load->shift = dc_point_add(own_load->shift, force);
  own_load->turn += turn;
  own_load->swell += total * (level - pair->gap);
  other_load->shift = dc_point_sub(other_load->shift, force);
  other_load->turn -= turn;
  other_load->swell -= dc_point_dot(moment, normal);
}

/* Where two corners face each other across a gap, the line halfway between them separates better
 * than any edge. If it does, presses on that line instead, and updates `best`. */
static gboolean press_on_corners(const DcPair *pair, Shortfall *best) {
  const DcPiece *own = pair->pieces[pair->side], *other = pair->pieces[!pair->side];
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

  DcLoad *own_load = pair->loads[pair->side], *other_load = pair->loads[!pair->side];
  DcPoint far_moment, near_moment;
  double far_total = weigh(other, ahead, half + level, &far_moment);
  double near_total = weigh(own, behind, half - level, &near_moment);
  if (far_total > 0)
    load_at(other_load, dc_point_scale(far_moment, 1 / far_total),
            dc_point_scale(behind, 2 * far_total));
  if (near_total > 0)
    load_at(own_load, dc_point_scale(near_moment, 1 / near_total),
            dc_point_scale(ahead, 2 * near_total));
  /* The line itself moves and turns with the two corners. */
  double excess = far_total - near_total;
  DcPoint lever =
      dc_point_add(dc_point_sub(near_moment, far_moment), dc_point_scale(middle, excess));
  DcPoint slide = dc_point_scale(ahead, excess);
  DcPoint twist = dc_point_scale(dc_point_perp(ahead), 2 * dc_point_cross(ahead, lever) / distance);
  load_at(other_load, tip, dc_point_add(slide, twist));
  load_at(own_load, corner, dc_point_sub(slide, twist));
  return TRUE;
}

double dc_pair_press(DcPair *pair, double *depth) {
  const DcPiece *own = pair->pieces[pair->side];
  Shortfall best = shortfall(pair->pieces[!pair->side], own->normals[pair->edge],
                             edge_level(own, pair->edge, pair->gap), pair->vertex);
  if (best.overlap > 0 && !pair->solid)
    best = choose_edge(pair, best);
  pair->vertex = best.vertex;
  if (best.overlap > 0 &&
      (pair->solid || best.depth >= pair->gap || !press_on_corners(pair, &best)))
    press_on_edge(pair);
  *depth = best.depth;
  return best.overlap;
}
