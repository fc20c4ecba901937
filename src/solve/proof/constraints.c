#include "solve/proof/constraints.h"

/* More live axes than this are too many to give a constraint worth having. */
#define MAX_LIVE 24

/* A bound on the separation along one axis: over the whole box it is at most the tangent, plus
 * `curve` for what the tangent leaves out, plus `stray` for what the chord leaves out. */
typedef struct {
  DcTangent tangent;
  double curve, stray;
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

static inline double spread(const double slope[DC_AXES], const DcExtent *extent) {
  const double *half = extent->half;
  return fabs(slope[0]) * half[0] + fabs(slope[1]) * half[1] + fabs(slope[2]) * half[2] +
         fabs(slope[3]) * half[3];
}

static inline double height(const Bound *bound) {
  return bound->tangent.value + bound->curve + bound->stray;
}

static inline double peak(const Bound *bound, const DcExtent *extent) {
  return height(bound) + spread(bound->tangent.slope, extent);
}

/* The remainders below use 1 - cos t <= t²/2, |sin t| <= |t| and |sin t - t| <= |t|³/6. */

static inline Bound edge_bound(const DcConvex *convex, guint j, DcPoint end, double stray,
                               const DcExtent *extent) {
  Bound bound = {dc_tangent_of_edge(convex, j, end, &extent->frame), 0, stray};
  const double *slope = bound.tangent.slope, *half = extent->half;
  double turn = half[DC_ANGLE], behind = -dc_point_dot(dc_convex_normal(convex, j), end);
  double sideways = fabs(slope[DC_Y]) * half[DC_X] + fabs(slope[DC_X]) * half[DC_Y];
  bound.curve =
      turn *
      (sideways + turn * (MAX(0, behind + extent->drift) / 2 + turn * fabs(slope[DC_ANGLE]) / 6));
  return bound;
}

static inline Bound vertex_bound(DcPoint vertex, DcPoint end, DcPoint axis, double stray,
                                 const DcExtent *extent) {
  Bound bound = {dc_tangent_of_vertex(vertex, end, axis, &extent->frame), 0, stray};
  double turn = extent->half[DC_ANGLE], growth = extent->half[DC_SCALE];
  double behind = -bound.tangent.slope[DC_SCALE], lever = fabs(dc_point_cross(vertex, axis));
  bound.curve = turn * (growth * lever + (extent->frame.scale + growth) * turn *
                                             (MAX(0, behind) / 2 + turn * lever / 6));
  return bound;
}

/* Each axis has two bounds, from the chord's two ends or the piece's two nearest vertices. Both
 * hold, and the lower one comes first. */
typedef struct {
  Bound of[2];
} Axis;

static inline gboolean is_live(Axis *axis, double least, const DcExtent *extent) {
  if (peak(&axis->of[0], extent) < least || peak(&axis->of[1], extent) < least)
    return FALSE;
  if (height(&axis->of[1]) < height(&axis->of[0])) {
    Bound lower = axis->of[1];
    axis->of[1] = axis->of[0];
    axis->of[0] = lower;
  }
  return TRUE;
}

/* Lists the axes that could separate by `least` somewhere in the box. Stops above MAX_LIVE. */
static guint find_live(const DcSeparation *separation, const double *edge_gaps,
                       const DcConvex *convex, const DcChord *chord, const DcExtent *extent,
                       double least, Axis *live) {
  guint n = 0;
  double hope = least - chord->radius - extent->drift;
  for (int side = 0; side < 2; side++) {
    if (separation->side_gap[side] + extent->swing < hope)
      continue;
    DcPoint axis = dc_separation_axis(separation, side);
    guint vertices[] = {separation->vertex[side],
                        dc_convex_runner_up(convex, separation->vertex[side], axis)};
    for (int i = 0; i < 2; i++)
      live[n].of[i] = vertex_bound(dc_convex_vertex(convex, vertices[i]), separation->ends[0], axis,
                                   side == 0 ? chord->outward : chord->inward, extent);
    n += is_live(&live[n], least, extent);
  }

  double lever = sqrt(MAX(dc_point_dot(separation->ends[0], separation->ends[0]),
                          dc_point_dot(separation->ends[1], separation->ends[1])));
  hope -= extent->half[DC_SCALE] + lever * extent->half[DC_ANGLE];
  for (guint j = 0; separation->edge_gap >= hope && j < convex->n && n <= MAX_LIVE; j++) {
    if (edge_gaps[j] < hope)
      continue;
    double facing = dc_point_dot(dc_convex_normal(convex, j), separation->normal);
    double stray = MAX(MIN(1, facing + extent->half[DC_ANGLE]) * chord->inward,
                       MIN(1, extent->half[DC_ANGLE] - facing) * chord->outward);
    for (int i = 0; i < 2; i++)
      live[n].of[i] = edge_bound(convex, j, separation->ends[i], stray, extent);
    n += is_live(&live[n], least, extent);
  }
  return n;
}

/* The most by which `other` tops `base` in the box. */
static inline double excess(const Bound *other, const Bound *base, const DcExtent *extent) {
  double slope[DC_AXES];
  for (int k = 0; k < DC_AXES; k++)
    slope[k] = other->tangent.slope[k] - base->tangent.slope[k];
  return height(other) - height(base) + spread(slope, extent);
}

/* Raises one bound until it covers every live axis: then it must reach `least`. */
static DcConstraint merge(const Axis *live, guint n, const Axis *own, const Bound *base,
                          const DcExtent *extent) {
  double raise = 0;
  const Bound *rival = base;
  for (const Axis *axis = live; axis < live + n; axis++) {
    if (axis == own)
      continue;
    double needs[] = {excess(&axis->of[0], base, extent), excess(&axis->of[1], base, extent)};
    int lower = needs[1] < needs[0];
    if (needs[lower] > raise) {
      raise = needs[lower];
      rival = &axis->of[lower];
    }
  }
  DcConstraint constraint = {base->tangent, base->curve + base->stray + raise, {0}};
  for (int k = 0; k < DC_AXES; k++)
    constraint.blame[k] = fabs(rival->tangent.slope[k] - base->tangent.slope[k]) * extent->half[k];
  constraint.blame[DC_ANGLE] += rival->curve;
  return constraint;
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
static int constraint_by_witnesses(const DcSeparation *separation, const DcConvex *convex,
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
                      ? edge_bound(convex, witness->edge, witness->end, 0, extent)
                      : vertex_bound(witness->vertex, witness->end, witness->axis, 0, extent);
    if (bound.tangent.value - motion <= DC_PAD - needed)
      continue;
    constraints[n] = (DcConstraint){bound.tangent, bound.curve + chord->clearance - needed, {0}};
    constraints[n++].blame[DC_ANGLE] = bound.curve;
  }
  return n;
}

int dc_constraints_derive(const DcSeparation *separation, const double *edge_gaps,
                          const DcConvex *convex, const DcChord *chord, const DcExtent *extent,
                          DcConstraint constraints[DC_MAX_CONSTRAINTS]) {
  Axis live[MAX_LIVE + 1];
  double least = chord->clearance * convex->bluntness;
  guint n_live = find_live(separation, edge_gaps, convex, chord, extent, least - DC_PAD, live);
  if (n_live == 0)
    return -1;

  int n = 0;
  if (chord->clearance > chord->radius && separation->gap > 0)
    n = constraint_by_witnesses(separation, convex, chord, extent, constraints);
  if (n == 0) {
    const Axis *best = live;
    for (const Axis *axis = live + 1; axis < live + n_live; axis++)
      if (axis->of[0].tangent.value > best->of[0].tangent.value)
        best = axis;
    for (int i = 0; i < 2; i++) {
      const DcTangent *tangent = &best->of[i].tangent;
      if (i == 1 && height(&best->of[i]) - spread(tangent->slope, extent) >= least)
        break;
      constraints[n] = merge(live, n_live, best, &best->of[i], extent);
      /* Some axes went unlisted, so this constraint may guide the search but must not bind. */
      double vague =
          n_live > MAX_LIVE ? fabs(tangent->value) + spread(tangent->slope, extent) + least : 0;
      constraints[n++].slack += chord->clearance - least + vague;
    }
  }
  for (int i = 0; i < n; i++) {
    blame_the_rest(&constraints[i], extent);
    constraints[i].tangent.value -= chord->clearance;
    constraints[i].slack += DC_PAD;
  }
  return n;
}
