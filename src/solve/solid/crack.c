/* All such lines lie in one cylinder. Faces are gathered across every edge that meets it. If they
 * all face one way along it, they close it off like a lid. */
#include "solve/solid/crack.h"

#define MOST_FACES 64
#define STEEP 0.05 /* the least cosine between the cylinder and a face's normal */
#define ROUNDING 1e-9

typedef struct {
  const DcStone *stone;
  DcVector from, way; /* the cylinder's axis */
  double radius;
  guint n;
  guint32 faces[MOST_FACES];
  DcVector normals[MOST_FACES];
} Lid;

/* As seen along the axis, which is then at the origin. */
static DcVector flatten(const Lid *lid, DcVector point) {
  DcVector out = dc_vector_sub(point, lid->from);
  return dc_vector_step(out, lid->way, -dc_vector_dot(out, lid->way));
}

static gboolean meets_edge(const Lid *lid, DcVector a, DcVector b) {
  DcVector from = flatten(lid, a), along = dc_vector_sub(flatten(lid, b), from);
  double ahead = -dc_vector_dot(from, along), length = dc_vector_dot(along, along);
  DcVector nearest = dc_vector_step(from, along,
                                    ahead <= 0        ? 0
                                    : ahead >= length ? 1
                                                      : ahead / length);
  return dc_vector_length(nearest) < lid->radius + ROUNDING;
}

static gboolean add_face(Lid *lid, guint32 index) {
  for (guint i = 0; i < lid->n; i++)
    if (lid->faces[i] == index)
      return TRUE;
  if (lid->n == MOST_FACES)
    return FALSE;
  DcTriangle face = dc_mesh_triangle(lid->stone->tree->mesh, index);
  DcVector normal = dc_triangle_normal(&face);
  lid->faces[lid->n] = index;
  lid->normals[lid->n++] = normal;
  return dc_vector_dot(normal, lid->way) > STEEP * dc_vector_length(normal) + ROUNDING * ROUNDING;
}

static gboolean cross_edge(Lid *lid, guint32 a, guint32 b) {
  const DcStone *stone = lid->stone;
  guint sharing = 0;
  for (guint i = dc_stone_fan_start(stone, a); i < stone->fan_ends[a]; i++) {
    const guint32 *other = stone->tree->mesh->faces[stone->fans[i]].corners;
    if (other[0] != b && other[1] != b && other[2] != b)
      continue;
    if (!add_face(lid, stone->fans[i]))
      return FALSE;
    sharing++;
  }
  return sharing == 2;
}

static gboolean gather(Lid *lid, guint first) {
  const DcMesh *mesh = lid->stone->tree->mesh;
  if (!add_face(lid, first))
    return FALSE;
  for (guint i = 0; i < lid->n; i++) {
    const guint32 *corners = mesh->faces[lid->faces[i]].corners;
    for (int k = 0; k < 3; k++) {
      guint32 a = corners[k], b = corners[(k + 1) % 3];
      if (meets_edge(lid, mesh->vertices[a], mesh->vertices[b]) && !cross_edge(lid, a, b))
        return FALSE;
    }
  }
  return TRUE;
}

/* The greatest way · p on the lid, within the cylinder. That meets a face's plane in an ellipse. */
static double find_reach(const Lid *lid, DcVector way) {
  double most = -INFINITY;
  for (guint i = 0; i < lid->n; i++) {
    DcTriangle face = dc_mesh_triangle(lid->stone->tree->mesh, lid->faces[i]);
    double reach = -INFINITY;
    for (int k = 0; k < 3; k++)
      reach = MAX(reach, dc_vector_dot(way, face.corners[k]));
    DcVector slope =
        dc_vector_step(way, lid->normals[i],
                       -dc_vector_dot(way, lid->way) / dc_vector_dot(lid->normals[i], lid->way));
    double ellipse = dc_vector_dot(way, face.corners[0]) +
                     dc_vector_dot(slope, dc_vector_sub(lid->from, face.corners[0])) +
                     lid->radius * dc_vector_length(slope);
    most = MAX(most, MIN(reach, ellipse));
  }
  return most + ROUNDING;
}

DcPlane dc_crack_plane(const DcStone *stone, DcBall start, DcBall end) {
  Lid lid = {stone, start.centre, dc_vector_unit(dc_vector_sub(end.centre, start.centre)),
             fmax(start.radius, end.radius), .n = 0};
  DcPlane none = {{0, 0, 1}, INFINITY};
  guint face = dc_tree_first_met(stone->tree, lid.from, lid.way,
                                 dc_vector_distance(end.centre, start.centre) + 2 * end.radius);
  if (face == G_MAXUINT || !gather(&lid, face))
    return none;
  DcVector normal = {0};
  for (guint i = 0; i < lid.n; i++)
    normal = dc_vector_step(normal, lid.normals[i],
                            fmin(1, lid.radius * lid.radius / dc_vector_length(lid.normals[i])));
  normal = dc_vector_unit(normal);
  double lowest = -find_reach(&lid, dc_vector_scale(normal, -1));
  return dc_vector_dot(normal, start.centre) + start.radius < lowest
             ? (DcPlane){normal, find_reach(&lid, normal)}
             : none;
}
