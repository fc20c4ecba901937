#include "solve/proof/constraints.h"

/* More sets of live axes than this are too many to give a constraint worth having. */
#define MAX_LIVE 7
/* As a part of a constraint's slack. */
#define WORTH_LEANING 0.3

/* A bound on the separation along one axis: over the whole box it is at most the tangent, plus
 * `curve` for what the tangent leaves out. Its height adds what the chord leaves out. */
typedef struct {
  DcTangent tangent;
  double curve;
} Bound;

DcExtent dc_extent_of(const double low[DC_AXES], const double high[DC_AXES]) {
  DcExtent extent;
  double centre[DC_AXES];
  for (int k = 0; k < DC_AXES; k++) {
    centre[k] = (low[k] + high[k]) / 2;
    extent.half[k] = (high[k] - low[k]) / 2;
  }
  extent.frame = dc_frame_of(centre);
  extent.drift = dc_point_length((DcPoint){extent.half[DC_X], extent.half[DC_Y]});
  extent.swing = extent.half[DC_SCALE] + centre[DC_SCALE] * extent.half[DC_ANGLE];
  return extent;
}

/* The remainders below use 1 - cos t <= t²/2, |sin t| <= |t| and |sin t - t| <= |t|³/6. */

static inline Bound edge_bound(const DcConvex *convex, guint j, DcPoint end,
                               const DcExtent *extent) {
  Bound bound = {dc_tangent_of_edge(convex, j, end, &extent->frame), 0};
  const double *slope = bound.tangent.slope, *half = extent->half;
  double turn = half[DC_ANGLE], behind = -dc_point_dot(dc_convex_normal(convex, j), end);
  double sideways = fabs(slope[DC_Y]) * half[DC_X] + fabs(slope[DC_X]) * half[DC_Y];
  bound.curve =
      turn *
      (sideways + turn * (MAX(0, behind + extent->drift) / 2 + turn * fabs(slope[DC_ANGLE]) / 6));
  return bound;
}

static inline Bound vertex_bound(DcPoint vertex, DcPoint end, DcPoint axis,
                                 const DcExtent *extent) {
  Bound bound = {dc_tangent_of_vertex(vertex, end, axis, &extent->frame), 0};
  double turn = extent->half[DC_ANGLE], growth = extent->half[DC_SCALE];
  double behind = -bound.tangent.slope[DC_SCALE], lever = fabs(dc_point_cross(vertex, axis));
  bound.curve = turn * (growth * lever + (extent->frame.scale + growth) * turn *
                                             (MAX(0, behind) / 2 + turn * lever / 6));
  return bound;
}

/* The bounds of DC_LANES axes at once. Each axis has two, from the chord's two ends or the piece's
 * two nearest vertices, and both hold. An axis that cannot separate has the height -INFINITY. */
typedef struct {
  DcLanes value[2], curve[2], height[2], slope[2][DC_AXES];
} Axes;

#define SPREAD(slope, half)                                                                        \
  (DC_ABS((slope)[0]) * (half)[0] + DC_ABS((slope)[1]) * (half)[1] +                               \
   DC_ABS((slope)[2]) * (half)[2] + DC_ABS((slope)[3]) * (half)[3])

/* Returns whether any of them could separate by `least` somewhere in the box. */
static inline gboolean keep_live(Axes *axes, double least, const DcExtent *extent) {
  DcMask live = (axes->height[0] + SPREAD(axes->slope[0], extent->half) >= least) &
                (axes->height[1] + SPREAD(axes->slope[1], extent->half) >= least);
  for (int i = 0; i < 2; i++)
    axes->height[i] = DC_PICK(live, axes->height[i], DC_ALL(-INFINITY));
  return DC_ANY(live);
}

/* vertex_bound() for the chord's two normals, in the first two lanes. */
static inline void bound_sides(Axes *axes, const DcSeparation *separation, const DcConvex *convex,
                               const DcChord *chord, const DcExtent *extent) {
  DcPoint normal = separation->normal;
  guint near[] = {separation->vertex[0], separation->vertex[1]};
  guint next[] = {dc_convex_runner_up(convex, near[0], normal),
                  dc_convex_runner_up(convex, near[1], dc_point_scale(normal, -1))};
  DcLanes sign = {1, -1, 0, 0}, stray = {chord->outward, chord->inward, -INFINITY, -INFINITY};
  DcLanes nx = sign * normal.x, ny = sign * normal.y;
  double scale = extent->frame.scale, turn = extent->half[DC_ANGLE],
         growth = extent->half[DC_SCALE];
  for (int i = 0; i < 2; i++) {
    const guint *vertex = i == 0 ? near : next;
    DcLanes x = {convex->x[vertex[0]], convex->x[vertex[1]]},
            y = {convex->y[vertex[0]], convex->y[vertex[1]]};
    DcLanes along = nx * x + ny * y, across = x * ny - y * nx, behind = -along;
    axes->value[i] = scale * along - sign * dc_point_dot(normal, separation->ends[0]);
    axes->slope[i][DC_SCALE] = along;
    axes->slope[i][DC_ANGLE] = scale * across;
    axes->slope[i][DC_X] = sign * chord->normal.x;
    axes->slope[i][DC_Y] = sign * chord->normal.y;
    axes->curve[i] = turn * (growth * DC_ABS(across) +
                             (scale + growth) * turn *
                                 (DC_MAX(behind, DC_ALL(0)) * 0.5 + turn / 6 * DC_ABS(across)));
    axes->height[i] = axes->value[i] + axes->curve[i] + stray;
  }
}

/* edge_bound() for the piece's edges from j on. */
static inline void bound_edges(Axes *axes, guint j, const DcSeparation *separation,
                               const DcConvex *convex, const DcChord *chord,
                               const DcExtent *extent) {
  const double *half = extent->half;
  double turn = half[DC_ANGLE];
  DcPoint by = extent->frame.turn;
  DcLanes nx = DC_LOAD(convex->nx, j), ny = DC_LOAD(convex->ny, j), h = DC_LOAD(convex->h, j);
  DcLanes placed_x = by.x * nx - by.y * ny, placed_y = by.y * nx + by.x * ny;
  DcLanes sideways = DC_ABS(placed_y) * half[DC_X] + DC_ABS(placed_x) * half[DC_Y];
  DcLanes facing = nx * separation->normal.x + ny * separation->normal.y;
  DcLanes towards = turn + facing, away = turn - facing;
  towards = DC_MIN(towards, DC_ALL(1)) * chord->inward;
  away = DC_MIN(away, DC_ALL(1)) * chord->outward;
  for (int i = 0; i < 2; i++) {
    DcPoint end = separation->ends[i];
    DcLanes along = nx * end.x + ny * end.y, across = nx * end.y - ny * end.x;
    DcLanes behind = extent->drift - along;
    axes->value[i] = along - extent->frame.scale * h;
    axes->slope[i][DC_SCALE] = -h;
    axes->slope[i][DC_ANGLE] = across;
    axes->slope[i][DC_X] = -placed_x;
    axes->slope[i][DC_Y] = -placed_y;
    /* Turning either way draws an end that lies ahead back, which offsets up to half the slide.
     * For turns t up to 1, 1 - cos t >= 0.45 t². */
    DcLanes drawn = sideways + 0.45 * turn * DC_MIN(behind, DC_ALL(0));
    axes->curve[i] = turn * (DC_MAX(drawn, sideways * 0.5) +
                             turn * (DC_MAX(behind, DC_ALL(0)) * 0.5 + turn / 6 * DC_ABS(across)));
    axes->height[i] = axes->value[i] + axes->curve[i] + DC_MAX(towards, away);
  }
}

/* Lists the axes that could separate by `least` somewhere in the box. Stops above MAX_LIVE. */
static inline guint find_live(const DcSeparation *separation, const double *edge_gaps,
                              const DcConvex *convex, const DcChord *chord, const DcExtent *extent,
                              double least, Axes *live) {
  guint n = 0;
  double hope = least - chord->radius - extent->drift;
  if (MAX(separation->side_gap[0], separation->side_gap[1]) + extent->swing >= hope) {
    bound_sides(live, separation, convex, chord, extent);
    n += keep_live(live, least, extent);
  }
  double lever = sqrt(MAX(dc_point_dot(separation->ends[0], separation->ends[0]),
                          dc_point_dot(separation->ends[1], separation->ends[1])));
  hope -= extent->half[DC_SCALE] + lever * extent->half[DC_ANGLE];
  for (guint j = 0; separation->edge_gap >= hope && j < convex->n && n <= MAX_LIVE; j += DC_LANES) {
    DcMask hopeful = DC_LOAD(edge_gaps, j) >= hope;
    if (!DC_ANY(hopeful))
      continue;
    bound_edges(&live[n], j, separation, convex, chord, extent);
    n += keep_live(&live[n], least, extent);
  }
  return n;
}

/* The index of the greatest value, counting DC_LANES for each entry. */
static inline guint find_greatest(const DcLanes *values, guint n) {
  const double *all = (const double *)values;
  guint best = 0;
  double most = -INFINITY;
  for (guint i = 0; i < n * DC_LANES; i++) {
    best = all[i] > most ? i : best;
    most = all[i] > most ? all[i] : most;
  }
  return best;
}

/* One of an axis's two bounds. */
typedef struct {
  const Axes *axes;
  int which;
  guint lane;
} Choice;

/* The least height at which a plane with this slope covers every live axis, and the one it meets.
 */
static inline double find_top(const Axes *live, guint n, const double slope[DC_AXES],
                              const DcExtent *extent, Choice *rival) {
  DcLanes tops[2][MAX_LIVE + 1], lower[MAX_LIVE + 1];
  for (guint j = 0; j < n; j++) {
    for (int i = 0; i < 2; i++) {
      DcLanes apart[DC_AXES];
      for (int k = 0; k < DC_AXES; k++)
        apart[k] = live[j].slope[i][k] - slope[k];
      tops[i][j] = live[j].height[i] + SPREAD(apart, extent->half);
    }
    lower[j] = DC_MIN(tops[0][j], tops[1][j]);
  }
  guint index = find_greatest(lower, n), j = index / DC_LANES, lane = index % DC_LANES;
  *rival = (Choice){&live[j], tops[1][j][lane] < tops[0][j][lane], lane};
  return lower[j][lane];
}

/* Raises one bound of a live axis until it covers all the others: then it must reach `least`. It
 * need rise less if it leans towards its rival. */
static inline DcConstraint merge(const Axes *live, guint n, Choice base, const DcExtent *extent) {
  DcConstraint constraint = {.tangent.value = base.axes->value[base.which][base.lane]};
  double *slope = constraint.tangent.slope, apart[DC_AXES], spread = 0;
  for (int k = 0; k < DC_AXES; k++)
    slope[k] = base.axes->slope[base.which][k][base.lane];
  Choice rival;
  double top = find_top(live, n, slope, extent, &rival);
  for (int k = 0; k < DC_AXES; k++) {
    apart[k] = rival.axes->slope[rival.which][k][rival.lane] - slope[k];
    spread += constraint.blame[k] = fabs(apart[k]) * extent->half[k];
  }
  constraint.blame[DC_ANGLE] += rival.axes->curve[rival.which][rival.lane];
  double raise = top - base.axes->height[base.which][base.lane];
  if (raise > WORTH_LEANING * (top - constraint.tangent.value) && spread > 0) {
    double leaning[DC_AXES];
    for (int k = 0; k < DC_AXES; k++)
      leaning[k] = slope[k] + apart[k] * MIN(1, raise / spread / 2);
    double lower = find_top(live, n, leaning, extent, &rival);
    if (lower < top) {
      top = lower;
      memcpy(slope, leaning, sizeof leaning);
    }
  }
  constraint.slack = top - constraint.tangent.value;
  return constraint;
}

/* Returns how many constraints it wrote, or -1 where no axis can separate. */
DC_VECTORISED static int constrain_by_axes(const DcSeparation *separation, const double *edge_gaps,
                                           const DcConvex *convex, const DcChord *chord,
                                           const DcExtent *extent, DcConstraint *constraints) {
  Axes live[MAX_LIVE + 1];
  double least = chord->clearance * convex->bluntness;
  guint n_live = find_live(separation, edge_gaps, convex, chord, extent, least - DC_PAD, live);
  if (n_live == 0)
    return -1;
  DcLanes values[MAX_LIVE + 1];
  for (guint j = 0; j < n_live; j++) {
    DcLanes value =
        DC_PICK(live[j].height[1] < live[j].height[0], live[j].value[1], live[j].value[0]);
    values[j] = DC_PICK(live[j].height[0] > -INFINITY, value, DC_ALL(-INFINITY));
  }
  guint own = find_greatest(values, n_live), lane = own % DC_LANES;
  const Axes *best = &live[own / DC_LANES];
  int n = 0;
  for (int which = best->height[1][lane] < best->height[0][lane]; n < 2; which = !which) {
    double reach = SPREAD(best->slope[which], extent->half)[lane];
    if (n == 1 && best->height[which][lane] >= least)
      break;
    constraints[n] = merge(live, n_live, (Choice){best, which, lane}, extent);
    /* Some axes went unlisted, so this constraint may guide the search but must not bind. */
    if (n_live > MAX_LIVE)
      constraints[n].slack =
          fabs(constraints[n].slack) + fabs(best->value[which][lane]) + reach + least;
    constraints[n++].slack += chord->clearance - least;
  }
  return n;
}

/* Where nothing is free behind the chord's line for as far as a vertex can get, the vertex must
 * simply stay in front of it. Returns how many constraints it wrote. */
static int constrain_by_line(const DcSeparation *separation, const DcConvex *convex,
                             const DcBorder *border, const DcChord *chord, const DcExtent *extent,
                             DcConstraint *constraints) {
  guint index = separation->vertex[0];
  DcPoint placed = dc_point_scale(dc_convex_vertex(convex, index), extent->frame.scale);
  double along = dc_point_cross(dc_point_sub(placed, separation->ends[0]), separation->normal);
  int place = (along > chord->half / 2) + (along > 3 * chord->half / 2), n = 0;
  DcPoint foot = dc_point_lerp(separation->ends[0], separation->ends[1], place / 2.0);
  double within =
      dc_border_backing(border, chord, place) - extent->drift - extent->swing - chord->clearance;
  for (; n < 2; index = dc_convex_runner_up(convex, index, separation->normal)) {
    DcPoint vertex = dc_convex_vertex(convex, index);
    DcPoint apart = dc_point_sub(dc_point_scale(vertex, extent->frame.scale), foot);
    if (within <= 0 || dc_point_dot(apart, apart) >= within * within)
      break;
    Bound bound = vertex_bound(vertex, separation->ends[0], separation->normal, extent);
    constraints[n++] =
        (DcConstraint){bound.tangent, bound.curve + chord->outward, {[DC_ANGLE] = bound.curve}};
  }
  return n;
}

/* Slack that no one axis causes shrinks with the whole box: each axis is blamed by its length. */
static void blame_the_rest(DcConstraint *constraint, const DcExtent *extent) {
  double rest = constraint->slack - (constraint->blame[0] + constraint->blame[1] +
                                     constraint->blame[2] + constraint->blame[3]);
  double share = MAX(0, rest) / (extent->drift + extent->swing + DC_PAD);
  for (int k = 0; k < DC_AXES; k++)
    constraint->blame[k] += share * extent->half[k] * (k == DC_ANGLE ? extent->frame.scale : 1);
}

/* With a clearance the forbidden region has round corners, which axes alone cannot follow. Two
 * points that must stay a clearance apart, and that can slide past each other only a little, must
 * keep most of it along the line between them. */
static int constrain_by_witnesses(const DcSeparation *separation, const DcConvex *convex,
                                  const DcChord *chord, const DcExtent *extent,
                                  DcConstraint *constraints) {
  double clearance = chord->clearance - chord->radius;
  DcWitness witnesses[DC_WITNESSES];
  dc_separation_witness(separation, convex, &extent->frame, witnesses);
  int n = 0;
  for (const DcWitness *witness = witnesses; witness < witnesses + DC_WITNESSES; witness++) {
    double motion = extent->drift + extent->swing;
    if (witness->edge >= 0)
      motion += (witness->distance + extent->drift) * extent->half[DC_ANGLE];
    double overhang = MAX(0, motion - witness->leeway);
    if (overhang >= clearance || witness->distance - motion >= clearance)
      continue;
    double needed = sqrt(clearance * clearance - overhang * overhang);
    Bound bound = witness->edge >= 0
                      ? edge_bound(convex, witness->edge, witness->end, extent)
                      : vertex_bound(witness->vertex, witness->end, witness->axis, extent);
    if (bound.tangent.value - motion <= DC_PAD - needed)
      continue;
    constraints[n] = (DcConstraint){bound.tangent, bound.curve + chord->clearance - needed, {0}};
    constraints[n++].blame[DC_ANGLE] = bound.curve;
  }
  return n;
}

int dc_constraints_derive(const DcSeparation *separation, const double *edge_gaps,
                          const DcConvex *convex, const DcBorder *border, const DcChord *chord,
                          const DcExtent *extent, DcConstraint constraints[DC_MAX_CONSTRAINTS]) {
  int n = 0;
  double motion = extent->drift + extent->swing;
  if (separation->gap - separation->side_gap[0] < motion &&
      motion < extent->frame.scale + chord->clearance)
    n = constrain_by_line(separation, convex, border, chord, extent, constraints);
  if (n == 0) {
    n = constrain_by_axes(separation, edge_gaps, convex, chord, extent, constraints);
    if (n > 0 && chord->clearance > chord->radius && separation->gap > 0) {
      int closer = constrain_by_witnesses(separation, convex, chord, extent, constraints);
      n = closer > 0 ? closer : n;
    }
  }
  for (int i = 0; i < n; i++) {
    blame_the_rest(&constraints[i], extent);
    constraints[i].tangent.value -= chord->clearance;
    constraints[i].slack += DC_PAD;
  }
  return n;
}
