#include "solid/hull.h"

#include <libqhull_r/qhull_ra.h>

#define MEET 2e-6   /* of the size: corners this close are where several facets meet */
#define ENDLESS 1e4 /* a corner this many times further out than the furthest plane */
#define SLIVER 1e-9 /* of the size: the normal of a narrower face means nothing */
#define LEVEL 1e-3
#define UPWARD 10 /* times its area, that a facet counts for if it faces up */
#define BALL_POINTS 162

static DcMesh *collect(qhT *qh, const DcVector *points, guint n) {
  GArray *vertices = g_array_new(FALSE, FALSE, sizeof(DcVector)),
         *faces = g_array_new(FALSE, FALSE, sizeof(DcMeshFace));
  g_autofree guint32 *places = g_new0(guint32, n);
  for (facetT *facet = qh->facet_list; facet && facet->next; facet = facet->next) {
    DcMeshFace face;
    for (int k = 0; k < 3; k++) {
      const vertexT *vertex = SETelem_(facet->vertices, facet->toporient || k == 2 ? k : 1 - k);
      int id = qh_pointid(qh, vertex->point);
      if (!places[id])
        places[id] = g_array_append_val(vertices, points[id])->len;
      face.corners[2 - k] = places[id] - 1;
    }
    g_array_append_val(faces, face);
  }
  return dc_mesh_new_take(vertices, faces, NULL);
}

static DcMesh *run_qhull(const DcVector *points, guint n, const char *command) {
  DcCuboid bounds = DC_CUBOID_EMPTY;
  for (guint i = 0; i < n; i++)
    bounds = dc_cuboid_add(bounds, points[i]);
  double size = dc_cuboid_size(bounds);
  char *complaints = NULL;
  size_t length;
  FILE *log = n >= 4 && isnormal(size * size * size) ? open_memstream(&complaints, &length) : NULL;
  if (!log)
    return NULL;
  g_autofree DcVector *scaled = g_new(DcVector, n);
  for (guint i = 0; i < n; i++)
    scaled[i] = dc_vector_scale(dc_vector_sub(points[i], dc_cuboid_centre(bounds)), 1 / size);
  g_autofree qhT *qh = g_new(qhT, 1);
  g_autofree char *words = g_strdup(command);
  qh_zero(qh, log);
  DcMesh *hull = qh_new_qhull(qh, 3, (int)n, &scaled->x, False, words, NULL, log) == 0
                     ? collect(qh, points, n)
                     : NULL;
  int blocks, bytes;
  qh_freeqhull(qh, !qh_ALL);
  qh_memfreeshort(qh, &blocks, &bytes);
  fclose(log);
  free(complaints);
  if (hull && !(hull->volume > SLIVER * size * size * size))
    g_clear_pointer(&hull, dc_mesh_unref);
  return hull;
}

DcMesh *dc_hull_of_points(const DcVector *points, guint n) {
  DcMesh *hull = run_qhull(points, n, "qhull Qt");
  /* Many points that are all but in one plane can defeat its merging of facets. */
  return hull ? hull : run_qhull(points, n, "qhull QJ");
}

/* A plane is dual to a point, and a facet of those points' hull to a corner. */
DcMesh *dc_hull_of_planes(const DcPlane *planes, guint n) {
  g_autofree DcVector *duals = g_new0(DcVector, n);
  double furthest = 0;
  for (guint i = 0; i < n; i++) {
    if (!(planes[i].distance > 0))
      return NULL;
    duals[i] = dc_vector_scale(planes[i].normal, 1 / planes[i].distance);
    furthest = MAX(furthest, planes[i].distance);
  }
  g_autoptr(DcMesh) dual = dc_hull_of_points(duals, n);
  if (!dual)
    return NULL;
  g_autoptr(GArray) facets = dc_hull_facets(dual, 0),
                    corners = g_array_new(FALSE, FALSE, sizeof(DcVector));
  for (guint i = 0; i < facets->len; i++) {
    DcPlane facet = g_array_index(facets, DcPlane, i);
    if (facet.distance * furthest < 1 / ENDLESS)
      return NULL;
    DcVector corner = dc_vector_scale(facet.normal, 1 / facet.distance);
    guint k = 0;
    while (k < corners->len && dc_vector_distance(g_array_index(corners, DcVector, k), corner) >
                                   MEET * dc_vector_length(corner))
      k++;
    if (k == corners->len)
      g_array_append_val(corners, corner);
  }
  return dc_hull_of_points((DcVector *)corners->data, corners->len);
}

DcMesh *dc_hull_of_ball(void) {
  DcPlane planes[BALL_POINTS];
  for (int i = 0; i < BALL_POINTS; i++) {
    double z = 1 - (2 * i + 1.0) / BALL_POINTS;
    DcPoint round = dc_point_polar(sqrt(1 - z * z), i * G_PI * (3 - sqrt(5)));
    planes[i] = (DcPlane){{round.x, round.y, z}, 1};
  }
  return dc_hull_of_planes(planes, BALL_POINTS);
}

GArray *dc_hull_facets(const DcMesh *hull, double flat) {
  GArray *facets = g_array_new(FALSE, FALSE, sizeof(DcPlane));
  for (guint i = 0; i < hull->n_faces; i++) {
    DcTriangle face = dc_mesh_triangle(hull, i);
    const DcVector *c = face.corners;
    DcVector normal = dc_triangle_normal(&face);
    double longest = fmax(dc_vector_distance(c[0], c[1]), dc_vector_distance(c[0], c[2]));
    if (dc_vector_length(normal) <= SLIVER * longest * dc_cuboid_size(hull->bounds))
      continue;
    DcPlane plane = {.normal = dc_vector_unit(normal)};
    guint k = 0;
    while (k < facets->len &&
           dc_vector_distance(g_array_index(facets, DcPlane, k).normal, plane.normal) > flat)
      k++;
    if (k < facets->len)
      continue;
    plane.distance = dc_mesh_reach(hull, plane.normal);
    g_array_append_val(facets, plane);
  }
  return facets;
}

DcVector dc_hull_find_table(const DcMesh *hull) {
  g_autoptr(GArray) facets = dc_hull_facets(hull, LEVEL);
  g_autofree double *areas = g_new0(double, facets->len);
  guint best = 0;
  for (guint i = 0; i < hull->n_faces; i++) {
    DcTriangle face = dc_mesh_triangle(hull, i);
    DcVector normal = dc_triangle_normal(&face), unit = dc_vector_unit(normal);
    for (guint k = 0; k < facets->len; k++)
      if (dc_vector_dot(g_array_index(facets, DcPlane, k).normal, unit) > 1 - LEVEL * LEVEL) {
        areas[k] += dc_vector_length(normal) * (unit.z > 1 - LEVEL * LEVEL ? UPWARD : 1);
        best = areas[k] > areas[best] ? k : best;
        break;
      }
  }
  return g_array_index(facets, DcPlane, best).normal;
}
