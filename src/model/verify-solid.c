/* A convex gem fits exactly when a point of it is in the stone and no face of the stone enters it.
 */
#include "model/verify-solid.h"

#include "model/verify.h"

#define TOUCHING 2e-5  /* of the stone's size */
#define ONE_PLACE 0.08 /* of the gem's size */

typedef struct {
  DcMesh *mesh;   /* as placed */
  GArray *facets; /* DcPlane */
} Gem;

static Gem place(const DcDiamond *diamond, const DcProblem *problem) {
  DcMesh *mesh = dc_diamond_solid(diamond, problem);
  const DcMesh *design = dc_problem_design(problem, diamond->design)->solid;
  GArray *facets = g_array_new(FALSE, FALSE, sizeof(DcPlane));
  DcMatrix turn = dc_turn_matrix(diamond->motion.turn);
  /* Even where a sliver's normal is wrong, its plane has all of the gem below it. */
  for (guint i = 0; i < design->n_faces; i++) {
    DcTriangle face = dc_mesh_triangle(design, i);
    DcVector normal = dc_matrix_apply(&turn, dc_vector_unit(dc_triangle_normal(&face)));
    g_array_append_vals(facets, &(DcPlane){normal, dc_mesh_reach(mesh, normal)}, 1);
  }
  return (Gem){mesh, facets};
}

static void clear_gem(Gem *gem) {
  dc_mesh_unref(gem->mesh);
  g_array_unref(gem->facets);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Gem, clear_gem)

/* By the solid angles of its faces. */
static gboolean contains(const DcMesh *stone, DcVector point) {
  double angle = 0;
  for (guint i = 0; i < stone->n_faces; i++) {
    DcTriangle face = dc_mesh_triangle(stone, i);
    DcVector *c = face.corners;
    for (int k = 0; k < 3; k++)
      c[k] = dc_vector_unit(dc_vector_sub(c[k], point));
    angle += 2 * atan2(dc_vector_dot(c[0], dc_vector_cross(c[1], c[2])),
                       1 + dc_vector_dot(c[0], c[1]) + dc_vector_dot(c[1], c[2]) +
                           dc_vector_dot(c[2], c[0]));
  }
  return angle > 2 * G_PI;
}

/* Whether all of a face lies at least `room` above one facet. `last` is the facet to try first. */
static gboolean is_parted(const Gem *gem, const DcTriangle *face, double room, guint *last) {
  for (guint i = 0; i < gem->facets->len; i++, *last = (*last + 1) % gem->facets->len) {
    DcPlane facet = g_array_index(gem->facets, DcPlane, *last);
    if (dc_plane_height(facet, face->corners[0]) >= room &&
        dc_plane_height(facet, face->corners[1]) >= room &&
        dc_plane_height(facet, face->corners[2]) >= room)
      return TRUE;
  }
  return FALSE;
}

/* Whether some of a face lies more than `depth` below every facet. */
static gboolean enters(const Gem *gem, const DcTriangle *face, double depth) {
  guint n = 3, most = 2 * (gem->facets->len + n);
  g_autofree DcVector *room = g_new(DcVector, (gsize)2 * most);
  DcVector *corners = memcpy(room, face->corners, sizeof face->corners);
  for (guint f = 0; f < gem->facets->len && n > 0 && 2 * n <= most; f++) {
    DcPlane facet = g_array_index(gem->facets, DcPlane, f);
    DcVector *kept = corners == room ? room + most : room;
    guint n_kept = 0;
    for (guint i = 0; i < n; i++) {
      DcVector a = corners[i], b = corners[(i + 1) % n];
      double from = dc_plane_height(facet, a) + depth, to = dc_plane_height(facet, b) + depth;
      if (from < 0)
        kept[n_kept++] = a;
      if ((from < 0) != (to < 0))
        kept[n_kept++] = dc_vector_lerp(a, b, from / (from - to));
    }
    corners = kept;
    n = n_kept;
  }
  return n > 0;
}

typedef struct {
  double distance;
  DcVector point; /* on the gem */
} Gap;

static void narrow(Gap *gap, DcVector on_gem, DcVector on_stone) {
  double distance = dc_vector_distance(on_gem, on_stone);
  if (distance < gap->distance)
    *gap = (Gap){distance, on_gem};
}

static DcVector foot_on_edge(DcVector point, DcVector from, DcVector to) {
  DcVector along = dc_vector_sub(to, from);
  double t = dc_vector_dot(dc_vector_sub(point, from), along) / dc_vector_dot(along, along);
  return dc_vector_step(from, along, t > 0 ? MIN(t, 1) : 0);
}

/* FALSE where the point is not over the triangle. */
static gboolean foot_on_face(DcVector point, const DcTriangle *face, DcVector *foot) {
  DcVector normal = dc_triangle_normal(face);
  for (int k = 0; k < 3; k++) {
    DcTriangle part = {{face->corners[k], face->corners[(k + 1) % 3], point}};
    if (!(dc_vector_dot(dc_triangle_normal(&part), normal) > 0))
      return FALSE;
  }
  normal = dc_vector_unit(normal);
  *foot =
      dc_vector_step(point, normal, dc_vector_dot(dc_vector_sub(face->corners[0], point), normal));
  return TRUE;
}

/* Two triangles that do not cross are closest at a corner, or between two edges. */
static void narrow_between(Gap *gap, const DcTriangle *own, const DcTriangle *face) {
  for (int i = 0; i < 3; i++) {
    DcVector a = own->corners[i], b = own->corners[(i + 1) % 3], foot;
    if (foot_on_face(a, face, &foot))
      narrow(gap, a, foot);
    if (foot_on_face(face->corners[i], own, &foot))
      narrow(gap, foot, face->corners[i]);
    for (int k = 0; k < 3; k++) {
      DcVector c = face->corners[k], d = face->corners[(k + 1) % 3];
      narrow(gap, a, foot_on_edge(a, c, d));
      narrow(gap, foot_on_edge(c, a, b), c);
      DcVector across = dc_vector_cross(dc_vector_cross(dc_vector_sub(b, a), dc_vector_sub(d, c)),
                                        dc_vector_sub(d, c));
      double t =
          dc_vector_dot(dc_vector_sub(c, a), across) / dc_vector_dot(dc_vector_sub(b, a), across);
      if (t > 0 && t < 1)
        narrow(gap, dc_vector_lerp(a, b, t), foot_on_edge(dc_vector_lerp(a, b, t), c, d));
    }
  }
}

/* For a face that does not enter the gem. The distance is `limit` if it is no less. */
static Gap find_gap(const Gem *gem, const DcTriangle *face, double limit) {
  Gap gap = {limit, {0, 0, 0}};
  DcCuboid near = DC_CUBOID_EMPTY;
  for (int k = 0; k < 3; k++)
    near = dc_cuboid_add(near, face->corners[k]);
  for (guint i = 0; i < gem->mesh->n_faces; i++) {
    DcTriangle own = dc_mesh_triangle(gem->mesh, i);
    gboolean apart = FALSE;
    for (int axis = 0; axis < 3 && !apart; axis++) {
      double a = dc_vector_at(own.corners[0], axis), b = dc_vector_at(own.corners[1], axis),
             c = dc_vector_at(own.corners[2], axis);
      apart = MIN(a, MIN(b, c)) >= dc_vector_at(near.max, axis) + gap.distance ||
              MAX(a, MAX(b, c)) <= dc_vector_at(near.min, axis) - gap.distance;
    }
    if (!apart)
      narrow_between(&gap, &own, face);
  }
  return gap;
}

static double tolerance_of(const DcProblem *problem) {
  return DC_FIT_TOLERANCE * dc_cuboid_size(problem->rough->bounds);
}

gboolean dc_gem_fits(const DcDiamond *diamond, const DcProblem *problem) {
  const DcMesh *stone = problem->rough;
  const DcMotion *motion = &diamond->motion;
  if (!isnormal(dc_turn_dot(motion->turn, motion->turn)) ||
      !isfinite(dc_vector_length(motion->offset)) ||
      !(dc_diamond_size(diamond, problem) < 2 * dc_cuboid_size(stone->bounds)))
    return FALSE;
  g_auto(Gem) gem = place(diamond, problem);
  double tolerance = tolerance_of(problem), room = problem->rules.margin - tolerance;
  for (guint i = 0, last = 0; i < stone->n_faces; i++) {
    DcTriangle face = dc_mesh_triangle(stone, i);
    if (!is_parted(&gem, &face, room, &last) &&
        (enters(&gem, &face, room > 0 ? 0 : tolerance) ||
         (room > 0 && find_gap(&gem, &face, room).distance < room)))
      return FALSE;
  }
  return contains(stone, gem.mesh->centroid);
}

gboolean dc_planes_verify(const GArray *planes, const GArray *gems, const DcProblem *problem) {
  if (gems->len > DC_MAX_GEMS || planes->len + 1 != MAX(gems->len, 1))
    return FALSE;
  guint32 pieces[DC_MAX_GEMS] = {dc_gem_bits(gems->len)};
  for (guint k = 0; k < planes->len; k++) {
    const DcSawPlane *cut = &g_array_index(planes, DcSawPlane, k);
    guint piece = 0;
    while (piece <= k && pieces[piece] != (cut->below | cut->above))
      piece++;
    if (piece > k || !cut->below || !cut->above || cut->below & cut->above ||
        !(fabs(dc_vector_length(cut->plane.normal) - 1) < 1e-12))
      return FALSE;
    pieces[piece] = cut->below;
    pieces[k + 1] = cut->above;
  }
  for (guint i = 0; i < gems->len; i++) {
    g_autoptr(DcMesh) gem = dc_diamond_solid(&g_array_index(gems, DcDiamond, i), problem);
    DcPlane wall;
    for (guint k = 0; k < planes->len; k++)
      if (dc_saw_plane_face(&g_array_index(planes, DcSawPlane, k), dc_gem_bit(i), &wall) &&
          !(dc_mesh_reach(gem, wall.normal) + problem->rules.kerf / 2 <=
            wall.distance + tolerance_of(problem)))
        return FALSE;
  }
  return TRUE;
}

GArray *dc_gems_find_contacts(const GArray *gems, const DcProblem *problem) {
  GArray *contacts = g_array_new(FALSE, FALSE, sizeof(DcVector));
  double room = problem->rules.margin + TOUCHING * dc_cuboid_size(problem->rough->bounds);
  for (guint g = 0; g < gems->len; g++) {
    g_auto(Gem) gem = place(&g_array_index(gems, DcDiamond, g), problem);
    for (guint i = 0, last = 0, first = contacts->len; i < problem->rough->n_faces; i++) {
      DcTriangle face = dc_mesh_triangle(problem->rough, i);
      Gap gap = is_parted(&gem, &face, room, &last) ? (Gap){.distance = room}
                                                    : find_gap(&gem, &face, room);
      for (guint k = first; k < contacts->len && gap.distance < room; k++)
        if (dc_vector_distance(g_array_index(contacts, DcVector, k), gap.point) <
            ONE_PLACE * dc_cuboid_size(gem.mesh->bounds))
          gap.distance = room;
      if (gap.distance < room)
        g_array_append_val(contacts, gap.point);
    }
  }
  return contacts;
}
