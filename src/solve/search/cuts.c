#include "solve/search/cuts.h"

/* More live axes than this are too many to give a cut worth having. */
#define MAX_LIVE 24

/* A bound on the separation along one axis: over the whole box it is at most the tangent, plus
 * `curve` for what the tangent leaves out, plus `stray` for what the chord leaves out. */
typedef struct {
  DcTangent tangent;
  double curve, stray;
} Ceiling;

DcExtent dc_extent_of(const double low[DC_AXES], const double high[DC_AXES]) {
  DcExtent extent;
  double centre[DC_AXES];
  for (int k = 0; k < DC_AXES; k++) {
    centre[k] = (low[k] + high[k]) / 2;
    extent.half[k] = (high[k] - low[k]) / 2;
  }
  extent.stance = dc_stance_of(centre);
  extent.drift = dc_point_length((DcPoint){extent.half[DC_X], extent.half[DC_Y]});
  extent.swing = extent.half[DC_SCALE] + centre[DC_SCALE] * extent.half[DC_ANGLE];
  return extent;
}

static inline double spread(const double slope[DC_AXES], const DcExtent *extent) {
  const double *half = extent->half;
  return fabs(slope[0]) * half[0] + fabs(slope[1]) * half[1] + fabs(slope[2]) * half[2] +
         fabs(slope[3]) * half[3];
}

static inline double height(const Ceiling *ceiling) {
  return ceiling->tangent.value + ceiling->curve + ceiling->stray;
}

static inline double peak(const Ceiling *ceiling, const DcExtent *extent) {
  return height(ceiling) + spread(ceiling->tangent.slope, extent);
}

/* The remainders below use 1 - cos t <= t²/2, |sin t| <= |t| and |sin t - t| <= |t|³/6. */

static inline Ceiling edge_ceiling(const DcHull *hull, guint j, DcPoint end, double stray,
                                   const DcExtent *extent) {
  Ceiling ceiling = {dc_tangent_of_edge(hull, j, end, &extent->stance), 0, stray};
  const double *slope = ceiling.tangent.slope, *half = extent->half;
  double turn = half[DC_ANGLE], behind = -dc_point_dot(dc_hull_normal(hull, j), end);
  double sideways = fabs(slope[DC_Y]) * half[DC_X] + fabs(slope[DC_X]) * half[DC_Y];
  ceiling.curve =
      turn *
      (sideways + turn * (MAX(0, behind + extent->drift) / 2 + turn * fabs(slope[DC_ANGLE]) / 6));
  return ceiling;
}

static inline Ceiling vertex_ceiling(DcPoint vertex, DcPoint end, DcPoint axis, double stray,
                                     const DcExtent *extent) {
  Ceiling ceiling = {dc_tangent_of_vertex(vertex, end, axis, &extent->stance), 0, stray};
  double turn = extent->half[DC_ANGLE], growth = extent->half[DC_SCALE];
  double behind = -ceiling.tangent.slope[DC_SCALE], lever = fabs(dc_point_cross(vertex, axis));
  ceiling.curve = turn * (growth * lever + (extent->stance.scale + growth) * turn *
                                               (MAX(0, behind) / 2 + turn * lever / 6));
  return ceiling;
}

/* Each axis has two ceilings, from the chord's two ends or the piece's two nearest vertices. Both
 * hold, and the lower one comes first. */
typedef struct {
  Ceiling of[2];
} Axis;

static inline gboolean settle(Axis *axis, double least, const DcExtent *extent) {
  if (peak(&axis->of[0], extent) < least || peak(&axis->of[1], extent) < least)
    return FALSE;
  if (height(&axis->of[1]) < height(&axis->of[0])) {
    Ceiling lower = axis->of[1];
    axis->of[1] = axis->of[0];
    axis->of[0] = lower;
  }
  return TRUE;
}

/* Lists the axes that could separate by `least` somewhere in the box. Stops above MAX_LIVE. */
static guint find_live(const DcContact *contact, const double *edge_gaps, const DcHull *hull,
                       const DcChord *chord, const DcExtent *extent, double least, Axis *live) {
  guint n = 0;
  double hope = least - chord->radius - extent->drift;
  for (int side = 0; side < 2; side++) {
    if (contact->side_gap[side] + extent->swing < hope)
      continue;
    DcPoint axis = dc_contact_axis(contact, side);
    guint vertices[] = {contact->vertex[side],
                        dc_hull_runner_up(hull, contact->vertex[side], axis)};
    for (int i = 0; i < 2; i++)
      live[n].of[i] = vertex_ceiling(dc_hull_vertex(hull, vertices[i]), contact->ends[0], axis,
                                     side == 0 ? chord->outward : chord->inward, extent);
    n += settle(&live[n], least, extent);
  }

  double lever = sqrt(MAX(dc_point_dot(contact->ends[0], contact->ends[0]),
                          dc_point_dot(contact->ends[1], contact->ends[1])));
  hope -= extent->half[DC_SCALE] + lever * extent->half[DC_ANGLE];
  for (guint j = 0; contact->edge_gap >= hope && j < hull->n && n <= MAX_LIVE; j++) {
    if (edge_gaps[j] < hope)
      continue;
    double facing = dc_point_dot(dc_hull_normal(hull, j), contact->normal);
    double stray = MAX(MIN(1, facing + extent->half[DC_ANGLE]) * chord->inward,
                       MIN(1, extent->half[DC_ANGLE] - facing) * chord->outward);
    for (int i = 0; i < 2; i++)
      live[n].of[i] = edge_ceiling(hull, j, contact->ends[i], stray, extent);
    n += settle(&live[n], least, extent);
  }
  return n;
}

/* The most by which `other` tops `base` in the box. */
static inline double excess(const Ceiling *other, const Ceiling *base, const DcExtent *extent) {
  double slope[DC_AXES];
  for (int k = 0; k < DC_AXES; k++)
    slope[k] = other->tangent.slope[k] - base->tangent.slope[k];
  return height(other) - height(base) + spread(slope, extent);
}

/* Raises one ceiling until it covers every live axis: then it must reach `least`. */
static DcBoxCut merge(const Axis *live, guint n, const Axis *own, const Ceiling *base,
                      const DcExtent *extent) {
  double raise = 0;
  const Ceiling *rival = base;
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
  DcBoxCut cut = {base->tangent, base->curve + base->stray + raise, {0}};
  for (int k = 0; k < DC_AXES; k++)
    cut.blame[k] = fabs(rival->tangent.slope[k] - base->tangent.slope[k]) * extent->half[k];
  cut.blame[DC_ANGLE] += rival->curve;
  return cut;
}

/* Slack that no one axis causes shrinks with the whole box: each axis is blamed by its length. */
static void blame_the_rest(DcBoxCut *cut, const DcExtent *extent) {
  double rest = cut->slack - (cut->blame[0] + cut->blame[1] + cut->blame[2] + cut->blame[3]);
  double share = MAX(0, rest) / (extent->drift + extent->swing + DC_PAD);
  for (int k = 0; k < DC_AXES; k++)
    cut->blame[k] += share * extent->half[k] * (k == DC_ANGLE ? extent->stance.scale : 1);
}

/* With a clearance the forbidden region has round corners, which axes alone cannot follow. Two
 * points that must stay a clearance apart, and that can slide past each other only a little, must
 * keep most of it along the line between them. */
static int cut_by_witnesses(const DcContact *contact, const DcHull *hull, const DcChord *chord,
                            const DcExtent *extent, DcBoxCut *cuts) {
  double clearance = chord->clearance - chord->radius;
  DcWitness witnesses[DC_WITNESSES];
  dc_contact_witness(contact, hull, &extent->stance, witnesses);
  int n = 0;
  for (const DcWitness *witness = witnesses; witness < witnesses + DC_WITNESSES; witness++) {
    double motion = extent->drift + extent->swing;
    if (witness->edge >= 0)
      motion += (witness->distance + extent->drift) * extent->half[DC_ANGLE];
    double overhang = MAX(0, motion - witness->leeway);
    if (overhang >= clearance || witness->distance - motion >= clearance)
      continue;
    double needed = sqrt(clearance * clearance - overhang * overhang);
    Ceiling ceiling = witness->edge >= 0
                          ? edge_ceiling(hull, witness->edge, witness->end, 0, extent)
                          : vertex_ceiling(witness->vertex, witness->end, witness->axis, 0, extent);
    if (ceiling.tangent.value - motion <= DC_PAD - needed)
      continue;
    cuts[n] = (DcBoxCut){ceiling.tangent, ceiling.curve + chord->clearance - needed, {0}};
    cuts[n++].blame[DC_ANGLE] = ceiling.curve;
  }
  return n;
}

int dc_cuts_derive(const DcContact *contact, const double *edge_gaps, const DcHull *hull,
                   const DcChord *chord, const DcExtent *extent, DcBoxCut cuts[DC_MAX_CUTS]) {
  Axis live[MAX_LIVE + 1];
  double least = chord->clearance * hull->bluntness;
  guint n_live = find_live(contact, edge_gaps, hull, chord, extent, least - DC_PAD, live);
  if (n_live == 0)
    return -1;

  int n = 0;
  if (chord->clearance > chord->radius && contact->gap > 0)
    n = cut_by_witnesses(contact, hull, chord, extent, cuts);
  if (n == 0) {
    const Axis *best = live;
    for (const Axis *axis = live + 1; axis < live + n_live; axis++)
      if (axis->of[0].tangent.value > best->of[0].tangent.value)
        best = axis;
    for (int i = 0; i < 2; i++) {
      const DcTangent *tangent = &best->of[i].tangent;
      if (i == 1 && height(&best->of[i]) - spread(tangent->slope, extent) >= least)
        break;
      cuts[n] = merge(live, n_live, best, &best->of[i], extent);
      /* Some axes went unlisted, so this cut may guide the search but must not bind. */
      double vague =
          n_live > MAX_LIVE ? fabs(tangent->value) + spread(tangent->slope, extent) + least : 0;
      cuts[n++].slack += chord->clearance - least + vague;
    }
  }
  for (int i = 0; i < n; i++) {
    blame_the_rest(&cuts[i], extent);
    cuts[i].tangent.value -= chord->clearance;
    cuts[i].slack += DC_PAD;
  }
  return n;
}
