#include "solve/addition/vertices.h"

#include "solve/addition/obstacle.h"

/* Each step constrains at most this many violations, and none much shallower than the worst. */
#define MAX_ADDED 3
#define WORTH_ADDING 0.25
/* Added vertices cannot push the diamond off a flaw this many times deeper than they are. */
#define THIN_FLAW 3
#define FIRST_VERTICES 16
#define FIRST_EDGES 16
#define FIRST_NOTCH_DISJUNCTIONS 12

static DcDisjunction *exclude_flaw(const DcCrossings *found, const DcUnitPose *pose) {
  const DcConvex *level =
      dc_piece_level(found->flaw_piece, found->flaw_depth / pose->at[DC_SCALE] / 2);
  DcDisjunction *disjunction = dc_disjunction_new_outside(DC_FLAW_POINT, found->flaw, level);
  disjunction->seen_at = dc_unit_pose_unapply(pose, found->flaw);
  return disjunction;
}

static DcDisjunction *outside_obstacle(DcDisjunctionKind kind, DcPoint point,
                                       const GArray *obstacle) {
  return dc_disjunction_new(kind, point, (const DcHalfPlane *)obstacle->data, obstacle->len);
}

DcAction dc_add_vertices(const DcCrossings *found, const DcSpace *space, const DcShape *hull,
                         const DcUnitPose *pose, const DcUnknowns *unknowns,
                         GPtrArray *disjunctions) {
  DcAction actions = 0;
  double worst = dc_crossings_deepest(found);
  if (unknowns->high[DC_ANGLE] - unknowns->low[DC_ANGLE] <= DC_FLAW_SECTOR &&
      found->flaw_depth > THIN_FLAW * worst) {
    g_ptr_array_add(disjunctions, exclude_flaw(found, pose));
    actions |= DC_ACTION_CLEARED_FLAW;
  }
  for (guint i = 0; i < MIN(found->violations->len, MAX_ADDED); i++) {
    DcViolation violation = g_array_index(found->violations, DcViolation, i);
    if (violation.depth < worst * WORTH_ADDING)
      break;
    g_autoptr(GArray) obstacle =
        dc_obstacle_around(space, hull, dc_unit_pose_apply(pose, violation.point));
    if (!obstacle)
      continue;
    g_ptr_array_add(disjunctions,
                    outside_obstacle(violation.added ? DC_ADDED_VERTEX : DC_OWN_VERTEX,
                                     violation.point, obstacle));
    actions |= violation.added ? DC_ACTION_ADDED_VERTEX : DC_ACTION_HELD_VERTEX;
  }
  return actions;
}

static void keep_out_of_notches(const DcSpace *space, const DcShape *hull, DcRing outline,
                                GPtrArray *disjunctions) {
  DcRing stone = ((const DcShape *)space->rings->pdata[0])->rings[0];
  g_autoptr(GPtrArray) notches = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  for (guint i = 0; i < stone.n; i++) {
    DcPoint a = dc_ring_previous(stone, i), b = stone.points[i], c = dc_ring_next(stone, i);
    if (dc_point_cross(dc_point_sub(b, a), dc_point_sub(c, b)) >= 0)
      continue;
    DcPoint within = dc_point_lerp(b, dc_point_lerp(a, c, 0.5), 0.25);
    gboolean known = FALSE;
    for (guint k = 0; k < notches->len; k++)
      known |= dc_obstacle_depth(notches->pdata[k], within) > 0;
    GArray *notch = known ? NULL : dc_obstacle_around(space, hull, within);
    if (notch)
      g_ptr_array_add(notches, notch);
    if (notches->len * outline.n > FIRST_NOTCH_DISJUNCTIONS)
      return;
  }
  for (guint k = 0; k < notches->len; k++)
    for (guint i = 0; i < outline.n; i++)
      g_ptr_array_add(disjunctions,
                      outside_obstacle(DC_OWN_VERTEX, outline.points[i], notches->pdata[k]));
}

GPtrArray *dc_first_disjunctions(const DcSpace *space, const DcShape *hull, guint side,
                                 gboolean notches) {
  GPtrArray *disjunctions = dc_disjunction_array_new();
  DcRing outline = space->covers[side]->outline->rings[0];
  guint vertices = MIN(outline.n, FIRST_VERTICES), edges = MIN(hull->n_points, FIRST_EDGES);
  for (guint j = 0; j < edges; j++) {
    DcHalfPlane inside = dc_hull_side(space, hull, j * hull->n_points / edges);
    for (guint i = 0; i < vertices; i++)
      g_ptr_array_add(
          disjunctions,
          dc_disjunction_new(DC_OWN_VERTEX, outline.points[i * outline.n / vertices], &inside, 1));
  }
  if (notches && ((const DcShape *)space->rings->pdata[0])->n_points <= 4 * FIRST_EDGES)
    keep_out_of_notches(space, hull, outline, disjunctions);
  return disjunctions;
}

void dc_describe_vertices(const DcCrossings *found, const DcSpace *space, const DcUnitPose *pose,
                          const GPtrArray *disjunctions, guint first_new, DcIterate *iterate) {
  for (guint i = 0; i < found->points->len; i++) {
    DcPoint point = dc_space_point(space, g_array_index(found->points, DcPoint, i));
    g_array_append_val(iterate->crossings, point);
  }
  for (guint i = 0; i < disjunctions->len; i++) {
    const DcDisjunction *disjunction = disjunctions->pdata[i];
    DcPoint point = dc_space_point(space, dc_unit_pose_apply(pose, disjunction->point));
    if (disjunction->kind == DC_ADDED_VERTEX)
      g_array_append_val(i < first_new ? iterate->carried : iterate->added, point);
  }
}
